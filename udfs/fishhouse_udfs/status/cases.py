"""Limits from a few cases: the stock as given, and with each of its doubts taken either way."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats

SOURCES = ("z", "m", "l50", "growth", "entry")
GIVEN, CASES_N = 0, 1 + 2 * len(SOURCES)
LARGEST_SHIFT = 1.5


def rows_of(source: str) -> slice:
    first = 1 + 2 * SOURCES.index(source)
    return slice(first, first + 2)


def shifts(source: str, cv: Floats, quantile: Floats) -> Floats:
    """Factors [cases, stocks] that take a source to its lower and upper limit."""
    factors, shift = np.ones((CASES_N, len(cv))), np.minimum(quantile * cv, LARGEST_SHIFT)
    factors[rows_of(source)] = np.exp([-shift, shift])
    return factors


@dataclass(frozen=True)
class Spread:
    """An estimate, and how far its doubts together move it either way."""

    value: Floats
    below: Floats
    above: Floats
    quantile: Floats

    @classmethod
    def of(cls, cases: Floats, quantile: Floats) -> "Spread":
        moves = (cases[1:] - cases[GIVEN]).reshape(len(SOURCES), 2, -1)
        below, above = (
            np.sqrt((np.maximum(side * moves, 0).max(axis=1) ** 2).sum(axis=0)) for side in (-1, 1)
        )
        return cls(cases[GIVEN], below, above, quantile)

    @property
    def se(self) -> Floats:
        return (self.below + self.above) / 2 / self.quantile

    @property
    def with_limits(self) -> Floats:
        return np.stack([self.value, self.value - self.below, self.value + self.above])

    def chance_below(self, limit: Floats) -> Floats:
        gap = limit - self.value
        spread = np.where(gap < 0, self.below, self.above) / self.quantile
        return np.asarray(special.ndtr(gap / np.maximum(spread, 1e-12)))
