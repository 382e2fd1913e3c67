"""The demo's monitoring programme: a district's lakes and a stream, each with a story.

None of its species is in a published study, so nothing that pools waters mixes the two.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from fishhouse.simulate.close_study import (
    Tables,
    with_girths,
    with_known_population,
    with_second_readings,
)
from fishhouse.simulate.lake import simulate_lake
from fishhouse.simulate.plan import CURVES, LAST_YEAR, PERCH, ROACH, Fishery, Lake, Species
from fishhouse.simulate.programme import panels
from fishhouse.simulate.realism import Realism
from fishhouse.simulate.stream import simulate_stream

LABEL = "Simulated"
"""Begins the name of each water, and of their region."""
YEARS = range(LAST_YEAR - 7, LAST_YEAR + 1)
FISH_PER_SURVEY = 350
SEED = 1


def _perch(linf_mm: float, k: float, recruits_per_ha: float = 400, m: float = 0.4) -> Species:
    growth = linf_mm, k
    return replace(
        PERCH, von_bertalanffy=growth, recruits_per_ha=recruits_per_ha, natural_mortality=m
    )


def _lake(name: str, area_ha: float, *species: Species, years: range = YEARS) -> Lake:
    realism = Realism(encounter_exponent=0, most_sets_n=16, recruitment_sd=0.3)
    fish_n = FISH_PER_SURVEY * len(years)
    return Lake(f"{LABEL} {name}", area_ha, 13, species, years, fish_n, realism=realism)


_ROACH = replace(ROACH, von_bertalanffy=CURVES[ROACH.name])
FISHED = replace(
    _lake("Netted Lake", 60, _perch(400, 0.22, m=0.3)),
    fishery=Fishery(
        (2400,) * len(YEARS), ("Fine",) * len(YEARS), catchability=0.001, rewarded_every=3
    ),
    fish_n=500 * len(YEARS),
)
"""Its perch are overfished, and are tagged and aged from scales."""
ACID = replace(
    _lake("Acid Lake", 90, _perch(320, 0.22), _ROACH), recruit_trends={ROACH.name: -0.35}
)
"""Its roach fail to recruit."""
CROWDED = _lake("Crowded Tarn", 12, _perch(170, 0.35, recruits_per_ha=1500))
"""Its perch are stunted."""
STUDIED = _lake("Study Lake", 25, _perch(330, 0.22), _ROACH)
"""Nothing changes. Its perch were counted in the first year, and their girths measured."""
QUIET = _lake("Quiet Lake", 140, _perch(350, 0.2), years=YEARS[-4:])
NEW = replace(_lake("New Pond", 5, _perch(300, 0.25, 250), years=YEARS[-1:]), fish_n=1)
"""Two nets on one night, which is too little for curves of its own."""
LAKES = (FISHED, ACID, CROWDED, STUDIED, QUIET, NEW)
STREAM = f"{LABEL} Brook"

SETTINGS = f"""\
settings.waterbody."{FISHED.name}".natural_mortality = 0.3
settings.waterbody."{FISHED.name}".census_month = 6
settings.waterbody."{FISHED.name}".catch_timing = 0.5
settings.waterbody."{STUDIED.name}".species.perch.natural_mortality = 0.4
# Only examples: the simulated fish do not swim, so the density from gillnets has no true value.
settings.waterbody."{QUIET.name}".swimming_speed_m_s = 0.1
settings.waterbody."{QUIET.name}".peak_retention = 0.3
settings.waterbody."{QUIET.name}".net_capacity_per_m2 = 10
settings.waterbody."{QUIET.name}".density_models = ["diffusion"]
"""


def simulate_district() -> Tables:
    """The records by input table, and the truth in tables whose names start with `true_`."""
    parts = defaultdict(list)
    for tables in _waters():
        for name, table in tables.items():
            parts[name].append(_with_text_ids(table))
    whole = {
        name: pa.concat_tables(each, promote_options="permissive") for name, each in parts.items()
    }
    return whole | {"waterbodies": _places(), "net_panels": panels(["Fine"])}


def _waters() -> Iterator[Tables]:
    for number, lake in enumerate(LAKES):
        rng = np.random.default_rng([SEED, number])
        tables, perch = simulate_lake(lake, rng), lake.species[0]
        if lake is FISHED:
            tables = with_second_readings(tables, perch, rng)
        if lake is STUDIED:
            tables = with_known_population(with_girths(tables, perch, rng), perch, YEARS.start)
        yield _with_a_typo(tables) if lake is QUIET else tables
    yield simulate_stream(STREAM, YEARS[-6:], np.random.default_rng([SEED, len(LAKES)]))


def _with_a_typo(tables: Tables) -> Tables:
    """The first fish has twice its weight, for data_findings to show."""
    catches = tables["catches"]
    weight_g = catches["weight_g"].to_numpy() * np.where(np.arange(len(catches)), 1, 2)
    at = catches.column_names.index("weight_g")
    return tables | {"catches": catches.set_column(at, "weight_g", pa.array(weight_g))}


def _with_text_ids(table: pa.Table) -> pa.Table:
    if "set_id" not in table.column_names:
        return table
    at = table.column_names.index("set_id")
    return table.set_column(at, "set_id", table["set_id"].cast(pa.string()))


def _places() -> pa.Table:
    """Out at sea, where nobody can take them for real waters."""
    names = [*(lake.name for lake in LAKES), STREAM]
    rng = np.random.default_rng(SEED)
    return pa.table(
        {
            "waterbody": names,
            "area_ha": [*(lake.area_ha for lake in LAKES), None],
            "latitude": rng.uniform(65, 65.5, len(names)).round(3),
            "longitude": rng.uniform(2, 3, len(names)).round(3),
            "region": [f"{LABEL} district"] * len(names),
        }
    )
