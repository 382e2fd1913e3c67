import math

import pytest
from pytest import approx

COLUMNS = "event release_group observed_on fish_n released tags_removed"


def fishery(fate=("no", None)):
    """Half of the tags are caught soon after each October, and 0.3 of them last a year."""
    return [
        ("marked", "first", "2020-10-01", 1000, None, None),
        ("marked", "second", "2021-10-01", 1000, None, None),
        ("recaptured", "first", "2020-10-02", 500, *fate),
        ("recaptured", "first", "2021-10-02", 150, *fate),
        ("recaptured", "second", "2021-10-02", 500, *fate),
    ]


def given_fisheries(lakes):
    for lake, events in {
        "Harvested": fishery(),
        "Unreported": fishery(),
        "Untagged": fishery(fate=("yes", "yes")),
        "Fate unknown": fishery(fate=(None, None)),
        "Unfinished": [*fishery(), ("recaptured", "first", "2021-06-01", 1, "no", None)],
        "Late release": [
            *fishery(),
            ("marked", "third", "2023-04-01", 1, None, None),
            ("recaptured", "third", "2023-05-01", 1, "no", None),
            ("recaptured", "second", "2023-05-01", 90, "no", None),
        ],
        "Miscounted": [*fishery(), ("recaptured", "first", "2021-10-03", -1, "no", None)],
    }.items():
        lakes.add("tag_events", COLUMNS, events, waterbody=lake)
        if lake != "Unreported":
            lakes.set(lake, "tag_reporting_rate = 1\ntag_year_start_month = 10\ntag_loss_rate = 0")
    late = [("marked", "a", "2020-06-01", None, 1000), ("marked", "b", "2021-06-01", None, 1000)]
    late += [("recaptured", "a", None, 2020, 300), ("recaptured", "a", None, 2021, 150)]
    late += [("recaptured", "b", None, 2021, 300)]
    columns = "event release_group observed_on year fish_n"
    lakes.add("tag_events", columns, late[:2], waterbody="Staggered")
    lakes.add("tag_events", columns, late[2:], waterbody="Staggered", released="no")
    lakes.set("Staggered", "tag_reporting_rate = 1\ntag_year_start_month = 1")
    small = [("marked", "small", "2020-10-01", 5000, None, None)]
    lakes.add("tag_events", COLUMNS, fishery(), waterbody="Sized", length_mm=300)
    lakes.add("tag_events", COLUMNS, small, waterbody="Sized", length_mm=150)
    lakes.set("Sized", "tag_reporting_rate = 1\nvulnerable_length_mm = 300")


def mortality(marts, lake, year=None):
    return marts.one("tag_mortality", waterbody=lake, method="hoenig", year=year)


@pytest.mark.parametrize("lake", ["Harvested", "Sized"])
def test_a_pulse_fishery_gives_its_rates_from_vulnerable_fish(marts, lake):
    assert mortality(marts, lake)["natural_mortality"] == approx(-math.log(0.6), abs=0.005)
    assert mortality(marts, lake, 2020)["f"] == approx(math.log(2), abs=0.005)
    survival = marts.one("tag_survival", waterbody=lake, method="ricker")["survival"]
    assert survival == approx(150 / 501)


def test_tags_cut_off_live_fish_are_no_fishing_mortality(marts):
    assert mortality(marts, "Untagged")["natural_mortality"] == approx(-math.log(0.6), abs=0.005)
    row = mortality(marts, "Untagged", 2020)
    assert (row["f"], row["survival"]) == (0, approx(0.6, abs=0.005))
    assert (
        marts.one("tag_survival", waterbody="Untagged", method="ricker")["status"] == "tags_removed"
    )


@pytest.mark.parametrize(
    ("lake", "status"),
    [
        ("Unreported", "missing_setting"),
        ("Fate unknown", "unknown_fate"),
        ("Staggered", "staggered_releases"),
        ("Miscounted", "no_data"),
    ],
)
def test_doubtful_returns_offer_no_m(marts, lake, status):
    row = mortality(marts, lake)
    assert (row["natural_mortality"], row["status"]) == (None, status)
    assert marts.where("tag_mortality", waterbody=lake, is_offered=True) == []


def test_a_year_whose_returns_stop_early_is_partial(marts):
    statuses = [mortality(marts, "Unfinished", year)["status"] for year in (2020, 2021)]
    assert statuses == ["size_ignored", "partial"]


def test_releases_that_are_not_a_year_apart_give_no_yearly_rates(marts):
    for mart, method in [("tag_survival", "ricker"), ("tag_mortality", "regier")]:
        row = marts.one(mart, waterbody="Late release", method=method, year=2021)
        assert row["status"] == "staggered_releases"


def given_a_weir(lakes):
    events = [("marked", tag, "2020-05-20", "down", 200) for tag in "abcde"]
    events += [("marked", "f", "2022-05-20", "down", 200), ("marked", "g", "2020-08-01", "up", 280)]
    events += [
        ("recaptured", "a", "2020-08-01", "up", None),
        ("recaptured", "a", "2021-06-01", None, None),
        ("recaptured", "b", "2020-07-01", None, None),
        ("recaptured", "c", "2020-05-21", "down", None),
    ]
    lakes.add(
        "tag_events", "event tag_id observed_on direction length_mm", events, waterbody="Weir"
    )
    lakes.set("Weir", "weir_excluded_years = [2022]")


def test_minimum_survival_counts_each_fish_once_and_only_in_years_with_a_trap(marts):
    row = marts.one(
        "weir_survival", waterbody="Weir", direction="down", scope="pooled", release_year=None
    )
    assert (row["released_n"], row["at_weir_n"], row["fished_n"], row["min_survival"]) == (
        5,
        1,
        1,
        0.4,
    )
    assert marts.one("tag_return_rates", waterbody="Weir", scope="series")["returned_n"] == 2
    assert marts.one("weir_cohorts", waterbody="Weir")["status"] == "no_data"


def given_travels(lakes):
    events = [
        ("marked", "a", "2020-06-01", "bay", 60, 10, None, None, 300),
        ("recaptured", "a", "2020-06-11", "north", 61, 10, None, None, None),
        ("recaptured", "a", "2020-06-13", "north", 61.1, 10, None, None, None),
        ("recaptured", "a", "2021-06-01", "bay", 60, 10, None, None, 330),
        ("marked", "b", "2020-06-01", "bay", None, None, None, None, 305),
        ("recaptured", "b", "2020-09-06", None, None, None, 940, "Tuloma", None),
        ("recaptured", "b", "2021-06-01", None, None, None, None, None, 300),
    ]
    columns = "event tag_id observed_on site latitude longitude distance_km recaptured_in length_mm"
    lakes.add("tag_events", columns, events, waterbody="Travels")


def test_distance_is_from_the_release_and_speed_from_the_last_sighting(marts):
    row = marts.one("tag_movements", waterbody="Travels", tag_id="a", recapture_n=2)
    assert (row["distance_km"], row["least_speed_km_day"]) == approx((122.3, 5.56), abs=0.02)
    stray = marts.one("tag_movements", waterbody="Travels", tag_id="b", recapture_n=1)
    assert stray["least_speed_km_day"] == approx(940 / 97)


def test_recaptures_divide_by_band_water_and_site(marts):
    rows = marts.where("tag_recapture_shares", waterbody="Travels")
    assert {(row["dimension"], row["category"]): row["share"] for row in rows} == approx(
        {
            ("distance", "up to 0.1 km"): 1 / 4,
            ("distance", "over 100 km"): 3 / 4,
            ("water", "Travels"): 4 / 5,
            ("water", "Tuloma"): 1 / 5,
            ("release_site", "same"): 1 / 3,
            ("release_site", "other"): 2 / 3,
            ("previous_site", "same"): 1 / 2,
            ("previous_site", "other"): 1 / 2,
        }
    )


def test_negative_growth_is_kept(marts):
    row = marts.one("tag_growth_rates", waterbody="Travels")
    expected = (math.log(330 / 300) + math.log(300 / 305)) / 2
    assert (row["fish_n"], row["g_length"]) == (2, approx(expected, rel=1e-3))


def given_batches_whose_marks_are_shed(lakes):
    lakes.add("tag_events", COLUMNS, fishery(), waterbody="Shed marks")
    lakes.set("Shed marks", "tag_reporting_rate = 1\ntag_loss_rate = 0.2")


@pytest.mark.parametrize("method", ["hoenig", "by_length"])
def test_a_batchs_marks_may_be_lost_unless_the_rate_is_given(marts, method):
    unknown, stated = (
        marts.one("tag_mortality", waterbody=lake, method=method, year=None)
        for lake in ("Sized", "Shed marks")
    )
    assert unknown["status"] == "tag_loss_unknown"
    assert stated["natural_mortality"] == approx(-math.log(0.6) - 0.2, abs=0.005)
