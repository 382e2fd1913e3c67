"""The waters' leaves, made in several processes where there are enough to repay starting them."""

import os
import signal
from collections.abc import Generator, Mapping
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import cache
from multiprocessing import get_context
from pathlib import Path

from fishhouse.errors import FishhouseError
from fishhouse.report.chart import house_style
from fishhouse.report.pages import Leaf, Style, water_leaf
from fishhouse.results.findings import Findings
from fishhouse.results.marts import Marts, open_marts
from fishhouse.results.subjects import Choice, batches, everything

WATERS_A_TASK = 5
STOCKS_A_WORKER = 25
"""A worker takes as long to start as a few stocks take to draw."""
MOST_WORKERS = 8


@dataclass(frozen=True)
class Task:
    choice: Choice
    numbers: Mapping[str, int]
    findings: Findings
    style: Style

    def run(self, marts: Marts) -> list[Leaf]:
        with house_style():
            return [
                water_leaf(water, self.numbers[name], self.findings, self.style)
                for name, water in zip(
                    self.choice, everything(marts, self.choice).waters, strict=True
                )
            ]


def water_leaves(warehouse: Path, marts: Marts, whole: Task) -> Generator[Leaf, None, None]:
    """In the order of the choice."""
    tasks = [
        Task(
            batch,
            {water: whole.numbers[water] for water in batch},
            {water: whole.findings.get(water, []) for water in batch},
            whole.style,
        )
        for batch in batches(whole.choice, WATERS_A_TASK)
    ]
    stocks_n = sum(map(len, whole.choice.values()))
    workers_n = min(os.cpu_count() or 1, MOST_WORKERS, len(tasks), stocks_n // STOCKS_A_WORKER)
    if workers_n < 2:
        for task in tasks:
            yield from task.run(marts)
        return
    pool = ProcessPoolExecutor(workers_n, get_context("spawn"), _leave_ctrl_c_to_the_parent)
    try:
        futures = [pool.submit(_work, warehouse, marts.build, task) for task in tasks][::-1]
        while futures:
            yield from futures.pop().result()
    except BrokenProcessPool:
        raise FishhouseError(
            "A process that drew the report was stopped, perhaps for want of memory. "
            "Nothing was written. Choose fewer waters with --waterbody."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _leave_ctrl_c_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


_opened = cache(open_marts)


def _work(warehouse: Path, build: object, task: Task) -> list[Leaf]:
    marts = _opened(warehouse)
    if marts.build != build:
        raise FishhouseError("A build replaced the warehouse meanwhile. Run the report again.")
    return task.run(marts)
