"""Runs the estimators in processes of their own, since only a process can be stopped midway."""

import itertools
import multiprocessing
import os
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection

import psutil
import pyarrow as pa

from fishhouse.serve.errors import CANCELLED, OUT_OF_MEMORY, SqlError
from fishhouse_udfs.arrow import evaluate
from fishhouse_udfs.catalog import functions
from fishhouse_udfs.declaration import ArgumentError, Function
from fishhouse_udfs.pool import end_with_parent, pack, unpack

POLL_SECONDS = 0.01
MB = 2**20
IDLE_MB = 150
"""What a process may keep of a job, such as the modules that it imported, and be used again."""


class Caller:
    """A query, as its estimators know it."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.is_stopped = False
        self.error: SqlError | None = None
        """Why an estimator failed. DuckDB passes on only an exception's text."""


class Process:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()
        self._watched = psutil.Process(self._process.pid)
        self.start_bytes: int | None = None
        """Its size once it was ready."""

    def size(self) -> int:
        with suppress(psutil.Error):
            return int(self._watched.memory_info().rss)
        return 0

    def grown_mb(self) -> float:
        return max(self.size() - self.start_bytes, 0) / MB if self.start_bytes else 0

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


class Estimators:
    """Evaluates a batch for a caller. Processes start when they are first needed."""

    def __init__(self, memory_mb: int) -> None:
        self._memory_mb = memory_mb
        self._places = threading.Semaphore(max(os.cpu_count() or 1, 4))
        self._lock = threading.Lock()
        self._idle: list[Process] = []
        self._busy: dict[Process, float] = {}
        """With the megabytes that each had grown by before its job."""
        self._numbers = itertools.count()
        self._callers: dict[int, Caller] = {}

    def admit(self) -> Caller:
        caller = Caller(next(self._numbers))
        self._callers[caller.number] = caller
        return caller

    def dismiss(self, caller: Caller) -> None:
        caller.is_stopped = True
        self._callers.pop(caller.number, None)

    def __call__(self, function: Function, batch: pa.ChunkedArray, number: int) -> pa.Array:
        caller = self._callers.get(number)
        if caller is None:
            raise SqlError(CANCELLED, "The query has ended.")
        try:
            while not self._places.acquire(timeout=POLL_SECONDS):
                _check(caller)
            try:
                return self._evaluate(function.name, batch, caller)
            finally:
                self._places.release()
        except SqlError as error:
            caller.error, caller.is_stopped = caller.error or error, True
            raise

    def _evaluate(self, name: str, batch: pa.ChunkedArray, caller: Caller) -> pa.Array:
        _check(caller)
        with self._lock:
            self._idle = [each for each in self._idle if each.is_alive()]
            process = self._idle.pop() if self._idle else Process()
        is_reusable = True
        try:
            if process.start_bytes is None:
                self._await(process, name, caller)
                process.pipe.recv()
                process.start_bytes = process.size()
            is_reusable = False
            with self._lock:
                self._busy[process] = process.grown_mb()
            process.pipe.send((name, pack(batch)))
            self._await(process, name, caller)
            answer = process.pipe.recv()
            is_reusable = process.grown_mb() < IDLE_MB
        except (EOFError, OSError):
            is_reusable = False
            raise SqlError("XX000", f"The process that ran {name} has died.") from None
        finally:
            with self._lock:
                self._busy.pop(process, None)
                self._idle += [process] * is_reusable
            if not is_reusable:
                process.kill()
        if isinstance(answer, MemoryError):
            raise self._too_large(name)
        if isinstance(answer, Exception):
            raise answer
        return unpack(answer).chunk(0)

    def _await(self, process: Process, name: str, caller: Caller) -> None:
        while not process.pipe.poll(POLL_SECONDS):
            _check(caller)
            with self._lock:
                used = {each: each.grown_mb() - before for each, before in self._busy.items()}
            # The largest gives way, so that a small query does not pay for it.
            if sum(used.values()) > self._memory_mb and used.get(process) == max(used.values()):
                raise self._too_large(name)

    def _too_large(self, name: str) -> SqlError:
        return SqlError(
            OUT_OF_MEMORY,
            f"{name} needs more than the {self._memory_mb} MB of memory that the server gives its "
            "estimators. Give it fewer rows, or raise --memory-mb.",
        )


def _check(caller: Caller) -> None:
    if caller.is_stopped:
        raise SqlError(CANCELLED, "The query was cancelled.")


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server to act on.
    end_with_parent()
    declared = functions()
    with suppress(EOFError, OSError):
        pipe.send("ready")
        while True:
            name, calls = pipe.recv()
            pipe.send(_answer(declared[name], calls))


def _answer(function: Function, calls: pa.Buffer) -> pa.Buffer | Exception:
    try:
        return pack(evaluate(function, unpack(calls)))
    except MemoryError:
        return MemoryError()
    except ArgumentError as error:
        return error
    except Exception as error:
        return RuntimeError(f"{function.name} failed: {error!r}")
