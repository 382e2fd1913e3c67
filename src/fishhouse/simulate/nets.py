"""What a mesh holds, and the fleets that fish the simulated lakes."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]

FLEETS: dict[str, tuple[float, ...]] = {
    "Nordic benthic": (5, 6.25, 8, 10, 12.5, 15.5, 19.5, 24, 29, 35, 43, 55),
    "Pilot": (19, 22, 25, 29, 33, 38, 44, 50),
    "Fine": (25, 29, 33, 38, 44, 50),
    "Coarse": (29, 33, 38, 44, 50),
    "Narrow": (25, 29),
}
"""Bar meshes in mm, one net or panel of each."""


def lognormal(length_per_mesh: Floats, peak: float = 9.0, sigma: float = 0.15) -> Floats:
    return np.exp(-0.5 * (np.log(length_per_mesh / peak) / sigma) ** 2)


def skewed(length_per_mesh: Floats) -> Floats:
    """Steep below its peak at 9.5, with a long shoulder above."""
    gap = length_per_mesh - 9.5
    return np.where(gap < 0, np.exp(-((gap / 1.1) ** 2)), 1 / (1 + (gap / 1.8) ** 2))
