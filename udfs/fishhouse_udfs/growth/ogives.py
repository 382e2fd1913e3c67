"""The likelihood of many logistic curves, and profile limits for their midpoints."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.intervals import Limits
from fishhouse_udfs.numerics.newton import Optimum
from fishhouse_udfs.numerics.profile import profile_limit


class Ogives:
    """The logit is a + b z. Rows are sorted by group."""

    def __init__(self, groups: Groups, z: Floats, mature_n: Floats, fish_n: Floats) -> None:
        self._z, self._fish_n, self._count = z, fish_n, groups.count()
        self._first = np.cumsum(self._count) - self._count
        self._observed = np.stack([groups.sum(mature_n), groups.sum(mature_n * z)], axis=1)
        mature, fish = self._observed[:, 0], groups.sum(fish_n)
        self._level = special.xlogy(mature, mature / fish) + special.xlog1py(
            fish - mature, -mature / fish
        )

    def __call__(self, parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        count, observed = self._count[which], self._observed[which]
        rows = spans(self._first[which], count)
        z, n = self._z[rows], self._fish_n[rows]
        logit = np.repeat(parameters[:, 0], count) + np.repeat(parameters[:, 1], count) * z
        odds = np.exp(-np.abs(logit))
        likelier = 1 / (1 + odds)
        expected, weight = n * likelier * np.where(logit < 0, odds, 1), n * odds * likelier**2
        terms = [n * (np.maximum(logit, 0) + np.log1p(odds)), expected, expected * z]
        terms += [weight, weight * z, weight * z * z]
        sums, starts = np.zeros((len(which), len(terms))), (np.cumsum(count) - count)[count > 0]
        sums[count > 0] = np.stack([np.add.reduceat(each, starts) for each in terms], axis=1)
        value = (parameters * observed).sum(axis=1) - sums[:, 0]
        return value, observed - sums[:, 1:3], sums[:, [3, 4, 4, 5]].reshape(-1, 2, 2)

    def limits(self, fit: Optimum, reach: Floats) -> Limits:
        """Of the midpoint. Far away the best curve is level, so that one must be rejected."""
        reach = np.where(2 * (fit.value - self._level) > reach**2, reach, np.nan)
        return profile_limit(self, fit, _midpoint, -reach), profile_limit(
            self, fit, _midpoint, reach
        )


def _midpoint(parameters: Floats, _: Ints) -> tuple[Floats, Floats]:
    a, b = parameters.T
    return -a / b, np.stack([-1 / b, a / b**2], axis=1)
