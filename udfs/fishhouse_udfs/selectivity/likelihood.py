"""SELECT's likelihood: within a length class, the catch is multinomial over the meshes."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.selectivity.catch_table import Block

SOUND_CELL = 1.0
"""Cells that expect fewer fish say little about dispersion, and one stray fish swamps it."""


class LogLinear:
    """The likelihood of a curve whose logarithm is linear in two coefficients."""

    def __init__(self, block: Block, exposure: Floats, terms: tuple[Floats, Floats]) -> None:
        self.classes, self.exposure = block.classes, exposure
        self.fish = block.catch.sum(axis=0)
        # Centred on the catch, the terms cannot underflow and the data drop out of the sums.
        self.terms = [each - _dot(each, block.catch) / self.fish for each in terms]

    def expected(self, coefficients: Floats) -> Floats:
        weight = _weight(coefficients[self.classes.index], self.exposure, *self.terms)
        return np.asarray(weight * (self.fish / weight.sum(axis=0)))

    def __call__(self, coefficients: Floats, active: Ints) -> tuple[Floats, Floats, Floats]:
        classes, fish = self.classes, self.fish
        exposure, (x, y) = self.exposure, self.terms
        if len(active) < classes.size:
            place = np.full(classes.size, -1)
            place[active] = np.arange(len(active))
            kept = np.flatnonzero(place[classes.index] >= 0)
            classes, fish = Groups(place[classes.index[kept]], len(active)), fish[kept]
            exposure, x, y = (each.take(kept, axis=1) for each in (exposure, x, y))

        weight = _weight(coefficients[classes.index], exposure, x, y)
        total, weighted_x, weighted_y = weight.sum(axis=0), weight * x, weight * y
        mean_x, mean_y = weighted_x.sum(axis=0) / total, weighted_y.sum(axis=0) / total
        xx = classes.sum(fish * (_dot(weighted_x, x) / total - mean_x**2))
        xy = classes.sum(fish * (_dot(weighted_x, y) / total - mean_x * mean_y))
        yy = classes.sum(fish * (_dot(weighted_y, y) / total - mean_y**2))
        return (
            -classes.sum(fish * np.log(total)),
            -np.stack([classes.sum(fish * mean_x), classes.sum(fish * mean_y)], axis=1),
            np.stack([xx, xy, xy, yy], axis=1).reshape(-1, 2, 2),
        )


def goodness_of_fit(block: Block, expected: Floats, parameters_n: int) -> Floats:
    """Deviance, Pearson's chi-square, and the dispersion with its degrees of freedom."""
    catch, classes = block.catch, block.classes
    deviance = 2 * _dot(catch, np.log(np.where(catch > 0, catch / expected, 1.0)))
    pearson = np.where(catch > 0, (catch - expected) ** 2 / expected, expected)
    # Under the model a cell's Pearson term averages one less the cell's share of its class.
    sound = expected >= SOUND_CELL
    sound_df = classes.sum((sound * (1 - expected / catch.sum(axis=0))).sum(axis=0)) - parameters_n
    sound_df[sound_df < 1] = np.nan
    return np.stack(
        [
            np.maximum(classes.sum(deviance), 0),
            classes.sum(pearson.sum(axis=0)),
            classes.sum(np.where(sound, pearson, 0.0).sum(axis=0)) / sound_df,
            sound_df,
        ]
    )


def _weight(coefficients: Floats, exposure: Floats, x: Floats, y: Floats) -> Floats:
    weight = x * np.ascontiguousarray(coefficients[:, 0])
    weight += y * np.ascontiguousarray(coefficients[:, 1])
    # The cap keeps a mesh that was not fished at 0, where infinity times 0 would be NaN.
    np.exp(np.clip(weight, -300, 300, out=weight), out=weight)
    weight *= exposure
    return weight


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("mc,mc->c", first, second))
