"""Growth, maturity, recruitment and fishing mortality."""

import numpy as np
from scipy import optimize

from tests.calibration.trial import case, rows, steps
from tests.year_class import lake, one_cohort

FANNED = "The scatter grows with x"


@case("growth_fit(age, length)", (30, 200), "fish", "The scatter grows with length")
def growth(rng, n, size, violated):
    age = rng.integers(1, 11, (size, n))
    mean = 400 * (1 - np.exp(-0.3 * (age + 0.5)))
    length = rng.normal(mean, 0.08 * mean if violated else 22)
    return rows(n, age=age, length=length), {"linf_mm": 400, "k": 0.3, "t0": -0.5}


@case("length_weight_fit(length, weight)", (10, 200), "fish", "Lengths have an error of 5%")
def length_weight(rng, n, size, violated):
    length = rng.uniform(150, 450, (size, n))
    weight = 1e-5 * length**3.1 * rng.lognormal(0, 0.1, length.shape)
    measured = length * rng.normal(1, 0.05 * violated, length.shape)
    return rows(n, length=measured, weight=weight), {"b": 3.1}


@case(
    "maturity_fit(length, mature)",
    (30, 200),
    "fish",
    "A twentieth of the fish are misjudged",
    most_refused=0.27,  # thirty fish often do not overlap in length
)
def maturity(rng, n, size, violated):
    length = rng.uniform(150, 450, (size, n))
    mature = length > rng.logistic(260, 25, length.shape)
    misjudged = rng.random(length.shape) < 0.05 * violated
    return rows(n, length=length, mature=mature ^ misjudged), {"x50": 260}


@case("line_fit(x, y)", (8, 50), "points", "Only y has an error")
def gm_line(rng, n, size, violated):
    true, (x_error, y_error) = rng.normal(10, 3, (size, n)), rng.normal(0, 1, (2, size, n))
    return rows(n, x=true + x_error * (not violated), y=2 * (true + y_error)), {"slope": 2}


@case("line_at(line_fit(x, y, 'ols'), 14)", (6, 20), "points", FANNED)
def prediction(rng, n, size, violated):
    x = rng.uniform(5, 15, (size + 1, n))
    x[0] = 14
    y = rng.normal(20 + 2 * x, 0.3 * x if violated else 3)
    return rows(n, x=x[1:], y=y[1:]), {"y": y[0]}


@case("growth_response_fit(rate, t, d)", (8, 20), "years", "Densities have an error of 20%")
def growth_response(rng, n, size, violated):
    t, d = rng.normal(12, 1.5, (size, n)), rng.uniform(8, 20, (size, n))
    rate = rng.normal(0.1 + 0.07 * t - 0.002 * t * d, 0.04)
    data = rows(n, rate=rate, t=t, d=d * rng.lognormal(0, 0.2 * violated, d.shape))
    return data, {"temperature": 0.07, "interaction": -0.002}


@case("stock_recruit_fit(stock, recruits)", (8, 25), "years", "Stocks have an error of 30%")
def stock_recruit(rng, n, size, violated):
    stock = rng.uniform(50, 600, (size, n))
    recruits = 20 * stock * np.exp(-0.004 * stock) * rng.lognormal(0, 0.4, stock.shape)
    data = rows(n, stock=stock * rng.lognormal(0, 0.3 * violated, stock.shape), recruits=recruits)
    return data, {"alpha": 20, "beta": 0.004}


@case("catchability_fit(f, n, e, year)", (5, 20), "years", "Catchability drifts over the years")
def catchability(rng, n, size, violated):
    efficiency = np.array([0.05, 0.3, 0.7, 0.8])[:, None, None]
    drift = rng.normal(0, 0.05 * violated, (size, n)).cumsum(axis=0)
    nights, luck = rng.uniform(800, 1600, (size, n)), rng.normal(1, 0.15, (size, n))
    f = rng.normal(0.0008 * nights * (luck + drift) * efficiency, 0.03)
    return rows(n, f=f, n=nights, e=efficiency, year=steps(size)), {"catchability": 0.0008}


@case(
    "mesh_advice(model, [30], 900, seed := g).meshes[1]",
    (5, 20),
    "years behind the inputs",
    "M is a fifth too low",
    grouped=False,
)
def advice(rng, n, size, violated):
    cv, models = 0.5 / np.sqrt(size), []
    for m, recruits, q, growth in rng.normal(0, cv, (n, 4)):
        model = lake(natural_mortality_cv=cv, recruits_cv=cv, catchability_cv=cv)
        model["recruits_n"] *= np.exp(recruits)
        model["catchability"] *= np.exp(q)
        for age in model["ages"]:
            age["natural_mortality"] *= np.exp(m) * (1 - 0.2 * violated)
            age["intercept"] += growth / 5
            age["errors"] = [
                {"intercept": cv / 5, "temperature": 0, "density": 0, "interaction": 0}
            ]
        models.append(model)
    density = optimize.brentq(lambda d: one_cohort(d, [30], 900)[1] - d, 0, 100)
    return {"g": np.arange(n), "model": models}, {"yield_kg": one_cohort(density, [30], 900)[0]}


CASES = (
    growth,
    length_weight,
    maturity,
    gm_line,
    prediction,
    growth_response,
    stock_recruit,
    catchability,
    advice,
)
