"""A quick way to an equilibrium: the density whose growth rates give that same density.

Once the density is given, every age's weight, mortality and number follow in one pass. A few such
passes stand in for decades of running the model. They cannot tell whether the stock would swing
about its equilibrium, so they serve only for scenarios near one that has been run.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.harvest.equilibrium import DISTINCT, Outcome, Scenarios
from fishhouse_udfs.harvest.model import one_year_older

PASSES = 15
ROUGH, FINE = 5e-4, 1e-6
"""Errors of log density. The first is far finer than percentiles of some hundred draws can show."""
STRAIGHT = 0.02
"""The largest share of a yield to read off a line: it bends where fish barely reach a mesh."""


def shortcut(scenarios: Scenarios, outcome: Outcome) -> tuple[Floats, Floats]:
    """Where `balance` starts, or NaN if it misses the outcome; and the factor for its yields."""
    start = balance(scenarios.with_effort_times(0), outcome.density, FINE)[1]
    yield_kg, density = balance(scenarios, start, FINE)
    misses = outcome.settled & ~(np.abs(density / outcome.density - 1) < DISTINCT)
    # A stock that swings gives a little more or less than it would at its equilibrium.
    factor = np.where(outcome.settled | ~(yield_kg > 0), 1, outcome.yield_kg / yield_kg)
    return np.where(misses, np.nan, start), factor


def balance(scenarios: Scenarios, start: Floats, close: float) -> tuple[Floats, Floats]:
    """The yield and the density; NaN where they were not found.

    Start from the unfished density, as `settle` does. The steps down are kept short, so as not to
    pass over a stunted stock's equilibrium on the way to a more productive one.
    """
    found = np.full((2, len(start)), np.nan)
    rows: Ints = np.arange(len(start))
    x, going = np.log(start), np.ones(len(start), dtype=bool)
    last_x, (last_excess, last_kg) = x + 1, np.full((2, len(start)), np.nan, start.dtype)
    for _ in range(PASSES):
        yield_kg, density = _one_pass(scenarios, np.exp(x))
        excess, stride = np.log(density) - x, x - last_x
        slope = (excess - last_excess) / stride
        step = -excess / np.minimum(np.where(np.isnan(slope), -2, slope), -0.5)
        # The last step is read off the line through two passes, whose error is of this order.
        is_near = (slope < -0.5) & (np.abs(step) * (np.abs(step) + np.abs(stride)) < close / 4)
        ahead = step / stride * (yield_kg - last_kg)
        is_near &= np.abs(ahead) <= STRAIGHT * yield_kg
        done = going & (is_near | (np.abs(excess) < close))
        found[:, rows[done]] = (
            (yield_kg + np.where(is_near, ahead, 0))[done],
            np.exp(x + step)[done],
        )
        going &= ~done & np.isfinite(excess)
        if not going.any():
            break
        x, last_x, last_excess, last_kg = x + step, x, excess, yield_kg
        if going.mean() < 0.75:
            scenarios = scenarios.take(going)
            x, last_x, last_excess, last_kg = np.stack([x, last_x, last_excess, last_kg])[:, going]
            rows, going = rows[going], going[going]
    return found[0], found[1]


def in_single_precision(scenarios: Scenarios) -> Scenarios:
    """Seven digits are plenty for a `ROUGH` balance, and take half the time."""

    def cast(record: Any, **others: Any) -> Any:
        arrays = {name: each for name, each in vars(record).items() if name not in others}
        floats = {
            name: each.astype(np.float32) for name, each in arrays.items() if each.dtype == float
        }
        return replace(record, **floats, **others)

    effort = cast(scenarios.effort, curves=scenarios.effort.curves.in_single_precision())
    return cast(scenarios, stocks=cast(scenarios.stocks), effort=effort)  # type: ignore[no-any-return]


def _one_pass(scenarios: Scenarios, density: Floats) -> tuple[Floats, Floats]:
    stocks = scenarios.stocks
    g = stocks.growth(density, scenarios.temperature) * stocks.fished
    log_weight = _lifetime(np.log(scenarios.recruit_weight), g, np.add)
    seasons = list(stocks.fishing(log_weight, g, scenarios.effort))
    gain = np.exp(g - sum((each.f for each in seasons), stocks.m)) * stocks.fished
    kg = _lifetime(scenarios.recruits * scenarios.recruit_weight / 1000, gain, np.multiply)
    yield_kg = sum(((kg * each.landed).sum(axis=1) for each in seasons), np.zeros_like(density))
    return yield_kg, kg.sum(axis=1) / stocks.area


def _lifetime(first: Floats, changes: Floats, combine: np.ufunc) -> Floats:
    values = one_year_older(changes, first)
    for age in range(1, values.shape[1]):  # twice as fast as `accumulate` along this axis
        combine(values[:, age], values[:, age - 1], out=values[:, age])
    return values
