"""Unused columns that may say how many fish a row is, and rows that repeat one fish."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.load import units, vocabulary
from fishhouse.load.cells import Cells, mask
from fishhouse.load.converting import numbers
from fishhouse.load.converting.doubts import Doubts
from fishhouse.load.converting.plan import Plan
from fishhouse.load.converting.records import Records
from fishhouse.load.header import misspelt
from fishhouse.load.problems import Mask, quoted
from fishhouse.load.questions import Doubt, Question, listed
from fishhouse_udfs.arrays import Floats


def count_doubts(records: Records, plan: Plan, ring_place: int | None) -> list[Doubt]:
    has_count = any(feed.target.name == "fish_n" for feed in plan.every_feed())
    if has_count and (plan.wide or not plan.places_of("fish_n")):
        return []
    has_ids = any(map(plan.is_read, ("fish_id", "tag_id")))
    found = {
        plan.header[place]: cells
        for place, cells in records.spare.items()
        if place != ring_place and _could_count(plan.header[place], cells, has_count or has_ids)
    }
    if not found or plan.wide:
        return []
    headers = sorted(found, key=lambda header: not vocabulary.sounds_like_count(header))
    choices = {header: f"it holds {found[header].examples()}" for header in headers}
    is_likely = vocabulary.sounds_like_count(headers[0])
    is_likely |= not any(map(plan.is_read, ("length_mm", "weight_g", "age", "fish_id", "tag_id")))
    named = listed(map(quoted, headers))
    if has_count:
        counted = plan.label("fish_n")
        text = f"The count is taken from {quoted(counted)}, but {named} may count fish too."
        choices = {counted: "as it is", **choices, "+".join([counted, *headers]): "their sum"}
        suggested = counted
    else:
        text = f"{named} may be a count of fish. Which column says how many a row is?"
        if len(headers) > 1:
            choices["+".join(headers)] = "their sum"
        choices["1"] = "none: each row is one fish"
        suggested = headers[0] if is_likely else "1"
        if all(set(units.words(header)) & vocabulary.PART_WORDS for header in headers):
            suggested = "+".join(headers)
    finding = (
        f"{named} is not used, but may be a count of fish. In the source, map it to fish_n or "
        "list it under `ignore`."
    )
    question = Question(
        "fish_n", text, choices, suggested, records.scan.sheet.header_line, "HEADER"
    )
    return [Doubt(question, finding if is_likely else "", lambda _: {"ignore": headers})]


def _could_count(header: str, cells: Cells, needs_name: bool) -> bool:
    values = numbers.either_way(cells.values)
    rows_n = np.bincount(cells.index, minlength=len(values))
    known = values[~np.isnan(values) & (rows_n > 0)]
    if not known.size or (known == 1).all():
        return False
    if vocabulary.sounds_like_count(header):
        return True
    if needs_name or vocabulary.is_no_count(header):
        return False
    is_row_number = len(cells.index) > 5 and (np.diff(values[cells.index]) == 1).all()
    return not is_row_number


def lookalike_doubts(plan: Plan, header_line: int) -> list[Doubt]:
    """An unused header that may be a misspelt column."""
    given = {feed.target.name for feed in plan.every_feed()}
    free = [name for name in plan.table.columns if name not in given]
    return [
        Doubt(
            Question(meant, "", line=header_line, is_optional=True),
            f"{quoted(cell)} is not used. Did you mean {meant}? In the source, map it under "
            "`columns` or list it under `ignore`.",
        )
        for cell in plan.unused
        if not vocabulary.meaning(cell) and (meant := misspelt(cell, free))
    ]


def ring_column(columns: dict[str, pa.Array], records: Records, plan: Plan) -> int | None:
    """An unused column that counts up to each fish's age, while the fish's own values repeat."""
    if plan.wide or not plan.is_read("age") or not records.spare:
        return None
    ages = np.asarray(columns["age"].cast(pa.float64()).fill_null(np.nan))
    for place, cells in records.spare.items():
        rings = numbers.either_way(cells.values)[cells.index]
        is_later = rings > 1
        if is_later.sum() >= 2 and not (rings > ages + 1).any():
            steps = np.append(False, (abs(np.diff(rings)) == 1) & (np.diff(ages) == 0))
            is_named = (vocabulary.meaning(plan.header[place]) or ("",))[0] == "annulus"
            if is_named or (steps[is_later].mean() > 0.6 and (rings == ages)[is_later].any()):
                return place
    return None


def repeated_rows(
    columns: dict[str, pa.Array], records: Records, plan: Plan, ring: int | None, doubts: Doubts
) -> Mask:
    """Asks about further rows of one fish. Gives those that the answer leaves out."""
    none = np.zeros(len(records.lines), bool)
    if ring is not None:
        cells = records.spare[ring]
        rings: Floats = numbers.either_way(cells.values)[cells.index]
        rows = rings > 1
        text = f"{quoted(plan.header[ring])} counts up to each fish's age, so a row may be a ring."
    elif plan.table.name == "catches" and not plan.wide and plan.is_read("fish_id"):
        rows = _as_above(columns)
        text = f"The row has the same {quoted(plan.label('fish_id'))} and values as the one above."
    else:
        return none
    if not rows.any():
        return none
    choices = {"once": "one fish in several rows", "each": "a fish in each row"}
    question = Question("repeats", text, choices, "once")
    if doubts.settle(question, records.lines[rows], "each") == "each":
        return none
    records.notes.append(f"Left out as further rows of a fish: {records.cite(rows)}.")
    return rows


def _as_above(columns: dict[str, pa.Array]) -> Mask:
    """Readers of one otolith may differ, so the age need not be the same."""
    ids = columns["fish_id"]
    rows = np.flatnonzero(mask(pc.equal(ids[1:], ids[:-1]))) + 1
    same_ids_n = len(rows)
    for name in columns.keys() - {"source_line", "age"}:
        here, above = columns[name].take(rows), columns[name].take(rows - 1)
        rows = rows[mask(pc.equal(here, above)) | mask(here.is_null()) & mask(above.is_null())]
    found = np.zeros(len(ids), bool)
    found[rows] = len(rows) > same_ids_n / 2  # or else the id is that of a sample of many fish
    return found
