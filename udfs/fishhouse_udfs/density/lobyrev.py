"""The mean probability of approaching a net, by Lobyrev and Hoffman's (2022) equations 1 to 9."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats

NODES = 48
NEGLIGIBLE = 6.0
"""erfc of this is below 1e-16, so the integral stops there."""


def approach_probability(net_m: float, track_m: float, soak_hours: float) -> float:
    """The mean of θ/2π · erfc(r/√(2t)) over all water within one track of the net.

    Equation 4 is not dimensionless. r is in metres from the net's midpoint, as the paper describes,
    and t in minutes, the only unit that comes near the printed probabilities.
    """
    half, scale = net_m / 2, np.sqrt(2 * 60 * soak_hours)
    reach = NEGLIGIBLE * scale

    def chance(x: Floats, y: Floats) -> Floats:
        angle = np.arctan2(net_m * y, x**2 + y**2 - half**2)
        return np.asarray(angle / (2 * np.pi) * special.erfc(np.hypot(x, y) / scale))

    # A quarter of the area: a rectangle beside the net, and a quarter circle beyond its end.
    out, out_weights = _nodes(min(track_m, reach))
    along, along_weights = _nodes(min(half, reach))
    turn, turn_weights = _nodes(np.pi / 2)
    along = min(half, reach) - along
    beside = chance(along[:, None], out)
    beyond = chance(half + out * np.sin(turn)[:, None], out * np.cos(turn)[:, None]) * out
    integral = (along_weights @ beside + turn_weights @ beyond) @ out_weights
    return float(integral / (half * track_m + np.pi * track_m**2 / 4))


_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(NODES)


def _nodes(length: float) -> tuple[Floats, Floats]:
    """Gauss-Legendre nodes and weights on (0, length), crowded towards 0 and the net's end."""
    unit = (_ROOTS + 1) / 2
    return length * unit**2, length * unit * _WEIGHTS
