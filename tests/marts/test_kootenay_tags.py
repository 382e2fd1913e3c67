"""Real tag returns, against a count made straight from the agency's files."""

from datetime import date

import pytest
from pytest import approx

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
    if not (SHARED / "field").exists():
        return
    releases, recaptures = files()
    marked = [
        (
            *(row["Species"], tag, None if row["Reward2"] == "NA" else f"{tag} B"),
            *(day(row["DateTimeCapture"]), row["Length"], row["SectionCapture"]),
        )
        for tag, row in releases.items()
    ]
    columns = "species tag_id second_tag_id observed_on length_mm site"
    lakes.add("tag_events", columns, marked, waterbody=LAKE, event="marked")
    returned = [
        (
            *(releases[row["Capture"]]["Species"], row["Capture"], day(row["DateTimeRecapture"])),
            *(row["Released"], row["TagsRemoved"]),
            [row["TBarTag1"], row["TBarTag2"]].count("FALSE"),
        )
        for row in recaptures
    ]
    columns = "species tag_id observed_on released tags_removed tags_lost_n"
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
    assert (taken["exploitation"], taken["status"]) == (None, "missing_setting")
    by_year = of_species(marts, "tag_exploitation", species, scope="release_year")
    assert {row["release_year"]: row["killed_n"] for row in by_year} == {
        year: sum(tagged[row["Capture"]].year == year for row in killed)
        for year in {released.year for released in tagged.values()}
    }


@pytest.mark.parametrize(
    "mart", ["abundance_estimates", "schnabel_estimates", "jolly_seber_estimates"]
)
def test_anglers_returns_give_no_abundance(marts, mart):
    files()
    assert {row["abundance"] for row in marts.where(mart, waterbody=LAKE)} == {None}
