"""Tagging studies followed fish by fish, with no formula of the estimators in them."""

from datetime import date, timedelta

import numpy as np


def tagging_study(rng, *, years, stock_n, tagged_n, m, f, reporting, kept_at_first, shed, linf, k):
    """Rows of tag_events: double tagging each 1 May, anglers all year, and one census.

    The census, on 1 June of the first year, examines a third of the stock and puts it back.
    """
    start, rows = date(2010, 5, 1), []

    def day(time):
        whole = int(time)
        return start.replace(year=start.year + whole) + timedelta(int((time - whole) * 365))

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

            def sighting(time, tags=tags, i=i, year=year, lasts=lasts, length=length):
                on = [tag for tag, t in zip(tags, lasts[i], strict=False) if t > time - year]
                grown = linf - (linf - length[i]) * np.exp(-k * (time - year)) + rng.normal(0, 8)
                seen = {"observed_on": day(time), "length_mm": round(grown), "event": "unmarked"}
                if on:
                    seen |= {"event": "recaptured", "tag_id": on[0], "tags_lost_n": 2 - len(on)}
                return seen

            if tags:
                release = {
                    "event": "marked",
                    "observed_on": day(year),
                    "length_mm": round(length[i]),
                }
                rows.append(release | {"tag_id": tags[0], "second_tag_id": tags[1]})
            if year == 0 and min(natural[i], hooked[i]) > 0.085 and rng.random() < 1 / 3:
                rows.append(sighting(0.085) | {"released": True, "gear": "census"})
            if hooked[i] < natural[i] and rng.random() < reporting:
                seen = sighting(hooked[i])
                if seen["event"] == "recaptured":
                    rows.append(seen | {"released": False, "gear": "rod"})
    return rows


def open_population(rng, *, stock_n, occasions, survival, caught):
    """Captures as (occasion, fish) in a stock whose dead are replaced at once."""
    fish, captures = np.arange(stock_n), []
    for occasion in range(1, occasions + 1):
        captures += [(occasion, int(each)) for each in fish[rng.random(stock_n) < caught]]
        fish = np.where(
            rng.random(stock_n) < survival, fish, np.arange(stock_n) + occasion * stock_n
        )
    return captures


def closed_samples(rng, studies_n, stock_n, occasions, caught):
    """Fish caught, and marked ones among them, as [occasion, study]."""
    marked, catches, recaptures = np.zeros(studies_n, dtype=int), [], []
    for _ in range(occasions):
        again, new = rng.binomial(marked, caught), rng.binomial(stock_n - marked, caught)
        catches.append(again + new)
        recaptures.append(again)
        marked += new
    return np.array(catches), np.array(recaptures)


def yearly_returns(rng, studies_n, years, released_n, m, f, reporting):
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
