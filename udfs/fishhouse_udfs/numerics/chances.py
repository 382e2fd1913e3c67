"""Maximum likelihood for chances that may lie at 0 or 1, or be beyond what the data can tell."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.numerics.intervals import Limits
from fishhouse_udfs.numerics.newton import Objective, invert, maximise

EDGE, TINY, LEVEL = 1e-6, 1e-12, 1e-8
RIDGE = 1e-4
"""Added to the information, so that what has none gets a huge variance and spoils no other."""
LARGEST_SE = 1.0
"""A chance with a larger standard error could be anything."""


@dataclass(frozen=True)
class Design:
    """Chance k of problem n is parameter `index[k]` to the `power[n, k]`.

    A power of 0 holds it at 1. A parameter that no chance then depends on is not counted.
    """

    index: Ints
    power: Floats

    def on_parameters(self, objective: Objective) -> Objective:
        """An objective in the chances, as one in the parameters."""
        shared = np.eye(self.index.max() + 1)[self.index]
        diagonal = np.arange(len(self.index))

        def chained(parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
            base, power = parameters[:, self.index], self.power[which]
            chances = base**power
            value, gradient, information = objective(np.minimum(chances, 1 - TINY), which)
            slope = power * chances / base
            information *= slope[:, :, None] * slope[:, None, :]
            information[:, diagonal, diagonal] -= gradient * slope * (power - 1) / base
            if shared.shape[0] > shared.shape[1]:
                return value, (gradient * slope) @ shared, shared.T @ information @ shared
            return value, gradient * slope, information

        return chained


@dataclass(frozen=True)
class Fit:
    """`chances` and `covariance` are by chance, not by parameter, and before any power."""

    chances: Floats
    covariance: Floats
    log_likelihood: Floats
    parameters_n: Floats
    converged: Bools

    @property
    def se(self) -> Floats:
        """NaN where the data does not determine the chance."""
        se = np.sqrt(np.einsum("nii->ni", self.covariance))
        return np.where(se < LARGEST_SE, se, np.nan)


def fit_chances(objective: Objective, design: Design, start: Floats) -> Fit:
    """`objective` and `start` are in the chances. The search is in angles, as sin² of them.

    On that scale a maximum at 0 or 1 is as regular as any other, where a logit would run off.
    """
    natural = design.on_parameters(objective)
    shared = np.eye(design.index.max() + 1)[design.index]
    diagonal = np.arange(shared.shape[1])

    def of_angles(angles: Floats) -> Floats:
        return np.asarray(np.clip(np.sin(angles) ** 2, TINY, 1 - TINY))

    def in_angles(angles: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        value, gradient, information = natural(of_angles(angles), which)
        slope = np.sin(2 * angles)
        information *= slope[:, :, None] * slope[:, None, :]
        information[:, diagonal, diagonal] += RIDGE / 100 - 2 * gradient * np.cos(2 * angles)
        # Where the maximum just touches an edge, the search would creep towards it for ever.
        gradient *= slope
        return value, np.where(np.abs(gradient) < LEVEL, 0, gradient), information

    best = maximise(in_angles, np.arcsin(np.sqrt(start @ shared / shared.sum(axis=0))))
    parameters = of_angles(best.parameters)
    value, gradient, information = natural(parameters, np.arange(len(start)))
    at_edge = np.minimum(parameters, 1 - parameters) < EDGE
    # From an edge the likelihood falls along its slope, by 2 within 2 / slope. A standard error of
    # 1 / slope reaches as far.
    information[:, diagonal, diagonal] += RIDGE + at_edge * gradient**2
    covariance = invert(information)[0]
    variance = covariance[:, diagonal, diagonal]
    # Along a flat ridge the steps need not shrink, though nothing is left to gain.
    is_level = (~at_edge * gradient**2 * np.minimum(variance, 1)).sum(axis=1) < 1e-6
    return Fit(
        chances=np.where(at_edge, parameters.round(), parameters)[:, design.index],
        covariance=covariance[:, design.index][:, :, design.index],
        log_likelihood=value,
        parameters_n=np.clip((1 - RIDGE * variance).sum(axis=1).round(), 0, None),
        converged=(best.converged | is_level) & np.isfinite(value),
    )


def log_chance_limits(log_chance: Floats, log_se: Floats, z: Floats, ci: str) -> Floats:
    """[lower or upper, n], normal in the logit. In logarithms, since a chance may underflow.

    Close to 1 the logit's lower limit sinks towards 0, however good the data. `bounded` stops it
    at the normal limit of the logarithm, less what the skew of a few failures can add. At 1 itself
    that is the only one. The upper limit falls short there, and is taken to the normal one.
    """
    failing = -np.expm1(log_chance)
    logit, reach = log_chance - np.log(failing), z * log_se / failing
    lower, upper = special.log_expit(logit - reach), special.log_expit(logit + reach)
    bound = log_chance - z * log_se - z**2 * failing / 2
    lower = np.where((failing == 0) | ((ci == "bounded") & (bound > lower)), bound, lower)
    if ci == "bounded":
        upper = np.clip(log_chance + np.log1p(z * log_se), upper, 0)
    return np.stack([lower, np.where(failing == 0, 0 * log_se, upper)])


def chance_limits(chance: Floats, se: Floats, z: Floats, ci: str) -> Limits:
    """The same for a chance itself. From 0, they reach up as a log likelihood's slope would."""
    lower, upper = np.exp(log_chance_limits(np.log(chance), se / chance, z, ci))
    return np.where(chance == 0, 0 * se, lower), np.where(chance == 0, -np.expm1(-z * se), upper)


def running_products(factors: Floats) -> Floats:
    """[n, i, j]: the product of factors i to j - 1; 1 where j is i, and 0 where j is less."""
    size = factors.shape[1] + 1
    products = np.tile(np.eye(size), (len(factors), 1, 1))
    for j in range(1, size):
        products[:, :j, j] = products[:, :j, j - 1] * factors[:, j - 1, None]
    return products


def counted(counts: Floats, chances: Floats) -> tuple[Floats, Floats, Floats]:
    """The sum of counts * ln chances, and each term's slope and negated curvature."""
    slopes = np.where(counts > 0, counts / chances, 0)
    return special.xlogy(counts, chances).sum(axis=1), slopes, slopes / np.maximum(chances, TINY)
