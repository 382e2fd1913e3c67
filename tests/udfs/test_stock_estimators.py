"""M from tags by length, and tuned year classes, against simulated truths."""

import numpy as np
import pytest
from pytest import approx

from tests.calibration import stocks
from tests.calibration.stocks import LOSS, REPORTED, TUNED, M
from tests.repeats import coverage

BY_LENGTH = f"hoenig_by_length(release, mm, 1, year, back, back_mm, reported := {REPORTED}"


def fits(sql, call, data):
    return sql.rows(f"select unnest({call}) from data group by g order by g", data=data)


@pytest.fixture(scope="module")
def large_study():
    return stocks.tag_returns(np.random.default_rng(1), 0, 4000, growth_cv=0)


def test_m_by_length_is_right_where_one_f_for_all_is_not(sql, large_study):
    [sound] = fits(sql, f"{BY_LENGTH}, loss_rate := {LOSS})", large_study)
    blind_call = BY_LENGTH.replace(" mm,", " null,") + f", loss_rate := {LOSS})"
    [blind] = fits(sql, blind_call, large_study)
    assert (sound["natural_mortality"], sound["status"]) == (
        approx(M, abs=3 * sound["natural_mortality_se"]),
        "ok",
    )
    assert blind["natural_mortality_lower"] > M
    assert blind["status"] != "ok"
    best = max(sound["lengths"], key=lambda knot: knot["relative_f"])
    assert best["length_mm"] == approx(290, abs=25)


def test_fish_that_outgrow_the_nets_do_not_count_as_dead(sql):
    """The expected returns of fish that all grow alike, so any error is the model's own."""
    rows = []
    for release in range(8):
        for mm in range(200, 381, 10):
            rows.append({"release": release, "mm": mm, "n": 1000, "year": release, "back": 0.0})
            left = 1000
            for year in range(release, 8):
                time = year - release + 0.5
                grown = 520 - (520 - mm) * np.exp(-0.25 * time)
                caught = left * -np.expm1(-0.8 * stocks.selected(grown))
                left -= caught
                back = REPORTED * caught * np.exp(-M * time)
                fish = {"release": release, "mm": mm, "n": 0, "year": year}
                rows.append(fish | {"back": back, "back_mm": grown})
    call = f"hoenig_by_length(release, mm, n, year, back, back_mm, 0, {REPORTED})"
    fit = sql.value(f"select {call} from data", data=[{"back_mm": None} | row for row in rows])
    assert fit["natural_mortality"] == approx(M, rel=0.05)


def test_without_lengths_or_doubts_it_is_hoenigs_model(sql):
    cells = "(values (1, 1000, 1, 140), (1, 1000, 2, 80), (2, 800, 2, 115)) as t(i, n, j, r)"
    new, classical = sql.row(
        f"""select hoenig_by_length(i, null, n * (i = j)::int, j, r, null, 0, 0.5,
            fishing_time := 0.3) as new, hoenig_mortality(i, n, j, r, 0.5, 0.3) as old
        from {cells}"""
    ).values()
    for name in ("natural_mortality", "natural_mortality_se"):
        assert new[name] == approx(classical[name], rel=1e-4)
    assert new["years"] == [approx(each, rel=1e-4) for each in classical["years"]]
    assert new["status"] == "size_ignored"


def test_unknown_tag_loss_counts_as_death_and_m_says_so(sql, large_study):
    [fit] = fits(sql, f"{BY_LENGTH})", large_study)
    assert (fit["natural_mortality"], fit["status"]) == (
        approx(M + LOSS, abs=3 * fit["natural_mortality_se"]),
        "tag_loss_unknown",
    )
    assert fit["natural_mortality_lower"] < M


def test_the_limits_of_m_hold_when_reporting_and_loss_are_stated_with_error(sql):
    data, _ = stocks.by_length.simulate(np.random.default_rng(2), 150, 150, False)
    results = fits(sql, stocks.by_length.call, data)
    assert np.mean([each["status"] == "ok" for each in results]) > 0.95
    assert 0.9 <= coverage(results, "natural_mortality", M) < 1


def test_more_returns_than_releases_are_refused(sql):
    cells = "(values (1, 2, 1, 0), (1, 0, 2, 3), (2, 9, 2, 3)) as t(i, n, j, r)"
    fit = sql.value(f"select hoenig_by_length(i, 200, n, j, r, null, reported := 1) from {cells}")
    assert fit["status"] == "invalid_input"


def test_returns_known_only_by_their_year_of_release_still_count(sql, large_study):
    call = f"hoenig_by_length(release, mm, n, year, back, back_mm, reported := {REPORTED})"
    strays = """(select *, mm % 1 < 0.1 as is_stray from data)"""
    whole, partly = (
        sql.value(f"select {call} from ({rows})", data=large_study)
        for rows in (
            "select *, 1 as n from data",
            f"""select * replace (if(is_stray, 0, back) as back), 1 as n from {strays}
            union all by name select release, year, back, 0 as n from {strays} where is_stray""",
        )
    )
    assert partly["natural_mortality"] == approx(whole["natural_mortality"], rel=0.1)


def test_a_year_that_seems_to_take_every_fish_leaves_m_estimable(sql):
    """Half are reported, and over half of the last release came back."""
    cells = """(values (1, 100, 1, 20), (1, 0, 2, 10), (1, 0, 3, 12), (2, 100, 2, 20),
        (2, 0, 3, 25), (3, 100, 3, 51)) as t(i, n, j, r)"""
    call = "hoenig_by_length(i, null, n, j, r, null, 0, 0.5, fishing_time := 0)"
    fit = sql.value(f"select {call} from {cells}")
    classical = f"select hoenig_mortality(i, 100, j, r, 0.5, 0).status from {cells}"
    assert (fit["natural_mortality_se"] > 0, sql.value(classical)) == (True, "not_converged")
    assert fit["years"][2]["f"] > 2


def test_tuned_biomass_has_no_bias_and_its_limits_hold_up_to_the_last_year(sql):
    data, truth = stocks.fishery(np.random.default_rng(3), 100, 15)
    years = [fit["years"] for fit in fits(sql, TUNED, data)]
    value, lower, upper = (
        np.array([[year["biomass_kg" + end] for year in fit] for fit in years]).T
        for end in ("", "_lower", "_upper")
    )
    for part in (slice(0, 12), slice(12, 15)):
        assert np.median((value / truth)[part]) == approx(1, abs=0.05)
        assert 0.9 <= ((lower < truth) & (truth < upper))[part].mean() <= 0.99


def test_tuning_finds_the_fish_that_light_fishing_leaves(sql):
    data, truth = stocks.fishery(np.random.default_rng(4), 30, 20, peak_f=0.3)
    first_years = [[c for c in fit["cells"] if c["year"] == 0] for fit in fits(sql, TUNED, data)]
    weights = np.unique(data["w"]) / 1000
    tuned, left = (
        np.array([[cell[name] for cell in cells] for cells in first_years]) @ weights
        for name in ("abundance", "survivors")
    )
    assert np.median((tuned - left) / truth[0]) < 0.6
    assert np.median(tuned / truth[0]) == approx(1, abs=0.15)


def test_by_m_foretells_the_numbers_at_another_m(sql):
    data, _ = stocks.fishery(np.random.default_rng(5), 1, 12)
    [[usual], [higher]] = (fits(sql, TUNED.replace(f"{M},", f"{m},"), data) for m in (M, 1.25 * M))
    foretold = [cell["abundance"] * np.exp(0.25 * cell["by_m"]) for cell in usual["cells"]]
    assert foretold == approx([cell["abundance"] for cell in higher["cells"]], rel=0.05)


def test_an_unknown_catch_blanks_its_year_class_and_an_unknown_effort_nothing(sql):
    data, _ = stocks.fishery(np.random.default_rng(6), 1, 12)
    call = TUNED.replace("catch,", "if(year = 2 and age = 3, null, catch),")
    [fit] = fits(sql, call.replace("nights", "if(year = 6, null, nights)"), data)
    blank = [(cell["year"], cell["age"]) for cell in fit["cells"] if cell["abundance"] is None]
    assert (blank, fit["status"]) == ([(0, 1), (1, 2), (2, 3)], "ok")


def test_catches_that_do_not_follow_the_effort_are_flagged(sql):
    data, _ = stocks.fishery(np.random.default_rng(7), 1, 15)
    [fit] = fits(sql, TUNED.replace("nights", "nights * 8 ^ (year % 2)"), data)
    assert fit["status"] == "poor_fit"


def test_four_years_are_too_few_to_tune(sql):
    data, _ = stocks.fishery(np.random.default_rng(8), 1, 4)
    assert fits(sql, TUNED, data)[0]["status"] == "too_few_years"


def test_a_mean_m_is_no_surer_than_its_years(sql):
    fit = sql.value(
        """select geometric_mean_mortality(m, natural_mortality_se := 0.8)
        from unnest([0.5, 0.6]) as t(m)"""
    )
    assert fit["natural_mortality_se"] == approx(0.8 / np.sqrt(2))


def test_delury_below_the_catch_is_flagged_and_has_no_limits_of_zero_width(sql):
    days = "(values (1, 63, 5), (2, 21, 3), (3, 27, 6), (4, 7, 4)) as t(day, catch, effort)"
    start, middle = (
        sql.value(f"select depletion(day, catch, effort, 'delury', ?) from {days}", timing)
        for timing in ("start", "middle")
    )
    assert (start["abundance"], start["status"]) == (118, "inconsistent")
    assert start["abundance_upper"] != 118
    assert middle["abundance_lower"] < middle["abundance"] < middle["abundance_upper"]


def test_catches_on_a_perfect_line_still_have_the_doubt_of_counting(sql):
    leslie, zippin = sql.row(
        """select depletion(i, c, 1) as a, removal(i, c, 'zippin') as b
        from (values (1, 40), (2, 20), (3, 10)) as t(i, c)"""
    ).values()
    assert leslie["abundance"] == approx(80)
    assert leslie["abundance_upper"] == approx(zippin["abundance_upper"], rel=0.2)


def test_thompson_bell_refuses_a_weight_of_zero(sql):
    ages = "(values (3, 80, 0.3), (4, 0, 0.8), (5, 260, 1)) as t(a, w, s)"
    fit = sql.value(f"select thompson_bell_yield(a, w, s, 0.25) from {ages}")
    assert (fit["yield_g"], fit["status"]) == (None, "invalid_input")
