"""Mortality and spawning potential from lengths alone."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.calibration.status import LENGTHS, STOCK, at_length
from tests.calibration.trial import rows
from tests.support import assert_matches, reference

LBSPR = "length_spr(length_mm, catch, 100, 1.5, 66, 70{})"


def fitted(sql, call, data):
    return sql.row(f"select unnest({call}) from data", data=data)


@pytest.mark.parametrize("stock", ["goatfish", "synlfq3"])
def test_the_length_converted_curve_matches_tropfishr(sql, stock):
    case = reference(f"length_converted_catch_curve__{stock}")
    names = ("linf_mm", "k", "class_width_mm", "first_length_mm", "last_length_mm")
    given = ", ".join(str(case["options"][name]) for name in names)
    got = fitted(sql, f"length_catch_curve(length_mm, catch, {given})", case["input"])
    assert_matches(case, got | {name.capitalize(): value for name, value in got.items()})


@pytest.mark.parametrize("year", [1, 6])
def test_length_spr_matches_lbspr_without_its_shift(sql, year):
    case = reference(f"lbspr__vignette_year_{year}")
    got, expected = fitted(sql, LBSPR.format(""), case["input"]), case["expected"]
    names = [f"{name}{end}" for name in ("sl50_mm", "sl95_mm", "f_over_m") for end in ("", "_se")]
    wanted = {name: expected[name] for name in names} | {"spr": expected["spr_unshifted"]}
    assert_matches(case | {"expected": wanted}, got)
    assert got["status"] == "ok"


def curve(mesh):
    return np.exp(-0.5 * (np.log(LENGTHS / (7.8 * mesh)) / 0.14) ** 2)


def netted(stock, fish_n, studies_n=1):
    """The expected catch of three meshes, which miss both small fish and large."""
    selectivity = curve(22) + curve(27) + curve(33)
    fish = at_length(stock) * selectivity
    mean = np.tile(fish_n * fish[:, None] / fish.sum(), studies_n)
    catch = np.random.default_rng(0).poisson(mean) if studies_n > 1 else mean
    return rows(studies_n, length_mm=LENGTHS[:, None], catch=catch, known=selectivity[:, None])


def status_of(options):
    return f"length_spr(length_mm, catch, 400, 1.5, 220, 265, fished_from_mm := 200{options})"


@pytest.mark.parametrize("f", [0.1, 0.3, 0.7])
def test_on_gillnet_samples_the_known_curve_beats_the_logistic(sql, f):
    stock = replace(STOCK, f=f)
    query = f"""select median(abs(known.spr / {stock.spr} - 1)), median(logistic.spr) / {stock.spr}
        from (
            select {status_of(", selectivity := known")} as known, {status_of("")} as logistic
            from data group by g
        )"""
    error_of_known, logistic_share = sql.row(query, data=netted(stock, 600, 20)).values()
    assert error_of_known < 0.2
    assert logistic_share < 1 - error_of_known, "fish that the nets miss are taken for fished out"


def test_a_fit_with_its_nets_is_the_same_as_its_table(sql):
    sd = 7.8 * 22 * np.sqrt(np.expm1(0.14**2)) * np.exp(1.5 * 0.14**2)
    nets = ", ".join(f"{{mesh_mm: {mesh}, effort: 1}}" for mesh in (22, 27, 33))
    fit = f"{{curve: 'lognormal', mode_mm: {7.8 * 22}, sd_mm: {sd}, reference_mesh_mm: 22}}"
    data = netted(STOCK, 1000)
    by_fit = fitted(sql, status_of(f", fit := {fit}, nets := [{nets}]"), data)
    by_table = fitted(sql, status_of(", selectivity := 50 * known"), data)
    assert by_fit["f_over_m"] == approx(by_table["f_over_m"], rel=1e-4)
    assert by_fit["f_over_m"] == approx(1, rel=0.1)


def test_the_doubt_of_linf_is_what_moving_it_does(sql):
    data, call = netted(STOCK, 1000), status_of(", selectivity := known")
    usual, doubted, moved = (
        fitted(sql, each, data)
        for each in (call, call[:-1] + ", linf_cv := 0.05)", call.replace("400", "400.04"))
    )
    slope = (moved["spr"] - usual["spr"]) / 1e-4
    assert doubted["spr_se"] == approx(np.hypot(usual["spr_se"], 0.05 * slope), rel=0.02)


def test_sets_that_catch_unlike_sizes_widen_the_limits(sql):
    tilt = np.random.default_rng(0).normal(0, 3, 12) * np.log(LENGTHS[:, None] / 230)
    one = netted(STOCK, 100)
    data = rows(
        12,
        length_mm=LENGTHS[:, None],
        known=one["known"][:, None],
        catch=one["catch"][:, None] * np.exp(tilt),
    )
    alone, by_sets = (
        fitted(sql, status_of(f", selectivity := known{sets}"), data)
        for sets in ("", ", set_id := g")
    )
    assert by_sets["spr"] == approx(alone["spr"])
    assert by_sets["spr_se"] > 1.5 * alone["spr_se"]


def test_a_catch_that_starts_at_a_length_limit_is_fitted(sql):
    stock = replace(STOCK, fished_from=240)
    data = {"length_mm": LENGTHS[24:], "catch": at_length(stock)[24:] * 50}
    got = fitted(sql, "length_spr(length_mm, catch, 400, 1.5, 220, 265)", data)
    assert got["status"] == "ok"
    assert got["sl50_mm"] == approx(240, abs=10)
    assert got["f_over_m"] == approx(1, rel=0.15)


@pytest.mark.parametrize(
    ("arguments", "status", "spr"),
    [
        ("length_mm, catch, 400, 4, 220, 265", "negative_mortality", 1),
        ("length_mm, catch, 400, 1.5, 410, 450", "no_mature_fish", None),
        ("length_mm, catch, 150, 1.5, 100, 120", "inconsistent", None),
        ("length_mm, catch, 400, 1.5, 220, 200", "invalid_input", None),
        ("length_mm, catch, length_mm, 1.5, 220, 265", "invalid_input", None),
        ("length_mm, catch, null, 1.5, 220, 265", "no_data", None),
        ("length_mm, catch, 400, 1.5, 220, 265, fished_from_mm := 400", "beyond_growth", None),
        ("length_mm, catch, 400, 1.5, 220, 265, class_mm := 20", "overlapping_classes", None),
        ("length_mm, catch, 400, 1.5, 220, 265, first_mm := 590", "too_few_classes", None),
    ],
)
def test_bad_input_to_length_spr_gets_a_status(sql, arguments, status, spr):
    got = fitted(sql, f"length_spr({arguments}, selectivity := known)", netted(STOCK, 1000))
    assert (got["status"], got["spr"]) == (status, spr)


def test_the_converted_curve_finds_its_own_range_and_refuses_a_rising_catch(sql):
    fish = at_length(replace(STOCK, fished_from=100, growth_cv=0))
    data = {"length_mm": LENGTHS, "catch": fish / (1 + np.exp((130 - LENGTHS) / 4))}
    got = fitted(sql, "length_catch_curve(length_mm, catch, 400, 0.2)", data)
    assert got["z"] == approx(0.6, rel=0.01)
    assert (130 < got["first_mm"] < 170, got["last_mm"]) == (True, 335)
    rising = fitted(sql, "length_catch_curve(length_mm, length_mm ^ 4, 400, 0.2, 10, 100)", data)
    assert (rising["status"], rising["z"]) == ("not_declining", None)
