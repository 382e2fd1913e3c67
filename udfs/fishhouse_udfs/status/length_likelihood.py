"""The fit of the growth types' numbers at length to a sample, and what moves its results."""

from dataclasses import dataclass, fields, replace

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Array, Bools, Floats, Ints
from fishhouse_udfs.numerics.newton import invert, maximise
from fishhouse_udfs.status.growth_types import Stocks, logistic

QUANTITIES = ("log_z_over_m", "log_z_over_k", "log_spr", "sl50_mm", "sl95_mm")
LEAST_SHARE = 1e-6
"""Added to every class, so that one fish that is too long cannot decide the fit."""
MOST_Z_OVER_M = 30
STEP, NUDGE = 1e-30, 1e-5


@dataclass(frozen=True)
class Fit:
    """`value`, `variance` and the elasticities are [stocks, quantities]."""

    value: Floats
    variance: Floats
    by_linf: Floats
    by_m_over_k: Floats
    pull: Floats
    """[stocks, classes, quantities]: what one more fish in the class adds."""
    expected: Floats
    dispersion: Floats
    converged: Bools


@dataclass(frozen=True)
class Samples:
    """Arrays are [stocks, classes], or [stocks, 1].

    The parameters are ln(Z/M), which lets F be negative, and for a logistic curve the logit of
    SL50/L∞ and ln((SL95 - SL50)/L∞).
    """

    stocks: Stocks
    fish: Floats
    is_used: Bools
    efficiency: Floats
    """NaN where the logistic curve is to be fitted."""
    fished: Floats
    """The share of the full F; NaN where it follows the sample's logistic curve."""
    l50: Floats
    l95: Floats

    def take(self, which: Ints) -> "Samples":
        arrays = (getattr(self, each.name)[which] for each in fields(self)[1:])
        return Samples(self.stocks.take(which), *arrays)

    def selection(self, parameters: Array) -> tuple[Array, Array]:
        if parameters.shape[1] == 1:
            return np.nan * parameters, np.nan * parameters
        half = self.stocks.linf / (1 + np.exp(-parameters[:, 1:2]))
        return half, half + self.stocks.linf * np.exp(parameters[:, 2:3])

    def f_over_m(self, parameters: Array) -> Array:
        fished: Array = self.fished
        if parameters.shape[1] > 1:
            own = logistic(self.stocks.lower, *self.selection(parameters))
            fished = np.where(np.isnan(fished), own, fished)
        return np.asarray(np.expm1(parameters[:, :1]) * fished)

    def log_shares(self, parameters: Array) -> Array:
        efficiency: Array = self.efficiency
        if parameters.shape[1] > 1:
            efficiency = logistic(self.stocks.midpoint, *self.selection(parameters))
        standing = self.stocks.standing(self.f_over_m(parameters), from_class=1).sum(axis=2)
        caught = standing * efficiency * self.is_used
        return np.asarray(np.log(caught / caught.sum(axis=1, keepdims=True) + LEAST_SHARE))

    def quantities(self, parameters: Array) -> Array:
        spr = self.stocks.spawning_ratio(self.f_over_m(parameters), self.l50, self.l95)
        log_z = parameters[:, :1]
        return np.column_stack(
            [log_z, log_z + np.log(self.stocks.m_over_k), np.log(spr), *self.selection(parameters)]
        )

    def scores(self, parameters: Floats) -> tuple[Floats, Floats]:
        """The logarithms of the shares, and their slopes [stocks, classes, parameters]."""
        stepped = np.stack([self.log_shares(each) for each in _stepped(parameters)], axis=2)
        return stepped[..., 0].real, stepped.imag / STEP

    def objective(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        """The penalised log-likelihood, its gradient, and Fisher's information."""
        log_share, score = self.scores(parameters)
        total = self.fish.sum(axis=1, keepdims=True)
        misfit = (self.fish * (np.log(self.fish / total + LEAST_SHARE) - log_share)).sum(axis=1)
        gradient = np.einsum("nc,ncp->np", self.fish, score)
        expected = total * np.exp(log_share) * self.is_used
        information = np.einsum("nc,ncp,ncq->npq", expected, score, score)
        penalty = np.zeros(len(misfit))
        if parameters.shape[1] > 1:
            # The density of a beta distribution keeps SL50 clear of L∞.
            x = special.expit(parameters[:, 1])
            penalty = x**4 * (1 - x) ** -0.99 / special.beta(5, 0.01)
            gradient *= 1 + penalty[:, None]
            gradient[:, 1] -= misfit * penalty * (4 * (1 - x) + 0.99 * x)
            information *= 1 + penalty[:, None, None]
        beyond = self._beyond_bounds(parameters)
        information += (1e-3 + 20 * (beyond != 0))[..., None] * np.eye(parameters.shape[1])
        value = -misfit * (1 + penalty) - 10 * (beyond**2).sum(axis=1)
        return value, gradient - 20 * beyond, information

    def _beyond_bounds(self, parameters: Floats) -> Floats:
        """A knife-edge, as a length limit makes, would otherwise be neared without end."""
        sharpest = np.log(self.stocks.width / 2 / self.stocks.linf.real)
        low = np.column_stack([0 * sharpest - 3, 0 * sharpest - 3, sharpest])
        high, size = np.array([np.log(MOST_Z_OVER_M), 4, 0]), parameters.shape[1]
        return np.asarray(parameters - np.clip(parameters, low[:, :size], high[:size]))


def _stepped(parameters: Floats) -> list[Array]:
    return [parameters + 1j * STEP * unit for unit in np.eye(parameters.shape[1])]


def _start(samples: Samples, is_logistic: bool) -> Floats:
    half_z = np.full(len(samples.fish), 0.5)
    if not is_logistic:
        return half_z[:, None]
    stocks = samples.stocks
    below = np.cumsum(samples.fish, axis=1) < 0.2 * samples.fish.sum(axis=1, keepdims=True)
    short = (stocks.lower[:, 0] + stocks.width[:, 0] * (below.sum(axis=1) + 0.5)) / stocks.linf[
        :, 0
    ]
    return np.column_stack([half_z, special.logit(np.clip(short, 0.1, 0.9)), 0 * half_z - 2])


def fit_lengths(samples: Samples, is_logistic: bool) -> Fit:
    best = maximise(
        lambda parameters, which: samples.take(which).objective(parameters),
        _start(samples, is_logistic),
        tolerance=1e-7,
        evaluations=200,
    )
    at = best.parameters
    observed = np.stack(
        [
            samples.objective(at - nudge)[1] - samples.objective(at + nudge)[1]
            for nudge in NUDGE * np.eye(at.shape[1])
        ],
        axis=1,
    ) / (2 * NUDGE)
    covariance, is_definite = invert((observed + observed.transpose(0, 2, 1)) / 2)
    covariance = np.where(is_definite[:, None, None], covariance, best.covariance)
    slopes = np.stack([samples.quantities(each).imag / STEP for each in _stepped(at)], axis=2)
    log_share, score = samples.scores(at)
    pull = np.einsum("nqp,npr,ncr->ncq", slopes, covariance, score) * samples.is_used[..., None]
    expected = samples.fish.sum(axis=1, keepdims=True) * np.exp(log_share) * samples.is_used

    def elasticity(name: str) -> Floats:
        stepped = getattr(samples.stocks, name) * (1 + 1j * STEP)
        moved = replace(samples, stocks=replace(samples.stocks, **{name: stepped}))
        through_fit = np.einsum("nc,ncq->nq", expected * moved.log_shares(at).imag, pull)
        return np.asarray((moved.quantities(at).imag - through_fit) / STEP)

    is_common = expected >= 1
    squares = np.where(is_common, (samples.fish - expected) ** 2 / expected, 0).sum(axis=1)
    return Fit(
        value=samples.quantities(at),
        variance=np.einsum("nqp,npr,nqr->nq", slopes, covariance, slopes),
        by_linf=elasticity("linf"),
        by_m_over_k=elasticity("m_over_k"),
        pull=pull,
        expected=expected,
        dispersion=squares / np.maximum(is_common.sum(axis=1) - 1 - at.shape[1], 1),
        converged=best.converged,
    )
