import math

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from tests.support import assert_matches, reference


def test_jolly_seber_matches_fsa(sql):
    case = reference("jolly_seber__cutthroat_auke")
    captures = []
    for fish in case["input"]:
        seen = [i + 1 for i, digit in enumerate(fish["history"]) if digit == "1"]
        for last, now in zip([None, *seen], seen, strict=False):
            kept = fish["lost_on_last_capture"] and now == seen[-1]
            captures.append({"now": now, "last": last, "n": fish["count"], "kept": kept})
    fit = sql.value("select jolly_seber(now, last, n, if(kept, 0, n)) from t", t=captures)
    names = {"n": "caught_n", "m": "recaptured_n", "R": "released_n", "r": "seen_again_n"}
    names |= {"z": "missed_n", "phi_se_sampling": "survival_sampling_se"}
    for theirs, ours in {
        "M": "marks",
        "N": "abundance",
        "phi": "survival",
        "B": "recruits",
    }.items():
        names |= {theirs: ours, f"{theirs}_se": f"{ours}_se"}
    got = {
        f"{theirs}_{each['occasion']:g}": each[ours]
        for each in fit["occasions"]
        for theirs, ours in names.items()
    }
    assert_matches(case, got)
    assert [got["N_1"], got["N_9"], got["phi_8"], got["B_1"]] == [None] * 4


def test_jolly_seber_reports_survival_above_one(sql):
    rows = "(1, null, 20), (2, null, 40), (2, 1, 10), (3, 1, 6), (3, 2, 10), (3, null, 30)"
    fit = sql.value(f"select jolly_seber(o, l, n) from (values {rows}) as t(o, l, n)")
    first = fit["occasions"][0]
    assert (first["survival"], first["status"]) == (approx((10 + 51 * 6 / 11) / 20), "above_one")


def test_hoenig_matches_fishmethods(sql):
    case = reference("tag_return_instantaneous__hoenig")
    query = "select hoenig_mortality(release_year, released, return_year, returns, 0.18) from t"
    fit = sql.value(query, t=case["input"])
    got = {"M": fit["natural_mortality"], "M_se": fit["natural_mortality_se"]}
    for each in fit["years"]:
        year = each["year"]
        got |= {f"F_{year}": each["f"], f"F_se_{year}": each["f_se"], f"S_{year}": each["survival"]}
    assert_matches(case, got | {"log_likelihood": fit["log_likelihood"]})


def expected_returns(f, m, time=0.25):
    """Exact returns of 10,000 tags a year, with each year's catch taken at one moment."""
    rows = []
    for release in range(len(f)):
        alive = 10_000
        for year in range(release, len(f)):
            alive *= math.exp(-m * time)
            caught = alive * (1 - math.exp(-f[year]))
            alive = (alive - caught) * math.exp(-m * (1 - time))
            rows.append({"release": release, "year": year, "n": caught / 2})
    return rows


HOENIG = "select hoenig_mortality(release, 10000, year, n, 0.5, fishing_time := 0.25) from t"


@pytest.mark.parametrize(("m", "status"), [(0.3, "ok"), (-0.1, "negative_mortality")])
def test_hoenig_recovers_a_seasonal_fishery_with_a_closed_year(sql, m, status):
    fit = sql.value(HOENIG, t=expected_returns([0.4, 0, 0.9, 0.2], m))
    assert (fit["natural_mortality"], fit["status"]) == (approx(m), status)
    assert [each["f"] for each in fit["years"]] == approx([0.4, 0, 0.9, 0.2])


def test_hoenig_needs_two_releases(sql):
    rows = [row for row in expected_returns([0.4] * 4, 0.3) if row["release"] == 0]
    assert sql.value(HOENIG, t=rows)["status"] == "not_identifiable"


def test_hoenig_notices_new_tags_that_are_harder_to_catch(sql):
    rows = expected_returns([0.4] * 5, 0.3)
    rows = [row | {"n": row["n"] / 2} if row["year"] == row["release"] else row for row in rows]
    assert sql.value(HOENIG, t=rows)["status"] == "poor_fit"


@pytest.mark.parametrize(("m", "status"), [(0.4, "ok"), (-0.2, "negative_mortality")])
def test_regier_finds_the_m_that_a_daily_ledger_was_run_with(sql, m, status):
    catches, alive = {30: 80, 100: 150, 300: 40}, 1000
    for day in range(1, 366):
        alive = alive * math.exp(-m / 365) - catches.get(day, 0)
    rows = {"day": list(catches), "n": list(catches.values())}
    fit = sql.value("select regier_mortality(day / 365, n, 1000, ?) from t", alive / 1000, t=rows)
    assert (fit["natural_mortality"], fit["status"]) == (approx(m), status)
    assert fit["f"] == approx(-math.log(alive / 1000) - m)


def test_a_geometric_mean_says_when_it_leaves_years_out(sql):
    fit = sql.value("select geometric_mean_mortality(m) from unnest([0.1, 0.4, -0.2]) as t(m)")
    assert (fit["natural_mortality"], fit["status"]) == (approx(0.2), "partial")


@pytest.mark.parametrize(
    ("call", "survival"),
    [("ricker_survival(100, 30, 100, 19)", 1.5), ("return_ratio(20, 30)", 1.5)],
)
def test_survival_above_one_is_not_clipped(sql, call, survival):
    fit = sql.value(f"select {call}")
    assert (fit["survival"], fit["status"]) == (survival, "above_one")


def test_rickers_normal_limits_are_jensens(sql):
    fit = sql.value("select ricker_survival(109, 16, 57, 30, ci := 'normal', level := 0.9545)")
    assert (fit["survival_lower"], fit["survival_upper"]) == approx((0.11, 0.43), abs=0.005)


@pytest.mark.parametrize("marks", ["two_tags", "tag_and_clip"])
@pytest.mark.parametrize(("initial", "rate"), [(0.9, 0.2), (1, 0.3), (0.8, 0), (1, 0)])
def test_tag_loss_recovers_its_curve_from_exact_counts(sql, marks, initial, rate):
    years = np.array([0.2, 1, 3])
    kept = initial * np.exp(-rate * years)
    intact, lost = (kept**2, 2 * kept * (1 - kept)) if marks == "two_tags" else (kept, 1 - kept)
    rows = {"years": years, "intact": 500 * intact, "lost": 500 * lost}
    fit = sql.value("select tag_loss(years, intact, lost, ?) from t", marks, t=rows)
    assert (fit["initial_retention"], fit["loss_rate"]) == approx((initial, rate), abs=1e-5)


def test_losses_without_a_time_give_no_rate(sql):
    rows = "(values (1, 90, 0), (null, 0, 10)) as t(years, intact, lost)"
    fit = sql.value(f"select tag_loss(years, intact, lost, 'tag_and_clip') from {rows}")
    assert (fit["retention"], fit["loss_rate"], fit["status"]) == (0.9, None, "partial")


def test_pooled_returns_are_tested_as_scipy_does(sql):
    fit = sql.value("select compare_returns(445, 62, 914, 20, method := 'pooled')")
    test = stats.chi2_contingency([[62, 383], [20, 894]], correction=False)
    assert (fit["chi_square"], fit["p_value"]) == approx(
        (test.statistic, test.pvalue), rel=1e-9, abs=0
    )
    assert fit["odds_ratio_se"] / fit["odds_ratio"] == approx(
        math.sqrt(1 / 62 + 1 / 383 + 1 / 20 + 1 / 894)
    )


def test_strata_keep_a_good_year_from_passing_for_a_good_treatment(sql):
    years = "(values (900, 270, 100, 30), (100, 5, 900, 45)) as t(a, b, c, d)"
    query = f"select compare_returns(a, b, c, d, ?).odds_ratio from {years}"
    assert sql.value(query, "stratified") == approx(1)
    assert sql.value(query, "pooled") > 4


def test_lengths_are_compared_as_scipy_does(sql):
    rng = np.random.default_rng(1)
    first, second = rng.normal(200, 30, 900).round(), rng.normal(203, 30, 700).round()
    rows = {"l": np.concatenate([first, second]), "is_first": [1] * 900 + [0] * 700}
    fit = sql.value("select compare_lengths(l, is_first, 1 - is_first) from t", t=rows)
    distance = stats.ks_2samp(first, second).statistic
    assert fit["ks_distance"] == approx(distance)
    assert fit["p_value"] == approx(stats.kstwobign.sf(distance * math.sqrt(900 * 700 / 1600)))
    assert fit["difference_mm"] == approx(first.mean() - second.mean())


def test_fabens_matches_fsa(sql):
    case = reference("fabens__trout_kenai")
    query = "select tag_growth_fit(length_release, length_recapture, years_at_large) from t"
    fit = sql.value(query, t=case["input"])
    got = {"Linf": fit["linf_mm"], "Linf_se": fit["linf_mm_se"], "K": fit["k"], "K_se": fit["k_se"]}
    got |= {"n": fit["fish_n"], "residual_sd": math.sqrt(fit["rss"] / (fit["fish_n"] - 2))}
    assert_matches(case, fit | got)


def test_manzer_taylor_lines_match_scipy(sql):
    rng = np.random.default_rng(2)
    start = rng.uniform(150, 450, 60)
    end = 200 + 0.6 * start + rng.normal(0, 15, 60)
    query = "select tag_growth_fit(a, b, 2, ?) from t"
    fit = sql.value(query, "ols", t={"a": start, "b": end})
    best, covariance = optimize.curve_fit(
        lambda x, linf, k: linf - (linf - x) * np.exp(-2 * k), start, end, [500, 0.2]
    )
    assert [fit["linf_mm"], fit["k"]] == approx(best, rel=1e-5)
    assert [fit["linf_mm_se"], fit["k_se"]] == approx(np.sqrt(np.diag(covariance)), rel=1e-4)
    assert sql.value(query, "gm")["slope"] == approx(end.std() / start.std())


@pytest.mark.parametrize("method", ["fabens", "ols", "gm"])
def test_growth_that_speeds_up_has_no_asymptote(sql, method):
    query = "select tag_growth_fit(l, 1.2 * l + l % 7, 1, ?) from range(100, 400, 10) as t(l)"
    fit = sql.value(query, method)
    assert (fit["status"], fit["linf_mm"], fit["k"]) == ("no_asymptote", None, None)


def test_a_line_refuses_mixed_intervals(sql):
    query = "select tag_growth_fit(l, l + 9, 1 + l % 2, 'ols') from range(100, 110) as t(l)"
    assert sql.value(query)["status"] == "invalid_input"


def test_a_cohort_ends_where_survival_is_unknown(sql):
    fit = sql.value("select weir_cohort(200, 300, 0.4, 0.5, 200, 0.5, 180)")
    assert [(each["length_mm"], each["share_alive"]) for each in fit["seasons"]] == [
        (200, 1),
        (280, 0.4),
        (280, 0.2),
        (320, approx(0.08)),
    ]
    assert fit["status"] == "partial"


def test_distances_follow_the_great_circle(sql):
    assert sql.value("select great_circle_km(0, 10, 90, 0)") == approx(10_007.6, abs=0.1)
    assert sql.value("select great_circle_km(60, 179.5, 60, -179.5)") == approx(55.6, abs=0.01)
    assert sql.value("select great_circle_km(91, 0, 0, 0)") is None


@pytest.mark.parametrize("method", ["fabens", "ols"])
def test_an_asymptote_far_beyond_the_fish_is_marked(sql, method):
    fish = {"a": [200, 220, 240, 260, 280, 300], "b": [252, 268, 293, 308, 330, 350]}
    fit = sql.value(f"select tag_growth_fit(a, b, 1, '{method}') from fish", fish=fish)
    assert (fit["status"], fit["linf_mm"] > 700) == ("outside_data", True)


def test_a_retention_in_percent_is_refused(sql):
    assert sql.value("select return_ratio(76, 37, 90).status") == "invalid_input"
