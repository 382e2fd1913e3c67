"""Marks, catches and recaptures by area or period, and the tests of whether they may be pooled."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.counts import checked_counts
from fishhouse_udfs.declaration import Field, Function, Label, Number
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.result import Result

MOST_STRATA = 400
FEW_EXPECTED = 1


@dataclass(frozen=True)
class Rows:
    marked_in: Ints
    caught_in: Ints
    marked: Floats
    caught: Floats
    recaptured: Floats

    def checked(self, groups: Groups) -> Result:
        result = checked_counts(self.marked, self.caught, self.recaptured, groups=groups)
        result.refuse(
            groups.any(
                ((self.marked_in < 0) & (self.marked > 0))
                | ((self.caught_in < 0) & (self.caught + self.recaptured > 0))
            ),
            "no_data",
            "Fish were marked or caught in no stratum.",
        )
        sizes = [groups.count_distinct(labels) for labels in (self.marked_in, self.caught_in)]
        result.refuse(
            np.maximum(*sizes) > MOST_STRATA,
            "invalid_input",
            f"There are over {MOST_STRATA} strata. Use longer periods or larger areas.",
        )
        for labels, counts in ((self.marked_in, self.marked), (self.caught_in, self.caught)):
            strata, one = groups.split(labels)
            result.refuse(
                groups.where(one).any(
                    (strata.sum(self.recaptured) > strata.sum(counts)) & (labels[one] >= 0)
                )
                | (groups.sum(self.recaptured) > groups.sum(counts)),
                "invalid_input",
                "A stratum has more recaptures than fish marked or caught.",
            )
        is_traced = self.marked_in >= 0
        result.refuse(
            groups.sum(self.recaptured * is_traced) == 0,
            "no_recaptures",
            "No recapture is from a known stratum.",
        )
        result.remark(
            groups.any(~is_traced & (self.recaptured > 0)),
            "Recaptures of unknown origin are taken to be like the others.",
        )
        return result

    def table(self, at: Ints) -> tuple[Floats, Ints]:
        """Recaptures [marked in, caught in], and the labels of its columns.

        One more column has the marks that were never seen again, and one more row the unmarked.
        """
        marked_in, caught_in, marked, caught, recaptured = (
            each[at]
            for each in (self.marked_in, self.caught_in, self.marked, self.caught, self.recaptured)
        )
        origins, places = np.unique(marked_in[marked > 0]), np.unique(caught_in[caught > 0])
        row = np.where(marked_in < 0, len(origins), np.searchsorted(origins, marked_in))
        column = np.searchsorted(places, caught_in)
        table = np.zeros((len(origins) + 1, len(places) + 1))
        np.add.at(table, (row, column), recaptured)
        traced = table[:-1]
        if table[-1].any() and traced.any():
            like = np.where(traced.any(axis=0), traced, traced.sum(axis=1, keepdims=True))
            traced += table[-1] * like / like.sum(axis=0)
        table[-1] = np.bincount(column, caught, len(places) + 1) - traced.sum(axis=0)
        table[:-1, -1] = np.bincount(row, marked, len(table))[:-1] - traced.sum(axis=1)
        return np.maximum(table, 0), places.astype(np.intp)


def _independence(table: Floats) -> tuple[float, float]:
    """P of Pearson's test, and the least count expected."""
    table = table[table.any(axis=1)][:, table.any(axis=0)]
    if min(table.shape) < 2:
        return np.nan, np.inf
    expected = np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()
    freedom = (len(table) - 1) * (table.shape[1] - 1)
    return special.chdtrc(freedom, ((table - expected) ** 2 / expected).sum()), expected.min()


def pooling_tests(
    groups: Groups,
    marked_in: Ints,
    caught_in: Ints,
    marked: Floats,
    caught: Floats,
    recaptured: Floats,
) -> Result:
    rows = Rows(marked_in, caught_in, marked, caught, recaptured)
    result, tests = rows.checked(groups), np.full((groups.size, 3, 2), np.nan)
    for group, members in groups.members(~result.refused):
        table = rows.table(members)[0]
        again = table[:-1, :-1]
        tests[group] = [
            _independence(table[:-1]),
            _independence(np.stack([again.sum(axis=1), table[:-1, -1]])),
            _independence(np.stack([again.sum(axis=0), table[-1, :-1]])),
        ]
    result.remark(
        tests[:, :, 1].min(axis=1) < FEW_EXPECTED,
        "A count is expected to be under 1, so P is rough.",
    )
    mixing, recapture, marking = tests[:, :, 0].T
    result.estimate(
        mixing_p_value=mixing, equal_recapture_p_value=recapture, equal_marking_p_value=marking
    )
    return result


COUNTS = (
    Label("marked_in", "Area or period of marking. It may be NULL for a recapture."),
    Label("caught_in", "Area or period of the second sample."),
    Number("marked", "Fish that the row adds to those marked in `marked_in`."),
    Number("caught", "Fish that it adds to those examined in `caught_in`, recaptures included."),
    Number("recaptured", "Fish marked in the one and caught in the other."),
)
STATUSES = {
    "no_data": "There are no rows, a count is NULL, or fish have no stratum.",
    "invalid_input": "The counts are impossible, or there are over 400 strata.",
    "no_recaptures": "No marked fish came back.",
}
EXAMPLE = """
        from (
            values ('up', 'up', 200, 500, 60), ('up', 'down', 0, 0, 4),
                ('down', 'up', 0, 0, 10), ('down', 'down', 150, 250, 12)
        ) as study(marked_in, caught_in, marked, caught, recaptured)
    """

POOLING_TESTS = Function(
    name="pooling_tests",
    estimator=pooling_tests,
    aggregate=True,
    summary="Whether a marking study's areas or periods may be pooled into one Petersen estimate.",
    details="""
        Pooling is sound if the marked fish mix completely, or all fish are equally easy to catch in
        either sample. Each condition has a chi-square test. Where both tests of equal capture
        fail, use `darroch`. A test with one stratum is NULL.
    """,
    arguments=COUNTS,
    fields=(
        Field("mixing_p_value", "P of the test that marks of all origins spread alike."),
        Field("equal_recapture_p_value", "P of the test that they came back at one rate."),
        Field("equal_marking_p_value", "P of the test that all catches have one marked share."),
    ),
    statuses=STATUSES,
    citation="Checked against SciPy.",
    example=f"""
        select unnest(pooling_tests(marked_in, caught_in, marked, caught, recaptured)){EXAMPLE}""",
)
