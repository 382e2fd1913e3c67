"""Builds against another version's, in processor time: `bench_builds.py [PYTHON [LAKES]]`.

PYTHON has the other version installed; without it, only this one is measured.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from processes import FISHHOUSE, measured, simulate
from timing import machine


def cost(program: list[str], folder: Path) -> tuple[float, float]:
    """Processor seconds and peak GB of a build, with its loading."""
    before = sum(os.times()[2:4])
    _, peak_gb = measured([*program, "build"], folder)
    return sum(os.times()[2:4]) - before, peak_gb


def first_build(program: list[str], source: Path, name: str) -> tuple[float, float]:
    return cost(program, Path(shutil.copytree(source, source.with_name(name))))


def one_survey(folder: Path) -> Path:
    options = ["--fisheries", "0", "--years", "1", "--fish", "1000"]
    subprocess.run([*FISHHOUSE, "simulate", folder, *options], check=True, capture_output=True)
    for file in (folder / "data/catches.csv", folder / "data/net_sets.csv"):
        header, *rows = file.read_text(encoding="utf-8").splitlines(keepends=True)
        year = re.findall(r",20\d\d\b", rows[0])[0]
        file.write_text("".join([header, *(row for row in rows if year in row)]), encoding="utf-8")
    return folder


def show(work: str, own: tuple[float, float], other: tuple[float, float] | None) -> None:
    against = (
        f"; {own[0] / other[0]:.0%} of the other's {other[0]:.1f} s, {other[1]:.1f} GB"
        if other
        else ""
    )
    print(f"  {work}: {own[0]:.1f} s, {own[1]:.1f} GB{against}", flush=True)


def main(other: list[str] | None, lakes_n: int, folder: Path) -> None:
    os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
    print(f"Processor time ({machine()})")
    survey = one_survey(folder / "survey")
    theirs = other and first_build(other, survey, "their survey")
    show("one survey, first on this machine", first_build(FISHHOUSE, survey, "cold"), theirs)
    show("one survey, first of a workspace", first_build(FISHHOUSE, survey, "warm"), theirs)

    lakes = simulate(folder, lakes_n)
    theirs = other and first_build(other, lakes, "their lakes")
    shutil.rmtree(folder / "their lakes", ignore_errors=True)
    show(f"{lakes_n:,} lakes", cost(FISHHOUSE, lakes), theirs)

    catches = lakes / "data/catches.csv"
    header, *rows = catches.read_text(encoding="utf-8").splitlines(keepends=True)
    more = rows[len(rows) // 2 :][:50]
    (lakes / "data/more.csv").write_text("".join([header, *more]), encoding="utf-8")
    with (lakes / "fishhouse.toml").open("a", encoding="utf-8") as config:
        config.write('\n[[sources]]\npath = "data/more.csv"\ntable = "catches"\n')
    show("50 fish of one lake, in a new file", cost(FISHHOUSE, lakes), theirs)
    rows[len(rows) // 2 : len(rows) // 2] = more
    catches.write_text("".join([header, *rows]), encoding="utf-8")
    show("50 more, amid the file of all catches", cost(FISHHOUSE, lakes), theirs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        released = [sys.argv[1], "-m", "fishhouse"] if sys.argv[1:] else None
        main(released, int(sys.argv[2]) if sys.argv[2:] else 1000, Path(name))
