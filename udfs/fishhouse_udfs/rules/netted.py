"""A year class that grows through a fleet's selection curves, in steps of time."""

from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.numerics.groups import blocks
from fishhouse_udfs.rules.lives import GrowthTypes, Lives

BLOCK = 30_000
FAST_K = 0.4
"""Fish with a K above each multiple of this pass a mesh so soon that they need more steps."""
MOST_STEPS = 12


class Steps(NamedTuple):
    types: GrowthTypes
    per_year: int


FINE, ROUGH = Steps(GrowthTypes.hermite(7), 4), Steps(GrowthTypes.hermite(3), 2)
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
    per_year = np.minimum(steps.per_year * np.ceil(lives.k / FAST_K), MOST_STEPS).astype(np.intp)
    steps_n = np.ceil(lives.last_age).astype(np.intp) * per_year
    for rows in blocks(per_year, steps_n * lives.types_n(steps.types), BLOCK):
        stocks, fish, share = lives.take(rows).by_type(steps.types)
        of_fish, first = rows[stocks.index], np.cumsum(stocks.count()) - stocks.count()
        yearly_n = per_year[rows[0]]
        edges = np.minimum(np.arange(steps_n[rows].max() + 1)[:, None] / yearly_n, fish.last_age)
        length = fish.length_at((edges[1:] + edges[:-1]) / 2)
        efficiency, years = efficiency_of(nets, of_fish, length), np.diff(edges, axis=0)

        f = peak_f[:, None, of_fish]
        escaped = np.ones((len(peak_f), *edges.shape))
        np.exp(-f * np.cumsum(efficiency * years, axis=0), out=escaped[:, 1:])
        alive = escaped * np.exp(-fish.m * edges)
        fish_years = (alive[:, :-1] - alive[:, 1:]) / (fish.m + f * efficiency)

        weight, immature = fish.weight_at(length), 1 - fish.mature_at(length)
        ages = np.arange(1.0, len(years) // yearly_n + 1)[:, None]
        unfished, spawners = fish.unfished_at_spawning(ages)
        counted = np.clip((edges[1:] - fish.age_at(counted_mm[of_fish])) * yearly_n, 0, 1)
        caught = (efficiency * weight, efficiency, efficiency * length, efficiency * immature)
        parts = (
            *(f[:, 0] * _summed(fish_years, each) for each in caught),
            _summed(fish_years, weight),
            _summed(fish_years, counted),
            _summed(escaped[:, yearly_n::yearly_n], spawners),
            spawners.sum(axis=0),
            unfished.sum(axis=0),
        )
        for total, part in zip(totals, parts, strict=True):
            total[:, rows] = np.add.reduceat(part * share, first, axis=-1)
    return Netted(*totals)


def efficiency_of(nets: Nets, rows: Ints, length: Floats) -> Floats:
    """At lengths [any, rows]."""
    efficiency = nets.fleets.take(rows).efficiency(length.T).T
    if nets.encounter[rows].any():
        efficiency *= np.exp(nets.encounter[rows] * np.log(length / nets.reference_mm[rows]))
    return efficiency


def _summed(by_effort: Floats, values: Floats) -> Floats:
    return np.asarray(np.einsum("esf,sf->ef", by_effort, values))
