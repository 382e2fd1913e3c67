"""A national gillnet programme, from CSV to every mart: `bench_national.py [LAKES]`.

Each lake has 5,000 fish of three species, from two surveys of 16 Nordic nets; a tenth are aged.
It has no tags or harvests. The slowest models are listed.
"""

import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv
from timing import machine, timed

FISH, SETS = 5000, 32
MESHES = np.array([5, 6.25, 8, 10, 12.5, 15.5, 19.5, 24, 29, 35, 43, 55])
SPECIES = np.array(["perch", "roach", "brown trout"])
CONFIG = """sources = [
    { path = "net_sets.csv", table = "net_sets" },
    { path = "catches.csv", table = "catches" },
]
"""


def write_programme(folder: Path, lakes_n: int) -> None:
    rng, size = np.random.default_rng(1), lakes_n * FISH
    lake, net = np.indices((lakes_n, SETS)).reshape(2, -1)
    sets = {"waterbody": lake, "set_id": net, "year": 2020 + net % 2}
    csv.write_csv(
        pa.table(sets | {"fleet": ["Nordic benthic"] * len(net)}), folder / "net_sets.csv"
    )

    species, age = rng.choice(3, size, p=[0.6, 0.3, 0.1]), rng.geometric(0.35, size)
    length = (300 + 50 * species) * -np.expm1(-0.25 * age) * rng.lognormal(0, 0.08, size)
    held = np.exp(-0.5 * (np.log(length[:, None] / (8 * MESHES)) / 0.15) ** 2).cumsum(axis=1)
    mesh = (held < rng.random((size, 1)) * held[:, -1:]).sum(axis=1)
    catches = {
        "waterbody": np.repeat(np.arange(lakes_n), FISH),
        "set_id": rng.integers(SETS, size=size),
        "species": pa.array(SPECIES).take(species),
        "mesh_bar_mm": MESHES[mesh],
        "length_mm": length.round(),
        "weight_g": (1e-5 * length**3 * rng.lognormal(0, 0.1, size)).round(1),
        "age": pa.array(age, mask=rng.random(size) > 0.1),
    }
    csv.write_csv(pa.table(catches), folder / "catches.csv")
    (folder / "fishhouse.toml").write_text(CONFIG)


def main() -> None:
    lakes_n = int(sys.argv[1]) if sys.argv[1:] else 200
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_programme(folder, lakes_n)
        command = [sys.executable, "-m", "fishhouse", "build"]
        seconds, _ = timed(lambda: subprocess.run(command, cwd=folder, check=True))
        log = (folder / ".fishhouse/dbt.log").read_text(encoding="utf-8")
    models = re.findall(r"OK created .* \w+\.(\w+) .* in ([\d.]+)s", log)
    peak_gb = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024**2
    print(f"{lakes_n:,} lakes, {lakes_n * FISH:,} fish ({machine()})")
    print(f"  load and build: {seconds:.0f} s, {peak_gb:.1f} GB")
    for model, taken in sorted(models, key=lambda each: -float(each[1]))[:12]:
        print(f"  {taken:>7} s  {model}")


if __name__ == "__main__":
    main()
