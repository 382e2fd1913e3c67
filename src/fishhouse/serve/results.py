"""A statement's result, which is computed as the client reads it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import duckdb
import pyarrow as pa

from fishhouse.serve.copying import Layout
from fishhouse.serve.dialect.translation import Parameter, Translation, View, translate
from fishhouse.serve.errors import NOT_SUPPORTED, SqlError
from fishhouse.serve.settings import Settings
from fishhouse.serve.snapshot import Snapshot, check_read_only
from fishhouse.serve.types import NAMED, Column, oid_of
from fishhouse.text.sql import identifier, literal

BATCH_ROWS = 4096
OID_TYPES = {"UINTEGER": NAMED["oid"].oid, "UINTEGER[]": NAMED["oid"].array_oid}
FIRST_VIEW_OID = 17_000
REMEMBERED_TEXT = 10_000


class Result:
    """Without columns, it is that of a command which gives no rows."""

    def __init__(self, tag: str, columns: Sequence[Column] | None = None) -> None:
        self.tag = tag
        self.columns = columns
        self.layout: Layout | None = None
        """That of its rows, if they are sent as by COPY."""
        self.seconds = 0.0
        """The time spent computing it so far."""
        self._batches: Iterator[pa.RecordBatch] = iter(())
        self._rest: pa.RecordBatch | None = None
        self._spoilt = False

    @classmethod
    def of_text(cls, tag: str, columns: Mapping[str, list[str]]) -> "Result":
        result = cls(tag, [Column(name, NAMED["text"].oid) for name in columns])
        result._batches = iter([pa.record_batch(columns)])
        return result

    def read(self, most: int) -> pa.RecordBatch | None:
        """The next rows, or None at the end."""
        if self._spoilt:
            raise SqlError("55000", "This result failed earlier. Run its query again.")
        batch = self._rest or next(filter(None, self._batches), None)
        if batch is None:
            return None
        self._rest = batch.slice(most)
        return batch.slice(0, most)

    @property
    def fault(self) -> SqlError | None:
        """The error of an estimator, which says more than DuckDB's account of it."""
        return None

    def interrupt(self) -> None:
        """Called from another thread."""

    def spoil(self) -> None:
        """After an error, reading on would silently skip rows or end early."""
        self._spoilt = True

    def close(self) -> None:
        self._batches, self._rest = iter(()), None


class Fetch(Result):
    """Some rows of a declared cursor."""

    def __init__(self, cursor: Result, rows_n: int) -> None:
        super().__init__("FETCH", cursor.columns)
        self._cursor, self._rows_left = cursor, rows_n

    def read(self, most: int) -> pa.RecordBatch | None:
        batch = self._cursor.read(min(most, self._rows_left)) if self._rows_left else None
        self._rows_left -= len(batch or ())
        return batch

    @property
    def fault(self) -> SqlError | None:
        return self._cursor.fault

    def interrupt(self) -> None:
        self._cursor.interrupt()

    def spoil(self) -> None:
        self._cursor.spoil()


class Query(Result):
    """It has a cursor of its own, and keeps its build open until it is closed."""

    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__("SELECT")
        self._snapshot: Snapshot | None = snapshot
        self._cursor = snapshot.cursor()
        self._caller = snapshot.estimators.admit()

    def start(
        self, sql: str, parameters: Sequence[Parameter], settings: Settings, views: tuple[View, ...]
    ) -> Translation:
        """Finds its columns. No row is computed before it is read."""
        snapshot = self._snapshot
        assert snapshot
        path = tuple(name for name in settings.search_path if name in snapshot.schemas)
        searched = ",".join([*(f"warehouse.{identifier(name)}" for name in path), "memory.main"])
        self._cursor.execute(
            f"set search_path = {literal(searched)}; set variable caller = {self._caller.number}"
        )
        if settings.get("timezone") != "UTC":
            self._cursor.execute(f"set TimeZone = {literal(settings.get('timezone'))}")

        def describe(part: str) -> Sequence[tuple[str, str]] | None:
            return snapshot.remember((path, part), lambda: self._describe(part))

        def translated() -> Translation:
            query = translate(sql, parameters, views, settings.get("database"), describe)
            check_read_only(self._cursor, query.sql)
            return query

        key = (path, sql, tuple(parameters), views, settings.get("database"))
        is_small = len(sql) + sum(len(each.text or "") for each in parameters) < REMEMBERED_TEXT
        query = snapshot.remember(key, translated) if is_small else translated()
        if query.reads.keys:
            snapshot.show_keys(self._cursor)
        if query.reads.catalog:
            names, values = list(settings.values), list(settings.values.values())
            self._cursor.execute("set variable session = map(?, ?)", [names, values])
            self._cursor.execute("set variable search_path = ?::text[]", [list(path)])
            self._cursor.execute("set variable words = ?::text[]", [list(query.reads.words)])
            if views:
                self._cursor.execute("set variable views = ?", [_columns_of(views)])
        self._bind(query)
        return query

    def _describe(self, sql: str) -> Sequence[tuple[str, str]] | None:
        try:
            check_read_only(self._cursor, sql)
            relation = self._cursor.sql(sql)
        except (duckdb.InterruptException, duckdb.OutOfMemoryException):
            raise
        except (duckdb.Error, SqlError):
            return None  # The whole query has the same fault, and its error is the clearer.
        return list(zip(relation.columns, map(str, relation.types), strict=True))

    def _bind(self, query: Translation) -> None:
        relation = self._cursor.sql(query.sql)
        if query.doubt:
            raise SqlError(NOT_SUPPORTED, query.doubt)
        # DuckDB makes a subquery's names distinct.
        names = query.names if len(query.names) == len(relation.columns) else relation.columns
        self.columns = []
        for name, kind in zip(names, relation.types, strict=True):
            if (oid := oid_of(kind)) is None:
                raise SqlError(NOT_SUPPORTED, f"Cast {name} to text: PostgreSQL has no {kind}.")
            if query.reads.catalog:
                oid = OID_TYPES.get(str(kind), oid)
            self.columns.append(Column(name, oid))

        def batches() -> Iterator[pa.RecordBatch]:
            with relation.to_arrow_reader(BATCH_ROWS) as reader:
                yield from reader

        self._batches = batches()

    @property
    def fault(self) -> SqlError | None:
        return self._caller.error

    def interrupt(self) -> None:
        self._caller.is_stopped = True
        with suppress(duckdb.ConnectionException):
            self._cursor.interrupt()

    def close(self) -> None:
        if self._snapshot:
            self._snapshot.estimators.dismiss(self._caller)
        super().close()
        self._cursor.close()
        self._snapshot = None


def _columns_of(views: Sequence[View]) -> list[dict[str, object]]:
    return [
        {"oid": oid, "view": view.name, "name": each.name, "position": place, "type_oid": each.oid}
        for oid, view in enumerate(views, FIRST_VIEW_OID)
        for place, each in enumerate(view.columns, 1)
    ]
