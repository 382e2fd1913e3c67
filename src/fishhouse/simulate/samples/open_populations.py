"""Studies of open populations: sightings of live fish, and anglers' returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from fishhouse.simulate.nets import Counts
from fishhouse.simulate.samples.tagging import Row

Floats = NDArray[np.float64]
FIRST_YEAR = 2010


def sightings(
    rng: Generator,
    studies_n: int,
    new_n: int,
    times: Sequence[float],
    survival: float | Sequence[float],
    capture: float | Sequence[float],
    *,
    killed: float = 0,
    passing: float = 0,
) -> dict[str, Counts]:
    """Counts of like captures, where `new_n` fish are tagged on each occasion but the last.

    Occasions count from 0, and `last` is -1 for a new fish. `survival` is per unit of time.
    A share of the recaptures is `killed`, and a share of the new fish is only `passing` through.
    """
    size = len(times)
    through = np.asarray(survival) ** np.diff(times)
    chance = np.broadcast_to(capture, size)
    # By the occasions of the first and the latest capture.
    at_large = np.zeros((size, size, studies_n), dtype=int)
    caught, released = np.zeros((2, size, size, size + 1, studies_n), dtype=int)
    for now in range(size):
        seen = caught[now, :, 1:] = rng.binomial(at_large, chance[now])
        released[now, :, 1:] = rng.binomial(seen, 1 - killed)
        at_large -= seen
        at_large[:, now] = released[now].sum(axis=1)
        if now < size - 1:
            caught[now, now, 0] = released[now, now, 0] = new_n
            at_large[now, now] = rng.binomial(new_n, 1 - passing, studies_n)
            at_large = rng.binomial(at_large, through[now])
    occasion, first, last, study = at = np.nonzero(caught)
    places = {"study": study, "occasion": occasion, "first": first, "last": last - 1}
    return places | {"caught": caught[at], "released": released[at]}


@dataclass(frozen=True)
class AnglerStudy:
    """Fish tagged all through the year. An angler who catches one kills it or cuts its tags off.

    Times are in years since the first New Year.
    """

    seasons: Sequence[tuple[float, float]]
    """When each batch of releases starts and ends."""
    tagged_n: int
    end: float
    m: float = 0.3
    f: Sequence[float] = (0.3,)
    """The rate of capture in each year, and the last in all later ones."""
    fishing_season: tuple[float, float] = (0.0, 1.0)
    killed: float = 1.0
    reporting: float = 0.5
    rewarded: Sequence[float] = (0.25,)
    """Each batch's share of reward tags, which are all reported; the last for all later ones."""
    tags_n: int = 1
    shed: float = 0.0

    def events(self, rng: Generator) -> list[Row]:
        """Rows of tag_events. Only a fish's first tag has a number."""
        batch = np.repeat(np.arange(len(self.seasons)), self.tagged_n)
        released = rng.uniform(*np.array(self.seasons)[batch].T)
        has_reward = rng.random(len(batch)) < np.take(self.rewarded, batch, mode="clip")
        caught = self._captures(rng, released)
        at_large = caught - released
        held = np.exp(-self.shed * np.minimum(at_large, self.end))
        on_n, is_killed = rng.binomial(self.tags_n, held), rng.random(len(batch)) < self.killed
        is_back = (at_large < rng.exponential(1 / self.m, len(batch))) & (on_n > 0)
        is_back &= has_reward | (rng.random(len(batch)) < self.reporting)
        rows: list[Row] = [
            {"event": "marked", "tag_id": fish, "observed_on": _day(released[fish])}
            | {"tags_n": self.tags_n, "reward": 100 if has_reward[fish] else None}
            for fish in range(len(batch))
        ]
        rows += [
            {"event": "recaptured", "tag_id": int(fish), "observed_on": _day(caught[fish])}
            | {"tags_n": int(on_n[fish]), "released": not is_killed[fish], "tags_removed": True}
            for fish in np.flatnonzero(is_back)
        ]
        return rows

    def _captures(self, rng: Generator, released: Floats) -> Floats:
        """When each fish would be caught if it did not die; infinite if not before the end."""
        time = np.linspace(0, self.end, 20_000)
        opens, closes = self.fishing_season
        rate = np.take(self.f, time.astype(int), mode="clip") / (closes - opens)
        hazard = np.cumsum(rate * (time % 1 >= opens) * (time % 1 < closes)) * time[1]
        due = np.interp(released, time, hazard) + rng.exponential(1, len(released))
        return np.asarray(np.append(time, np.inf)[np.searchsorted(hazard, due)])


def _day(time: float) -> date:
    return date(FIRST_YEAR + int(time), 1, 1) + timedelta(int(time % 1 * 365))
