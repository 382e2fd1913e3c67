"""Mortality and spawning potential from lengths, and from a Z and an M with errors."""

from dataclasses import replace

import numpy as np

from tests.calibration.fished_lakes import MIX, Stock
from tests.calibration.trial import case, clumped, rows, steps

STOCK = Stock(linf=400, k=0.2, m=0.3, f=0.3, l50=220, fished_from=200, growth_cv=0.1)
LENGTHS = np.arange(5.0, 600, 10)


def at_length(stock):
    """The steady numbers in `LENGTHS`, where fish recruit all year round."""
    length = stock.length(np.arange(0, 40, 0.01))
    alive = MIX * np.exp(-0.01 * np.cumsum(stock.m + stock.f * stock.fished(length), axis=0))
    return np.histogram(length, np.arange(0, 601, 10), weights=alive)[0]


@case(
    "length_catch_curve(length, catch, 400, 0.2, 20, 210, 330)",
    (4, 7),
    "classes that scatter alike",
    "300 fish are counted, so the last classes scatter most",
)
def converted(rng, n, size, violated):
    stock = replace(STOCK, fished_from=100, growth_cv=0)
    fish = at_length(stock)[20:34].reshape(-1, 2).sum(axis=1)[:, None]
    mean = np.tile(300 * fish / fish.sum(), n)[:size]
    catch = clumped(rng, mean, 0.2) if violated else rng.lognormal(np.log(mean), 0.2)
    return rows(n, length=210 + 20 * steps(size), catch=catch), {"z": 0.6}


@case(
    "length_spr(length, catch, 400, 1.5, 220, 265, selectivity := 1, fished_from_mm := 200)",
    (150, 1000),
    "fish",
    "L∞ is 5% lower than stated",
    is_slow=True,
)
def lengths(rng, n, size, violated):
    stock = replace(STOCK, linf=380 if violated else 400)
    fish = at_length(stock)[22:48, None]
    catch = rng.poisson(np.tile(size * fish / fish.sum(), n))
    return rows(n, length=LENGTHS[22:48, None], catch=catch), {"f_over_m": 1, "spr": stock.spr}


@case(
    "fishing_status(z, m, 400, 0.2, -0.3, 220, 265, 200, 3.1, z_se := z * cv, m_cv := 0.2)",
    (4, 25),
    "years behind Z",
    "M is a third too high",
    grouped=False,
    is_slow=True,
)
def judged(rng, n, size, violated):
    cv = 0.4 / np.sqrt(size)
    z, m = rng.lognormal(np.log([[0.6], [0.4 if violated else 0.3]]), [[cv], [0.2]], (2, n))
    return rows(n, z=z, m=m, cv=cv), {"f": 0.3, "f_over_m": 1, "spr": STOCK.spr}


@case(
    "catch_curve(age, catch, 'negative_binomial', 0)",
    (100, 600),
    "fish of year classes with a CV of 0.6",
    "Each year class correlates with the last by 0.5",
    name="catch_curve, negative binomial",
)
def uneven(rng, n, size, violated):
    luck = rng.normal(size=(31, n))
    luck = (luck[1:] + violated * luck[:-1]) / np.sqrt(1 + violated)
    catch = rng.poisson(size * -np.expm1(-0.5) * np.exp(-0.5 * steps(30) + 0.55 * luck - 0.15))
    data = rows(n, age=steps(30), catch=catch)
    return {name: each[data["catch"] > 0] for name, each in data.items()}, {"z": 0.5}


CASES = (uneven, converted, lengths, judged)
