from collections import Counter
from math import exp, log
from operator import itemgetter

import numpy as np
from pytest import approx

from tests.support import SHARED, read_csv, shared

RINGS = "fish_id age annulus radius_mm edge_radius_mm"
MINNESOTA = "field/minnesota_scale_radii.csv"


def given_scales(lakes):
    rings = [("a", 2, 1, 1, 4), ("a", 2, 2, 3, 4), ("a", 2, 3, 4, 4), ("b", None, None, None, None)]
    rings += [("c", 1, 1, 1, 2), ("c", 1, 1, 1.5, 2), ("d", 2, 1, 3, 4), ("d", 2, 2, 2, 4)]
    lakes.add("annuli", RINGS, rings, waterbody="Scales", year=2020)
    fish = [(name, 2020, 200) for name in "abcd"] + [("a", 2019, 999)]
    lakes.add("catches", "fish_id year length_mm", fish, waterbody="Scales")
    lakes.set("Scales", "length_weight_a = 1e-5\nlength_weight_b = 3")


def test_every_fish_keeps_a_row_and_only_sound_rings_get_a_length(marts, findings):
    rows = marts.where("back_calculated_lengths", waterbody="Scales")
    assert [(row["fish_id"], row["length_mm"], row["status"]) for row in rows] == [
        ("a", 50, "ok"),
        ("a", 150, "ok"),
        ("a", None, "plus_growth"),
        ("b", None, "unreadable"),
        ("c", None, "conflicting"),
        ("d", None, "invalid_input"),
        ("d", None, "invalid_input"),
    ]
    assert ("conflicting_reading", "c") in findings("Scales")


def test_the_last_two_rings_give_the_growth_of_the_year_before(marts):
    row = marts.one("growth_rates", waterbody="Scales")
    assert (row["year"], row["age"], row["g"]) == (2019, 1, approx(3 * log(3)))


def given_the_minnesota_radii(lakes):
    for fish in read_csv(SHARED / MINNESOTA) if (SHARED / MINNESOTA).exists() else []:
        lakes.add(
            "annuli",
            "annulus radius_mm",
            [(ring, fish[f"anu{ring}"]) for ring in range(1, 13) if fish[f"anu{ring}"]],
            waterbody=f"Minnesota {fish['lake']}",
            species=fish["species"],
            year=fish["yearcap"],
            fish_id=f"{fish['gear']} {fish['fish']}",
            age=fish["agecap"],
            length_mm=fish["lencap"],
            edge_radius_mm=fish["radcap"],
        )


def test_the_minnesota_radii_back_calculate_without_their_edges(marts):
    fishes = read_csv(shared(MINNESOTA))
    key = itemgetter("species", "gear", "lake", "yearcap", "fish")
    numbers = Counter(map(key, fishes))
    expected = [
        float(fish["lencap"]) * float(fish[f"anu{ring}"]) / float(fish["radcap"])
        for fish in fishes
        if numbers[key(fish)] == 1
        for ring in range(1, int(fish["agecap"]) + 1)
    ]
    got = marts.value(
        """select list(length_mm order by length_mm) from back_calculated_lengths
        where waterbody like 'Minnesota %' and status = 'ok'"""
    )
    assert got == approx(sorted(expected))


def given_two_readers_and_two_structures(lakes):
    rng = np.random.default_rng(1)
    for fish, length in enumerate(rng.uniform(100, 400, 40)):
        readings = [
            ("otolith", "Ann", 4, length / 100 * rng.normal(1, 0.02)),
            ("otolith", "Bo", 4 + (fish < 10), None),
            ("scale", "Ann", 4, length / 60 * rng.normal(1, 0.15)),
        ]
        columns = "structure reader age edge_radius_mm"
        lakes.add("annuli", columns, readings, waterbody="Read", fish_id=fish, length_mm=length)


def test_readers_and_structures_are_compared(marts):
    pair = marts.one("reader_agreement", waterbody="Read", second_reader="Bo")
    assert (pair["agreement_pct"], pair["mean_difference"], pair["chi_square"]) == (75, 0.25, 10)
    assert marts.one("structure_comparisons", waterbody="Read")["better_structure"] == "otolith"
    line = marts.one("body_scale_fits", waterbody="Read", structure="otolith", model="linear")
    assert (line["c1"], line["fish_n"]) == (approx(100, rel=0.05), 40)


def given_a_year_class_sampled_twice(lakes):
    means = [(2000, None, 2, 2, 120), (2000, "seine", 2, 2, 111), (2001, None, 3, 2, 105)]
    lakes.add(
        "annulus_lengths", "year gear age annulus length_mm", means, waterbody="Lee", fish_n=20
    )


def test_lees_phenomenon_and_gear_bias_are_shown(marts):
    assert marts.one("lengths_at_annulus", waterbody="Lee", age=3)["lee_difference_mm"] == -15
    assert (
        marts.one("lengths_at_annulus", waterbody="Lee", gear="seine")["gear_difference_mm"] == -9
    )


def given_sexes_that_grow_apart(lakes):
    for sex, linf in [("female", 500), ("male", 400)]:
        lengths = [(a, linf * (1 - exp(-0.3 * a)) + e) for a in range(1, 9) for e in (-5, 5)]
        fish = [(age, mm, 1.1e-5 * mm**3, age > 4) for age, mm in lengths]
        lakes.add("catches", "age length_mm weight_g mature", fish, waterbody="Sexes", sex=sex)
    lakes.set("Sexes", 'empirical_mortality = "then_age"')


def test_growth_is_fitted_by_sex_and_pooled(marts):
    best = marts.where("growth_fits", waterbody="Sexes", survey=None, is_best=True)
    assert {row["curve"] for row in best} == {"von_bertalanffy"}
    assert [row["linf_mm"] for row in best] == approx([450, 500, 400])


def test_condition_and_maturity_are_tabulated(marts):
    classes = marts.where("condition_factors", waterbody="Sexes")
    assert [row["condition_factor"] for row in classes] == approx([1.1] * len(classes))
    assert sum(row["fish_n"] for row in classes) == 32
    ages = marts.where("maturity_at_age", waterbody="Sexes", survey=None, sex=None)
    assert [row["mature_n"] for row in ages] == [0] * 4 + [4] * 4


def test_a_rule_of_thumb_for_m_is_used_only_when_chosen(marts):
    used = marts.one("natural_mortality_estimates", waterbody="Sexes", is_used=True)
    assert (used["method"], used["natural_mortality"]) == ("then_age", approx(0.7292, abs=1e-4))
    assert marts.where("natural_mortality_estimates", waterbody="Read", is_used=True) == []


def given_a_logger_that_stopped(lakes):
    readings = [(f"2020-06-{day:02} 06:00", 10) for day in range(1, 31)]
    readings += [("2020-06-01 18:00", 16), ("2020-07-01 06:00", 20)]
    lakes.add("temperatures", "observed_at temperature_c", readings, waterbody="Logger")
    lakes.add("catches", "waterbody", [("Logger",)])
    lakes.set("Logger", "degree_day_base_c = 4")


def test_temperatures_are_averaged_by_day_and_gaps_are_marked(marts):
    june, july = marts.where("temperature_means", waterbody="Logger", scope="month")
    assert (june["temperature_c"], june["degree_days"]) == approx((10.1, 183))
    assert (july["status"], july["degree_days"]) == ("partial", None)
    assert (
        marts.one("temperature_means", waterbody="Logger", scope="season")["coverage"] == 31 / 122
    )


def given_scales_that_form_at_30_mm(lakes):
    rings = [(fish, 1, 1, 0.5, fish, 30 + 50 * fish) for fish in range(1, 6)]
    for lake, more in [("Fitted", ""), ("Standard", "fraser_lee_intercept_mm = 40")]:
        lakes.add("annuli", f"{RINGS} length_mm", rings, waterbody=f"{lake} intercept")
        lakes.set(f"{lake} intercept", f'back_calculation = "fraser_lee"\n{more}')


def test_fraser_lee_takes_the_fitted_or_the_standard_intercept(marts):
    rows = [
        marts.one("back_calculated_lengths", waterbody=f"{lake} intercept", fish_id="1")
        for lake in ("Fitted", "Standard")
    ]
    assert [row["length_mm"] for row in rows] == approx([55, 60])
