import numpy as np
from pytest import approx

SPEED = "swimming_speed_m_s = 0.096\n"
FISH = "set_id mesh_bar_mm length_mm fish_n"


def given_a_standard_fleet(lakes):
    sets = [("1", "0-3 m"), ("2", "0-3 m"), ("3", "3-6 m")]
    for lake, mesh in {"Nordic": 19.5, "No meshes": None}.items():
        lakes.add("net_sets", "set_id stratum", sets, waterbody=lake, fleet="Nordic benthic")
        fish = [("1", mesh, 6, 300), ("2", 10, 3, 30), ("3", mesh, 3, 120)]
        lakes.add("catches", "set_id mesh_bar_mm fish_n total_weight_g", fish, waterbody=lake)


def test_cpue_by_mesh_and_stratum_counts_the_empty_panels(marts):
    meshes = marts.where("cpue_breakdowns", waterbody="Nordic", breakdown="mesh")
    assert [row["fish_per_net_night"] for row in meshes] == [0, 0, 0, 1, 0, 0, 3, 0, 0, 0, 0, 0]
    assert meshes[6]["biomass_g_per_100m2"] == approx(420 / (3 * 3.75) * 100)
    shallow = marts.one("cpue_breakdowns", waterbody="Nordic", stratum="0-3 m")
    assert (shallow["fish_per_100m2"], shallow["fish_per_net_night_se"]) == approx((10, 1.5))


def test_fish_without_a_mesh_do_not_pass_for_empty_panels(marts):
    rows = marts.where("cpue_breakdowns", waterbody="No meshes", breakdown="mesh")
    assert {(row["status"], row["fish_per_net_night"]) for row in rows} == {("missing_mesh", None)}


def given_materials_and_long_sets(lakes):
    panels = [(26, "Monofilament", 1), (26, "nylon", 3)]
    lakes.add("net_panels", "mesh_bar_mm material panels_n", panels, fleet="twines")
    sets = [("1", 12), ("2", 36), ("3", 60)]
    lakes.add("net_sets", "set_id soak_hours", sets, waterbody="Twines", fleet="twines")
    lakes.add("catches", "set_id fish_n", [("1", 4), ("2", 5), ("3", 99)], waterbody="Twines")
    lakes.set(
        "Twines", "material_efficiency = { MONOFILAMENT = 1.4 }\nnights_efficiency = [1, 1.25]"
    )


def test_effort_is_standardised_and_a_set_beyond_the_factors_is_left_out(marts):
    row = marts.one("cpue", waterbody="Twines")
    assert row["fish_per_net_night"] == approx(9 / 2.25)
    assert row["fish_per_standard_net_night"] == approx(9 / (2.25 * 1.1))
    assert "left out" in row["note"]


def given_catches_for_density(lakes):
    panels = [(20, 10, 1.5), (25, 20, 1.5)]
    lakes.add("net_panels", "mesh_bar_mm length_m height_m", panels, fleet="gang of 30 m")
    settings = {
        "Given": "net_capacity_per_m2 = 2",
        "Full": "net_capacity_per_m2 = 1",
        "No capacity": "",
        "Curve": "net_capacity_per_m2 = 2\npeak_retention = 0.5",
        "Jaws": "net_capacity_per_m2 = 2\nmouth_angle_deg = 7\njaw_line = [0.102, 3.41]",
    }
    for lake, toml in settings.items():
        constants = {"waterbody": f"Density {lake}", "species": "cod"}
        sets = {"waterbody": f"Density {lake}", "fleet": "gang of 30 m", "soak_hours": 12}
        lakes.add("net_sets", "set_id", [("1",)], **sets)
        lakes.add("catches", FISH, [("1", 20, 205, 9), ("1", 25, 205, 6)], **constants)
        lakes.add("catches", FISH, [("1", 20, 305, 6)], **constants | {"species": "sculpin"})
        lakes.set(f"Density {lake}", SPEED + toml)
        if lake in ("Given", "Full", "No capacity"):
            given = [(20, 200, 20, 0.5), (25, 200, 20, 0.2)]
            columns = "mesh_bar_mm length_mm length_class_mm retention"
            lakes.add("net_retentions", columns, given, **constants)
    curve = [(8.2, 0.4), (10.25, 1), (12, 0)]
    cod = {"species": "cod"}
    lakes.add(
        "selectivity_curves", "length_per_mesh selectivity", curve, waterbody="Density Curve", **cod
    )
    girths = [(x, 0.6 * x + e) for x in (150, 200, 250, 300) for e in (-1, 1)]
    lakes.add("girths", "length_mm girth_mm", girths, waterbody="Density Jaws", **cod)


def density(marts, lake, model="diffusion"):
    return marts.one(
        "fish_density",
        waterbody=f"Density {lake}",
        species="cod",
        model=model,
        scope="sum_of_classes",
    )


def by_hand(capacity_per_m2):
    """Each panel's fish, scaled to the whole gang; sculpins fill the first panel too."""
    panels = [(9 / 0.5, 15 / 15, 3), (6 / 0.2, 6 / 30, 1.5)]
    return np.mean(
        [
            n * -np.log(1 - load / capacity_per_m2) / (load / capacity_per_m2) * to_gang
            for n, load, to_gang in panels
        ]
    )


def test_density_from_the_catch_allows_for_retention_and_saturation(marts):
    # 870 m² is the simulated area of a 30 m net at this speed.
    assert density(marts, "Given")["fish_per_m3"] == approx(by_hand(2) / (870 * 1.5), rel=0.01)
    swept = 2 / np.pi * 30 * 0.096 * 43_200 * 1.5
    assert density(marts, "Given", "rectilinear")["fish_per_m3"] == approx(by_hand(2) / swept)
    assert density(marts, "Curve")["approached_n"] == approx(by_hand(2))


def test_a_full_net_or_a_missing_capacity_gives_no_density(marts):
    for lake, status in {"Full": "saturated", "No capacity": "missing_setting"}.items():
        assert (density(marts, lake)["status"], density(marts, lake)["fish_per_m3"]) == (
            status,
            None,
        )


def test_retention_from_jaw_and_girth(marts):
    row = marts.one(
        "fish_approaches", waterbody="Density Jaws", species="cod", method="lobyrev", mesh_bar_mm=20
    )
    gape = 2 * (3.41 + 0.102 * 205) * np.sin(np.radians(7))
    assert row["retention"] == approx((1 - gape / (20 * np.sqrt(3) / 2)) ** 2 * 0.5)


def test_sensitivity_follows_each_setting(marts):
    def change(lake, parameter, model="rectilinear"):
        keys = {"species": "cod", "model": model, "parameter": parameter, "change_pct": 20}
        return marts.one("density_sensitivity", waterbody=lake, **keys)["density_change_pct"]

    assert change("Density Given", "swimming_speed_m_s") == approx(100 / 1.2 - 100)
    capacity = change("Density Given", "net_capacity_per_m2")
    assert capacity == approx(100 * by_hand(2.4) / by_hand(2) - 100)
    assert (
        change("Density Jaws", "mouth_angle_deg")
        > 0
        > change("Density Jaws", "step_s", "diffusion")
    )
