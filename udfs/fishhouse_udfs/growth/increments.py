"""Growth from lengths one year apart: Walford's line and Ricker's G."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field, Function, Number
from fishhouse_udfs.growth.curves import MAX_EXTRAPOLATION
from fishhouse_udfs.growth.lines import LINE_STATUSES, checked_line
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result


def walford_fit(groups: Groups, length_mm: Floats, next_length_mm: Floats) -> Result:
    result = Result(groups.size)
    given = known(length_mm, next_length_mm)
    result.refuse(
        groups.any(given & ~positive(length_mm, next_length_mm)),
        "invalid_input",
        "A length is not above zero.",
    )
    line = checked_line(result, groups, length_mm, next_length_mm, given)
    intercept = line.intercept(line.slope)
    linf, longest = intercept / (1 - line.slope), groups.where(given).max(next_length_mm[given])
    result.report(
        slope=np.where(result.refused, np.nan, line.slope),
        intercept_mm=np.where(result.refused, np.nan, intercept),
        r=np.where(result.refused, np.nan, line.r),
        pairs_n=line.n,
    )
    result.refuse(
        ~((line.slope > 0) & (line.slope < 1) & (linf > 0) & (linf < MAX_EXTRAPOLATION * longest)),
        "not_identifiable",
        "The line does not meet the diagonal within twice the greatest length.",
    )
    result.estimate(linf_mm=linf, k=-np.log(line.slope))
    return result


def ricker_growth(length_mm: Floats, next_length_mm: Floats, b: Floats) -> Floats:
    possible = positive(length_mm, next_length_mm, b)
    return np.where(possible, b * np.log(next_length_mm / length_mm), np.nan)


LENGTHS = (
    Number("length_mm", "Mean length at one annulus."),
    Number("next_length_mm", "Mean length a year later."),
)

WALFORD_FIT = Function(
    name="walford_fit",
    estimator=walford_fit,
    aggregate=True,
    summary="L∞ and k from Walford's line of each length on the length a year before.",
    details="""
        Pairs from the last two annuli of the same fish are free of size-selective mortality; pairs
        from adjacent age groups are not. The points are means and not independent, so there are no
        limits: `growth_fit` has them.
    """,
    arguments=LENGTHS,
    fields=(
        Field("linf_mm", "Where the line meets the diagonal."),
        Field("k", "Minus the natural logarithm of the slope."),
        Field("slope", "The line's slope."),
        Field("intercept_mm", "The line's intercept."),
        Field("r", "Correlation."),
        Field("pairs_n", "Pairs used.", "bigint"),
    ),
    statuses=LINE_STATUSES | {"not_identifiable": "The line gives no L∞ near the data."},
    citation="Walford (1946), as described by Jensen (1977, chapter IX).",
    example="""
        select unnest(walford_fit(length_mm, next_mm))
        from (values (142, 184), (201, 233), (222, 246), (245, 262)) as pairs(length_mm, next_mm)
    """,
)

RICKER_GROWTH = Function(
    name="ricker_growth",
    estimator=ricker_growth,
    summary="Ricker's G: the instantaneous growth in weight between two lengths.",
    details="""
        G = b ln(next length / length). Take both from the same fish, at their last two annuli, so
        that size-selective mortality does not lower it. NULL unless all three are above zero.
    """,
    arguments=(*LENGTHS, Number("b", "Exponent of the length-weight relation.")),
    citation="Ricker (1969), as described by Jensen (1977, equation 7).",
    example="select ricker_growth(164, 203, 3.02) as g",
)
