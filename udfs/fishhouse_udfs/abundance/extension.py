"""Petersen estimates extended to the length classes that have no recaptures."""

import numpy as np
import pandas as pd

from fishhouse_udfs.abundance.petersen import COUNTS, METHOD, STATUSES, assess, petersen_sum
from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import CI, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import non_negative, positive
from fishhouse_udfs.result import Cells, Result


def _nearest(groups: Groups, length_mm: Floats, usable: Bools) -> Ints:
    """For rows in order of length, the closest usable one; the shorter of two, and -1 for none."""
    rows = pd.Series(np.where(usable, np.arange(len(usable)), np.nan)).groupby(groups.index)
    below, above = (np.asarray(x.fillna(-1), dtype=np.intp) for x in (rows.ffill(), rows.bfill()))
    is_closer = length_mm[above] - length_mm < length_mm - length_mm[below] - 1e-9
    return np.where((below < 0) | ((above >= 0) & is_closer), above, below)


def petersen_extended(
    groups: Groups,
    length_mm: Floats,
    marked: Floats,
    caught: Floats,
    recaptured: Floats,
    method: str,
    ci: str,
    level: Floats,
) -> Result:
    order = np.lexsort((length_mm, groups.index))
    groups, length_mm = groups.where(order), length_mm[order]
    marked, caught, recaptured = marked[order], caught[order], recaptured[order]
    classes, own = assess(marked, caught, recaptured, method, ci, level[groups.index])
    usable = ~classes.refused
    nearest = _nearest(groups, length_mm, usable)
    extended = (recaptured == 0) & positive(marked) & non_negative(caught) & (nearest >= 0)

    source = nearest[extended]
    ratio, seen = marked[extended] / marked[source], (marked + caught)[extended]
    n = own["abundance"]
    abundance = np.maximum(ratio * n[source], seen)
    # The numbers marked are a sample too.
    ratio_cv = np.sqrt((1 / marked[extended] + 1 / marked[source]) * (1 - marked / n)[source])
    owners = groups.where(extended)
    noise = normal_quantile(level)[owners.index] * ratio_cv
    lower, upper = (
        np.exp(sign * np.hypot(np.log(own[f"abundance_{side}"] / n)[source], noise)) * abundance
        for sign, side in ((-1, "lower"), (1, "upper"))
    )
    se = abundance * np.hypot((own["abundance_se"] / n)[source], ratio_cv)
    cells = with_limits("abundance", abundance, se, (np.maximum(lower, seen), upper))
    cells |= {"length_mm": length_mm[extended], "source_length_mm": length_mm[source]}

    # An extended class errs with its source, so the source's error is scaled up in the sum.
    scale = 1 + np.bincount(source, abundance / n[source], len(n))

    def spread(of_classes: Floats, of_ratios: Floats) -> Floats:
        squares = groups.sum(np.where(usable, (scale * of_classes) ** 2, 0))
        return np.sqrt(squares + owners.sum((abundance * of_ratios) ** 2))

    total = groups.sum(np.where(usable, n, 0)) + owners.sum(abundance)
    all_seen = groups.sum(np.where(usable | extended, marked + caught - recaptured, 0))
    limits = (
        np.maximum(total - spread(n - own["abundance_lower"], np.expm1(-noise)), all_seen),
        total + spread(own["abundance_upper"] - n, np.expm1(noise)),
    )
    rest = ~extended
    result = petersen_sum(
        groups.where(rest), marked[rest], caught[rest], recaptured[rest], method, ci, level
    )
    lengths_n = groups.count_distinct(length_mm)
    result.refuse(
        (lengths_n < groups.count()) | groups.any(~non_negative(length_mm)),
        "invalid_input",
        "Each class needs a length of its own.",
    )
    result.remark(
        owners.count() > 0,
        "A class without recaptures is taken to be as easy to mark as the nearest.",
    )
    result.estimate(
        **with_limits("abundance", total, spread(own["abundance_se"], ratio_cv), limits),
        extended=Cells(owners.index, cells),
    )
    return result


PETERSEN_EXTENDED = Function(
    name="petersen_extended",
    estimator=petersen_extended,
    aggregate=True,
    summary="The sum of Petersen estimates by length, with classes without recaptures filled in.",
    details="""
        A class that has marks but no recaptures gets the abundance of the nearest class with an
        estimate, times the ratio of their numbers marked. That takes the marking gear to catch
        both classes equally well. The limits allow for chance in both numbers marked, but not for
        that assumption.
    """,
    arguments=(
        Number("length_mm", "Length of the class."),
        *COUNTS,
        METHOD,
        Choice(
            "ci",
            "The limits of each class.",
            ("wilson", "poisson", "binomial", "hypergeometric", "normal"),
        ),
        LEVEL,
    ),
    fields=(
        *estimate("abundance", "Fish in the estimated and the extended classes."),
        Field(
            "extended",
            "One item per extended class.",
            items=(
                Field("length_mm", "Length of the class."),
                Field("source_length_mm", "Length of the class that it is extended from."),
                *estimate("abundance", "Fish in the class."),
            ),
        ),
        CI,
    ),
    statuses=STATUSES | {"partial": "The sum is given, but leaves out classes without marks."},
    citation="Borgstrøm et al. (2019).",
    example="""
        select unnest(petersen_extended(length_mm, marked, caught, recaptured))
        from (values (230, 127, 110, 6), (250, 15, 8, 0))
            as classes(length_mm, marked, caught, recaptured)
    """,
)
