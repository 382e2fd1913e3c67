"""Nonlinear least squares for many small problems at once (Levenberg-Marquardt)."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.newton import SINGULAR, Objective, Optimum, invert, rounded, step_size

Residuals = Callable[[Floats, Ints], tuple[Floats, Floats]]
"""(parameters[n, p], which problems[n]) -> observed less fitted[n, rows], slopes[n, p, rows].

The slopes are the fitted values' derivatives. Pad short problems with zeros in both.
"""

SLOW_GAIN = 0.01


def least_squares(
    residuals: Residuals, start: Floats, tolerance: float = 1e-8, evaluations: int = 200
) -> Optimum:
    """`value` is the sum of squares, and `covariance` must be multiplied by the error variance.

    As with `maximise`, convergence is judged by the step, so scale the parameters to about 1.
    """

    def sums(parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        residual, slopes = residuals(parameters, which)
        return (
            np.einsum("nr,nr->n", residual, residual),
            np.einsum("npr,nr->np", slopes, residual),
            slopes @ slopes.transpose(0, 2, 1),
        )

    return minimise_squares(sums, start, tolerance, evaluations)


def minimise_squares(
    sums: Objective, start: Floats, tolerance: float, evaluations: int, *, poor_fit: bool = False
) -> Optimum:
    """As `least_squares`, from the summed products of the residuals and slopes with each other.

    Large residuals make the slopes' products a poor guide to the curvature, and the search creeps.
    With `poor_fit`, it then learns the curvature from its own steps.
    """
    parameters = start.copy()
    squares, gradient, products = sums(parameters, np.arange(len(start)))
    damping, curvature = np.full(len(start), 1e-3), products.copy()
    converged = np.zeros(len(start), dtype=bool)
    active = np.flatnonzero(np.isfinite(squares))
    for _ in range(evaluations):
        if not len(active):
            break
        guide, uphill, before = curvature[active], gradient[active], squares[active]
        step = rounded(_damped_step(guide, uphill, damping[active]))
        trial = parameters[active] + step
        reached, new_gradient, new_products = sums(trial, active)
        kept = reached <= before * (1 + 1e-14)
        # With large residuals, full steps swing about the minimum and gain next to nothing.
        promised = np.vecdot(step, 2 * uphill - np.einsum("nij,nj->ni", guide, step))
        swings = (before - reached < promised / 4) & (promised > 1e-12 * reached)
        size = step_size(step, parameters[active])
        # A step that is small only because it is damped shows nothing.
        converged[active] = size * np.maximum(damping[active], 1) <= tolerance
        moved = active[kept]
        parameters[moved], squares[moved] = trial[kept], reached[kept]
        gradient[moved] = new_gradient[kept]
        products[moved] = curvature[moved] = new_products[kept]
        if poor_fit:
            change = uphill - new_gradient
            slow = kept & (reached > (1 - SLOW_GAIN) * before) & (np.vecdot(step, change) > 0)
            curvature[active[slow]] = _learnt(guide[slow], step[slow], change[slow])
        raised = np.maximum(damping[active], 1e-6) * 8
        damping[active] = np.where(kept & ~swings, damping[active] / 5, raised)
        active = active[~converged[active] & np.isfinite(size) & (damping[active] < 1e12)]
    inverse, definite = invert(products)
    return Optimum(
        parameters, squares, np.where(definite[:, None, None], inverse, np.nan), converged
    )


def _learnt(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update: a curvature by which this step would have changed the gradient so."""
    seen, foreseen = (
        each[:, None] * (each / np.vecdot(step, each)[:, None])[..., None]
        for each in (change, np.einsum("nij,nj->ni", curvature, step))
    )
    return np.asarray(curvature + seen - foreseen)


def _damped_step(curvature: Floats, gradient: Floats, damping: Floats) -> Floats:
    """Cross products with some damping are positive definite, so they need no eigenvalues."""
    scale = np.sqrt(np.einsum("nii->ni", curvature))
    scaled = curvature / (scale[:, :, None] * scale[:, None, :])
    usable = np.isfinite(scaled).all(axis=(1, 2))
    scaled[~usable] = 0
    scaled += np.maximum(damping, SINGULAR)[:, None, None] * np.eye(scale.shape[1])
    step = np.linalg.solve(scaled, (gradient / scale)[..., None])[..., 0] / scale
    return np.where(usable[:, None], step, np.nan)
