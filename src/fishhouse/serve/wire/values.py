"""Parameters from the wire, and rows to it. The common types are encoded a column at a time."""

import struct
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pg_mimic import types as codecs
from pg_mimic.arrays import format_array_literal

from fishhouse.serve.dialect.translation import Parameter
from fishhouse.serve.errors import SqlError
from fishhouse.serve.spelling import float_text, spell_interval
from fishhouse.serve.types import BY_ARRAY_OID, BY_OID, NAMED, Column
from fishhouse.text.output import as_json

BINARY_NUMBERS = {"int2": ">i2", "int4": ">i4", "int8": ">i8", "float4": ">f4", "float8": ">f8"}
BINARY_NUMBERS["oid"] = ">u4"
BYTES = pa.large_binary()
NOTHING = pa.scalar(b"", BYTES)


def parameter(data: bytes | None, oid: int, binary: int) -> Parameter:
    """As PostgreSQL's text for it."""
    try:
        text = None if data is None else _from_binary(data, oid) if binary else data.decode()
    except (ValueError, ArithmeticError, struct.error) as error:
        raise SqlError("22P02", f"A parameter cannot be read: {error}.") from None
    if text and "\0" in text:
        raise SqlError("22021", "A parameter's text cannot hold the character 0.")
    return Parameter(oid, text)


def _from_binary(data: bytes, oid: int) -> str:
    if oid == NAMED["interval"].oid:
        return spell_interval(*reversed(struct.unpack("!qii", data)))
    if oid in (NAMED["char"].oid, NAMED["name"].oid):
        return data.decode()
    if oid == NAMED["oid"].oid:
        return str(int.from_bytes(data))
    if oid in BY_ARRAY_OID:
        return _array_literal(_members(data))
    text = str(codecs.decode_binary_param(oid, data))
    if oid == codecs.TIMESTAMPTZ:
        return datetime.fromisoformat(text).replace(tzinfo=UTC).isoformat()
    return text


def _members(data: bytes) -> Iterator[str | None]:
    dimensions_n, _, oid = struct.unpack_from("!iiI", data)
    if dimensions_n > 1:
        raise ValueError("an array may have one dimension only")
    place = 12 + 8 * dimensions_n
    while place < len(data):
        [size] = struct.unpack_from("!i", data, place)
        place += 4 + max(size, 0)
        yield None if size < 0 else _from_binary(data[place - size : place], oid)


def _array_literal(texts: Iterable[str | None]) -> str:
    return str(format_array_literal(NAMED["text"].array_oid, list(texts)))


def data_rows(batch: pa.RecordBatch, columns: Sequence[Column], binary: Sequence[bool]) -> bytes:
    """A DataRow message for each row."""
    return framed(b"D", counted_cells(batch, columns, binary))


def counted_cells(
    batch: pa.RecordBatch, columns: Sequence[Column], binary: Sequence[bool]
) -> pa.Array:
    """Each row as the number of its cells, and each cell after its length."""
    parts = [pa.scalar(struct.pack("!h", len(columns)), BYTES)]
    for values, column, in_binary in zip(batch.columns, columns, binary, strict=True):
        cells = (_binary if in_binary else text_cells)(values, column.oid).cast(BYTES)
        lengths = pc.binary_length(cells).fill_null(-1).to_numpy()
        parts += [_packed(lengths, ">i4"), cells.fill_null(NOTHING)]
    return pc.binary_join_element_wise(*parts, NOTHING)


def framed(tag: bytes, payloads: pa.Array) -> bytes:
    """A message for each."""
    sizes = 4 + pc.binary_length(payloads).to_numpy().astype(np.int64)
    parts = pa.scalar(tag, BYTES), _packed(sizes, ">i4"), payloads.cast(BYTES)
    data = pc.binary_join_element_wise(*parts, NOTHING).buffers()[2]
    return data[: int(sizes.sum()) + len(sizes)].to_pybytes()  # type: ignore[no-any-return]


def text_cells(values: pa.Array, oid: int) -> pa.Array:
    name = BY_OID[oid].name if oid in BY_OID else "array"
    if name == "bool":
        return pc.if_else(values, "t", "f")
    if name in ("date", "timestamp", "timestamptz"):
        texts = values.cast(pa.string()) if name == "date" else _moments(values)
        return pc.replace_substring_regex(texts, r"^<value out of range: (-?).*", r"\1infinity")
    if name in ("int2", "int4", "int8", "oid", "text", "uuid") or pa.types.is_string(values.type):
        return values.cast(pa.string())
    if name in ("float4", "float8"):
        return _floats(values, 6 if name == "float4" else 15)
    if name == "array" and not pa.types.is_null(values.type):
        members = iter(text_cells(values.flatten(), BY_ARRAY_OID[oid].oid).to_pylist())
        sizes = pc.list_value_length(values).to_pylist()
        texts = [None if n is None else _array_literal(islice(members, n)) for n in sizes]
    else:
        texts = [None if each is None else _one_text(each, oid) for each in _python(values)]
    return pa.array(texts, pa.string())


def _floats(values: pa.Array, digits_n: int) -> pa.Array:
    """Arrow and PostgreSQL turn to exponents at different sizes."""
    texts, size = values.cast(pa.string()), np.abs(values.fill_null(0).to_numpy())
    odd = ~((size == 0) | ((size > 1e-4) & (size < 10 ** min(digits_n, 9))))
    if not odd.any():
        return texts
    mended = [float_text(each, digits_n) for each in texts.filter(odd).to_pylist()]
    return pc.replace_with_mask(texts, odd, pa.array(mended))


def _moments(values: pa.Array) -> pa.Array:
    """A timestamptz is written in the session's zone, which DuckDB gives it."""
    plain = values.cast(pa.timestamp("us"), safe=False)
    is_utc = values.type.tz in (None, "UTC")
    offsets = [] if is_utc else [each and each.utcoffset() for each in values.to_pylist()]
    local = plain if is_utc else pc.add(plain, pa.array(offsets, pa.duration("us")))
    texts = pc.utf8_rtrim(pc.utf8_rtrim(local.cast(pa.string()), "0"), ".")
    if values.type.tz is None:
        return texts
    zones = "+00" if is_utc else pa.array([_offset(each or timedelta()) for each in offsets])
    return pc.binary_join_element_wise(texts, zones, "")


def _offset(offset: timedelta) -> str:
    clock = str(abs(offset)).zfill(8).removesuffix(":00").removesuffix(":00")
    return ("-" if offset < timedelta() else "+") + clock


def _one_text(value: Any, oid: int) -> str:
    if oid == NAMED["json"].oid:
        return as_json(value)
    if oid == NAMED["interval"].oid:
        return spell_interval(value.months, value.days, value.nanoseconds // 1000)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, time) and value.microsecond:
        return value.isoformat().rstrip("0")
    return codecs.encode_value(oid, value)  # type: ignore[no-any-return]


def _binary(values: pa.Array, oid: int) -> pa.Array:
    name = BY_OID[oid].name if oid in BY_OID else "array"
    if name in ("text", "json"):
        return text_cells(values, oid)
    if name in BINARY_NUMBERS:
        cells = _packed(values.fill_null(0).to_numpy(), BINARY_NUMBERS[name])
        return pc.if_else(values.is_valid(), cells, None)
    if name == "array":
        return _binary_arrays(values, BY_ARRAY_OID[oid].oid)
    return pa.array([None if each is None else _one_binary(each, oid) for each in _python(values)])


def _binary_arrays(lists: pa.Array, member_oid: int) -> pa.Array:
    members = iter(_binary(lists.flatten(), member_oid).cast(BYTES).to_pylist())

    def encoded(size: int) -> bytes:
        cells = list(islice(members, size))
        head = struct.pack("!iiI", size > 0, None in cells, member_oid)
        head += struct.pack("!ii", size, 1) * (size > 0)
        return head + b"".join(
            struct.pack("!i", -1 if cell is None else len(cell)) + (cell or b"") for cell in cells
        )

    sizes = pc.list_value_length(lists).to_pylist()
    return pa.array([None if size is None else encoded(size) for size in sizes], BYTES)


def _one_binary(value: Any, oid: int) -> bytes:
    if oid == NAMED["interval"].oid:
        return struct.pack("!qii", value.nanoseconds // 1000, value.days, value.months)
    return codecs.encode_value_binary(oid, value)  # type: ignore[no-any-return]


def _python(values: pa.Array) -> list[Any]:
    return values.to_pylist(maps_as_pydicts="strict")  # type: ignore[no-any-return]


def _packed(numbers: np.ndarray, layout: str) -> pa.Array:
    data = numbers.astype(layout)
    fixed = pa.binary(data.itemsize)
    return pa.Array.from_buffers(fixed, len(data), [None, pa.py_buffer(data.tobytes())]).cast(BYTES)
