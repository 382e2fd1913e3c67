"""The tagging marts on simulated anglers' returns: `bench_angler_returns.py [LAKES] [FOLDER]`.

Each design has LAKES lakes, 150 by default. Releases are spread through the year, the records end
in mid-season, and only reward tags tell the reporting rate.
"""

import csv
import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import fishhouse
from fishhouse.project import DBT_PROJECT
from fishhouse.simulate.samples.open_populations import AnglerStudy

EVEN = AnglerStudy([(year, year + 1) for year in range(4)], 250, end=5.6, tags_n=2, shed=0.15)
DESIGNS = {
    "Tagged and fished all year": EVEN,
    "Tagged in spring or autumn, fished in summer": replace(
        EVEN,
        seasons=[(0.25, 0.45), (1.75, 1.95), (2.25, 2.45), (3.25, 3.95)],
        fishing_season=(0.4, 0.75),
    ),
    "Half let go without tags; rewards on 10 to 50%": replace(
        EVEN, killed=0.5, rewarded=(0.1, 0.5, 0.2, 0.4)
    ),
}
COLUMNS = "waterbody event tag_id observed_on tags_n reward released tags_removed"
MARTS = ["tag_reporting", "tag_survival", "tag_exploitation", "tag_mortality"]


def truths(study: AnglerStudy) -> dict[str, tuple[str, float]]:
    """Each estimate's mart and true value. Exploitation is that of tags in their first year."""
    [f], (opens, closes) = study.f, study.fishing_season
    day = (np.arange(1000) + 0.5) / 1000
    starts = np.concatenate([np.linspace(*season, 50) for season in study.seasons])
    time = (starts[:, None] + day) % 1
    rate = f / (closes - opens) * (time >= opens) * (time < closes) / len(day)
    taken = (rate * np.exp(-study.m * day - rate.cumsum(axis=1) + rate / 2)).sum(axis=1).mean()
    return {
        "reporting_rate": ("tag_reporting", study.reporting),
        "survival": ("tag_survival", np.exp(-study.m - study.killed * f)),
        "exploitation": ("tag_exploitation", study.killed * taken),
        "natural_mortality": ("tag_mortality", study.m),
    }


def build(folder: Path, lakes_n: int) -> None:
    command = [sys.executable, "-m", "fishhouse"]
    subprocess.run([*command, "init", folder], check=True, capture_output=True)
    rng = np.random.default_rng(1)
    with (folder / "events.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS.split())
        writer.writeheader()
        for number, study in enumerate(DESIGNS.values()):
            for lake in range(lakes_n):
                name = {"waterbody": f"{number} Lake {lake}"}
                writer.writerows(name | row for row in study.events(rng))
    load = [*command, "load", "events.csv", "--table", "tag_events"]
    subprocess.run(load, cwd=folder, check=True, capture_output=True)
    dbt = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "build", "--quiet"]
    dbt += ["--target-path", f"{folder}/target", "--log-path", f"{folder}/logs"]
    dbt += ["--indirect-selection", "empty", "--select", *(f"+{mart}" for mart in MARTS)]
    environment = os.environ | {"FISHHOUSE_WORKSPACE": str(folder)}
    subprocess.run(dbt, cwd=DBT_PROJECT, env=environment, check=True)


def score(folder: Path) -> None:
    """Of the recommended rows that have a value, by lake and then over the lakes."""
    connection = fishhouse.connect(folder)
    print("| Design | Estimate | Lakes | Limits hold | Bias |\n" + "|---" * 5 + "|")
    for number, (title, study) in enumerate(DESIGNS.items()):
        for name, (mart, truth) in truths(study).items():
            query = f"""
                select count(*), avg(held), avg(error) from (
                    select avg(($truth between {name}_lower and {name}_upper)::int) as held,
                        avg({name} / $truth - 1) as error
                    from {mart}
                    where is_recommended and {name} is not null and starts_with(waterbody, $lakes)
                    group by waterbody
                )"""
            [(lakes_n, held, bias)] = connection.execute(
                query, {"truth": truth, "lakes": f"{number} "}
            ).fetchall()
            print(f"| {title} | `{name}` | {lakes_n} | {held:.0%} | {bias:+.0%} |")
            title = ""


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(sys.argv[2] if sys.argv[2:] else scratch).resolve()
        build(folder, int(sys.argv[1]) if sys.argv[1:] else 150)
        score(folder)


if __name__ == "__main__":
    main()
