"""Total mortality from a length distribution and a growth curve."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.regression import fit_line
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result
from fishhouse_udfs.status.length_classes import (
    CLASS_WIDTH,
    LENGTH,
    LINF,
    check_catch,
    class_width,
    constants,
)

LAST_SHARE_OF_LINF = 0.85
"""Above it most fish are fast growers and not old ones, and the curve flattens."""


def length_catch_curve(
    groups: Groups,
    length_mm: Floats,
    catch: Floats,
    linf_mm: Floats,
    k: Floats,
    class_mm: Floats,
    first_mm: Floats,
    last_mm: Floats,
    level: Floats,
) -> Result:
    result = Result(groups.size)
    used = check_catch(result, groups, length_mm, catch)
    linf, k, width, first, last = constants(
        result, groups, linf_mm=linf_mm, k=k, class_mm=class_mm, first_mm=first_mm, last_mm=last_mm
    )
    result.refuse(~known(linf, k), "no_data", "L∞ or k is NULL.")
    result.refuse(~positive(linf, k), "invalid_input", "L∞ or k is not above zero.")
    rows, length = groups.where(used), length_mm[used]
    width = class_width(result, rows, length, width)
    cells, one = rows.split(np.round(length, 6))
    classes, length, fish = rows.where(one), length[one], cells.sum(catch[used])

    at = classes.index
    to_grow = linf[at] - length
    age = -np.log(to_grow / linf[at]) / k[at]
    years = np.log((to_grow + width[at] / 2) / (to_grow - width[at] / 2)) / k[at]
    is_finite = to_grow > width[at] / 2
    height = np.where(is_finite, fish / years, np.nan)
    peak = classes.min(np.where(height >= classes.max(height)[at] * (1 - 1e-12), length, np.nan))
    first = np.where(known(first), first, peak + width)
    last = np.where(known(last), last, LAST_SHARE_OF_LINF * linf)
    inside = (length >= first[at] - 1e-6) & (length <= last[at] + 1e-6)
    result.remark(
        classes.any(inside & ~is_finite & (fish > 0)), "Classes that reach L∞ are left out."
    )
    kept = inside & is_finite & (fish > 0)
    limb = classes.where(kept)
    line = fit_line(limb, age[kept], np.log(height[kept]))
    result.refuse(line.n < 3, "too_few_classes", "Under three classes of the range have fish.")
    z, half = -line.slope, t_quantile(level, line.n - 2) * line.slope_se
    result.refuse(~(z > 1e-9), "not_declining", "The catch does not fall with age.")

    first, last = limb.min(length[kept]), limb.max(length[kept])
    result.remark(
        line.n < np.round((last - first) / width) + 1, "Empty classes are left out, which lowers Z."
    )
    result.estimate(
        z=z,
        z_se=line.slope_se,
        z_lower=np.maximum(z - half, 0),
        z_upper=z + half,
        intercept=line.intercept(line.slope),
        r_squared=line.r**2,
        df=line.n - 2,
    )
    result.report(first_mm=first, last_mm=last, fish_n=limb.sum(fish[kept]))
    return result


LENGTH_CATCH_CURVE = Function(
    name="length_catch_curve",
    estimator=length_catch_curve,
    aggregate=True,
    summary="Total mortality from the catch at length: the length-converted catch curve.",
    details="""
        Each class's catch is divided by the years that a fish takes to grow through it. Z is how
        fast the logarithm of that falls with the age at the midpoint, by least squares. Repeated
        lengths are summed. Empty classes, and those that reach L∞, are left out.

        It assumes steady recruitment, equal catchability over the range, and that all fish follow
        one curve. So correct a gillnet catch first. Near L∞ it takes fast growers for old fish;
        `length_spr` allows for those. The limits take L∞ and k as exact.

        Unlike the R package TropFishR, it keeps the last class given, and refuses a rising line.
    """,
    arguments=(
        LENGTH,
        Number("catch", "Fish of the class, or any number proportional to them."),
        LINF,
        Number("k", "Von Bertalanffy's k, per year."),
        CLASS_WIDTH,
        Number("first_mm", "First midpoint used; one class past the curve's peak if NULL.", None),
        Number("last_mm", "Last midpoint used; 85% of L∞ if NULL.", None),
        LEVEL,
    ),
    fields=(
        *estimate("z", "Instantaneous total mortality, per year."),
        Field("first_mm", "First class used."),
        Field("last_mm", "Last class used."),
        Field("fish_n", "Catch of the classes used."),
        Field("intercept", "The line's height at length 0."),
        Field("r_squared", "Its r²."),
        Field("df", "Degrees of freedom.", "bigint"),
    ),
    statuses={
        "no_data": "No fish has a length, or L∞ or k is NULL.",
        "invalid_input": "A value is impossible, or a constant differs between rows.",
        "overlapping_classes": "The lengths are not midpoints of equal classes.",
        "too_few_classes": "Under three classes of the range have fish.",
        "not_declining": "The estimate of Z is not above zero.",
    },
    citation="Pauly's length-converted catch curve, as the R package TropFishR defines it.",
    example="""
        select unnest(length_catch_curve(length_mm, fish_n, linf_mm := 400, k := 0.2))
        from (values (170, 61), (190, 88), (210, 71), (230, 52), (250, 41), (270, 24), (290, 15))
            as catch(length_mm, fish_n)
    """,
)
