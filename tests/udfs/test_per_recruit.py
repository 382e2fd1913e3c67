from math import exp

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from tests.repeats import coverage, many
from tests.support import assert_matches, reference


def test_beverton_holt_yield_matches_r(sql):
    case, got = reference("beverton_holt_ypr__threadfin"), {}
    for f in case["options"]["F_values"]:
        query = "select beverton_holt_yield(?, M, Winf, K, t0, tc, tr) from t"
        fit = sql.value(query, f, t=case["input"])
        got |= {f"ypr_F_{f}": fit["yield_g"], f"bpr_F_{f}": fit["biomass_g"]}
    assert_matches(case, got)
    assert 2 < fit["f_max"] < 4
    assert fit["yield_at_f_max_g"] > case["expected"]["ypr_F_2"]


def test_yield_per_recruit_and_its_reference_points_match_r(sql):
    case, got = reference("yield_per_recruit__haddock_georges"), {}
    for f in case["options"]["F_values"]:
        query = "select thompson_bell_yield(age, weight, selectivity, M, f := ?) from t"
        fit = sql.value(query, f, t=case["input"])
        got[f"ypr_F_{f}"] = fit["yield_g"]
    got |= {"Fmax": fit["f_max"], "ypr_Fmax": fit["yield_at_f_max_g"]}
    assert_matches(case, got | {"F01": fit["f_01"], "ypr_F01": fit["yield_at_f_01_g"]})


def test_thompson_bell_by_month_matches_r(sql):
    case, got = reference("thompson_bell__shrimp_kuwait"), {}
    fields = {"catch": "catch_n", "yield": "yield_g", "value": "value", "mean_biomass": "biomass_g"}
    for times in case["options"]["F_multipliers"]:
        fit = sql.value(
            """select thompson_bell_yield(age, weight, F, 3, price, f := ?, step_years := 1 / 12)
            from t where age < 13""",
            times,
            t=case["input"],
        )
        got |= {f"{r}_x{times}": 1000 * fit[ours] for r, ours in fields.items()}
    assert_matches(case, got)


def test_a_yield_that_only_rises_has_no_f_max(sql):
    fit = sql.value("select beverton_holt_yield(1, 1.5, 900, 0.2, 0, 9)")
    assert (fit["f_max"], fit["f_01"] > 0) == (None, True)


def test_potential_yield_is_half_of_the_deaths(sql):
    assert sql.value("select [potential_yield(0.3, 1000), potential_yield(0.3, 600, 200)]") == [
        150,
        190,
    ]


RECRUITS = {
    "ricker": lambda s, alpha, beta: alpha * s * np.exp(-beta * s),
    "beverton_holt": lambda s, alpha, beta: alpha * s / (1 + beta * s),
}


@pytest.mark.parametrize("years_n", [10, 30])
@pytest.mark.parametrize("curve", RECRUITS)
def test_stock_recruit_fits_match_scipy_and_cover(sql, curve, years_n):
    rng, model = np.random.default_rng(1), RECRUITS[curve]
    stock = rng.uniform(30, 900, (2000, years_n))
    recruits = model(stock, 20, 0.004) * np.exp(rng.normal(0, 0.2, stock.shape))
    fits = many(sql, f"stock_recruit_fit(s, r, '{curve}')", s=stock, r=recruits)
    expected, _ = optimize.curve_fit(
        lambda *p: np.log(model(*p)), stock[0], np.log(recruits[0]), [20, 0.004]
    )
    assert (fits[0]["alpha"], fits[0]["beta"]) == approx(expected, rel=1e-3)
    assert 0.93 <= coverage(fits, "alpha", 20) <= 0.98
    assert 0.93 <= coverage(fits, "beta", 0.004) <= 0.98


def test_empirical_mortality_matches_the_formulas_worked_by_hand(sql):
    methods = {"then_age": 0.5944, "hoenig": 0.4399, "then_growth": 0.3498, "pauly": 0.3353}
    for method, expected in methods.items():
        query = "select empirical_mortality(10, 500, 0.2, 10, ?).natural_mortality"
        assert sql.value(query, method) == approx(expected, abs=1e-4)


def test_survivors_finish_a_year_class(sql):
    cells = sql.value(
        """select rebuild_year_classes(year, 12, age, n, 0.3, survivors := left_n).cells
        from (values (2020, 4, 300, null), (2021, 5, 100, 500), (2020, 9, 1, null))
            t(year, age, n, left_n)"""
    )
    first = next(cell for cell in cells if cell["age"] == 4)
    assert (first["abundance"], first["status"]) == (approx(800 * exp(0.3)), "ok")


def test_carrying_forward_matches_a_monthly_count(sql):
    fish = 2000
    for month in range(1, 13):
        fish = fish * exp(-0.3 / 12) - {3: 400, 5: 100}.get(month, 0)
    query = "select carry_forward(?, 12, 0.3, [{month: 3, catch: 400}, {month: 5, catch: 100}])"
    assert sql.value(query, 2000)["abundance"] == approx(fish)
    assert sql.value(query, 500)["status"] == "exhausted"
