"""Gives dbt's connection the SQL functions, the input tables and the settings."""

import os
from functools import cache

import pyarrow as pa
from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from fishhouse.building.resources import limit_memory
from fishhouse.config import parse_config, read_config
from fishhouse.config.findings import Findings, Vouch
from fishhouse.project import ONE_CORE, POOL, RAW, THRIFTY, WORKSPACE
from fishhouse.project.studies import insert_studies, study_config
from fishhouse.settings import AllSettings
from fishhouse.settings.rules import setting_rules, waterbody_setting_rules
from fishhouse.text.sql import identifier, literal
from fishhouse.workspace import Workspace
from fishhouse.workspace.connection import write_quickly
from fishhouse.workspace.raw import create_tables, open_raw
from fishhouse_udfs.arrow import evaluate
from fishhouse_udfs.pool import Pool
from fishhouse_udfs.registration import create_macros, register_udfs
from fishhouse_udfs.statuses import STANDING, STATUSES, TOLERABLE_SHARE

POOL_FROM_ROWS, MOST_PROCESSES = 100_000, 16
"""A process takes a second to start, and 200 MB."""


class Plugin(BasePlugin):  # type: ignore[misc]
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        if ONE_CORE in os.environ:
            conn.execute("set threads = 1")
        with conn.cursor() as cursor:
            cursor.execute(f"attach ':memory:' as {WORKSPACE}")
            if folder := os.environ.get("FISHHOUSE_WORKSPACE"):
                _attach_workspace(cursor, Workspace.open(folder))
            else:
                _attach_studies(cursor)
            cursor.execute(f"use {WORKSPACE}.main")
            cursor.execute(f"create table source_files as from {RAW}.source_files")
            _declare_statuses(cursor)
        _set_up_computing(conn)
        [(database,)] = conn.execute("select current_database()").fetchall()
        self._search_path = f"{identifier(database)}.main,{WORKSPACE}.main"

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        # dbt takes a new cursor for every model and test, so the macros are made once and shared.
        cursor.execute(f"set search_path = {literal(self._search_path)}")


def _attach_workspace(cursor: DuckDBPyConnection, workspace: Workspace) -> None:
    config = read_config(workspace.config)
    with open_raw(workspace):
        pass  # opening it checks its format and adds any new tables
    cursor.execute(f"attach {literal(workspace.raw)} as {RAW} (read_only); use {WORKSPACE}")
    _create_rules(cursor, config.settings)
    _create_vouches(cursor, config.findings)


def _attach_studies(cursor: DuckDBPyConnection) -> None:
    """Empty inputs and default settings, and beside them the studies'. The models choose."""
    cursor.execute(f"attach ':memory:' as {RAW}; use {RAW}")
    create_tables(cursor)
    cursor.execute(f"create schema studies; use {RAW}.studies")
    for (table,) in cursor.execute(f"show tables from {RAW}.main").fetchall():
        cursor.execute(f"create table studies.{table} as from main.{table}")
    insert_studies(cursor)
    cursor.execute(f"use {WORKSPACE}")
    _create_rules(cursor, AllSettings())
    _create_vouches(cursor, Findings())
    cursor.execute(f"create schema studies; use {WORKSPACE}.studies")
    _create_rules(cursor, parse_config(study_config()).settings)


def _create_rules(cursor: DuckDBPyConnection, settings: AllSettings) -> None:
    cursor.from_arrow(setting_rules(settings)).create("setting_rules")
    cursor.from_arrow(waterbody_setting_rules(settings)).create("waterbody_setting_rules")


def _create_vouches(cursor: DuckDBPyConnection, findings: Findings) -> None:
    schema = pa.schema(dict.fromkeys(Vouch.model_fields, pa.string()) | {"line": pa.int64()})
    rows = [each.model_dump() for each in findings.vouched]
    cursor.from_arrow(pa.Table.from_pylist(rows, schema)).create("vouches")


def _declare_statuses(cursor: DuckDBPyConnection) -> None:
    rows = [
        {"status": status, "meaning": meaning, "estimate_stands": status in STANDING}
        for status, meaning in STATUSES.items()
    ]
    cursor.from_arrow(pa.Table.from_pylist(rows)).create("statuses")
    cursor.execute(f"create macro tolerable_share() as {TOLERABLE_SHARE}")
    cursor.execute(f"create macro with_tolerance(note) as format(note, '{TOLERABLE_SHARE:.0%}')")


def _set_up_computing(conn: DuckDBPyConnection) -> None:
    """Plain dbt may run inside another program, so it starts no processes and takes all memory."""
    [(rows_n, threads_n)] = conn.execute(
        f"select coalesce(sum(rows_n), 0), current_setting('threads') from {RAW}.source_files"
    ).fetchall()
    limit_memory(conn, rows_n if THRIFTY in os.environ else None)
    write_quickly(conn)
    has_pool = POOL in os.environ and rows_n >= POOL_FROM_ROWS and threads_n > 1
    register_udfs(conn, _pool(min(threads_n, MOST_PROCESSES)) if has_pool else evaluate)
    with conn.cursor() as cursor:
        cursor.execute(f"use {WORKSPACE}")
        create_macros(cursor, temporary=False)


@cache
def _pool(processes_n: int) -> Pool:
    """One for all the steps of a build."""
    return Pool(processes_n)
