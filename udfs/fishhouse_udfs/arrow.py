"""The only code between DuckDB's Arrow batches and the estimators' numpy arrays."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from threading import Lock
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse_udfs.arrays import Array, Bools, Ints
from fishhouse_udfs.declaration import (
    Argument,
    ArgumentError,
    Choice,
    Field,
    Function,
    Label,
    Option,
)
from fishhouse_udfs.numerics.groups import Groups, distinct
from fishhouse_udfs.result import Cells, Column, Result, Texts

ARROW_TYPES = {
    "double": pa.float64(),
    "bigint": pa.int64(),
    "boolean": pa.bool_(),
    "varchar": pa.string(),
}
ROWS = "_rows"
ONE_AT_A_TIME = Lock()
"""A formula's steps are so short that two threads would spend their time handing over the GIL."""


def evaluate(function: Function, batch: pa.ChunkedArray) -> pa.Array:
    """Run a function on a batch of calls, once for each combination of choices in it."""
    with ONE_AT_A_TIME if function.is_formula else nullcontext():
        return _evaluate_by_choice(function, batch.combine_chunks())


def _evaluate_by_choice(function: Function, calls: pa.StructArray) -> pa.Array:
    choices = [
        _choice_codes(function, each, calls.field(each.name))
        for each in function.arguments
        if isinstance(each, Choice)
    ]
    if not (varied := [codes for codes in choices if codes is not None]):
        return _evaluate_alike(function, calls)
    variant, examples = distinct(*varied)
    parts = [np.flatnonzero(variant == each) for each in range(len(examples))]
    results = pa.concat_arrays([_evaluate_alike(function, calls.take(part)) for part in parts])
    return results.take(np.argsort(np.concatenate(parts)))


def _evaluate_alike(function: Function, calls: pa.StructArray) -> pa.Array:
    columns = _members(calls)
    leading = []
    if function.aggregate:
        leading.append(Groups(_owners(columns[ROWS]), len(calls)))
        columns |= _members(columns[ROWS].flatten())
    arguments = [_argument(function, each, columns[each.name]) for each in function.arguments]
    # Bad groups travel through the arithmetic as NaN and leave as NULL with a status.
    with np.errstate(all="ignore"):
        result = function.estimator(*leading, *arguments)
    if not isinstance(result, Result):
        return _masked(result, ~np.isfinite(result))
    undeclared = set(result.status.values) - {"ok", *function.statuses}
    if undeclared:
        raise AssertionError(f"{function.name} does not declare the statuses {undeclared}")
    values = result.estimates | result.facts | {"status": result.status, "note": result.note}
    blank = dict.fromkeys(result.estimates, result.refused)
    return _struct(function.result_fields, values, result.size, blank)


def _members(structs: pa.StructArray) -> dict[str, pa.Array]:
    return dict(zip(structs.type.names, structs.flatten(), strict=True))


def _choice_codes(function: Function, choice: Choice, values: pa.Array) -> Ints | None:
    """None if all the calls make the same choice."""
    if values[0].as_py() in choice.choices and values[1:].equals(values[:-1]):
        return None
    codes = pc.index_in(values, value_set=pa.array(choice.choices))
    if codes.null_count:
        wrong = values.filter(codes.is_null())[0].as_py()
        raise ArgumentError(
            f"{function.name}: {choice.name} is {'NULL' if wrong is None else repr(wrong)}. "
            f"Choose one of: {', '.join(choice.choices)}."
        )
    return np.asarray(codes, dtype=np.intp)


def _argument(function: Function, argument: Argument, values: pa.Array) -> Any:
    if isinstance(argument, Choice):
        return values[0].as_py()
    if isinstance(argument, Label):
        if values.null_count == len(values):
            return np.full(len(values), -1, dtype=np.intp)
        labels = values.drop_null().unique().sort()
        return np.asarray(pc.index_in(values, value_set=labels).fill_null(-1), dtype=np.intp)
    numbers = _numpy(values)
    if isinstance(argument, Option):
        _check_option(function, argument, numbers)
    return numbers


def _owners(lists: pa.ListArray) -> Ints:
    return np.repeat(np.arange(len(lists)), pc.list_value_length(lists).fill_null(0).to_numpy())


def _numpy(values: pa.Array) -> Any:
    if pa.types.is_struct(values.type):
        return {name: _numpy(member) for name, member in _members(values).items()}
    if pa.types.is_list(values.type):
        items = _numpy(values.flatten())
        return Cells(_owners(values), items if isinstance(items, dict) else {"value": items})
    if pa.types.is_integer(values.type) or pa.types.is_boolean(values.type):
        values = values.cast(pa.float64(), safe=False)
    return np.asarray(values.to_numpy(zero_copy_only=False))


def _check_option(function: Function, option: Option, values: Array) -> None:
    valid = (values >= option.low) & (values <= option.high)
    if option.whole:
        valid &= values == np.floor(values)
    if option.default is None:
        valid |= np.isnan(values)
    if not valid.all():
        wrong = values[~valid][0]
        raise ArgumentError(
            f"{function.name}: {option.name} is {'NULL' if np.isnan(wrong) else f'{wrong:g}'}. "
            f"Give a {'whole ' if option.whole else ''}number "
            f"from {option.low:g} to {option.high:g}."
        )


def _struct(
    fields: Sequence[Field], values: Mapping[str, Column], size: int, blank: dict[str, Bools]
) -> pa.StructArray:
    arrays = [_column(each, values[each.name], size, blank.get(each.name)) for each in fields]
    return pa.StructArray.from_arrays(arrays, names=[each.name for each in fields])


def _column(field: Field, values: Column, size: int, blank: Bools | None) -> pa.Array:
    if blank is None:
        blank = np.zeros(size, dtype=bool)
    if isinstance(values, Cells):
        offsets = np.searchsorted(values.owner, np.arange(size + 1)).astype(np.int32)
        items = _struct(field.items, values.columns, len(values.owner), {})
        return pa.ListArray.from_arrays(offsets, items, mask=pa.array(blank))
    if isinstance(values, str):
        values = Texts(np.zeros(size, dtype=np.intp), [values])
    if isinstance(values, Texts):
        return pa.array(values.values, pa.string()).take(_masked(values.codes, blank))
    if values.dtype.kind == "f":
        blank = blank | ~np.isfinite(values)
    column, wanted = _masked(values, blank), ARROW_TYPES[field.type]
    return column if column.type == wanted else column.cast(wanted)


def _masked(values: Array, blank: Bools) -> pa.Array:
    """As `pa.array` with a mask, which would read that one value at a time."""
    if values.dtype.kind not in "if":
        return pa.array(values, mask=blank)
    parts = np.packbits(~blank, bitorder="little"), np.ascontiguousarray(values)
    kind = pa.from_numpy_dtype(values.dtype)
    return pa.Array.from_buffers(kind, len(values), [pa.py_buffer(each) for each in parts])
