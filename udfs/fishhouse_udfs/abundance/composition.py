"""The lengths of a population whose strata were sampled unevenly."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.counts import CI, checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Label, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.result import Cells, Result


def census_composition(
    groups: Groups,
    length_mm: Floats,
    fish_n: Floats,
    abundance: Floats,
    abundance_se: Floats,
    stratum: Ints,
    level: Floats,
) -> Result:
    result = checked_counts(length_mm, fish_n, abundance, abundance_se, groups=groups)
    strata, one = groups.split(stratum)
    owners, measured = groups.where(one), strata.sum(fish_n)
    size, size_variance = abundance[one], abundance_se[one] ** 2
    result.refuse(
        owners.any(strata.varies(abundance) | strata.varies(abundance_se)),
        "invalid_input",
        "The rows of a stratum differ in its abundance.",
    )
    result.refuse(
        owners.any((measured == 0) | (size == 0)), "no_data", "A stratum has no measured fish."
    )

    cells, cell = strata.split(length_mm)
    home = strata.index[cell]
    classes, first = groups.where(cell).split(length_mm[cell])
    owner = groups.index[cell][first]
    within = cells.sum(fish_n) / measured[home]
    unmeasured = np.clip(1 - measured / size, 0, 1) / np.maximum(measured - 1, 1)
    sampling = classes.sum(within * (1 - within) * (size**2 * unmeasured)[home])
    fish, total = classes.sum(within * size[home]), owners.sum(size)[owner]
    share = fish / total

    def errors(variance: Floats) -> tuple[Floats, Floats]:
        # The sum of variance * (within - share)² over all strata, those without the class too.
        own, cross = (classes.sum(within**power * variance[home]) for power in (2, 1))
        weighting = own - 2 * share * cross + share**2 * owners.sum(variance)[owner]
        return np.sqrt(sampling + np.maximum(weighting, 0)) / total, np.sqrt(sampling + own)

    share_se, fish_se = errors(size_variance)
    # From R recaptures the squared CV is about 1 / (R + 2), but the variance of the log is 1 / R.
    skewed = errors(size_variance / np.maximum(1 - 2 * size_variance / size**2, 1 / 3))
    share_reach, fish_reach = normal_quantile(level)[owner] * np.stack(skewed)
    reach = np.where(share_reach > 0, share_reach / (share * (1 - share)), 0)
    lower, upper = (special.expit(special.logit(share) + side * reach) for side in (-1, 1))
    columns = {
        "length_mm": length_mm[cell][first],
        "fish_n": classes.sum(cells.sum(fish_n)),
        **with_limits("share", share, share_se, (lower, upper)),
        **with_limits("abundance", fish, fish_se, log_limits(fish, fish_reach)),
    }
    kept = fish > 0
    result.estimate(classes=Cells(owner[kept], {name: x[kept] for name, x in columns.items()}))
    result.report(ci="log")
    return result


CENSUS_COMPOSITION = Function(
    name="census_composition",
    estimator=census_composition,
    aggregate=True,
    summary="The share and number of fish in each length class, from estimates by stratum.",
    details="""
        Each stratum's measured fish stand for its abundance, and are taken to be a random sample of
        it. The errors hold both the sampling of lengths and the strata's own, which are taken to be
        independent. Limits are symmetric in the log of a number, and in the log odds of a share.
    """,
    arguments=(
        Number("length_mm", "Names the length class."),
        Number("fish_n", "Different fish measured in it."),
        Number("abundance", "Fish in the row's stratum; the same on all its rows."),
        Number("abundance_se", "Its standard error."),
        Label("stratum", "A range of lengths, an area or a period.", None),
        LEVEL,
    ),
    fields=(
        Field(
            "classes",
            "One item per length class with fish.",
            items=(
                Field("length_mm", "The class."),
                Field("fish_n", "Fish measured."),
                *estimate("share", "Its share of the population."),
                *estimate("abundance", "Fish in it."),
            ),
        ),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, a value is NULL, or a stratum has no measured fish.",
        "invalid_input": "A value is negative, or a stratum has two abundances.",
    },
    citation="A stratified proportion, with its variance by the delta method.",
    example="""
        select census_composition(length_mm, fish_n, abundance, se, stratum).classes[1].share
        from (values (240, 90, 840, 210, 'a'), (280, 100, 840, 210, 'a'), (330, 89, 160, 25, 'b'))
            as t(length_mm, fish_n, abundance, se, stratum)
    """,
)
