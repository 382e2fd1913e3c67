import numpy as np
import pytest
from pytest import approx

from fishhouse.simulate.samples.gillnets import LENGTHS, MODE_PER_MESH, expected_catch, tallies
from tests.support import assert_matches, close_to, reference

CASES = {
    "lognormal": ("lognormal", "mu", "sigma"),
    "normal_location": ("norm_loc", "k", "sigma"),
    "normal_scale": ("norm_sca", "k1", "k2"),
    "gamma": ("gamma", "alpha", "k"),
}
MESHES = [20, 25, 31, 38]


def fit(sql, rows, options=""):
    names = ["mesh", "length", "n", "effort", "survey"]
    cells = [dict(zip(names, row, strict=False)) for row in rows]
    return sql.value(f"select selectivity_fit(mesh, length, n {options}) from cells", cells=cells)


def survey(meshes=MESHES):
    return [row for mesh in meshes for row in tallies(mesh)]


@pytest.mark.parametrize("power", ["equal", "mesh"])
@pytest.mark.parametrize("curve", CASES)
def test_matches_tropfishr_on_holts_sockeye(sql, curve, power):
    name, first, second = CASES[curve]
    case = reference(f"select_{name}__holt_sockeye__{power}_power")
    got = sql.value(
        "select selectivity_fit(mesh, length, catch, effort, curve := ?, power := ?) from cells",
        curve,
        power,
        cells=case["input"],
    )
    ours = {"mode": "mode_mm", "sd": "sd_mm", first: "parameter_1", second: "parameter_2"}
    renamed = {theirs + se: got[our + se] for theirs, our in ours.items() for se in ("", "_se")}
    assert_matches(case, got | renamed)


@pytest.mark.parametrize("curve", CASES)
def test_selectivity_at_follows_the_reference_formulas(sql, curve):
    e = reference(f"select_{CASES[curve][0]}__holt_sockeye__equal_power")["expected"]
    length, mesh, r = np.array([50.0, 61, 70]), 15.4, 15.4 / 13.5
    expected = {
        "lognormal": lambda: (
            (r / length)
            * np.exp(e["mu"] - e["sigma"] ** 2 / 2)
            * np.exp(-((np.log(length / r) - e["mu"]) ** 2) / (2 * e["sigma"] ** 2))
        ),
        "normal_location": lambda: np.exp(-((length - e["k"] * mesh) ** 2) / (2 * e["sigma"] ** 2)),
        "normal_scale": lambda: np.exp(-((length - e["k1"] * mesh) ** 2) / (2 * e["k2"] * mesh**2)),
        "gamma": lambda: (
            (length / ((e["alpha"] - 1) * e["k"] * mesh)) ** (e["alpha"] - 1)
            * np.exp(e["alpha"] - 1 - length / (e["k"] * mesh))
        ),
    }[curve]()
    rows = sql.rows(
        "select selectivity_at({curve: ?, mode_mm: ?, sd_mm: ?, reference_mesh_mm: 13.5}, ?, l)"
        " as s from lengths",
        *(curve, e["mode"], e["sd"], mesh),
        lengths={"l": length},
    )
    assert [row["s"] for row in rows] == approx(expected, rel=1e-9)


def test_unequal_effort_is_allowed_for(sql):
    efforts = dict(zip(MESHES, [1, 2, 5, 9], strict=True))
    rows = [(*row, effort) for mesh, effort in efforts.items() for row in tallies(mesh, effort)]
    assert fit(sql, rows, ", effort := effort")["mode_mm"] == approx(20 * MODE_PER_MESH, rel=1e-3)
    assert fit(sql, rows)["mode_mm"] != approx(20 * MODE_PER_MESH, rel=0.02)


def test_strata_keep_a_change_of_fleet_from_passing_for_selectivity(sql):
    rows = [(*row, 1, "early") for mesh in (20, 25, 31) for row in tallies(mesh)]
    rows += [(*row, 1, "late") for mesh in (25, 31, 38) for row in tallies(mesh, effort=8)]
    assert fit(sql, rows, ", stratum := survey")["mode_mm"] == approx(180, rel=1e-3)
    assert fit(sql, rows)["mode_mm"] != approx(180, rel=0.02)


def test_absent_cells_are_zeros_and_repeated_cells_are_summed(sql):
    rows = survey()
    zeros = [(mesh, length, 0) for mesh in MESHES for length in LENGTHS]
    halves = [(mesh, length, n / 2) for mesh, length, n in rows] * 2
    assert fit(sql, zeros + halves) == close_to(fit(sql, rows))


def test_a_mesh_that_caught_nothing_counts(sql):
    with_empty = fit(sql, [*survey(), (12, None, 0)])
    assert (with_empty["meshes_n"], with_empty["reference_mesh_mm"]) == (5, 12)
    assert with_empty["deviance"] > fit(sql, survey())["deviance"] + 100


@pytest.mark.parametrize("curve", CASES)
@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ([(20, 180, 5), (20, 190, 9)], "too_few_meshes"),
        ([(20, 180, 0), (25, 190, 0)], "no_data"),
        ([(20, 180, 5), (25, 190, -1)], "invalid_input"),
        ([(20, 170, 5), (20, 180, 9), (30, 270, 7), (30, 280, 4)], "not_identifiable"),
        ([(m, length, 9) for m in MESHES for length in (150, 200, 250)], "not_identifiable"),
        (
            [(20, 150, 2), (20, 200, 5), (20, 250, 9), (25, 150, 9), (25, 200, 5), (25, 250, 2)],
            "not_identifiable",
        ),
    ],
    ids=["one mesh", "no fish", "negative", "no overlap", "flat", "reversed"],
)
def test_catches_that_cannot_give_a_curve_get_a_status(sql, rows, status, curve):
    result = fit(sql, rows, f", curve := '{curve}'")
    assert (result["status"], result["mode_mm"], result["aic"]) == (status, None, None)
    assert sql.value("select selectivity_at(?, 20, 180)", result) is None


def test_a_stray_length_cannot_hold_up_a_peak_beyond_the_other_fish(sql):
    # Only the rising side is caught of a curve that peaks at 20 times the mesh.
    rows = [
        (mesh, length, 1e6 * np.exp(-(np.log(length / mesh / 20) ** 2) / 0.5))
        for mesh in MESHES
        for length in range(150, 300, 10)
    ]
    assert "outside the lengths" in fit(sql, rows)["note"]
    assert fit(sql, [*rows, (38, 2500, 1)])["status"] == "not_identifiable"


def test_two_efforts_for_one_mesh_are_refused(sql):
    rows = [(*row, 1) for row in survey()] + [(20, 185, 3, 2)]
    assert fit(sql, rows, ", effort := effort")["status"] == "invalid_input"


@pytest.mark.parametrize("shoal", [1, 4])
def test_limits_cover_the_true_mode_also_when_fish_come_in_shoals(sql, shoal):
    expected = np.array([expected_catch(mesh, effort=0.5) for mesh in MESHES])
    catch = shoal * np.random.default_rng(2).poisson(expected / shoal, (1000, *expected.shape))
    lake, mesh, length = np.indices(catch.shape).reshape(3, -1)
    cells = {"lake": lake, "mesh": np.take(MESHES, mesh), "length": LENGTHS[length]}
    covered = sql.value(
        """select avg(coalesce(180 between fit.mode_mm_lower and fit.mode_mm_upper, false)::int)
        from (select selectivity_fit(mesh, length, n) as fit from cells group by lake)""",
        cells=cells | {"n": catch.ravel()},
    )
    assert 0.93 <= covered <= 0.98


def test_a_null_catch_is_taken_as_zero_with_a_note(sql):
    blank, zero = (fit(sql, [*survey(), (38, 151, n)]) for n in (None, 0))
    assert (blank["mode_mm"], "NULL" in blank["note"]) == (approx(zero["mode_mm"]), True)
