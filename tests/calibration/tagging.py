"""Marking, removal and tag-return studies."""

import numpy as np

from fishhouse.simulate.samples.tagging import closed_samples, yearly_returns
from tests.calibration.trial import case, rows, steps

SHED = "A fifth of the tags are lost"
WARY = "Half the fish are three times as easy to catch"
LATE = "Tags are shed at a rate of 0.1 a year"
RICKER = "ricker_survival(n, r12, n, r22)"
SURVIVAL = np.exp(-0.8)


def census(rng, n, stock, violated, chance=0.1):
    marked = rng.binomial(stock, 0.1, (len(stock), n))
    again, new = rng.binomial(marked, chance), rng.binomial(stock - marked, chance)
    seen = rng.binomial(again, 1 - 0.2 * violated)
    data = rows(n, length=steps(len(stock)), m=marked, c=again + new, r=seen)
    return data, {"abundance": stock.sum()}


@case("petersen(m, c, r)", (700, 4000), "fish, a tenth caught", SHED, grouped=False, exact=True)
def petersen(rng, n, size, violated):
    return census(rng, n, np.array([[size]]), violated)


@case("petersen_sum(m, c, r)", (700, 4000), "fish in each of three classes", SHED, exact=True)
def petersen_sum(rng, n, size, violated):
    return census(rng, n, np.full((3, 1), size), violated)


@case("petersen_extended(length, m, c, r)", (700, 4000), "fish in each large class", SHED)
def petersen_extended(rng, n, size, violated):
    stock = np.array([[size], [size], [size // 10]])
    return census(rng, n, stock, violated, np.array([[0.1], [0.1], [0]]))


def samples(rng, n, stock_n, occasions, chance, violated):
    halves = [
        closed_samples(rng, n, stock_n // 2, occasions, chance * (1 + side * violated / 2))
        for side in (-1, 1)
    ]
    caught, marked = np.add(*halves)
    return rows(n, i=steps(occasions), c=caught, r=marked), {"abundance": stock_n}


@case("schnabel(i, c, r, c)", (300, 3000), "fish, six samples", WARY)
def schnabel(rng, n, size, violated):
    return samples(rng, n, size, 6, 0.05, violated)


@case(
    "schnabel(i, c, r, c, 'schumacher')",
    (300, 3000),
    "fish, six samples",
    WARY,
    "schnabel, Schumacher",
)
def schumacher(rng, n, size, violated):
    return samples(rng, n, size, 6, 0.06, violated)


@case("removal(i, c - r)", (40, 300), "fish, three passes", WARY)
def removal(rng, n, size, violated):
    data, truths = samples(rng, n, size, 3, 0.45, violated)
    return data, truths | {"capture_probability": 0.45}


@case("depletion(i, c - r, 1)", (200, 2000), "fish, six periods", WARY)
def depletion(rng, n, size, violated):
    data, truths = samples(rng, n, size, 6, 0.2, violated)
    return data, truths | {"catchability": 0.2}


@case(
    "depletion(i, c - r, 1, 'delury', 'middle')",
    (300, 2000),
    "fish, four periods",
    WARY,
    "depletion, DeLury",
)
def delury(rng, n, size, violated):
    return samples(rng, n, size, 4, 0.3, violated)


@case("jolly_seber(i, nullif(last, -1), n).occasions[3]", (150, 600), "fish, five samples", SHED)
def jolly_seber(rng, n, size, violated):
    # Fish by the occasion on which they were last seen; the first row is those never seen.
    stock, captures = np.zeros((6, n), dtype=int), []
    stock[0] = size
    for now in range(5):
        captures.append(rng.binomial(stock, 0.3))
        stock -= captures[-1]
        stock[now + 1] = rng.binomial(captures[-1].sum(axis=0), 1 - 0.2 * violated)
        stock[0] += captures[-1].sum(axis=0) - stock[now + 1]
        stock = rng.binomial(stock, 0.7)
        stock[0] += size - stock.sum(axis=0)
    data = rows(n, i=steps(5)[..., None], last=steps(6) - 1, n=np.array(captures))
    kept = {name: each[data["n"] > 0] for name, each in data.items()}
    return kept, {"abundance": size, "survival": 0.7, "recruits": 0.3 * size}


def returns(rng, n, size, violated):
    return yearly_returns(rng, n, 4, size, m=0.3 + 0.1 * violated, f=0.5, reporting=0.8)


def two_years(rng, n, size, violated):
    r = returns(rng, n, size, violated)
    return rows(n, r11=r[0, 0], r12=r[0, 1], r22=r[1, 1], n=size)


@case(RICKER, (80, 500), "tags a year", LATE, grouped=False)
def ricker(*study):
    return two_years(*study), {"survival": SURVIVAL}


@case("return_ratio(r11, r12)", (80, 500), "tags a year", LATE, grouped=False)
def return_ratio(*study):
    return two_years(*study), {"survival": SURVIVAL}


@case("return_rate(n, r11, 0.8)", (80, 500), "tags a year", LATE, grouped=False)
def return_rate(*study):
    return two_years(*study), {"rate": 0.5 / 0.8 * (1 - SURVIVAL)}


# 0.434 is the mean time of death within a year when Z is 0.8.
@case(
    f"regier_mortality(0.434, r11, n, {RICKER}.survival, {RICKER}.survival_se, 0.8)",
    (80, 500),
    "tags a year",
    LATE,
)
def regier(*study):
    return two_years(*study), {"natural_mortality": 0.3, "f": 0.5}


@case("geometric_mean_mortality(m)", (3, 10), "years", "Years are alike in pairs")
def geometric_mean(rng, n, size, violated):
    yearly = rng.lognormal(np.log(0.3), 0.4, (size, n))
    return rows(n, m=yearly[np.arange(size) // (1 + violated)]), {"natural_mortality": 0.3}


def return_table(rng, n, size, violated):
    release, year = np.triu_indices(4)
    r = returns(rng, n, size, violated)[release, year]
    return rows(n, i=release[:, None], j=year[:, None], r=r, n=size)


@case("hoenig_mortality(i, n, j, r, 0.8)", (80, 500), "tags a year", LATE)
def hoenig(*study):
    return return_table(*study), {"natural_mortality": 0.3}


@case(f"{hoenig.call}.years[2]", (80, 500), "tags a year", LATE, name="hoenig_mortality, by year")
def hoenig_years(*study):
    return return_table(*study), {"f": 0.5, "survival": SURVIVAL}


@case("tag_loss(years, a, b)", (20, 150), "fish a year", "Half the fish shed three times as fast")
def tag_loss(rng, n, size, violated):
    years = steps(3) + 0.5
    rate = 0.2 + 0.1 * violated * (-1) ** np.arange(size)
    left = rng.binomial(2, 0.9 * np.exp(-rate * years[..., None]), (3, n, size))
    data = rows(n, years=years, a=(left == 2).sum(axis=2), b=(left == 1).sum(axis=2))
    return data, {"loss_rate": 0.2}


@case("compare_returns(n, a, n, c)", (40, 300), "tags per batch", "Batches differ in their odds")
def odds_ratio(rng, n, size, violated):
    odds = np.array([[0.05], [0.1], [0.3]]) * rng.lognormal(0, 0.3 * violated, (2, 3, n))
    a, c = (rng.binomial(size, x / (1 + x)) for x in (2 * odds[0], odds[1]))
    return rows(n, a=a, c=c, n=size), {"odds_ratio": 2}


@case("tag_growth_fit(a, b, years)", (10, 60), "fish", "L∞ differs between fish, with a CV of 0.1")
def fabens(rng, n, size, violated):
    linf = rng.normal(600, 60 * violated, (size, n))
    start, years = linf * rng.uniform(0.33, 0.75, linf.shape), rng.uniform(0.3, 2.5, linf.shape)
    end = linf - (linf - start) * np.exp(-0.25 * years) + rng.normal(0, 12, linf.shape)
    return rows(n, a=start, b=end, years=years), {"linf_mm": 600, "k": 0.25}


@case(
    "tag_growth_fit(a, b, 1, 'ols')",
    (10, 60),
    "fish",
    "L∞ differs between fish, with a CV of 0.1",
    "tag_growth_fit, ols",
)
def growth_line(rng, n, size, violated):
    linf = rng.normal(600, 60 * violated, (size, n))
    start = linf * rng.uniform(0.33, 0.75, linf.shape)
    end = linf - (linf - start) * np.exp(-0.25) + rng.normal(0, 12, linf.shape)
    return rows(n, a=start, b=end), {"linf_mm": 600, "k": 0.25}


@case("tag_growth_rate(a, b, 1)", (6, 40), "fish", "Fish shrink by 1% after their release")
def growth_rate(rng, n, size, violated):
    start = rng.uniform(200, 450, (size, n))
    end = start * rng.lognormal(0.15, 0.05, start.shape) * (1 - 0.01 * violated)
    return rows(n, a=start, b=end), {"g_length": 0.15}


CASES = (
    petersen,
    petersen_sum,
    petersen_extended,
    schnabel,
    schumacher,
    removal,
    depletion,
    delury,
    jolly_seber,
    ricker,
    return_ratio,
    return_rate,
    regier,
    geometric_mean,
    hoenig,
    hoenig_years,
    tag_loss,
    odds_ratio,
    fabens,
    growth_line,
    growth_rate,
)
