"""A quick way to an equilibrium: the density whose growth rates give that same density.

Once the density is given, every age's weight, mortality and number follow in one pass. A few such
passes stand in for decades of running the model. They cannot tell whether the stock would swing
about its equilibrium, so they serve only for resampling.
"""

from dataclasses import replace

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.harvest.equilibrium import Scenarios
from fishhouse_udfs.harvest.model import one_year_older

PASSES = 15
CLOSE = 5e-4
"""In log density: far finer than percentiles of some hundred draws can show."""


def unfished_density(scenarios: Scenarios, guess: Floats) -> Floats:
    closed = replace(scenarios.effort, share=0 * scenarios.effort.share)
    return balance(replace(scenarios, effort=closed), guess)[1]


def balance(scenarios: Scenarios, start: Floats) -> tuple[Floats, Floats]:
    """The yield and the density; NaN where they were not found.

    Start from the unfished density, as `settle` does. The steps down are kept short, so as not to
    pass over a stunted stock's equilibrium on the way to a more productive one.
    """
    found = np.full((2, len(start)), np.nan)
    rows, x = np.arange(len(start)), np.log(start)
    last_x, last_excess = x + 1, np.full(len(start), np.nan)
    for _ in range(PASSES):
        yield_kg, density = _one_pass(scenarios, np.exp(x))
        excess = np.log(density) - x
        done = np.abs(excess) < CLOSE
        found[:, rows[done]] = yield_kg[done], np.exp(x[done])
        slope = np.nan_to_num((excess - last_excess) / (x - last_x), nan=-2.0)
        going = ~done & np.isfinite(excess)
        if not going.any():
            break
        x, last_x, last_excess = x - excess / np.minimum(slope, -0.5), x, excess
        if not going.all():
            scenarios = scenarios.take(going)
            rows, x, last_x, last_excess = (each[going] for each in (rows, x, last_x, last_excess))
    return found[0], found[1]


def _one_pass(scenarios: Scenarios, density: Floats) -> tuple[Floats, Floats]:
    stocks = scenarios.stocks
    g = stocks.growth(density, scenarios.temperature) * stocks.fished
    log_weight = _lifetime(np.log(scenarios.recruit_weight), g, np.add)
    seasons = list(stocks.fishing(log_weight, g, scenarios.effort))
    gain = np.exp(g - sum((each.f for each in seasons), stocks.m)) * stocks.fished
    kg = _lifetime(scenarios.recruits * scenarios.recruit_weight / 1000, gain, np.multiply)
    yield_kg = sum(((kg * each.landed).sum(axis=1) for each in seasons), np.zeros(len(g)))
    return yield_kg, kg.sum(axis=1) / stocks.area


def _lifetime(first: Floats, changes: Floats, combine: np.ufunc) -> Floats:
    values = one_year_older(changes, first)
    for age in range(1, values.shape[1]):  # twice as fast as `accumulate` along this axis
        combine(values[:, age], values[:, age - 1], out=values[:, age])
    return values
