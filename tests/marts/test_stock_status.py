"""The verdicts of `stock_status`, on exact catches and on realistic surveys."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom

from tests.calibration.fished_lakes import add_lakes, score

M = "natural_mortality = 0.25\n"
TRUTHS = {}


def add_stock(
    lakes,
    name,
    z,
    toml=M,
    years=(2024,),
    l50=220,
    t0=-0.3,
    shown="age length_mm mature",
    kept_from=0,
    first_n=150,
):
    """Steady year classes that grow toward 400 mm, in three lengths at each age."""
    cells = list(product(range(1, 60), (0.92, 1, 1.08), (-20, 0, 20)))
    age, size, _ = np.array(cells).T
    fished_years = (age - np.maximum(t0 - np.log1p(-kept_from / 400 / size) / 0.2, 1)).clip(0)
    running = np.cumsum(first_n * np.exp(-0.25 * (age - 1) - (z - 0.25) * fished_years)).round()
    fish = [
        {
            "fish_n": int(n),
            "mesh_bar_mm": 29,
            "age": age,
            "length_mm": length,
            "mature": length > l50 + later,
        }
        for (age, size, later), n in zip(cells, np.diff(running, prepend=0), strict=True)
        if n and (length := round(400 * size * -np.expm1(-0.2 * (age - t0))))
    ]
    columns = f"fish_n {shown}"
    rows = [[each[column] for column in columns.split()] for each in fish]
    for year in years:
        lakes.add("catches", columns, rows, waterbody=name, species="judged char", year=year)
    if toml is not None:
        lakes.set(name, toml)


def present(marts, name):
    return marts.one("stock_status", waterbody=name, is_recommended=True)


def question(marts, name):
    return marts.one("readiness", waterbody=name, question="overfished")


def given_stocks_that_are_fished_hard_and_lightly(lakes):
    add_stock(lakes, "Hard fished", 0.9)
    add_stock(lakes, "Lightly fished", 0.3)
    add_stock(lakes, "Near the limit", 0.46)
    add_stock(lakes, "Lenient", 0.46, M + "spr_limit = 0.1")


def test_the_verdict_follows_the_spawning_that_is_left(marts):
    hard, light = present(marts, "Hard fished"), present(marts, "Lightly fished")
    assert (hard["verdict"], hard["status"]) == ("overfished", "ok")
    assert (light["verdict"], light["status"]) == ("not overfished", "ok")
    assert (hard["z"], hard["f"], hard["f_over_m"]) == approx((0.9, 0.65, 2.6), rel=0.1)
    assert hard["f_over_f_01"] == approx(hard["f"] / hard["f_01"])
    assert f"leaves about {100 * hard['spr']:.0f}% of the spawning" in hard["reason"]
    assert "set fished_from_mm" in hard["note"]
    assert question(marts, "Hard fished")["is_answered"]
    assert marts.one("indicators", waterbody="Hard fished", indicator="spr")["value"] == hard["spr"]


def test_a_stock_near_the_limit_has_no_verdict_until_the_limit_is_moved(marts):
    near, lenient = present(marts, "Near the limit"), present(marts, "Lenient")
    assert (near["verdict"], lenient["verdict"]) == ("cannot tell", "not overfished")
    assert near["spr"] == approx(lenient["spr"])
    assert not question(marts, "Near the limit")["is_answered"]


def given_a_minimum_length_and_an_m_by_age(lakes):
    rule = "length_limit = { min_mm = 250 }\nrelease_mortality = 0.0\ngrowth_cv = 0.065"
    add_stock(lakes, "Minimum", 0.75, M + rule, kept_from=250)
    add_stock(lakes, "M by age", 0.9, "natural_mortality = { 0 = 2.0, 2 = 0.25 }")


def test_under_a_minimum_length_f_is_that_of_the_fish_that_are_kept(marts):
    got = present(marts, "Minimum")
    assert got["f"] == approx(0.5, rel=0.1)
    assert got["z"] - 0.25 != approx(0.5, rel=0.1)


def test_the_m_of_ages_before_the_catch_curve_does_not_count(marts):
    assert present(marts, "M by age")["spr"] == approx(present(marts, "Hard fished")["spr"])


def given_fishing_that_rose(lakes):
    add_stock(lakes, "Risen", 0.3, None, years=(2001, 2019))
    add_stock(lakes, "Risen", 0.9, years=(2020, 2022, 2024))


def test_a_period_is_three_survey_years_within_a_decade(marts):
    periods = marts.rows(
        """select first_year, last_year, surveys_n, is_recommended, verdict
        from stock_status where waterbody = 'Risen' order by last_year"""
    )
    assert [tuple(row.values()) for row in periods] == [
        (2001, 2001, 1, False, "not overfished"),
        (2019, 2019, 1, False, "not overfished"),
        (2020, 2024, 3, True, "overfished"),
    ]
    assert present(marts, "Risen")["z_se"] < present(marts, "Hard fished")["z_se"]


def given_stocks_without_an_m(lakes):
    add_stock(lakes, "No M, hard", 1.1, None)
    add_stock(lakes, "No M, light", 0.25, "spr_limit = 0.1")
    add_stock(lakes, "No M or lengths", 0.9, None, shown="age")


def test_rules_of_thumb_each_give_a_verdict_and_must_agree(marts):
    rows = marts.where("stock_status", waterbody="No M, hard")
    verdicts = {row["natural_mortality_source"]: row["verdict"] for row in rows}
    assert set(verdicts) == {"rules_of_thumb", "then_age", "hoenig", "then_growth"}
    assert (verdicts["then_growth"], verdicts["rules_of_thumb"]) == ("overfished", "cannot tell")
    assert "disagree" in present(marts, "No M, hard")["reason"]
    assert {row["status"] for row in rows} == {"rule_of_thumb"}
    light = present(marts, "No M, light")
    assert (light["verdict"], light["status"]) == ("not overfished", "rule_of_thumb")
    assert "each rule of thumb" in light["reason"]
    assert "natural_mortality" in question(marts, "No M, light")["needs"]


def test_an_m_from_the_oldest_fish_alone_acquits_no_stock(marts):
    rows = marts.where("stock_status", waterbody="No M or lengths")
    assert {row["verdict"] for row in rows} == {"cannot tell"}


GROWTH = "growth_linf_mm = 400\ngrowth_k = 0.2\nmaturity_length_mm = 220\n"
DOUBTFUL = {
    "Z below M": ({"z": 0.23}, "negative_mortality", "not overfished", "No fishing shows"),
    "Z far below M": (
        {"z": 0.25, "toml": "natural_mortality = 1.2"},
        "inconsistent",
        "cannot tell",
        "far below M",
    ),
    "None mature": ({"l50": 900}, "no_mature_fish", "cannot tell", "In doubt: maturity"),
    "Maturity unseen": (
        {"shown": "age length_mm"},
        "rule_of_thumb",
        "overfished",
        "In doubt: maturity",
    ),
    "Odd growth": ({"t0": -4, "l50": 300}, "implausible", "overfished", "In doubt: growth"),
    "Thinly aged": ({"z": 0.4, "first_n": 1}, "too_few_fish", "cannot tell", "Under 30 fish"),
    "One mesh": (
        {"shown": "age length_mm mature mesh_bar_mm"},
        "too_few_meshes",
        "cannot tell",
        "catch only",
    ),
    "Only ages": ({"shown": "age"}, "missing_input", "overfished", "times M"),
    "Rule past Linf": (
        {"toml": M + "length_limit = { min_mm = 450 }"},
        "beyond_growth",
        "cannot tell",
        "cannot tell",
    ),
    "Unknown gear": (
        {"z": 1.2, "shown": "length_mm", "toml": M + GROWTH},
        "missing_input",
        "cannot tell",
        "In doubt: Z",
    ),
}


def given_doubtful_stocks(lakes):
    for name, (given, *_) in DOUBTFUL.items():
        add_stock(lakes, name, **{"z": 0.9} | given)
    add_stock(lakes, "Empty slot", 0.9, M + "length_limit = { min_mm = 300, max_mm = 250 }")
    add_stock(lakes, "Only lengths", 0.9, M + "growth_linf_mm = 400", shown="length_mm")


@pytest.mark.parametrize("name", DOUBTFUL)
def test_no_verdict_rests_on_a_doubt_without_saying_so(marts, name):
    _, status, verdict, said = DOUBTFUL[name]
    got = present(marts, name)
    assert (got["status"], got["verdict"]) == (status, verdict), got
    assert said in got["reason"]


def test_a_stock_that_cannot_be_judged_says_what_it_lacks(marts):
    slot, lengths = present(marts, "Empty slot"), present(marts, "Only lengths")
    assert (slot["status"], slot["verdict"], slot["spr"]) == ("invalid_input", None, None)
    assert (lengths["status"], lengths["verdict"]) == ("missing_input", None)
    assert "Only one of growth_linf_mm and growth_k" in lengths["note"]


def test_every_stock_with_catches_has_one_present_status(marts):
    stocks = "select distinct waterbody, species from catches order by all"
    judged = "select waterbody, species from stock_status where is_recommended order by all"
    assert marts.rows(judged) == marts.rows(stocks)


def given_realistic_surveys_of_lakes_with_a_known_f(lakes):
    TRUTHS["aged"] = add_lakes(lakes, "aged", 16, seed=1)
    TRUTHS["lengths"] = add_lakes(lakes, "lengths", 8, seed=1)


@pytest.mark.parametrize("kind", ["aged", "lengths"])
def test_realistic_lakes_are_judged_as_well_as_is_claimed(marts, kind):
    """The aims of benchmarks/bench_status.py, less what chance explains in so few lakes."""
    got, chance = score(marts, TRUTHS[kind]), 0.01
    assert 0 < got["overfished_n"] < got["lakes_n"] == got["estimated_n"]
    assert got["held_n"] >= binom.ppf(chance, got["lakes_n"], 0.95), got
    assert got["verdicts_n"] >= max(binom.ppf(chance, got["lakes_n"], 0.5), 1), got
    assert got["wrong_n"] <= binom.ppf(1 - chance, got["verdicts_n"], 0.1), got


def test_lengths_alone_give_both_methods_and_recommend_the_one_for_unequal_growth(marts):
    rows = marts.where("stock_status", waterbody="Fished lengths 0")
    assert {(row["method"], row["is_recommended"]) for row in rows} == {
        ("length_spr", True),
        ("length_catch_curve", False),
    }
