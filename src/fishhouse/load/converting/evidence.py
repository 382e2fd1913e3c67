"""A row is a fish only if something in it says so, and is then as many as it says."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.load.cells import mask
from fishhouse.load.converting import phrases
from fishhouse.load.converting.doubts import Doubts
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.problems import Fault, Mask, quoted
from fishhouse.load.questions import Doubt, Question

MEASURES = ("length_mm", "weight_g", "age", "girth_mm", "tag_id", "second_tag_id")
"""What is known of single fish."""
SIGNS: tuple[str, ...] = (
    *MEASURES,
    "species",
    "fish_n",
    "total_weight_g",
    "sex",
    "mature",
    "capture_mode",
)
SIGNS += ("life_stage", "event", "released", "tags_lost_n", "tags_removed", "clipped", "reward")
BLANK_COUNT = {"zero": "no fish", "one": "one fish"}


@dataclass
class Evidence:
    columns: dict[str, pa.Array]
    records: Records
    plan: Plan
    faults: list[Fault]
    doubts: Doubts
    is_unmapped: bool
    """Whether the file is in its table's own columns."""

    def rows_of_fish(self) -> Mask:
        in_file = [name for name in SIGNS if self.plan.is_read(name)]
        everything = np.ones(len(self.records.lines), bool)
        if not in_file:
            self._doubt_the_file()
            return everything
        is_empty = self._says_no_catch()
        has_sign = self._written(*in_file)
        for fault in self.faults:  # a cell that cannot be read is refused, and not passed over
            has_sign[fault.rows] = True
        has_sign &= ~is_empty
        if self.is_unmapped and not has_sign.all():
            has_sign |= self._in_waters_without_signs(has_sign | is_empty)
        unsure = self._unmeasured(has_sign, is_empty) | self._only_named(has_sign)
        kept = everything
        if unsure.any() and self._ask_unmeasured(unsure) == "skip":
            kept = self._without(kept, unsure)
        if (none := ~has_sign & ~unsure).any() and self._ask_no_fish(none) == "skip":
            kept = self._without(kept, none)
        return kept

    def forget_ids_of_lots(self) -> None:
        """An occurrence that is only weighed is some fish, so its id is not that of one."""
        if self.plan.is_read("fish_id") and self.plan.label("fish_id") == "occurrenceID":
            is_lot = self._written("total_weight_g") & ~self._written("fish_n", *MEASURES)
            self.columns["fish_id"] = pc.if_else(is_lot, None, self.columns["fish_id"])

    def settle_blank_counts(self, kept: Mask) -> None:
        if not self.plan.is_read("fish_n") or not self.columns["fish_n"].null_count:
            return
        counts = self.columns["fish_n"]
        blank = kept & mask(counts.is_null())
        is_single = self._written(*MEASURES, "fish_id")
        is_own = self.plan.label("fish_n") == "fish_n"
        if is_own:
            is_single &= ~self._written("length_class_mm")
        elif (mask(pc.not_equal(counts, 1)) & self._written("length_mm")).any():
            is_single = self._written("weight_g", "age", "tag_id", "fish_id")
        # A weight without a count stays an unknown number of fish.
        blank &= ~is_single & ~self._written("total_weight_g")
        for fault in (each for each in self.faults if each.column == "fish_n"):
            blank[fault.rows] = False
        if not blank.any():
            return
        text = f"{quoted(self.plan.label('fish_n'))} is blank. How many fish is such a row?"
        is_finding = not is_own or self._counted_nearby(blank)
        question = Question("blank_count", text, BLANK_COUNT, "zero")
        lines = self.records.lines[blank]
        if self.doubts.settle(question, lines, "one", is_finding=is_finding) == "zero":
            self.columns["fish_n"] = pc.if_else(blank, 0, counts)
            self.records.notes.append(f"A blank count is no fish: {self.records.cite(blank)}.")

    def _counted_nearby(self, blank: Mask) -> bool:
        """In our own column, a blank is one fish. It is in doubt only among a survey's counts."""
        counted = mask(self.columns["fish_n"].is_valid())
        if self.plan.table.name != "catches" or "waterbody" not in self.columns:
            return self.plan.table.name == "catches" and bool(counted.any())
        waters = self.columns["waterbody"]
        return bool(mask(pc.is_in(waters.filter(blank), waters.filter(counted).unique())).any())

    def _written(self, *names: str) -> Mask:
        """The rows that have any of these in the file itself, and not by filling down."""
        rows = np.zeros(len(self.records.lines), bool)
        for name in filter(self.plan.is_read, names):
            is_given = mask(self.columns[name].is_valid())
            for place in set(self.plan.places_of(name)) & set(self.records.filled_down):
                is_given = is_given & ~self.records.filled_down[place]
            rows |= is_given
        return rows

    def _in_waters_without_signs(self, is_plain: Mask) -> Mask:
        """Our own columns are all optional, so one lake's rows may leave out what others give."""
        if not self.plan.is_read("waterbody") or self.doubts.answers.no_fish:
            return np.zeros(len(is_plain), bool)
        waters = self.columns["waterbody"]
        rows = ~mask(pc.is_in(waters, waters.filter(is_plain).unique())) & mask(waters.is_valid())
        rows &= self.records.filled_n > 1
        if rows.any():
            finding = (
                f"No row of {quoted(waters[int(rows.argmax())].as_py())} tells of a fish, and each "
                f"was taken as one. See {self.records.cite(rows)}. To settle it, write "
                'answers.no_fish = "keep" or "skip" in a source for the file.'
            )
            choices = {"skip": "no fish", "keep": "a fish"}
            self.doubts.open.append(Doubt(Question("no_fish", finding, choices, "skip"), finding))
        return rows

    def _says_no_catch(self) -> Mask:
        scan, says = self.records.scan, np.zeros(len(self.records.lines), bool)
        pattern = phrases.whole(phrases.NO_CATCH, phrases.LOST)
        for place in scan.labels:
            says |= self.records.on(scan.labelled(place, pattern)[0])
        hints = np.zeros(len(says), bool)
        for cells in (self.records.cells[place] for place in self.plan.places_of("species")):
            is_none = mask(pc.match_substring_regex(cells.values, phrases.whole(phrases.NONE)))
            hints |= is_none[cells.index]
        if not (says.any() or hints.any()):
            return says
        counts = (
            self.columns["fish_n"] if self.plan.is_read("fish_n") else pa.nulls(len(says), "i8")
        )
        # Some databases allow no count of 0, and get a 1 beside "No catch".
        says = says & ~mask(pc.greater(counts, 1)) | hints & ~mask(pc.greater(counts, 0))
        for name in filter(self.plan.is_read, ("length_mm", "weight_g", "total_weight_g")):
            says &= ~mask(pc.greater(self.columns[name], 0))
        return says

    def _unmeasured(self, has_sign: Mask, is_empty: Mask) -> Mask:
        """Rows that are like the others but for the fish's own values."""
        if has_sign.all() and not self.plan.is_read("fish_id"):
            return ~has_sign
        is_alike = ~is_empty
        for feed in self.plan.feeds:
            column = self.columns.get(feed.target.name)
            if (
                feed.target.name not in SIGNS
                and column
                and column.null_count
                and column[0].is_valid
            ):
                is_alike &= mask(column.is_valid())
        if not (self.plan.is_read("species") or self.plan.is_read("fish_n")):
            return ~has_sign & is_alike
        is_numbered = is_alike & self._written("fish_id")
        # A form whose lake, species and numbers were filled in beforehand ends with unused rows.
        is_used = self._written(*set(SIGNS) - {"species"})
        end = len(is_used) - int(is_used[::-1].argmax())
        is_spare = np.arange(len(is_used)) >= end if is_used[:end].mean() > 0.9 else False
        return is_numbered & (~has_sign | is_spare & (len(is_used) - end >= 2))

    def _only_named(self, has_sign: Mask) -> Mask:
        """Among measured fish: words in place of a species, and titles above filled-down rows."""
        none, places = np.zeros(len(has_sign), bool), self.plan.places_of("species")
        if not places or self.is_unmapped or self.plan.is_read("fish_n"):
            return none
        is_measured = self._written(*set(SIGNS) - {"species"})
        bare = has_sign & ~is_measured
        if not bare.any() or is_measured.sum() < bare.sum():
            return none
        cells = self.records.cells[places[0]]
        is_species = np.bincount(cells.index[is_measured], minlength=len(cells.values)) > 0
        is_title = np.append(self.records.filled_down.get(places[0], none)[1:], False)
        return np.asarray(bare & (~is_species[cells.index] | is_title))

    def _ask_unmeasured(self, rows: Mask) -> str:
        text = "The row has no count and no measure, so it may be a fish or stand for none."
        choices = {"keep": "a fish that was not measured", "skip": "no fish, to be left out"}
        is_likely = not self.records.filled_down
        for cells in (self.records.cells[place] for place in self.plan.places_of("set_id")[-1:]):
            is_likely &= bool(np.isin(cells.index[rows], cells.index[~rows]).all())
        question = Question("unmeasured", text, choices, "keep" if is_likely else "skip")
        is_finding = self.plan.table.name == "catches"
        return self.doubts.settle(question, self.records.lines[rows], "keep", is_finding=is_finding)

    def _ask_no_fish(self, rows: Mask) -> str:
        choices = {"skip": "no fish, to be left out", "keep": "a fish"}
        question = Question("no_fish", "Nothing in the row tells of a fish.", choices, "skip")
        return self.doubts.settle(question, self.records.lines[rows], "skip", is_sure=True)

    def _without(self, kept: Mask, rows: Mask) -> Mask:
        self.records.notes.append(f"Left out as no fish: {self.records.cite(rows)}.")
        return kept & ~rows

    def _doubt_the_file(self) -> None:
        given = {feed.target.name for feed in self.plan.feeds}
        if self.plan.table.name == "catches" and not given & {"fish_n", "fish_id"}:
            text = "No column tells of a fish, such as a species, a count or a length."
            choices = {"1": "each row is one fish all the same"}
            finding = (
                f"{text} Each row was taken as one. If that is right, write constants.fish_n = 1 "
                "in the source; a list of nets belongs in net_sets."
            )
            self.doubts.open.append(
                Doubt(Question("fish_n", text, choices, other="HEADER"), finding, lambda _: {})
            )
