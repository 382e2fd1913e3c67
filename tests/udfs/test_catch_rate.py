from math import exp

import numpy as np
from pytest import approx
from scipy import stats


def test_with_equal_effort_it_is_the_mean_and_its_standard_error(sql):
    catch = [0, 3, 12, 7, 0, 5]
    fit = sql.value("select catch_rate(n) from sets", sets={"n": catch})
    assert (fit["rate"], fit["rate_se"]) == approx((4.5, stats.sem(catch)))
    assert fit["rate_upper"] == approx(4.5 * exp(stats.t.ppf(0.975, 5) * stats.sem(catch) / 4.5))


def test_the_standard_error_of_a_ratio_matches_its_scatter(sql):
    rng = np.random.default_rng(0)
    effort = rng.integers(1, 5, 60_000)
    sets = {"lake": np.arange(60_000) // 30, "effort": effort, "n": rng.poisson(4 * effort)}
    got = sql.row(
        """select avg(fit.rate) as mean, stddev(fit.rate) as sd, avg(fit.rate_se) as se
        from (select catch_rate(n, effort) as fit from sets group by lake)""",
        sets=sets,
    )
    assert (got["mean"], got["se"]) == approx((4, got["sd"]), rel=0.05)


def test_a_stratum_with_one_set_gives_a_rate_but_no_standard_error(sql):
    sets = {"n": [2, 4, 10], "zone": ["a", "a", "b"], "area": [3, 3, 1]}
    fit = sql.value("select catch_rate(n, stratum := zone, weight := area) from sets", sets=sets)
    assert (fit["rate"], fit["rate_se"]) == (approx(4.75), None)


def test_a_row_may_stand_for_several_sets(sql):
    sets = {"n": [0, 3, 12, None], "times": [4, 2, 1, 0]}
    fit = sql.value("select catch_rate(n, sets_n := times) from sets", sets=sets)
    catch = [0, 0, 0, 0, 3, 3, 12]
    assert (fit["rate"], fit["rate_se"], fit["sets_n"]) == approx((18 / 7, stats.sem(catch), 7))
    assert fit["note"] is None
    sets["times"][0] = 1.5
    fit = sql.value("select catch_rate(n, sets_n := times) from sets", sets=sets)
    assert (fit["status"], fit["rate"]) == ("invalid_input", None)


def test_sets_may_come_as_their_mean_and_standard_deviation(sql):
    catches = {1: [3, 0, 8, 5], 2: [14, 6, 9], 3: [20]}
    sets = [{"nets": nets, "n": n} for nets, counts in catches.items() for n in counts]
    summary = (
        "select nets, avg(n) as mean, stddev(n) as sd, count(*) as times from sets group by all"
    )
    query = f"select catch_rate(mean, nets, sets_n := times, catch_sd := {{}}) from ({summary})"
    fit = sql.value(query.format("sd"), sets=sets)
    squares = sum((each["n"] - 5 * each["nets"]) ** 2 for each in sets)
    assert (fit["rate"], fit["rate_se"]) == approx((65 / 13, (8 / 7 * squares) ** 0.5 / 13))
    assert sql.value(query.format("null"))["status"] == "invalid_input"
