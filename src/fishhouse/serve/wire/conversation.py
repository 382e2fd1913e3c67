"""A logged-in client's messages. pg-mimic's own handlers would hold whole results in memory."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pyarrow as pa
from pg_mimic import messages
from pg_mimic.connection import Connection
from pg_mimic.results import format_code_for

from fishhouse.serve import limits
from fishhouse.serve.dialect.parsing import parameters_n, split
from fishhouse.serve.dialect.translation import Parameter
from fishhouse.serve.errors import LIMIT_EXCEEDED, NOT_SUPPORTED, SYNTAX, SqlError
from fishhouse.serve.results import Result
from fishhouse.serve.session import Session
from fishhouse.serve.types import BY_OID, NAMED, Column
from fishhouse.serve.wire.copy_out import CopyOut
from fishhouse.serve.wire.values import data_rows, parameter
from fishhouse.serve.wire.worker import Worker

UNKNOWN_TYPE = 705
STATUS = {"idle": b"I", "transaction": b"T", "failed": b"E"}


@dataclass
class Statement:
    sql: str
    oids: list[int]
    promised: Sequence[Column] | None = None
    """The columns that the client was last told of, and will decode the rows by."""


@dataclass
class Portal:
    statement: Statement
    values: list[Parameter] = field(default_factory=list)
    formats: list[int] = field(default_factory=list)
    result: Result | None = None


class Conversation(Connection):  # type: ignore[misc]
    statements: dict[str, Statement]
    portals: dict[str, Portal]
    sql: Session
    worker: Worker
    _between_requests = True
    _reported_zone = ""

    def report_settings(self) -> None:
        """Drivers show a timestamptz in the zone that they were last told of."""
        if (zone := self.sql.settings.get("timezone")) != self._reported_zone:
            self.stream.write(messages.make_parameter_status("TimeZone", zone))
            self._reported_zone = zone

    def request_cancel(self) -> None:
        self.worker.cancelled = True

    def forget(self, name: str | None) -> None:
        for each in list(self.statements) if name is None else [name]:
            self.statements.pop(each, None)

    def close_results(self) -> None:
        for name in list(self.portals):
            self._close_portal(name)

    async def _dispatch(self, tag: bytes, payload: bytes) -> None:
        # A cancel between two requests came too late for the one, and is not for the other.
        if self._between_requests:
            self.worker.cancelled = False
        await super()._dispatch(tag, payload)
        if self._ignore_until_sync:
            self.sql.fail()
        self._between_requests = tag in (messages.QUERY, messages.SYNC)
        if self._between_requests and self.sql.state == "idle":
            self.close_results()
        if self._between_requests:
            self.report_settings()
        self.tx_status = STATUS[self.sql.state]

    async def _handle_simple_query(self, script: str) -> None:
        for sql in await self.worker.do(lambda: split(script)) or [""]:
            portal = Portal(Statement(sql, []))
            self._close_portal("")
            self.portals[""] = portal
            if columns := await self._start(portal):
                self._describe(columns, [])
            await self._send_rows(portal, 0)
        self._close_portal("")

    async def _handle_parse(self, parsed: messages.ParsedParse) -> None:
        sql, *more = await self.worker.do(lambda: split(parsed.sql)) or [""]
        if more:
            raise SqlError(SYNTAX, "A prepared statement holds one command only.")
        _make_room(self.statements, parsed.statement_name, limits.PREPARED_STATEMENTS, "statements")
        oids = parsed.param_oids + [0] * (parameters_n(sql) - len(parsed.param_oids))
        oids = [0 if oid == UNKNOWN_TYPE else oid for oid in oids]
        self.statements[parsed.statement_name] = Statement(sql, oids)
        self.stream.write(messages.make_parse_complete())

    async def _handle_bind(self, parsed: messages.ParsedBind) -> None:
        statement = self._get_statement(parsed.statement_name)
        if len(parsed.params) != len(statement.oids):
            counts = f"{len(statement.oids)} parameters, and {len(parsed.params)} were given"
            raise SqlError("08P01", f"The statement has {counts}.")
        binary = [
            format_code_for(parsed.param_format_codes, at) for at in range(len(parsed.params))
        ]
        if any(code and not oid for code, oid in zip(binary, statement.oids, strict=True)):
            await self._infer(statement)
        values = [
            parameter(*each) for each in zip(parsed.params, statement.oids, binary, strict=True)
        ]
        self._close_portal(parsed.portal_name)
        _make_room(self.portals, parsed.portal_name, limits.OPEN_RESULTS, "results")
        self.portals[parsed.portal_name] = Portal(statement, values, parsed.result_format_codes)
        self.stream.write(messages.make_bind_complete())

    async def _handle_describe(self, parsed: messages.ParsedDescribeOrClose) -> None:
        if parsed.kind == messages.TARGET_STATEMENT:
            statement = self._get_statement(parsed.name)
            statement.promised = await self._infer(statement)
            self.stream.write(messages.make_parameter_description(statement.oids))
            self._describe(statement.promised, [])
        elif portal := self.portals.get(parsed.name):
            portal.statement.promised = await self._start(portal)
            self._describe(portal.statement.promised, portal.formats)
        else:
            self._describe(self.sql.cursor(parsed.name).columns, [])

    async def _handle_execute(self, parsed: messages.ParsedExecute) -> None:
        await self._send_rows(self._get_portal(parsed.portal_name), parsed.max_rows)

    async def _handle_close(self, parsed: messages.ParsedDescribeOrClose) -> None:
        if parsed.kind == messages.TARGET_STATEMENT:
            self.forget(parsed.name)
        else:
            self._close_portal(parsed.name)
        self.stream.write(messages.make_close_complete())

    async def _infer(self, statement: Statement) -> Sequence[Column] | None:
        """Settles the types of its parameters, and gives its columns."""
        if not statement.sql:
            return None
        describe = partial(self.sql.describe, statement.sql, statement.oids)
        statement.oids, columns = await self.worker.do(describe)
        return columns

    async def _start(self, portal: Portal) -> Sequence[Column] | None:
        """The columns to describe, of which COPY has none."""
        sql = portal.statement.sql
        if portal.result is None:
            portal.result = await self.worker.do(
                lambda: self.sql.run(sql, portal.values) if sql else Result("")
            )
        return None if portal.result.layout else portal.result.columns

    def _describe(self, columns: Sequence[Column] | None, formats: list[int]) -> None:
        fields = [
            messages.FieldSpec(
                column.name,
                column.oid,
                type_size=BY_OID[column.oid].size if column.oid in BY_OID else -1,
                format_code=format_code_for(formats, place),
            )
            for place, column in enumerate(columns or ())
        ]
        self.stream.write(
            messages.make_row_description(fields) if fields else messages.make_no_data()
        )

    async def _send_rows(self, portal: Portal, most: int) -> None:
        await self._start(portal)
        result = portal.result
        assert result
        if not result.columns:
            done = messages.make_command_complete(result.tag)
            self.stream.write(done if result.tag else messages.make_empty_query_response())
            return
        if result.layout:
            copy = CopyOut(result.layout, result.columns)
            self.stream.write(copy.start())
            sent = await self._stream(result, copy.rows, sys.maxsize)
            self.stream.write(copy.end())
        else:
            binary = _binary_columns(portal, result.columns)
            encode = partial(data_rows, columns=result.columns, binary=binary)
            sent = await self._stream(result, encode, most if most > 0 else sys.maxsize)
            if sent == most > 0:
                self.stream.write(messages.make_portal_suspended())
                return
        tag = result.tag if result.tag == "SHOW" else f"{result.tag} {sent}"
        self.stream.write(messages.make_command_complete(tag))

    async def _stream(
        self, result: Result, encode: Callable[[pa.RecordBatch], bytes], most: int
    ) -> int:
        sent = 0

        def encoded() -> tuple[int, bytes]:
            batch = result.read(most - sent)
            return (len(batch), encode(batch)) if batch else (0, b"")

        while sent < most:
            rows_n, data = await self.worker.do(encoded, result)
            if not rows_n:
                break
            sent += rows_n
            self.stream.write(data)
            await self.stream.drain()
        return sent

    def _close_portal(self, name: str) -> None:
        portal = self.portals.pop(name, None)
        if portal and portal.result:
            self.worker.later(portal.result.close)


def _binary_columns(portal: Portal, columns: Sequence[Column]) -> list[bool]:
    """Which columns go in binary. Rows that the client would misread are refused."""
    promised = portal.statement.promised or columns
    text = NAMED["text"].oid
    if len(promised) != len(columns) or any(
        old.name != new.name or old.oid not in (new.oid, text)
        for old, new in zip(promised, columns, strict=True)
    ):
        # PostgreSQL's words and routine, on which JDBC prepares the statement again.
        message = "cached plan must not change result type"
        raise SqlError(NOT_SUPPORTED, message, R="RevalidateCachedQuery")
    return [
        bool(format_code_for(portal.formats, place)) and column.oid != text
        for place, column in enumerate(promised)
    ]


def _make_room(held: dict[str, Any], name: str, most: int, what: str) -> None:
    if name not in held and len(held) >= most:
        raise SqlError(LIMIT_EXCEEDED, f"A session may keep {most} {what} open. Close some.")
