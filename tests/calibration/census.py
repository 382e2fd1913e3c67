"""Electrofished sites that borrow, and marking studies with strata or shed tags."""

import numpy as np
from scipy import special

from tests.calibration.tagging import SHED
from tests.calibration.trial import case, rows, steps

POOL = "pooled_capture(site, i, c)"
UNLIKE = "The odds of capture at the site are half those of its lenders"


def sites(rng, n, stock, violated):
    """Catches [pass, site, study], and the sites' capture probabilities. The first site borrows."""
    logits = rng.normal(0, rng.uniform(0.15, 0.8, n), stock.shape) + rng.uniform(-0.4, 0.9, n)
    logits[0] -= np.log(2) * violated
    chance, catches = special.expit(logits), []
    for _ in range(3):
        catches.append(rng.binomial(stock - sum(catches), chance))
    return np.array(catches), chance


def stocks(rng, n, sites_n):
    return np.ceil(rng.lognormal(np.log(40), 0.8, (sites_n, n))).astype(int)


@case(POOL, (4, 15), "sites of about 40 fish", UNLIKE)
def pooled_capture(rng, n, size, violated):
    catches, chance = sites(rng, n, stocks(rng, n, size + 1), violated)
    data = rows(n, i=steps(3)[..., None], site=steps(size), c=catches[:, 1:])
    return data, {"capture_probability": chance[0]}


def borrowing(rng, n, stock_n, passes_n, violated):
    """A site with several passes is among its own lenders, as in `site_densities`."""
    stock = stocks(rng, n, 9)
    stock[0] = rng.integers(stock_n // 2, stock_n * 3 // 2, n, endpoint=True)
    catches, _ = sites(rng, n, stock, violated)
    data = rows(n, i=steps(3)[..., None], site=steps(9), c=catches)
    kept = (data["site"] > 0) | (data["i"] < passes_n)
    return {name: each[kept] for name, each in data.items()}, {"abundance": stock[0]}


BORROWED = "borrowed_removal(i, c, pool.capture_probability, pool.capture_probability_se)"
LENT = f"data join (select g, {POOL} as pool from data group by g) using (g) where site = 0"


@case(BORROWED, (15, 200), "fish, one pass, eight lenders", UNLIKE, source=LENT, exact=True)
def single_pass(rng, n, size, violated):
    return borrowing(rng, n, size, 1, violated)


@case(
    BORROWED,
    (8, 30),
    "fish, three passes, eight lenders",
    UNLIKE,
    "borrowed_removal, sparse",
    source=LENT,
    exact=True,
    is_slow=True,
)
def sparse(rng, n, size, violated):
    return borrowing(rng, n, size, 3, violated)


def moving_fish(rng, n, size, violated):
    """Three areas whose fish are unequally easy to catch in both samples. Three in ten move."""
    stock = np.array([[size], [size], [2 * size]]) * np.ones(n, dtype=int)
    marked = rng.binomial(stock, np.array([[0.25], [0.12], [0.06]]))
    moves = np.array([[0.7, 0.2, 0.1], [0.15, 0.7, 0.15], [0.1, 0.2, 0.7]])
    fates = moves * [0.3, 0.15, 0.1]
    fates = np.column_stack([fates, 1 - fates.sum(axis=1)])[:, None]
    again, new = (
        rng.multinomial(each, fates)[..., :3].transpose(0, 2, 1)
        for each in (marked, stock - marked)
    )
    seen = rng.binomial(again, 1 - 0.2 * violated)
    marks = marked[:, None] * np.eye(3)[..., None]
    data = rows(n, i=steps(3)[..., None], j=steps(3), m=marks, c=again + new, r=seen)
    return data, {"abundance": 4 * size}


@case("darroch(i, j, m, c, r)", (2000, 8000), "fish in the least of three areas", SHED)
def darroch(*study):
    return moving_fish(*study)


@case(
    "darroch(i, j, m, c, r, 'neighbours')",
    (5000, 40_000),
    "migrants, eight weeks",
    SHED,
    "darroch, by time",
    is_slow=True,
)
def migrants(rng, n, size, violated):
    """The share that the traps take doubles over the run. A fifth arrive a week late."""
    run = np.rint(size * np.array([1, 2, 4, 6, 6, 3, 2, 1]) / 25).astype(int)[:, None]
    marked = rng.binomial(run, np.linspace(0.08, 0.16, 8)[:, None], (8, n))
    fates = (0.8 * np.eye(8, 9) + 0.2 * np.eye(8, 9, 1)) * np.linspace(0.1, 0.2, 9)
    fates = np.column_stack([fates, 1 - fates.sum(axis=1)])[:, None]
    again, new = (
        rng.multinomial(each, fates)[..., :9].transpose(0, 2, 1) for each in (marked, run - marked)
    )
    seen = rng.binomial(again, 1 - 0.2 * violated)
    marks = marked[:, None] * np.eye(8, 9)[..., None]
    data = rows(n, i=steps(8)[..., None], j=steps(9), m=marks, c=again + new, r=seen)
    return data, {"abundance": run.sum()}


CHAPMAN = "petersen(sum(m) over stratum, sum(c) over stratum, sum(r) over stratum)"


@case(
    "census_composition(i, m + c - r, fit.abundance, fit.abundance_se, i // 2).classes[3]",
    (400, 2500),
    "fish in each of four classes",
    "Within a stratum, one class is half as easy to catch",
    source=f"(select *, {CHAPMAN} as fit from data window stratum as (partition by g, i // 2))",
)
def composition(rng, n, size, violated):
    chance = np.array([[0.1], [0.1], [0.25], [0.25 / (1 + violated)]])
    marked = rng.binomial(size, chance, (4, n))
    again, new = rng.binomial(marked, chance), rng.binomial(size - marked, chance)
    return rows(n, i=steps(4), m=marked, c=again + new, r=again), {"share": 0.25, "abundance": size}


@case(
    "schnabel(i, c, r, c, retention := kept)",
    (300, 3000),
    "fish, six samples",
    "Tags are shed twice as fast as stated",
    "schnabel, with tag loss",
)
def shedding_marks(rng, n, size, violated):
    """A sixth of the tags go between two samples, and such a fish is tagged anew."""
    tagged, issued, expected, samples = *np.zeros((3, n), dtype=int), []
    for _ in range(6):
        again, new = rng.binomial(tagged, 0.08), rng.binomial(size - tagged, 0.08)
        samples.append((again + new, again, np.where(issued, expected / np.maximum(issued, 1), 1)))
        tagged = rng.binomial(tagged + new, (5 / 6) ** (1 + violated))
        issued, expected = issued + new, (expected + new) * 5 / 6
    caught, recaptured, kept = np.array(samples).transpose(1, 0, 2)
    return rows(n, i=steps(6), c=caught, r=recaptured, kept=kept), {"abundance": size}


def shedding_population(rng, n, size, kept, at_first, is_noticed):
    """The first row of the stock was never seen, and the second has shed its tag."""
    stock, captures = np.zeros((7, n), dtype=int), []
    stock[0] = size
    for now in range(5):
        captures.append(caught := rng.binomial(stock, 0.3))
        stock -= caught
        new = caught[:2].sum(axis=0)
        stock[now + 2] = caught[2:].sum(axis=0) + rng.binomial(new, at_first)
        shed = stock[2:] - rng.binomial(stock[2:], kept)
        stock[int(is_noticed)] += caught.sum(axis=0) - stock[now + 2] + shed.sum(axis=0)
        stock[2:] -= shed
        stock = rng.binomial(stock, 0.7)
        stock[0] += size - stock.sum(axis=0)
    data = rows(n, i=steps(5)[..., None], last=steps(7) - 2, n=np.array(captures))
    found = {name: each[data["n"] > 0] for name, each in data.items()}
    return found, {"abundance": size, "survival": 0.7}


@case(
    """jolly_seber(i, if(last < 0, null, last), n,
        retention := 0.85, initial_retention := if(last < 0, 0.9, 1)).occasions[3]""",
    (300, 1000),
    "fish, five samples",
    "Tags are shed twice as fast as stated",
    "jolly_seber, with tag loss",
)
def unnoticed_loss(rng, n, size, violated):
    return shedding_population(rng, n, size, 0.85 ** (1 + violated), 0.9, False)


@case(
    "jolly_seber(i, if(last < 0, null, last), n, tags_lost := if(last = -1, n, 0)).occasions[3]",
    (300, 1000),
    "fish, five samples",
    "A fifth of the new tags are shed at once",
    "jolly_seber, with lost tags noticed",
    is_slow=True,
)
def noticed_loss(rng, n, size, violated):
    return shedding_population(rng, n, size, 0.75, 1 - 0.2 * violated, True)


CASES = (
    pooled_capture,
    single_pass,
    sparse,
    darroch,
    migrants,
    composition,
    shedding_marks,
    unnoticed_loss,
    noticed_loss,
)
