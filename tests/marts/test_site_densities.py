"""Passes as sets, and the densities that follow. `removal` itself is checked against FSA."""

import random

import numpy as np
from pytest import approx

from tests.removals import carle_strub


def own(marts, waterbody, **more):
    return marts.one("removal_estimates", waterbody=waterbody, method="carle_strub", **more)


def density(marts, waterbody, site, life_stage=None, **more):
    return marts.one(
        "site_densities", waterbody=waterbody, site=site, life_stage=life_stage, **more
    )


def fished(lakes, waterbody, site, day, catches, sets=None, **fish):
    """Passes that are listed with their site, and catches that name only their set."""
    ids = [f"{site} {day} {n}" for n in range(len(catches))]
    rows = [(each, n + 1) for n, each in enumerate(ids)]
    if sets is not False:
        size = sets or {"area_m2": 200}
        lakes.add(
            "net_sets", "set_id pass", rows, waterbody=waterbody, site=site, set_at=day, **size
        )
    caught = [row for row in zip(ids, catches, strict=True) if row[1]]
    lakes.add("catches", "set_id fish_n", caught, waterbody=waterbody, **fish)


def given_lists_of_passes(lakes):
    sets = [(f"R{site}.{n}", n, "2022-08-09") for site in (1, 2) for n in (1, 2, 3)]
    fish = [("R1", "R1.1", 1, 9), ("R1", "R1.2", 2, 6), ("R2", "R2.2", 2, 3)]
    for water, column in [("Ivy Beck", "pass"), ("Unnumbered Beck", "depth_m")]:
        lakes.add("net_sets", f"set_id {column} set_at", sets, waterbody=water)
        lakes.add("catches", "site set_id pass fish_n", fish, waterbody=water, gear="shocker")
    sets = [("a", 1, 900), ("b", 2, 800), ("c", 3, 700), ("d", 4, 0)]
    place = {"waterbody": "Keyless Beck", "site": "A", "year": 2022}
    lakes.add("net_sets", "set_id pass effort", sets, site_length_m=50, site_width_m=3, **place)
    lakes.add("catches", "pass fish_n", [(1, 9), (2, 6)], **place)


def test_an_empty_pass_counts_at_the_site_whose_numbers_it_continues(marts, findings):
    row = own(marts, "Ivy Beck", site="R1")
    assert (row["passes_n"], row["abundance"], row["ci"]) == (3, 15, "profile")
    assert own(marts, "Ivy Beck", site="R2")["passes_n"] == 3
    assert findings("Ivy Beck") == []


def test_an_empty_set_without_a_pass_is_a_finding(marts, findings):
    assert "one more pass" in own(marts, "Unnumbered Beck", site="R1")["note"]
    assert findings("Unnumbered Beck") == [("unplaced_pass", x) for x in ("R1.3", "R2.1", "R2.3")]


def test_catches_find_their_set_by_site_and_pass_and_an_unfished_pass_does_not_count(marts):
    row = density(marts, "Keyless Beck", "A")
    assert (row["passes_n"], row["density_per_100m2"], row["density_per_100m"]) == (3, 10, 30)


def given_timed_passes(lakes):
    for site, gear, times in [
        ("A", None, (1900, 1500, 1350)),
        ("untimed", None, (1900, None, 1900)),
        ("cut short", None, (1900, 1500, 300)),
        ("seined", "seine", (4, 3, 3)),
    ]:
        rows = [(f"{site}{n}", n + 1, times[n], fish) for n, fish in enumerate((52, 21, 8))]
        place = {"waterbody": "Otter Brook", "year": 2022, "gear": gear}
        lakes.add("net_sets", "set_id effort", [(row[0], row[2]) for row in rows], **place)
        lakes.add(
            "catches", "set_id pass fish_n", [(*r[:2], r[3]) for r in rows], site=site, **place
        )


def test_shocking_times_may_differ_unless_grossly_but_hauls_may_not(marts):
    row = own(marts, "Otter Brook", site="A")
    assert (row["abundance"], row["status"], row["is_recommended"]) == (85, "ok", True)
    assert "factor of 1.41" in row["note"]
    assert own(marts, "Otter Brook", site="untimed")["abundance"] == 85
    for site in ("cut short", "seined"):
        assert own(marts, "Otter Brook", site=site)["status"] == "unequal_effort"
        assert density(marts, "Otter Brook", site)["method"] == "leslie"


def given_stray_pass_numbers(lakes):
    passes = [(1, 52), (2, 21), (3, 8)]
    place = {"waterbody": "Stray Brook", "year": 2022}
    for site, stray in [("far", (33, 1)), ("zero", (0, 1)), ("tally", (30, 9))]:
        lakes.add("catches", "pass fish_n", [*passes, stray], site=site, **place)
    for site, column in [("listed", "pass"), ("unlisted", "depth_m")]:
        lakes.add("net_sets", f"set_id {column}", [(f"{site}{n}", n) for n in (1, 2, 3)], **place)
        fish = [(f"{site}{n}", n) for n, fish_n in passes for _ in range(fish_n)]
        lakes.add(
            "catches", "set_id pass", [(f"{site}1", 4), *fish[1:]], site=site, fish_n=1, **place
        )


def test_one_stray_pass_number_is_a_finding_and_spoils_nothing(marts, findings):
    for site in ("far", "zero", "listed", "unlisted"):
        row = own(marts, "Stray Brook", site=site)
        assert (site, row["passes_n"], row["abundance"], row["status"]) == (site, 3, 85, "ok")
    assert own(marts, "Stray Brook", site="tally")["status"] == "partial"
    strays = [value for finding, value in findings("Stray Brook") if finding == "stray_pass"]
    assert strays == ["0", "30", "33", "4", "4"]


def given_fry_and_parr(lakes):
    for site, day in [("A", "2021-08-01"), ("B", "2021-08-02")]:
        fry = {"species": "salmon", "life_stage": "Fry", "weight_g": 2}
        fished(lakes, "Stage Burn", site, day, (60, 30, 15), **fry)
    parr = {"species": "salmon", "life_stage": "parr", "weight_g": 20}
    fished(lakes, "Stage Burn", "A", "2021-08-01", (30, 9, 3), False, **parr)
    fished(lakes, "Stage Burn", "B", "2021-08-02", (20, 5, 1), False, species="salmon")


def test_each_life_stage_has_its_density_and_biomass(marts):
    for stage, catches, weight in [
        ("Fry", (60, 30, 15), 2),
        ("parr", (30, 9, 3), 20),
        (None, (90, 39, 18), (105 * 2 + 42 * 20) / 147),
    ]:
        row = density(marts, "Stage Burn", "A", stage)
        assert row["density_per_100m2"] == carle_strub(catches) / 2
        assert row["density_g_per_100m2"] == approx(carle_strub(catches) / 2 * weight)
        assert (row["status"], row["density_per_100m"]) == ("ok", None)


def test_fish_without_a_stage_leave_the_stages_in_doubt(marts):
    rows = [density(marts, "Stage Burn", "B", stage) for stage in (None, "Fry", "parr")]
    assert [row["status"] for row in rows] == ["ok", "partial", "partial"]


YEARS = range(2012, 2022)


def given_a_monitored_stream(lakes):
    """Each pass takes half. The fish at site 0 fall by 30 a year, and are few in spring."""
    rng = np.random.default_rng(5)

    def visit(water, site, day, stock_n, passes_n=3):
        catches = rng.multinomial(stock_n, [0.5, 0.25, 0.125, 0.125])[:passes_n].tolist()
        fished(lakes, water, site, day, catches, species="bullhead")

    for year in YEARS:
        visit("Long Beck", "0", f"{year}-09-10", 400 - 30 * (year - 2012))
    for year in YEARS[-3:]:
        visit("Long Beck", "0", f"{year}-04-10", 40)
    for site in range(1, 5):
        visit("Long Beck", str(site), "2021-09-11", 200 * site)
    for site, catches in [("once", [50]), ("sparse", [2, 3, 1]), ("empty", [0, 0, 0])]:
        fished(lakes, "Long Beck", site, "2021-09-12", catches, species="bullhead")
    fished(lakes, "Next Beck", "once", "2021-09-12", [50], species="bullhead")
    fished(lakes, "Next Beck", "once", "2021-09-12", [50], False, species="stone loach")


def test_single_passes_borrow_from_their_water_or_else_from_all(marts):
    for water, source in [("Long Beck", "in this water"), ("Next Beck", "in all waters")]:
        row = density(marts, water, "once", species="bullhead")
        assert (row["method"], row["status"]) == ("borrowed", "ok")
        assert f"borrowed from 18 visits {source}" in row["note"]
        assert row["density_per_100m2"] == approx(50, rel=0.05)
        # With the probability known, 50 fish would be 82 to 122.
        assert 70 < row["abundance_lower"] < 82 < 122 < row["abundance_upper"] < 140


def test_a_sparse_site_borrows_and_an_empty_one_is_zero_with_an_upper_limit(marts):
    sparse, empty = (density(marts, "Long Beck", site) for site in ("sparse", "empty"))
    assert own(marts, "Long Beck", site="sparse")["status"] != "ok"
    assert (sparse["abundance"], sparse["status"]) == (approx(6 / 0.875, abs=1), "ok")
    assert (empty["density_per_100m2"], empty["abundance_upper"], empty["status"]) == (0, 1, "ok")


def test_with_nothing_to_borrow_one_pass_gives_only_a_lower_limit(marts):
    row = density(marts, "Next Beck", "once", species="stone loach")
    assert (row["abundance"], row["abundance_lower"], row["status"]) == (None, 50, "too_few_passes")
    ready = marts.where("readiness", waterbody="Next Beck", question="site_density")
    assert [(each["is_answered"], each["needs"]) for each in ready] == [
        (True, None),
        (False, row["note"]),
    ]


def test_readiness_asks_for_the_size_of_the_site(marts):
    row = marts.one("readiness", waterbody="Otter Brook", question="site_density")
    assert row["needs"].startswith("The area or length of each site")


def test_a_sites_trend_keeps_to_its_usual_season(marts):
    visits = marts.where("site_densities", waterbody="Long Beck", site="0", year=2021)
    assert [(row["visited_on"].month, row["is_usual_season"]) for row in visits] == [
        (4, False),
        (9, True),
    ]
    trend = marts.one("indicator_trends", waterbody="Long Beck", indicator="density_per_100m2")
    assert (trend["site"], trend["years_n"], trend["direction"]) == ("0", 10, "falling")
    assert trend["sen_slope"] == approx(-15, rel=0.1)


def test_sites_are_ranked_among_those_of_all_waters(marts):
    rows = marts.where("waterbody_ranks", species="bullhead", indicator="density_per_100m2")
    percentiles = {row["site"]: row["percentile"] for row in rows}
    assert ({row["peers_n"] for row in rows}, len(rows)) == ({8}, 9)
    assert [percentiles[site] for site in ("empty", "0", "4")] == [0, 50, 100]


def given_sets_that_are_sites(lakes):
    place = {"waterbody": "Plain Beck", "year": 2022}
    lakes.add("net_sets", "set_id area_m2", [("upper", 100), ("lower", 50)], **place)
    fish = [(site, n + 1, x) for site in ("upper", "lower") for n, x in enumerate((52, 21, 8))]
    lakes.add("catches", "set_id pass fish_n", fish, **place)
    place = {"waterbody": "Nameless Beck", "year": 2022}
    sets = [(f"{site}{n}", n) for site, n, _ in fish]
    lakes.add("net_sets", "set_id pass", sets, area_m2=100, **place)
    lakes.add("catches", "set_id fish_n", [(f"{site}{n}", x) for site, n, x in fish], **place)


def test_a_set_with_all_its_passes_is_a_site_and_nameless_sites_are_not_one(marts):
    found = [density(marts, "Plain Beck", site)["density_per_100m2"] for site in ("upper", "lower")]
    assert found == [85, 170]
    assert density(marts, "Nameless Beck", None)["status"] == "conflicting"


def given_sites_listed_without_their_passes(lakes):
    place = {"waterbody": "Listed Beck", "year": 2022}
    sets = [("a", "A", None), ("b", "B", "2022-05-01"), ("c", "B", "2022-09-01")]
    lakes.add("net_sets", "set_id site set_at", sets, area_m2=50, **place)
    fish = [(site, n + 1, x) for site in "AB" for n, x in enumerate((52, 21, 8))]
    lakes.add("catches", "site pass fish_n", fish, **place)


def test_catches_find_their_sites_size_by_its_name_unless_the_visit_is_unknown(marts):
    assert density(marts, "Listed Beck", "A")["density_per_100m2"] == 170
    rows = marts.where("removal_estimates", waterbody="Listed Beck", site="B")
    assert {(row["abundance"], row["status"]) for row in rows} == {(None, "no_dates")}


def given_gillnets_fished_in_passes(lakes):
    place = {"waterbody": "Netted Pool", "year": 2022}
    lakes.add("net_sets", "set_id pass", [(1, 1), (2, 2)], gear="gillnet", **place)
    lakes.add("catches", "set_id fish_n", [(1, 30), (2, 10)], **place)


def test_a_pass_is_no_net_night_unless_it_is_a_nets(marts):
    assert marts.one("cpue", waterbody="Netted Pool")["fish_per_net_night"] == 20
    row = marts.one("cpue", waterbody="Ivy Beck", gear=None, is_recommended=True)
    assert (row["fish_per_net_night"], row["fish_per_effort"]) == (None, 3)
    assert "see site_densities" in row["note"]


def given_jumbled_passes(lakes):
    shared = {
        "site": [None, "A", "A", "B"],
        "pass": [None, 0, 1, 1, 2, 2, 3, 40],
        "gear": [None, None, "shocker"],
    }
    days = [None, "2020-05-01", "2020-05-02", "2020-10-01"]
    sets = shared | {"set_at": days, "effort": [None, 0, 9, 10], "area_m2": [None, 50, 90]}
    fish = shared | {"caught_on": days, "set_id": [None, *range(7)], "weight_g": [None, 3]}
    fish |= {"life_stage": [None, "fry", "FRY", "parr"]}
    rng = random.Random(0)
    for water in range(40):
        for table, choices, first, values in [
            ("net_sets", sets, "set_id", range(6)),
            ("catches", fish, "fish_n", rng.choices([-1, *[0, 1, 5, 40] * 20], k=12)),
        ]:
            columns = [name for name in choices if rng.random() < 0.6]
            rows = [[each, *(rng.choice(choices[name]) for name in columns)] for each in values]
            lakes.add(
                table, " ".join([first, *columns]), rows, waterbody=f"Muddy {water}", year=2020
            )


def test_jumbled_passes_give_a_density_within_its_limits_or_a_reason(marts):
    rows = marts.rows("from site_densities where waterbody like 'Muddy %'")
    assert len({row["status"] for row in rows}) > 5
    for row in rows:
        assert row["note"] or row["status"] == "ok"
        if row["status"] == "ok":
            assert (
                row["fish_n"]
                <= row["abundance_lower"]
                <= row["abundance"]
                <= row["abundance_upper"]
            )
