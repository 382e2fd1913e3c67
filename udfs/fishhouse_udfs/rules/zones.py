"""A year class that grows through zones of length, each with its own fishing mortality."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import blocks
from fishhouse_udfs.rules.lives import DIED_OUT, FEW_TYPES, MANY_TYPES, Fish, GrowthTypes, Lives

BLOCK = 80_000
"""Fish and ages that are worked through together. So many stay in the processor's cache."""


class Precision(NamedTuple):
    """`nodes` and `weights` integrate from 0 to 1, over a zone or `mortality` of it at most."""

    types: GrowthTypes
    nodes: Floats
    weights: Floats
    mortality: float

    @classmethod
    def of(cls, types: GrowthTypes, nodes_n: int, mortality: float) -> "Precision":
        nodes, weights = np.polynomial.legendre.leggauss(nodes_n)
        return cls(types, (nodes + 1) / 2, weights / 2, mortality)


FINE, ROUGH = Precision.of(MANY_TYPES, 14, DIED_OUT), Precision.of(FEW_TYPES, 5, 9)
"""The second serves for the ratio of two results."""


@dataclass(frozen=True)
class Zones:
    """Arrays [zones, stocks], in rising order and padded with infinite lengths and an F of 0."""

    from_mm: Floats
    kept_f: Floats
    lost_f: Floats
    """The deaths of released fish."""

    def take(self, rows: Ints) -> "Zones":
        return Zones(
            *(each.take(rows, axis=1) for each in (self.from_mm, self.kept_f, self.lost_f))
        )


class PerRecruit(NamedTuple):
    """For one fish of age 0. The first six are [efforts, zones, stocks], the rest lack zones."""

    entering_n: Floats
    fish_years: Floats
    harvested_n: Floats
    harvested_mm: Floats
    """The summed lengths."""
    yield_g: Floats
    large_n: Floats
    spawners_g: Floats
    unfished_spawners_g: Floats
    unfished_g: Floats

    @property
    def spr(self) -> Floats:
        return self.spawners_g / self.unfished_spawners_g


def per_recruit(
    lives: Lives,
    zones: Zones,
    effort: Floats,
    *,
    large_mm: Floats | None = None,
    eggs: Floats | None = None,
    precision: Precision = FINE,
) -> PerRecruit:
    """Each F times each `effort` [efforts, stocks]. The lives must be usable.

    `eggs` [ages from 1, stocks] replace the mature weight, where they are not NaN.
    """
    by_zone = np.zeros((6, len(effort), *zones.from_mm.shape))
    spawning = np.full((3, *effort.shape), np.nan)
    ages_n = np.floor(lives.last_age).astype(np.intp)
    cost = lives.types_n(precision.types) * np.maximum(ages_n, len(precision.nodes))
    for rows in blocks(0 * cost, cost, BLOCK):
        fish = lives.take(rows).as_fish(precision.types)
        of_fish = fish.of_stocks(rows)
        passage = _Passage(fish, zones.take(of_fish), effort.take(of_fish, axis=1))
        large = None if large_mm is None else large_mm[of_fish]
        ages = np.arange(1.0, ages_n[rows].max() + 1)[:, None]
        laid = None if eggs is None else eggs[: len(ages), of_fish]
        for totals, parts in (
            (by_zone, passage.by_zone(large, precision)),
            (spawning, passage.spawning(ages, laid)),
        ):
            for total, part in zip(totals, parts, strict=False):
                total[..., rows] = fish.by_stock(part)
    return PerRecruit(*by_zone, *spawning)


class _Passage:
    """Fish that grow alike, and the ages at which they enter and leave each zone."""

    def __init__(self, types: Fish, zones: Zones, effort: Floats) -> None:
        self.types, self.effort = types, effort
        self.fish = fish = types.kinds.take(types.kind)
        self.start = fish.age_at(zones.from_mm)
        self.years = np.diff(self.start, axis=0, append=fish.max_age[None])
        self.kept_f, self.f = zones.kept_f, zones.kept_f + zones.lost_f

    def by_zone(self, large_mm: Floats | None, precision: Precision) -> list[Floats]:
        fish, start, years, effort = self.fish, self.start, self.years, self.effort[:, None]
        z, exposure = fish.m + effort * self.f, self.f * years
        entering = np.exp(-fish.m * start - effort * (np.cumsum(exposure, axis=0) - exposure))
        fish_years = entering * _time_lived(z, years)
        kept_f = effort * self.kept_f
        still_to_grow = np.exp(fish.k * (fish.t0 - start)) * _time_lived(z + fish.k, years)
        parts = [
            entering * (years > 0),
            fish_years,
            kept_f * fish_years,
            kept_f * fish.linf * (fish_years - entering * still_to_grow),
            kept_f * entering * self._gram_years(z, precision),
        ]
        if large_mm is not None:
            small_years = np.clip(fish.age_at(large_mm) - start, 0, years)
            parts.append(entering * np.exp(-z * small_years) * _time_lived(z, years - small_years))
        return parts

    def _gram_years(self, z: Floats, precision: Precision) -> Floats:
        """Lived in each zone by a fish that enters it; 0 where none is kept."""
        fish, lived, nodes = self.fish, np.zeros_like(z), precision.nodes[:, None, None]
        for zone, is_fished in enumerate(self.kept_f * self.years > 0):
            rows = slice(None) if is_fished.all() else np.flatnonzero(is_fished)
            k, rate = fish.k[rows], z[:, zone, rows]
            span = np.minimum(self.years[zone, rows], precision.mortality / rate)
            # In place, which halves the time: ln(length / L∞) × b, less the mortality since entry.
            terms = nodes * (-k * span)
            terms += k * (fish.t0[rows] - self.start[zone, rows])
            np.log(np.subtract(1, np.exp(terms, out=terms), out=terms), out=terms)
            terms *= fish.b[rows]
            terms -= nodes * (rate * span)
            np.exp(terms, out=terms)
            lived[:, zone, rows] = span * np.einsum("n,nef->ef", precision.weights, terms)
        return lived * self.types.spread(self.types.kinds.weight_at(self.types.kinds.linf))

    def spawning(self, ages: Floats, eggs: Floats | None) -> list[Floats]:
        """The spawners with fishing and without, and the whole unfished weight."""
        fish, spread = self.fish, self.types.spread
        if eggs is None and np.isnan(fish.l50).all():
            return []
        weight, by_kind = self.types.kinds.unfished_at_spawning(ages)
        spawners = spread(by_kind)
        if eggs is not None:
            laid = eggs * np.exp(-fish.m * ages) * (ages <= fish.last_age)
            spawners = np.where(np.isnan(eggs), spawners, laid)
        exposure, since = np.zeros((2, *spawners.shape))
        for start, rise in zip(self.start, np.diff(self.f, axis=0, prepend=0), strict=True):
            np.maximum(np.subtract(ages, start, out=since), 0, out=since)
            exposure += np.multiply(since, rise, out=since)
        fished = [
            np.einsum(
                "af,af->f", spawners, np.exp(np.multiply(exposure, -each, out=since), out=since)
            )
            for each in self.effort
        ]
        return [np.array(fished), spawners.sum(axis=0), spread(weight.sum(axis=0))]


def _time_lived(z: Floats, years: Floats) -> Floats:
    return np.asarray(-np.expm1(-z * years) / z)
