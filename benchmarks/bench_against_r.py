"""10,000 groups through SQL against a loop in base R, and a million Petersen estimates.

R (Debian's r-base-core) fits the first 1,000 groups, and its time is multiplied by ten.
"""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import bench_growth
import bench_select
import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from timing import machine, timed

import fishhouse

GROUPS, IN_R = 10_000, 1000


def families() -> Iterator[tuple[str, str, pa.Table]]:
    rng = np.random.default_rng(1)
    catch = bench_select.simulate()
    lake, mesh, length = np.indices(catch.shape).reshape(3, -1)
    cells = {"mesh": bench_select.MESHES[mesh], "length": bench_select.LENGTHS[length]}
    table = pa.table(cells | {"lake": lake, "n": catch.ravel()})
    yield "select", "selectivity_fit(mesh, length, n).mode_mm", table

    lake, age = np.indices((GROUPS, 12)).reshape(2, -1)
    table = pa.table({"lake": lake, "age": age, "n": rng.poisson(300 * np.exp(-0.4 * age))})
    yield "catch_curve", "catch_curve(age, n, first_age := 0).z", table

    age, length = bench_growth.simulate()
    table = pa.table({"lake": np.indices(age.shape)[0].ravel(), "age": age.ravel()})
    yield "growth", "growth_fit(age, mm).linf_mm", table.append_column("mm", [length.ravel()])

    lake, year, age = np.indices((GROUPS, 30, 15)).reshape(3, -1)
    catch = 1 + rng.poisson(3000 * np.exp(-0.4 * age))
    table = pa.table({"lake": lake, "year": 1990 + year, "age": 1 + age, "n": catch})
    first = "lambda cell: cell.year = 1990 and cell.age = 1"
    yield "vpa", f"list_filter(vpa(year, age, n, 0.2, 0.5).cells, {first})[1].abundance", table


def in_r(connection: DuckDBPyConnection, family: str) -> tuple[float, list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        rows, answers = Path(folder, "rows.csv"), Path(folder, "answers.txt")
        connection.sql(f"from {family}_rows where lake < {IN_R}").write_csv(str(rows))
        script = Path(__file__).with_name("loops.R")
        subprocess.run(["Rscript", script, family, rows, answers], check=True)
        seconds, *values = map(float, answers.read_text().split())
    return seconds * GROUPS / IN_R, values


def petersen(connection: DuckDBPyConnection) -> None:
    rng = np.random.default_rng(1)
    marked, caught = rng.integers(50, 500, (2, 1_000_000))
    counts = {"m": marked, "c": caught, "r": rng.hypergeometric(marked, 3000 - marked, caught)}
    connection.from_arrow(pa.table(counts)).create("censuses")
    query = "select sum(petersen(m, c, r).abundance_lower) from censuses"
    seconds, _ = timed(lambda: connection.execute(query).fetchall(), repeats=5)
    print(f"  a million Petersen estimates with exact Poisson limits: {seconds:.2f} s")


def main() -> None:
    connection = fishhouse.connect()
    print(f"{GROUPS:,} groups ({machine()})")
    petersen(connection)
    if not shutil.which("Rscript"):
        print("  R is not installed, so nothing is compared with it.")
        return
    for family, call, table in families():
        connection.from_arrow(table).create(f"{family}_rows")
        query = f"select {call} from {family}_rows group by lake order by lake"
        sql_s, ours = timed(lambda query=query: connection.execute(query).fetchall(), repeats=5)
        r_s, theirs = in_r(connection, family)
        difference = np.abs(np.ravel(ours)[:IN_R] / theirs - 1).max()
        print(
            f"  {family}: SQL {sql_s:.3f} s, R {r_s:.1f} s: {r_s / sql_s:.0f} times faster; "
            f"the answers differ by at most {difference:.0e}"
        )


if __name__ == "__main__":
    main()
