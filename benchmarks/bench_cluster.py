"""One machine against two Dask workers on it: `bench_cluster.py [LAKES]`.

The workers share this machine's cores, so the cluster cannot win here. The steps' times show what
more workers could shorten: only the partitions.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from processes import FISHHOUSE, measured, simulate
from timing import machine, pace

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.clustering import cluster, mart_differences


def steps(folder: Path, address: str) -> tuple[float, float, float]:
    """Seconds before the partitions, until the last is built, and after that."""
    command = [*FISHHOUSE, "build", "--force", "--scheduler", address]
    started, seen = time.perf_counter(), {}
    with subprocess.Popen(command, cwd=folder) as build:
        while build.poll() is None:
            for file in folder.glob(".fishhouse/fishhouse-*/*.duckdb"):
                seen.setdefault(file.name, time.perf_counter())
            time.sleep(0.1)
    assert build.returncode == 0
    staged, built = min(seen.values()), max(seen.values())
    return staged - started, built - staged, time.perf_counter() - built


def main(lakes_n: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = simulate(Path(name), lakes_n)
        for table in (folder / "data").iterdir():
            subprocess.run([*FISHHOUSE, "load", table], cwd=folder, check=True, capture_output=True)
        single_s, _ = measured([*FISHHOUSE, "build"], folder)
        single = shutil.copyfile(folder / "warehouse.duckdb", Path(name) / "single.duckdb")
        with cluster(Path(name) / "dask", 2) as (address, _):
            before = os.times()
            taken = steps(folder, address)
            own_s = sum(os.times()[2:4]) - sum(before[2:4])
        gaps = mart_differences(single, folder / "warehouse.duckdb")
    print(f"{lakes_n:,} lakes, already loaded ({machine()}; pace {pace():.2f} s)")
    print(f"  one machine: {single_s:.0f} s")
    print("  cluster: {:.0f} s staging, {:.0f} s partitions, {:.0f} s finishing".format(*taken))
    print(f"  processor time outside the workers: {own_s:.0f} s")
    for (mart, column), gap in Counter(gaps).most_common(8):
        print(f"  {mart}.{column} differs by up to {gap:.0e}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
