"""SELECT's two-peaked curves: a sum of two normal or two lognormal curves."""

from dataclasses import dataclass, replace

import numpy as np

from fishhouse_udfs.arrays import Array, Bools, Floats, Ints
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

    def describe(self, parameters: Array) -> Array:
        """Mode and standard deviation of the lower bell, of the upper, and the lower's share."""
        first, second = (
            self._bell(each, slice(None)) for each in (parameters[:2], parameters[2:4])
        )
        share = 1 / (1 + np.exp(parameters[4]))
        return np.where(self._in_order, [*first, *second, share], [*second, *first, 1 - share])

    @property
    def _in_order(self) -> Bools:
        return np.asarray(self.best.parameters[:, 0] <= self.best.parameters[:, 2])

    def _bell(self, centre_and_width: Array, at: Ints | slice) -> Array:
        (centre, width), spread = centre_and_width, self.mixture.spread[at]
        mode, sd = self.mixture.mean[at] + spread * centre, spread * np.exp(width)
        if self.is_log:
            mode = np.exp(mode)
            sd = mode * np.exp(1.5 * sd**2) * np.sqrt(np.exp(sd**2) - 1)
        return np.stack([mode, sd])

    def limits(self, reach: Floats) -> Floats:
        """[mode or standard deviation as in `describe`, side, group], by profile likelihood."""
        row, side, group = np.indices((4, 2, len(reach))).reshape(3, -1)
        places = 2 * ((row < 2) != self._in_order[group])[:, None] + np.arange(2)

        def quantity(parameters: Floats, at: Ints) -> tuple[Floats, Floats]:
            def chosen(each: Array) -> Array:
                return np.take_along_axis(self._bell(each, group[at]), row[None, at] % 2, axis=0)

            own, slopes = np.take_along_axis(parameters, places[at], 1), np.zeros_like(parameters)
            np.put_along_axis(slopes, places[at], slopes_of(chosen, own)[:, 0].T, 1)
            return chosen(own.T)[0], slopes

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
