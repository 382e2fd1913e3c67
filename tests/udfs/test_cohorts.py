from math import exp

import pytest
from pytest import approx

from fishhouse.simulate.samples.cohorts import fish_forwards
from tests.support import assert_matches, reference


def cells(sql, call, rows):
    result = sql.value(f"select {call} from harvest", harvest=rows)
    assert result["status"] == "ok", result
    return {(cell["year"], cell["age"]): cell for cell in result["cells"]}


def table(*rows):
    return [dict(zip(["year", "age", "catch", "month"], row, strict=False)) for row in rows]


@pytest.mark.parametrize(("suffix", "plus_group"), [("noplus", "none"), ("plus", "fished_out")])
@pytest.mark.parametrize(("name", "method"), [("vpa", "baranov"), ("pope", "pope")])
def test_vpa_matches_tropfishr_on_one_whiting_cohort(sql, name, method, suffix, plus_group):
    case = reference(f"{name}_cohort__whiting_1974__{suffix}")
    call = f"vpa(1974 + age, age, catch, M, 0.5, '{method}', '{plus_group}')"
    got = cells(sql, call, case["input"])
    assert len(got) == len(case["input"])
    values = {f"N_age_{age}": cell["abundance"] for (_, age), cell in got.items()}
    assert_matches(case, values | {f"F_age_{age}": cell["f"] for (_, age), cell in got.items()})


@pytest.mark.parametrize(
    ("name", "method", "plus_group"),
    [
        ("vpa_matrix__whiting", "baranov", "none"),
        ("pope_matrix__whiting", "pope", "none"),
        ("vpa_matrix__plaice_plus_group", "baranov", "separate"),
    ],
)
def test_vpa_matches_the_reference_matrices(sql, name, method, plus_group):
    case = reference(name)
    call = f"vpa(year, age, catch, M, terminal_F, '{method}', '{plus_group}')"
    got = {
        f"{letter}_{year}_age_{age}": cell[field]
        for (year, age), cell in cells(sql, call, case["input"]).items()
        for letter, field in (("N", "abundance"), ("F", "f"))
    }
    assert_matches(case, got)


@pytest.mark.parametrize("closed", [2003, 2007])
@pytest.mark.parametrize("keep_zeros", [True, False])
def test_vpa_recovers_a_stock_with_m_by_age_and_a_closed_year(sql, closed, keep_zeros):
    truth = fish_forwards(
        range(2000, 2008),
        range(1, 7),
        f=lambda year, age: 0.0 if year == closed else 0.1 * age + 0.05 * (year % 3),
        m=lambda age: 0.2 + 0.6 / age,
    )
    rows = [row for row in truth if keep_zeros or row["catch"]]
    got = cells(sql, "vpa(year, age, catch, m, f)", rows)
    caught = {row["year"] - row["age"] for row in truth if row["catch"]}
    for row in truth if keep_zeros or closed == 2003 else rows:
        cell = got[row["year"], row["age"]]
        if row["year"] - row["age"] in caught:
            assert (cell["abundance"], cell["f"]) == approx((row["n"], row["f"]), rel=1e-9)
        else:
            assert (cell["status"], cell["abundance"]) == ("no_catch", None)


@pytest.mark.parametrize("f", [1e-6, 0.01, 3, 8])
@pytest.mark.parametrize("m", [0, 0.2, 3])
def test_baranov_is_solved_at_extreme_rates(sql, f, m):
    truth = fish_forwards(range(2000, 2003), range(3), lambda *_: f, lambda _: m)
    got = cells(sql, "vpa(year, age, catch, m, f)", truth)
    assert [got[row["year"], row["age"]]["f"] for row in truth] == approx([f] * 9, rel=1e-7)


def test_a_year_without_rows_is_closed_and_noted(sql):
    rows = table((2000, 3, 50), (2002, 5, 10))
    assert "closed" in sql.value("select vpa(year, age, catch, 0.2, 0.5).note from t", t=rows)


@pytest.mark.parametrize(
    "call",
    [
        "vpa(year, age, catch, 0.2, 0.5)",
        "virtual_population(year, age, catch)",
        "rebuild_year_classes(year, 8, age, catch, 0.2)",
    ],
)
def test_an_unknown_catch_spoils_only_the_years_up_to_it(sql, call):
    got = cells(sql, call, table((2000, 3, 50), (2001, 4, None), (2002, 5, 10)))
    assert [cell["status"] for cell in got.values()] == ["unknown_catch", "unknown_catch", "ok"]
    assert [cell["abundance"] is None for cell in got.values()] == [True, True, False]


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("year, age, catch, null, 0.5", "missing_setting"),
        ("year, age, catch, 0.2, null", "missing_setting"),
        ("year, age, catch, -0.2, 0.5", "invalid_input"),
        ("year, age, -catch, 0.2, 0.5", "invalid_input"),
        ("year, age + 0.5, catch, 0.2, 0.5", "invalid_input"),
        ("year, age, 0, 0.2, 0.5", "no_data"),
    ],
)
def test_vpa_refuses_what_it_cannot_use(sql, arguments, status):
    result = sql.value(f"select vpa({arguments}) from t", t=table((2000, 3, 50), (2001, 4, 9)))
    assert (result["status"], result["cells"]) == (status, None)


def test_the_virtual_population_is_the_later_catch_and_young_classes_are_unfinished(sql):
    rows = table((2000, 3, 50), (2000, 4, 8), (2001, 3, 70), (2001, 4, 20), (2001, 4, 1))
    got = cells(sql, "virtual_population(year, age, catch)", rows)
    assert {key: (cell["abundance"], cell["status"]) for key, cell in got.items()} == {
        (2000, 3): (71, "ok"),
        (2000, 4): (8, "ok"),
        (2001, 3): (70, "unfinished"),
        (2001, 4): (21, "ok"),
    }


def test_a_stray_young_fish_does_not_finish_its_year_class(sql):
    rows = table((2000, 1, 1), *((year, 5, 90) for year in (2000, 2001, 2002)))
    assert (
        cells(sql, "virtual_population(year, age, catch)", rows)[2000, 1]["status"] == "unfinished"
    )


@pytest.mark.parametrize("census_month", [1, 6])
def test_rebuilding_follows_jensens_monthly_steps(sql, census_month):
    rows = table((1960, 5, 300, 8), (1960, 5, 120, 9), (1961, 6, 40, 2), (1963, 8, 7, 7))
    catch = {(row["year"], row["month"]): row["catch"] for row in rows}
    alive, expected = 0.0, {}
    for year in range(1963, 1959, -1):
        for month in range(12, 0, -1):
            alive = (alive + catch.get((year, month), 0)) * exp(0.31 / 12)
            if month == census_month:
                expected[year, year - 1955] = alive
    call = f"rebuild_year_classes(year, month, age, catch, 0.31, census_month := {census_month})"
    got = {key: cell["abundance"] for key, cell in cells(sql, call, rows).items()}
    assert got == approx(expected)


def test_rebuilding_uses_each_ages_mortality(sql):
    call = "rebuild_year_classes(year, 7, age, catch, age / 10, catch_timing := 0)"
    got = cells(sql, call, table((2000, 3, 0), (2001, 4, 10)))
    assert got[2000, 3]["abundance"] == approx(10 * exp(0.4 / 2 + 0.3))


def test_rebuilding_needs_the_month(sql):
    call = "rebuild_year_classes(year, month, age, catch, 0.3)"
    got = cells(sql, call, table((2000, 3, 50, None), (2001, 4, 10, 8)))
    assert [cell["status"] for cell in got.values()] == ["missing_setting", "ok"]


def test_a_year_class_that_is_caught_to_the_last_fish_ends_at_exactly_zero(sql):
    ends = sql.rows(
        """select distinct fit.abundance, fit.status
        from (
            select carry_forward(n * exp(0.3 * 3 / 12), 12, 0.3, [{month: 3, catch: n}]) as fit
            from range(1, 200) as t(n)
        )"""
    )
    assert ends == [{"abundance": 0, "status": "ok"}]
