import numpy as np
from pytest import approx

from fishhouse.simulate.samples import gillnets

CLASSES = "length_mm length_class_mm fish_n"
CURVES = {18: (76, 6), 21: (88, 6), 24: (100, 7), 27: (112, 8)}


def given_a_known_population_and_a_later_survey(lakes):
    lakes.add("net_panels", "mesh_bar_mm panels_n", [(15, 2), (20, 1)], fleet="calibrated")
    lake = {"waterbody": "Stocked"}
    lakes.add("known_populations", CLASSES, [(150, 100, 2000), (250, 100, 500)], year=2020, **lake)
    sets = [("a", 2020, "shore", 4), ("b", 2020, "open", 5), ("c", 2022, "shore", 8)]
    sets += [("d", 2022, "deep", 3)]
    lakes.add("net_sets", "set_id year habitat nets_n", sets, fleet="calibrated", **lake)
    fish = [("a", 15, 140, 20), ("a", 15, None, 12), ("a", 20, 199, 8), ("b", 20, 200, 10)]
    fish += [("c", 15, 150, 30), ("d", 15, 150, 99)]
    lakes.add("catches", "set_id mesh_bar_mm length_mm fish_n", fish, **lake)


def test_catchability_is_catch_over_effort_and_abundance(marts):
    rows = marts.where("catchabilities", waterbody="Stocked")
    found = {
        (row["habitat"], row["mesh_bar_mm"], row["length_from_mm"]): row["catchability"]
        for row in rows
        if row["catchability"]
    }
    assert len(rows) == 12
    assert found == approx(
        {
            ("shore", 15, 100): 32 / (8 * 2000),
            ("shore", 20, 100): 8 / (4 * 2000),
            ("shore", None, 100): 40 / (4 * 2000),
            ("open", 20, 200): 10 / (5 * 500),
            ("open", None, 200): 10 / (5 * 500),
        }
    )


def test_a_later_catch_becomes_abundance_only_where_catchability_is_known(marts):
    small, large = marts.where("netted_abundance", waterbody="Stocked", survey="2022")
    assert small["abundance"] == approx(30 / (8 * 0.005))
    assert small["abundance_se"] == approx(750 * np.sqrt(1 / 30 + 1 / 40))
    assert "left out" in small["note"]
    assert (large["status"], large["abundance"]) == ("low_selectivity", None)


def given_a_marked_population(lakes):
    lake = {"waterbody": "Marked and netted", "length_mm": 155}
    events = [("2020-06-01", "marked", 99), ("2020-07-01", "recaptured", 9)]
    events += [("2020-07-01", "unmarked", 40)]
    lakes.add("tag_events", "observed_on event fish_n", events, **lake)
    lakes.add("catches", "set_id mesh_bar_mm fish_n", [("a", 20, 49)], **lake)
    sets = {"waterbody": lake["waterbody"], "year": 2020, "fleet": "calibrated"}
    lakes.add("net_sets", "set_id nets_n", [("a", 7)], **sets)


def test_marking_gives_the_known_population(marts):
    row = marts.one("catchabilities", waterbody="Marked and netted", mesh_bar_mm=20)
    assert (row["source"], row["catchability"]) == ("marking", approx(49 / (7 * 499)))


def given_a_tank_and_girths(lakes):
    rng = np.random.default_rng(12)
    tank = gillnets.tank(rng, 20_000, CURVES)
    girth = rng.normal(95, 12, 1500)
    length = 40 + 1.6 * girth + rng.normal(0, 8, 1500)
    for lake in ("Tank", "Tank of unknown fish"):
        caught = [(r["mesh"], r["length"], 10, r["n"]) for r in tank]
        lakes.add("catches", f"mesh_bar_mm {CLASSES}", caught, waterbody=lake, capture_mode="Trunk")
        for part, scale in {"maximum": 1, "eye": 0.6}.items():
            rows = zip(length, girth * scale, strict=True)
            lakes.add("girths", "length_mm girth_mm", rows, waterbody=lake, part=part)
    known = [(r["mesh"], r["length"], 10, r["available"]) for r in tank]
    lakes.add("known_populations", f"mesh_bar_mm {CLASSES}", known, waterbody="Tank")
    tangled = [(21, 195, 10, 500), (21, 125, 10, 3), (21, 335, 10, 2)]
    lakes.add("catches", f"mesh_bar_mm {CLASSES}", tangled, waterbody="Tank", capture_mode="teeth")
    lakes.set("Tank", 'selectivity_correction = "girth"')


def test_girth_curves_come_from_the_wedged_fish(marts):
    rows = marts.where("girth_selectivity", waterbody="Tank")
    assert [row["optimal_girth_mm"] for row in rows] == approx([76, 88, 100, 112], abs=1)
    assert rows[0]["girth_per_mesh"] == approx(4, abs=0.2)
    assert marts.where("encountered_distributions", waterbody="Tank")[0]["ks_distance"] < 0.03
    peak = marts.one("selectivity_peaks", waterbody="Tank", mesh_bar_mm=24, is_used=True)
    # Girth regresses on length with slope 1.6 × 144 / (1.6² × 144 + 64).
    assert (peak["method"], peak["peak_mm"]) == ("girth", approx(192 + 5 / 0.5325, abs=2))


def test_girth_curves_need_a_known_population(marts):
    row = marts.one("girth_selectivity", waterbody="Tank of unknown fish")
    assert (row["status"], row["optimal_girth_mm"]) == ("not_identifiable", None)


def test_entangled_fish_are_sorted_by_whether_they_fit_the_mesh(marts):
    row = marts.one("entanglements", waterbody="Tank")
    assert (row["could_wedge_n"], row["too_small_n"], row["too_large_n"]) == (500, 3, 2)
