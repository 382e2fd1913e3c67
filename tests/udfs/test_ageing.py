import numpy as np
import pytest
from pytest import approx
from scipy import stats

from tests.repeats import many
from tests.support import assert_matches, reference

METHODS = {
    "dahl_lea": "dahl_lea",
    "fraser_lee": "fraser_lee",
    "sph": "scale_proportional",
    "bph": "body_proportional",
}


@pytest.mark.parametrize("name", METHODS)
def test_back_calculation_matches_r(sql, name):
    case = reference(f"back_calculation_{name}__smallmouth_west_bearskin")
    rows = sql.rows(
        """select fish, annulus, line,
            back_calculate(length, radius, annulus_radius, line, ?).length_mm as mm
        from rings, (
            select body_scale_line(radius, length) as line
            from (select distinct fish, radius, length from rings))""",
        METHODS[name],
        rings=case["input"],
    )
    fields = {"a": "intercept_mm", "b": "slope", "A": "radius_intercept_mm", "B": "radius_slope"}
    got = {r: rows[0]["line"][ours] for r, ours in fields.items()}
    got |= {f"length_fish_{row['fish']}_annulus_{row['annulus']}": row["mm"] for row in rows}
    for annulus in range(1, 10):
        lengths = [row["mm"] for row in rows if row["annulus"] == annulus]
        got[f"mean_length_annulus_{annulus}"] = np.mean(lengths)
        got[f"n_annulus_{annulus}"] = len(lengths)
    assert_matches(case, got)


def test_a_standard_intercept_needs_no_fit(sql):
    query = "select back_calculate(235, 4, 1, {intercept_mm: 35}, 'fraser_lee').length_mm"
    assert sql.value(query) == 85


RNG = np.random.default_rng(1)
RADIUS = RNG.uniform(0.3, 3, 400)
LENGTH = -39 + 182 * RADIUS**0.7 * np.exp(RNG.normal(0, 0.03, 400))


def body_scale(sql, model):
    query = "select body_scale_fit(r, l, ?) from t"
    return sql.value(query, model, t={"r": RADIUS, "l": LENGTH})


@pytest.mark.parametrize(
    ("degree", "model"), [*enumerate(["linear", "quadratic", "cubic", "quartic"], 1)]
)
def test_polynomials_and_their_residual_tests_match_numpy_and_scipy(sql, degree, model):
    fit, expected = body_scale(sql, model), np.polyfit(RADIUS, LENGTH, degree)
    residual = LENGTH - np.polyval(expected, RADIUS)
    assert [fit[f"c{i}"] for i in range(degree + 1)] == approx(expected[::-1])
    assert fit["msd_mm2"] == approx(np.mean(residual**2))
    assert fit["skewness"] == approx(stats.skew(residual, bias=False))
    assert fit["kurtosis"] == approx(stats.kurtosis(residual, bias=False))
    assert fit["ks_distance"] == approx(
        stats.kstest(residual / residual.std(ddof=1), "norm").statistic
    )


def test_the_shifted_power_model_has_the_least_deviation_of_any_shift(sql):
    def deviation(shift):
        line = np.polyfit(np.log(RADIUS), np.log(LENGTH - shift), 1)
        return np.mean((LENGTH - shift - np.exp(np.polyval(line, np.log(RADIUS)))) ** 2)

    assert body_scale(sql, "power")["msd_mm2"] == approx(deviation(0))
    least = min(map(deviation, np.arange(-100, 20, 0.25)))
    assert body_scale(sql, "shifted_power")["msd_mm2"] == approx(least, rel=1e-5)


def test_the_residual_t_values_have_the_errors_of_jonsson_and_stenseths_table_2(sql):
    fit = sql.value("select body_scale_fit(i, i + (i % 7)^2) from range(1, 1730) as t(i)")
    assert 1.23 * fit["skewness_t"] / fit["skewness"] == approx(20.9, abs=0.1)
    assert 7.14 * fit["kurtosis_t"] / fit["kurtosis"] == approx(60.7, abs=0.1)


@pytest.mark.parametrize("method", ["williams", "fisher"])
def test_equal_correlations_are_rejected_one_time_in_twenty(sql, method):
    length, first, second = np.random.default_rng(2).normal(size=(3, 3000, 40))
    first, second = length + 0.5 * first, length + 0.5 * second
    if method == "fisher":
        first[:, :20] = second[:, 20:] = np.nan
    call = f"compare_correlations(l, a, b, '{method}')"
    fits = many(sql, call, l=length, a=first, b=second)
    assert 0.035 < np.mean([fit["p_value"] < 0.05 for fit in fits]) < 0.065


def test_agreement_of_a_table_worked_by_hand(sql):
    pairs = [(2, 2)] * 4 + [(2, 3)] * 3 + [(3, 2), (4, 5), (4, 6)]
    ages = dict(zip("ab", zip(*pairs, strict=True), strict=True))
    for test, chi_square, df in [
        ("bowker", 3, 3),
        ("evans_hoenig", 2.8, 2),
        ("mcnemar", 16 / 6, 1),
    ]:
        fit = sql.value("select age_agreement(a, b, ?) from t", test, t=ages)
        assert (fit["chi_square"], fit["df"]) == approx((chi_square, df))
        assert fit["p_value"] == approx(stats.chi2.sf(chi_square, df))
    assert (fit["agreement_pct"], fit["within_one_pct"]) == approx((40, 90))
    assert fit["ape_pct"] == approx(100 * np.mean([np.std(p) / np.mean(p) for p in pairs]))
    assert fit["cv_pct"] == approx(100 * np.mean([np.std(p, ddof=1) / np.mean(p) for p in pairs]))
