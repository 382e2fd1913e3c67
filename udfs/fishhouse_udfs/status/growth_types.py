"""The steady numbers at length of a stock whose fish differ in L∞ (Hordyk et al. 2016).

Everything here takes complex numbers, so that a complex step gives exact derivatives.
"""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from fishhouse_udfs.arrays import Array, Bools, Floats

DEVIATES = np.linspace(-2, 2, 13)
SHARES = np.exp(-(DEVIATES**2) / 2) / np.exp(-(DEVIATES**2) / 2).sum()
FECUNDITY_EXPONENT = 3


def logistic(length: Array, half: Array, nearly_all: Array) -> Array:
    logit = np.log(19) * (length - half) / (nearly_all - half)
    return np.asarray(
        1 / (1 + np.exp(-np.where(np.abs(logit.real) > 200, 200 * np.sign(logit.real), logit)))
    )


@dataclass(frozen=True)
class Stocks:
    """`lower` and `is_class` are [stocks, classes], and the others [stocks, 1]."""

    lower: Floats
    is_class: Bools
    width: Floats
    linf: Array
    growth_cv: Floats
    m_over_k: Array

    def take(self, which: Array) -> "Stocks":
        if len(which) == len(self.lower):
            return self
        return Stocks(*(getattr(self, each.name)[which] for each in fields(self)))

    @property
    def midpoint(self) -> Floats:
        return self.lower + self.width / 2

    @cached_property
    def _relative_linf(self) -> Floats:
        return 1 + self.growth_cv[..., None] * DEVIATES

    @cached_property
    def _time(self) -> Array:
        """K × the years that each type takes to cross each class; vast if it never does."""
        to_grow = self.linf[..., None] * self._relative_linf - self.lower[..., None]
        left = to_grow - self.width[..., None]
        crosses = left.real > 0
        return np.where(crosses, np.log(np.where(crosses, to_grow / left, 1)), 1e6)

    def standing(self, f_over_m: Array, from_class: int = 0) -> Array:
        """Fish [stocks, classes, types] per recruit. Recruits are counted at `from_class`."""
        z_over_k = (self.m_over_k * (1 + f_over_m))[..., None]
        passing = np.exp(-z_over_k * self._time)
        entering = np.ones_like(passing)
        entering[:, from_class + 1 :] = np.cumprod(passing[:, from_class:-1], axis=1)
        return np.asarray(entering * (1 - passing) / z_over_k * SHARES * self.is_class[..., None])

    def spawning_ratio(self, f_over_m: Array, l50: Array, l95: Array) -> Array:
        """A type matures at the same share of its own L∞ as the mean fish does."""
        length = self.midpoint[..., None]
        mature = logistic(length / self._relative_linf, l50[..., None], l95[..., None])
        eggs = mature * length**FECUNDITY_EXPONENT
        fished, unfished = ((self.standing(f) * eggs).sum(axis=(1, 2)) for f in (f_over_m, 0 * l50))
        return np.asarray(fished / unfished)
