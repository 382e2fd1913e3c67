"""Which structure follows length best, and how well two readings of age agree."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.growth.lines import LINE_STATUSES, checked_line, two_sided_p
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Result


def compare_correlations(
    groups: Groups, y: Floats, first: Floats, second: Floats, method: str
) -> Result:
    result = Result(groups.size)
    paired = known(y, first, second)
    one, two = (
        checked_line(result, groups, x, y, paired if method == "williams" else known(x, y))
        for x in (first, second)
    )
    n = np.minimum(one.n, two.n)
    result.refuse(n < 5, "too_few_points", "The test needs five fish.")
    if method == "williams":
        between = checked_line(result, groups, first, second, paired).r
        determinant = 1 - one.r**2 - two.r**2 - between**2 + 2 * one.r * two.r * between
        spread = 2 * determinant * (n - 1) / (n - 3) + (one.r + two.r) ** 2 / 4 * (1 - between) ** 3
        statistic = (one.r - two.r) * np.sqrt((n - 1) * (1 + between) / spread)
        statistic = np.where(np.abs(between) < 1 - 1e-12, statistic, np.nan)
        p = two_sided_p(statistic, n - 3)
    else:
        se = np.sqrt(1 / (one.n - 3) + 1 / (two.n - 3))
        statistic = (np.arctanh(one.r) - np.arctanh(two.r)) / se
        p = 2 * special.ndtr(-np.abs(statistic))
    result.refuse(~np.isfinite(statistic), "not_identifiable", "A correlation is perfect.")
    result.estimate(first_r=one.r, second_r=two.r, statistic=statistic, p_value=p)
    result.report(fish_n=n)
    return result


def age_agreement(groups: Groups, first: Floats, second: Floats, test: str) -> Result:
    result = Result(groups.size)
    used = known(first, second)
    fish, first, second = groups.where(used), first[used], second[used]
    result.refuse(fish.count() == 0, "no_data", "No fish was aged twice.")
    result.refuse(
        fish.any(~(non_negative(first, second) & whole(first, second))),
        "invalid_input",
        "Ages must be whole numbers from 0 up.",
    )
    difference = second - first
    error = np.where(difference == 0, 0.0, np.abs(difference) / (first + second))
    keys = {
        "evans_hoenig": [np.abs(difference)],
        "bowker": [np.abs(difference), np.minimum(first, second)],
        "mcnemar": [difference != 0],
    }[test]
    mirrored, one = fish.split(*keys)
    cells, differing = fish.where(one), mirrored.sum(difference != 0)
    chi_square = cells.sum(mirrored.sum(np.sign(difference)) ** 2 / np.maximum(differing, 1))
    df = cells.sum(differing > 0)
    result.estimate(
        agreement_pct=100 * fish.mean(difference == 0),
        within_one_pct=100 * fish.mean(np.abs(difference) <= 1),
        ape_pct=100 * fish.mean(error),
        cv_pct=100 * np.sqrt(2) * fish.mean(error),
        mean_difference=fish.mean(difference),
        chi_square=chi_square,
        df=df,
        p_value=np.where(df > 0, special.chdtrc(df, chi_square), 1.0),
    )
    result.report(fish_n=fish.count())
    return result


COMPARE_CORRELATIONS = Function(
    name="compare_correlations",
    estimator=compare_correlations,
    aggregate=True,
    summary="Whether one radius or structure follows length more closely than another.",
    details="""
        `williams` is the t test for two measures of the same fish, and uses the rows with both.
        `fisher` is the z test for separate samples. Jonsson and Stenseth (1977) used it on the same
        fish, where it finds too few differences.
    """,
    arguments=(
        Number("y", "The shared variable, such as length."),
        Number("first", "One measure."),
        Number("second", "The other measure."),
        Choice("method", "The test.", ("williams", "fisher")),
    ),
    fields=(
        Field("first_r", "Correlation of the first with y."),
        Field("second_r", "Correlation of the second with y."),
        Field("statistic", "t or z; positive where the first correlation is higher."),
        Field("p_value", "Two-sided probability, if they are equal."),
        Field("fish_n", "Fish used; for `fisher`, in the smaller sample.", "bigint"),
    ),
    statuses=LINE_STATUSES | {"not_identifiable": "A correlation is perfect."},
    citation="Jonsson and Stenseth (1977); Williams's test for dependent correlations.",
    example="""
        select unnest(compare_correlations(length_mm, otolith_mm, scale_mm))
        from (values (100, 0.7, 1.2), (150, 1, 1.4), (180, 1.2, 2.3), (240, 1.5, 2.2),
            (300, 2, 3.4)) as fish(length_mm, otolith_mm, scale_mm)
    """,
)

AGE_AGREEMENT = Function(
    name="age_agreement",
    estimator=age_agreement,
    aggregate=True,
    summary="Precision of two readings of age, and a test of whether one reads older.",
    details="""
        The test compares the two sides of the table of one age against the other: `bowker` cell by
        cell, `evans_hoenig` by the size of the difference, and `mcnemar` as wholes. Bowker's has
        little power where the cells are sparse.
    """,
    arguments=(
        Number("first_age", "One reading."),
        Number("second_age", "The other reading of the same fish."),
        Choice("test", "The test of symmetry.", ("evans_hoenig", "bowker", "mcnemar")),
    ),
    fields=(
        Field("agreement_pct", "Fish given the same age."),
        Field("within_one_pct", "Fish whose ages differ by one year at most."),
        Field("ape_pct", "Average percent error."),
        Field("cv_pct", "Mean coefficient of variation."),
        Field("mean_difference", "Second age less first, in years."),
        Field("chi_square", "The test statistic."),
        Field("df", "Its degrees of freedom.", "bigint"),
        Field("p_value", "Its probability, if neither reads older."),
        Field("fish_n", "Fish aged twice.", "bigint"),
    ),
    statuses={"no_data": "No fish was aged twice.", "invalid_input": "An age is impossible."},
    citation="the usual indices of ageing precision and tests of symmetry.",
    example="""
        select unnest(age_agreement(ann, bo)) from (values (3, 3), (4, 5), (6, 6)) as ages(ann, bo)
    """,
)
