"""Damped Newton maximisation of many small problems at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints

Objective = Callable[[Floats, Ints], tuple[Floats, Floats, Floats]]
"""(parameters[n, p], which problems[n]) -> value[n], gradient[n, p], negated Hessian[n, p, p]."""

SINGULAR, CLEARLY_REGULAR = 1e-11, 1e8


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
    damping, size = np.ones(len(start)), step_size(step, parameters)
    for _ in range(evaluations):
        active = np.flatnonzero((size > tolerance) & (damping > 1e-12))
        if not len(active):
            break
        trial = parameters[active] + rounded(damping[active, None] * step[active])
        reached, gradient, information = objective(trial, active)
        kept = np.isfinite(reached) & ~(reached < value[active] - 1e-13 * np.abs(value[active]))
        moved = active[kept]
        parameters[moved], value[moved] = trial[kept], reached[kept]
        inverse[moved], definite[moved] = invert(information[kept])
        step[moved] = np.einsum("nij,nj->ni", inverse[moved], gradient[kept])
        size[moved] = step_size(step[moved], trial[kept])
        damping[active] = np.where(kept, np.minimum(4 * damping[active], 1), damping[active] / 2)
    covariance = np.where(definite[:, None, None], inverse, np.nan)
    return Optimum(parameters, value, covariance, size <= tolerance)


def step_size(step: Floats, parameters: Floats) -> Floats:
    """Relative to the parameters. Transposed, since numpy is slow to reduce short rows."""
    moves, values = (np.abs(each.T, order="C").max(axis=0) for each in (step, parameters))
    return np.asarray(moves / (1 + values))


def rounded(step: Floats) -> Floats:
    """A step with about four digits, which is all that a search needs.

    A search that wanders is chaotic. Unrounded, it would blow up the last digits in which two
    builds' sums differ.
    """
    fraction, exponent = np.frexp(step)
    return np.asarray(np.ldexp(np.round(fraction * 2**13), exponent - 13))


def in_chunks(
    objective: Objective, parameters: Floats, which: Ints, size: int
) -> tuple[Floats, Floats, Floats]:
    """An objective for about `size` problems at a time, so that its work arrays stay small."""
    if len(which) <= max(size, 1):
        return objective(parameters, which)
    chunks = np.array_split(np.arange(len(which)), -(len(which) // -max(size, 1)))
    parts = [objective(parameters[rows], which[rows]) for rows in chunks]
    value, gradient, information = map(np.concatenate, zip(*parts, strict=True))
    return value, gradient, information


def invert(information: Floats) -> tuple[Floats, Bools]:
    """An inverse that always points uphill, and whether it is the true one."""
    scale = np.sqrt(np.abs(np.einsum("nii->ni", information)))
    outer = scale[:, :, None] * scale[:, None, :]
    scaled = information / outer
    inverse, definite = _swept(scaled)
    if not definite.all():
        inverse[~definite], definite[~definite] = _by_eigenvalues(scaled[~definite])
    return np.divide(inverse, outer, order="C"), definite


def _swept(matrices: Floats) -> tuple[Floats, Bools]:
    """Inverses, good where clearly positive definite. LAPACK would take one matrix at a time."""
    swept, clear = matrices.transpose(1, 2, 0).copy(), np.ones(len(matrices), dtype=bool)
    for at in range(len(swept)):
        column, pivot = swept[at].copy(), swept[at, at].copy()
        clear &= pivot > 0
        swept -= column * column[:, None] / pivot
        swept[at] = swept[:, at] = column / pivot
        swept[at, at] = -1 / pivot
    # The inverse's trace is at least one over the least eigenvalue.
    return -swept.transpose(2, 0, 1), clear & (-np.trace(swept) < CLEARLY_REGULAR)


def _by_eigenvalues(matrices: Floats) -> tuple[Floats, Bools]:
    usable = np.asarray(np.isfinite(matrices).all(axis=(1, 2)))
    values, vectors = np.linalg.eigh(np.where(usable[:, None, None], matrices, 0.0))
    weights = 1 / np.maximum(np.abs(values), SINGULAR)
    inverse = (vectors * weights[:, None, :]) @ vectors.transpose(0, 2, 1)
    inverse[~usable] = np.nan
    return inverse, usable & (values[:, 0] > SINGULAR)
