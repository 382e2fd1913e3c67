"""Gaps in the records that must not pass for numbers."""

from pytest import approx

CLASSES = "length_mm length_class_mm fish_n"


def given_a_harvest_sample_with_unmeasured_fish(lakes):
    lake = {"waterbody": "Unmeasured sample", "year": 2020}
    fish = [(200, 3, 50), (300, 4, 49), (None, 9, 1), (None, None, 900)]
    lakes.add("catches", "length_mm age fish_n", fish, gear="landing", **lake)
    lakes.add("harvests", "fish_n", [(5000,)], **lake)
    lakes.set("Unmeasured sample", 'harvest_samples = ["landing"]')


def test_an_aged_fish_without_a_length_stands_for_itself(marts):
    rows = marts.where("harvest_at_age", waterbody="Unmeasured sample")
    assert {row["age"]: row["fish_n"] for row in rows} == approx({3: 2500, 4: 2450, 9: 50})


def given_a_year_with_only_a_weight(lakes):
    rows = [(year, None, 0, 40) for year in (2000, 2001, 2002)]
    rows += [(2000, 3, 100, None), (2002, 5, 20, None)]
    lakes.add("harvests", "year age fish_n weight_kg", rows, waterbody="Only weighed")


def test_a_year_with_only_a_weight_is_not_a_closed_year(marts):
    assert marts.one("harvest_at_age", waterbody="Only weighed", year=2001)["fish_n"] is None
    first = marts.one(
        "cohort_abundance", waterbody="Only weighed", method="virtual_population", year=2000, age=3
    )
    assert (first["status"], first["abundance"]) == ("unknown_catch", None)


def given_later_surveys_of_a_known_population(lakes):
    lake = {"waterbody": "Strays"}
    lakes.add("net_panels", "mesh_bar_mm", [(20,)], fleet="one mesh")
    lakes.add("known_populations", CLASSES, [(150, 100, 10_000)], year=2020, **lake)
    sets = [("a", 2020, 12), ("b", 2021, 36), ("c", 2022, 12), ("d", 2023, 12), ("e", 2024, None)]
    lakes.add("net_sets", "set_id year soak_hours", sets, fleet="one mesh", gear="net", **lake)
    fish = [("a", 2020, None, 100), ("b", 2021, None, 128), ("e", 2024, None, 100)]
    fish += [("c", 2022, None, 50), (None, 2022, None, 50)]
    fish += [("d", 2023, None, 100), (None, 2023, "rod", 50)]
    lakes.add("catches", "set_id year gear fish_n", fish, mesh_bar_mm=20, length_mm=150, **lake)
    lakes.set("Strays", "nights_efficiency = [1, 1.28]")


def test_abundance_from_nets_needs_the_whole_catch_and_its_nights(marts):
    rows = marts.where("netted_abundance", waterbody="Strays")
    assert {row["survey"]: (row["status"], row["abundance"]) for row in rows} == {
        "2021": ("ok", approx(10_000)),
        "2022": ("no_set_id", None),
        "2023": ("ok", approx(10_000)),
        "2024": ("no_data", None),
    }


def test_cpue_is_partial_where_the_sets_lack_many_of_their_fish(marts):
    for mart in ("cpue", "cpue_breakdowns"):
        short, whole = (marts.one(mart, waterbody="Strays", survey=x) for x in ("2022", "2023"))
        assert (short["status"], short["fish_per_net_night"]) == ("partial", 50)
        assert (whole["status"], whole["fish_per_net_night"]) == ("ok", 100)


def given_a_panel_without_a_height(lakes):
    panels = [(20, 25, 2), (30, 25, None)]
    lakes.add("net_panels", "mesh_bar_mm length_m height_m", panels, fleet="half known")
    lake = {"waterbody": "Half known", "set_id": "a"}
    lakes.add("net_sets", "fleet net_area_m2", [("half known", 100)], **lake)
    lakes.add("catches", "mesh_bar_mm fish_n", [(20, 10), (30, 10)], **lake)


def test_a_sets_area_is_not_shared_among_meshes_of_unknown_size(marts):
    rows = marts.where("cpue_breakdowns", waterbody="Half known")
    assert [(row["fish_per_net_night"], row["fish_per_100m2"]) for row in rows] == [(10, None)] * 2


def given_tagging_that_kills(lakes):
    events = [("marked", 100), ("recaptured", 20), ("unmarked", 180)]
    lakes.add("tag_events", "event fish_n", events, waterbody="Rough handling", year=2020)
    lakes.set("Rough handling", "tagging_survival = 0.5")


def test_only_the_marks_that_survive_count(marts):
    row = marts.one(
        "abundance_estimates", waterbody="Rough handling", method="petersen", scope="pooled"
    )
    assert (row["marks_lost_n"], row["abundance"]) == (50, 50 * 200 / 20)


def given_a_tally_wider_than_the_key(lakes):
    key = [(205 + 10 * at, 10, 5, age) for at, age in enumerate([2, 2, 3, 4, 4])]
    lakes.add("age_keys", f"{CLASSES} age", key, waterbody="Coarse tally")
    lakes.add("catches", CLASSES, [(225, 50, 100)], waterbody="Coarse tally")


def test_ages_from_the_midpoint_of_a_wide_tally_say_so(marts):
    assert "midpoint" in marts.one("age_distributions", waterbody="Coarse tally")["note"]


def given_a_mesh_that_was_only_counted(lakes):
    lake = {"waterbody": "Counted mesh"}
    fish = [(20, length, 10, 9) for length in (175, 185, 195)] + [(25, None, None, 30)]
    lakes.add("catches", f"mesh_bar_mm {CLASSES}", fish, **lake)
    lakes.add("known_populations", CLASSES, [(x, 10, 100) for x in (175, 185, 195)], **lake)
    lakes.set("Counted mesh", "length_girth_line = [2, 0, 9]")


def test_girth_curves_do_not_take_an_unmeasured_mesh_as_empty(marts):
    row = marts.one("girth_selectivity", waterbody="Counted mesh")
    assert (row["status"], row["optimal_girth_mm"]) == ("too_few_measured", None)
