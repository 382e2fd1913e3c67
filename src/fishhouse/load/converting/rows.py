"""A sheet and its mapping into the rows of an input table. Nothing is stored here."""

import json
import re
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.config.sources import Source
from fishhouse.errors import counted
from fishhouse.load.cells import POINT, mask
from fishhouse.load.converting.doubts import Doubts
from fishhouse.load.converting.evidence import Evidence
from fishhouse.load.converting.feeds import NUMBERS, Feed
from fishhouse.load.converting.filling import nameless_rows
from fishhouse.load.converting.joins import Lender, joined_header
from fishhouse.load.converting.plan import Plan, make_plan
from fishhouse.load.converting.records import Progress, Records
from fishhouse.load.converting.selecting import select_records
from fishhouse.load.converting.spare_columns import (
    count_doubts,
    lookalike_doubts,
    repeated_rows,
    ring_column,
)
from fishhouse.load.converting.strays import plain_totals
from fishhouse.load.converting.totals import FIELD_TABLES
from fishhouse.load.converting.values import Converter
from fishhouse.load.header import key
from fishhouse.load.problems import (
    SHOWN,
    Fault,
    Mask,
    Problem,
    UnreadableError,
    located,
    quoted,
    refusal,
)
from fishhouse.load.questions import Doubt
from fishhouse.load.reading.row_keys import RowKeys
from fishhouse.load.reading.sheet import Sheet
from fishhouse.project.inputs import input_table

ADVICE = (
    "Correct the file and load it again. A source in fishhouse.toml can also list codes for "
    'unknown under `missing`, or keep bad rows apart with bad_rows = "set_aside".'
)


@dataclass(frozen=True)
class SetAside:
    source_line: int
    problem: str
    cells: str


@dataclass(frozen=True)
class Rows:
    table: pa.Table
    set_aside: list[SetAside]
    notes: list[str]
    open_doubts: list[Doubt]
    keys: RowKeys | None

    @property
    def doubts(self) -> list[SetAside]:
        """The readings in doubt, as findings."""
        found = (doubt for doubt in self.open_doubts if doubt.finding)
        return [SetAside(doubt.question.line, doubt.finding, "[]") for doubt in found]


def read_rows(sheet: Sheet, source: Source, lenders: list[Lender], progress: Progress) -> Rows:
    try:
        return _converted(sheet, source, lenders, progress)
    except UnreadableError as error:
        if sheet.keys and not error.file:
            error.problems = [replace(e, row_key=sheet.keys.of(e.line)) for e in error.problems]
            error.doubts = _with_keys(error.doubts, sheet)
            error.advice = error.advice.replace("the file", "the rows")
        raise


def _with_keys(doubts: list[Doubt], sheet: Sheet) -> list[Doubt]:
    if not sheet.keys:
        return doubts
    questions = [replace(e.question, row_key=sheet.keys.of(e.question.line)) for e in doubts]
    return [replace(doubt, question=each) for doubt, each in zip(doubts, questions, strict=True)]


def _converted(sheet: Sheet, source: Source, lenders: list[Lender], progress: Progress) -> Rows:
    plan = make_plan(source, input_table(source.table), sheet, joined_header(sheet, lenders))
    _check_merged(sheet, plan)
    doubts = Doubts(source.answers, sheet.cite)
    doubts.open += [*sheet.doubts, *lookalike_doubts(plan, sheet.header_line)]
    records = select_records(sheet, source, plan, lenders, doubts, progress)
    _check_unnamed(sheet, source, plan, records)
    converter = Converter(source, plan, records)
    shared = _shared_columns(plan, converter)
    wide = [{feed.target.name: converter.values(feed) for feed in feeds} for feeds in plan.wide]
    wanted = _wanted(shared, converter, doubts)
    tables = [pa.table(shared | columns) for columns in wide or [{}]]
    filled = [rows & wanted for rows in _filled(tables, plan, source)]
    faults = converter.faults + plain_totals(records, plan, doubts)
    for table, feeds, rows in zip(tables, plan.wide or [[]], filled, strict=True):
        faults += _blanks(table, plan.feeds, feeds, rows, converter)
    faults = [replace(each, rows=each.rows[wanted[each.rows]]) for each in faults]
    faults = [each for each in faults if each.rows.size]
    bad = np.zeros(len(records.lines), bool)
    for fault in faults:
        bad[fault.rows] = True
    doubts.open += converter.doubts
    if bad.any() or records.misshapen:
        sets_aside = source.bad_rows == "set_aside"
        if any(fault.stops for fault in faults) or not sets_aside or bad.all():
            asked = [each.doubt for each in faults if each.doubt and (each.stops or not sets_aside)]
            asked += [each for each in doubts.open if asked and each.question.name == "quotes"]
            problems = _problems(faults, records, SHOWN + 1)
            raise UnreadableError(*problems, advice=ADVICE, doubts=asked or doubts.open)
    kept = [
        table if (rows & ~bad).all() else table.filter(rows & ~bad)
        for table, rows in zip(tables, filled, strict=True)
    ]
    table = pa.concat_tables(kept).sort_by("source_line") if plan.wide else kept[0]
    notes = [*sheet.notes, *records.notes]
    if sheet.header_line > 1 and not sheet.is_darwin_core:
        notes.append(f"The header is on line {sheet.header_line}.")
    if plan.unused:
        notes.append(f"Not used: {', '.join(map(quoted, plan.unused))}.")
    open_doubts = _with_keys(doubts.open, sheet)
    notes += [
        located("In doubt", each.question.line, each.finding, each.question.row_key)
        for each in open_doubts
        if each.finding
    ]
    return Rows(
        _distinct(table) if source.distinct else table,
        _set_aside(sheet, _problems(faults, records, None), records),
        list(dict.fromkeys(notes)),
        open_doubts,
        sheet.keys,
    )


def _shared_columns(plan: Plan, converter: Converter) -> dict[str, pa.Array]:
    """Those that hold for a whole line, as all do unless the layout is wide."""
    columns = {feed.target.name: converter.values(feed) for feed in plan.feeds}
    for name, values in converter.periods.items():
        if name in plan.table.columns:
            columns[name] = pc.coalesce(columns.get(name, values), values)
    _settle_soak(columns, plan, converter)
    return columns | {"source_line": pa.array(converter.records.lines, pa.int64())}


def _wanted(columns: dict[str, pa.Array], converter: Converter, doubts: Doubts) -> Mask:
    """The lines that are records, and of no fish that an earlier line has given."""
    plan, records = converter.plan, converter.records
    wanted = np.ones(len(records.lines), bool)
    if plan.table.name not in FIELD_TABLES or not len(wanted):
        return wanted
    if plan.table.name not in ("catches", "tag_events"):
        return ~nameless_rows(records, plan, wanted, doubts)
    evidence = Evidence(
        columns, records, plan, converter.faults, doubts, not converter.source.columns
    )
    if not plan.wide:
        wanted = evidence.rows_of_fish()
    wanted &= ~nameless_rows(records, plan, wanted, doubts)
    evidence.forget_ids_of_lots()
    evidence.settle_blank_counts(wanted)
    ring = ring_column(columns, records, plan)
    doubts.open += count_doubts(records, plan, ring)
    return wanted & ~repeated_rows(columns, records, plan, ring, doubts)


def _check_merged(sheet: Sheet, plan: Plan) -> None:
    """A merged cell holds for each of its rows, which would multiply an amount."""
    for feed in plan.every_feed():
        if feed.target.type in NUMBERS and re.search("_n$|weight|effort|nights", feed.target.name):
            for place in set(feed.places) & set(sheet.merged):
                text = f"{sheet.header[place]} is merged over several rows. Give each row its own."
                raise refusal(text, sheet.merged[place])


def _check_unnamed(sheet: Sheet, source: Source, plan: Plan, records: Records) -> None:
    """A column without a name must be empty, or the row numbers that R and pandas write."""
    problems = []
    for place in set(sheet.unnamed) - plan.places():
        cells = records.cells[place]
        rows = np.flatnonzero(~cells.among([""])[cells.index])
        is_counter = place == 0 and len(cells.values) == len(rows) == len(cells.index)
        if is_counter and mask(pc.utf8_is_digit(cells.values)).all():
            continue
        if rows.size and key(sheet.header[place]) not in map(key, source.ignore):
            text = (
                f"Column {place + 1} has no name, but holds {quoted(cells.at(rows[0]))}. A source "
                f"can map it, or list it under `ignore`, as {quoted(sheet.header[place])}."
            )
            problems.append(Problem(int(records.lines[rows[0]]), text))
    if problems:
        raise UnreadableError(*problems)


def _settle_soak(columns: dict[str, pa.Array], plan: Plan, converter: Converter) -> None:
    """Make the two ends of a set give a true soak, or none."""
    if not {"set_at", "lifted_at"} <= set(columns):
        return
    notes = converter.records.notes
    days = {feed.target.name: feed.places[:-1] for feed in plan.feeds}
    untimed = converter.untimed["set_at"] | converter.untimed["lifted_at"]
    untimed &= mask(columns["set_at"].is_valid()) & mask(columns["lifted_at"].is_valid())
    if days["set_at"] and days["set_at"] == days["lifted_at"]:
        overnight = mask(pc.less_equal(columns["lifted_at"], columns["set_at"])) & ~untimed
        next_day = pc.add(columns["lifted_at"], pa.scalar(timedelta(days=1)))
        columns["lifted_at"] = pc.if_else(overnight, next_day, columns["lifted_at"])
        if overnight.any():
            notes.append(f"The lift is on the next day in {counted(int(overnight.sum()), 'row')}.")
    if len(converter.zones) == 2:  # the clocks may be changed while a net is out
        change = np.nan_to_num(converter.zones["set_at"] - converter.zones["lifted_at"])
        columns["lifted_at"] = pc.add(columns["lifted_at"], pa.array((60 * change).astype("m8[s]")))
    halved = np.zeros(len(untimed), bool)
    for name in ("set_at", "lifted_at"):
        day = pc.floor_temporal(columns[name], unit="day")
        halved |= untimed & mask(pc.not_equal(day, columns[name]))
        columns[name] = pc.if_else(untimed, day, columns[name])
    if halved.any():
        notes.append(
            f"Only the dates are kept in {counted(int(halved.sum()), 'row')} with one time of the "
            "two, since a missing time would count as midnight."
        )


def _filled(tables: list[pa.Table], plan: Plan, source: Source) -> list[Mask]:
    """For each wide name, the lines that give it a row: those with a value under it."""
    if not source.wide:
        return [np.ones(len(tables[0]), bool)]
    filled = [
        np.logical_or.reduce([mask(table[feed.target.name].is_valid()) for feed in feeds[1:]])
        for table, feeds in zip(tables, plan.wide, strict=True)
    ]
    if source.wide.drop_last and len(tables[0]):
        names = [table[source.wide.into][0].as_py() for table in tables]
        is_number = plan.wide[0][0].target.type in NUMBERS and None not in names
        later = np.zeros(len(tables[0]), bool)
        for place in np.argsort(names if is_number else range(len(names)))[::-1]:
            filled[place], later = filled[place] & later, filled[place] | later
    return filled


def _blanks(
    table: pa.Table, shared: list[Feed], wide: list[Feed], rows: Mask, converter: Converter
) -> list[Fault]:
    """A blank is a fault where a value is required, or where a wide count would default to 1."""
    needed = [feed for feed in shared if feed.target.required]
    needed += [feed for feed in wide if feed.target.required or "default" in feed.target.meta]
    faults = []
    for feed in needed:
        blank = rows & mask(table[feed.target.name].is_null())
        if blank.any():
            for fault in converter.faults:
                blank[fault.rows] = False
            text = f"{converter.parts(feed)[0].label} is blank, but every row needs one."
            faults.append(Fault(np.flatnonzero(blank), lambda _, text=text: text))  # type: ignore[misc]
    return faults


def _problems(faults: list[Fault], records: Records, most: int | None) -> list[Problem]:
    return list(records.misshapen) + [
        Problem(int(records.lines[row]), fault.explain(row))
        for fault in faults
        for row in fault.rows[:most]
    ]


def _distinct(table: pa.Table) -> pa.Table:
    columns = [name for name in table.column_names if name != "source_line"]
    firsts = table.group_by(columns).aggregate([("source_line", "min")])
    return firsts.rename_columns({"source_line_min": "source_line"}).sort_by("source_line")


def _set_aside(sheet: Sheet, problems: list[Problem], records: Records) -> list[SetAside]:
    """The bad lines with all their cells, for which the sheet is read once more."""
    reasons: dict[int, list[str]] = {}
    for problem in sorted(set(problems)):
        reasons.setdefault(problem.line, []).append(problem.text)
    cells = {problem.line: row for problem, row in records.misshapen.items()}
    wanted = np.array([line for line in reasons if line not in cells])
    for block in sheet.blocks() if wanted.size else ():
        if (rows := np.flatnonzero(np.isin(block.lines, wanted))).size:
            columns = [block.column(at).take(rows).to_pylist() for at in range(len(sheet.header))]
            cells |= zip(
                block.lines[rows].tolist(), map(list, zip(*columns, strict=True)), strict=True
            )
    return [
        SetAside(
            line, " ".join(texts), json.dumps(cells[line], ensure_ascii=False).replace(POINT, ".")
        )
        for line, texts in reasons.items()
    ]
