"""10,000 groups through SQL against loops in scipy and base R: `bench_estimators.py [LOOPED]`.

The loops fit the first LOOPED groups, 1,000 by default, and their time is scaled up. R is
Debian's r-base-core.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from families import Family, families
from timing import machine, pace, timed

import fishhouse

GROUPS = 10_000


def in_r(connection: DuckDBPyConnection, name: str, looped_n: int) -> tuple[float, list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        rows, answers = Path(folder, "rows.csv"), Path(folder, "answers.txt")
        connection.sql(f"from cells where lake < {looped_n}").write_csv(str(rows))
        script = Path(__file__).with_name("families.R")
        subprocess.run(["Rscript", script, name, rows, answers], check=True)
        seconds, *values = map(float, answers.read_text().split())
    return seconds, values


def compare(connection: DuckDBPyConnection, family: Family, looped_n: int) -> None:
    arrays = family.arrays()
    columns = {name: each.ravel() for name, each in arrays.items()}
    lake = np.repeat(np.arange(GROUPS), next(iter(arrays.values()))[0].size)
    connection.execute("drop table if exists cells")
    connection.from_arrow(pa.table(columns | {"lake": lake})).create("cells")
    query = f"select {family.call} from cells group by lake order by lake"
    sql_s, ours = timed(lambda: connection.execute(query).fetchall(), repeats=5)
    print(f"  {family.name}: SQL {sql_s:.3f} s")

    groups = [{name: each[at] for name, each in arrays.items()} for at in range(looped_n)]
    loops = {"scipy": timed(lambda: [family.in_scipy(**each) for each in groups])}
    if shutil.which("Rscript"):
        loops["R"] = in_r(connection, family.name, looped_n)
    for name, (seconds, theirs) in loops.items():
        scaled_s = seconds * GROUPS / looped_n
        difference = np.abs(np.ravel(ours)[:looped_n] / theirs - 1).max()
        print(
            f"    {name} {scaled_s:.1f} s, {scaled_s / sql_s:.0f} times as long; "
            f"the answers differ by at most {difference:.0e}"
        )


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
    print(f"{GROUPS:,} groups ({machine()}; pace {pace():.2f} s)")
    if not shutil.which("Rscript"):
        print("  R is not installed, so nothing is compared with it.")
    petersen(connection)
    for family in families(GROUPS):
        compare(connection, family, int(sys.argv[1]) if sys.argv[1:] else 1000)


if __name__ == "__main__":
    main()
