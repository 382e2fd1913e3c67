"""The counts, likelihood and test of fit of the Cormack-Jolly-Seber model."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.chances import counted, running_products

LEAST_EXPECTED = 2


class Misfit(NamedTuple):
    chi_square: Floats
    df: Floats
    transience: Floats
    """A normal deviate, positive where newly tagged fish are seen again less often than others."""
    trap_response: Floats
    """Another, positive where fish just caught are the likelier to be caught next time."""


@dataclass(frozen=True)
class Tallies:
    """Studies with equally many occasions, as [study, occasion].

    The chances are each interval's survival, then the capture at the end of each.
    """

    released: Floats
    recaptured: Floats
    seen_again: Floats
    """Of those released."""
    seen_next: Floats
    """Of those, on the very next occasion."""
    new_released: Floats
    """The last three again, for newly tagged fish; 0 where they cannot be told from the others."""
    new_seen_again: Floats
    new_seen_next: Floats
    kept: Floats
    """The share of newly tagged fish that outlast the tagging with their tag."""

    def take(self, which: Ints) -> "Tallies":
        return Tallies(*(each[which] for each in vars(self).values()))

    @property
    def missed(self) -> Floats:
        """Fish seen before and after an occasion, but not on it."""
        return np.asarray(np.cumsum(self.seen_again - self.recaptured, axis=1) - self.seen_again)

    def start(self) -> Floats:
        """The closed form of the model by time, kept off the edges."""
        marks = self.recaptured + self.missed * self.released / self.seen_again
        survival = marks[:, 1:] / (marks - self.recaptured + self.released)[:, :-1]
        capture = (self.recaptured / marks)[:, 1:]
        capture[:, -1] = np.nan_to_num(capture[:, -2], nan=0.5)
        survival[:, -1] = (self.seen_again / self.released)[:, -2] / capture[:, -1]
        return np.asarray(
            np.clip(np.nan_to_num(np.hstack([survival, capture]), nan=0.5), 0.02, 0.99)
        )

    def objective(self, chances: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        fish = self.take(which)
        steps_n = chances.shape[1] // 2
        survival, capture = chances[:, :steps_n], chances[:, steps_n:]
        missed = fish.missed
        lived = (fish.seen_again + missed)[:, :-1]
        value, gradient, curvature = counted(np.hstack([lived, fish.recaptured[:, 1:]]), chances)
        of_misses = counted(missed[:, 1:], 1 - capture)
        value += of_misses[0] + (fish.new_seen_again * np.log(fish.kept)).sum(axis=1)
        gradient[:, steps_n:] -= of_misses[1]
        curvature[:, steps_n:] += of_misses[2]

        # The fish that were never seen again tie each release to all that comes after it.
        unseen = running_products(survival * (1 - capture))
        until, onward = unseen[:, :-1, :-1], unseen[:, 1:, :-1]
        again = np.einsum("nij,nj->ni", unseen[:, :, :-1], survival * capture)
        never_later = 1 - again[:, 1:]
        new_n = (fish.new_released - fish.new_seen_again)[:, :-1]
        old_n, kept = (fish.released - fish.seen_again)[:, :-1] - new_n, fish.kept[:, :-1]
        old, new = counted(old_n, 1 - again[:, :-1]), counted(new_n, 1 - kept * again[:, :-1])
        pull = np.einsum("ni,nik->nk", old[1] + kept * new[1], until)

        # Slopes, in an interval's two chances, of being seen again and of passing it unseen.
        of_again = np.hstack([1 - (1 - capture) * never_later, survival * never_later])
        of_passing = np.hstack([1 - capture, -survival])
        weights = (old[2] + kept**2 * new[2])[:, :, None]
        information = np.tile(until.transpose(0, 2, 1) @ (weights * until), (2, 2))
        information *= of_again[:, :, None]
        information *= of_again[:, None, :]
        later = np.tile(pull[:, :, None] * onward, (2, 2))
        later *= of_passing[:, :, None]
        later *= of_again[:, None, :]
        interval, each = np.arange(steps_n), np.arange(2 * steps_n)
        later[:, interval, interval + steps_n] += pull * never_later
        information += later
        information += later.transpose(0, 2, 1)
        information[:, each, each] += curvature
        return value + old[0] + new[0], gradient - np.tile(pull, 2) * of_again, information

    def misfit(self) -> Misfit:
        """Three tables of two by two at each occasion, which are independent under the model."""
        old_released, old_again = (
            self.released - self.new_released,
            self.seen_again - self.new_seen_again,
        )
        new_released = np.maximum(self.new_released * self.kept, self.new_seen_again)
        missed_then_caught = np.roll(self.recaptured, -1, axis=1) - self.seen_next
        tables = [
            _deviates(old_again, old_released, self.new_seen_again, new_released),
            _deviates(self.seen_next, self.seen_again, missed_then_caught, self.missed),
            _deviates(
                self.seen_next - self.new_seen_next,
                old_again,
                self.new_seen_next,
                self.new_seen_again,
            ),
        ]
        used = [np.isfinite(each).sum(axis=1) for each in tables]
        leanings = (np.nansum(tables[i], axis=1) / np.sqrt(used[i]) for i in (0, 1))
        return Misfit(np.nansum(np.square(tables), axis=(0, 2)), np.sum(used, axis=0), *leanings)


def _deviates(hits: Floats, fish_n: Floats, other_hits: Floats, other_n: Floats) -> Floats:
    """How far one share is above another, given the margins; NaN where the table is too thin."""
    total = fish_n + other_n
    share = (hits + other_hits) / total
    variance = fish_n * other_n * share * (1 - share) / (total - 1)
    least = np.minimum(fish_n, other_n) * np.minimum(share, 1 - share)
    return np.where(least >= LEAST_EXPECTED, (hits - fish_n * share) / np.sqrt(variance), np.nan)
