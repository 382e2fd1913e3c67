"""Gives dbt's connection the SQL functions, the input tables and the settings."""

import os

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from fishhouse.config import parse_config, read_config
from fishhouse.connection import memory_limit_mb
from fishhouse.raw import create_tables, open_raw
from fishhouse.setting_rules import setting_rules
from fishhouse.sql_text import identifier, literal
from fishhouse.studies import study_config
from fishhouse.workspace import Workspace
from fishhouse_udfs.registration import create_macros, register_udfs


class Plugin(BasePlugin):  # type: ignore[misc]
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        register_udfs(conn)
        if megabytes := memory_limit_mb():
            conn.execute(f"set memory_limit = '{megabytes}MiB'")
        if folder := os.environ.get("FISHHOUSE_WORKSPACE"):
            workspace = Workspace.open(folder)
            config = read_config(workspace.config)
            with open_raw(workspace):
                pass  # opening it checks its format and adds any new tables
            conn.execute(f"attach {literal(workspace.raw)} as raw (read_only)")
        else:
            config = parse_config(study_config())
            with conn.cursor() as cursor:
                cursor.execute("attach ':memory:' as raw; use raw")
                create_tables(cursor)
        with conn.cursor() as cursor:
            cursor.execute("attach ':memory:' as workspace; use workspace")
            cursor.from_arrow(setting_rules(config.settings)).create("setting_rules")
            cursor.execute("create table source_files as from raw.source_files")
            create_macros(cursor, temporary=False)
        [(database,)] = conn.execute("select current_database()").fetchall()
        self._search_path = f"{identifier(database)}.main,workspace.main"

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        # dbt takes a new cursor for every model and test, so the macros are made once and shared.
        cursor.execute(f"set search_path = {literal(self._search_path)}")
