"""SELECT's two-peaked curves: a sum of two normal or two lognormal curves.

Either is a sum of two bells in u, the length per mesh or its logarithm. The parameters are each
bell's centre and log width, and the log height of the second beside the first.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishhouse_udfs.arrays import Array, Floats, Ints
from fishhouse_udfs.numerics.newton import Optimum, maximise
from fishhouse_udfs.numerics.profile import profile_limit
from fishhouse_udfs.selectivity.catch_table import Block
from fishhouse_udfs.selectivity.padded import Padded, best_of, unpad

TWO_PEAKED = {"binormal": "normal_scale", "bilognormal": "lognormal"}
"""Each curve, and the shape of its two parts."""

STARTS = np.array(
    [
        [-0.2, -0.4, 1.0, 0.6, -1.5],
        [-0.4, -0.6, 1.8, -0.1, -1.2],
        [0.1, -0.3, -0.5, 0.7, -2.0],
        [-0.8, -0.7, 0.8, -0.5, 0.0],
    ]
)
"""In standard deviations of the catch about its mean."""

SCOUTING_STEPS, POLISHING_STEPS = 12, 40


@dataclass(frozen=True)
class Mixture:
    """The likelihood of each problem; `owner` gives its table."""

    u: Floats
    exposure: Floats
    catch: Floats
    owner: Ints

    @cached_property
    def fish(self) -> Floats:
        return np.asarray(self.catch.sum(axis=2))

    @cached_property
    def weight(self) -> Floats:
        return self.exposure * self.fish[..., None]

    def parts(self, parameters: Floats, tables: Ints) -> tuple[Floats, ...]:
        """Each bell's z, the first's part of the height, the log share and the expected catch."""
        centre_1, width_1, centre_2, width_2, height = parameters.T[..., None, None]
        u, exposure = self.u[tables], self.exposure[tables]
        z_1, z_2 = (u - centre_1) * np.exp(-width_1), (u - centre_2) * np.exp(-width_2)
        # The floor keeps a stray fish far from both bells from making the likelihood zero.
        first = np.exp(np.maximum(-(z_1**2) / 2, -600))
        both = first + np.exp(height - z_2**2 / 2)
        share = both / np.einsum("ncm,ncm->nc", both, exposure)[..., None]
        return z_1, z_2, first / both, np.log(share), share * self.weight[tables]

    def __call__(self, parameters: Floats, active: Ints) -> tuple[Floats, Floats, Floats]:
        tables = self.owner[active]
        catch, size = self.catch[tables], len(active)
        z_1, z_2, first, log_share, expected = self.parts(parameters, tables)
        excess = catch - expected
        slopes = np.empty((size, 5, *catch.shape[1:]))
        bend = np.zeros((size, 5, 5))
        for at, z, part in ((0, z_1, first), (2, z_2, np.subtract(1, first, out=slopes[:, 4]))):
            inverse, once = np.exp(-parameters[:, at + 1]), part * z
            np.multiply(once, inverse[:, None, None], out=slopes[:, at])
            twice, bent = np.multiply(once, z, out=slopes[:, at + 1]), excess * z * z
            pairs = (excess, part), (excess, once), (excess, twice), (bent, once), (bent, twice)
            moments = [np.einsum("ncm,ncm->n", *pair) for pair in pairs]
            bend[:, at, at] = (moments[2] - moments[0]) * inverse**2
            bend[:, at, at + 1] = bend[:, at + 1, at] = (moments[3] - 2 * moments[1]) * inverse
            bend[:, at + 1, at + 1] = moments[4] - 2 * moments[2]
        second = np.stack([moments[1] * inverse, moments[2], moments[0]], axis=1)
        bend[:, 4, 2:] = bend[:, 2:, 4] = second

        fish = np.maximum(self.fish[tables], 1e-300)
        means = np.einsum("npcm,ncm->npc", slopes, expected) / np.sqrt(fish)[:, None]
        flat = slopes.reshape(size, 5, -1)
        outer = (flat * catch.reshape(size, 1, -1)) @ flat.transpose(0, 2, 1)
        return (
            np.einsum("ncm,ncm->n", catch, log_share),
            np.einsum("npr,nr->np", flat, excess.reshape(size, -1)),
            outer - bend - means @ means.transpose(0, 2, 1),
        )


@dataclass(frozen=True)
class TwoPeaks:
    """The best mixture of each group of a block; NaN where none was found."""

    is_log: bool
    mean: Floats
    spread: Floats
    mixture: Mixture
    best: Optimum
    expected: Floats

    def describe(self, parameters: Array, at: Ints | slice = slice(None)) -> Array:
        """Mode and standard deviation of the lower bell, of the upper, and the lower's share."""
        bells, mean, spread = [], self.mean[at], self.spread[at]
        for centre, width in (parameters[:2], parameters[2:4]):
            mode, sd = mean + spread * centre, spread * np.exp(width)
            if self.is_log:
                mode = np.exp(mode)
                sd = mode * np.exp(1.5 * sd**2) * np.sqrt(np.exp(sd**2) - 1)
            bells.append([mode, sd])
        share = 1 / (1 + np.exp(parameters[4]))
        in_order = self.best.parameters[at, 0] <= self.best.parameters[at, 2]
        return np.where(in_order, [*bells[0], *bells[1], share], [*bells[1], *bells[0], 1 - share])

    def limits(self, reach: Floats) -> Floats:
        """[mode or standard deviation as in `describe`, side, group], by profile likelihood."""
        row, side, group = np.indices((4, 2, len(reach))).reshape(3, -1)

        def quantity(parameters: Floats, at: Ints) -> tuple[Floats, Floats]:
            nudged = parameters.T[:, None] + 1e-30j * np.eye(5)[..., None]
            values = self.describe(nudged, group[at])[row[at], :, np.arange(len(at))]
            return values[:, 0].real, values.imag * 1e30

        best = Optimum(**{name: each[group] for name, each in vars(self.best).items()})
        found = profile_limit(
            lambda parameters, at: self.mixture(parameters, group[at]),
            best,
            quantity,
            (2 * side - 1) * reach[group],
        )
        return np.maximum(found, 0).reshape(4, 2, -1)


def fit_two_peaks(block: Block, curve: str, power: str) -> TwoPeaks:
    table, is_log = Padded.of(block), curve == "bilognormal"
    ratio = table.mesh / table.mesh[..., :1]
    u = np.log(table.length / ratio) if is_log else table.length / ratio
    mean = np.average(u, axis=(1, 2), weights=table.catch, keepdims=True)
    spread = np.sqrt(np.average((u - mean) ** 2, axis=(1, 2), weights=table.catch, keepdims=True))
    data = ((u - mean) / spread, table.effort * (ratio if power == "mesh" else 1), table.catch)

    groups = np.arange(len(u))
    owner = np.repeat(groups, len(STARTS))
    scouts = maximise(Mixture(*data, owner), np.tile(STARTS, (len(u), 1)), 1e-3, SCOUTING_STEPS)
    mixture = Mixture(*data, groups)
    best = maximise(
        mixture, scouts.parameters[best_of(owner, -scouts.value)], evaluations=POLISHING_STEPS
    )
    parameters = np.where(best.converged[:, None], best.parameters, np.nan)
    expected = unpad(block, mixture.parts(parameters, groups)[-1]).T
    return TwoPeaks(
        is_log,
        mean.ravel(),
        spread.ravel(),
        mixture,
        replace(best, parameters=parameters),
        expected,
    )
