"""SELECT's two-peaked curves: a sum of two normal or two lognormal curves."""

from dataclasses import dataclass, replace

import numpy as np

from fishhouse_udfs.arrays import Array, Floats, Ints
from fishhouse_udfs.numerics.intervals import slopes_of
from fishhouse_udfs.numerics.newton import Optimum, maximise
from fishhouse_udfs.numerics.profile import profile_limit
from fishhouse_udfs.selectivity.catch_table import Block
from fishhouse_udfs.selectivity.mixture import Mixture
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
class TwoPeaks:
    """The best mixture of each group of a block; NaN where none was found."""

    is_log: bool
    mixture: Mixture
    best: Optimum
    expected: Floats

    def describe(self, parameters: Array, at: Ints | slice = slice(None)) -> Array:
        """Mode and standard deviation of the lower bell, of the upper, and the lower's share."""
        bells, mean, spread = [], self.mixture.mean[at], self.mixture.spread[at]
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
            def chosen(each: Array) -> Array:
                return np.take_along_axis(self.describe(each, group[at]), row[None, at], axis=0)

            return chosen(parameters.T)[0], slopes_of(chosen, parameters)[:, 0].T

        best = Optimum(**{name: each[group] for name, each in vars(self.best).items()})
        found = profile_limit(
            lambda parameters, at: self.mixture(parameters, group[at]),
            best,
            quantity,
            (2 * side - 1) * reach[group],
        )
        return np.maximum(found, 0).reshape(4, 2, -1)


def fit_two_peaks(block: Block, curve: str, power: str) -> TwoPeaks:
    is_log, size = curve == "bilognormal", len(block.members)
    mixture = Mixture.of(Padded.of(block), is_log=is_log, power=power)
    owner = np.repeat(np.arange(size), len(STARTS))
    scouts = maximise(
        lambda parameters, at: mixture(parameters, owner[at]),
        np.tile(STARTS, (size, 1)),
        1e-3,
        SCOUTING_STEPS,
    )
    best = maximise(
        mixture, scouts.parameters[best_of(owner, -scouts.value)], evaluations=POLISHING_STEPS
    )
    parameters = np.where(best.converged[:, None], best.parameters, np.nan)
    expected = unpad(block, mixture.expected(parameters)).T
    return TwoPeaks(is_log, mixture, replace(best, parameters=parameters), expected)
