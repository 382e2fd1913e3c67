"""Linear regressions of many groups at once."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.newton import invert


@dataclass(frozen=True)
class Line:
    """Sums of squares about the means, from which both kinds of line follow."""

    n: Floats
    weight: Floats
    mean_x: Floats
    mean_y: Floats
    xx: Floats
    xy: Floats
    yy: Floats

    @property
    def slope(self) -> Floats:
        return self.xy / self.xx

    @property
    def gm_slope(self) -> Floats:
        """Ricker's geometric-mean slope. Its standard error is that of `slope`."""
        return np.asarray(np.sign(self.xy) * np.sqrt(self.yy / self.xx))

    @property
    def r(self) -> Floats:
        return np.clip(self.xy / np.sqrt(self.xx * self.yy), -1, 1)

    @property
    def residual_variance(self) -> Floats:
        squares = self.yy - self.slope * self.xy
        squares = np.where(squares < 1e-13 * self.yy, 0, squares)  # or it is rounding alone
        return np.where(self.n > 2, squares / (self.n - 2), np.nan)

    @property
    def slope_se(self) -> Floats:
        return np.sqrt(self.residual_variance / self.xx)

    def intercept(self, slope: Floats) -> Floats:
        return self.mean_y - slope * self.mean_x

    def se_at(self, x: Floats | float) -> Floats:
        """The standard error of the ordinary line's height."""
        leverage = 1 / self.weight + (x - self.mean_x) ** 2 / self.xx
        return np.sqrt(self.residual_variance * leverage)


def fit_line(groups: Groups, x: Floats, y: Floats, weight: Floats | None = None) -> Line:
    """Weights are precisions, so `n` counts rows. Where x does not vary, the slope is NaN."""
    weight = np.ones(len(x)) if weight is None else weight
    total = groups.sum(weight)
    mean_x, mean_y = groups.sum(weight * x) / total, groups.sum(weight * y) / total
    dx, dy = x - groups.spread(mean_x), y - groups.spread(mean_y)
    return Line(
        n=groups.sum(weight > 0),
        weight=total,
        mean_x=mean_x,
        mean_y=mean_y,
        xx=np.where(groups.varies(x), groups.sum(weight * dx**2), np.nan),
        xy=groups.sum(weight * dx * dy),
        yy=groups.sum(weight * dy**2),
    )


def cross_products(groups: Groups, columns: Floats, weight: Floats | float = 1.0) -> Floats:
    """X'WX for each group, [groups, p, p], from columns [p, rows]."""
    products = np.empty((groups.size, len(columns), len(columns)))
    for i, column in enumerate(columns):
        weighted = column * weight
        for j in range(i + 1):
            products[:, i, j] = products[:, j, i] = groups.sum(weighted * columns[j])
    return products


def fit_linear(
    groups: Groups, columns: Floats, y: Floats, weight: Floats | float = 1.0
) -> tuple[Floats, Floats, Floats]:
    """Coefficients [groups, p], the inverse of X'WX, and the residual sum of squares.

    All are NaN for a group whose columns [p, rows] are collinear.
    """
    inverse, definite = invert(cross_products(groups, columns, weight))
    inverse[~definite] = np.nan
    moments = np.stack([groups.sum(weight * column * y) for column in columns], axis=1)
    coefficients = np.einsum("nij,nj->ni", inverse, moments)
    residual = y - np.einsum("rp,pr->r", groups.spread(coefficients), columns)
    return coefficients, inverse, groups.sum(weight * residual**2)


def normal_aic(squares: Floats, n: Floats | Ints, coefficients_n: Ints | int) -> Floats:
    """Akaike's criterion of a least-squares fit, whose variance counts as a parameter too."""
    return np.asarray(n * np.log(2 * np.pi * squares / n) + n + 2 * (coefficients_n + 1))
