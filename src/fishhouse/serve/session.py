"""One client's statements: its queries, and the commands that steer its session."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Literal

from fishhouse.serve.commands import (
    Command,
    declared_query,
    isolation_in,
    name_in,
    recognise,
    setting_in,
    viewed_query,
)
from fishhouse.serve.copying import parse_copy
from fishhouse.serve.dialect.translation import Parameter, Translation, View, mentions
from fishhouse.serve.errors import LIMIT_EXCEEDED, SqlError, read_only
from fishhouse.serve.limits import OPEN_RESULTS, TEMPORARY_VIEWS
from fishhouse.serve.results import Fetch, Query, Result
from fishhouse.serve.settings import Settings
from fishhouse.serve.snapshot import Snapshot, Warehouse
from fishhouse.serve.types import Column


class Session:
    def __init__(
        self, warehouse: Warehouse, settings: Settings, forget: Callable[[str | None], None]
    ) -> None:
        self.settings = settings
        self.state: Literal["idle", "transaction", "failed"] = "idle"
        self.starting: Result | None = None
        """A query that is being bound, which can take long too."""
        self._warehouse = warehouse
        self._forget = forget
        self._pinned: Snapshot | None = None
        self._cursors: dict[str, Result] = {}
        self._held: set[str] = set()
        self._before_local: dict[str, str] = {}
        self._at_begin: dict[str, str] = {}
        self._views: tuple[View, ...] = ()
        self._views_at_begin: tuple[View, ...] = ()

    def run(self, sql: str, parameters: Sequence[Parameter] = ()) -> Result:
        """Carry a command out, or start a query."""
        kind, command = recognise(sql)
        if self.state == "failed" and kind not in ("end", "rewind"):
            raise SqlError("25P02", "The transaction has failed. Roll it back first.")
        if command is None:
            return self._query(sql, parameters)
        if kind == "declare":
            return self._declare(command, declared_query(sql), parameters)
        if kind == "create_view":
            return self._create_view(command, viewed_query(sql))
        if kind == "copy":
            query, layout = parse_copy(sql)
            result = self._query(query, parameters)
            result.tag, result.layout = "COPY", layout
            return result
        return getattr(self, f"_{kind}")(command)  # type: ignore[no-any-return]

    def describe(self, sql: str, oids: Sequence[int]) -> tuple[list[int], Sequence[Column] | None]:
        """The types of a statement's parameters and columns, without running it."""
        kind, _ = recognise(sql)
        if kind in ("show", "fetch"):
            return list(oids), self.run(sql).columns
        if kind not in ("query", "declare"):
            return list(oids), None
        sql = declared_query(sql) if kind == "declare" else sql
        while True:
            result, query = self._started(sql, [Parameter(oid) for oid in oids])
            result.close()
            if list(query.oids) == list(oids):
                return list(oids), result.columns if kind == "query" else None
            oids = query.oids  # The columns' types may follow from these.

    def cursor(self, name: str) -> Result:
        if name not in self._cursors:
            raise SqlError("34000", f'There is no cursor or portal "{name}".')
        return self._cursors[name]

    def fail(self) -> None:
        if self.state == "transaction":
            self.state = "failed"

    def close(self, spared: Sequence[str] = ()) -> None:
        self._pinned = None
        for name in self._cursors.keys() - spared:
            self._cursors.pop(name).close()

    def _query(self, sql: str, parameters: Sequence[Parameter]) -> Result:
        result, query = self._started(sql, parameters)
        try:
            for name, value, is_local in query.reads.settings:
                self._change(name, value, local=is_local)
        except SqlError:
            result.close()
            raise
        return result

    def _started(self, sql: str, parameters: Sequence[Parameter]) -> tuple[Query, Translation]:
        snapshot = self._pinned or self._warehouse.latest()
        isolation = self.settings.get("transaction_isolation")
        if self.state == "transaction" and isolation in ("repeatable read", "serializable"):
            self._pinned = snapshot
        result = self.starting = Query(snapshot)
        try:
            return result, result.start(sql, parameters, self.settings, self._views)
        except BaseException:
            result.close()
            raise
        finally:
            self.starting = None

    def _begin(self, command: Command) -> Result:
        if self.state == "idle":
            self.state, self._at_begin = "transaction", dict(self.settings.values)
            self._views_at_begin = self._views
            level = isolation_in(command) or self.settings.get("default_transaction_isolation")
            self._change("transaction_isolation", level, local=True)
        return Result("BEGIN")

    def _end(self, command: Command) -> Result:
        committed = self.state != "failed" and command["verb"].lower() in ("commit", "end")
        if self.state != "idle" and not committed:
            self._views = self._views_at_begin
        self.state = "idle"
        self.settings.values |= self._before_local if committed else self._at_begin
        self._before_local, self._at_begin = {}, {}
        self.close(spared=list(self._held))
        return Result("COMMIT" if committed else "ROLLBACK")

    def _rewind(self, command: Command) -> Result:
        if self.state == "idle":
            raise SqlError("25P01", "There is no transaction to roll back.")
        self.state = "transaction"
        return Result("ROLLBACK")

    def _ignore(self, command: Command) -> Result:
        return Result(command["verb"].upper())

    def _set_modes(self, command: Command) -> Result:
        if level := isolation_in(command):
            self._change("transaction_isolation", level, local=not command["lasting"])
            if command["lasting"]:
                self.settings.set("default_transaction_isolation", level)
        return Result("SET")

    def _set(self, command: Command) -> Result:
        value = command["value"].strip()
        text = None if value.lower() in ("default", "local") else value.strip("'\"")
        self._change(setting_in(command), text, local=bool(command["local"]))
        return Result("SET")

    def _change(self, name: str, value: str | None, *, local: bool) -> None:
        if local and self.state == "idle":
            return
        if local:
            self._before_local.setdefault(name, self.settings.get(name))
        else:
            self._before_local.pop(name, None)
        self.settings.set(name, value)

    def _reset(self, command: Command) -> Result:
        if name_in(command) == "all":
            self.settings.reset()
        else:
            self._change(setting_in(command), None, local=False)
        return Result("RESET")

    def _show(self, command: Command) -> Result:
        name, values = setting_in(command), self.settings.values
        if name == "all":
            return Result.of_text("SHOW", {"name": list(values), "setting": list(values.values())})
        return Result.of_text("SHOW", {name: [self.settings.get(name)]})

    def _discard(self, command: Command) -> Result:
        if command["what"].lower() in ("all", "temp", "temporary"):
            self._views = ()
        if command["what"].lower() == "all":
            self.close()
            self.settings.reset()
            self._forget(None)
        return Result(f"DISCARD {command['what'].upper()}")

    def _deallocate(self, command: Command) -> Result:
        self._forget(None if name_in(command) == "all" else name_in(command))
        return Result("DEALLOCATE ALL" if name_in(command) == "all" else "DEALLOCATE")

    def _declare(self, command: Command, sql: str, parameters: Sequence[Parameter]) -> Result:
        name = name_in(command)
        if name in self._cursors:
            raise SqlError("42P03", f'The cursor "{name}" already exists.')
        if len(self._cursors) >= OPEN_RESULTS:
            raise SqlError(LIMIT_EXCEEDED, f"A session may keep {OPEN_RESULTS} cursors open.")
        self._cursors[name] = self._query(sql, parameters)
        held = re.search(r"cursor with hold for", command[0], re.IGNORECASE)
        self._held = self._held | {name} if held else self._held - {name}
        return Result("DECLARE CURSOR")

    def _create_view(self, command: Command, sql: str) -> Result:
        """Only its text is kept, in this session. ibis makes one to learn a query's columns."""
        name = name_in(command)
        if name in [view.name for view in self._views]:
            if not command["replace"]:
                raise SqlError("42P07", f'The view "{name}" already exists.')
            self._drop_view(command)
        if len(self._views) >= TEMPORARY_VIEWS:
            raise SqlError(LIMIT_EXCEEDED, f"A session may keep {TEMPORARY_VIEWS} views.")
        result, _ = self._started(sql, ())
        result.close()
        self._views += (View(name, sql, tuple(result.columns or ())),)
        return Result("CREATE VIEW")

    def _drop_nothing(self, command: Command) -> Result:
        return Result("DROP VIEW")

    def _drop_view(self, command: Command) -> Result:
        name = name_in(command)
        names = [view.name for view in self._views]
        if name not in names:
            raise read_only("dropping any but a temporary view")
        for later in self._views[names.index(name) + 1 :]:
            if mentions(later.sql, name):
                raise SqlError("2BP01", f'The view "{later.name}" reads "{name}".')
        self._views = tuple(view for view in self._views if view.name != name)
        return Result("DROP VIEW")

    def _fetch(self, command: Command) -> Result:
        count = (command["count"] or "next").lower()
        rows_n = {"all": sys.maxsize, "next": 1}.get(count) or int(count)
        return Fetch(self.cursor(name_in(command)), rows_n)

    def _close(self, command: Command) -> Result:
        for name in list(self._cursors) if name_in(command) == "all" else [name_in(command)]:
            self.cursor(name).close()
            del self._cursors[name]
        return Result("CLOSE CURSOR")
