"""The processor time of one stock's part of the report.

    python benchmarks/bench_report.py [PYTHON]

PYTHON is the interpreter of another installation, such as an earlier release, to compare with. Both
build the same simulated files. Starting up is timed on one stock, and taken off.
"""

import re
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from timing import machine

LAKES = ["--lakes", "6", "--fisheries", "1"]
STOCKS_N = 18
ROUNDS = 2


def processor_seconds(python: str, *arguments: str | Path) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([python, "-m", "fishhouse", *arguments], check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def per_stock(python: str, folder: Path) -> float:
    one = ["--waterbody", "Lake 6", "--species", "roach"]
    start = processor_seconds(python, "report", "-w", folder, *one)
    return (processor_seconds(python, "report", "-w", folder) - start) / (STOCKS_N - 1)


def main() -> None:
    pythons = [sys.executable, *sys.argv[1:2]]
    with tempfile.TemporaryDirectory() as scratch:
        files = Path(scratch, "files")
        processor_seconds(pythons[-1], "simulate", files, *LAKES)
        folders = [shutil.copytree(files, Path(scratch, str(n))) for n in range(len(pythons))]
        for python, folder in zip(pythons, folders, strict=True):
            processor_seconds(python, "build", "-w", folder)
        rounds = [list(map(per_stock, pythons, folders)) for _ in range(ROUNDS)]
        print(machine())
        for python, folder, seconds in zip(
            pythons, folders, zip(*rounds, strict=True), strict=True
        ):
            figures_n = len(re.findall("<img", (folder / "report.html").read_text("utf-8")))
            each = ", ".join(f"{value:.2f}" for value in seconds)
            print(f"{python}: {median(seconds):.2f} s a stock ({each}); {figures_n} figures in all")
        if len(pythons) > 1:
            print(f"Ratio: {median(ours / theirs for ours, theirs in rounds):.2f}")


if __name__ == "__main__":
    main()
