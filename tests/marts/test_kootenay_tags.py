"""Real tag returns, against a count made straight from the agency's files."""

from datetime import date

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from tests.support import SHARED, read_csv, shared

LAKE = "Kootenay Lake"
SPECIES = ["Bull Trout", "Rainbow Trout"]


def files():
    releases = read_csv(shared("field/kootenay_tag_releases.csv"))
    recaptures = read_csv(shared("field/kootenay_tag_recaptures.csv"))
    return {row["Capture"]: row for row in releases}, recaptures


def day(text):
    return date.fromisoformat(text[:10])


def given_the_kootenay_files(lakes):
    """In the columns that loading them fills; see tests/loading/test_field_answers.py."""
    if not (SHARED / "field").exists():
        return
    releases, recaptures = files()
    marked = [
        (
            *(row["Species"], tag, row["Reward1"], row["Reward2"].replace("NA", "")),
            *(day(row["DateTimeCapture"]), row["Length"], row["SectionCapture"]),
        )
        for tag, row in releases.items()
    ]
    columns = "species tag_id reward second_reward observed_on length_mm site"
    lakes.add("tag_events", columns, marked, waterbody=LAKE, event="marked")
    returned = [
        (
            *(releases[row["Capture"]]["Species"], row["Capture"], day(row["DateTimeRecapture"])),
            *(row["Released"], row["TagsRemoved"]),
            [row["TBarTag1"], row["TBarTag2"]].count("TRUE"),
        )
        for row in recaptures
    ]
    columns = "species tag_id observed_on released tags_removed tags_n"
    lakes.add("tag_events", columns, returned, waterbody=LAKE, event="recaptured")


def of_species(marts, mart, species, **equal):
    rows = marts.where(mart, waterbody=LAKE, **equal)
    return [row for row in rows if row["species"].lower() == species.lower()]


@pytest.mark.parametrize("species", SPECIES)
def test_return_and_exploitation_rates_match_an_independent_count(marts, species):
    releases, recaptures = files()
    tagged = {
        tag: day(row["DateTimeCapture"])
        for tag, row in releases.items()
        if row["Species"] == species
    }
    back = [row for row in recaptures if row["Capture"] in tagged]
    killed = [
        row
        for row in back
        if row["Released"] == "FALSE"
        and (day(row["DateTimeRecapture"]) - tagged[row["Capture"]]).days <= 365
    ]
    [returns] = of_species(marts, "tag_return_rates", species, scope="series")
    assert (returns["released_n"], returns["return_rate"]) == (
        len(tagged),
        approx(len(back) / len(tagged)),
    )
    [taken] = of_species(marts, "tag_exploitation", species, scope="series")
    assert taken["reported_exploitation"] == approx(len(killed) / len(tagged))
    by_year = of_species(marts, "tag_exploitation", species, scope="release_year")
    assert {row["release_year"]: row["killed_n"] for row in by_year} == {
        year: sum(tagged[row["Capture"]].year == year for row in killed)
        for year in {released.year for released in tagged.values()}
    }


def fates(species):
    """For each fish with a $100 tag: its whole years up to the last record, and its return."""
    releases, recaptures = files()
    back = {row["Capture"]: row for row in recaptures}
    end = max(
        day(row["DateTimeRecapture"])
        for row in recaptures
        if releases[row["Capture"]]["Species"] == species
    )
    for tag, row in releases.items():
        if (row["Species"], row["Reward1"]) == (species, "100"):
            released = day(row["DateTimeCapture"])
            years_n, found = (end - released).days // 365, back.get(tag)
            year = (day(found["DateTimeRecapture"]) - released).days // 365 if found else None
            is_taken = found and (found["TagsRemoved"], found["Released"]) != ("FALSE", "TRUE")
            is_taken = is_taken and year < years_n
            yield (
                years_n,
                year if is_taken else None,
                bool(is_taken) and found["Released"] == "FALSE",
            )


@pytest.mark.parametrize("species", SPECIES)
def test_exploitation_is_that_of_the_fish_with_the_high_reward(marts, species):
    killed = [is_killed and year == 0 for years_n, year, is_killed in fates(species) if years_n]
    share = stats.binomtest(sum(killed), len(killed))
    [row] = of_species(marts, "tag_exploitation", species, scope="series")
    assert (row["status"], "reward of 100 is taken to be reported" in row["note"]) == ("ok", True)
    # The mart adds the fish that shed both tags, and the few that had less than $100.
    assert row["exploitation"] == approx(share.statistic, rel=0.1)
    limits = row["exploitation_lower"], row["exploitation_upper"]
    assert limits == approx(tuple(share.proportion_ci(method="wilson")), rel=0.1)


@pytest.mark.parametrize("species", SPECIES)
def test_survival_is_a_little_above_that_of_the_tags(marts, species):
    """Tags also end when they are shed, or cut off live fish."""
    fish = list(fates(species))

    def misfit(x):
        s, f = x
        return -sum(
            np.log(1 - f * (1 - s**years_n) / (1 - s) if year is None else f * s**year)
            for years_n, year, _ in fish
        )

    of_tags, _ = optimize.minimize(misfit, [0.5, 0.1], bounds=[(0.05, 0.8), (0.01, 0.19)]).x
    [row] = of_species(marts, "tag_survival", species, method="brownie_constant")
    assert of_tags < row["survival"] < 1.3 * of_tags
    assert row["survival_lower"] < 0.7 * of_tags < 1.3 * of_tags < row["survival_upper"]


@pytest.mark.parametrize(("species", "full_n"), [("Bull Trout", 88), ("Rainbow Trout", 152)])
def test_too_few_fish_lack_the_high_reward_to_give_a_reporting_rate(marts, species, full_n):
    assert len(list(fates(species))) == full_n
    [row] = of_species(marts, "tag_reporting", species, scope="standard")
    assert (row["reporting_rate"], row["status"]) == (None, "too_few_fish")
    assert f"{full_n} carry the full reward" in row["note"]


@pytest.mark.parametrize("species", SPECIES)
def test_tag_loss_comes_from_the_fish_that_had_two_tags(marts, species):
    releases, recaptures = files()
    found = [
        [row["TBarTag1"], row["TBarTag2"]].count("TRUE")
        for row in recaptures
        if releases[row["Capture"]]["Species"] == species
        and releases[row["Capture"]]["Reward2"] != "NA"
    ]
    [row] = of_species(marts, "tag_retention", species, scope="all")
    assert (row["intact_n"], row["lost_n"]) == (found.count(2), found.count(1))


@pytest.mark.parametrize(
    "mart", ["abundance_estimates", "schnabel_estimates", "jolly_seber_estimates"]
)
def test_anglers_returns_give_no_abundance(marts, mart):
    files()
    assert {row["abundance"] for row in marts.where(mart, waterbody=LAKE)} == {None}
