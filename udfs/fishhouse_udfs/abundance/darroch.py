"""Abundance where fish are marked and caught unevenly between areas or periods, and move."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.abundance.strata import COUNTS, EXAMPLE, STATUSES, Rows
from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.counts import CI, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Label, Option, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.result import Cells, Result, gather

SINGULAR = 1e8
ITEMS = ("length_stratum_n", "caught_in_n", "merged_n", "abundance", "abundance_se")


@dataclass
class Strata:
    """A table as from `Rows.table`, and the column that each given stratum has been merged into."""

    table: Floats
    merged_into: Ints
    are_ordered: bool

    @property
    def recaptures(self) -> Floats:
        return self.table[:-1, :-1]

    def likest(self, axis: int, one: int | None = None) -> tuple[float, int, int]:
        """The two strata whose merging loses least deviance, perhaps with a given one."""
        counts = np.moveaxis(self.table, axis, 0)[:-1]
        a, b = np.triu_indices(len(counts), 1)
        allowed = (b == a + 1) | (not self.are_ordered)
        if one is not None:
            allowed &= (a == one) | (b == one)
        a, b = a[allowed], b[allowed]

        def fit(rows: Floats) -> Floats:
            totals = rows.sum(axis=1)
            return np.asarray(special.xlogy(rows, rows).sum(axis=1) - special.xlogy(totals, totals))

        own = fit(counts)
        losses = (own[a] + own[b] - fit(counts[a] + counts[b])).round(6)
        best = losses.argmin()
        return losses[best], a[best], b[best]

    def merge(self, axis: int, one: int | None = None) -> None:
        _, kept, gone = self.likest(axis, one)
        counts = np.moveaxis(self.table, axis, 0)
        counts[kept] += counts[gone]
        self.table = np.delete(self.table, gone, axis)
        if axis:
            into = self.merged_into
            self.merged_into = np.where(into == gone, kept, into - (into > gone))

    def settle(self, fewest: float) -> Floats:
        """Merge until the recaptures are square and give possible chances. Gives their inverse."""
        while True:
            sizes = self.recaptures.shape
            totals = self.recaptures.sum(axis=1), self.recaptures.sum(axis=0)
            sparse = [axis for axis in (0, 1) if sizes[axis] > 1 and totals[axis].min() < fewest]
            if sparse:
                self.merge(sparse[0], int(totals[sparse[0]].argmin()))
            elif sizes[0] != sizes[1]:
                self.merge(int(sizes[1] > sizes[0]))
            elif (inverse := self._possible_inverse()) is not None:
                return inverse
            else:
                self.merge(int(self.likest(1)[0] < self.likest(0)[0]))

    def _possible_inverse(self) -> Floats | None:
        if len(self.recaptures) == 1:
            return 1 / self.recaptures
        if np.linalg.cond(self.recaptures) > SINGULAR:
            return None
        inverse = np.asarray(np.linalg.inv(self.recaptures), dtype=np.float64)
        missed = inverse @ self.table[:-1, -1], self.table[-1, :-1] @ inverse
        return inverse if min(each.min() for each in missed) > -1e-9 else None

    def unseen(self, inverse: Floats) -> tuple[float, float, Floats, Floats]:
        """The fish never handled and their variance; by column, its fish per catch and variance."""
        never_again, unmarked = self.table[:-1, -1], self.table[-1, :-1]
        # The odds that the second sample misses a fish of a column, and the first one of a row.
        second, first = inverse @ never_again, unmarked @ inverse
        unseen = unmarked @ second
        by_row = self.recaptures @ second**2 + never_again
        variance = first**2 @ by_row + unmarked @ second**2 + unseen
        return float(unseen), float(variance), 1 + second, inverse**2 @ by_row


def darroch(
    groups: Groups,
    marked_in: Ints,
    caught_in: Ints,
    marked: Floats,
    caught: Floats,
    recaptured: Floats,
    merging: str,
    min_recaptures: Floats,
    length_stratum: Ints,
    level: Floats,
) -> Result:
    rows = Rows(marked_in, caught_in, marked, caught, recaptured)
    result, (parts, one) = rows.checked(groups), groups.split(length_stratum)
    owners, faults = groups.where(one), rows.checked(parts)
    has_fish = parts.sum(marked + caught) > 0
    for status, where in faults.doubts():
        result.refuse(owners.any(where & has_fish), status, "A length stratum has no estimate.")
    places, example = groups.split(caught_in)
    is_named = caught_in[example] >= 0
    place_n = np.zeros(places.size)
    place_n[is_named] = groups.where(example).where(is_named).position() + 1

    unseen, variance, strata_n, was_merged = np.zeros((4, parts.size))
    items, part_n = [], owners.position() + 1
    for part, members in parts.members(has_fish & ~result.refused[owners.index]):
        table, labels = rows.table(members)
        examined = table[:, :-1].sum(axis=0)
        strata = Strata(table.copy(), np.arange(len(labels)), merging == "neighbours")
        inverse = strata.settle(min_recaptures[owners.index[part]])
        unseen[part], variance[part], raising, raising_variance = strata.unseen(inverse)
        strata_n[part], was_merged[part] = len(inverse), strata.table.size < table.size
        known, first = np.unique(caught_in[members], return_index=True)
        columns = (
            np.full(len(labels), part_n[part]),
            place_n[places.index[members[first[np.isin(known, labels)]]]],
            strata.merged_into + 1,
            examined * raising[strata.merged_into],
            examined * np.sqrt(raising_variance[strata.merged_into]),
        )
        owner = np.full(len(labels), owners.index[part])
        items.append(Cells(owner, dict(zip(ITEMS, columns, strict=True))))

    result.refuse(
        owners.max(strata_n) < 2,
        "not_identifiable",
        "The recaptures cannot tell two strata apart, so only a pooled estimate can be had.",
    )
    result.remark(
        owners.any(was_merged > 0),
        "Strata are merged until the samples have as many, each with enough recaptures.",
    )
    seen, missed = groups.sum(marked + caught - recaptured), np.maximum(owners.sum(unseen), 0)
    se = np.sqrt(np.maximum(owners.sum(variance), 0))
    lower, upper = (
        seen + np.where(missed > 0, each, 0)
        for each in log_limits(missed, normal_quantile(level) * se)
    )
    result.estimate(
        **with_limits("abundance", seen + missed, se, (lower, upper)),
        strata_n=owners.max(strata_n),
        strata=gather(items, ITEMS),
    )
    result.report(ci="log")
    return result


DARROCH = Function(
    name="darroch",
    estimator=darroch,
    aggregate=True,
    summary="Abundance of a closed population whose chances of capture differ by area or period.",
    details="""
        With a square table m of recaptures, marks M and catches C, the estimate is C m⁻¹ M. Strata
        are merged until each has `min_recaptures`, both samples have as many, and every chance of
        capture is between 0 and 1. The two that are most alike go first. Merged strata are taken to
        be equally easy to catch fish in, and the limits do not allow for that choice.

        The error is by the delta method, and the limits are symmetric on the log scale for the
        fish that were never handled.
    """,
    arguments=(
        *COUNTS,
        Choice(
            "merging",
            "Which strata may be merged: any, or those whose labels are next in order.",
            ("any", "neighbours"),
        ),
        Option("min_recaptures", "The fewest in a stratum.", 7, low=1, high=1000),
        Label("length_stratum", "Classes that are estimated apart, and then summed.", None),
        LEVEL,
    ),
    fields=(
        *estimate("abundance", "Fish in the population."),
        Field("strata_n", "Strata after merging; the most in any length stratum.", "bigint"),
        Field(
            "strata",
            "One item per length stratum and stratum of the second sample.",
            items=(
                Field("length_stratum_n", "Its place among the sorted labels, from 1.", "bigint"),
                Field("caught_in_n", "Likewise.", "bigint"),
                Field("merged_n", "The merged stratum that it is in.", "bigint"),
                Field("abundance", "Fish that were there during the second sample."),
                Field("abundance_se", "Its standard error."),
            ),
        ),
        CI,
    ),
    statuses=STATUSES | {"not_identifiable": "Merging leaves one stratum."},
    citation="Darroch's stratified form of the Petersen estimate.",
    example=f"""
        select unnest(darroch(marked_in, caught_in, marked, caught, recaptured)){EXAMPLE}""",
)
