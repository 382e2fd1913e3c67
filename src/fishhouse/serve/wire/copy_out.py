"""Rows as COPY sends them, one to a message."""

import re
import struct
from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.serve.copying import Layout
from fishhouse.serve.errors import SqlError
from fishhouse.serve.types import Column
from fishhouse.serve.wire.values import counted_cells, framed, text_cells

SIGNATURE = b"PGCOPY\n\xff\r\n\0" + bytes(8)
ESCAPES = {"\\": "\\", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}


class CopyOut:
    def __init__(self, layout: Layout, columns: Sequence[Column]) -> None:
        self._layout = layout
        self._columns = columns
        self._is_binary = layout.format == "binary"
        # Clients expect it in one message with what follows.
        self._signature = SIGNATURE * self._is_binary
        if unknown := set(layout.force_quote) - {"*", *(each.name for each in columns)}:
            raise SqlError("42703", f'FORCE_QUOTE names "{min(unknown)}", which is not copied.')

    def start(self) -> bytes:
        n, code = len(self._columns), self._is_binary
        start = _message(b"H", struct.pack(f"!bh{n}h", code, n, *[code] * n))
        if not self._layout.header:
            return start
        return start + self._lines(
            [self._escaped(pa.array([c.name]), False) for c in self._columns]
        )

    def rows(self, batch: pa.RecordBatch) -> bytes:
        if not self._is_binary:
            forced = set(self._layout.force_quote)
            cells = [
                self._escaped(text_cells(values, column.oid), bool({"*", column.name} & forced))
                for values, column in zip(batch.columns, self._columns, strict=True)
            ]
            return self._lines(cells)
        data = framed(b"d", counted_cells(batch, self._columns, [True] * len(self._columns)))
        if not self._signature:
            return data
        end = 1 + int.from_bytes(data[1:5])
        first, self._signature = _message(b"d", self._signature + data[5:end]), b""
        return first + data[end:]

    def end(self) -> bytes:
        trailer = _message(b"d", self._signature + b"\xff\xff") * self._is_binary
        return trailer + _message(b"c", b"")

    def _lines(self, cells: list[pa.Array]) -> bytes:
        lines = pc.binary_join_element_wise(*cells, self._layout.delimiter)
        return framed(b"d", pc.binary_join_element_wise(lines, "\n", ""))

    def _escaped(self, texts: pa.Array, forced: bool) -> pa.Array:
        layout, texts = self._layout, texts.cast(pa.string())
        if layout.format == "text":
            for sign, letter in (ESCAPES | {layout.delimiter: layout.delimiter} | ESCAPES).items():
                texts = pc.replace_substring(texts, sign, f"\\{letter}")
            return texts.fill_null(layout.null)
        inner = texts
        for sign in dict.fromkeys([layout.escape, layout.quote]):
            inner = pc.replace_substring(inner, sign, layout.escape + sign)
        quoted = pc.binary_join_element_wise(layout.quote, inner, layout.quote, "")
        special = rf"[\r\n{re.escape(layout.delimiter + layout.quote)}]"
        misread = pa.array([layout.null, *["\\."] * (len(self._columns) == 1)])
        needs = pc.or_(pc.match_substring_regex(texts, special), pc.is_in(texts, misread))
        return (quoted if forced else pc.if_else(needs, quoted, texts)).fill_null(layout.null)


def _message(tag: bytes, payload: bytes) -> bytes:
    return tag + struct.pack("!i", len(payload) + 4) + payload
