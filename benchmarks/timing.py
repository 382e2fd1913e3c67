"""What the benchmark scripts share."""

import os
import platform
import time
from collections.abc import Callable
from statistics import median
from typing import TypeVar

Answer = TypeVar("Answer")


def timed(work: Callable[[], Answer], repeats: int = 1) -> tuple[float, Answer]:
    """The median seconds over some runs, and the last answer."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - started)
    return median(seconds), answer


def machine() -> str:
    return f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"


def pace() -> float:
    """Seconds for a fixed loop in Python, since a shared host's speed varies."""
    return timed(lambda: sum(number * number for number in range(5_000_000)), repeats=3)[0]
