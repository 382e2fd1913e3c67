"""A stream, followed fish by fish. It is electrofished each autumn, and older fish are tagged."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from fishhouse.simulate.notebook import Notebook

SPECIES = "brook trout"
SITES = {"Upper": (80, 3.5), "Middle": (100, 4.5), "Lower": (100, 6.0)}
"""Length and width in metres."""
PASSES_N = 3
FRY_PER_M2, RECRUITMENT_SD = 0.25, 0.3
SURVIVAL = 0.5
CAPTURE = {"0+": 0.5, "older": 0.65}
"""In one pass."""
LINF_MM, K, LENGTH_SD = 300, 0.35, 0.08
FRY_AGE = 0.8
"""The years of growth that a fish of the year has behind it."""
FISH = np.dtype([("number", int), ("age", int), ("linf_mm", float)])


@dataclass
class _Site:
    name: str
    length_m: float
    width_m: float
    fish: np.ndarray

    @property
    def area_m2(self) -> float:
        return self.length_m * self.width_m


def simulate_stream(name: str, years: range, rng: np.random.Generator) -> dict[str, pa.Table]:
    """The records by input table, and the truth in tables whose names start with `true_`."""
    notes, born_n = Notebook(name), 0
    sites = [_Site(site, *size, np.zeros(0, FISH)) for site, size in SITES.items()]
    for year in range(years.start - 6, years.stop):
        strength = rng.lognormal(-(RECRUITMENT_SD**2) / 2, RECRUITMENT_SD)
        for site in sites:
            survivors = site.fish[rng.random(len(site.fish)) < SURVIVAL]
            survivors["age"] += 1
            fry = np.zeros(rng.poisson(FRY_PER_M2 * site.area_m2 * strength), FISH)
            fry["number"] = born_n + 1 + np.arange(len(fry))
            fry["linf_mm"] = rng.lognormal(np.log(LINF_MM), LENGTH_SD, len(fry))
            born_n += len(fry)
            site.fish = np.concatenate([survivors, fry])
            if year in years:
                _electrofish(notes, site, f"{year}-09-15", rng)
    return notes.tables()


def _electrofish(notes: Notebook, site: _Site, day: str, rng: np.random.Generator) -> None:
    fish, is_fry = site.fish, site.fish["age"] == 0
    stage = np.where(is_fry, "0+", "older")
    caught_in = rng.geometric(np.where(is_fry, CAPTURE["0+"], CAPTURE["older"]))
    true_mm = fish["linf_mm"] * -np.expm1(-K * (fish["age"] + FRY_AGE))
    length_mm = (true_mm + rng.normal(0, 1.5, len(fish))).round()
    weight_g = (1e-5 * true_mm**3 * rng.lognormal(0, 0.07, len(fish))).round(1)
    for number in range(1, PASSES_N + 1):
        set_id, caught = f"{site.name} {number}", caught_in == number
        notes.add(
            "net_sets",
            set_id=set_id,
            set_at=day,
            gear="electrofishing",
            site=site.name,
            area_m2=site.area_m2,
            site_length_m=site.length_m,
            **{"pass": number},
        )
        notes.add(
            "catches",
            species=SPECIES,
            set_id=set_id,
            caught_on=day,
            life_stage=stage[caught],
            length_mm=length_mm[caught],
            weight_g=weight_g[caught],
        )
    tagged = (caught_in <= PASSES_N) & ~is_fry
    notes.add(
        "tag_events",
        species=SPECIES,
        observed_on=day,
        event="seen",
        experiment="PIT tags",
        tag_id=np.char.add("P", fish["number"][tagged].astype(str)),
        length_mm=length_mm[tagged],
        site=site.name,
        gear="electrofishing",
        released=True,
    )
    notes.add(
        "true_sites",
        species=SPECIES,
        year=int(day[:4]),
        site=site.name,
        life_stage=list(CAPTURE),
        abundance=[is_fry.sum(), (~is_fry).sum()],
        survival=SURVIVAL,
    )
