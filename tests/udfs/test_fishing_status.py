"""F and the spawning potential from Z and M, and the catch curve that gives that Z."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

AGES, T0 = np.arange(1, 61), -0.3
LENGTH = 400 * -np.expm1(-0.2 * (AGES - T0))
LIFE = f"400, 0.2, {T0}, 220, 220, growth_cv := 0, max_age := 60"


def age_at(length):
    return T0 - np.log1p(-length / 400) / 0.2


def alive(f, shares):
    """Under M = 0.3, where `shares` gives the share of F in each range of length."""
    years = sum(
        share * (AGES.clip(*age_at(np.array(ends))) - age_at(ends[0]))
        for ends, share in shares.items()
    )
    return np.exp(-0.3 * AGES - f * years)


def spr(f, shares):
    eggs = LENGTH**3 * (LENGTH > 220)
    return alive(f, shares) @ eggs / (alive(0, shares) @ eggs)


def status(sql, arguments):
    return sql.row(f"select unnest(fishing_status({arguments}))")


def test_the_spawning_potential_and_the_reference_points_match_separate_sums(sql):
    got, shares = status(sql, f"0.7, 0.3, {LIFE}, fished_from_mm := 200"), {(200, 399.999): 1}
    assert (got["f"], got["f_over_m"], got["spr"]) == approx((0.4, 4 / 3, spr(0.4, shares)))
    assert spr(got["f_at_spr_limit"], shares) == approx(0.3, rel=0.005)
    f_01 = sql.value(f"select beverton_holt_yield(0, 0.3, 1, 0.2, {T0}, {age_at(200)}).f_01")
    assert (got["f_01"], got["f_over_f_01"]) == approx((f_01, 0.4 / f_01), rel=0.005)


@pytest.mark.parametrize("method", ["poisson", "negative_binomial"])
@pytest.mark.parametrize(
    ("rule", "shares"),
    [
        ("fished_from_mm := 260", {(260, 399.999): 1}),
        (
            "fished_from_mm := 150, rule := {min_mm: 260}, release_mortality := 0.2",
            {(150, 260): 0.2, (260, 399.999): 1},
        ),
        (
            "fished_from_mm := 180, rule := {protected_from_mm: 270, protected_to_mm: 330}",
            {(180, 270): 1, (330, 399.999): 1},
        ),
    ],
    ids=["late start", "minimum", "slot"],
)
def test_f_is_found_although_the_curve_has_ages_that_are_spared(sql, method, rule, shares):
    got = sql.row(
        f"""select unnest(fishing_status(
            fit.z, 0.3, {LIFE}, {rule},
            first_age := fit.first_age, last_age := fit.last_age, first_age_n := fit.first_age_n
        ))
        from (select catch_curve(age, fish_n, '{method}', 2, 14) as fit from data)""",
        data={"age": AGES, "fish_n": 500 * alive(0.5, shares)},
    )
    assert got["z"] - 0.3 < 0.45
    assert (got["f"], got["spr"]) == approx((0.5, spr(0.5, shares)), rel=1e-4)


def test_the_chance_of_overfishing_is_that_of_drawing_z_and_m(sql):
    got = status(sql, f"0.7, 0.3, {LIFE}, fished_from_mm := 200, z_se := 0.07, m_cv := 0.15")
    z, m = np.random.default_rng(0).lognormal(np.log([0.7, 0.3]), [0.1, 0.15], (20_000, 2)).T
    eggs, fished_years = LENGTH**3 * (LENGTH > 220), (AGES - age_at(200)).clip(0)
    unfished = np.exp(-np.outer(m, AGES)) * eggs
    drawn = (unfished * np.exp(-np.outer(z - m, fished_years))).sum(axis=1) / unfished.sum(axis=1)
    assert got["probability_below_spr"] == approx((drawn < 0.3).mean(), abs=0.02)
    assert got["probability_above_f_over_m"] == approx((z > 2 * m).mean(), abs=0.02)
    assert [got["spr_lower"], got["spr_upper"]] == approx(
        np.percentile(drawn, [2.5, 97.5]), rel=0.05
    )


def test_the_chance_of_any_fishing_is_that_of_z_being_above_m(sql):
    got = status(sql, "0.4, 0.3, z_se := 0.04, m_cv := 0.3")
    assert got["probability_fished"] == approx(stats.norm.cdf(np.log(4 / 3) / np.hypot(0.1, 0.3)))


def test_an_unknown_start_of_fishing_is_in_the_limits(sql):
    got = status(sql, f"0.7, 0.3, {LIFE}")
    expected = [spr(0.4, {(share * 220, 399.999): 1}) for share in (0.6, 0.85, 1.2)]
    assert [got["spr_lower"], got["spr"], got["spr_upper"]] == approx(expected)


@pytest.mark.parametrize(
    ("arguments", "expected", "f", "share"),
    [
        (f"0.2, 0.3, {LIFE}", "negative_mortality", 0, 1),
        ("0.7, 0.3", "missing_input", 0.4, None),
        ("0.7, 0.3, 400, 0.2, fished_from_mm := 200", "missing_input", 0.4, None),
        ("0.7, 0.3, 400, 0.2, 0, 700", "no_mature_fish", 0.4, None),
        (f"0.7, 0.3, {LIFE}, fished_from_mm := 420", "beyond_growth", 0.4, None),
        (f"0.7, 0.3, {LIFE}, rule := {{min_mm: 420}}", "beyond_growth", 0.4, None),
        (f"0.7, 0.3, {LIFE}, rule := {{min_mm: 300, max_mm: 250}}", "invalid_input", None, None),
        (f"0.7, 0, {LIFE}", "invalid_input", None, None),
    ],
)
def test_bad_input_gets_a_status(sql, arguments, expected, f, share):
    got = status(sql, arguments)
    assert (got["status"], got["f"], got["spr"]) == approx((expected, f, share))


def test_a_z_that_the_stated_fishing_cannot_cause_is_inconsistent(sql):
    got = status(sql, f"1.2, 0.3, {LIFE}, fished_from_mm := 340, first_age := 2, last_age := 9")
    assert got["status"] == "inconsistent"


def test_the_negative_binomial_curve_is_the_likeliest_line(sql):
    catch, size = np.array([310, 61, 95, 22, 30, 7, 0, 3, 1, 0, 0]), 0.6**-2

    def misfit(line):
        mean = np.exp(line[0] - line[1] * np.arange(len(catch)))
        return -stats.nbinom.logpmf(catch, size, size / (size + mean)).sum()

    best = optimize.minimize(misfit, [5, 0.5], method="Nelder-Mead", tol=1e-9).x
    data = {"age": np.arange(2, 11), "n": catch[:-2]}
    got = sql.value("select catch_curve(age, n, 'negative_binomial', 2) from data", data=data)
    assert (got["first_age_n"], got["z"], got["last_age"]) == approx((np.exp(best[0]), best[1], 12))
