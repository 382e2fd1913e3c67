"""A year class that grows through a fleet's selection curves, in steps of time."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.numerics.groups import blocks
from fishhouse_udfs.rules.lives import DIED_OUT, GrowthTypes, Lives

BLOCK = 20_000


class Steps(NamedTuple):
    """Relative growth slows with age, so a step may last `share_of_age`, and at most a year."""

    types: GrowthTypes
    share_of_age: float
    mortality: float
    """Years are followed until the natural mortality adds up to this."""

    def last_age(self, lives: Lives) -> Floats:
        return np.minimum(
            lives.max_age, np.ceil(np.maximum(lives.t0, 0) + self.mortality / lives.m)
        )

    def edges(self, years_n: int) -> tuple[Floats, Ints]:
        """The ages between the steps [steps + 1, 1], and the places of the whole ages from 1."""
        yearly_n = np.ceil(1 / self.share_of_age / np.maximum(np.arange(years_n) + 0.5, 1.5))
        places = np.append(0, np.cumsum(yearly_n)).astype(np.intp)
        return np.interp(np.arange(places[-1] + 1), places, np.arange(years_n + 1))[
            :, None
        ], places[1:]


FINE, ROUGH = Steps(GrowthTypes.hermite(5), 0.06, DIED_OUT), Steps(GrowthTypes.hermite(3), 0.3, 4.5)
"""The second serves for the ratio of two results."""


class Nets(NamedTuple):
    """Fleets whose fish meet them as (length / `reference_mm`) ^ `encounter`."""

    fleets: Fleets
    encounter: Floats
    reference_mm: Floats


class Netted(NamedTuple):
    """Arrays [efforts, stocks], for one fish of age 0."""

    yield_g: Floats
    harvested_n: Floats
    harvested_mm: Floats
    """The summed lengths."""
    immature_n: Floats
    biomass_g: Floats
    counted_n: Floats
    """Fish in the water that have reached `counted_mm`."""
    spawners_g: Floats
    unfished_spawners_g: Floats
    unfished_g: Floats


def netted(lives: Lives, nets: Nets, peak_f: Floats, counted_mm: Floats, steps: Steps) -> Netted:
    """`peak_f` [efforts, stocks] is the F at an efficiency of 1. The lives must be usable."""
    totals = np.zeros((len(Netted._fields), *peak_f.shape))
    lives = replace(lives, max_age=steps.last_age(lives))
    years_n = np.ceil(lives.max_age).astype(np.intp)
    steps_n = steps.edges(years_n.max(initial=1))[1][years_n - 1]
    for rows in blocks(0 * steps_n, steps_n * lives.types_n(steps.types), BLOCK):
        fish = lives.take(rows).as_fish(steps.types)
        kinds, spread, of_fish = fish.kinds, fish.spread, fish.of_stocks(rows)
        uncut, birthdays = steps.edges(years_n[rows].max())
        edges, ages = np.minimum(uncut, kinds.max_age), uncut[birthdays]
        length = kinds.length_at((edges[1:] + edges[:-1]) / 2)
        unfished, spawners = kinds.unfished_at_spawning(ages)
        weight, immature = spread(kinds.weight_at(length)), spread(1 - kinds.mature_at(length))
        efficiency = efficiency_of(nets, of_fish, spread(length))

        f = peak_f[:, None, of_fish]
        alive = np.ones((len(peak_f), len(edges), len(of_fish)))
        exposure = np.cumsum(efficiency * spread(np.diff(edges, axis=0)), axis=0)
        np.exp(-f * exposure, out=alive[:, 1:])
        spawners_g = _summed(alive[:, birthdays], spread(spawners))
        alive *= spread(np.exp(-kinds.m * edges))
        fish_years = (alive[:, :-1] - alive[:, 1:]) / (spread(kinds.m) + f * efficiency)

        counted_n = np.full(len(of_fish), np.nan)
        if not np.isnan(counted_mm[rows]).all():
            since = spread(edges[1:]) - kinds.take(fish.kind).age_at(counted_mm[of_fish])
            counted_n = _summed(fish_years, np.clip(since / np.diff(uncut, axis=0), 0, 1))
        caught = efficiency * weight, efficiency, efficiency * spread(length), efficiency * immature
        parts = (
            *(f[:, 0] * _summed(fish_years, each) for each in caught),
            _summed(fish_years, weight),
            counted_n,
            spawners_g,
            spread(spawners.sum(axis=0)),
            spread(unfished.sum(axis=0)),
        )
        for total, part in zip(totals, parts, strict=True):
            total[:, rows] = fish.by_stock(part)
    return Netted(*totals)


def efficiency_of(nets: Nets, rows: Ints, length: Floats) -> Floats:
    """At lengths [any, rows]."""
    efficiency = nets.fleets.take(rows).efficiency(length.T).T
    if nets.encounter[rows].any():
        efficiency *= np.exp(nets.encounter[rows] * np.log(length / nets.reference_mm[rows]))
    return efficiency


def _summed(by_effort: Floats, values: Floats) -> Floats:
    return np.asarray(np.einsum("esf,sf->ef", by_effort, values))
