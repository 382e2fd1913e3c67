"""Rows of a mart, and ways to sort and choose them."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

Row = dict[str, Any]


def is_sound(row: Row) -> bool:
    return bool(row.get("status", "ok") == "ok")


def sound(rows: Iterable[Row]) -> list[Row]:
    return list(filter(is_sound, rows))


def having(rows: Iterable[Row], column: str) -> list[Row]:
    return [row for row in rows if row[column] is not None]


def grouped(rows: Iterable[Row], columns: str) -> list[list[Row]]:
    groups: dict[tuple[object, ...], list[Row]] = {}
    names = columns.split()
    for row in rows:
        groups.setdefault(tuple(row[name] for name in names), []).append(row)
    return list(groups.values())


def key_of(row: Row, columns: str) -> Row:
    return {column: row[column] for column in columns.split()}


def part_of(row: Row, prefix: str) -> Row:
    """A row in which the columns with a prefix, such as `recent_status`, replace the plain ones."""
    part = {name.removeprefix(prefix): row[name] for name in row if name.startswith(prefix)}
    return row | part


def total(rows: Iterable[Row], column: str) -> float:
    return sum(row[column] or 0 for row in rows)


def commonest(rows: Sequence[Row], column: str) -> Row:
    """A row with the value that most rows have."""
    return largest(rows, column)[0]


def natural(value: object) -> tuple[object, ...]:
    """A key that sorts NULL first, and numbers inside text by their size."""
    if isinstance(value, str):
        parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", value.casefold())
        return (1, [float(part) if n % 2 else part for n, part in enumerate(parts)], value)
    return (0,) if value is None else (1, value)


def largest(rows: Iterable[Row], columns: str) -> list[Row]:
    """The largest group; the first of equal ones."""
    return max(grouped(rows, columns), key=len, default=[])
