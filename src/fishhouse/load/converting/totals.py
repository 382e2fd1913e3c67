"""Rows that sum up others, told by their labels and by their numbers."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from fishhouse.load.converting import numbers, phrases
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.converting.sums import Explained, explained
from fishhouse.load.problems import Integers, Mask

FIELD_TABLES = ("catches", "tag_events", "net_sets", "harvests", "temperatures")
"""Those that people keep by hand, with notes and sums among the rows."""
NAMING = ("waterbody", "species", "survey", "set_id")
PLAIN_TOTALS = ["total", "totals", "total:", "grand total", "subtotal", "sum", "sum:", "summa"]
PLAIN_TOTALS += ["totalt"]


class Kind(IntEnum):
    RECORD = 0
    MAYBE_NOTE = 1
    MAYBE_SUM = 2
    APART = 3
    """A sum or mean without a label, below an empty line."""
    TOTAL = 4
    PLAIN_TOTAL = 5
    """Labelled Total where a name belongs. Unless a source says skip, it is a bad row."""
    NOTE = 6
    HEADER = 7


def naming_places(plan: Plan) -> set[int]:
    return ({0} | set(plan.places_of(*NAMING))) - set(plan.places_of("length_type"))


@dataclass
class Totals:
    records: Records
    plan: Plan
    kinds: Integers

    def mark(self) -> None:
        labels = self._labels()
        is_field = self.plan.table.name in FIELD_TABLES
        has_layout = not self.records.scan.sheet.keys
        nameless, all_blank = self._nameless()
        labelled = np.zeros(len(self.kinds), bool)
        for _, _, rows in labels:
            labelled |= rows
        candidates = (labelled | (nameless & is_field)) & (self.kinds < Kind.NOTE)
        if candidates.any():
            sums = self._explained(candidates)
            if is_field and has_layout:
                self._unlabelled(nameless & ~labelled, all_blank, sums)
            for place, strength, rows in labels:
                self._labelled(place, strength, rows, sums, nameless)
            if has_layout:
                self._footer(labelled | all_blank)
        if self.plan.places_of("fish_n") and has_layout:
            self._last_row()
            self._subtotals()
        for place in naming_places(self.plan) & set(self.records.scan.labels):
            cells = self.records.cells[place]
            is_sum = cells.among(PLAIN_TOTALS)[cells.index]
            if not is_sum.all():
                self.kinds[is_sum] = Kind.PLAIN_TOTAL

    def _raise_to(self, rows: Mask, kind: Kind) -> None:
        self.kinds[rows] = np.maximum(self.kinds[rows], kind)

    def _with_amounts(self) -> Integers:
        """The rows that are more than names and notes."""
        blank = np.ones(len(self.kinds), bool)
        for place in self.plan.amount_places():
            blank &= self.records.cells[place].blank()
        return np.flatnonzero(~blank & (self.kinds < Kind.NOTE))

    def _labels(self) -> list[tuple[int, str, Mask]]:
        patterns = {
            "sum": phrases.whole(phrases.SUMS),
            "mean": phrases.whole(phrases.MEANS),
            "sum of": phrases.at_an_end(phrases.SUMS),
            "weak": f"{phrases.at_an_end(phrases.MEANS)}|{phrases.whole(phrases.STATISTICS)}",
        }
        found = []
        for place in set(self.records.scan.labels) - set(self.plan.places_of("length_type")):
            for strength, pattern in patterns.items():
                rows = self.records.on(self.records.scan.labelled(place, pattern)[0])
                # A word that most rows have is a value, as in a column that says "total" or "fork".
                if rows.any() and not rows.all() and rows.sum() <= max(0.6 * len(rows), 1):
                    found.append((place, strength, rows))
        return found

    def _nameless(self) -> tuple[Mask, Mask]:
        """The rows that lack a name which the first row has, and those that lack them all."""
        species = self.plan.places_of("species")
        places = {0, *self.plan.places_of(*NAMING, "fish_id", "tag_id", "site", "caught_on")}
        some, every = np.zeros(len(self.kinds), bool), np.ones(len(self.kinds), bool)
        for place in places:
            if self.records.cells[place].at(0):
                blank = self.records.cells[place].blank()
                every &= blank
                if place in self.plan.places_of(*NAMING) or (place == 0 and not species):
                    some |= blank
        return some, some & every

    def _explained(self, candidates: Mask) -> Explained:
        amounts = (self.records.cells[place] for place in self.plan.amount_places())
        return explained(
            (numbers.either_way(cells.values)[cells.index] for cells in amounts),
            candidates,
            self.kinds < Kind.NOTE,
            self._opens_set(),
        )

    def _opens_set(self) -> Mask:
        """The rows that name another set than the last one named."""
        opens = np.zeros(len(self.kinds), bool)
        for place in self.plan.places_of("set_id"):
            cells = self.records.cells[place]
            is_ditto = cells.worded(phrases.whole(phrases.DITTO))[cells.index]
            named = np.flatnonzero(~cells.blank() & ~is_ditto)
            opens[named[1:][np.diff(cells.index[named]) != 0]] = True
        return opens

    def _unlabelled(self, nameless: Mask, all_blank: Mask, sums: Explained) -> None:
        rows, lines = nameless & sums.wholly, self.records.lines
        after_gap = np.diff(lines, prepend=lines[0]) > 1
        is_last = np.isin(lines, lines[self._with_amounts()[-1:]])
        if 2 * rows.sum() < nameless[self._with_amounts()].sum():
            # Among rows that leave their names to the row above, some match by chance.
            rows &= sums.is_sum | all_blank
            ends_run = np.append((~nameless | self._opens_set())[1:], True)
            rows &= after_gap | is_last | sums.is_sum & ends_run
        self._raise_to(rows | all_blank & after_gap & is_last, Kind.MAYBE_SUM)
        self._raise_to(rows & all_blank & after_gap, Kind.APART)

    def _footer(self, is_odd: Mask) -> None:
        """Below a total or a mean at the end of a table stand its SD, its range and the like."""
        is_plain = ~is_odd & (self.kinds == Kind.RECORD)
        start = len(is_plain) - int(is_plain[::-1].argmax())
        is_sum = np.isin(self.kinds[start:], (Kind.APART, Kind.TOTAL))
        if is_sum.any() and len(is_sum) - is_sum.argmax() < 10:
            below = self.kinds[start + int(is_sum.argmax()) :]
            below[below < Kind.APART] = Kind.TOTAL

    def _labelled(
        self, place: int, strength: str, rows: Mask, sums: Explained, nameless: Mask
    ) -> None:
        is_used = place in self.plan.places() or place == 0
        is_name = place in naming_places(self.plan)
        is_field = self.plan.table.name in FIELD_TABLES
        lacks = nameless | (self.records.filled_n < self.records.filled_n[0]) & is_name
        if strength == "weak":
            # The N of yes and no, or Max who held the net, is one of a column's usual values.
            if is_used and is_field and (is_name or rows.sum() <= max(0.34 * len(rows), 1)):
                self._raise_to(rows & (sums.is_sum | nameless | lacks & is_name), Kind.MAYBE_SUM)
            if is_field and place in self.plan.places_of("species"):
                cells = self.records.cells[place]
                is_word = cells.worded(phrases.whole(r"min|max|m\w+mum|all \S+|alle|alla"))
                self._raise_to(rows & is_word[cells.index], Kind.MAYBE_SUM)
            return
        self._raise_to(rows & (sums.is_sum | nameless & sums.wholly), Kind.TOTAL)
        if not is_field:
            return
        if strength == "sum of":
            self._raise_to(rows & (nameless | is_used), Kind.MAYBE_SUM)
        elif is_name or (is_used and place not in self.plan.places_of("treatment")):
            self._raise_to(rows, Kind.TOTAL)
        else:
            is_likely = strength == "sum" and bool(self.plan.places_of("fish_n"))
            self._raise_to(rows & (nameless | is_likely), Kind.MAYBE_SUM)

    def _subtotals(self) -> None:
        """A word that we do not know, whose every row sums up those since its last one."""
        if not self.plan.is_read("fish_n"):
            return
        rows = self._with_amounts()[-500:]
        rows = rows[self.kinds[rows] <= Kind.MAYBE_SUM]
        if len(rows) < 6:
            return
        amounts = self.records.cells[self.plan.places_of("fish_n")[0]].take(rows)
        values = numbers.either_way(amounts.values)[amounts.index]
        for place in {0, *self.plan.places_of(*NAMING, "site", "sex", "gear")}:
            index = self.records.cells[place].index
            for word in set(index[rows[-2:]]):
                has_word = index[rows] == word
                sums = explained([values], has_word, np.ones(len(rows), bool))
                # The first may sum up rows that lie before these.
                fits = sums.wholly[has_word][int(len(self.kinds) > 500) :]
                if fits.all() and (sums.is_sum & (values > 4)).sum() > 1:
                    self._raise_to(index == word, Kind.MAYBE_SUM)

    def _last_row(self) -> None:
        """A total under a word that we do not know."""
        rows = self._with_amounts()
        rows = rows[self.kinds[rows] <= Kind.MAYBE_NOTE]
        counts = self.plan.places_of("fish_n")
        if len(rows) < 3 or not counts:
            return
        cells = [self.records.cells[place] for place in counts]
        if any(each.at(rows[-1]) in ("", "0", "1") for each in cells[:1]):
            return
        values = sum(np.nan_to_num(numbers.either_way(c.values))[c.index[rows]] for c in cells)
        *_, last = values = np.asarray(values)
        if last == values[:-1].sum() and (last >= 10 or len(rows) > 4):
            self.kinds[rows[-1]] = Kind.MAYBE_SUM
