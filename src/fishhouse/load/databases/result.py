"""A query's rows, in an order that depends on nothing but their values."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.config.sources import Source
from fishhouse.load import units
from fishhouse.load.cells import POINT, Cells, mask
from fishhouse.load.databases.address import database_name
from fishhouse.load.databases.drivers import answering
from fishhouse.load.databases.values import coded_text
from fishhouse.load.header import HeaderError, place_of
from fishhouse.load.problems import SHOWN, Integers, Mask, Problem, UnreadableError, refusal
from fishhouse.load.questions import Keys
from fishhouse.load.reading import limits
from fishhouse.load.reading.row_keys import RowKeys
from fishhouse.load.reading.sheet import Block, Sheet
from fishhouse.workspace import Workspace

BLOCK_ROWS = 100_000
NUMBER = rf"^-?\d+({POINT}\d+)?$"
COUNTER = r"^[1-9]\d{0,17}$"
ID_WORDS = {"id", "key", "pk", "no", "nr", "number", "rowid", "objectid", "fid"}
KEY_ADVICE = (
    "A join may have multiplied the rows. If not, list further columns under `key`, so that they "
    "tell the rows apart."
)


@dataclass(frozen=True)
class Query:
    url: str
    """As it is written."""
    text: str
    key: tuple[str, ...]

    @classmethod
    def of(cls, source: Source) -> "Query":
        assert source.url
        return cls(source.url, source.query or "", tuple(source.key))

    @property
    def source_keys(self) -> Keys:
        return {"url": self.url, "query": self.text} | ({"key": list(self.key)} if self.key else {})


@dataclass(frozen=True, eq=False)
class Result:
    name: str
    query: Query
    header: list[str]
    columns: list[Cells] = field(repr=False)
    keys: RowKeys = field(repr=False)

    @classmethod
    def of(cls, workspace: Workspace, query: Query) -> "Result":
        header, columns = _fetch(workspace, query)
        try:
            places = [place_of(name, header) for name in query.key]
        except HeaderError as error:
            raise refusal(f"{error} It is named as the key.") from None
        places += [place for place in range(len(header)) if place not in places]
        order = np.lexsort([columns[place].index for place in reversed(places)])
        for place, cells in enumerate(columns):
            columns[place] = Cells(cells.values, cells.index[order])
        places = places[: len(query.key) or _telling_n(columns)]
        keys = _keys([header[at] for at in places], [columns[at] for at in places], query)
        return cls(database_name(workspace, query.url), query, header, columns, keys)

    @cached_property
    def sha256(self) -> str:
        digest = hashlib.sha256(json.dumps(self.header).encode())
        for cells in self.columns:
            digest.update(len(cells.values).to_bytes(8))
            for start in range(0, len(cells.values), BLOCK_ROWS):
                digest.update(json.dumps(cells.values[start:][:BLOCK_ROWS].to_pylist()).encode())
            digest.update(cells.index.astype("<i4").tobytes())
        return digest.hexdigest()

    def sheet(self) -> Sheet:
        return Sheet(None, self.header, 0, self._blocks, keys=self.keys)

    def _blocks(self) -> Iterator[Block]:
        lines = self.keys.lines
        for start in range(0, len(lines), BLOCK_ROWS):
            rows = slice(start, start + BLOCK_ROWS)
            yield Block(lines[rows], partial(self._column, rows), min(rows.stop / len(lines), 1))

    def _column(self, rows: slice, place: int) -> pa.Array:
        return self.columns[place].values.take(self.columns[place].index[rows])


def _fetch(workspace: Workspace, query: Query) -> tuple[list[str], list[Cells]]:
    """Only a batch at a time is held as Python's objects. Rows of nothing but NULL are dropped."""
    rows_n = 0
    with answering(workspace, query.url, query.text) as (header, batches):
        parts: list[list[pa.DictionaryArray]] = [[] for _ in header]
        for rows in batches:
            if (rows_n := rows_n + len(rows)) > limits.PARQUET_ROWS:
                raise refusal(
                    f"It gives more than {limits.PARQUET_ROWS:,} rows, which is the limit."
                )
            for column, values in zip(parts, zip(*rows, strict=True), strict=True):
                column.append(coded_text(values))
    if not header:
        raise refusal("The query gives no columns.")
    columns = [_ranked(parts.pop(0)) for _ in header]
    for name, cells in zip(header, columns, strict=True):
        if mask(pc.greater(pc.utf8_length(cells.values), limits.CELL_CHARACTERS)).any():
            raise refusal(f"A value of {name} has more than {limits.CELL_CHARACTERS:,} characters.")
    is_blank = np.logical_and.reduce([cells.blank() for cells in columns])
    return header, [cells.take(~is_blank) for cells in columns] if is_blank.any() else columns


def _ranked(parts: list[pa.DictionaryArray]) -> Cells:
    """With its values in order: numbers by size, and then the rest as text."""
    if not parts:
        return Cells.repeated("", 0)
    coded = pa.chunked_array(parts).unify_dictionaries().combine_chunks()
    values = coded.dictionary
    numbers = pc.if_else(pc.match_substring_regex(values, NUMBER), values, None)
    sizes = pc.replace_substring(numbers, POINT, ".").cast(pa.float64())
    both = pa.table({"size": sizes, "text": values})
    order = np.asarray(pc.sort_indices(both, [("size", "ascending"), ("text", "ascending")]))
    ranks = np.empty(len(order), np.min_scalar_type(-len(order)))
    ranks[order] = np.arange(len(order))
    return Cells(values.take(order), ranks[np.asarray(coded.indices)])


def _repeats(cells: Cells) -> Mask:
    """For each row but the first, whether it has the value of the one before."""
    return np.asarray(cells.index[1:] == cells.index[:-1])


def _telling_n(columns: list[Cells]) -> int:
    """How many of the first columns it takes to tell the sorted rows apart, as far as any do."""
    alike, telling_n = _repeats(columns[0]), 1
    for number, cells in enumerate(columns[1:], 2):
        if (alike & ~_repeats(cells)).any():
            alike, telling_n = alike & _repeats(cells), number
    return telling_n


def _keys(names: list[str], columns: list[Cells], query: Query) -> RowKeys:
    """A key that is one whole number serves as the line, which then never changes."""
    alike = np.logical_and.reduce([_repeats(cells) for cells in columns])
    lines: Integers = np.arange(1, len(columns[0].index) + 1, dtype=np.int64)
    if len(columns) == 1 and (query.key or _is_named_as_id(names[0])):
        lines = _as_lines(columns[0], lines)
    keys = RowKeys(names, columns, lines, gives_order=bool(query.key))
    if query.key and alike.any():
        rows = np.flatnonzero(alike & ~np.append(False, alike[:-1]))[: SHOWN + 1]
        problems = [
            Problem(int(at), "Several rows have this key.", keys.of(at)) for at in lines[rows]
        ]
        raise UnreadableError(*problems, advice=KEY_ADVICE)
    return keys


def _is_named_as_id(name: str) -> bool:
    return bool(ID_WORDS.intersection(units.words(name)) or re.search("(?i)id$", name))


def _as_lines(cells: Cells, otherwise: Integers) -> Integers:
    if not mask(pc.match_substring_regex(cells.values, COUNTER)).all():
        return otherwise
    numbers = np.asarray(cells.values.cast(pa.int64()))[cells.index]
    return numbers if (np.diff(numbers) > 0).all() else otherwise
