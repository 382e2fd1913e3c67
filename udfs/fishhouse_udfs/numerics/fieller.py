"""Confidence limits for a ratio of two correlated estimates."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.numerics.intervals import Limits


def fieller_limits(
    top: Floats,
    bottom: Floats,
    top_variance: Floats,
    bottom_variance: Floats,
    covariance: Floats,
    t: Floats,
) -> Limits:
    """For a ratio of positive quantities. There is no upper limit if `bottom` could be zero."""
    a = bottom**2 - t**2 * bottom_variance
    b = top * bottom - t**2 * covariance
    c = top**2 - t**2 * top_variance
    root = b + np.sqrt(np.maximum(b**2 - a * c, 0))
    return np.where(c <= 0, 0.0, c / root), np.where(a > 0, root / a, np.nan)
