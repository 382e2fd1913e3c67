"""The marts' keys, as their YAML declares them and as far as a build's rows bear them out.

A tool joins on a key unasked, so one that did not hold would lose or repeat rows.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb
import yaml

from fishhouse.project import DBT_PROJECT
from fishhouse.text.sql import identifier

DIMENSIONS = "3_records"
"""A mart of this folder is referred to by every other that has the columns of its key."""

Declared = dict[str, Sequence[str]]


@dataclass(frozen=True)
class Key:
    mart: str
    kind: str
    """As in pg_constraint: p, f, or u for a key with NULL in it, which no primary key may have."""
    columns: Sequence[str]
    dimension: str | None = None


def find_keys(cursor: duckdb.DuckDBPyConnection, own_models: Path) -> list[Key]:
    marts: dict[str, dict[str, str]] = {}
    for mart, column, kind in cursor.execute("""
        select table_name, column_name, data_type from duckdb_columns()
        where database_name = 'warehouse' and schema_name = 'main' order by all
    """).fetchall():
        marts.setdefault(mart, {})[column] = kind
    keys: dict[str, Key] = {}
    for mart, columns in (_ours() | _declared(own_models)).items():
        if set(columns) <= marts.get(mart, {}).keys():
            keys |= {key.mart: key for key in _unique(cursor, mart, columns)}
    found = list(keys.values())
    for dimension in filter(None, map(keys.get, _ours(DIMENSIONS))):
        wanted = {name: marts[dimension.mart][name] for name in dimension.columns}
        for mart, types in marts.items():
            if mart != dimension.mart and wanted.items() <= types.items():
                found += _referring(cursor, mart, dimension)
    return found


def _unique(cursor: duckdb.DuckDBPyConnection, mart: str, columns: Sequence[str]) -> Iterator[Key]:
    names = ", ".join(map(identifier, columns))
    nulls = " or ".join(f"{identifier(name)} is null" for name in columns)
    sql = f"select count(*) = count(distinct hash({names})), bool_or({nulls}) from {_table(mart)}"
    for is_unique, has_nulls in _rows(cursor, sql):
        if is_unique:
            yield Key(mart, "u" if has_nulls else "p", columns)


def _referring(cursor: duckdb.DuckDBPyConnection, mart: str, dimension: Key) -> Iterator[Key]:
    names = list(map(identifier, dimension.columns))
    sql = f"""
        select count(*) from {_table(mart)}
        anti join {_table(dimension.mart)} using ({", ".join(names)})
        where {" and ".join(f"{name} is not null" for name in names)}
    """
    if _rows(cursor, sql) == [(0,)]:
        yield Key(mart, "f", dimension.columns, dimension.mart)


def _rows(cursor: duckdb.DuckDBPyConnection, sql: str) -> list[tuple[object, ...]]:
    """There are none where a mart cannot be read here, as with a user's view of a file."""
    try:
        return cursor.execute(sql).fetchall()
    except duckdb.InterruptException:
        raise
    except duckdb.Error:
        return []


def _table(mart: str) -> str:
    return f"warehouse.main.{identifier(mart)}"


@cache
def _ours(folder: str = "") -> Declared:
    return _declared(DBT_PROJECT / "models" / folder)


def _declared(folder: Path) -> Declared:
    keys: Declared = {}
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    for file in sorted([*folder.rglob("*.yml"), *folder.rglob("*.yaml")]):
        # A user's file may be in the middle of an edit. The next build says what is wrong with it.
        with suppress(OSError, ValueError, yaml.YAMLError, AttributeError, KeyError, TypeError):
            for model in yaml.load(file.read_text(encoding="utf-8"), loader).get("models", ()):
                constraints = [*model.get("constraints", ())] + [
                    each | {"columns": [column["name"]]}
                    for column in model.get("columns", ())
                    for each in column.get("constraints", ())
                ]
                for each in constraints:
                    if each["type"] == "primary_key" and each["columns"]:
                        keys[model["name"]] = [str(name) for name in each["columns"]]
    return keys
