"""The area that a net sweeps through a population of randomly walking fish.

For a long net the area is 2Lρ/√π + ρ²/2. That overstates it when the net is short beside the track
ρ, because its two ends then compete for the same fish. This module solves the diffusion problem
for any L/ρ; docs/density.md has the derivation. Lengths are in tracks and time in soaks, which
makes the diffusion coefficient 1/4.
"""

from math import factorial

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats

OVERSHOOT = 0.34938
"""Steps by which a long net acts as if set back: -(1/π) ∫ ln(4 (1 - J0(k)) / k²) / k² dk."""

BALLISTIC_OVERSHOOT = np.pi / 4
"""The same for a net far shorter than a step, from Buffon's needle."""

CROSSOVER_STEPS = 0.5
"""Net length at which the two weigh equally; chosen against simulated walks."""

FEWEST_STEPS = 10
PANELS = 16
LAPLACE_TERMS = 8


def swept_area(net: float, step: float) -> float:
    """Area in tracks², for a net length and a step length in tracks."""
    overshoot = OVERSHOOT + (BALLISTIC_OVERSHOOT - OVERSHOOT) / (1 + net / step / CROSSOVER_STEPS)
    rates = np.log(2) * np.arange(1, LAPLACE_TERMS + 1)
    transform = _uptake(net, overshoot * step, 2 * np.sqrt(rates)) / (4 * rates**2)
    return float(np.log(2) * _STEHFEST @ transform)


def _uptake(net: float, overshoot: float, decay: Floats) -> Floats:
    """∫σ, where σ solves ∫ K0(decay |x - y|) σ(y) dy / 2π + overshoot σ(x) / 2 = 1 on the net.

    σ is constant on panels that shrink towards the ends, and symmetric about the middle.
    """
    edges = net / 2 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 2 * PANELS + 1))
    points = net / 2 * np.sin((np.arange(PANELS) + 0.5) * np.pi / (2 * PANELS))
    offset = decay[:, None, None] * (edges - points[:, None])
    primitive = np.sign(offset) * special.iti0k0(np.minimum(np.abs(offset), 40))[1]
    kernel = np.diff(primitive, axis=2) / (2 * np.pi * decay[:, None, None])
    system = kernel[..., PANELS:] + kernel[..., PANELS - 1 :: -1] + np.eye(PANELS) * overshoot / 2
    flux = np.linalg.solve(system, np.ones((len(decay), PANELS, 1)))[..., 0]
    return np.asarray(2 * flux @ np.diff(edges)[PANELS:])


def _stehfest_weight(k: int) -> float:
    """The k-th weight of the Gaver-Stehfest inverse Laplace transform."""
    half = LAPLACE_TERMS // 2
    total = sum(
        j**half
        * factorial(2 * j)
        / np.prod([factorial(n) for n in (half - j, j, j - 1, k - j, 2 * j - k)])
        for j in range((k + 1) // 2, min(k, half) + 1)
    )
    return float((-1) ** (k + half) * total)


_STEHFEST = np.array([_stehfest_weight(k) for k in range(1, LAPLACE_TERMS + 1)])
