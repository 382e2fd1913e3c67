"""The height and the peak of a curve from any method, or from a table."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import ArgumentError, Field, Struct
from fishhouse_udfs.numerics.groups import Groups, distinct
from fishhouse_udfs.numerics.tabulated import Curves
from fishhouse_udfs.numerics.validity import non_negative, positive
from fishhouse_udfs.selectivity.curves import CURVES
from fishhouse_udfs.selectivity.two_peaks import TWO_PEAKED

KINDS = (*CURVES, *TWO_PEAKED, "skew_normal", "table")
SHAPE = ("mode_mm", "sd_mm", "mode_2_mm", "sd_2_mm", "share")
SURFACE = ("mu_0", "mu_1", "sigma_0", "sigma_1", "q")
SEARCH_POINTS, SEARCH_ROUNDS = 33, 4
Heights = Callable[[Floats], Floats]
"""From lengths [rows, any]."""

POINTS = Field(
    "points",
    "The curve, to be joined by straight lines.",
    items=(
        Field("length_per_mesh", "Fish length over mesh."),
        Field("selectivity", "Relative efficiency."),
    ),
)
ERRORS = Field(
    "errors",
    "The curve's uncertainty as independent shifts of one standard error, dispersion included.",
    items=tuple(Field(name, "Shift in its logarithm.") for name in SHAPE),
)
FIT = Struct(
    "fit",
    "A result of `selectivity_fit`, `holt_fit`, `helser_fit` or `gulland_harding`, or "
    "`{curve: 'table', points: [...]}`. Fields that the curve does not use may be absent.",
    (
        Field("curve", "The kind of curve.", "varchar"),
        Field("power", "`mesh` if peak heights are proportional to the mesh.", "varchar"),
        *(Field(name, "As in `selectivity_fit`.") for name in ("reference_mesh_mm", *SHAPE)),
        *(Field(name, "As in `helser_fit`.") for name in SURFACE),
        POINTS,
        ERRORS,
    ),
)


def skew_normal(z: Floats, skew: Floats) -> Floats:
    square = z * z
    return np.exp(square * -0.5) * (1 + skew / 6 * z * (square - 3))


class AnyCurves:
    """A batch of curves. Methods take `which`, the curve for each row of their arrays."""

    def __init__(self, fit: dict[str, Any]) -> None:
        named = set(fit["curve"]) - {None}
        if unknown := named - set(KINDS):
            raise ArgumentError(f"curve is {min(unknown)!r}. Choose one of: {', '.join(KINDS)}.")
        if unknown := set(fit["power"]) - {None, "equal", "mesh"}:
            raise ArgumentError(f"power is {min(unknown)!r}. Choose one of: equal, mesh.")
        self.fit, self.size = fit, len(fit["curve"])
        self.kind = np.full(self.size, -1)
        self._spreads = np.full((2, self.size), np.nan)
        modes, sds = (np.stack([fit[name] for name in SHAPE[part:4:2]]) for part in (0, 1))
        for name in named:
            at = fit["curve"] == name
            self.kind[at] = KINDS.index(name)
            if shape := CURVES.get(TWO_PEAKED.get(name, name)):
                self._spreads[:, at] = shape.spread(modes[:, at], sds[:, at])
        self._grows = fit["power"] == "mesh"
        points = fit["points"]
        x, y, tables = (
            points["length_per_mesh"],
            points["selectivity"],
            Groups(points.owner, self.size),
        )
        relative = np.where(non_negative(y), y / tables.spread(tables.max(y)), np.nan)
        self._tables = Curves(points.owner, x, relative, self.size, level_ends=True)
        self._table_peak = tables.min(np.where(relative == 1, x, np.nan))

    def power(self, which: Ints, mesh: Floats) -> Floats:
        return np.where(self._grows[which], mesh / self.fit["reference_mesh_mm"][which], 1.0)

    def height(self, which: Ints, mesh: Floats, length: Floats) -> Floats:
        """Selectivity at `length[rows, any]`, 1 at the mesh's peak."""
        height = self.unscaled(which, mesh)(length)
        at = self._is(which, *TWO_PEAKED, "skew_normal")
        if at.any():
            # Rows mostly repeat a few curves, and two peaks are equally high in every mesh.
            curve = which[at]
            size = np.where(self._is(curve, "skew_normal"), mesh[at], 1.0)
            net, one = distinct(self._alike[curve], size)
            curve, size = curve[one], size[one]
            top = self.unscaled(curve, size)(self.peak(curve, size)[:, None])
            height[at] = np.minimum(height[at] / top[net], 1)
        return np.where(non_negative(length), height, np.nan)

    def peak(self, which: Ints, mesh: Floats) -> Floats:
        """The length that each mesh catches best."""
        fit, ratio = self.fit, mesh / self.fit["reference_mesh_mm"][which]
        low = np.where(
            self._is(which, "table"), self._table_peak[which] * mesh, fit["mode_mm"][which] * ratio
        )
        high = np.where(self._is(which, *TWO_PEAKED), fit["mode_2_mm"][which] * ratio, low)
        skewed = self._is(which, "skew_normal")
        centre, sigma = self._moments(which, mesh)
        low, high = np.where(skewed, [centre - 3 * sigma, centre + 3 * sigma], [low, high])
        at = np.flatnonzero(low != high)
        height = self.unscaled(which[at], mesh[at])
        for _ in range(SEARCH_ROUNDS):
            step = (high[at] - low[at]) / (SEARCH_POINTS - 1)
            grid = low[at, None] + step[:, None] * np.arange(SEARCH_POINTS)
            best = low[at] + step * height(grid).argmax(axis=1)
            low[at], high[at] = best - step, best + step
        peak = (low + high) / 2
        return np.where(self.unscaled(which, mesh)(peak[:, None])[:, 0] > 0, peak, np.nan)

    def shifted(self, axis: int, by: float) -> "AnyCurves":
        """The curves moved along one of their `errors`."""
        errors, moved = self.fit["errors"], {}
        at = Groups(errors.owner, self.size).position() == axis
        for name in SHAPE:
            shift = Groups(errors.owner[at], self.size).sum(np.nan_to_num(errors[name][at]))
            moved[name] = self.fit[name] * np.exp(by * shift)
        return AnyCurves(self.fit | moved)

    def _is(self, which: Ints, *kinds: str) -> Bools:
        return np.take([*(kind in kinds for kind in KINDS), False], self.kind[which])

    @cached_property
    def _alike(self) -> Ints:
        """The same number for curves that are equal, but for their tables."""
        names = ("reference_mesh_mm", *SHAPE, *SURFACE)
        return distinct(self.kind, *(self.fit[name] for name in names))[0]

    def _moments(self, which: Ints, mesh: Floats) -> tuple[Floats, Floats]:
        mu_0, mu_1, sigma_0, sigma_1 = (self.fit[name][which] for name in SURFACE[:4])
        return mu_0 + mu_1 * mesh, sigma_0 + sigma_1 * mesh

    def unscaled(self, which: Ints, mesh: Floats) -> Heights:
        """As `height`, but a curve whose peak must be searched for keeps its own scale."""
        kind = np.where(positive(mesh), self.kind[which], -1)
        parts = [
            (at, self._of_kind(name, which[at, None], mesh[at, None]))
            for code, name in enumerate(KINDS)
            if len(at := np.flatnonzero(kind == code))
        ]

        def heights(length: Floats) -> Floats:
            height = np.full(length.shape, np.nan)
            for at, of_kind in parts:
                height[at] = of_kind(length[at])
            return height

        return parts[0][1] if parts and len(parts[0][0]) == len(which) else heights

    def _of_kind(self, kind: str, which: Ints, mesh: Floats) -> Heights:
        if kind == "table":
            tables, usable = self._tables, np.where(self._tables.valid[which], 1, np.nan)
            return lambda length: (
                tables.at(which, x := length / mesh) * tables.covers(which, x) * usable
            )
        if kind == "skew_normal":
            centre, sigma = self._moments(which, mesh)
            skew = self.fit["q"][which] * np.where(sigma > 0, sigma, np.nan) ** 1.5
            return lambda length: np.maximum(skew_normal((length - centre) / sigma, skew), 0)
        mode, sd, mode_2, sd_2, share = (self.fit[name][which] for name in SHAPE)
        ratio = mesh / self.fit["reference_mesh_mm"][which]
        ratio = np.where(positive(mode, sd, ratio), ratio, np.nan)
        bell, spreads = CURVES[TWO_PEAKED.get(kind, kind)].height, self._spreads[:, which]
        if kind not in TWO_PEAKED:
            return lambda length: bell(length, ratio, mode, spreads[0])
        share = np.where(positive(mode_2, sd_2) & (share >= 0) & (share <= 1), share, np.nan)
        return lambda length: (
            share * bell(length, ratio, mode, spreads[0])
            + (1 - share) * bell(length, ratio, mode_2, spreads[1])
        )
