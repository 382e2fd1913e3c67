"""Five million catch rows from CSV, through the command: time and peak memory."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
from timing import machine, timed

ROWS = 5_000_000
CATCHES = f"""
    select
        'Lake ' || i // 2500 as waterbody,
        ['perch', 'roach', 'pike', 'brown trout'][1 + (hash(i, 1) % 4)::int] as species,
        date '2000-08-01' + (365 * (i // 500 % 5))::int as caught_on,
        'N' || i // 25 as set_id,
        [10, 12.5, 15.5, 19.5, 24, 29][1 + (hash(i, 2) % 6)::int] as mesh_bar_mm,
        60 + hash(i, 3) % 400 as length_mm,
        round(1e-5 * pow(length_mm, 3) * (0.9 + hash(i, 4) % 2000 / 1e4), 1) as weight_g,
        case when i % 5 = 0 then length_mm // 50 end as age,
        'F' || i as fish_id
    from range({ROWS}) as rows(i)
"""


def fishhouse(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", "fishhouse", *arguments], check=True, capture_output=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        file = folder / "catches.csv"
        duckdb.sql(CATCHES).write_csv(str(file))
        fishhouse("init", folder)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds, _ = timed(lambda: fishhouse("load", file, "--table", "catches", "-w", folder))
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        with duckdb.connect(folder / "raw.duckdb", read_only=True) as raw:
            loaded = raw.execute("select count(*), sum(length_mm) from catches").fetchall()
        assert loaded == duckdb.sql(f"select count(*), sum(length_mm) from ({CATCHES})").fetchall()
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        peak_bytes = after.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        print(
            f"{ROWS:,} rows, {file.stat().st_size / 1e6:.0f} MB: {seconds:.1f} s "
            f"({cpu:.1f} s of CPU), peak {peak_bytes / 1e9:.2f} GB; {machine()}"
        )


if __name__ == "__main__":
    main()
