"""raw.duckdb, which holds the loaded rows: the only state that cannot be rebuilt."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from fishhouse.errors import FishhouseError
from fishhouse.project.inputs import input_tables
from fishhouse.text.sql import identifier, literal
from fishhouse.workspace import Workspace
from fishhouse.workspace.connection import in_memory, is_file_fault, write_quickly

FORMAT_VERSION = 1
"""Raise it, with a migration, for any change other than a new input table or column."""
LOST = "lost"
"""The state of a file that the warehouse was built from, whose rows went with raw.duckdb."""


@contextmanager
def open_raw(workspace: Workspace) -> Iterator[duckdb.DuckDBPyConnection]:
    """The input tables, up to date and inside one transaction: all of it happens, or none."""
    if "?" in str(workspace.raw):  # DuckDB takes it for a URL's query, and mislays its log
        raise FishhouseError(
            f'DuckDB cannot write in {workspace.root}, because of the "?" in that path. '
            "Choose a folder without one."
        )
    try:
        with in_memory() as connection:
            write_quickly(connection)
            connection.execute(
                f"attach {literal(workspace.raw)} as raw (storage_version 'v1.0.0'); use raw; begin"
            )
            is_new = _check_format(connection, workspace)
            create_tables(connection)
            if is_new and workspace.warehouse.exists():
                _list_lost_files(connection, workspace)
            yield connection
            connection.commit()
    except duckdb.Error as error:
        if not is_file_fault(error):
            raise
        raise FishhouseError(
            f"{workspace.raw} cannot be used: {error}\nNothing was changed. Close any program "
            "that has it open, and check that the disk has room. If the file is damaged, put its "
            "backup in its place; or move it away, and load the files again."
        ) from None


def create_tables(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the tables and columns that the current database lacks."""
    wanted = {
        name: {column.name: column.type for column in table.columns.values()}
        | {"source_file": "varchar", "source_line": "bigint"}
        for name, table in input_tables().items()
    }
    wanted["source_files"] = {
        "source_file": "varchar",
        "input_table": "varchar",
        "sha256": "varchar",
        "rows_n": "bigint",
        "loaded_at": "timestamp",
        "file": "varchar",
        "mapping_sha256": "varchar",
        "is_configured": "boolean",
        "set_aside_n": "bigint",
        "mapping": "varchar",
        "state": "varchar",
        "is_query": "boolean",
    }
    wanted["row_keys"] = {
        "source_file": "varchar",
        "input_table": "varchar",
        "source_line": "bigint",
        "row_key": "varchar",
    }
    wanted["former_files"] = {"file": "varchar"}
    wanted["set_aside_rows"] = wanted["load_doubts"] = {
        "source_file": "varchar",
        "input_table": "varchar",
        "source_line": "bigint",
        "problem": "varchar",
        "cells": "varchar",
    }
    present = _columns(connection)
    for table, columns in wanted.items():
        missing = [
            f"{identifier(name)} {kind}"
            for name, kind in columns.items()
            if name not in present.get(table, ())
        ]
        if table not in present:
            connection.execute(f"create table {table} ({', '.join(missing)})")
        else:
            for column in missing:
                connection.execute(f"alter table {table} add column {column}")


def _columns(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    return dict(
        connection.execute(
            "select table_name, list(column_name) from duckdb_columns() "
            "where database_name = current_database() and not internal group by all"
        ).fetchall()
    )


def _list_lost_files(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """Until each is loaded again or given up, no build replaces the warehouse that has its rows."""
    try:
        with in_memory() as reader:
            reader.execute(f"attach {literal(workspace.warehouse)} as built (read_only)")
            lost = reader.execute("select source_file, input_table from built.build_info.sources")
            places = lost.fetchall()
    except duckdb.Error:
        raise FishhouseError(
            f"{workspace.raw} is missing, and {workspace.warehouse.name} does not say what it "
            "held. Nothing was changed. Put it back; or move the warehouse away, to start anew."
        ) from None
    for name, table in places:
        file = name if (workspace.root / name).is_file() else name.partition("#")[0]
        connection.execute(
            "insert into source_files (source_file, input_table, file, sha256, rows_n, loaded_at, "
            "is_configured, state) values (?, ?, ?, '', 0, make_timestamp(0), false, ?)",
            [name, table, file, LOST],
        )


def _check_format(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> bool:
    """Returns whether the file is new."""
    tables = _columns(connection)
    if not tables:
        connection.execute(f"create table fishhouse_format as select {FORMAT_VERSION} as version")
    elif "fishhouse_format" not in tables:
        raise FishhouseError(f"{workspace.raw} was not made by fishhouse. Move it away.")
    [(version,)] = connection.execute("select max(version) from fishhouse_format").fetchall()
    if version != FORMAT_VERSION:
        raise FishhouseError(
            f"{workspace.raw} has format {version}, and this fishhouse reads format "
            f"{FORMAT_VERSION}. Nothing was changed. Upgrade fishhouse."
        )
    return not tables
