"""Rows that are no records: repeated headers, notes, totals and means."""

import numpy as np
import pyarrow.compute as pc

from fishhouse.load.cells import Cells, mask
from fishhouse.load.converting import phrases
from fishhouse.load.converting.doubts import Doubts
from fishhouse.load.converting.phrases import LETTER
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.converting.totals import FIELD_TABLES, PLAIN_TOTALS, Kind, Totals, naming_places
from fishhouse.load.problems import Fault, Integers, Mask, quoted
from fishhouse.load.questions import Doubt, Question


def kinds_of(records: Records, plan: Plan) -> Integers:
    kinds = np.zeros(len(records.lines), np.int8)
    if not len(kinds):
        return kinds
    kinds[records.on(np.concatenate(records.scan.header_lines))] = Kind.HEADER
    if plan.table.name in FIELD_TABLES and not records.scan.sheet.keys:
        _mark_notes(kinds, records, plan)
    Totals(records, plan, kinds).mark()
    return kinds


def leave_out_strays(records: Records, plan: Plan, doubts: Doubts) -> None:
    kinds = records.kinds
    if not kinds.any():
        return
    out = np.zeros(len(kinds), bool)

    def leave_out(rows: Mask, what: str) -> None:
        if rows.any():
            out[rows] = True
            records.notes.append(f"Left out as {what}: {records.cite(rows)}.")

    def ask(rows: Mask, name: str, text: str, noun: str, default: str, **how: bool) -> None:
        if rows.any():
            choices = {"skip": f"{noun}, to be left out", "keep": "a record, to be loaded"}
            text = f"{_shown(records, plan, int(rows.argmax()))} {text}"
            question = Question(name, text, choices, "skip")
            if doubts.settle(question, records.lines[rows], default, **how) == "skip":
                leave_out(rows, noun)

    leave_out(kinds == Kind.HEADER, "a repeated header")
    if doubts.answers.notes != "keep":
        leave_out(kinds == Kind.NOTE, "a note")
    ask(kinds == Kind.MAYBE_NOTE, "notes", "is all that the row holds.", "a note", "keep")
    totals = (kinds == Kind.APART) | (kinds == Kind.TOTAL)
    is_sure = not np.isin(kinds, (Kind.TOTAL, Kind.PLAIN_TOTAL)).any()
    if doubts.answers.totals:
        totals |= kinds == Kind.PLAIN_TOTAL
    ask(totals, "totals", "looks like a sum or mean.", "a sum or mean", "skip", is_sure=is_sure)
    ask(kinds == Kind.MAYBE_SUM, "sums", "may sum up other rows.", "a sum or mean", "keep")
    records.keep(~out)


def plain_totals(records: Records, plan: Plan, doubts: Doubts) -> list[Fault]:
    """A row of sums would count every fish twice."""
    rows = np.flatnonzero(records.kinds == Kind.PLAIN_TOTAL)
    if doubts.answers.totals or not rows.size:
        return []
    lines = records.lines[rows]
    choices = {"skip": "a sum, to be left out", "keep": "a record, to be loaded"}
    text = f"Are the rows labelled as totals sums of others? See {records.cite(rows)}."
    doubt = Doubt(Question("totals", text, choices, "skip", int(lines[0])))

    def explain(row: int) -> str:
        places = sorted(naming_places(plan))
        place = next(at for at in places if records.cells[at].at(row).lower() in PLAIN_TOTALS)
        return (
            f"{plan.header[place]} is {quoted(records.cells[place].at(row))}, so the row looks "
            'like a sum of others. Remove it, or set answers.totals = "skip".'
        )

    return [Fault(rows, explain, doubt=doubt)]


def _shown(records: Records, plan: Plan, row: int) -> str:
    """The row's cells, as far as they were read."""
    cells = {at: records.cells[at].at(row) for at in records.cells if at < plan.own_width}
    for place in records.scan.labels:
        lines, labels = records.scan.labelled(place, "")
        if (found := np.flatnonzero(lines == records.lines[row])).size:
            cells[place] = labels[int(found[0])].as_py()
    return quoted(", ".join(text for _, text in sorted(cells.items()) if text))


def _matches(cells: Cells, pattern: str, rows: Integers) -> Mask:
    some = cells.take(rows)
    return mask(pc.match_substring_regex(some.values, f"(?i){pattern}"))[some.index]


def _mark_notes(kinds: Integers, records: Records, plan: Plan) -> None:
    filled_n = records.filled_n
    usual_n = int(np.bincount(filled_n).cumsum().searchsorted(0.75 * len(filled_n)))
    usual_n = max(usual_n, int(filled_n[0]))
    rows = np.flatnonzero((filled_n <= 2) & (filled_n < max(usual_n, 2)) & (kinds == 0))
    for place in plan.amount_places() if rows.size else ():
        rows = rows[~_matches(records.cells[place], r"^[^a-z]*\d\S*( \S+)?$", rows)]
    if not rows.size:
        return
    columns = plan.table.columns.values()
    key = "set_id" if plan.table.name == "net_sets" else "species"
    typed = plan.places_of(*(each.name for each in columns if each.type != "varchar"))
    is_sparse = np.zeros(len(kinds), bool)
    is_sparse[rows] = True
    for place in (at for at in plan.places() | {0} if at < plan.own_width):
        cells = records.cells[place]
        # A value that fuller rows have too is a name, whatever it looks like.
        is_name = np.bincount(cells.index[~is_sparse], minlength=len(cells.values)) > 0
        is_new = ~is_name[cells.index[rows]] & _matches(cells, LETTER, rows)
        is_key, is_lone = place in plan.places_of(key), filled_n[rows] == 1
        is_note = _matches(cells, phrases.NOTE_START, rows)
        if usual_n > 2 or not is_key:
            is_note |= _matches(cells, phrases.SENTENCE, rows) & is_lone & (usual_n > 1)
        if place in typed and usual_n > 1:
            is_note |= is_lone & _matches(cells, rf"^{LETTER}+ \D+$", rows)
            is_below = rows > len(kinds) - 1 - (~is_sparse)[::-1].argmax()
            is_note |= (
                is_lone & is_below & _matches(cells, rf"^{LETTER}{{5}}", rows) & (usual_n > 2)
            )
        if is_key and usual_n > 1 + bool(plan.places_of("fish_n")):
            maybe = is_new & (is_lone | (usual_n > 3)) | is_lone & (usual_n > 2)
            maybe &= _matches(cells, LETTER, rows)
            maybe &= ~_matches(cells, phrases.whole(phrases.NO_CATCH, phrases.NONE), rows)
            if key == "set_id":
                maybe &= is_lone & ~_matches(cells, r"^\S*\d\S*$", rows)
            kinds[rows[maybe]] = np.maximum(kinds[rows[maybe]], Kind.MAYBE_NOTE)
        kinds[rows[is_new & is_note]] = Kind.NOTE
