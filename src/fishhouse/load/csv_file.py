"""A CSV file as text cells with their line numbers.

DuckDB's own reader guesses types and dialects and does not know line numbers, so it is not used.
"""

import csv
from collections.abc import Generator, Iterator
from itertools import islice
from pathlib import Path

import pyarrow as pa

from fishhouse.load.problems import Problem, UnreadableError

CHUNK_ROWS = 100_000
Record = tuple[int, list[str]]


def records(path: Path) -> Generator[Record, None, None]:
    """Each record that is not blank, with the line on which it starts."""
    with path.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as file:
        reader = csv.reader(file, strict=True)
        line = 1
        try:
            for cells in reader:
                text = "".join(cells)
                if "\0" in text or not (text.isascii() or _is_unicode(text)):
                    raise UnreadableError(
                        Problem(line, 'This is not UTF-8 text. Save the file as "CSV UTF-8".')
                    )
                if text.strip():
                    yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise UnreadableError(
                Problem(line, f"This is not valid CSV ({error}). Check its quotation marks.")
            ) from None


def chunks(
    rows: Iterator[Record], header: list[str], problems: list[Problem]
) -> Iterator[pa.Table]:
    """Tables of text columns and `source_line`. Rows of the wrong width go to `problems`."""
    while chunk := list(islice(rows, CHUNK_ROWS)):
        problems += [
            Problem(line, f"The row has {len(cells)} cells, and the header {len(header)}.")
            for line, cells in chunk
            if len(cells) != len(header)
        ]
        chunk = [record for record in chunk if len(record[1]) == len(header)]
        columns = {
            name: pa.array([cells[place] for _, cells in chunk], pa.string())
            for place, name in enumerate(header)
        }
        yield pa.table(columns | {"source_line": pa.array([row[0] for row in chunk], pa.int64())})


def _is_unicode(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True
