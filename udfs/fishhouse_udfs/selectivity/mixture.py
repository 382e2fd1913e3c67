"""SELECT's likelihood for a sum of two bells in u, the length per mesh or its logarithm.

The parameters are each bell's centre and log width, and the log height of the second beside the
first. All derivatives follow from the moments of z, up to the fourth, in each bell's part of the
observed and of the expected catch.
"""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.newton import in_chunks, rounded
from fishhouse_udfs.selectivity.padded import Padded

FLOOR = 1e-260
"""Added to the curve, or a stray fish far from both bells would make the likelihood zero."""
CHUNK_CELLS = 80_000


@dataclass(frozen=True)
class Mixture:
    """Tables in which u = slope[class] × x[mesh] + offset[class], in units of the catch's spread.

    That form lets matrix products do the sums over the meshes.
    """

    mean: Floats
    spread: Floats
    line: Floats
    """[table, slope and offset, class]"""
    powers: Floats
    """[table, power of x from 0 to 4, mesh]"""
    exposure: Floats
    """[table, mesh, class]"""
    fish: Floats
    """[table, class]"""
    floor: Floats
    """[table, class]: what `FLOOR` adds to the meshes' summed efficiency."""
    caught: Floats
    """[u and catch, table, cell], for the cells that have fish, which are few."""

    @classmethod
    def of(cls, table: Padded, *, is_log: bool, power: str) -> "Mixture":
        ratio, length = table.mesh / table.mesh[..., :1], table.length
        x = -np.log(ratio) if is_log else 1 / ratio
        slope, offset = (np.ones_like(length), np.log(length)) if is_log else (length, 0 * length)
        u, middle = slope * x + offset, x.mean(axis=2, keepdims=True)
        # Rounded, so that the padding in a sum cannot change the last digit of every cell.
        mean = rounded(np.average(u, (1, 2), table.catch, keepdims=True))
        spread = rounded(np.sqrt(np.average((u - mean) ** 2, (1, 2), table.catch, keepdims=True)))
        cells = np.stack([(u - mean) / spread, table.catch]).reshape(2, len(u), -1)
        first = np.argsort(cells[1] == 0, kind="stable")[:, : (cells[1] > 0).sum(axis=1).max()]
        line = np.concatenate([slope, offset + slope * middle - mean], axis=2) / spread
        exposure = table.effort * (ratio if power == "mesh" else 1)
        return cls(
            mean=mean.ravel(),
            spread=spread.ravel(),
            line=line.transpose(0, 2, 1).copy(),
            powers=(x - middle) ** np.arange(5)[:, None],
            exposure=exposure.transpose(0, 2, 1).copy(),
            floor=FLOOR * exposure.sum(axis=2),
            fish=table.catch.sum(axis=2),
            caught=np.take_along_axis(cells, first[None], axis=2),
        )

    def expected(self, parameters: Floats) -> Floats:
        """[table, class, mesh]"""
        first, second = self._bells(parameters, np.arange(len(parameters)))[1]
        weight = first + np.exp(parameters[:, 4, None, None]) * second + FLOOR * self.exposure
        return np.asarray(weight * (self.fish / weight.sum(axis=1))[:, None]).transpose(0, 2, 1)

    def __call__(self, parameters: Floats, tables: Ints) -> tuple[Floats, Floats, Floats]:
        size = CHUNK_CELLS // self.exposure[0].size
        return in_chunks(self._objective, parameters, tables, size)

    def _objective(self, parameters: Floats, tables: Ints) -> tuple[Floats, Floats, Floats]:
        log_curve, observed, own_products = self._observed(parameters, tables)
        log_total, by_class = self._expected(parameters, tables)
        fish = self.fish[tables]
        excess = observed - np.vecdot(by_class, fish)
        means = _slopes(by_class).transpose(1, 0, 2)
        information = own_products - (means * fish[:, None]) @ means.transpose(0, 2, 1)
        for at, (m0, m1, m2, m3, m4) in zip((0, 2), excess.transpose(1, 0, 2), strict=True):
            information[:, at, at] -= m2 - m0
            information[:, [at, at + 1], [at + 1, at]] -= (m3 - 2 * m1)[:, None]
            information[:, at + 1, at + 1] -= m4 - 2 * m2
        gradient = _slopes(excess).T
        information[:, 4, 2:] -= gradient[:, 2:]
        information[:, 2:4, 4] -= gradient[:, 2:4]
        # So far, each centre was measured in its bell's widths.
        unit = np.ones_like(parameters)
        unit[:, [0, 2]] = np.exp(-parameters[:, [1, 3]])
        return (
            log_curve - np.vecdot(log_total, fish),
            gradient * unit,
            information * unit[:, None] * unit[..., None],
        )

    def _observed(self, parameters: Floats, tables: Ints) -> tuple[Floats, Floats, Floats]:
        """Summed over the fish: the log curve, [moment, bell], and the products of its slopes."""
        u, catch = self.caught[:, tables]
        centre, inverse = _shapes(parameters)
        z = (u - centre) * inverse
        terms = np.empty((5, *z.shape))
        bells = np.exp(-0.5 * z * z)
        bells[1] *= np.exp(parameters[:, 4:])
        curve = bells[0] + bells[1] + FLOOR
        np.divide(bells, curve, out=terms[0])
        for power in range(1, 5):
            np.multiply(terms[power - 1], z, out=terms[power])
        slopes = _slopes(terms).transpose(1, 0, 2)
        products = (slopes * catch[:, None]) @ slopes.transpose(0, 2, 1)
        return np.vecdot(catch, np.log(curve)), np.vecdot(terms, catch), products

    def _expected(self, parameters: Floats, tables: Ints) -> tuple[Floats, Floats]:
        """For each class: the log of the meshes' summed efficiency, and [moment, bell] per fish."""
        (slope, offset), bells = self._bells(parameters, tables)
        sums = np.empty((5, *slope.shape))
        np.matmul(self.powers[tables], bells, out=sums.transpose(1, 2, 0, 3))
        sums[:, 1] *= np.exp(parameters[:, 4:])
        total = sums[0, 0] + sums[0, 1] + self.floor[tables]
        sums /= total
        # Each round turns one factor x of the higher moments into z.
        for done in range(1, 5):
            sums[done:] = slope * sums[done:] + offset * sums[done - 1 : -1]
        return np.log(total), sums

    def _bells(self, parameters: Floats, tables: Ints) -> tuple[Floats, Floats]:
        """The slope and offset of z, and [bell, table, mesh, class] times the exposure."""
        centre, inverse = _shapes(parameters)
        slope, offset = self.line[tables].transpose(1, 0, 2)
        line = np.stack([slope * inverse, (offset - centre) * inverse])
        bells = self.powers[tables, 1::-1].transpose(0, 2, 1) @ line.transpose(1, 2, 0, 3)
        bells *= bells
        bells *= -0.5
        np.exp(bells, out=bells)
        bells *= self.exposure[tables]
        return line, bells


def _shapes(parameters: Floats) -> tuple[Floats, Floats]:
    """[bell, problem, 1]: the centre, and one over the width."""
    return parameters.T[[0, 2], :, None], np.exp(-parameters.T[[1, 3], :, None])


def _slopes(moments: Floats) -> Floats:
    """Of [moment, bell, ...], those that are the log curve's slopes in the five parameters."""
    return moments[[1, 2, 1, 2, 0], [0, 0, 1, 1, 1]]
