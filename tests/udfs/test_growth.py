import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from tests.repeats import coverage, many
from tests.support import assert_matches, reference

CURVES = {
    "von_bertalanffy": lambda age: 400 * (1 - np.exp(-0.25 * (age + 0.3))),
    "gompertz": lambda age: 400 * np.exp(-np.exp(-0.4 * (age - 2))),
    "logistic": lambda age: 400 / (1 + np.exp(-0.6 * (age - 3))),
}


@pytest.mark.parametrize("data", ["croaker_males", "rainbow_brule"])
@pytest.mark.parametrize("curve", CURVES)
def test_growth_curves_match_r(sql, curve, data):
    case = reference(f"{curve.replace('logistic', 'logistic_growth')}__{data}")
    fit = sql.value("select growth_fit(age, length, curve := ?) from t", curve, t=case["input"])
    names = {"K": "k", "g": "k", "t_inflection": "t0", "Linf": "linf_mm"}
    got = fit | {f"{r}_se": fit[f"{ours}_se"] for r, ours in names.items()}
    got |= {r: fit[ours] for r, ours in names.items()}
    assert_matches(case, got | {"n": fit["fish_n"], "residual_sd": fit["residual_sd_mm"]})


@pytest.mark.parametrize("fish_n", [25, 200])
@pytest.mark.parametrize(("curve", "k"), [*zip(CURVES, [0.25, 0.4, 0.6], strict=True)])
def test_growth_limits_cover(sql, curve, k, fish_n):
    rng = np.random.default_rng(1)
    age = rng.integers(1, 11, (2000, fish_n))
    length = CURVES[curve](age) + rng.normal(0, 15, age.shape)
    fits = many(sql, f"growth_fit(age, length, curve := '{curve}')", age=age, length=length)
    assert np.mean([fit["status"] == "ok" for fit in fits]) > 0.98
    assert 0.93 <= coverage(fits, "linf_mm", 400) <= 0.98
    assert 0.93 <= coverage(fits, "k", k) <= 0.98


def test_young_fish_never_give_a_wild_asymptote(sql):
    rng = np.random.default_rng(2)
    age = rng.integers(1, 5, (500, 60))
    fits = many(sql, "growth_fit(age, l)", age=age, l=60 * age + rng.normal(0, 12, age.shape))
    assert np.mean([fit["status"] == "not_identifiable" for fit in fits]) > 0.98
    assert all((fit["linf_mm"] or 0) < 500 for fit in fits)


def test_a_count_stands_for_repeated_rows(sql):
    fish = {"age": [1, 2, 3, 5, 8], "l": [90, 170, 205, 290, 335], "n": [3, 1, 4, 2, 2]}
    for call in ("growth_fit(age, l{})", "length_weight_fit(l, l^3 / 1e5 + age{})"):
        tallied = sql.row(f"select unnest({call.format(', n')}) from t", t=fish)
        single = sql.row(f"select unnest({call.format('')}) from t, unnest(range(n))")
        assert tallied == approx(single)


@pytest.mark.parametrize("data", ["chinook", "ruffe_st_louis"])
def test_length_weight_matches_r(sql, data):
    case = reference(f"length_weight__{data}")
    fit = sql.value("select length_weight_fit(length, weight) from t", t=case["input"])
    assert_matches(case, fit | {"n": fit["fish_n"], "r_squared": fit["r"] ** 2})


def test_lines_match_scipy_and_the_ratio_of_spreads(sql):
    x, y = np.array([1.0, 2, 4, 7, 8]), np.array([9.0, 7, 8, 3, 1])
    expected, points = stats.linregress(x, y), {"x": x, "y": y}
    ols = sql.value("select line_fit(x, y, 'ols') from t", t=points)
    assert [ols[name] for name in ("slope", "intercept", "r", "p_value", "slope_se")] == approx(
        list(expected)
    )
    assert sql.value("select line_fit(x, y).slope from t") == approx(-y.std() / x.std())


@pytest.mark.parametrize("years_n", [7, 25])
def test_gm_prediction_limits_cover_and_jensens_do_not(sql, years_n):
    rng = np.random.default_rng(3)
    truth = rng.uniform(1, 4, (3000, years_n + 1))
    x, y = (
        truth + rng.normal(0, 0.35, truth.shape),
        800 * (truth + rng.normal(0, 0.35, truth.shape)),
    )
    shares = [
        coverage(
            [
                fit | {"status": "ok"}
                for fit in many(
                    sql,
                    f"line_at(line_fit(x, y), min(new), '{interval}')",
                    x=x[:, 1:],
                    y=y[:, 1:],
                    new=x[:, :1],
                )
            ],
            "y",
            y[:, 0],
        )
        for interval in ("prediction", "slope")
    ]
    assert 0.93 <= shares[0] <= 0.98
    assert shares[1] < 0.93


def test_walford_recovers_a_curve_and_refuses_one_without_an_asymptote(sql):
    lengths = CURVES["von_bertalanffy"](np.arange(1.0, 8))
    pairs = {"a": lengths[:-1], "b": lengths[1:]}
    fit = sql.value("select walford_fit(a, b) from t", t=pairs)
    assert (fit["linf_mm"], fit["k"]) == approx((400, 0.25))
    fit = sql.value("select walford_fit(a, 1.1 * a) from t")
    assert (fit["status"], fit["linf_mm"], fit["slope"]) == ("not_identifiable", None, approx(1.1))


@pytest.mark.parametrize("fish_n", [40, 200])
def test_maturity_limits_cover(sql, fish_n):
    rng = np.random.default_rng(4)
    length = rng.uniform(150, 350, (2000, fish_n))
    mature = rng.random(length.shape) < stats.logistic.cdf(length, 260, 25)
    fits = many(sql, "maturity_fit(length, mature)", length=length, mature=mature)
    assert 0.93 <= coverage(fits, "x50", 260) <= 0.98
    likelihood = optimize.minimize(
        lambda p: -stats.bernoulli.logpmf(mature[0], stats.logistic.cdf(length[0], *p)).sum(),
        [260, 25],
        method="Nelder-Mead",
    )
    assert (fits[0]["x50"], 1 / fits[0]["slope"]) == approx(likelihood.x, rel=1e-4)


def test_maturity_limits_are_where_the_profile_likelihood_falls_by_1_92(sql):
    ages, mature_n = np.arange(2, 8), np.array([0, 1, 1, 4, 4, 5])
    fit = sql.value("select maturity_fit(x, y, 5) from t", t={"x": ages, "y": mature_n / 5})

    def best(x50):
        return optimize.minimize_scalar(
            lambda b: -stats.binom.logpmf(mature_n, 5, stats.logistic.cdf(b * (ages - x50))).sum(),
            bounds=(0, 5),
        ).fun

    falls = [best(fit[f"x50_{side}"]) - best(fit["x50"]) for side in ("lower", "upper")]
    assert falls == approx([1.9207] * 2, abs=0.005)
    classical = sql.value("select maturity_fit(x, y, 5, ci := 'fieller') from t")
    assert classical["x50_lower"] < fit["x50_lower"] < fit["x50_upper"] < classical["x50_upper"]


def test_a_curve_through_every_fish_has_no_aic_and_says_so(sql):
    fish = {"age": [1, 2, 3, 3], "mm": [101, 163, 197, 197]}
    fit = sql.value("select growth_fit(age, mm, curve := 'logistic') from t", t=fish)
    assert (fit["rss"], fit["aic"], "exactly" in fit["note"]) == (0, None, True)


def test_maturity_without_overlap_has_no_estimate(sql):
    fit = sql.value("select maturity_fit(age, age > 4) from range(9) as t(age)")
    assert (fit["status"], fit["x50"]) == ("not_identifiable", None)


def test_the_growth_response_matches_numpy_with_its_covariance(sql):
    rng = np.random.default_rng(5)
    t, d, g = rng.uniform(10, 15, 12), rng.uniform(8, 20, 12), rng.uniform(0.4, 0.9, 12)
    design = np.column_stack([np.ones(12), t, np.log10(d), t * np.log10(d)])
    expected, [rss], *_ = np.linalg.lstsq(design, g)
    fit = sql.value(
        "select growth_response_fit(g, t, d, 'log_full') from y", y={"g": g, "t": t, "d": d}
    )
    terms = ["intercept", "temperature", "density", "interaction"]
    assert [fit[name] for name in terms] == approx(expected)
    shifts = np.array([[each[name] for name in terms] for each in fit["errors"]])
    assert shifts.T @ shifts == approx(np.linalg.inv(design.T @ design) * rss / 8)


def test_each_day_counts_once_and_gaps_are_told(sql):
    readings = {"day": ["a", "a", "a", "b"], "c": [2, 4, 6, 10]}
    query = "select temperature_mean(day, c, period_days := ?, base_c := 5) from t"
    full, gappy = (sql.value(query, days, t=readings) for days in (2, 30))
    assert (full["temperature_c"], full["degree_days"], full["status"]) == (7, 5, "ok")
    assert (gappy["coverage"], gappy["degree_days"], gappy["status"]) == (2 / 30, None, "partial")


def test_hourly_readings_give_each_day_its_degree_days_once(sql):
    hours = "range(timestamp '2024-06-01', timestamp '2024-06-11', interval 1 hour)"
    got = sql.value(f"select temperature_mean(range, 10) from {hours}")
    assert (got["days_n"], got["degree_days"]) == (10, 100)


@pytest.mark.parametrize(
    "call",
    [
        "growth_fit(age, 500 * (1 - exp(-0.3 * age)) + age % 2, n)",
        "length_weight_fit(50 * age, age ^ 3 + age % 2, n)",
        "maturity_fit(age, 1 / (1 + exp(4 - age)), n)",
    ],
)
def test_a_row_without_a_count_is_left_out_with_a_note(sql, call):
    rows = "select age, if(age = 5, null, 20) as n from range(1, 9) as ages(age)"
    fit = sql.value(f"select {call} from ({rows})")
    assert (fit["status"], fit["fish_n"], "NULL count" in fit["note"]) == ("ok", 140, True)
