"""Mortality and spawning potential from lengths alone."""

import pytest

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
