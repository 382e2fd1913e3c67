"""Bisection of many one-dimensional problems at once."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats


def bisect(beyond: Callable[[Floats], Bools], low: Floats, high: Floats, steps: int = 50) -> Floats:
    """Where `beyond` turns true between `low` and `high`; next to an end if it never changes."""
    for _ in range(steps):
        middle = (low + high) / 2
        passed = beyond(middle)
        low, high = np.where(passed, low, middle), np.where(passed, middle, high)
    return (low + high) / 2
