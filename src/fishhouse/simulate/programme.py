"""A workspace of simulated lakes: ordinary input files, and the truth beside them."""

from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from fishhouse.errors import FishhouseError
from fishhouse.simulate.lake import simulate_lake
from fishhouse.simulate.nets import FLEETS
from fishhouse.simulate.plan import TROUT, Fishery, draw_lake, made_realistic
from fishhouse.simulate.truth import COMPARED_MESHES
from fishhouse.workspace.scaffold import create_workspace

COLUMNS = {
    "waterbodies": "area_ha",
    "net_sets": "set_id set_at lifted_at fleet",
    "catches": "species survey year month set_id fleet mesh_bar_mm fish_id length_mm weight_g "
    "age mature",
    "annuli": "species survey year fish_id annulus radius_mm edge_radius_mm",
    "tag_events": "species observed_on event tag_id second_tag_id tags_lost_n length_mm "
    "released gear",
    "harvests": "species year month fish_n weight_kg",
    "fishing_effort": "year fleet net_nights",
    "temperatures": "year month medium temperature_c",
}
SETTINGS = f"""
# What a biologist would know of the fishery. Natural mortality is left to the tags.
[settings.species."{TROUT.name}"]
census_month = 6
catch_timing = 0.5
season_growth = [2, 1, 1]
season_mortality = [2, 2, 8]
season_fishing = [0, 1, 0]
tag_reporting_rate = {Fishery.tag_reporting_rate}
"""
SCENARIOS = f"""
[settings.waterbody."{{}}"]
scenario_meshes_mm = {list(COMPARED_MESHES)}
scenario_net_nights = [{{}}]
"""
UNQUOTED = csv.WriteOptions(include_header=False, quoting_style="none")


def write_programme(
    folder: Path,
    *,
    lakes_n: int,
    fisheries_n: int,
    years_n: int,
    fish_n: int,
    seed: int,
    realistic: bool = False,
) -> Counter[str]:
    """Write the workspace, and return the rows of each file.

    Each lake has its own stream of random numbers, so more lakes leave the first ones as they are.
    """
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise FishhouseError(f"{folder} is not empty. Give the simulation a folder of its own.")
    rows: Counter[str] = Counter()
    settings = SETTINGS.lstrip()
    with ExitStack() as stack:
        files = _Files(folder, stack)
        for index in range(lakes_n):
            rng = np.random.default_rng([seed, index])
            fishery_years = years_n if index < fisheries_n else None
            lake = draw_lake(rng, f"Lake {index + 1}", fish_n, fishery_years)
            lake = made_realistic(rng, lake) if realistic else lake
            if realistic and lake.fishery:
                settings += SCENARIOS.format(lake.name, lake.fishery.usual_net_nights)
            for name, table in simulate_lake(lake, rng).items():
                files.append(name, table)
                rows[name] += table.num_rows
        files.append("net_panels", panels())
    sources = "".join(
        f'[[sources]]\npath = "data/{name}.csv"\ntable = "{name}"\n\n'
        for name in ("net_panels", *COLUMNS)
        if name in files.columns
    )
    config = f"# Simulated lakes, from seed {seed}.\n\n{sources}{settings}"
    create_workspace(folder).config.write_text(config, encoding="utf-8")
    return rows


def panels(fleets: Iterable[str] = FLEETS) -> pa.Table:
    rows = [
        {
            "fleet": fleet,
            "mesh_bar_mm": mesh,
            "length_m": 2.5 if fleet == "Nordic benthic" else 25,
            "height_m": 1.5,
        }
        for fleet in fleets
        for mesh in FLEETS[fleet]
    ]
    return pa.Table.from_pylist(rows)


class _Files:
    """CSV files that grow a lake at a time. Truth takes its columns from the first lake."""

    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self.folder, self.stack = folder, stack
        self.columns: dict[str, list[str]] = {}
        self.sinks: dict[str, pa.NativeFile] = {}

    def append(self, name: str, table: pa.Table) -> None:
        if name not in self.sinks:
            place = f"truth/{name[5:]}.csv" if name.startswith("true_") else f"data/{name}.csv"
            (self.folder / place).parent.mkdir(parents=True, exist_ok=True)
            self.sinks[name] = self.stack.enter_context(pa.OSFile(str(self.folder / place), "wb"))
            known = ["waterbody", *COLUMNS[name].split()] if name in COLUMNS else None
            self.columns[name] = known or table.column_names
            self.sinks[name].write(f"{','.join(self.columns[name])}\n".encode())
        columns = {
            column: table[column] if column in table.column_names else pa.nulls(len(table))
            for column in self.columns[name]
        }
        csv.write_csv(pa.table(columns), self.sinks[name], UNQUOTED)
