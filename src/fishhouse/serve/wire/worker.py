"""Runs one client's blocking work off the event loop, where it can be timed out and cancelled."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import duckdb
import pyarrow as pa

from fishhouse.serve.errors import CANCELLED, SqlError, explained
from fishhouse.serve.limits import Limits
from fishhouse.serve.results import Result
from fishhouse.serve.session import Session

Answer = TypeVar("Answer")
POLL_SECONDS = 0.05


class Worker:
    def __init__(self, limits: Limits, session: Session, abandoned: Callable[[], bool]) -> None:
        self.cancelled = False
        self._limits = limits
        self._session = session
        self._abandoned = abandoned
        self._thread = ThreadPoolExecutor(max_workers=1)

    async def do(self, work: Callable[[], Answer], result: Result | None = None) -> Answer:
        """The time limit counts the work on a result, and not the client's pauses in reading it."""
        future = asyncio.get_running_loop().run_in_executor(self._thread, work)
        timeout = self._session.settings.timeout_seconds
        limit = min(timeout, self._limits.query_seconds)
        started, stop = time.monotonic() - (result.seconds if result else 0), None
        while not future.done():
            await asyncio.wait([future], timeout=POLL_SECONDS)
            if (running := result or self._session.starting) is None:
                started = time.monotonic()  # The opening of a new build does not count.
                continue
            if self.cancelled or self._abandoned():
                stop = "The query was cancelled."
            elif time.monotonic() - started > limit:
                whose = "statement_timeout" if timeout == limit else "the server's --query-seconds"
                stop = f"The query took more than {limit:g} s, which is the limit of {whose}."
            # Again and again, since DuckDB forgets an interrupt that comes before the query.
            if stop and not future.done():
                running.interrupt()
        failed = future.exception()
        if result:
            result.seconds = time.monotonic() - started
            if failed or stop:
                result.spoil()
        if stop and not failed and isinstance(future.result(), Result):
            self.later(future.result().close)  # type: ignore[attr-defined]
        if stop:
            raise SqlError(CANCELLED, stop)
        if failed and result and result.fault:
            raise result.fault
        try:
            return future.result()
        except (duckdb.Error, OSError, pa.ArrowException) as error:
            raise explained(error, self._limits) from None

    def later(self, work: Callable[[], None]) -> None:
        self._thread.submit(work)

    def finish(self) -> None:
        self._thread.shutdown(wait=False)
