"""Stocks that are run under constant fishing, recruitment and temperature until they settle."""

from dataclasses import dataclass, replace

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.harvest.model import Stocks, by_columns, one_year_older

MAX_YEARS, AVERAGED_YEARS = 300, 100
SETTLED, DISTINCT = 5e-5, 0.02


@dataclass(frozen=True)
class Outcome:
    """Of the last year, or the mean of the last years where the stock has not settled."""

    yield_kg: Floats
    catch: Floats
    density: Floats
    settled: Bools
    biomass: Floats
    weight: Floats
    """Both by age, in the last year."""


@dataclass(frozen=True)
class Scenarios:
    stocks: Stocks
    effort: Fleets
    recruits: Floats
    recruit_weight: Floats
    temperature: Floats

    def take(self, rows: Ints | Bools) -> "Scenarios":
        constants = self.recruits[rows], self.recruit_weight[rows], self.temperature[rows]
        return Scenarios(self.stocks.take(rows), self.effort.take(rows), *constants)

    def with_effort_times(self, factor: Floats | float) -> "Scenarios":
        return replace(self, effort=replace(self.effort, share=(self.effort.share.T * factor).T))

    def settle(self, usable: Bools) -> Outcome:
        """Run from a stock that has not been fished for a lifetime."""
        number, weight, settled = self._run(usable, None)
        totals = self._totals(number, weight, None)
        swings = usable & ~settled & np.isfinite(totals).all(axis=0)
        if swings.any():
            totals[:, swings] = self.take(swings)._mean_totals()
        return Outcome(totals[0], totals[1], totals[2], settled, number * weight, weight)

    def density_from_empty(self, outcome: Outcome) -> Floats:
        """Where the stocks that settled end if they start from an empty lake."""
        number, weight, _ = self._run(outcome.settled, outcome.biomass)
        return self.stocks.density(number, weight)

    def _run(self, usable: Bools, target: Floats | None) -> tuple[Floats, Floats, Bools]:
        """The last numbers and weights, and whether they are settled.

        With a `target`, start empty, and stop early on coming near that biomass at age.
        """
        last, settled = np.full((2, *self.stocks.m.shape), np.nan), np.zeros_like(usable)
        rows, part = np.flatnonzero(usable), self.take(usable)
        number, weight = part._start(crowded=target is None)
        running = np.ones(len(rows), dtype=bool)
        for years in range(1, MAX_YEARS + 1):
            if not (running_n := np.count_nonzero(running)):
                break
            if running_n < 0.6 * len(running):
                rows, part = rows[running], part.take(running)
                number, weight = by_columns(number[running]), by_columns(weight[running])
                running = running[running]
            before = number * weight
            total = before.sum(axis=1)
            older, heavier = part._next(number, weight, part._growth(number, weight))
            change = np.abs(older * heavier - before).sum(axis=1) / total
            if target is not None:
                change[np.abs(before - target[rows]).sum(axis=1) < DISTINCT * total] = 0
            done = running & (~(change > SETTLED) | (years == MAX_YEARS))
            if done.any():
                last[:, rows[done]] = number[done], weight[done]
                settled[rows[done]] = change[done] <= SETTLED
                running &= ~done
            number, weight = older, heavier
        return last[0], last[1], settled

    def _mean_totals(self) -> Floats:
        """Swings may be chaotic, and would blow up the last digits in which two builds differ.

        So growth follows a rounded density here.
        """
        (number, weight), means = self._start(crowded=True), np.zeros((3, len(self.recruits)))
        for elapsed in range(MAX_YEARS):
            density = np.exp(np.log(self.stocks.density(number, weight)).round(3))
            g = self.stocks.growth(density, self.temperature)
            if elapsed >= MAX_YEARS - AVERAGED_YEARS:
                means += self._totals(number, weight, g) / AVERAGED_YEARS
            number, weight = self._next(number, weight, g)
        return means

    def _totals(self, number: Floats, weight: Floats, g: Floats | None) -> Floats:
        """A year's yield, catch and density."""
        year = self.stocks.run_year(number, weight, self.temperature, self.effort, g=g)
        return np.stack([year.yield_kg.sum(axis=1), year.catch.sum(axis=1), year.density])

    def _growth(self, number: Floats, weight: Floats) -> Floats:
        return self.stocks.growth(self.stocks.density(number, weight), self.temperature)

    def _next(self, number: Floats, weight: Floats, g: Floats) -> tuple[Floats, Floats]:
        return self._recruited(*self.stocks.next_year(number, weight, g, self.effort))

    def _recruited(self, survivors: Floats, weight: Floats) -> tuple[Floats, Floats]:
        return one_year_older(survivors, self.recruits), one_year_older(weight, self.recruit_weight)

    def _start(self, *, crowded: bool) -> tuple[Floats, Floats]:
        number, weight = self._recruited(np.zeros_like(self.stocks.m), np.ones_like(self.stocks.m))
        closed, lifetime = self.with_effort_times(0), self.stocks.fished.sum(axis=1, keepdims=True)
        for elapsed in range(number.shape[1] - 1 if crowded else 0):
            older, heavier = closed._next(number, weight, self._growth(number, weight))
            number = np.where(elapsed < lifetime, older, number)
            weight = np.where(elapsed < lifetime, heavier, weight)
        return number, weight
