"""Roots of many one-dimensional problems at once."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints


def newton_root(
    equation: Callable[[Floats], tuple[Floats, Floats]], start: Floats, iterations: int = 100
) -> Floats:
    """Newton's iteration on `equation(x) -> (value, slope)`; NaN where it does not settle.

    It is safe for a monotone equation that is convex or concave throughout.
    """
    root = start.copy()
    moving = np.isfinite(root)
    for _ in range(iterations):
        value, slope = equation(root)
        step = np.where(moving, value / slope, 0.0)
        root -= step
        # Convergence is quadratic, so a step of this size leaves only rounding error.
        moving &= np.abs(step) > 1e-9 * np.abs(root)
        if not moving.any():
            break
    return np.where(moving, np.nan, root)


def first_integer(holds: Callable[[Floats, Ints], Bools], low: Floats) -> Floats:
    """The least whole number from `low` up at which `holds(candidates, which)` turns true.

    It is infinite where that does not happen within the whole numbers that a float can hold.
    """
    below, above = low - 1, np.full(len(low), np.inf)
    while len(which := np.flatnonzero((above - below > 1) & (below < 2.0**51))):
        unbounded = np.isinf(above[which])
        middle = np.floor((below[which] + above[which]) / 2)
        trial = np.where(unbounded, 2 * below[which] + 2, middle)
        met = holds(trial, which)
        above[which[met]] = trial[met]
        below[which[~met]] = trial[~met]
    return above
