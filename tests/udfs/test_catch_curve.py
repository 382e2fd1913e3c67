import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from tests.support import assert_matches, reference

METHODS = ["poisson", "regression", "weighted", "chapman_robson"]
STOCKS = ["brook_trout_tobin", "rock_bass_cayuga"]


def fit(sql, catches, method="poisson", first_age=None, last_age=None):
    if isinstance(catches, dict):
        catches = [{"age": age, "catch": n} for age, n in catches.items()]
    query = "select catch_curve(age, catch, ?, ?, ?) from ages"
    return sql.value(query, method, first_age, last_age, ages=catches)


def fit_case(sql, name, method):
    case = reference(name)
    ages = (case["options"]["first_age"], case["options"]["last_age"])
    got = fit(sql, case["input"], method, *ages)
    return case, got | {"Z" + part: got["z" + part] for part in ("", "_se", "_lower", "_upper")}


@pytest.mark.parametrize("stock", STOCKS)
@pytest.mark.parametrize(("method", "suffix"), [("regression", ""), ("weighted", "_weighted")])
def test_regressions_match_fsa(sql, stock, method, suffix):
    case, got = fit_case(sql, f"catch_curve{suffix}__{stock}", method)
    annual = {"A": "survival", "A_lower": "survival_upper", "A_upper": "survival_lower"}
    assert_matches(case, got | {name: 1 - got[ours] for name, ours in annual.items()})


@pytest.mark.parametrize("stock", STOCKS)
def test_chapman_robson_matches_fsa(sql, stock):
    case, got = fit_case(sql, f"chapman_robson__{stock}", "chapman_robson")
    s, n = got["survival"], got["fish_n"]
    got |= {"S" + part: got["survival" + part] for part in ("", "_se", "_lower", "_upper")}
    got |= {"n": n, "T": s * (n - 1) / (1 - s), "Z_se_smith": got["z_se"]}
    got |= {"Z_original": -np.log(s), "Z_original_se": got["survival_se"] / s}
    assert_matches(case, got | {"Z_se_hoenig": got["z_se"] / got["dispersion"] ** 0.5})


def test_poisson_is_the_maximum_likelihood_line_from_one_past_the_peak(sql):
    catches = {2: 30, 3: 140, 4: 80, 5: 61, 6: 12, 8: 7}
    x, y = np.arange(4, 9), np.array([80, 61, 12, 0, 7])
    line = optimize.fsolve(lambda p: (y - np.exp(p[0] - p[1] * x)) @ np.vander(x, 2), [7, 0.7])
    got = fit(sql, catches)
    assert (got["intercept"], got["z"], got["first_age"]) == approx((*line, 4))
    scaled = fit(sql, {age: n / 997 for age, n in catches.items()})
    assert (scaled["z"], scaled["z_upper"]) == approx((got["z"], got["z_upper"]))


def test_a_zero_is_left_out_of_a_regression_and_noted(sql):
    catches = {age: 1000 * np.exp(-0.4 * age) for age in range(1, 8)} | {5: 0}
    got = fit(sql, catches, "regression")
    assert (got["z"], got["df"]) == approx((0.4, 3))
    assert "zero catch are left out" in got["note"]
    assert fit(sql, catches | {5: None})["z"] == approx(0.4)


def test_chapman_robson_refuses_fractions(sql):
    got = fit(sql, {1: 50, 2: 20.5, 3: 9, 4: 3}, "chapman_robson")
    assert (got["status"], got["z"]) == ("not_counts", None)


@pytest.mark.parametrize("method", METHODS)
def test_unusable_ages_get_a_status(sql, method):
    assert fit(sql, {1: 5, 2: 9, 3: 4}, method)["status"] == "too_few_ages"
    assert fit(sql, {1: 50, 2: 9, 2.5: 4, 4: 1}, method)["status"] == "invalid_input"


@pytest.mark.parametrize("method", METHODS[:3])
def test_a_rising_catch_gives_no_mortality(sql, method):
    assert fit(sql, {1: 5, 2: 9, 3: 14, 4: 30}, method, 1)["status"] == "not_declining"


@pytest.mark.parametrize(("fish_n", "recruitment_sd"), [(60, 0), (300, 0), (300, 0.1), (300, 0.4)])
def test_default_limits_cover_the_true_mortality(sql, fish_n, recruitment_sd):
    rng = np.random.default_rng(5)
    lake, age = np.indices((2000, 25)).reshape(2, -1)
    expected = fish_n * 0.4 * np.exp(-0.5 * age + rng.normal(0, recruitment_sd, len(age)))
    covered = sql.value(
        """select avg((0.5 between fit.z_lower and fit.z_upper)::int)
        from (select catch_curve(age, n, first_age := 0) as fit
            from ages where n > 0 group by lake)""",
        ages={"lake": lake, "age": age, "n": rng.poisson(expected)},
    )
    assert 0.93 <= covered <= 0.98
