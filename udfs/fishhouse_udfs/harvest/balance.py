"""A quick way to an equilibrium: the density whose growth rates give that same density.

Once the density is given, every age's weight, mortality and number follow in one pass. A few such
passes stand in for decades of running the model. They cannot tell whether the stock would swing
about its equilibrium, so they serve only for scenarios near one that has been run.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.harvest.model import one_year_older
from fishhouse_udfs.harvest.scenarios import DISTINCT, Outcome, Scenarios

PASSES = 15
ROUGH, FINE = 5e-4, 1e-6
"""Errors of log density. The first is far finer than percentiles of some hundred draws can show."""
STRAIGHT = 0.02
"""The largest share of a yield to read off a line: it bends where fish barely reach a mesh."""
FIRST_SLOPE, FLATTEST_SLOPE = -2, -0.5
"""Of the excess against log density. Both keep the steps short."""


class Balance(NamedTuple):
    """NaN where none was found."""

    yield_kg: Floats
    density: Floats


class Shortcut(NamedTuple):
    start: Floats
    """The density from which `balance` starts; NaN if it then misses the outcome of a run."""
    factor: Floats
    """For its yields. A stock that swings gives a little more or less than at its equilibrium."""


class Pass(NamedTuple):
    """`excess` is the log of the density that came out over the one that was tried."""

    log_density: Floats
    excess: Floats
    yield_kg: Floats

    def take(self, rows: Bools) -> "Pass":
        return Pass(*(each[rows] for each in self))


def shortcut(scenarios: Scenarios, outcome: Outcome) -> Shortcut:
    unfished = balance(scenarios.with_effort_times(0), outcome.density, FINE).density
    fished = balance(scenarios, unfished, FINE)
    misses = outcome.settled & ~(np.abs(fished.density / outcome.density - 1) < DISTINCT)
    needs_no_factor = outcome.settled | ~(fished.yield_kg > 0)
    return Shortcut(
        start=np.where(misses, np.nan, unfished),
        factor=np.where(needs_no_factor, 1, outcome.yield_kg / fished.yield_kg),
    )


def balance(scenarios: Scenarios, start: Floats, close: float) -> Balance:
    """The secant method, on the log of the density.

    Start from the unfished density, as `settle` does. The steps down are kept short, so as not to
    pass over a stunted stock's equilibrium on the way to a more productive one.
    """
    found = Balance(*np.full((2, len(start)), np.nan))
    rows: Ints = np.arange(len(start))
    searching = np.ones(len(start), dtype=bool)
    log_density, unknown = np.log(start), np.full_like(start, np.nan)
    last = Pass(log_density + 1, unknown, unknown)
    for _ in range(PASSES):
        this = _one_pass(scenarios, log_density)
        step, yield_kg, has_arrived = _secant_step(last, this, close)
        last, log_density = this, log_density + step

        done = searching & has_arrived
        found.yield_kg[rows[done]] = yield_kg[done]
        found.density[rows[done]] = np.exp(log_density[done])
        searching &= ~done & np.isfinite(this.excess)
        if not searching.any():
            break
        if searching.mean() < 0.75:
            scenarios, last = scenarios.take(searching), last.take(searching)
            rows, log_density = rows[searching], log_density[searching]
            searching = searching[searching]
    return found


def _secant_step(last: Pass, this: Pass, close: float) -> tuple[Floats, Floats, Bools]:
    """The next step of log density, the yield if the search ends with it, and whether it does."""
    stride = this.log_density - last.log_density
    slope = (this.excess - last.excess) / stride
    step = -this.excess / np.minimum(np.where(np.isnan(slope), FIRST_SLOPE, slope), FLATTEST_SLOPE)

    # A short last step needs no pass of its own: it is read off the line through these two.
    error_of_line = np.abs(step) * (np.abs(step) + np.abs(stride))
    gain_kg = step / stride * (this.yield_kg - last.yield_kg)
    is_on_line = (slope < FLATTEST_SLOPE) & (error_of_line < close / 4)
    is_on_line &= np.abs(gain_kg) <= STRAIGHT * this.yield_kg
    yield_kg = this.yield_kg + np.where(is_on_line, gain_kg, 0)
    return step, yield_kg, is_on_line | (np.abs(this.excess) < close)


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


def _one_pass(scenarios: Scenarios, log_density: Floats) -> Pass:
    """One year class through its life, growing as it would at this density."""
    stocks = scenarios.stocks
    g = stocks.growth(np.exp(log_density), scenarios.temperature) * stocks.fished
    log_weight = _lifetime(np.log(scenarios.recruit_weight), g, np.add)
    seasons = list(stocks.fishing(log_weight, g, scenarios.effort))
    z = sum((season.f for season in seasons), stocks.m)
    recruits_kg = scenarios.recruits * scenarios.recruit_weight / 1000
    biomass_kg = _lifetime(recruits_kg, np.exp(g - z) * stocks.fished, np.multiply)
    landed_kg = ((biomass_kg * season.landed).sum(axis=1) for season in seasons)
    density = biomass_kg.sum(axis=1) / stocks.area
    return Pass(
        log_density, np.log(density) - log_density, sum(landed_kg, np.zeros_like(log_density))
    )


def _lifetime(first: Floats, changes: Floats, combine: np.ufunc) -> Floats:
    """A value at each age [stocks, ages], from that at the first and each year's change."""
    values = one_year_older(changes, first)
    for age in range(1, values.shape[1]):  # twice as fast as `accumulate` along this axis
        combine(values[:, age], values[:, age - 1], out=values[:, age])
    return values
