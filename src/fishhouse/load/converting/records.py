"""The cells that a source needs: the columns in use, for each of its sheet's rows."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc

from fishhouse.config.sources import File
from fishhouse.load.cells import Cells, cell_text, folded
from fishhouse.load.converting import phrases
from fishhouse.load.converting.scanning import Scan
from fishhouse.load.header import HeaderError, place_of
from fishhouse.load.problems import SHOWN, Integers, Mask, Problem, quoted, refusal
from fishhouse.load.questions import on_lines
from fishhouse.load.reading.sheet import Sheet

Progress = Callable[[float], None]


@dataclass
class Records:
    lines: Integers
    cells: dict[int, Cells]
    """By place in the header."""
    misshapen: dict[Problem, list[str]]
    scan: Scan
    filled_n: Integers
    kinds: Integers
    """What each row seems to be, as a strays.Kind."""
    spare: dict[int, Cells]
    """The unused columns that hold whole numbers."""
    stray_quotes: list[int]
    notes: list[str]
    filled_down: dict[int, Mask] = field(default_factory=dict)

    def keep(self, rows: Mask) -> None:
        if not rows.all():
            self.lines, self.filled_n = self.lines[rows], self.filled_n[rows]
            self.kinds = self.kinds[rows]
            self.cells = {place: cells.take(rows) for place, cells in self.cells.items()}
            self.spare = {place: cells.take(rows) for place, cells in self.spare.items()}
            self.filled_down = {place: each[rows] for place, each in self.filled_down.items()}

    def cite(self, rows: Mask | Integers) -> str:
        return self.scan.sheet.cite(self.lines[rows])

    def on(self, lines: Integers) -> Mask:
        """Which rows are on these lines."""
        rows = np.searchsorted(self.lines, lines)
        found, inside = np.zeros(len(self.lines), bool), rows < len(self.lines)
        found[rows[inside][self.lines[rows[inside]] == lines[inside]]] = True
        return found


def places_named(names: Iterable[str], header: list[str], sheet: Sheet) -> dict[str, int]:
    try:
        return {name: place_of(name, header) for name in names}
    except HeaderError as error:
        raise refusal(str(error), sheet.header_line) from None


def read_records(
    sheet: Sheet,
    places: set[int],
    progress: Progress = lambda _: None,
    *,
    spare: Iterable[int] = (),
    all_misshapen: bool = False,
) -> Records:
    lines: list[Integers] = [np.zeros(0, np.int64)]
    parts: dict[int, list[Cells]] = {place: [] for place in places}
    misshapen: dict[Problem, list[str]] = {}
    scan = Scan(sheet, {place: [] for place in spare})
    stray_quotes, footnotes = list[int](), list[int]()
    for block in sheet.blocks():
        lines.append(block.lines)
        columns = {place: Cells.of(block.column(place)) for place in range(len(sheet.header))}
        scan.add(block.lines, columns)
        for place, cells in parts.items():
            cells.append(columns[place])
        for problem, row in block.misshapen.items():
            if _is_note(row):
                footnotes.append(problem.line)
            else:
                misshapen[problem] = row
        stray_quotes += block.stray_quotes
        progress(block.share_read)
        if len(misshapen) > SHOWN and not all_misshapen:
            break
    filled_n = np.concatenate(scan.filled_n)
    return Records(
        np.concatenate(lines),
        {place: Cells.stacked(parts.pop(place)) for place in places},
        misshapen,
        scan,
        filled_n,
        np.zeros(len(filled_n), np.int8),
        scan.spare_columns(),
        stray_quotes,
        [f"Left out as a note: {on_lines(footnotes)}."] if footnotes else [],
    )


def _is_note(row: list[str]) -> bool:
    """A line of prose, which lacks the delimiters that the rows have."""
    texts = [cell.strip() for cell in row if cell.strip()]
    if len(texts) > 1 and any(re.fullmatch(r"[\d.,:/ -]+", text) for text in texts[1:]):
        return False
    pattern = f"(?i){phrases.NOTE_START}" + (
        rf"|{phrases.SENTENCE}|^[^\d ]+ [^\d ]+ [^\d ]+$" if len(texts) == 1 else ""
    )
    has_delimiter = re.search(r"[;\t|].*[;\t|]|,\S", texts[0]) if texts else True
    return not has_delimiter and bool(pc.match_substring_regex(texts[0], pattern).as_py())


def filter_rows(records: Records, file: File, places: dict[str, int]) -> Mask:
    """Those that pass `only` and `skip`."""
    kept = np.ones(len(records.lines), bool)
    for rules, wanted in ((file.only, True), (file.skip, False)):
        for name, codes in rules.items():
            cells = records.cells[places[name]]
            kept &= cells.among(codes)[cells.index] == wanted
            present = set(cells.folded().to_pylist())
            records.notes += [
                f"No row has {quoted(cell_text(code))} under {quoted(name)}."
                for code in codes
                if folded(code) not in present and code != "" and name != "occurrenceStatus"
            ]
    return kept
