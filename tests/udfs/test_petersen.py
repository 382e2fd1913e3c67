import numpy as np
import pytest
from pytest import approx
from scipy import stats

from tests.support import assert_matches, reference

INTERVALS = {
    "poisson": "poisson",
    "wilson": "binomial_wilson",
    "binomial": "binomial_exact",
    "hypergeometric": "hypergeometric",
    "normal": "normal",
}
METHODS = ["chapman", "petersen", "ricker", "bailey"]
CALL = "select petersen(?, ?, ?, method := ?, ci := ?)"


@pytest.mark.parametrize("data", ["bluegill_jewett", "pike_ny_first_two"])
@pytest.mark.parametrize("method", ["petersen", "chapman", "bailey"])
def test_matches_fsa_but_never_goes_below_the_fish_seen(sql, method, data):
    case = reference(f"{method}__{data}")
    [counts] = case["input"]
    marked, caught, recaptured = counts["marked"], counts["caught"], counts["recaptured"]
    got = {}
    for ci, name in INTERVALS.items():
        fit = sql.value(CALL, marked, caught, recaptured, method, ci)
        got |= {"N": fit["abundance"], "N_se": fit["abundance_se"]}
        got |= {f"{name}_lower": fit["abundance_lower"], f"{name}_upper": fit["abundance_upper"]}
    if "normal_lower" in case["expected"]:
        seen = marked + caught - recaptured
        case["expected"]["normal_lower"] = max(case["expected"]["normal_lower"], seen)
    assert_matches(case, got)


def test_ricker_matches_borgstrom_table_2(sql):
    assert sql.value("select petersen(42, 75, 3, method := 'ricker').abundance") == 817


@pytest.mark.parametrize("ci", INTERVALS)
@pytest.mark.parametrize("method", METHODS)
def test_limits_enclose_the_estimate_and_the_fish_seen(sql, method, ci):
    rows = sql.rows(
        """select m + c - r as seen, r, unnest(petersen(m, c, r, method := ?, ci := ?))
        from range(1, 9) as a(m), range(1, 9) as b(c), range(9) as d(r) where r <= least(m, c)""",
        method,
        ci,
    )
    for row in rows:
        if row["r"] == 0:
            assert row["status"] == "no_recaptures"
            assert row["abundance"] is row["abundance_se"] is row["abundance_upper"] is None
            assert ci == "normal" or row["abundance_lower"] >= row["seen"]
        else:
            assert row["seen"] <= row["abundance_lower"] <= row["abundance"] + 1e-9
            assert row["abundance"] <= row["abundance_upper"] + 1e-9


@pytest.mark.parametrize(
    ("counts", "status"),
    [
        ((10, 50, 11), "invalid_input"),
        ((50, 10, 11), "invalid_input"),
        ((-5, 10, 1), "invalid_input"),
        ((None, 10, 1), "no_data"),
        ((0, 10, 0), "no_data"),
    ],
)
def test_impossible_counts_get_a_status_and_no_numbers(sql, counts, status):
    fit = sql.value(CALL, *counts, "chapman", "poisson")
    assert fit["status"] == status
    assert fit["abundance"] is fit["abundance_lower"] is None


def test_a_lower_level_narrows_the_limits(sql):
    fit = sql.value("select petersen(196, 90, 9, ci := 'normal', level := 0.6826895)")
    assert fit["abundance_upper"] - fit["abundance"] == approx(fit["abundance_se"])


def test_a_sum_that_leaves_out_a_class_says_so(sql):
    fit = sql.value(
        """select petersen_sum(m, c, r)
        from (values (99, 49, 9), (59, 39, 7), (5, 5, 0), (0, 0, 0)) as t(m, c, r)"""
    )
    assert fit["abundance"] == approx(499 + 299)
    assert (fit["status"], fit["classes_n"], fit["classes_left_out_n"]) == ("partial", 2, 1)


def test_the_limits_of_a_sum_cover_the_true_total(sql):
    rng = np.random.default_rng(4)
    sizes = np.tile([800, 1000, 2200, 1800, 1200, 2500], 2000)
    marked, caught = sizes // 10, sizes // 12
    counts = {"m": marked, "c": caught, "r": rng.hypergeometric(marked, sizes - marked, caught)}
    covered = sql.value(
        """select avg((9500 between fit.abundance_lower and fit.abundance_upper)::int)
        from (select petersen_sum(m, c, r) as fit from counts group by lake)""",
        counts=counts | {"lake": np.arange(len(sizes)) // 6},
    )
    assert 0.93 <= covered <= 0.98


def test_a_large_batch_has_the_exact_poisson_limits_of_every_count(sql):
    r = np.array([*range(1, 1500), 2.5])
    query = "select unnest(petersen(1e6, 1e6, r, 'petersen')) from counts order by r"
    got, r = sql.rows(query, counts={"r": r}), np.sort(r)
    fewest, most = stats.chi2.ppf(0.025, 2 * r) / 2, stats.chi2.ppf(0.975, 2 * r + 2) / 2
    assert [row["abundance_lower"] for row in got] == approx(1e12 / most)
    assert [row["abundance_upper"] for row in got] == approx(1e12 / fewest)
