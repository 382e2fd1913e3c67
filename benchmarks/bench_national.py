"""Simulated lakes, from CSV to every mart: `bench_national.py [LAKES]...`.

Each lake has 5,000 fish. One in ten has twenty years of harvests, tags and scales.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import FISHHOUSE, measured, simulate
from timing import machine, pace, timed


def slowest_models(folder: Path) -> list[tuple[float, str]]:
    log = (folder / ".fishhouse/dbt.log").read_text(encoding="utf-8")
    models = re.findall(r"OK created .* \w+\.(\w+) .* in ([\d.]+)s", log)
    return sorted(((float(seconds), name) for name, seconds in models), reverse=True)[:10]


def build(lakes_n: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = simulate(Path(name), lakes_n)
        before = pace()
        seconds, peak_gb = measured([*FISHHOUSE, "build"], folder)
        print(f"Lakes: {lakes_n:,} ({machine()}; pace {before:.2f} and {pace():.2f} s)")
        print(f"  load and build: {seconds:.0f} s, {peak_gb:.1f} GB in all processes")
        for model_s, model in slowest_models(folder) if lakes_n > 1 else ():
            print(f"  {model_s:7.1f} s  {model}")
        for options in (["--help"], ["sql", "select count(*) from cpue"]) if lakes_n == 1 else ():
            seconds, _ = timed(
                lambda options=options: subprocess.check_output([*FISHHOUSE, *options], cwd=folder),
                repeats=5,
            )
            print(f"  fishhouse {options[0]}: {seconds:.2f} s")


if __name__ == "__main__":
    for each in sys.argv[1:] or (1, 200, 2000):
        build(int(each))
