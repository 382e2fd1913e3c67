"""Twenty builds killed at random moments, each with a changed source to load."""

import random
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from timing import machine, timed

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.rebuilding import contents, kill_build, outcomes
from tests.support import Sql, run

KILLS = 20
SOURCES = """
[[sources]]
path = "sets.csv"
table = "net_sets"

[[sources]]
path = "catches.csv"
table = "catches"
"""


def write_catches(folder, fish_n):
    (folder / "catches.csv").write_text("set_id,species\n" + "1,perch\n" * fish_n)


def waiting(seconds):
    def wait(build):
        with suppress(subprocess.TimeoutExpired):
            build.wait(seconds)

    return wait


def main():
    print(machine())
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        warehouse = folder / "warehouse.duckdb"
        run("init", folder)
        (folder / "fishhouse.toml").write_text(SOURCES)
        (folder / "sets.csv").write_text("set_id\n1\n")
        write_catches(folder, 1000)
        cold, _ = timed(lambda: run("build", cwd=folder))
        seconds, _ = timed(lambda: run("build", "--force", cwd=folder))
        unchanged, _ = timed(lambda: run("build", cwd=folder))
        print(f"Build: {cold:.1f} s cold, {seconds:.1f} s again, {unchanged:.1f} s unchanged")

        tables, last = contents(warehouse).keys(), warehouse.read_bytes()
        fish_n, killed_n = 1000, 0
        while killed_n < KILLS:
            fish_n += 1
            write_catches(folder, fish_n)
            moment = chance.uniform(0, seconds)
            killed_n += kill_build(folder, [], waiting(moment), whole_group=killed_n % 2 == 0)
            if warehouse.read_bytes() != last:
                assert contents(warehouse).keys() == tables
                assert Sql(folder).value("select fish_n from cpue") == fish_n
                last = warehouse.read_bytes()
            # A load is whole or absent: part of one would leave fewer rows than any file had.
            assert 1000 <= contents(folder / "raw.duckdb")["main.catches"][0] <= fish_n
        run("build", cwd=folder)
        assert Sql(folder).value("select fish_n from cpue") == fish_n
        assert "failed" not in outcomes(folder)
        print(f"{KILLS} builds killed, of {fish_n - 1000}: nothing lost, and the next succeeded")


if __name__ == "__main__":
    main()
