"""The multinomial likelihood of tag recoveries under yearly survival and recovery rates."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.chances import counted, running_products


@dataclass(frozen=True)
class Recoveries:
    """Studies of equal span, as [study, release year, return year].

    The chances are the survival of each year but the last, then the recovery rate of each year.
    """

    released: Floats
    returned: Floats
    reported: Floats

    def take(self, which: Ints) -> "Recoveries":
        return Recoveries(*(each[which] for each in vars(self).values()))

    def split(self, chances: Floats) -> list[Floats]:
        return np.hsplit(chances, [self.released.shape[1] - 1])

    def start(self) -> Floats:
        """Rates at which no release's chances can add up to more than 1."""
        years_n = self.released.shape[1]
        share = self.returned.sum(axis=(1, 2)) / self.released.sum(axis=1)
        recovery = np.clip(share / 2, 1e-4, 0.3)[:, None] * np.ones(years_n)
        return np.hstack([np.full((len(share), years_n - 1), 0.6), recovery])

    def expected(self, chances: Floats) -> Floats:
        survival, recovery = self.split(chances)
        cells = self.reported * running_products(survival) * recovery[:, None, :]
        return np.asarray(self.released[:, :, None] * cells)

    def objective(self, chances: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        tags = self.take(which)
        survival, recovery = self.split(chances)
        of_release, of_year = tags.returned.sum(axis=2), tags.returned.sum(axis=1)
        lived = np.cumsum(of_release - of_year, axis=1)[:, :-1].round(9)
        value, gradient, curvature = counted(np.hstack([lived, of_year]), chances)
        value += special.xlogy(tags.returned, tags.reported).sum(axis=(1, 2))

        # The tags that never came back tie each release to all the years after it.
        alive = running_products(survival)
        until, onward = alive[:, :, :-1], alive[:, 1:, :]
        by_recovery = tags.reported * alive
        beyond = (tags.reported * recovery[:, None, :]) @ onward.transpose(0, 2, 1)
        slopes = np.concatenate([until * beyond, by_recovery], axis=2)
        never = 1 - np.einsum("nij,nj->ni", by_recovery, recovery)
        of_never, pull, weights = counted(tags.released - of_release, never)

        information = slopes.transpose(0, 2, 1) @ (weights[:, :, None] * slopes)
        pulled = (pull[:, :, None] * until).transpose(0, 2, 1)
        later = np.concatenate(
            [pulled @ beyond * onward[:, :, :-1], pulled @ tags.reported * onward], axis=2
        )
        years_n, each = survival.shape[1], np.arange(chances.shape[1])
        information[:, :years_n] += later
        information[:, :, :years_n] += later.transpose(0, 2, 1)
        information[:, each, each] += curvature
        return value + of_never, gradient - np.einsum("ni,nik->nk", pull, slopes), information

    def misfit(self, chances: Floats) -> tuple[Floats, Floats]:
        """Pearson's chi-square and its number of free cells.

        A release's cells that expect under two returns are pooled. If together they still do,
        they join its tags that never came back.
        """
        expected = self.expected(chances)
        is_thin = expected < 2
        observed, expected = (
            np.dstack([each * ~is_thin, (each * is_thin).sum(axis=2)])
            for each in (self.returned, expected)
        )
        used = expected >= 2
        residual = np.where(used, observed - expected, 0)
        rest = self.released - (expected * used).sum(axis=2)
        squares = (residual**2 / np.where(used, expected, 1)).sum(axis=(1, 2))
        squares += (residual.sum(axis=2) ** 2 / np.where(rest > 1e-6, rest, 1)).sum(axis=1)
        return squares, used.sum(axis=(1, 2))
