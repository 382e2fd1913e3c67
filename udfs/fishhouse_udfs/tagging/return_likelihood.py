"""The multinomial likelihood of tag returns under yearly F and a constant M."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Array, Floats, Ints


@dataclass(frozen=True)
class ReturnTables:
    """Studies of equal span, as [study, release year, return year].

    The parameters are each year's ln F, then M. A year without returns has F = 0, and its
    parameter is a dummy held at zero.
    """

    released: Floats
    returned: Floats
    reported: Floats
    fishing_time: Floats

    def take(self, which: Ints) -> "ReturnTables":
        return ReturnTables(*(each[which] for each in vars(self).values()))

    @property
    def fished(self) -> Array:
        return np.asarray(self.returned.sum(axis=1) > 0)

    @property
    def never_returned(self) -> Floats:
        return np.asarray(self.released - self.returned.sum(axis=2))

    def start(self) -> Floats:
        """A low F, at which no release's chances of return can add up to more than 1."""
        return np.column_stack([np.where(self.fished, -1.5, 0.0), np.full(len(self.released), 0.3)])

    def chances(self, parameters: Array) -> tuple[Array, Array, Array]:
        """Each cell's chance of a return, and the slopes of ln exploitation in F and in M."""
        f, m = np.exp(parameters[:, :-1]), parameters[:, -1:]
        z = f * self.fished + m
        year_round = np.isnan(self.fishing_time)[:, None]
        time = np.nan_to_num(self.fishing_time)[:, None]
        exploitation = np.where(
            year_round, -f / (f + m) * np.expm1(-f - m), -np.exp(-m * time) * np.expm1(-f)
        )
        by_m = np.where(year_round, 1 / np.expm1(f + m) - 1 / (f + m), -time)
        by_f = np.where(year_round, 1 / f + by_m, 1 / np.expm1(f))
        before = np.cumsum(z, axis=1) - z
        alive = np.triu(np.exp(np.triu(before[:, :, None] - before[:, None, :])))
        chance = self.reported * alive * (exploitation * self.fished)[:, None, :]
        return chance * (self.released > 0)[:, :, None], by_f, by_m

    def gradient(self, parameters: Array) -> Array:
        chance, by_f, by_m = self.chances(parameters)
        excess = self.returned - chance * (self.never_returned / (1 - chance.sum(2)))[:, :, None]
        in_year = excess.sum(axis=1)
        # Summed over the cells of fish that had to live through the year.
        through_year = np.cumsum(excess.sum(axis=2) - in_year, axis=1)
        log_f = parameters[:, :-1]
        return np.column_stack(
            [
                np.where(self.fished, (in_year * by_f - through_year) * np.exp(log_f), -log_f),
                (in_year * by_m - through_year).sum(axis=1),
            ]
        )

    def objective(self, parameters: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        tables = self.take(which)
        chance = tables.chances(parameters)[0]
        value = (tables.returned * np.log(np.where(tables.returned > 0, chance, 1))).sum((1, 2))
        value += (tables.never_returned * np.log1p(-chance.sum(axis=2))).sum(axis=1)
        step = 1e-30
        nudges = 1j * step * np.eye(parameters.shape[1])
        hessian = np.stack([tables.gradient(parameters + each).imag / step for each in nudges], 1)
        return value, tables.gradient(parameters), -hessian

    def misfit(self, parameters: Floats) -> tuple[Floats, Floats]:
        """Pearson's chi-square and its degrees of freedom.

        A cell that expects under two returns joins its release's fish that never came back.
        """
        expected = self.chances(parameters)[0] * self.released[:, :, None]
        used = expected >= 2
        residual = np.where(used, self.returned - expected, 0)
        rest = self.released - (expected * used).sum(axis=2)
        squares = (residual**2 / np.where(used, expected, 1)).sum(axis=(1, 2))
        squares += (residual.sum(axis=2) ** 2 / np.where(rest > 0, rest, 1)).sum(axis=1)
        return squares, used.sum(axis=(1, 2)) - used.any(axis=1).sum(axis=1) - 1.0
