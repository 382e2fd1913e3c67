from math import exp, floor, log

import duckdb
import pytest
from pytest import approx

from tests.support import assert_matches, reference
from tests.year_class_under_rules import WALLEYE, follow

BASS = {"linf_mm": 592, "k": 0.2, "t0": -0.3, "a": 10**-5.528, "b": 3.273, "max_age": 15}


def yield_of(sql, zones, **arguments):
    named = ", ".join(f"{name} := ?" for name in arguments)
    zones = [dict(zip(("from_mm", "f", "released"), each, strict=False)) for each in zones]
    return sql.value(f"select length_limit_yield(?, {named})", zones, *arguments.values())


def rate(conditional):
    return -log(1 - conditional)


def reaching(sql, zones, length, life):
    """Of 100 recruits, from a zone that starts at this length and changes no F."""
    below = [each for each in zones if each[0] < length]
    return 100 * yield_of(sql, [*below, (length, 0)], **life)["zones"][-1]["entering_n"]


def length_of(weight_g):
    return (weight_g / BASS["a"]) ** (1 / BASS["b"])


def test_minimum_lengths_match_rfams(sql):
    case, got = reference("ypr_minimum_length__rfams_example"), {}
    for row in case["input"]:
        f, m = rate(row["cf"]), rate(row["cm"])
        zones, life = [(row["min_length_mm"], f)], BASS | {"m": m}
        fit = yield_of(sql, zones, **life)
        # rFAMS stops the yield at the greatest age, but counts fish for ever.
        [for_ever] = yield_of(sql, zones, **life | {"max_age": 1000})["zones"]
        age = -log(for_ever["entering_n"]) / m
        first_year = yield_of(sql, zones, **life | {"max_age": age + 1})
        mean_weight_g = fit["yield_g"] / for_ever["harvested_n"]
        values = {
            "yield_g": 100 * fit["yield_g"],
            "harvested_by_max_age_n": 100 * fit["harvested_n"],
            "harvested_n": 100 * for_ever["harvested_n"],
            "natural_deaths_n": 100 * for_ever["natural_deaths_n"],
            "n_at_limit": 100 * for_ever["entering_n"],
            "age_at_limit": age,
            "exploitation": first_year["harvested_n"] / for_ever["entering_n"],
            "mean_weight_g": mean_weight_g,
            "mean_length_mm": length_of(mean_weight_g),
        }
        for length in case["options"]["lengths_of_interest_mm"]:
            values[f"n_at_{length}"] = reaching(sql, zones, length, life)
        got |= {f"{name}_{row['scenario']}": value for name, value in values.items()}
        assert fit["status"] == "ok"
    assert_matches(case, got)


def test_protected_and_harvest_slots_match_rfams(sql):
    case, got = reference("ypr_slot_limit__rfams_example"), {}
    names = ("below", "within", "above")
    for row in case["input"]:
        edges = row["recruit_length_mm"], row["slot_lower_mm"], row["slot_upper_mm"]
        zones = [(edge, rate(row[f"cf_{name}"])) for edge, name in zip(edges, names, strict=True)]
        life = BASS | {"m": rate(row["cm"])}
        fit = yield_of(sql, zones, **life)
        values = {name: 100 * fit[name] for name in ("yield_g", "harvested_n")}
        values["natural_deaths_n"] = 100 * sum(each["natural_deaths_n"] for each in fit["zones"])
        for name, zone in zip(names, fit["zones"], strict=True):
            values[f"yield_{name}_g"] = 100 * zone["yield_g"]
            values[f"harvested_{name}_n"] = 100 * zone["harvested_n"]
            values[f"entering_{name}_n"] = 100 * zone["entering_n"]
            if zone["harvested_n"]:
                values[f"mean_weight_{name}_g"] = zone["yield_g"] / zone["harvested_n"]
                values[f"mean_length_{name}_mm"] = length_of(values[f"mean_weight_{name}_g"])
        for length in case["options"]["lengths_of_interest_mm"]:
            values[f"n_at_{length}"] = reaching(sql, zones, length, life)
        got |= {f"{name}_{row['scenario']}": value for name, value in values.items()}
    assert_matches(case, got)
    assert not got.keys() & set(case["undefined"])


def test_spawning_potential_matches_rfams(sql):
    case = reference("later/spr_length_limits__rfams_example")
    given, (_, fished) = case["options"], case["input"]
    life = {name: given[name] for name in ("linf_mm", "k", "t0", "max_age")}
    linf, k, t0, max_age = life.values()

    def length_at(age):
        return linf * (1 - exp(-k * (age - t0)))

    def eggs_at(age):
        spawning = [*given["spawning_share_by_age"], *[1] * max_age][age - 1]
        eggs = given["fecundity_intercept"] + given["fecundity_slope"] * length_at(age)
        return eggs * given["female_share"] * spawning

    eggs = [{"age": age, "eggs": eggs_at(age)} for age in range(given["maturity_age"], max_age + 1)]
    life |= {"m": fished["m"], "a": 1e-5, "b": 3, "fecundity": eggs}
    exact = yield_of(sql, [(fished["from_length_mm"], fished["f"])], **life)
    # rFAMS fishes the whole of the year in which a fish reaches the limit.
    year = floor(t0 - log(1 - fished["from_length_mm"] / linf) / k)
    by_years = yield_of(sql, [(length_at(year), fished["f"])], **life)
    got = {
        "spr_continuous": exact["spr"],
        "spr": by_years["spr"],
        "eggs_per_recruit": by_years["spawners"],
        "eggs_per_recruit_unfished": by_years["unfished_spawners"],
    }
    assert_matches(case, got)


@pytest.mark.parametrize("f", [0.1, 0.6, 3])
def test_release_deaths_and_unlike_growth_match_a_year_class_followed_in_steps(sql, f):
    zones = [(250, f, 0), (400, f, 1), (550, f, 0)]
    fit = yield_of(sql, zones, **WALLEYE, release_mortality=0.2, large_mm=500)
    truth = follow(
        WALLEYE,
        lambda length: f * ((length >= 250) & ((length < 400) | (length >= 550))),
        lambda length: 0.2 * f * ((length >= 400) & (length < 550)),
        large_mm=500,
    )
    for name in ("yield_g", "harvested_n", "mean_length_mm", "release_deaths_n", "large_n", "spr"):
        assert fit[name] == approx(truth[name], rel=0.01), name
    assert fit["release_deaths_n"] == approx(0.2 * fit["released_n"])


def test_without_a_greatest_age_the_yield_is_beverton_and_holts(sql):
    life = BASS | {"m": 0.2, "b": 3, "max_age": 1000}
    age, winf = -0.3 - log(1 - 300 / 592) / 0.2, BASS["a"] * 592**3
    for f in (0.01, 0.5, 20):
        terms = (
            u * (1 - 300 / 592) ** n / (f + 0.2 + n * 0.2) for n, u in enumerate((1, -3, 3, -1))
        )
        expected = f * winf * exp(-0.2 * age) * sum(terms)
        assert yield_of(sql, [(300, f)], **life)["yield_g"] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("zones", "changes", "status"),
    [
        ([(400, 0.3), (400, 0)], {}, "invalid_input"),
        ([(500, 0.3), (400, 0)], {}, "invalid_input"),
        ([(400, -0.3)], {}, "invalid_input"),
        ([(400, 0.3, 2)], {"release_mortality": 0.1}, "invalid_input"),
        ([(400, 0.3, 1)], {"release_mortality": 10}, "invalid_input"),
        ([(400, 0.3, 1)], {}, "missing_input"),
        ([(400, 0.3)], {"m": 0}, "invalid_input"),
        ([(400, 0.3)], {"l95_mm": 300}, "invalid_input"),
        ([(400, 0.3)], {"growth_cv": 10}, "invalid_input"),
        ([(400, 0.3)], {"fecundity": [{"age": 2.5, "eggs": 1}]}, "invalid_input"),
        ([(400, 0.3)], {"k": None}, "no_data"),
        ([(400, None)], {}, "no_data"),
        ([], {}, "no_data"),
    ],
)
def test_an_impossible_rule_or_stock_is_refused(sql, zones, changes, status):
    fit = yield_of(sql, zones, **WALLEYE | changes)
    assert (fit["status"], fit["yield_g"], fit["spr"]) == (status, None, None)


def test_a_minimum_beyond_linf_keeps_nothing_and_says_so(sql):
    fit = yield_of(sql, [(700, 0.5)], **WALLEYE | {"growth_cv": 0})
    assert (fit["status"], fit["yield_g"], fit["mean_weight_g"]) == ("beyond_growth", 0, None)
    assert fit["spr"] == approx(1)


def test_a_stock_that_never_matures_has_a_yield_but_no_spawning_potential(sql):
    fit = yield_of(sql, [(300, 0.5)], **WALLEYE | {"l50_mm": 1200, "l95_mm": 1300})
    assert (fit["status"], fit["spr"]) == ("no_mature_fish", None)
    assert fit["yield_g"] == approx(yield_of(sql, [(300, 0.5)], **WALLEYE)["yield_g"])


def test_a_misspelt_field_of_a_zone_is_an_error(sql):
    with pytest.raises(duckdb.Error, match="no field release"):
        sql.value(
            "select length_limit_yield([{from_mm: 1, f: 1, release: 1}], 1, 9, 1, 0, 1, 3, 9)"
        )


def test_rules_do_not_depend_on_the_others_in_their_query(sql):
    query = """
        select i, length_limit_yield(
            [{from_mm: 200 + 50 * j, f: 0.1 * (i % 7)} for j in range(i % 4)], 0.1 + i / 100, 600,
            0.2, 0, 1e-5, 3, 5 + i, i % 2 / 10, l50_mm := if(i % 3 = 0, null, 350)) as fit
        from range(60) as rules(i) where i % ? = 0 order by i"""
    together, apart = sql.rows(query, 1)[::5], sql.rows(query, 5)
    for name in ("yield_g", "spr"):
        assert [row["fit"][name] for row in apart] == approx([row["fit"][name] for row in together])
