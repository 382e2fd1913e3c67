"""The published warehouse, opened so that a client can only read it."""

import json
import logging
import threading
import time
import weakref
from collections.abc import Callable, Hashable, Iterator
from math import inf
from typing import Any, TypeVar

import duckdb

from fishhouse.errors import FishhouseError
from fishhouse.serve.catalog import add_keys, create_catalog
from fishhouse.serve.catalog.keys import find_keys
from fishhouse.serve.dialect.functions import create_functions
from fishhouse.serve.errors import SYNTAX, SqlError, read_only
from fishhouse.serve.estimators import Estimators
from fishhouse.serve.limits import Limits
from fishhouse.serve.private_copy import attach_copy, release
from fishhouse.workspace import Workspace
from fishhouse.workspace.connection import in_memory
from fishhouse_udfs.registration import create_macros, register_udfs_by_caller

log = logging.getLogger(__name__)

# Other table functions read files, run SQL from text, or change the state of the instance.
TABLE_FUNCTIONS = {"generate_series", "json_each", "json_tree", "range", "repeat", "unnest"}
REFUSED_FUNCTIONS = {"json_serialize_plan", "nextval", "setval", "write_log"}
RETRY_S = 10
REMEMBERED = 5000
Known = TypeVar("Known")


class Snapshot:
    """One build. It closes when the last query on it lets go."""

    def __init__(self, workspace: Workspace, limits: Limits, estimators: Estimators) -> None:
        self.estimators = estimators
        self._remembered: dict[Hashable, Any] = {}
        """What has been worked out from its tables' columns."""
        self._own_models = workspace.root / "models"
        self._has_keys = False
        self._keys_lock = threading.Lock()
        self._connection = in_memory()
        register_udfs_by_caller(self._connection, estimators, "getvariable('caller')")
        create_macros(self._connection, temporary=False)
        create_functions(self._connection)
        folder = attach_copy(self._connection, workspace.warehouse)
        weakref.finalize(self, release, self._connection, folder)
        self.schemas = create_catalog(self._connection)
        self._connection.execute(f"""
            set global TimeZone = 'UTC';
            set memory_limit = '{limits.memory_mb}MiB';
            set temp_directory = '';
            set global python_enable_replacements = false;
            set autoload_known_extensions = false;
            set enable_external_access = false;
            set allowed_configs = ['TimeZone'];
            set lock_configuration = true;
        """)
        self._lock = threading.Lock()

    def cursor(self) -> duckdb.DuckDBPyConnection:
        with self._lock:
            return self._connection.cursor()

    def remember(self, key: Hashable, work: Callable[[], Known]) -> Known:
        try:
            return self._remembered[key]  # type: ignore[no-any-return]
        except KeyError:
            if len(self._remembered) > REMEMBERED:
                self._remembered.clear()
            self._remembered[key] = known = work()
            return known

    def show_keys(self, cursor: duckdb.DuckDBPyConnection) -> None:
        """They are checked against the rows, and so not before a client asks."""
        with self._keys_lock:
            if not self._has_keys:
                add_keys(cursor, find_keys(cursor, self._own_models))
                self._has_keys = True


class Warehouse:
    """Gives each new query the latest build."""

    def __init__(self, workspace: Workspace, limits: Limits) -> None:
        self.limits = limits
        self._workspace = workspace
        self._lock = threading.Lock()
        self._seen = self._identity()
        self._retry_at = inf
        self._estimators = Estimators(limits.memory_mb)
        self._snapshot = Snapshot(workspace, limits, self._estimators)

    def latest(self) -> Snapshot:
        with self._lock:
            identity = self._identity()
            if identity != self._seen or time.monotonic() > self._retry_at:
                try:
                    self._snapshot = Snapshot(self._workspace, self.limits, self._estimators)
                    self._retry_at = inf
                    log.info("Now serving a new build.")
                except (FishhouseError, duckdb.Error, OSError) as error:
                    self._retry_at = time.monotonic() + RETRY_S  # a full disk or a lock may pass
                    log.warning("Still serving the last build. %s", error)
                self._seen = identity
            return self._snapshot

    def _identity(self) -> tuple[int, int] | None:
        try:
            status = self._workspace.warehouse.stat()
        except FileNotFoundError:
            return None
        return status.st_ino, status.st_mtime_ns


def check_read_only(cursor: duckdb.DuckDBPyConnection, sql: str) -> None:
    """Judges the final SQL by DuckDB's own parser: a locked instance still lets DETACH through."""
    [(text,)] = cursor.execute("select json_serialize_sql(?::varchar)", [sql]).fetchall()
    parsed = json.loads(text)
    if parsed["error"] and parsed["error_type"] == "parser":
        raise SqlError(SYNTAX, parsed["error_message"])
    if parsed["error"] or len(parsed["statements"]) != 1:
        raise read_only("anything but a query")
    for node in _nodes(parsed):
        if node.get("type") == "TABLE_FUNCTION":
            name = node["function"]["function_name"].lower()
            if name not in TABLE_FUNCTIONS:
                raise read_only(f"the table function {name}")
        elif node.get("class") == "FUNCTION" and node["function_name"].lower() in REFUSED_FUNCTIONS:
            raise read_only(f"the function {node['function_name']}")


def _nodes(tree: Any) -> Iterator[dict[str, Any]]:
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, dict):
            yield node
            waiting.extend(node.values())
        elif isinstance(node, list):
            waiting.extend(node)
