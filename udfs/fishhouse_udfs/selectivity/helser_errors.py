"""The sampling error of Helser's surface.

Least squares treats all cells as equally variable, but a share varies most where it is largest, and
there the surface is most sensitive. `multinomial` allows for this; `residual` does not.
"""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.selectivity.helser_surface import Surface

KINDS = ("multinomial", "residual")


def covariance(surface: Surface, parameters: Floats, inverse: Floats, ci: str) -> Floats:
    """`inverse` is that of the cross products of the slopes."""
    fitted = surface.predict(parameters, np.arange(len(parameters)))
    squares = ((surface.share - fitted) ** 2).sum(axis=(1, 2))
    if ci == "residual":
        df = surface.used.sum(axis=(1, 2)) - parameters.shape[1]
        return np.asarray(inverse * (squares / df)[:, None, None])
    share, draws, slopes = surface.share, surface.fish - 1, surface.slopes(parameters)
    centred = slopes - (slopes * share[:, None]).sum(axis=2, keepdims=True)
    meat = np.einsum("npcm,nqcm->npq", centred * (share / draws)[:, None], centred)
    by_chance = (share * (1 - share) / draws).sum(axis=(1, 2))
    dispersion = squares / (by_chance - np.einsum("npq,nqp->n", inverse, meat))
    return np.asarray(inverse @ meat @ inverse * np.fmax(dispersion, 1)[:, None, None])


def resampled_shares(
    surface: Surface, parameters: Floats, group: int, size: int, seed: int, ci: str
) -> Floats:
    """[replicate, class, mesh]."""
    rng, share, used = np.random.default_rng(seed), surface.share[group], surface.used[group] > 0
    if ci == "residual":
        fitted = surface.predict(parameters[[group]], np.array([group]))[0]
        residuals = (share - fitted)[used]
        shares = np.tile(fitted, (size, 1, 1))
        shares[:, used] += rng.choice(residuals, (size, len(residuals))) - residuals.mean()
        return shares
    shares = np.zeros((size, *share.shape))
    for mesh in np.flatnonzero(used.any(axis=0)):
        fish_n, caught = round(min(surface.fish[group, 0, mesh], 1e15)), share[:, mesh] > 0
        shares[:, caught, mesh] = rng.multinomial(fish_n, share[caught, mesh], size) / fish_n
    return shares


def bootstrap_limits(curves: Floats, fitted: Floats, level: float, ci: str) -> Floats:
    """[side, class]. Scaled to its own highest point, a refitted curve tends to lie too low."""
    tails = np.array([[1 - level], [1 + level]]) / 2 + 0 * fitted
    if ci == "multinomial":
        below = (0.5 + (np.sign(fitted - curves) + 1).sum(axis=0) / 2) / (len(curves) + 1)
        tails = special.ndtr(2 * special.ndtri(below) + special.ndtri(tails))
    pairs = zip(curves.T, np.nan_to_num(tails.T), strict=True)
    return np.transpose([np.quantile(each, shares) for each, shares in pairs])
