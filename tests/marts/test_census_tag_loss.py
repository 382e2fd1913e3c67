"""Estimates of abundance where tags are shed unnoticed."""

from datetime import date, timedelta
from itertools import count

import numpy as np
from pytest import approx


def given_a_closed_pond_that_sheds_tags(lakes):
    """Of 1,000 fish, a fifth is caught every 73 days, in which a fifth of the tags go."""
    events, tagged = [], 0
    for sample in range(4):
        day, again = date(2022, 1, 10) + timedelta(73 * sample), round(tagged / 5)
        events += [("marked", day, 200 - again), ("recaptured", day, again)]
        tagged = (tagged + 200 - again) * 0.8
    for lake in ("Shedding Pond", "Unaware Pond"):
        lakes.add("tag_events", "event observed_on fish_n", events, waterbody=lake)
    lakes.set("Shedding Pond", f"tag_loss_rate = {-5 * np.log(0.8)}")


def test_schnabel_allows_for_shed_tags_and_their_doubt(marts):
    aware, unaware = (
        marts.one("schnabel_estimates", waterbody=lake, method="schnabel")
        for lake in ("Shedding Pond", "Unaware Pond")
    )
    assert (aware["abundance"], aware["ci"]) == (approx(1000, rel=0.01), "wilson")
    assert aware["note"] == "Corrected for tag loss."
    assert unaware["abundance_lower"] > 1200
    widths = [row["abundance_upper"] / row["abundance_lower"] for row in (aware, unaware)]
    assert widths[0] > 1.1 * widths[1]


def given_a_census_a_year_after_marking(lakes):
    events = [("marked", "2020-06-01", 1000), ("recaptured", "2021-06-01", 100)]
    events += [("unmarked", "2021-06-01", 900)]
    lakes.add("tag_events", "event observed_on fish_n", events, waterbody="Halved", experiment="A")
    lakes.set("Halved", f"tag_loss_rate = {np.log(2)}")


def test_petersens_error_holds_that_of_the_rate_of_loss(marts):
    row = marts.one("abundance_estimates", waterbody="Halved", method="petersen", scope="pooled")
    counting, shedding = np.sqrt(900 / 1000 / 100), 1 - 2**-0.25
    assert row["abundance"] == 5000
    assert row["abundance_se"] == approx(5000 * np.hypot(counting, shedding))


def given_an_open_lake_that_sheds_tags(lakes):
    """Of 1,500 fish, seven in ten live a year, and three in four keep a tag for one."""
    rng, numbers, tags, events = np.random.default_rng(3), count(1), np.zeros(1500, dtype=int), []
    for year in range(2016, 2021):
        for fish in np.flatnonzero(rng.random(len(tags)) < 0.5):
            event = "recaptured" if tags[fish] else "marked"
            tags[fish] = tags[fish] or next(numbers)
            events.append((event, f"{year}-06-01", f"S{tags[fish]}"))
        tags[rng.random(len(tags)) > 0.7 * 0.75] = 0
    lakes.add("tag_events", "event observed_on tag_id", events, waterbody="Shedding Lake")
    lakes.set("Shedding Lake", f"tag_loss_rate = {-np.log(0.75)}")


def test_jolly_sebers_survival_is_that_of_the_fish_and_not_of_the_tags(marts):
    rows = marts.where("jolly_seber_estimates", waterbody="Shedding Lake")
    assert np.mean([row["survival"] for row in rows[:3]]) == approx(0.7, abs=0.05)
    assert np.mean([row["abundance"] for row in rows[1:4]]) == approx(1500, rel=0.08)
    assert np.mean([row["recruits"] for row in rows[1:3]]) == approx(450, rel=0.25)
    # The rate's assumed error alone is 7% of the survival.
    assert rows[1]["survival_se"] > 0.07 * rows[1]["survival"]
    assert (rows[1]["note"], rows[1]["ci"]) == ("Corrected for tag loss.", "log")
