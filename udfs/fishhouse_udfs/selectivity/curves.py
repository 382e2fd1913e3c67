"""The single-peaked selection curves (Millar and Holst 1997).

Each is log-linear in two coefficients, apart from a term in length alone that SELECT conditions
away, so its likelihood has one maximum. `ratio` is mesh over reference mesh. For fitting, lengths
are divided by a `unit` near the mode.
"""

from abc import ABC, abstractmethod

import numpy as np

from fishhouse_udfs.arrays import Array, Floats
from fishhouse_udfs.numerics.roots import newton_root


class Curve(ABC):
    @abstractmethod
    def terms(self, length: Floats, ratio: Floats) -> tuple[Floats, Floats]:
        """What the two coefficients multiply."""

    def start(self, precision: Floats) -> tuple[Floats, Floats]:
        """Coefficients for a mode of 1 and a variance of about 1 / precision."""
        return 0 * precision, -precision / 2

    @abstractmethod
    def describe(self, coefficients: Array, unit: Floats, mesh: Floats) -> Array:
        """Mode, standard deviation, and the curve's two customary parameters."""

    def spread(self, mode: Floats, sd: Floats) -> Floats:
        """What `height` takes for the curve's width, so that it is worked out once."""
        return sd

    @abstractmethod
    def height(self, length: Floats, ratio: Floats, mode: Floats, spread: Floats) -> Floats:
        """Selectivity, 1 at the peak."""


class Lognormal(Curve):
    def terms(self, length: Floats, ratio: Floats) -> tuple[Floats, Floats]:
        relative = np.log(length) - np.log(ratio)
        return relative, relative**2

    def describe(self, coefficients: Array, unit: Floats, mesh: Floats) -> Array:
        variance = -0.5 / coefficients[1]
        mode = unit * np.exp(coefficients[0] * variance)
        sd = mode * np.exp(1.5 * variance) * np.sqrt(np.exp(variance) - 1)
        return np.stack([mode, sd, np.log(mode) + variance, np.sqrt(variance)])

    def spread(self, mode: Floats, sd: Floats) -> Floats:
        # With g = exp(σ²) - 1, (sd / mode)² = g (1 + g)³.
        target = (sd / mode) ** 2
        growth = newton_root(
            lambda g: (g * (1 + g) ** 3 - target, (1 + g) ** 2 * (1 + 4 * g)),
            np.minimum(target, target**0.25),
        )
        return np.sqrt(np.log1p(growth))

    def height(self, length: Floats, ratio: Floats, mode: Floats, spread: Floats) -> Floats:
        return np.exp(-0.5 * (np.log(length / (mode * ratio)) / spread) ** 2)


class NormalLocation(Curve):
    def terms(self, length: Floats, ratio: Floats) -> tuple[Floats, Floats]:
        return length * ratio, ratio**2 + 0 * length

    def start(self, precision: Floats) -> tuple[Floats, Floats]:
        return precision, -precision / 2

    def describe(self, coefficients: Array, unit: Floats, mesh: Floats) -> Array:
        peak = -2 * coefficients[1] / coefficients[0]
        mode, sd = unit * peak, unit * np.sqrt(peak / coefficients[0])
        return np.stack([mode, sd, mode / mesh, sd])

    def height(self, length: Floats, ratio: Floats, mode: Floats, spread: Floats) -> Floats:
        return np.exp(-0.5 * ((length - mode * ratio) / spread) ** 2)


class NormalScale(Curve):
    def terms(self, length: Floats, ratio: Floats) -> tuple[Floats, Floats]:
        excess = length / ratio - 1
        return excess, excess**2

    def describe(self, coefficients: Array, unit: Floats, mesh: Floats) -> Array:
        variance = -0.5 / coefficients[1]
        mode, sd = unit * (1 + coefficients[0] * variance), unit * np.sqrt(variance)
        return np.stack([mode, sd, mode / mesh, (sd / mesh) ** 2])

    def height(self, length: Floats, ratio: Floats, mode: Floats, spread: Floats) -> Floats:
        return np.exp(-0.5 * ((length / ratio - mode) / spread) ** 2)


class Gamma(Curve):
    def terms(self, length: Floats, ratio: Floats) -> tuple[Floats, Floats]:
        return np.log(length) - np.log(ratio), length / ratio

    def start(self, precision: Floats) -> tuple[Floats, Floats]:
        return precision, -precision

    def describe(self, coefficients: Array, unit: Floats, mesh: Floats) -> Array:
        shape, scale = coefficients[0] + 1, -unit / coefficients[1]
        return np.stack([(shape - 1) * scale, np.sqrt(shape) * scale, shape, scale / mesh])

    def spread(self, mode: Floats, sd: Floats) -> Floats:
        return np.asarray(2 * sd**2 / (mode + np.sqrt(mode**2 + 4 * sd**2)))

    def height(self, length: Floats, ratio: Floats, mode: Floats, spread: Floats) -> Floats:
        relative = length / (mode * ratio)
        return np.asarray(np.exp(mode / spread * (np.log(relative) + 1 - relative)))


CURVES: dict[str, Curve] = {
    "lognormal": Lognormal(),
    "normal_location": NormalLocation(),
    "normal_scale": NormalScale(),
    "gamma": Gamma(),
}
