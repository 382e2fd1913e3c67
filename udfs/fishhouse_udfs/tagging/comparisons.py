"""Tests of whether two groups of fish differ in their returns or in their lengths."""

import numpy as np
from scipy import special

from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.result import Result

FEW_EXPECTED = 5


def compare_returns(
    groups: Groups,
    released: Floats,
    returned: Floats,
    reference_released: Floats,
    reference_returned: Floats,
    method: str,
    level: Floats,
) -> Result:
    counts = [released, returned, reference_released, reference_returned]
    result = checked_counts(*counts, groups=groups)
    result.refuse(
        groups.any((returned > released) | (reference_returned > reference_released)),
        "invalid_input",
        "More fish came back than were released.",
    )
    if method == "pooled":
        counts = [groups.sum(count) for count in counts]
        groups = Groups(np.arange(groups.size), groups.size)
    has_both = (counts[0] > 0) & (counts[2] > 0)
    strata, (n1, a, n2, c) = groups.where(has_both), (count[has_both] for count in counts)
    result.refuse(strata.count() == 0, "no_data", "The two groups were never released together.")
    b, d, n = n1 - a, n2 - c, n1 + n2

    variance = (
        n1 * n2 * (a + c) * (b + d) / n**2 / (n if method == "pooled" else np.maximum(n - 1, 1))
    )
    chi_square = strata.sum(a - n1 * (a + c) / n) ** 2 / strata.sum(variance)
    result.refuse(
        ~np.isfinite(chi_square), "not_identifiable", "Either no fish came back or all did."
    )
    # Mantel and Haenszel's odds ratio, with the variance of Robins, Breslow and Greenland.
    r, s, p, q = a * d / n, b * c / n, (a + d) / n, (b + c) / n
    top, bottom = strata.sum(r), strata.sum(s)
    odds_ratio = np.where(top > 0, top / bottom, np.nan)
    se = odds_ratio * np.sqrt(
        strata.sum(p * r) / (2 * top**2)
        + strata.sum(p * s + q * r) / (2 * top * bottom)
        + strata.sum(q * s) / (2 * bottom**2)
    )
    result.flag(
        ~np.isfinite(odds_ratio),
        "partial",
        "A group had no returns or only returns: no odds ratio.",
    )
    expected = [strata.sum(size * fate / n) for size in (n1, n2) for fate in (a + c, b + d)]
    result.remark(
        np.min(expected, axis=0) < FEW_EXPECTED, "A count is expected to be under 5, so P is rough."
    )
    limits = log_limits(odds_ratio, normal_quantile(level) * se)
    result.estimate(
        **with_limits("odds_ratio", odds_ratio, se, limits),
        chi_square=chi_square,
        p_value=special.chdtrc(1, chi_square),
    )
    return result


def compare_lengths(groups: Groups, length_mm: Floats, first: Floats, second: Floats) -> Result:
    result = checked_counts(length_mm, first, second, groups=groups)
    n1, n2 = groups.sum(first), groups.sum(second)
    result.refuse(np.minimum(n1, n2) == 0, "no_data", "One of the groups has no fish.")
    lengths = Samples.of(groups, length_mm)
    gap = lengths.rows.sum(first / n1[groups.index] - second / n2[groups.index])
    distance = lengths.groups.max(np.abs(lengths.before(gap)))
    size = n1 * n2 / (n1 + n2)
    result.remark(size < 4, "The fish are too few to show a difference.")
    result.estimate(
        difference_mm=groups.mean(length_mm, first) - groups.mean(length_mm, second),
        ks_distance=distance,
        p_value=special.kolmogorov(np.sqrt(size) * distance),
    )
    return result


COMPARE_RETURNS = Function(
    name="compare_returns",
    estimator=compare_returns,
    aggregate=True,
    summary="Whether two treatments differ in their return rates.",
    details="""
        Each row is a stratum, such as a year of release. `stratified` compares the treatments
        within the strata that hold both, by Mantel and Haenszel's odds ratio and test. `pooled`
        sums the rows for Pearson's test, and so mistakes good years for good treatments. Neither
        has a continuity correction.
    """,
    arguments=(
        Number("released", "Fish released with the treatment."),
        Number("returned", "Those that came back."),
        Number("reference_released", "Fish released with the other treatment."),
        Number("reference_returned", "Those that came back."),
        Choice("method", "How the rows are combined.", ("stratified", "pooled")),
        LEVEL,
    ),
    fields=(
        *estimate("odds_ratio", "Odds of a return, over those of the reference."),
        Field("chi_square", "The test statistic, with one degree of freedom."),
        Field("p_value", "Its two-sided P."),
    ),
    statuses={
        "no_data": "No stratum holds both treatments, or a count is NULL.",
        "invalid_input": "The counts are impossible.",
        "not_identifiable": "No fish came back, or all did.",
        "partial": "The test is given, but the odds ratio is zero or infinite.",
    },
    citation="The comparisons of Berg (1977) and Jensen (1977).",
    example="select unnest(compare_returns(445, 62, 914, 20, method := 'pooled'))",
)

COMPARE_LENGTHS = Function(
    name="compare_lengths",
    estimator=compare_lengths,
    aggregate=True,
    summary="Whether two groups of fish differ in length, by the Kolmogorov-Smirnov test.",
    details="P is the large-sample one. It errs on the high side when lengths are in wide classes.",
    arguments=(
        Number("length_mm", "Length, or the midpoint of a class."),
        Number("first", "Fish of the first group at this length."),
        Number("second", "Fish of the second group."),
    ),
    fields=(
        Field("difference_mm", "Mean length of the first group, less that of the second."),
        Field("ks_distance", "The largest gap between the two cumulative distributions."),
        Field("p_value", "Its two-sided P."),
    ),
    statuses={
        "no_data": "A group has no fish, or a value is NULL.",
        "invalid_input": "A value is negative.",
    },
    citation="Checked against SciPy.",
    example="""
        select unnest(compare_lengths(length_mm, marked, caught))
        from (values (90, 42, 75), (110, 76, 136), (190, 294, 186)) as t(length_mm, marked, caught)
    """,
)
