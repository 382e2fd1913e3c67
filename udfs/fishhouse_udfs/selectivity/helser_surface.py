"""Least squares for the skew-normal surface of Helser, as Hansen et al. (1997) fit it."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Array, Floats, Ints
from fishhouse_udfs.numerics.least_squares import least_squares
from fishhouse_udfs.numerics.newton import Optimum
from fishhouse_udfs.selectivity.padded import Padded

FEWEST_FISH = 10
"""Every mesh weighs the same in the fit, so one with fewer fish would only add noise."""

STEPS, BATCH_CELLS = 150, 40_000
PRECISE, ENOUGH_FOR_REFITS = 1e-6, 1e-4
"""Where the residuals are large, the last digits take many steps, and no limit needs them."""


@dataclass(frozen=True)
class Surface:
    """Shares of each mesh's catch, [group, class, mesh], in units that make the parameters about 1.

    Lengths are in standard deviations of the catch about its mean, and meshes relative to theirs.
    """

    length: Floats
    mesh: Floats
    share: Floats
    used: Floats
    fish: Floats
    height: Floats
    mean_length: Floats
    unit: Floats
    mean_mesh: Floats

    @classmethod
    def of(cls, table: Padded, class_mm: Floats, zeros: str) -> "Surface":
        catch = table.catch
        totals = catch.sum(axis=1, keepdims=True)
        cells = catch > 0 if zeros == "omit" else catch.any(axis=2, keepdims=True)
        used = cells & (totals >= FEWEST_FISH)
        fish = catch.sum(axis=(1, 2))
        mean = (catch * table.length).sum(axis=(1, 2)) / fish
        mean_mesh = (catch * table.mesh).sum(axis=(1, 2)) / fish
        length = table.length - mean[:, None, None]
        unit = np.sqrt((catch * length**2).sum(axis=(1, 2)) / fish)
        return cls(
            length=length / unit[:, None, None],
            mesh=table.mesh / mean_mesh[:, None, None] - 1,
            share=np.where(used, catch / totals, 0.0),
            used=used.astype(float),
            fish=np.maximum(totals, FEWEST_FISH),
            height=class_mm / unit / np.sqrt(2 * np.pi),
            mean_length=mean,
            unit=unit,
            mean_mesh=mean_mesh,
        )

    def in_mm(self, parameters: Array) -> Array:
        centre, rise, width, widening, skew = parameters
        unit, mesh = self.unit, self.mean_mesh
        return np.stack(
            [
                self.mean_length + unit * (centre - rise),
                unit * rise / mesh,
                unit * (width - widening),
                unit * widening / mesh,
                skew / unit**1.5,
            ]
        )

    def from_mm(self, given: Floats) -> Floats:
        mu_0, mu_1, sigma_0, sigma_1, q = given.T
        unit, mesh = self.unit, self.mean_mesh
        lines = [mu_0 + mu_1 * mesh - self.mean_length, mu_1 * mesh]
        lines += [sigma_0 + sigma_1 * mesh, sigma_1 * mesh]
        return np.stack([*(each / unit for each in lines), q * unit**1.5], axis=1)

    def starts(self, owner: Ints, number: Ints) -> Floats:
        """Start 0 comes from the catch's moments; the others scatter about it in a fixed way."""
        fish = self.share.sum(axis=(1, 2))
        x = self.mesh - ((self.share * self.mesh).sum(axis=(1, 2)) / fish)[:, None, None]
        rise = (self.share * x * self.length).sum(axis=(1, 2)) / (self.share * x * x).sum(
            axis=(1, 2)
        )
        scatter = (self.share * (self.length - rise[:, None, None] * self.mesh) ** 2).sum(
            axis=(1, 2)
        )
        draws = np.random.default_rng(0).uniform(-1, 1, (number.max(initial=0) + 1, 3))
        draws[0] = 0
        shift, stretch, skew = draws[number].T
        width = np.sqrt(scatter / fish)[owner]
        # Where the surface is too low for the shares, only a far-flung skew term can reach them.
        peak = self.share.max(axis=(1, 2))[owner] * width / self.height[owner]
        reach = np.clip(peak, 1, None)
        wide = np.minimum(reach, 4)
        sigma = width * np.exp(stretch / 2) * np.where(number > 0, np.sqrt(wide), 1)
        return np.stack(
            [shift * wide * width, rise[owner], sigma, 0 * sigma, skew * reach / width**1.5], axis=1
        )

    def predict(self, parameters: Floats, owner: Ints) -> tuple[Floats, Floats]:
        """The surface at the cells used, and its slopes [problem, parameter, class, mesh]."""
        centre, rise, width, widening, skew = parameters.T[..., None, None]
        mesh, used = self.mesh[owner], self.used[owner]
        sigma = np.where(used.any(axis=1, keepdims=True), width + widening * mesh, 1.0)
        # Whole arrays and few of them, since numpy is slow to broadcast along the few meshes.
        mesh, inverse, lean, mean, height = (
            np.repeat(each, used.shape[1], axis=1)
            for each in (
                mesh,
                1 / sigma,
                sigma**1.5 / 2,
                centre + rise * mesh,
                self.height[owner, None, None] / sigma,
            )
        )
        z = (self.length[owner] - mean) * inverse
        square = z * z
        bell = np.exp(square * -0.5) * used * height
        lean *= bell
        slopes = np.empty((len(owner), 5, *used.shape[1:]))
        skewed = skew * np.multiply(lean * z, square * (1 / 3) - 1, out=slopes[:, 4])
        fitted = bell + skewed
        by_centre = np.multiply(z * fitted + skew * lean * (1 - square), inverse, out=slopes[:, 0])
        by_width = np.add(z * by_centre, (1.5 * skewed - fitted) * inverse, out=slopes[:, 2])
        np.multiply(by_centre, mesh, out=slopes[:, 1])
        np.multiply(by_width, mesh, out=slopes[:, 3])
        return fitted, slopes

    def fit(self, start: Floats, owner: Ints, share: Floats | None = None) -> Optimum:
        """One fit from each start, to its owner's shares or to its own."""

        tolerance = PRECISE if share is None else ENOUGH_FOR_REFITS

        def solve(rows: Ints) -> Optimum:
            def residuals(parameters: Floats, active: Ints) -> tuple[Floats, Floats]:
                which = rows[active]
                fitted, slopes = self.predict(parameters, owner[which])
                observed = self.share[owner[which]] if share is None else share[which]
                size = len(which)
                return (observed - fitted).reshape(size, -1), slopes.reshape(size, 5, -1)

            return least_squares(residuals, start[rows], tolerance, STEPS)

        batches = min(len(start), 1 + len(start) * self.share[0].size // BATCH_CELLS)
        parts = [vars(solve(rows)) for rows in np.array_split(np.arange(len(start)), batches)]
        return Optimum(
            **{name: np.concatenate([each[name] for each in parts]) for name in parts[0]}
        )
