"""The pg_catalog and information_schema that clients browse, made from the warehouse's own."""

import zlib
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from fishhouse.serve.types import NAMED, TYPES, oid_of

SCHEMA = "postgres"
"""Holds both catalogs, since DuckDB has schemas of their names."""


def create_catalog(connection: DuckDBPyConnection) -> list[str]:
    """Returns the warehouse's schemas."""
    connection.execute(f"create schema {SCHEMA}")
    relations = connection.execute("""
        select schema_name, table_name, 'r', comment, estimated_size from duckdb_tables()
        where database_name = 'warehouse'
        union all
        select schema_name, view_name, 'v', comment, -1 from duckdb_views()
        where database_name = 'warehouse' and not internal
        order by all
    """).fetchall()
    columns = connection.execute("""
        select schema_name, table_name, column_name, column_index, data_type, comment
        from duckdb_columns() where database_name = 'warehouse' and not internal order by all
    """).fetchall()
    schemas = sorted({"main", *(row[0] for row in relations)})
    oids = _oids([*((name,) for name in schemas), *(row[:2] for row in relations)])
    types = {
        kind: oid_of(connection.sqltype(kind)) or NAMED["text"].oid
        for kind in {row[4] for row in columns}
    }

    def create(name: str, fields: str, rows: list[tuple[Any, ...]]) -> None:
        table = pa.table({key: [row[at] for row in rows] for at, key in enumerate(fields.split())})
        connection.from_arrow(table).create(f"{SCHEMA}.{name}")

    create("schemas", "oid name", [(oids[name,], name) for name in schemas])
    create(
        "relations",
        "oid schema_oid schema name kind description rows_n",
        [(oids[row[:2]], oids[row[:1]], *row) for row in relations],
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
    for script in ("pg_catalog.sql", "pg_functions.sql", "information_schema.sql"):
        connection.execute(Path(__file__).with_name(script).read_text(encoding="utf-8"))
    return schemas


def _oids(names: list[tuple[str, ...]]) -> dict[tuple[str, ...], int]:
    """From the names, since clients keep an OID while builds come and go."""
    taken: dict[int, tuple[str, ...]] = {}
    for name in names:
        oid = 20_000 + zlib.crc32(repr(name).encode()) % 2_000_000_000
        while oid in taken:
            oid += 1
        taken[oid] = name
    return {name: oid for oid, name in taken.items()}
