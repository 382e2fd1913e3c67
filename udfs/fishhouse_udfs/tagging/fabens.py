"""Least squares for von Bertalanffy increments, by a search over K alone."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.numerics.fieller import fieller_limits
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import Limits
from fishhouse_udfs.numerics.newton import invert
from fishhouse_udfs.numerics.regression import cross_products

LOG_K_GRID = np.linspace(np.log(1e-3), np.log(30), 16)


@dataclass(frozen=True)
class Fabens:
    """`k` is NaN where the best fit lies at an end of the grid."""

    linf: Floats
    k: Floats
    rss: Floats
    covariance: Floats

    def linf_limits(self, t: Floats) -> Limits:
        """The model is nearly linear in K and in K * L∞, so L∞ is treated as their ratio."""
        by_linf, both, by_k = (self.covariance[:, i, j] for i, j in ((0, 0), (0, 1), (1, 1)))
        variance = self.k**2 * by_linf + 2 * self.k * self.linf * both + self.linf**2 * by_k
        covariance = self.k * both + self.linf * by_k
        return fieller_limits(self.k * self.linf, self.k, variance, by_k, covariance, t)


def fit_fabens(groups: Groups, start: Floats, end: Floats, years: Floats) -> Fabens:
    def best_for(log_k: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """L∞, the residuals, and the fitted values' slopes in L∞ and in K."""
        grown = -np.expm1(-np.exp(log_k)[groups.index] * years)
        linf = groups.sum(grown * (end - start + start * grown)) / groups.sum(grown**2)
        room = linf[groups.index] - start
        return linf, end - start - room * grown, grown, room * years * (1 - grown)

    def is_too_fast(log_k: Floats) -> Bools:
        _, residual, _, by_k = best_for(log_k)
        return groups.sum(residual * by_k) <= 0

    squares = [groups.sum(best_for(np.full(groups.size, x))[1] ** 2) for x in LOG_K_GRID]
    nearest, step = LOG_K_GRID[np.argmin(squares, axis=0)], LOG_K_GRID[1] - LOG_K_GRID[0]
    log_k = bisect(is_too_fast, nearest - step, nearest + step, 36)
    linf, residual, by_linf, by_k = best_for(log_k)
    rss = groups.sum(residual**2)
    inverse, definite = invert(cross_products(groups, np.stack([by_linf, by_k])))
    found = definite & (log_k > LOG_K_GRID[0]) & (log_k < LOG_K_GRID[-1])
    covariance = inverse * (rss / (groups.count() - 2))[:, None, None]
    return Fabens(linf, np.where(found, np.exp(log_k), np.nan), rss, covariance)
