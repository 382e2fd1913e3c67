"""Cormack-Jolly-Seber, Brownie's models and the reporting rate."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats

from fishhouse.simulate.samples.open_populations import sightings
from tests.support import assert_matches, reference

ENDS = ("", "_se", "_lower", "_upper")
CJS = "cjs(occasion, last_seen, caught, released, first_seen := first_seen{})"


def captures(histories, times=None):
    """Rows from (history, fish, whether they were killed at their last capture)."""
    rows = []
    for history, count, is_killed in histories:
        seen = [(times or range(1, 99))[at] for at, mark in enumerate(history) if mark == "1"]
        for now, last in zip(seen, [None, *seen], strict=False):
            released = 0 if is_killed and now == seen[-1] else count
            row = {"occasion": now, "last_seen": last, "first_seen": seen[0]}
            rows.append(row | {"caught": count, "released": released})
    return rows


def cjs(sql, rows, options=""):
    return sql.value(f"select {CJS.format(options and ', ' + options)} from data", data=rows)


def simulated(sql, options="", copies=1, **design):
    data = sightings(np.random.default_rng(3), 1, 400, range(7), 0.7, 0.5, **design)
    rows = """select occasion, nullif(last, -1) as last_seen, first as first_seen,
        caught * ? as caught, released * ? as released from data"""
    return cjs(sql, sql.rows(rows, copies, copies, data=data), options)


@pytest.mark.parametrize("survival", ["time", "constant"])
@pytest.mark.parametrize("capture", ["time", "constant"])
def test_cjs_matches_marked_on_the_dippers(sql, survival, capture):
    case = reference(f"cjs__dipper__phi_{survival}_p_{capture}")
    rows = captures(
        (each["history"], each["count"], each["lost_on_last_capture"]) for each in case["input"]
    )
    call = f"cjs(occasion, last_seen, caught, released, '{survival}', '{capture}')"
    fit = sql.value(f"select {call} from data", data=rows)
    got = dict(fit)
    for number, item in enumerate(fit["occasions"], 1):
        for symbol, name in (("phi", "survival"), ("p", "capture")):
            got |= {f"{symbol}{end}_{number}": item[name + end] for end in ENDS}
            if number == 2:
                got |= {symbol + end: item[name + end] for end in ENDS}
    assert_matches(case, got)
    assert [got[name] for name in case.get("undefined", [])] == [None] * len(
        case.get("undefined", [])
    )
    assert fit["status"] == "ok"


def by_histories(histories, times, kept, survival, capture):
    """The log likelihood fish by fish, by the forward algorithm."""
    total = 0
    for history, count, is_killed in histories:
        first, last = history.index("1"), history.rindex("1")
        alive, dead = (1, 0) if is_killed and first == last else (kept, 1 - kept)
        for at in range(first + 1, last + 1 if is_killed else len(history)):
            lives = survival[at - 1] ** (times[at] - times[at - 1])
            alive, dead = alive * lives, dead + alive * (1 - lives)
            p = capture[at - 1]
            alive, dead = (alive * p, 0) if history[at] == "1" else (alive * (1 - p), dead)
        total += count * np.log(alive + dead)
    return total


def numerical_fit(log_likelihood, start):
    """The chances at the maximum, their errors from second differences, and the maximum."""
    best = optimize.minimize(lambda x: -log_likelihood(special.expit(x)), special.logit(start))
    chances, steps = special.expit(best.x), 1e-4 * np.eye(len(start))
    signs = [(1, 1), (-1, -1), (1, -1), (-1, 1)]
    hessian = [
        [sum(i * j * log_likelihood(chances + i * a + j * b) for i, j in signs) for a in steps]
        for b in steps
    ]
    return chances, np.sqrt(np.diag(np.linalg.inv(hessian) * -4e-8)), -best.fun


UNEVEN = [
    *[("1000", 90, False), ("1100", 31, False), ("1100", 6, True), ("1010", 14, False)],
    *[("1110", 9, False), ("1001", 5, False), ("1101", 4, False), ("1011", 5, False)],
    *[("1111", 3, False), ("0100", 70, False), ("0100", 8, True), ("0110", 20, False)],
    *[("0110", 4, True), ("0101", 9, False), ("0111", 8, False), ("0010", 50, False)],
    ("0011", 21, False),
]


@pytest.mark.parametrize(("survival", "kept"), [("time", 1), ("constant", 1), ("constant", 0.9)])
def test_uneven_intervals_and_killed_fish_match_a_likelihood_of_histories(sql, survival, kept):
    times, capture = [0, 0.5, 2, 2.75], "constant" if survival == "time" else "time"
    index = [0, 1, 2, 3, 3, 3] if survival == "time" else [0, 0, 0, 1, 2, 3]
    chances, errors, top = numerical_fit(
        lambda x: by_histories(UNEVEN, times, kept, *np.split(x[index], 2)), [0.6] * 4
    )
    options = f"survival := '{survival}', capture := '{capture}', kept := {kept}"
    fit = cjs(sql, captures(UNEVEN, times), options)
    items = fit["occasions"]
    for end, expected in (("", chances), ("_se", errors)):
        got = [x[f"survival{end}"] for x in items[:-1]] + [x[f"capture{end}"] for x in items[1:]]
        assert got == approx(expected[index], rel=1e-3)
    assert fit["log_likelihood"] == approx(top)
    assert items[1]["interval_survival"] == approx(chances[index[1]] ** 1.5, rel=1e-3)


def test_fish_that_are_never_missed_have_a_capture_of_one_and_binomial_survival(sql):
    histories = [("100", 40, False), ("110", 24, False), ("111", 36, False)]
    fit = cjs(sql, captures(histories), "survival := 'constant', capture := 'constant'")
    second = fit["occasions"][1]
    assert (second["capture"], second["capture_upper"], fit["parameters_n"]) == (1, 1, 2)
    assert second["survival"] == approx(0.6)

    def profile(p):
        def at(s):
            return -by_histories(histories, range(3), 1, [s, s], [p, p])

        return -optimize.minimize_scalar(at, bounds=(0.1, 0.99)).fun

    lower = optimize.brentq(lambda p: profile(p) - fit["log_likelihood"] + 1.92, 0.5, 1)
    assert second["capture_lower"] == approx(lower, abs=0.01)


def test_bounded_limits_stay_near_the_profile_for_a_survival_close_to_one(sql):
    histories = [("100", 252, False), ("110", 105, False), ("101", 100, False), ("111", 43, False)]
    options = "survival := 'constant', capture := 'constant', ci := '{}'"
    logit, bounded = (
        cjs(sql, captures(histories), options.format(ci)) for ci in ("logit", "bounded")
    )

    def profile(s):
        def at(p):
            return -by_histories(histories, range(3), 1, [s, s], [p, p])

        return -optimize.minimize_scalar(at, bounds=(0.1, 0.99)).fun

    lower = optimize.brentq(lambda s: profile(s) - logit["log_likelihood"] + 1.92, 0.5, 0.98)
    assert logit["occasions"][0]["survival_lower"] < 0.2
    assert lower - 0.05 < bounded["occasions"][0]["survival_lower"] < lower + 0.01


def test_what_an_occasion_without_releases_hides_is_null(sql):
    """All fish caught on the third are killed, so survival to it and from it are one product."""
    histories = [
        *[("10000", 50, False), ("11000", 20, False), ("10100", 9, True), ("11100", 7, True)],
        *[("10010", 8, False), ("11010", 6, False), ("10011", 3, False), ("10001", 4, False)],
        *[("00010", 30, False), ("00011", 12, False)],
    ]
    fit = cjs(sql, captures(histories))
    assert [each["survival"] is None for each in fit["occasions"]] == [False, *[True] * 4]
    assert [each["capture"] is None for each in fit["occasions"]] == [
        *(True, False, True, False, True)
    ]
    assert {each["status"] for each in fit["occasions"][1:]} == {"not_identifiable"}
    assert fit["parameters_n"] == 6


def test_the_test_of_fit_sums_its_tables(sql):
    def chi_square(table):
        fish_n = np.sum(table)
        return stats.chi2_contingency(table, correction=False)[0] * (fish_n - 1) / fish_n

    old, new = {"1100": 30, "1110": 14, "1101": 6}, {"0100": 60, "0110": 11, "0101": 9}
    histories = [(*each, False) for each in (old | new | {"1010": 8, "1001": 12}).items()]
    fit = cjs(sql, captures(histories))
    tables = [[[20, 30], [20, 60]], [[14, 6], [11, 9]], [[25, 15], [8, 12]]]
    assert (fit["chi_square"], fit["df"]) == (approx(sum(map(chi_square, tables))), 3)


def test_fish_that_move_in_shoals_get_wider_limits(sql):
    options = "survival := 'constant', errors := '{}'"
    single, plain, quasi = (
        simulated(sql, options.format(errors), copies)
        for errors, copies in (("multinomial", 1), ("multinomial", 9), ("quasi", 9))
    )
    one, nine, widened = (each["occasions"][0]["survival_se"] for each in (single, plain, quasi))
    assert nine == approx(one / 3)
    assert quasi["dispersion"] == approx(9 * single["dispersion"], rel=0.05)
    assert widened == approx(nine * quasi["dispersion"] ** 0.5)
    assert (single["status"], plain["status"]) == ("ok", "poor_fit")


def test_fish_that_only_pass_through_are_noticed_and_can_be_allowed_for(sql):
    fit = simulated(sql, "survival := 'constant'", passing=0.4)
    assert (fit["status"], "pass through" in fit["note"]) == ("poor_fit", True)
    fit = simulated(sql, "survival := 'constant', kept := 0.6", passing=0.4)
    assert (fit["status"], fit["occasions"][0]["survival"]) == ("ok", approx(0.7, abs=0.04))


def test_tag_loss_raises_survival_and_its_error(sql):
    plain, corrected = (
        simulated(sql, f"survival := 'constant'{more}")["occasions"][0]
        for more in ("", ", loss_rate := 0.1, loss_rate_se := 0.05")
    )
    assert corrected["survival"] == approx(plain["survival"] * np.exp(0.1))
    cvs = [each["survival_se"] / each["survival"] for each in (plain, corrected)]
    assert cvs[1] == approx(np.hypot(cvs[0], 0.05))


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ("(1, null, 9), (2, 1, 4)", "too_few_occasions"),
        ("(1, null, 9), (2, null, 4), (3, null, 4)", "no_recaptures"),
        ("(1, null, 9), (2, 1, 7), (3, 1, 4)", "invalid_input"),
        ("(1, null, 9), (2, 3, 7), (3, 1, 4)", "invalid_input"),
        ("(1, null, 9), (2, 1, null), (3, 1, 4)", "no_data"),
    ],
)
def test_sightings_that_give_no_fit_say_why(sql, rows, status):
    fit = sql.value(f"select cjs(a, b, n) from (values {rows}) as t(a, b, n)")
    assert (fit["status"], fit["aic"]) == (status, None)


def brownie(sql, cells, options=""):
    names = "release_year", "released", "year", "returned", "reported"
    rows = [dict(zip(names, (*cell, 1)[:5], strict=True)) for cell in cells]
    call = f"brownie(release_year, released, year, returned, reported := reported{options})"
    return sql.value(f"select {call} from data", data=rows)


@pytest.mark.parametrize("rates", ["time", "constant"])
def test_brownie_matches_marked_on_the_mallards(sql, rates):
    case = reference(f"brownie__mallard_adults__{rates}")
    call = f"brownie(release_year, released, return_year, returns, '{rates}')"
    fit = sql.value(f"select {call} from data", data=case["input"])
    got = dict(fit)
    for item in reversed(fit["years"]):
        for symbol, name in (("S", "survival"), ("f", "recovery")):
            for end in ENDS:
                got[symbol + end] = got[f"{symbol}{end}_{item['year']}"] = item[name + end]
    assert_matches(case, got)


def test_one_survival_with_yearly_recovery_matches_a_direct_fit(sql):
    cells = [(0, 500, 0, 60, 1), (0, 500, 1, 21, 0.9), (0, 500, 2, 18, 0.7)]
    cells += [(1, 400, 1, 30, 1), (1, 400, 2, 33, 0.9), (2, 300, 2, 41, 0.5)]

    def log_likelihood(x):
        total = 0
        for release in range(3):
            _, size, year, back, factor = np.array([c for c in cells if c[0] == release]).T
            chance = factor * x[0] ** (year - release) * x[1 + year.astype(int)]
            total += back @ np.log(chance) + (size[0] - back.sum()) * np.log(1 - chance.sum())
        return total

    chances, errors, top = numerical_fit(log_likelihood, [0.5, 0.1, 0.1, 0.1])
    fit = brownie(sql, cells, ", rates := 'constant_survival'")
    for end, expected in (("", chances), ("_se", errors)):
        got = [fit["years"][0][f"survival{end}"], *(x[f"recovery{end}"] for x in fit["years"])]
        assert got == approx(expected, rel=1e-3)
    assert fit["aic"] == approx(8 - 2 * top)


def exact_table(release_years, years_n, survival=0.5, recovery=0.1):
    return [
        (i, 8000, j, 8000 * recovery * survival ** (j - i))
        for i in release_years
        for j in range(i, years_n)
    ]


def test_years_without_a_release_have_no_rates_of_their_own(sql):
    years = brownie(sql, exact_table([0, 1, 3, 4], 7))["years"]
    assert [each["survival"] for each in years] == [
        *(approx(0.5), None, None, approx(0.5), None, None, None)
    ]
    assert [each["year"] for each in years if each["recovery"] == approx(0.1)] == [0, 1, 3, 4]


def test_one_release_gives_survival_only_if_recovery_is_constant(sql):
    fits = [
        brownie(sql, exact_table([0], 5), f", rates := '{rates}'")
        for rates in ("time", "constant_survival", "constant")
    ]
    assert [each["status"] for each in fits] == ["not_identifiable", "not_identifiable", "ok"]
    assert fits[2]["years"][0]["survival"] == approx(0.5)


@pytest.mark.parametrize("rates", ["time", "constant", "constant_survival"])
def test_fish_that_only_lost_their_tag_to_an_angler_survive(sql, rates):
    """M is 0.3. Anglers take tags at 0.4, kill half of those fish, and report four in five."""
    table = exact_table(range(3), 3, np.exp(-0.7), 0.8 * 0.4 / 0.7 * -np.expm1(-0.7))
    fit = brownie(sql, table, f", rates := '{rates}', spared := 0.5 / 0.8")
    assert [each["survival"] for each in fit["years"][:2]] == approx([np.exp(-0.5)] * 2)


def reporting(sql, *releases):
    rows = ", ".join(map(str, releases))
    return sql.value(f"select reporting_rate(a, b, c, d) from (values {rows}) as t(a, b, c, d)")


def test_the_reporting_rate_has_the_score_limits_of_a_ratio(sql):
    fit = reporting(sql, (400, 36, 100, 20))
    assert fit["reporting_rate"] == approx(0.45)
    for ratio in (fit["reporting_rate_lower"], fit["reporting_rate_upper"]):

        def misfit(p, ratio=ratio):
            return -stats.binom.logpmf([36, 20], [400, 100], [ratio * p, p]).sum()

        p = optimize.minimize_scalar(misfit, bounds=(0.01, 0.9), options={"xatol": 1e-9}).x
        pearson = sum(
            (x - n * q) ** 2 / (n * q * (1 - q)) for x, n, q in [(36, 400, ratio * p), (20, 100, p)]
        )
        assert pearson == approx(stats.chi2.ppf(0.95, 1), rel=1e-4)


def test_releases_are_compared_only_within_themselves(sql):
    """Pooled, the reward tags of the hard-fished year would make the rate 0.18."""
    fit = reporting(sql, (100, 20, 400, 160), (900, 45, 50, 5), (500, 1, 0, 0))
    assert (fit["reporting_rate"], fit["released_n"]) == (approx(0.5), 1000)


@pytest.mark.parametrize(
    ("release", "rate", "status"),
    [
        ((100, 0, 100, 20), 0, "ok"),
        ((100, 22, 100, 20), 1, "ok"),
        ((100, 50, 100, 20), 1, "above_one"),
        ((100, 5, 100, 0), None, "no_recaptures"),
        ((100, 5, 0, 0), None, "no_data"),
        ((100, 101, 10, 1), None, "invalid_input"),
    ],
)
def test_a_reporting_rate_stays_within_zero_and_one(sql, release, rate, status):
    fit = reporting(sql, release)
    assert (fit["reporting_rate"], fit["status"]) == (rate, status)
