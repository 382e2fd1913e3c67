"""Survival from logs of sightings and from anglers' returns, and the reporting rate."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest
from pytest import approx

from fishhouse.simulate.samples.open_populations import AnglerStudy
from fishhouse.simulate.samples.tagging import open_population
from tests.support import SHARED, reference

BEST = {"survival_model": "constant", "capture_model": "constant"}


def assert_recovers(row, name, truth, precision, status="ok"):
    """Within three standard errors, which must be small enough for that to mean something."""
    assert row["status"] == status
    assert abs(row[name] - truth) < 3 * row[f"{name}_se"]
    assert row[f"{name}_se"] < precision * truth


def given_the_dippers_as_logs(lakes):
    """With a year alone; on any of four days in May, some twice; and with labels but no date."""
    if not (SHARED / "reference").exists():
        return
    case = reference("cjs__dipper__phi_time_p_time")
    histories = [each["history"] for each in case["input"] for _ in range(each["count"])]
    seen = [
        (fish, 1981 + at)
        for fish, history in enumerate(histories)
        for at, mark in enumerate(history)
        if mark == "1"
    ]
    lakes.add("tag_events", "tag_id year", seen, waterbody="Dippers by year", event="seen")
    days = [(fish, date(year, 5, 10 + fish % 3)) for fish, year in seen]
    days += [(fish, date(year, 5, 13)) for fish, year in seen if fish % 5 == 0]
    lakes.add("tag_events", "tag_id observed_on", days, waterbody="Dippers by day", event="seen")
    labels = [(fish, f"visit {year - 1980}") for fish, year in seen]
    lakes.add("tag_events", "tag_id occasion", labels, waterbody="Dippers by label", event="seen")


@pytest.mark.parametrize(
    ("lake", "unit", "rel"),
    [("year", "year", 1e-4), ("day", "year", 2e-3), ("label", "interval", 1e-4)],
)
def test_a_plain_log_gives_the_reference_models_in_their_order(marts, lake, unit, rel):
    kinds = [(a, b) for a in ("constant", "time") for b in ("constant", "time")]
    cases = {
        kind: reference("cjs__dipper__phi_{}_p_{}".format(*kind))["expected"] for kind in kinds
    }
    rows = marts.where("cjs_estimates", waterbody=f"Dippers by {lake}", occasion_n=2)
    rows.sort(key=lambda row: row["model_rank"])
    ranked = [(row["survival_model"], row["capture_model"]) for row in rows]
    assert ranked == sorted(kinds, key=lambda kind: cases[kind]["aic"])
    assert [row["is_recommended"] for row in rows] == [True, False, False, False]
    for row, kind in zip(rows, ranked, strict=True):
        case = cases[kind]
        expected = case.get("phi_2", case.get("phi")), case.get("p_2", case.get("p")), case["aic"]
        assert (row["survival"], row["capture"], row["aic"]) == approx(expected, rel=rel)
        assert (row["survival_per"], row["status"]) == (unit, "ok")


def test_the_last_survival_and_capture_by_time_are_null(marts):
    reference("cjs__dipper__phi_time_p_time")
    rows = marts.rows(
        """select survival, capture is null as lacks_capture, status from cjs_estimates
        where waterbody = 'Dippers by year' and model = 'survival time, capture time'
            and occasion_n > 5 order by occasion_n"""
    )
    assert [tuple(row.values()) for row in rows] == [
        (None, False, "not_identifiable"),
        (None, True, "not_identifiable"),
    ]


def test_a_constant_survival_is_one_indicator_without_a_year(marts):
    expected = reference("cjs__dipper__phi_constant_p_constant")["expected"]["phi"]
    row = marts.one("indicators", waterbody="Dippers by year", indicator="survival", status="ok")
    assert (row["mart"], row["year"], row["value"]) == ("cjs_estimates", None, approx(expected))
    asked = marts.one("readiness", waterbody="Dippers by year", question="apparent_survival")
    assert asked["is_answered"]


def test_the_last_sighting_of_a_live_fish_is_no_recovery(marts):
    reference("cjs__dipper__phi_time_p_time")
    rows = marts.rows("from tag_survival where waterbody like 'Dippers%'")
    assert rows
    assert [row for row in rows if "brownie" in row["method"] or row["status"] == "ok"] == []


def given_half_yearly_samples(lakes):
    """The fourth sample is never taken. A tenth of the recaptures are killed."""
    rng = np.random.default_rng(2)
    captures = open_population(rng, stock_n=900, occasions=7, survival=0.8, caught=0.4)
    rows, tagged, killed = [], set(), set()
    for occasion, fish in captures:
        if occasion != 4 and fish not in killed:
            if fish in tagged and rng.random() < 0.1:
                killed.add(fish)
            day = date(2015 + occasion // 2, 3 + 6 * (occasion % 2), 1)
            rows.append(
                (fish, day, "recaptured" if fish in tagged else "marked", fish not in killed)
            )
            tagged.add(fish)
    for lake in ("Half years", "Half years, shedding"):
        lakes.add("tag_events", "tag_id observed_on event released", rows, waterbody=lake)
    lakes.set("Half years, shedding", "tag_loss_rate = 0.1")


def test_survival_is_yearly_whatever_the_intervals(marts):
    row, shedding = (
        marts.one("cjs_estimates", waterbody=lake, occasion_n=2, **BEST)
        for lake in ("Half years", "Half years, shedding")
    )
    assert_recovers(row, "survival", 0.64, 0.04)
    assert_recovers(row, "capture", 0.4, 0.06)
    assert row["interval_survival"] == approx(row["survival"] ** 0.5, rel=0.005)
    assert shedding["survival"] == approx(row["survival"] * np.exp(0.1))
    assert shedding["survival_se"] > row["survival_se"] * np.exp(0.1) * 1.1


def given_an_antenna_that_reads_every_day(lakes):
    rng = np.random.default_rng(4)
    captures = open_population(
        rng, stock_n=100, occasions=360, survival=0.5 ** (1 / 365), caught=0.02
    )
    rows = [(fish, date(2020, 1, 1) + timedelta(day)) for day, fish in captures]
    lakes.add("tag_events", "tag_id observed_on", rows, waterbody="Daily antenna", event="seen")


def test_a_log_without_pauses_is_pooled_by_month(marts):
    rows = marts.where("cjs_estimates", waterbody="Daily antenna", **BEST)
    assert (len(rows), "pooled by month" in rows[0]["note"]) == (12, True)
    assert_recovers(rows[0], "survival", 0.5, 0.15)


def given_the_mallards(lakes):
    if not (SHARED / "reference").exists():
        return
    cells = reference("brownie__mallard_adults__time")["input"]
    rows = [("recaptured", x["release_year"], 1962 + x["return_year"], x["returns"]) for x in cells]
    rows += {("marked", x["release_year"], 1962 + x["release_year"], x["released"]) for x in cells}
    lakes.add("tag_events", "event release_group year fish_n", sorted(rows), waterbody="Mallards")


def test_a_table_of_recoveries_gives_brownies_models(marts):
    time, constant = (
        reference(f"brownie__mallard_adults__{rates}")["expected"] for rates in ("time", "constant")
    )
    rows = marts.where("tag_survival", waterbody="Mallards", method="brownie")
    assert {row["year"] - 1962: (row["survival"], row["recovery"]) for row in rows} == {
        n: approx((time[f"S_{n}"], time[f"f_{n}"]), rel=1e-4) for n in range(1, 9)
    }
    row = marts.one("tag_survival", waterbody="Mallards", method="brownie_constant")
    assert (row["survival"], row["aic"]) == approx((constant["S"], constant["aic"]), rel=1e-4)
    assert row["survival_se"] == approx(constant["S_se"] * row["dispersion"] ** 0.5, rel=1e-3)
    models = marts.rows("from tag_survival where waterbody = 'Mallards' and aic is not null")
    least = min(each["aic"] for each in models)
    assert all(each["is_recommended"] == (each["aic"] == least) for each in models)


ANGLERS = AnglerStudy(
    [(0.1, 0.9), (1.6, 2), (2, 2.5), (3.2, 4)],
    tagged_n=2500,
    end=4.6,
    f=(0.5,),
    fishing_season=(0.3, 0.8),
    killed=0.6,
    rewarded=(0.1, 0.6, 0.3),
    tags_n=2,
    shed=0.25,
)


def add_rows(lakes, lake, rows):
    for row in rows:
        lakes.add("tag_events", " ".join(row), [row.values()], waterbody=lake)


def given_reward_tags_a_day_after_the_others_and_returns_by_year(lakes):
    """Half survive each year, a fifth are caught, and 0.4 of the standard tags are reported."""
    rows = []
    for year in (2020, 2021):
        for reward, day, size, reported in ((None, 1, 1000, 0.4), (100, 2, 200, 1)):
            group = f"{year} {reward}"
            rows.append(("marked", group, f"{year}-05-0{day}", None, size, reward, None))
            for later in range(year, 2022):
                back_n = round(size * 0.2 * reported * 0.5 ** (later - year))
                rows.append(("recaptured", group, None, later, back_n, None, False))
    columns = "event release_group observed_on year fish_n reward released"
    lakes.add("tag_events", columns, rows, waterbody="Batches")


def test_batches_with_returns_by_year_give_their_exact_rates(marts):
    assert best(marts, "tag_reporting", "Batches")["reporting_rate"] == approx(0.4)
    row = best(marts, "tag_exploitation", "Batches")
    assert (row["exploitation"], row["tag_reporting_rate"]) == approx((0.2, 0.5))
    row = marts.one("tag_survival", waterbody="Batches", method="brownie")
    assert (row["survival"], row["recovery"]) == approx((0.5, 0.2))
    assert "shed their tags count as dead" in row["note"]


def given_a_release_of_unknown_size_beside_reward_tags(lakes):
    rows = [("marked", "a", 2020, 500, 100), ("marked", "b", 2020, 500, None)]
    rows += [("recaptured", "a", 2020, 90, None), ("recaptured", "b", 2020, 40, None)]
    rows += [("marked", "c", 2021, -1, 100), ("recaptured", "c", 2021, 30, None)]
    columns = "event release_group year fish_n reward"
    lakes.add("tag_events", columns, rows, waterbody="Uncounted rewards", released=None)


def test_a_release_of_unknown_size_gives_no_m(marts):
    row = best(marts, "tag_mortality", "Uncounted rewards")
    assert (row["natural_mortality"], row["is_offered"]) == (None, False)


def given_anglers_returns(lakes):
    add_rows(lakes, "Anglers", ANGLERS.events(np.random.default_rng(5)))
    small = replace(ANGLERS, tagged_n=300).events(np.random.default_rng(6))
    unsaid = [row | {"tags_n": None, "tags_lost_n": 2 - row["tags_n"]} for row in small]
    add_rows(lakes, "Anglers, few", small)
    add_rows(lakes, "Anglers, second tags unsaid", unsaid)
    add_rows(lakes, "Anglers, stated rate", small)
    lakes.set("Anglers, stated rate", "tag_reporting_rate = 0.7")
    for lake in ("Anglers, small rewards", "Anglers, vouched rewards"):
        add_rows(lakes, lake, [row | {"reward": row.get("reward") and 5} for row in small])
    lakes.set("Anglers, vouched rewards", "tag_full_reward = 5")


def best(marts, mart, lake="Anglers"):
    return marts.one(mart, waterbody=lake, is_recommended=True)


def test_reward_tags_give_the_reporting_rate(marts):
    assert_recovers(best(marts, "tag_reporting"), "reporting_rate", 0.5, 0.05)
    assert (
        marts.one("indicators", waterbody="Anglers", indicator="reporting_rate")["status"] == "ok"
    )


def test_a_second_tag_without_a_number_gives_the_loss(marts):
    assert_recovers(best(marts, "tag_retention"), "loss_rate", 0.25, 0.1)
    said, unsaid = (
        best(marts, "tag_retention", f"Anglers, {lake}") for lake in ("few", "second tags unsaid")
    )
    assert unsaid["loss_rate"] == said["loss_rate"] > 0
    assert "taken to have had two tags" in unsaid["note"]


@pytest.mark.parametrize("method", ["brownie_constant", "brownie_constant_survival"])
def test_releases_through_the_year_give_the_survival_of_the_fish(marts, method):
    row = marts.one("tag_survival", waterbody="Anglers", method=method)
    assert_recovers(row, "survival", np.exp(-0.3 - 0.6 * 0.5), 0.06)


def test_releases_through_the_year_give_m(marts):
    assert_recovers(best(marts, "tag_mortality"), "natural_mortality", 0.3, 0.25, "size_ignored")


def test_exploitation_is_that_of_the_reward_tags_and_carries_the_error_of_reporting(marts):
    row = best(marts, "tag_exploitation")
    [counted] = marts.rows(
        """select avg(if(back.observed_on - fish.observed_on <= 365 and not back.released, 1, 0))
            as share
        from tag_events as fish
        left join (from tag_events where event = 'recaptured') as back using (waterbody, tag_id)
        where waterbody = 'Anglers' and fish.reward = 100 and fish.observed_on < '2013-07-01'"""
    )
    assert row["exploitation"] == approx(counted["share"], rel=0.1)
    reporting = best(marts, "tag_reporting")
    assert row["tag_reporting_rate"] == approx(0.33 + 0.67 * reporting["reporting_rate"], abs=0.015)
    cv = 0.67 * reporting["reporting_rate_se"] / row["tag_reporting_rate"]
    binomial_cv = np.sqrt((1 - row["reported_exploitation"]) / row["killed_n"])
    assert row["exploitation_se"] / row["exploitation"] == approx(
        np.hypot(cv, binomial_cv), rel=0.1
    )
    assert "outlasts the records" in row["note"]


def test_a_small_reward_is_not_taken_for_a_full_one_unless_the_user_says_so(marts):
    for mart, name in (("tag_reporting", "reporting_rate"), ("tag_exploitation", "exploitation")):
        usual, small, vouched = (
            best(marts, mart, f"Anglers, {lake}")
            for lake in ("few", "small rewards", "vouched rewards")
        )
        assert (small[name], small["status"]) == (None, "missing_setting")
        assert vouched[name] == approx(usual[name])
        assert usual[name] > 0


def test_a_stated_rate_stands_but_unequal_rewards_put_survival_in_doubt(marts):
    assert best(marts, "tag_exploitation", "Anglers, stated rate")["tag_reporting_rate"] == 0.7
    row = marts.one("tag_survival", waterbody="Anglers, stated rate", method="brownie_constant")
    assert row["status"] == "unequal_rewards"


@pytest.mark.parametrize("lake", ["Anglers", "Anglers, few"])
def test_anglers_returns_are_no_sightings_even_on_days_of_tagging(marts, lake):
    row = marts.one("cjs_estimates", waterbody=lake)
    assert (row["survival"], row["status"]) == (None, "too_few_occasions")
