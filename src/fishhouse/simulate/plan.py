"""The true constants of a lake: its fish, and what people do there."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from fishhouse.simulate.realism import Realism


@dataclass(frozen=True)
class Species:
    name: str
    recruit_age: int
    oldest_age: int
    recruits_per_ha: float
    recruit_weight_g: float
    natural_mortality: float
    maturity_age: float
    """The age at which half are mature."""
    length_weight_a: float
    length_weight_b: float
    mode_per_mesh: float
    selection_sigma: float
    growth: tuple[tuple[float, float, float], ...]
    """By age from `recruit_age`, the last for all older fish: G = a + b × T + c × T × D.

    T is June's temperature, and D the species' own kg per hectare on 1 June.
    """
    von_bertalanffy: tuple[float, float] | None = None
    """The mean L∞ in mm, and K. It takes the place of `growth`."""


@dataclass(frozen=True)
class Fishery:
    """Gillnetting of the lake's first species in August and September, and its tagging."""

    net_nights: tuple[float, ...]
    fleets: tuple[str, ...]
    """Like `net_nights`, one for each year of the records."""
    catchability: float
    """F per net-night at a net's best length; in a realistic lake, for a fish of 200 mm."""
    tagged_n: int = 100
    tag_loss_rate: float = 0.1
    tag_reporting_rate: float = 0.8
    examined_share: float = 0.1
    """Of the fish long enough to tag, those seined for marks on the day after the tagging."""
    rewarded_every: int | None = None
    """Each fish with a number that this divides carries a reward, and is always reported."""

    @property
    def usual_net_nights(self) -> int:
        return round(sum(self.net_nights) / len(self.net_nights))


@dataclass(frozen=True)
class Lake:
    name: str
    area_ha: float
    june_c: float
    species: tuple[Species, ...]
    years: range
    """Those with records."""
    fish_n: int
    """About this many fish are measured over those years."""
    survey_fleet: str = "Nordic benthic"
    fishery: Fishery | None = None
    realism: Realism | None = None
    recruit_trends: Mapping[str, float] = field(default_factory=dict)
    """By species: the yearly change in the logarithm of its recruits, from the first record on."""


def _steady(*rates: float) -> tuple[tuple[float, float, float], ...]:
    return tuple((g, 0.0, 0.0) for g in rates)


TROUT = Species(
    "brown trout",
    recruit_age=3,
    oldest_age=25,
    recruits_per_ha=60,
    recruit_weight_g=35,
    natural_mortality=0.3,
    maturity_age=5.5,
    length_weight_a=8e-6,
    length_weight_b=3.05,
    mode_per_mesh=9.4,
    selection_sigma=0.17,
    growth=(
        (0.15, 0.075, -0.0015),
        (0.10, 0.065, -0.0014),
        (0.10, 0.048, -0.0011),
        (0.10, 0.036, -0.0009),
        (0.12, 0.020, -0.0005),
        (0.20, 0.0, 0.0),
    ),
)
PERCH = Species(
    "perch",
    recruit_age=1,
    oldest_age=14,
    recruits_per_ha=400,
    recruit_weight_g=2.5,
    natural_mortality=0.5,
    maturity_age=3,
    length_weight_a=6e-6,
    length_weight_b=3.12,
    mode_per_mesh=7.8,
    selection_sigma=0.15,
    growth=_steady(1.7, 0.95, 0.6, 0.42, 0.3, 0.22, 0.16, 0.12, 0.08),
)
ROACH = Species(
    "roach",
    recruit_age=1,
    oldest_age=16,
    recruits_per_ha=200,
    recruit_weight_g=1.5,
    natural_mortality=0.4,
    maturity_age=4,
    length_weight_a=4e-6,
    length_weight_b=3.18,
    mode_per_mesh=8.4,
    selection_sigma=0.13,
    growth=_steady(1.6, 0.9, 0.6, 0.43, 0.32, 0.24, 0.18, 0.14, 0.1),
)
CURVES = {PERCH.name: (320, 0.22), ROACH.name: (280, 0.19)}
"""L∞ and K in realistic lakes."""
TAGGABLE_MM = 230
REWARD = 100
LAST_YEAR = 2019
SURVEYS_N = 2
"""Years of records in a lake without a fishery."""


def draw_lake(rng: np.random.Generator, name: str, fish_n: int, fishery_years: int | None) -> Lake:
    """A lake whose constants scatter around those of the three species."""
    area_ha = round(rng.uniform(50, 200), 1)
    species = tuple(
        replace(
            each,
            recruits_per_ha=round(each.recruits_per_ha * rng.uniform(0.8, 1.2), 1),
            natural_mortality=round(each.natural_mortality * rng.uniform(0.85, 1.15), 3),
            mode_per_mesh=round(each.mode_per_mesh * rng.uniform(0.95, 1.05), 2),
        )
        for each in (TROUT, PERCH, ROACH)
    )
    years = range(LAST_YEAR + 1 - (fishery_years or SURVEYS_N), LAST_YEAR + 1)
    lake = Lake(name, area_ha, round(rng.uniform(11.5, 13.5), 1), species, years, fish_n)
    if not fishery_years:
        return lake
    # Effort rises and falls, since growth's response to density shows only where density varies.
    cycle = np.cos(np.arange(len(years)) * rng.uniform(0.4, 0.7))
    nights = np.round(area_ha * (38 - 22 * cycle), -1)
    fleets = tuple("Fine" if 2 * index < len(years) else "Coarse" for index in range(len(years)))
    fishery = Fishery(tuple(nights.tolist()), fleets, catchability=round(0.08 / area_ha, 7))
    return replace(lake, fishery=fishery)


def made_realistic(rng: np.random.Generator, lake: Lake) -> Lake:
    realism = Realism(round(rng.uniform(0, 1), 2), most_sets_n=int(rng.integers(16, 41)))
    species = []
    for each in lake.species:
        if each.name in CURVES:
            linf_mm, k = CURVES[each.name] * rng.uniform(0.85, 1.15, 2)
            each = replace(each, von_bertalanffy=(round(linf_mm), round(k, 3)))
        species.append(each)
    fishery = lake.fishery
    if fishery:
        reporting = min(round(fishery.tag_reporting_rate * rng.lognormal(0, 0.1), 3), 1.0)
        fishery = replace(fishery, tag_reporting_rate=reporting)
    return replace(lake, species=tuple(species), fishery=fishery, realism=realism)
