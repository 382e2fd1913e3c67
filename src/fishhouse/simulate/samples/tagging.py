"""Tagging studies followed fish by fish."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from numpy.random import Generator

from fishhouse.simulate.nets import Counts

Row = dict[str, object]
CENSUS = 0.085


@dataclass(frozen=True)
class _Fish:
    """Times are in years since the study began."""

    released: int
    release_mm: float
    tags: dict[str, float]
    """How long each stays on."""

    def sighting(self, rng: Generator, time: float, linf: float, k: float) -> Row:
        on = [tag for tag, lasts in self.tags.items() if lasts > time - self.released]
        grown = linf - (linf - self.release_mm) * np.exp(-k * (time - self.released))
        seen = {"observed_on": _day(time), "length_mm": round(grown + rng.normal(0, 8))}
        if not on:
            return seen | {"event": "unmarked"}
        return seen | {"event": "recaptured", "tag_id": on[0], "tags_lost_n": 2 - len(on)}


def _day(time: float) -> date:
    return date(2010 + int(time), 5, 1) + timedelta(int(time % 1 * 365))


def tagging_study(
    rng: Generator,
    *,
    years: int,
    stock_n: int,
    tagged_n: int,
    m: float,
    f: Sequence[float],
    reporting: float,
    kept_at_first: float,
    shed: float,
    linf: float,
    k: float,
) -> list[Row]:
    """Rows of tag_events: double tagging each 1 May, anglers all year, and one census.

    The census, on 1 June of the first year, examines a third of the stock and puts it back.
    """
    rows: list[Row] = []
    for year in range(years):
        fish_n = stock_n if year == 0 else tagged_n
        natural = year + rng.exponential(1 / m, fish_n)
        hooked = np.full(fish_n, np.inf)
        for later in reversed(range(year, years)):
            wait = rng.exponential(1 / f[later], fish_n)
            hooked = np.where(wait < 1, later + wait, hooked)
        lasts = rng.exponential(1 / shed, (fish_n, 2)) * (rng.random((fish_n, 2)) < kept_at_first)
        length = rng.uniform(250, 450, fish_n)
        for i in range(fish_n):
            tags = [f"{year}-{i}-a", f"{year}-{i}-b"] if i < tagged_n else []
            fish = _Fish(year, length[i], dict(zip(tags, lasts[i], strict=False)))
            if tags:
                rows.append(
                    {"event": "marked", "observed_on": _day(year), "length_mm": round(length[i])}
                    | {"tag_id": tags[0], "second_tag_id": tags[1]}
                )
            if year == 0 and min(natural[i], hooked[i]) > CENSUS and rng.random() < 1 / 3:
                seen = fish.sighting(rng, CENSUS, linf, k)
                rows.append(seen | {"released": True, "gear": "census"})
            if hooked[i] < natural[i] and rng.random() < reporting:
                seen = fish.sighting(rng, hooked[i], linf, k)
                if seen["event"] == "recaptured":
                    rows.append(seen | {"released": False, "gear": "rod"})
    return rows


def open_population(
    rng: Generator, *, stock_n: int, occasions: int, survival: float, caught: float
) -> list[tuple[int, int]]:
    """Captures as (occasion, fish) in a stock whose dead are replaced at once."""
    fish, captures = np.arange(stock_n), []
    for occasion in range(1, occasions + 1):
        captures += [(occasion, int(each)) for each in fish[rng.random(stock_n) < caught]]
        fish = np.where(
            rng.random(stock_n) < survival, fish, np.arange(stock_n) + occasion * stock_n
        )
    return captures


def closed_samples(
    rng: Generator, studies_n: int, stock_n: int, occasions: int, caught: float
) -> tuple[Counts, Counts]:
    """Fish caught, and marked ones among them, as [occasion, study]."""
    marked, catches, recaptures = np.zeros(studies_n, dtype=int), [], []
    for _ in range(occasions):
        again, new = rng.binomial(marked, caught), rng.binomial(stock_n - marked, caught)
        catches.append(again + new)
        recaptures.append(again)
        marked += new
    return np.array(catches), np.array(recaptures)


def yearly_returns(
    rng: Generator,
    studies_n: int,
    years: int,
    released_n: int,
    m: float,
    f: float,
    reporting: float,
) -> Counts:
    """Returns as [release, year, study], with deaths drawn week by week."""
    returns = np.zeros((years, years, studies_n), dtype=int)
    for release in range(years):
        alive = np.full(studies_n, released_n)
        for year in range(release, years):
            for _ in range(52):
                dead = rng.binomial(alive, 1 - np.exp(-(m + f) / 52))
                returns[release, year] += rng.binomial(dead, reporting * f / (m + f))
                alive -= dead
    return returns
