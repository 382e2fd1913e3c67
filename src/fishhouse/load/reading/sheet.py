"""What every format is read into: a header, and blocks of text cells with their lines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.load.cells import POINT, SPACE
from fishhouse.load.problems import Integers, Problem, refusal
from fishhouse.load.questions import Doubt, on_lines
from fishhouse.load.reading import limits
from fishhouse.load.reading.row_keys import RowKeys

ROWS = pa.list_(pa.string())
HEADER_WITHIN = 100
"""A header is looked for in this many rows."""
Row = tuple[int, list[str]]
Knows = Callable[[str], bool]
"""Whether a cell is a header that the mapping or fishhouse knows."""


@dataclass(frozen=True)
class Block:
    lines: Integers
    column: Callable[[int], pa.Array]
    """The trimmed text at a place in the header, which may be dictionary-encoded."""
    share_read: float
    misshapen: dict[Problem, list[str]] = field(default_factory=dict)
    stray_quotes: Sequence[int] = ()
    """The lines on which a quotation mark would have made one cell of several rows."""


@dataclass
class Sheet:
    name: str | None
    header: list[str]
    header_line: int
    blocks: Callable[[], Iterator[Block]]
    notes: list[str] = field(default_factory=list)
    has_decimal_points: bool = False
    """Where commas separate the cells, 1.250 is not taken for a thousand and more."""
    merged: dict[int, int] = field(default_factory=dict)
    """For each place at which a cell spans several rows, the first such line."""
    doubts: list[Doubt] = field(default_factory=list)
    header_rows: list[list[str]] = field(default_factory=list)
    """As they are written, where the header is made of several."""
    above: list[Row] = field(default_factory=list)
    """The titles."""
    counts_from_1904: bool = False
    date_order: str | None = None
    """Where the format states it."""
    is_darwin_core: bool = False
    keys: RowKeys | None = None
    """Those of a query's rows, which have no layout: no notes, gaps or footer."""
    unnamed: list[int] = field(init=False)

    def __post_init__(self) -> None:
        names = [" ".join(cell.strip(SPACE).replace(POINT, ".").split()) for cell in self.header]
        if sum(map(bool, names)) > limits.COLUMNS:
            raise refusal(f"It has more than {limits.COLUMNS:,} columns, which is the limit.")
        self.unnamed = [place for place, name in enumerate(names) if name in ("", "Unnamed: 0")]
        self.header = [name or f"column {place + 1}" for place, name in enumerate(names)]

    @property
    def has_order(self) -> bool:
        return self.keys is None or self.keys.gives_order

    def cite(self, lines: Integers) -> str:
        return self.keys.cite(lines) if self.keys else on_lines(lines)


def filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip(SPACE)) for cell in cells)


def known_in(cells: Sequence[str], knows: Knows) -> int:
    return sum(knows(cell) for cell in set(cells[: limits.COLUMNS]) if 0 < len(cell) < 200)


def find_header(rows: list[Row], knows: Knows, line: int | None) -> int:
    """The place of the header among the first rows that are not blank."""
    if not rows:
        raise refusal("The file is empty; it needs a header of column names.", 1)
    if line is not None:
        if line not in (lines := [row[0] for row in rows]):
            raise refusal(f"header_line is {line}, but no row starts on that line.")
        return lines.index(line)
    scores = [(known_in(cells, knows), filled(cells)) for _, cells in rows]
    known, width = max(scores)
    # The first that comes close: taking a better header further down would lose the rows above it.
    # One known word may be a value, so it does not outweigh an earlier row that is as full.
    return next(
        place
        for place, (its_known, its_width) in enumerate(scores)
        if (its_known >= 0.6 * known and its_width >= 0.8 * width)
        or (known == 1 and its_width >= width > 1)
    )


def stacked_header(rows: list[list[str]], knows: Knows) -> list[str]:
    """One name for each column. A name in an upper row holds for the blanks to its right."""
    width = max(map(len, rows))
    names = [""] * width
    for number, row in enumerate(rows, 1):
        cells = [cell.strip(SPACE) for cell in row] + [""] * (width - len(row))
        lower = rows[number] if number < len(rows) else []
        for place, cell in enumerate(cells):
            if place and not cell and filled(lower[place : place + 1]):
                is_spanned = filled(lower[place - 1 : place])
                cells[place] = cells[place - 1] if is_spanned else ""
            names[place] = _continued(names[place], cells[place], knows)
    return names


def _continued(name: str, more: str, knows: Knows) -> str:
    """What would hide a known name, as in "Lake text", goes in brackets."""
    if not name or not more.strip("-–—"):
        return name or more
    is_remark = knows(name) and not knows(f"{name} {more}") and more[0] not in "(["
    return f"{name} ({more})" if is_remark and not more[0].isdigit() else f"{name} {more}"


def header_rows(rows: list[Row], place: int, rows_n: int) -> list[Row]:
    if len(found := rows[place : place + rows_n]) < rows_n:
        raise refusal(f"header_rows is {rows_n}, but the file ends before that.")
    return found


def block_of(
    rows: pa.Array, lines: Integers, widths: range, header_width: int, share_read: float
) -> Block:
    """The rows that are not blank. One whose number of cells is not in `widths` is misshapen."""
    flat = pc.utf8_trim(rows.values, SPACE)
    edges = np.asarray(rows.offsets)
    starts, sizes = edges[:-1], np.diff(edges)
    lengths = np.asarray(pc.binary_length(flat))
    for cell in np.flatnonzero(lengths > limits.CELL_CHARACTERS):
        if len(flat[int(cell)].as_py()) > limits.CELL_CHARACTERS:
            raise refusal(too_long(), int(lines[np.searchsorted(edges, cell, "right") - 1]))
    written = np.concatenate([[0], np.cumsum(lengths)])
    has_text = written[edges[1:]] > written[starts]
    overflows = written[edges[1:]] > written[starts + np.minimum(sizes, header_width)]
    fits = (sizes >= widths.start) & (sizes < widths.stop) & ~overflows
    misshapen = {
        Problem(int(lines[row]), _wrong_width(sizes[row], header_width)): [
            cell.rstrip("\n") for cell in rows[int(row)].as_py()
        ]
        for row in np.flatnonzero(has_text & ~fits)
    }
    kept = has_text & fits
    starts, sizes = starts[kept], sizes[kept]

    def column(place: int) -> pa.Array:
        return flat.take(pa.array(starts + place, mask=sizes <= place)).fill_null("")

    return Block(lines[kept], column, share_read, misshapen)


def too_long() -> str:
    return f"A cell has more than {limits.CELL_CHARACTERS:,} characters, which is the limit."


def _wrong_width(cells_n: int, header_width: int) -> str:
    hint = " If only blank cells at its end are absent, set short_rows = true."
    return f"The row has {cells_n} cells, and the header {header_width}." + (
        hint if cells_n < header_width else ""
    )
