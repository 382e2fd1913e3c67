"""Maturity at length, as the yield models take it."""

import numpy as np

from fishhouse_udfs.arrays import Floats


def mature_share(length: Floats, l50: Floats, l95: Floats) -> Floats:
    """A logistic curve; without `l95`, a step."""
    steepness = np.log(19) / np.fmax(l95 - l50, 1e-9)
    return np.asarray(1 / (1 + np.exp(np.clip(steepness * (l50 - length), -50, 50))))
