"""Cells that stand for the one above: ditto marks, and blanks under `fill_down`."""

import numpy as np

from fishhouse.load.cells import Cells
from fishhouse.load.converting import phrases
from fishhouse.load.converting.doubts import Doubts
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.problems import Mask, quoted, refusal
from fishhouse.load.questions import Doubt, Keys, Question, listed

NAMES = ("waterbody", "species")
LABELS: tuple[str, ...] = (
    *NAMES,
    "survey",
    "year",
    "month",
    "set_id",
    "site",
    "gear",
    "fleet",
    "pass",
    "stratum",
)
LABELS += ("mesh_bar_mm", "caught_on", "observed_on", "set_at", "occasion", "experiment")


def fill_from_above(records: Records, blanks_too: set[int], is_record: Mask) -> None:
    """Notes and totals are passed over, so they lend nothing to the rows below."""
    for place, cells in records.cells.items():
        is_ditto = cells.worded(phrases.whole(phrases.DITTO))
        if not (is_ditto.any() or place in blanks_too):
            continue
        ditto, blank = is_ditto[cells.index] & is_record, cells.blank()
        if ditto.any() and not records.scan.sheet.has_order:
            text = f"{quoted(cells.at(int(ditto.argmax())))} is a ditto mark, but no row is above"
            line = int(records.lines[ditto.argmax()])
            raise refusal(f"{text} another until the source has a `key`.", line)
        lends = is_record & ~ditto & ~blank
        above = np.maximum.accumulate(np.where(lends, np.arange(len(lends)), -1))
        takes = (ditto | blank & is_record if place in blanks_too else ditto) & (above >= 0)
        records.cells[place] = cells.take(np.where(takes, above, np.arange(len(lends))))
        if place in blanks_too:
            records.filled_down[place] = takes & blank
        if (ditto & takes).any():
            header = quoted(records.scan.sheet.header[place])
            records.notes.append(f"A ditto mark under {header} repeats the cell above.")


def nameless_rows(records: Records, plan: Plan, kept: Mask, doubts: Doubts) -> Mask:
    """Asks about blanks below a name. Gives the rows that the answer leaves out."""
    rows = np.flatnonzero(kept)
    waters = [records.cells[place] for place in plan.places_of("waterbody")]
    gaps: dict[int, Mask] = {}
    is_habit = False
    for place in plan.places_of(*LABELS) if len(rows) > 1 else ():
        cells = records.cells[place]
        blank = cells.blank() & kept
        is_time = plan.places_of("set_at")[1:][-1:] == [place]
        if place >= plan.own_width or is_time or not blank.any() or blank[rows].all():
            continue
        is_name = place in plan.places_of(*NAMES)
        if records.scan.sheet.has_order and _is_written_once(cells, rows, waters[:1]):
            gaps[place], is_habit = blank, True
        elif is_name:
            gaps[place] = blank
    if not gaps:
        return np.zeros(len(kept), bool)
    found = np.logical_or.reduce(list(gaps.values()))
    headers = [plan.header[place] for place in gaps]
    if doubts.answers.blanks == "skip":
        records.notes.append(f"Left out for their blanks: {records.cite(found)}.")
        return np.asarray(found)
    if doubts.answers.blanks is None:
        doubts.open.append(_doubt(headers, records, found, is_habit=is_habit))
    return np.zeros(len(kept), bool)


def _is_written_once(cells: Cells, rows: np.ndarray, waters: list[Cells]) -> bool:
    """Whether a value seems to be written only where it changes."""
    blank, index = cells.blank()[rows], cells.index[rows]
    starts_gap = blank[1:] & ~blank[:-1]
    for water in waters:
        its = water.index[rows]
        starts_gap &= (its[1:] == its[:-1]) | water.blank()[rows][1:]
    repeats_n = ((index[1:] == index[:-1]) & ~blank[1:]).sum()
    return bool(not blank[0] and starts_gap.sum() > repeats_n and blank.mean() >= 0.25)


def _doubt(headers: list[str], records: Records, rows: Mask, *, is_habit: bool) -> Doubt:
    named = listed(map(quoted, headers))
    text = f"There are blanks under {named}, on {records.cite(rows)}."
    choices = {
        "fill": "a blank repeats the cell above",
        "keep": "a blank is unknown",
        "skip": "those rows are no records, and are to be left out",
    }
    if not records.scan.sheet.has_order:
        del choices["fill"]

    def keys(answer: str) -> Keys:
        return {"fill_down": headers} if answer == "fill" else {"answers": {"blanks": answer}}

    finding = (
        f"{text} They were taken as unknown. If they repeat the cell above, list those headers "
        'under `fill_down` in the source; if not, write answers.blanks = "keep".'
    )
    line = int(records.lines[rows.argmax()])
    question = Question("blanks", text, choices, "fill" if is_habit else "keep", line)
    return Doubt(question, finding if is_habit else "", keys)
