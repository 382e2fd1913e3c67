"""Nonlinear least squares for many small problems at once (Levenberg-Marquardt)."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.newton import SINGULAR, Optimum, invert

Residuals = Callable[[Floats, Ints], tuple[Floats, Floats]]
"""(parameters[n, p], which problems[n]) -> observed less fitted[n, rows], slopes[n, p, rows].

The slopes are the fitted values' derivatives. Pad short problems with zeros in both.
"""


def least_squares(
    residuals: Residuals, start: Floats, tolerance: float = 1e-8, evaluations: int = 200
) -> Optimum:
    """`value` is the sum of squares, and `covariance` must be multiplied by the error variance.

    As with `maximise`, convergence is judged by the step, so scale the parameters to about 1.
    """

    def evaluate(parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        residual, slopes = residuals(parameters, which)
        return (
            np.einsum("nr,nr->n", residual, residual),
            np.einsum("npr,nr->np", slopes, residual),
            slopes @ slopes.transpose(0, 2, 1),
        )

    parameters = start.copy()
    squares, gradient, curvature = evaluate(parameters, np.arange(len(start)))
    damping = np.full(len(start), 1e-3)
    converged = np.zeros(len(start), dtype=bool)
    active = np.flatnonzero(np.isfinite(squares))
    for _ in range(evaluations):
        if not len(active):
            break
        step = _damped_step(curvature[active], gradient[active], damping[active])
        trial = parameters[active] + step
        reached, new_gradient, new_curvature = evaluate(trial, active)
        kept = reached <= squares[active] * (1 + 1e-14)
        # With large residuals, full steps swing about the minimum and gain next to nothing.
        bent = np.einsum("nij,nj->ni", curvature[active], step)
        promised = np.einsum("ni,ni->n", step, 2 * gradient[active] - bent)
        swings = (squares[active] - reached < promised / 4) & (promised > 1e-12 * reached)
        size = np.abs(step).max(axis=1) / (1 + np.abs(parameters[active]).max(axis=1))
        # A step that is small only because it is damped shows nothing.
        converged[active] = size * np.maximum(damping[active], 1) <= tolerance
        moved = active[kept]
        parameters[moved], squares[moved] = trial[kept], reached[kept]
        gradient[moved], curvature[moved] = new_gradient[kept], new_curvature[kept]
        raised = np.maximum(damping[active], 1e-6) * 8
        damping[active] = np.where(kept & ~swings, damping[active] / 5, raised)
        active = active[~converged[active] & np.isfinite(size) & (damping[active] < 1e12)]
    inverse, definite = invert(curvature)
    return Optimum(
        parameters, squares, np.where(definite[:, None, None], inverse, np.nan), converged
    )


def _damped_step(curvature: Floats, gradient: Floats, damping: Floats) -> Floats:
    """Cross products with some damping are positive definite, so they need no eigenvalues."""
    scale = np.sqrt(np.einsum("nii->ni", curvature))
    scaled = curvature / (scale[:, :, None] * scale[:, None, :])
    usable = np.isfinite(scaled).all(axis=(1, 2))
    scaled[~usable] = 0
    scaled += np.maximum(damping, SINGULAR)[:, None, None] * np.eye(scale.shape[1])
    step = np.linalg.solve(scaled, (gradient / scale)[..., None])[..., 0] / scale
    return np.where(usable[:, None], step, np.nan)
