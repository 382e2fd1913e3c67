"""One client's statements: its queries, and the commands that steer its session."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, Literal

from fishhouse.serve.commands import Command, declared_query, isolation_in, name_in, recognise
from fishhouse.serve.dialect import translate
from fishhouse.serve.errors import LIMIT_EXCEEDED, SqlError
from fishhouse.serve.limits import OPEN_RESULTS
from fishhouse.serve.results import Fetch, Query, Result
from fishhouse.serve.settings import Settings
from fishhouse.serve.snapshot import Snapshot, Warehouse
from fishhouse.serve.types import Column

SPELT_OUT = {"time zone": "timezone", "transaction isolation level": "transaction_isolation"}


class Session:
    def __init__(
        self, warehouse: Warehouse, settings: Settings, forget: Callable[[str | None], None]
    ) -> None:
        self.settings = settings
        self.state: Literal["idle", "transaction", "failed"] = "idle"
        self._warehouse = warehouse
        self._forget = forget
        self._pinned: Snapshot | None = None
        self._cursors: dict[str, Result] = {}
        self._held: set[str] = set()
        self._before_local: dict[str, str] = {}

    def run(self, sql: str, types: Sequence[str | None] = (), values: Sequence[Any] = ()) -> Result:
        """Carry a command out, or start a query."""
        kind, command = recognise(sql)
        if self.state == "failed" and kind not in ("end", "rewind"):
            raise SqlError("25P02", "The transaction has failed. Roll it back first.")
        if command is None:
            return self._query(sql, types, values)
        if kind == "declare":
            return self._declare(command, self._query(declared_query(sql), types, values))
        return getattr(self, f"_{kind}")(command)  # type: ignore[no-any-return]

    def columns(self, sql: str, types: Sequence[str | None]) -> Sequence[Column] | None:
        """What a statement would give, without running it."""
        kind, command = recognise(sql)
        if kind == "set_config":
            return Result.of_text("", {"set_config": []}).columns
        if command and kind not in ("show", "fetch"):
            return None
        result = self.run(sql, types, [None] * len(types))
        result.close()
        return result.columns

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

    def _query(self, sql: str, types: Sequence[str | None], values: Sequence[Any]) -> Result:
        query = translate(sql, tuple(types), self.settings.get("database"))
        if missing := [number for number in query.parameters if not 0 < number <= len(values)]:
            raise SqlError("42P02", f"There is no parameter ${missing[0]}.")
        snapshot = self._pinned or self._warehouse.latest()
        isolation = self.settings.get("transaction_isolation")
        if self.state == "transaction" and isolation in ("repeatable read", "serializable"):
            self._pinned = snapshot
        return Query(snapshot, self.settings, query, values)

    def _begin(self, command: Command) -> Result:
        if self.state == "idle":
            self.state = "transaction"
            level = isolation_in(command) or self.settings.get("default_transaction_isolation")
            self._change("transaction_isolation", level, local=True)
        return Result("BEGIN")

    def _end(self, command: Command) -> Result:
        committed = self.state != "failed" and command["verb"].lower() in ("commit", "end")
        self.state = "idle"
        self.settings.values |= self._before_local
        self._before_local = {}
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
        name = (command["name"] or "timezone").strip('"').lower()
        self._change(name, text, local=bool(command["local"]))
        return Result("SET")

    def _set_config(self, command: Command) -> Result:
        self._change(command["name"].lower(), command["value"], local=bool(command["local"]))
        return Result.of_text("SELECT", {"set_config": [command["value"]]})

    def _change(self, name: str, value: str | None, *, local: bool) -> None:
        if local and self.state == "idle":
            return
        if local:
            self._before_local.setdefault(name, self.settings.get(name))
        self.settings.set(name, value)

    def _reset(self, command: Command) -> Result:
        if name_in(command) == "all":
            self.settings.reset()
        else:
            self.settings.set(name_in(command).lower(), None)
        return Result("RESET")

    def _show(self, command: Command) -> Result:
        name, values = name_in(command).lower(), self.settings.values
        if name == "all":
            return Result.of_text("SHOW", {"name": list(values), "setting": list(values.values())})
        name = SPELT_OUT.get(name, name)
        return Result.of_text("SHOW", {name: [self.settings.get(name)]})

    def _discard(self, command: Command) -> Result:
        if command["what"].lower() == "all":
            self.close()
            self.settings.reset()
            self._forget(None)
        return Result(f"DISCARD {command['what'].upper()}")

    def _deallocate(self, command: Command) -> Result:
        self._forget(None if name_in(command) == "all" else name_in(command))
        return Result("DEALLOCATE ALL" if name_in(command) == "all" else "DEALLOCATE")

    def _declare(self, command: Command, query: Result) -> Result:
        name = name_in(command)
        if name in self._cursors:
            raise SqlError("42P03", f'The cursor "{name}" already exists.')
        if len(self._cursors) >= OPEN_RESULTS:
            raise SqlError(LIMIT_EXCEEDED, f"A session may keep {OPEN_RESULTS} cursors open.")
        self._cursors[name] = query
        held = re.search(r"cursor with hold for", command[0], re.IGNORECASE)
        self._held = self._held | {name} if held else self._held - {name}
        return Result("DECLARE CURSOR")

    def _fetch(self, command: Command) -> Result:
        count = (command["count"] or "next").lower()
        rows_n = {"all": sys.maxsize, "next": 1}.get(count) or int(count)
        return Fetch(self.cursor(name_in(command)), rows_n)

    def _close(self, command: Command) -> Result:
        for name in list(self._cursors) if name_in(command) == "all" else [name_in(command)]:
            self.cursor(name).close()
            del self._cursors[name]
        return Result("CLOSE CURSOR")
