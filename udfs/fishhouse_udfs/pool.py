"""Runs the estimators in other processes. In threads, they would only take turns at the GIL."""

import multiprocessing
import os
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise, repeat
from math import inf

import numpy as np
import pyarrow as pa

from fishhouse_udfs.arrow import evaluate
from fishhouse_udfs.catalog import functions
from fishhouse_udfs.declaration import Function

PIECE_BYTES = 4_000_000
WORTH_SENDING_S = 0.02


class Pool:
    """A stand-in for `evaluate`. Processes start when they are first needed.

    Where a piece is evaluated depends on timings, but how a batch is cut into pieces does not.
    """

    def __init__(self, processes_n: int) -> None:
        context = multiprocessing.get_context("spawn")
        self._executor = ProcessPoolExecutor(processes_n, context, initializer=end_with_parent)
        self._at_once = 4 * processes_n
        self._last_piece_s: dict[str, float] = {}

    def __call__(self, function: Function, batch: pa.ChunkedArray) -> pa.Array:
        pieces_n = min(1 + batch.nbytes // PIECE_BYTES, len(batch))
        edges = np.linspace(0, len(batch), pieces_n + 1).astype(int)
        pieces = [batch[start:stop] for start, stop in pairwise(edges)]
        if self._last_piece_s.get(function.name, inf) < WORTH_SENDING_S:
            done = [_timed(function, each) for each in pieces]
        else:
            done = list(self._sent(function.name, pieces))
        self._last_piece_s[function.name] = max(seconds for _, seconds in done)
        return pa.concat_arrays([result for result, _ in done])

    def _sent(self, name: str, pieces: list[pa.ChunkedArray]) -> Iterator[tuple[pa.Array, float]]:
        """A few at a time, since a piece on its way is a copy."""
        for first in range(0, len(pieces), self._at_once):
            packed = map(pack, pieces[first : first + self._at_once])
            for result, seconds in self._executor.map(_evaluate, repeat(name), packed):
                yield unpack(result).chunk(0), seconds


def _timed(function: Function, calls: pa.ChunkedArray) -> tuple[pa.Array, float]:
    started = time.thread_time()
    return evaluate(function, calls), time.thread_time() - started


def end_with_parent() -> None:
    threading.Thread(target=_await_parent, daemon=True).start()


def _await_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def _evaluate(name: str, calls: pa.Buffer) -> tuple[pa.Buffer, float]:
    result, seconds = _timed(functions()[name], unpack(calls))
    return pack(result), seconds


def pack(values: pa.Array | pa.ChunkedArray) -> pa.Buffer:
    """Pickling a slice would send the whole array that it is cut from."""
    table, sink = pa.table([values], ["values"]), pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema) as stream:
        stream.write_table(table)
    return sink.getvalue()


def unpack(buffer: pa.Buffer) -> pa.ChunkedArray:
    return pa.ipc.open_stream(buffer).read_all().column(0)
