from pytest import approx

COLUMNS = "mesh_bar_mm length_mm length_class_mm approached_n"
NET = {"net_length_m": 30, "net_height_m": 1.5, "soak_hours": 12}


def total(marts, waterbody, model):
    return marts.one("fish_density", waterbody=waterbody, model=model, scope="sum_of_classes")


def given_approaches_by_mesh(lakes):
    rows = [(20, 180, 20, 14), (25, 180, 20, 6), (20, 200, 20, 30)]
    for lake in ("Bay", "No speed"):
        lakes.add("net_approaches", COLUMNS, rows, waterbody=lake, **NET)
    lakes.add("net_approaches", COLUMNS, [*rows, (30, 190, 50, 3)], waterbody="Overlaid", **NET)
    for lake in ("Bay", "Overlaid"):
        lakes.set(lake, "swimming_speed_m_s = 0.096")


def test_meshes_are_averaged_and_classes_summed_under_both_models(marts):
    # The cod's net: 0.1126 by quadrature, and 870 m² in a simulation of 30,000 walks.
    assert total(marts, "Bay", "lobyrev")["fish_per_m3"] == approx(40 / (0.1126 * 3672), rel=1e-3)
    assert total(marts, "Bay", "diffusion")["fish_per_m3"] == approx(40 / (1.5 * 870), rel=0.01)
    assert total(marts, "Bay", "diffusion")["status"] == "ok"


def test_swimming_speed_is_never_invented(marts):
    rows = marts.where("fish_density", waterbody="No speed")
    assert {(row["status"], row["fish_per_m3"]) for row in rows} == {("missing_setting", None)}


def test_overlapping_classes_are_not_summed(marts):
    row = total(marts, "Overlaid", "diffusion")
    assert (row["status"], row["fish_per_m3"]) == ("overlapping_classes", None)
