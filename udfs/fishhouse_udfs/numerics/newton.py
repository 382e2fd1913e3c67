"""Damped Newton maximisation of many small problems at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints

Objective = Callable[[Floats, Ints], tuple[Floats, Floats, Floats]]
"""(parameters[n, p], which problems[n]) -> value[n], gradient[n, p], negated Hessian[n, p, p]."""

SINGULAR = 1e-11


@dataclass(frozen=True)
class Optimum:
    """`covariance` is the inverse information, and NaN where that is not positive definite."""

    parameters: Floats
    value: Floats
    covariance: Floats
    converged: Bools


def maximise(
    objective: Objective, start: Floats, tolerance: float = 1e-8, evaluations: int = 100
) -> Optimum:
    """Climb from `start`, halving steps that lose ground.

    A problem converges when its step is small beside its parameters, so scale them to about 1 or
    more. A small gain is no sign of convergence: a likelihood also flattens when its maximum lies
    at infinity. Each problem's path depends on its own data alone.
    """
    parameters = start.copy()
    value, gradient, information = objective(parameters, np.arange(len(start)))
    inverse, definite = invert(information)
    step = np.einsum("nij,nj->ni", inverse, gradient)
    damping = np.ones(len(start))
    for evaluation in range(evaluations + 1):
        size = np.abs(step).max(axis=1) / (1 + np.abs(parameters).max(axis=1))
        active = np.flatnonzero((size > tolerance) & (damping > 1e-12))
        if not len(active) or evaluation == evaluations:
            break
        trial = parameters[active] + damping[active, None] * step[active]
        reached, gradient, information = objective(trial, active)
        kept = np.isfinite(reached) & ~(reached < value[active] - 1e-13 * np.abs(value[active]))
        moved = active[kept]
        parameters[moved], value[moved] = trial[kept], reached[kept]
        inverse[moved], definite[moved] = invert(information[kept])
        step[moved] = np.einsum("nij,nj->ni", inverse[moved], gradient[kept])
        damping[active] = np.where(kept, np.minimum(4 * damping[active], 1), damping[active] / 2)
    covariance = np.where(definite[:, None, None], inverse, np.nan)
    return Optimum(parameters, value, covariance, size <= tolerance)


def invert(information: Floats) -> tuple[Floats, Bools]:
    """An inverse that always points uphill, and whether it is the true one."""
    scale = np.sqrt(np.abs(np.einsum("nii->ni", information)))
    outer = scale[:, :, None] * scale[:, None, :]
    scaled = information / outer
    usable = np.isfinite(scaled).all(axis=(1, 2))
    values, vectors = np.linalg.eigh(np.where(usable[:, None, None], scaled, 0.0))
    weights = 1 / np.maximum(np.abs(values), SINGULAR)
    inverse = (vectors * weights[:, None, :]) @ vectors.transpose(0, 2, 1) / outer
    inverse[~usable] = np.nan
    return inverse, usable & (values[:, 0] > SINGULAR)
