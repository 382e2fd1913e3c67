"""Runs a command, and measures it together with every process that it starts."""

import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path

import psutil

FISHHOUSE = [sys.executable, "-m", "fishhouse"]


def measured(command: Sequence[str], folder: Path) -> tuple[float, float]:
    """The seconds, and the peak of the processes' summed resident memory in GB."""
    started, peak = time.perf_counter(), 0
    with psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        for sample in takewhile(lambda _: process.poll() is None, count()):
            with suppress(psutil.NoSuchProcess):
                if sample % 10 == 0:  # listing them would take a noticeable part of a core
                    family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            time.sleep(0.1)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - started, peak / 1e9


def simulate(folder: Path, lakes_n: int) -> Path:
    options = ["--lakes", str(lakes_n), "--fisheries", str(max(lakes_n // 10, 1))]
    subprocess.run([*FISHHOUSE, "simulate", folder / "lakes", *options], check=True)
    return folder / "lakes"
