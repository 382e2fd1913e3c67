"""Where the search for Helser's surface sets out from."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.selectivity.helser_surface import Surface

SHARP = (("mean", 3, 0.4), ("mode", 1, 0.4), ("mean", 3, 0.15))
"""Each mesh's centre, the power of its squared shares that weighs it, and the smallest's narrowing.

Shares are highest where a catch is narrowest, so the best optimum often fits the small meshes
closely at the cost of the rest. Starts about the moments rarely find it.
"""
WIDENING, SKEW = 2.5, -1.0


def starting_points(surface: Surface, owner: Ints, number: Ints) -> Floats:
    """Start 0 comes from the catch's moments, the next are `SHARP`, and the rest scatter."""
    start = _about_moments(surface, owner, np.maximum(number - len(SHARP), 0))
    for at, kind in enumerate(SHARP[: number.max(initial=0)], 1):
        start[number == at] = _sharp(surface, *kind)[owner[number == at]]
    return start


def _about_moments(surface: Surface, owner: Ints, number: Ints) -> Floats:
    def mean(values: Floats) -> Floats:
        return np.asarray(
            (surface.share * values).sum(axis=(1, 2)) / surface.share.sum(axis=(1, 2))
        )

    x = surface.mesh - mean(surface.mesh)[:, None, None]
    rise = mean(x * surface.length) / mean(x * x)
    width = np.sqrt(mean((surface.length - rise[:, None, None] * surface.mesh) ** 2))[owner]
    draws = np.random.default_rng(0).uniform(-1, 1, (number.max(initial=0) + 1, 3))
    draws[0] = 0
    shift, stretch, skew = draws[number].T
    # Where the surface is too low for the shares, only a far-flung skew term can reach them.
    peak = surface.share.max(axis=(1, 2))[owner] * width / surface.height[owner]
    reach = np.clip(peak, 1, None)
    wide = np.minimum(reach, 4)
    sigma = width * np.exp(stretch / 2) * np.where(number > 0, np.sqrt(wide), 1)
    return np.stack(
        [shift * wide * width, rise[owner], sigma, 0 * sigma, skew * reach / width**1.5], axis=1
    )


def _sharp(surface: Surface, centre: str, power: int, narrowing: float) -> Floats:
    share, length, mesh = surface.share, surface.length, surface.mesh[:, 0]
    weight = (share**2).sum(axis=1) ** power

    def mean(values: Floats) -> Floats:
        return np.asarray((weight * values).sum(axis=1) / weight.sum(axis=1))

    place = (share * length).sum(axis=1)
    variance = (share * (length - place[:, None]) ** 2).sum(axis=1)
    if centre == "mode":
        place = np.take_along_axis(length[..., 0], share.argmax(axis=1), axis=1)
    x = mesh - mean(mesh)[:, None]
    rise = mean(x * place) / mean(x * x)
    fitted = np.where(surface.is_fitted, mesh, np.nan)
    small, large = np.fmin.reduce(fitted, axis=1), np.fmax.reduce(fitted, axis=1)
    per_mesh = np.sqrt(mean(variance / (1 + mesh) ** 2))
    narrow, wide = narrowing * per_mesh * (1 + small), WIDENING * per_mesh * (1 + large)
    widening = (wide - narrow) / (large - small)
    width = narrow - widening * small
    return np.stack(
        [mean(place) - rise * mean(mesh), rise, width, widening, SKEW / width**1.5], axis=1
    )
