"""One species in one lake, from one 1 June to the next.

Each year class is split into families of fish that grow alike, which keeps a lake to milliseconds.
Deaths are drawn for whole fish, and tagged fish are followed one by one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishhouse.simulate.nets import Counts, Floats, lognormal
from fishhouse.simulate.plan import Species
from fishhouse.simulate.realism import Realism

FAMILIES = 100
RECRUITMENT_SD, RECRUIT_WEIGHT_SD = 0.25, 0.15
TAGGED = np.dtype([("family", int), ("number", int), ("has_tag", bool, 2)])


@dataclass(frozen=True)
class Season:
    months_n: int
    growth_share: float
    effort_share: float = 0.0


EARLY_SUMMER = Season(2, 0.5)
AUGUST = SEPTEMBER = Season(1, 0.125, effort_share=0.5)
WINTER = Season(8, 0.25)
SEASONS = (EARLY_SUMMER, AUGUST, SEPTEMBER, WINTER)
WHOLE_YEAR = Season(12, 1.0)


@dataclass(frozen=True)
class Catch:
    fish_n: Counts
    """By family, the tagged fish included."""
    weight_g: Floats
    tagged: NDArray[np.void]

    @property
    def weight_kg(self) -> float:
        return float(self.fish_n @ self.weight_g) / 1000


class Population:
    """Arrays by family, the youngest year class last."""

    def __init__(
        self,
        rng: np.random.Generator,
        species: Species,
        area_ha: float,
        realism: Realism | None = None,
    ) -> None:
        self.rng, self.species, self.area_ha, self.realism = rng, species, area_ha, realism
        self.linf_mm: Floats = np.zeros(0)
        self.age: Counts = np.zeros(0, int)
        self.fish_n: Counts = np.zeros(0, int)
        self.weight_g: Floats = np.zeros(0)
        self.rings_mm: Floats = np.zeros((0, species.oldest_age + 1))
        self.tagged: NDArray[np.void] = np.zeros(0, TAGGED)
        self.density_kg_per_ha = 0.0
        self.g: Floats = np.zeros(0)

    def length_mm(self, weight_g: Floats) -> Floats:
        species = self.species
        return np.power(weight_g / species.length_weight_a, 1 / species.length_weight_b)

    def retention(self, weight_g: Floats, meshes: Sequence[float]) -> Floats:
        """By family and mesh. In a realistic lake it includes how often they meet."""
        species, length_mm = self.species, self.length_mm(weight_g)[:, None]
        held = lognormal(
            length_mm / np.array(meshes), species.mode_per_mesh, species.selection_sigma
        )
        return held * self.realism.encounter(length_mm) if self.realism else held

    def untagged_n(self) -> Counts:
        return self.fish_n - self.count(self.tagged)

    def count(self, tagged: NDArray[np.void]) -> Counts:
        return np.bincount(tagged["family"], minlength=len(self.age))

    def new_year(self, june_c: float, *, steady: bool = False, recruits_factor: float = 1) -> None:
        """The oldest die, the others lay down a ring, and recruits arrive."""
        species, rng = self.species, self.rng
        spread = self.realism.recruitment_sd if self.realism else RECRUITMENT_SD
        strength = 1 if steady else rng.lognormal(-(spread**2) / 2, spread)
        recruits_n = round(species.recruits_per_ha * self.area_ha * strength * recruits_factor)
        weight_g, linf_mm = self._recruits()
        early_rings = np.arange(species.oldest_age + 1) / species.recruit_age

        gone = np.count_nonzero(self.age == species.oldest_age)
        self.tagged = self.tagged[self.tagged["family"] >= gone]
        self.tagged["family"] -= gone
        shares = np.full(FAMILIES, 1 / FAMILIES)
        self.fish_n = np.concatenate([self.fish_n[gone:], rng.multinomial(recruits_n, shares)])
        self.age = np.concatenate([self.age[gone:] + 1, np.full(FAMILIES, species.recruit_age)])
        self.weight_g = np.concatenate([self.weight_g[gone:], weight_g])
        self.linf_mm = np.concatenate([self.linf_mm[gone:], linf_mm])
        self.rings_mm = np.vstack(
            [self.rings_mm[gone:], np.outer(self.length_mm(weight_g), early_rings)]
        )
        self.rings_mm[np.arange(len(self.age)), self.age] = self.length_mm(self.weight_g)

        self.density_kg_per_ha = float(self.fish_n @ self.weight_g) / 1000 / self.area_ha
        by_age = np.array(species.growth) @ [1, june_c, june_c * self.density_kg_per_ha]
        usual = by_age[np.minimum(self.age - species.recruit_age, len(by_age) - 1)]
        self.g = usual + rng.normal(0, 0.05, len(usual))

    def _recruits(self) -> tuple[Floats, Floats]:
        """Each family's weight, and its L∞ if it has one."""
        species, rng = self.species, self.rng
        if self.realism and species.von_bertalanffy:
            (mean_mm, k), spread = species.von_bertalanffy, self.realism.length_sd
            linf_mm = mean_mm * rng.lognormal(-(spread**2) / 2, spread, FAMILIES)
            return self._weight_g(linf_mm * -np.expm1(-k * species.recruit_age)), linf_mm
        spread = (
            self.realism.length_sd * species.length_weight_b if self.realism else RECRUIT_WEIGHT_SD
        )
        weight_g = rng.lognormal(np.log(species.recruit_weight_g), spread, FAMILIES)
        return weight_g, np.full(FAMILIES, np.nan)

    def _weight_g(self, length_mm: Floats) -> Floats:
        return self.species.length_weight_a * np.power(length_mm, self.species.length_weight_b)

    def _grown_g(self, share: float) -> Floats:
        """The weights after this share of a year's growth."""
        if self.species.von_bertalanffy:
            _, k = self.species.von_bertalanffy
            to_go_mm = self.linf_mm - self.length_mm(self.weight_g)
            return self._weight_g(self.linf_mm - to_go_mm * np.exp(-k * share))
        return self.weight_g * np.exp(self.g * share)

    def live(
        self,
        season: Season,
        meshes: Sequence[float] = (),
        peak_f: float = 0.0,
        tag_loss_rate: float = 0.0,
    ) -> Catch:
        """Grow, die and be caught. `peak_f` is the year's F if every net suited a fish best."""
        rng, years = self.rng, season.months_n / 12
        midway_g = self._grown_g(season.growth_share / 2)
        self.weight_g = self._grown_g(season.growth_share)
        netting = np.zeros(len(self.age))
        if peak_f * season.effort_share:
            netting = peak_f * season.effort_share * self.retention(midway_g, meshes).mean(axis=1)
        hazard = netting + self.species.natural_mortality * years
        dies, netted = -np.expm1(-hazard), netting / hazard

        dead_n = rng.binomial(self.untagged_n(), dies)
        caught_n = rng.binomial(dead_n, netted)
        tagged, family = self.tagged, self.tagged["family"]
        is_dead = rng.random(len(tagged)) < dies[family]
        is_caught = is_dead & (rng.random(len(tagged)) < netted[family])
        carried = np.where(is_dead, years / 2, years)[:, None]
        tagged["has_tag"] &= rng.exponential(1, (len(tagged), 2)) > tag_loss_rate * carried

        self.fish_n = self.fish_n - dead_n - self.count(tagged[is_dead])
        self.tagged = tagged[~is_dead]
        return Catch(caught_n + self.count(tagged[is_caught]), midway_g, tagged[is_caught])

    def pick(self, fish_n: Counts, wanted_n: int) -> Counts:
        """The families of some fish, taken at random and without replacement."""
        total = int(fish_n.sum())
        places = self.rng.choice(total, min(wanted_n, total), replace=False)
        return np.searchsorted(fish_n.cumsum(), places, side="right")


def sustained_yield_kg(
    stock: Population, meshes: Sequence[float], peak_f: float, june_c: float
) -> float:
    """The true yearly yield of a fishery that is kept up, found by fishing it for 45 years."""
    kg = []
    for _ in range(45):
        stock.new_year(june_c, steady=True)
        catches = [stock.live(season, meshes, peak_f) for season in SEASONS]
        kg.append(sum(each.weight_kg for each in catches))
    return float(np.mean(kg[25:]))
