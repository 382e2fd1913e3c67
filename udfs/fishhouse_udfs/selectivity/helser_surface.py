"""Least squares for the skew-normal surface of Helser, as Hansen et al. (1997) fit it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from fishhouse_udfs.arrays import Array, Bools, Floats, Ints
from fishhouse_udfs.numerics.least_squares import minimise_squares
from fishhouse_udfs.numerics.newton import Optimum, in_chunks
from fishhouse_udfs.selectivity.padded import Padded

FEWEST_FISH = 10
"""Every mesh weighs the same in the fit, so one with fewer fish would only add noise."""

STEPS, CHUNK_CELLS = 150, 30_000
ROUGH, PRECISE = 1e-4, 1e-8
"""Tolerances: for the starts and the bootstrap's refits, and for the optimum that is reported."""
NARROWEST = 1e-7
"""A search that takes a mesh's σ below this has run into zero, where rounding alone can stop it."""
OF_MESH, BY_MESH = np.array([[0, 0, 1, 1, 2], [0, 1, 0, 1, 0]])
"""Each parameter moves a mesh's μ, σ or q, in proportion to this power of the mesh."""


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

    def predict(self, parameters: Floats, owner: Ints) -> Floats:
        """The surface at the cells used."""
        height, shape, *_ = self._cells(parameters, owner)
        return np.moveaxis(height * shape, 0, 1)

    def slopes(self, parameters: Floats) -> Floats:
        """The surface's derivatives, [group, parameter, class, mesh]."""
        _, _, units, slopes = self._cells(parameters, np.arange(len(parameters)))
        whole = (units[:, None] * slopes)[OF_MESH] * self.mesh[:, 0] ** BY_MESH[:, None, None, None]
        return np.moveaxis(whole, 2, 0)

    def fit(
        self, start: Floats, owner: Ints, tolerance: float, share: Floats | None = None
    ) -> Optimum:
        """One fit from each start, to its owner's shares or to its own."""
        shares = np.moveaxis(self.share if share is None else share, 1, 0).copy()

        def sums(parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
            """Within each mesh first, where three slopes stand for the five."""
            height, shape, units, slopes = self._cells(parameters, owner[which])
            shape *= height
            residual = shares.take(owner[which] if share is None else which, axis=1)
            residual -= shape
            gradient = np.einsum("pcnm,cnm->pnm", slopes, residual) * units
            products = np.empty((3, *units.shape))
            for p in range(3):
                part = np.einsum("pcnm,cnm->pnm", slopes[p:], slopes[p]) * units[p:] * units[p]
                products[p, p:] = products[p:, p] = part
            mesh = self._mesh_powers[:, owner[which]]
            products = np.vecdot(products[:, :, None], mesh)
            return (
                np.einsum("cnm,cnm->nm", residual, residual).sum(axis=1),
                np.vecdot(gradient[OF_MESH], mesh[BY_MESH]).T,
                products[OF_MESH[:, None], OF_MESH, BY_MESH[:, None] + BY_MESH].T,
            )

        chunked = partial(in_chunks, sums, size=CHUNK_CELLS // self.share[0].size)
        found = minimise_squares(chunked, start, tolerance, STEPS, poor_fit=True)
        is_wide = self._sigma(found.parameters, owner).min(axis=1) > NARROWEST
        return replace(found, converged=found.converged & is_wide)

    def _sigma(self, parameters: Floats, owner: Ints) -> Floats:
        width, widening = parameters.T[2:4, :, None]
        return np.where(self.is_fitted[owner], width + widening * self.mesh[owner, 0], 1.0)

    def _cells(self, parameters: Floats, owner: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        """The surface, and its slopes in a mesh's μ and σ and in q, each as two factors.

        The first of each is [problem, mesh], and the second [class, problem, mesh].
        """
        centre, rise, _, _, skew = parameters.T[..., None]
        mesh, (length, used) = self.mesh[owner, 0], self._by_class.take(owner, axis=2)
        sigma = self._sigma(parameters, owner)
        height, lean = self.height[owner, None] / sigma, sigma * np.sqrt(sigma) / 6
        # In place, since this is where the time goes.
        z = np.subtract(length, centre + rise * mesh, out=length)
        z *= 1 / sigma
        square = z * z
        bell = np.multiply(used, np.exp(square * -0.5), out=used)
        by_centre, by_width, by_skew = slopes = np.empty((3, *z.shape))
        square -= 1
        square *= bell
        np.multiply(square - bell - bell, z, out=by_skew)
        skewed = by_skew * (skew * lean)
        shape = np.add(bell, skewed, out=bell)
        square *= 3 * skew * lean
        np.subtract(z * shape, square, out=by_centre)
        np.multiply(z, by_centre, out=by_width)
        by_width += 1.5 * skewed - shape
        return height, shape, np.stack([height / sigma, height / sigma, height * lean]), slopes

    @cached_property
    def _by_class(self) -> Floats:
        """Lengths and cells used, with the classes first, so that numpy's inner loops are long."""
        return np.stack(np.broadcast_arrays(self.length, self.used)).transpose(0, 2, 1, 3).copy()

    @cached_property
    def is_fitted(self) -> Bools:
        return np.asarray(self.used.any(axis=1))

    @cached_property
    def _mesh_powers(self) -> Floats:
        return np.asarray(self.mesh[:, 0] ** np.arange(3)[:, None, None])
