"""The pg_catalog and information_schema that clients browse, made from the warehouse's own."""

import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from fishhouse.serve.catalog.keys import Key
from fishhouse.serve.types import NAMED, TYPES, oid_of
from fishhouse_udfs.catalog import functions
from fishhouse_udfs.registration import parameter

SCHEMA = "postgres"
"""Holds both catalogs, since DuckDB has schemas of their names."""
UNLISTED = ("intermediate", "staging", "studies")
"""The steps towards the marts. They can be queried, and looked up by name."""
SCRIPTS = ("pg_catalog.sql", "pg_functions.sql", "keys.sql", "information_schema.sql")


def create_catalog(connection: DuckDBPyConnection) -> list[str]:
    """Returns the warehouse's schemas. The keys are left for `add_keys`."""
    connection.execute(f"create schema {SCHEMA}")
    relations = connection.execute("""
        select schema_name, table_name, 'r', comment, estimated_size from duckdb_tables()
        where database_name = 'warehouse'
        union all
        -- A mart that is a view passes for a table, since clients expect only those to have keys.
        select schema_name, view_name, if(schema_name = 'main', 'r', 'v'), comment, -1
        from duckdb_views()
        where database_name = 'warehouse' and not internal
        order by all
    """).fetchall()
    columns = connection.execute("""
        select schema_name, table_name, column_name, column_index, data_type, comment
        from duckdb_columns() where database_name = 'warehouse' and not internal order by all
    """).fetchall()
    schemas = sorted({"main", *(row[0] for row in relations)})
    oids = _oids([*((name,) for name in schemas), *(row[:2] for row in relations)])
    types = {kind: _type_oid(connection, kind) for kind in {row[4] for row in columns}}

    def create(name: str, fields: str, rows: Sequence[tuple[Any, ...]]) -> None:
        connection.from_arrow(_table(fields, rows)).create(f"{SCHEMA}.{name}")

    create("schemas", "oid name", [(oids[name,], name) for name in schemas])
    create(
        "all_relations",
        "oid schema_oid schema name kind description rows_n is_listed",
        [(oids[row[:2]], oids[row[:1]], *row, row[0] not in UNLISTED) for row in relations],
    )
    create(
        "attributes",
        "relation_oid name position type_oid description",
        [(oids[row[:2]], row[2], row[3], types[row[4]], row[5]) for row in columns],
    )
    create(
        "types",
        "name oid array_oid sql_name size category",
        [(t.name, t.oid, t.array_oid, t.sql_name, t.size, t.category) for t in TYPES],
    )
    create(
        "arguments",
        "function_oid function is_aggregate returns summary position name type_oid default_sql",
        list(_arguments(connection)),
    )
    for script in SCRIPTS:
        connection.execute(Path(__file__).with_name(script).read_text(encoding="utf-8"))
    return schemas


def add_keys(cursor: DuckDBPyConnection, keys: Sequence[Key]) -> None:
    oids = _oids([(part, str(key)) for key in keys for part in ("constraint", "index")])
    rows = [
        (oids["constraint", str(key)], oids["index", str(key)], _key_name(key), *vars(key).values())
        for key in keys
    ]
    if rows:
        table = _table("oid index_oid name mart kind columns dimension", rows)
        cursor.from_arrow(table).insert_into(f"memory.{SCHEMA}.declared_keys")


def _key_name(key: Key) -> str:
    return f"{key.mart}_{key.dimension}_fkey" if key.dimension else f"{key.mart}_{key.kind}key"


def _arguments(connection: DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    oids = _oids([("function", name) for name in functions()])
    for name, function in functions().items():
        returns = NAMED["json" if function.fields else "float8"].oid
        for position, each in enumerate(function.arguments, 1):
            default = parameter(each).partition(" := ")[2] or None
            yield (
                *(oids["function", name], name, function.aggregate, returns, function.summary),
                *(position, each.name, _type_oid(connection, each.sql_type), default),
            )


def _type_oid(connection: DuckDBPyConnection, kind: str) -> int:
    return oid_of(connection.sqltype(kind)) or NAMED["text"].oid


def _table(fields: str, rows: Sequence[tuple[Any, ...]]) -> pa.Table:
    return pa.table({key: [row[at] for row in rows] for at, key in enumerate(fields.split())})


def _oids(names: list[tuple[str, ...]]) -> dict[tuple[str, ...], int]:
    """From the names, since clients keep an OID while builds come and go."""
    taken: dict[int, tuple[str, ...]] = {}
    for name in names:
        oid = 20_000 + zlib.crc32(repr(name).encode()) % 2_000_000_000
        while oid in taken:
            oid += 1
        taken[oid] = name
    return {name: oid for oid, name in taken.items()}
