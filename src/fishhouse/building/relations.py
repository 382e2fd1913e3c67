"""Copies and drops the graph's tables and views, among databases that are attached."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse.building.graph import Node
from fishhouse.building.resources import limit_memory
from fishhouse.text.sql import identifier, literal
from fishhouse.workspace.connection import in_memory, write_quickly


@contextmanager
def opened(written: Mapping[str, Path], **read: Path) -> Iterator[DuckDBPyConnection]:
    """Files by the names that they are attached under. What is written is one transaction."""
    with in_memory() as connection:
        limit_memory(connection, rows_n=0)
        write_quickly(connection)
        for name, file in read.items():
            connection.execute(f"attach {literal(file)} as {name} (read_only)")
        for name, file in written.items():
            connection.execute(f"attach {literal(file)} as {name} (storage_version 'v1.0.0')")
        connection.execute("begin")
        yield connection
        connection.execute("commit")
        for name in written:
            connection.execute(f"checkpoint {name}")


def columns_in(connection: DuckDBPyConnection, database: str) -> dict[str, list[str]]:
    """The columns of each table and view, by `Node.relation`."""
    rows = connection.execute(
        "select schema_name, table_name, list(column_name order by column_index) "
        "from duckdb_columns() where database_name = ? and not internal group by all",
        [database],
    ).fetchall()
    return {_relation(schema, name): columns for schema, name, columns in rows}


def copy(
    connection: DuckDBPyConnection, source: str, target: str, rows: Mapping[Node, str]
) -> None:
    """Make these relations anew, with the rows that meet each one's condition."""
    views = connection.execute(
        "select schema_name, view_name, sql from duckdb_views() where database_name = ?", [source]
    ).fetchall()
    definitions = {_relation(schema, name): sql for schema, name, sql in views}
    statements = [f"use {target}"]
    for schema in {node.schema for node in rows}:
        statements.append(f"create schema if not exists {target}.{identifier(schema)}")
    for node, condition in rows.items():
        statements.append(
            definitions[node.relation].rstrip("; \n")
            if node.is_view
            else f"create or replace table {target}.{node.relation} as "
            f"from {source}.{node.relation} where {condition}"
        )
    connection.execute(";\n".join(statements))


def copy_descriptions(
    connection: DuckDBPyConnection, source: str, target: str, nodes: Iterable[Node]
) -> None:
    wanted = {node.relation for node in nodes}
    described = connection.execute(
        """
        select * exclude (database_name) from (
            select database_name, 'table', schema_name, table_name, null, comment
            from duckdb_tables()
            union all
            select database_name, 'view', schema_name, view_name, null, comment from duckdb_views()
            union all
            select database_name, 'column', schema_name, table_name, column_name, comment
            from duckdb_columns()
        )
        where database_name = ? and comment is not null
        """,
        [source],
    ).fetchall()
    statements = [
        f"comment on {kind} {target}.{_relation(schema, name)}"
        f"{'.' + identifier(column) if column else ''} is {literal(text)}"
        for kind, schema, name, column, text in described
        if _relation(schema, name) in wanted
    ]
    connection.execute(";\n".join(statements))


def drop_others(connection: DuckDBPyConnection, database: str, nodes: Iterable[Node]) -> None:
    """Leave nothing in the database but the relations of these nodes."""
    kept = {node.relation: node.schema for node in nodes if not node.is_test}
    present = connection.execute(
        "select table_schema, table_name, if(table_type = 'VIEW', 'view', 'table') "
        "from information_schema.tables where table_catalog = ?",
        [database],
    ).fetchall()
    for schema, name, kind in present:
        if _relation(schema, name) not in kept:
            connection.execute(f"drop {kind} {database}.{_relation(schema, name)}")
    for schema in {schema for schema, _, _ in present} - set(kept.values()):
        connection.execute(f"drop schema {database}.{identifier(schema)} cascade")


def _relation(schema: str, name: str) -> str:
    return f"{identifier(schema)}.{identifier(name)}"
