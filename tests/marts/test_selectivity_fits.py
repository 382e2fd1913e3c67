from pytest import approx

from fishhouse.simulate.samples.gillnets import MODE_PER_MESH, tallies

COLUMNS = "mesh_bar_mm length_mm fish_n"


def lognormal(marts, waterbody, **more):
    return marts.one("selectivity_fits", waterbody=waterbody, curve="lognormal", **more)


def assert_true_curve(fit):
    assert fit["mode_mm"] / fit["reference_mesh_mm"] == approx(MODE_PER_MESH, rel=2e-3)
    assert fit["is_best"]


def catch(lakes, waterbody, efforts, **constants):
    rows = [row for mesh, effort in efforts.items() for row in tallies(mesh, effort)]
    lakes.add("catches", COLUMNS, rows, waterbody=waterbody, species="trout", **constants)


def given_an_uneven_fleet(lakes):
    panels = [(4, 10, 1), (20, 10, 1), (25, 10, 3), (31, 50, 1)]
    lakes.add("net_panels", "mesh_bar_mm length_m panels_n", panels, fleet="uneven")
    catch(lakes, "Uneven", {20: 1, 25: 3, 31: 5}, fleet="uneven")
    lakes.add(
        "catches", COLUMNS, [(60, 205, 90000)], waterbody="Uneven", species="trout", fleet="uneven"
    )


def test_meshes_and_effort_come_from_the_fleet_not_from_the_catch(marts, findings):
    fit = lognormal(marts, "Uneven")
    assert (fit["meshes_n"], fit["reference_mesh_mm"], fit["effort_source"]) == (4, 4, "fleet")
    assert_true_curve(fit)
    assert findings("Uneven") == [("mesh_not_in_fleet", "60")]


def test_a_mart_row_serves_as_a_fit(marts):
    peak = (
        "select selectivity_at(f, 25, 225) from selectivity_fits f where waterbody = ? and is_best"
    )
    assert marts.value(peak, "Uneven") == approx(1, abs=1e-3)


def given_single_nets_set_unequally_often(lakes):
    for mesh, nights in {20: 2, 25: 1, 31: 6}.items():
        lakes.add("net_panels", "mesh_bar_mm", [(mesh,)], fleet=f"net {mesh}")
        sets = [(f"{mesh}-{night}",) for night in range(nights)]
        lakes.add("net_sets", "set_id", sets, waterbody="Singles", fleet=f"net {mesh}")
        catch(lakes, "Singles", {mesh: nights}, set_id=f"{mesh}-0")
    catch(lakes, "Singles", {20: 30}, set_id="lost")


def test_effort_counts_every_set_and_an_unknown_set_stays_out(marts):
    fit = lognormal(marts, "Singles")
    assert fit["effort_source"] == "sets"
    assert_true_curve(fit)


def given_surveys_with_different_meshes_and_stocks(lakes):
    for lake in ("Changed", "Apart"):
        catch(lakes, lake, {20: 1, 25: 1, 31: 1}, year=2020)
        catch(lakes, lake, {25: 8, 31: 8, 38: 8}, year=2021)
    lakes.set("Apart", 'selectivity_by_survey = true\nfishing_power = "mesh"')


def test_pooled_surveys_may_differ_in_meshes_and_stock(marts):
    fit = lognormal(marts, "Changed", survey=None)
    assert_true_curve(fit)
    assert "equal effort" in fit["note"]


def test_settings_split_the_surveys_and_choose_the_power(marts):
    fit = lognormal(marts, "Apart", survey="2021")
    assert (fit["reference_mesh_mm"], fit["power"]) == (25, "mesh")


def given_a_subsampled_mesh(lakes):
    catch(lakes, "Subsampled", {20: 0.25, 25: 1, 31: 1})
    unmeasured = sum(n for *_, n in tallies(20, 0.75))
    lakes.add("catches", COLUMNS, [(20, None, unmeasured)], waterbody="Subsampled", species="trout")


def test_measuring_a_share_of_one_mesh_does_not_bias_the_curve(marts):
    assert_true_curve(lognormal(marts, "Subsampled"))


def given_groups_that_must_not_mix(lakes):
    catch(lakes, "Mixed", {20: 1, 25: 1}, length_type="fork", year=2020)
    catch(lakes, "Mixed", {20: 1}, length_type="Total", year=2021)


def test_length_types_stay_apart_and_one_mesh_gets_a_status(marts):
    assert_true_curve(lognormal(marts, "Mixed", length_type="fork"))
    failed = marts.where("selectivity_fits", waterbody="Mixed", length_type="total")
    assert {(f["status"], f["mode_mm"], f["is_best"]) for f in failed} == {
        ("too_few_meshes", None, False)
    }


def given_tallies_off_the_grid(lakes):
    rows = [(20, 180, 20, 5), (25, 200, 20, 5), (25, 187.5, 15, 1)]
    lakes.add("catches", "mesh_bar_mm length_mm length_class_mm fish_n", rows, waterbody="Off")


def test_a_tally_across_two_classes_is_a_finding(marts, findings):
    assert lognormal(marts, "Off")["length_class_mm"] == 20
    assert findings("Off") == [("tally_straddles_classes", "15")]
