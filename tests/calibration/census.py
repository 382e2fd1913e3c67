"""Electrofished sites that borrow, and marking studies in strata."""

import numpy as np
from scipy import special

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


CASES = (pooled_capture, single_pass, sparse)
