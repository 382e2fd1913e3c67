"""The summary's sentences, held to the records and to the marts of every scenario's lake."""

import re
from pathlib import Path

import pytest

from tests.report.support import command, summary, told

YEARS = range(2005, 2021)
NETS = (0.7, 0.9, 1, 1, 1.1, 1.3)
WILD = (1, 3, 0.4, 2.5, 0.3)


def given_a_lake_whose_species_go_their_own_ways(lakes):
    """Tench fall by 10% a year, zander rise by 8%, ruffe keep level, and one eel is caught."""
    sets = [(year, f"{year}-{n}") for year in YEARS for n in range(len(NETS))]
    lakes.add("net_sets", "year set_id", sets, waterbody="Told")
    fish = [
        (year, f"{year}-{n}", species, round(first * factor ** (year - YEARS[0]) * net))
        for year in YEARS
        for n, net in enumerate(NETS)
        for species, first, factor in (("tench", 60, 0.9), ("zander", 9, 1.08), ("ruffe", 20, 1))
    ]
    lakes.add("catches", "year set_id species fish_n", fish, waterbody="Told")
    lakes.add(
        "catches", "year set_id fish_n", [(2010, "2010-1", 1)], waterbody="Told", species="eel"
    )


def given_a_lake_whose_catch_jumps_about(lakes):
    """Its last catch is under a third of its first, which shows nothing."""
    sets = [(2010 + year, f"{year}-{n}") for year in range(5) for n in range(len(NETS))]
    lakes.add("net_sets", "year set_id", sets, waterbody="Untold")
    catches = [round(30 * level * net) for level in WILD for net in NETS]
    fish = [(*each, fish_n) for each, fish_n in zip(sets, catches, strict=True)]
    lakes.add("catches", "year set_id fish_n", fish, waterbody="Untold", species="tench")


def given_a_lake_with_a_list_of_fish_only(lakes):
    lakes.add("catches", "fish_n", [(40,), (2,)], waterbody="Listed fish", species="tench")


@pytest.fixture(scope="module")
def folder(marts):
    query = "select path from duckdb_databases() where database_name = 'warehouse'"
    return Path(marts.value(query)).parent


@pytest.fixture(scope="module")
def waters(folder):
    return summary(folder)


def test_a_falling_stock_is_called_falling_at_its_true_pace(waters):
    change = told(waters["Told"], "change")
    [fall] = re.findall(r"^The catch rate of tench has fallen by about ([\d.]+)% a year", change)
    [rise] = re.findall(r"The catch rate of zander has risen by about ([\d.]+)% a year", change)
    assert (float(fall), float(rise)) == pytest.approx((10, 8), abs=0.5)
    assert "The catch rate of ruffe has been stable from 2005 to 2020." in change
    assert "eel" not in change


def test_an_unclear_stock_is_called_neither_falling_nor_stable(waters):
    change = told(waters["Untold"], "change")
    assert change.startswith("No change can be shown in the catch rate of tench from 2010 to 2014")
    assert not re.search("fall|ris|stable", change)


def test_no_data_gives_no_claim(waters):
    water = waters["Listed fish"]
    assert told(water, "species") == "42 fish were caught: tench."
    for key in set(water["answers"]) - {"species", "next", "certainty"}:
        assert told(water, key).startswith("This data cannot tell."), key
    assert water["stocks"][0]["facts"] == []


def test_the_input_named_is_the_one_that_alone_opens_the_most(waters):
    unlock = waters["Untold"]["next_input"]
    assert unlock["input"] == "the age and length of fish of all sizes"
    assert {"growth", "age_structure", "total_mortality"} <= set(unlock["questions"])
    assert "abundance" not in unlock["questions"]


def test_a_fall_is_told_for_exactly_the_stocks_whose_mart_has_one(marts, waters):
    falls = marts.rows(
        """select distinct waterbody, species from cpue_trends
        where species is not null and (
            direction = 'falling' or (recent_direction = 'falling' and measure = 'fish')
        )"""
    )
    said = {
        (name, species)
        for name, water in waters.items()
        for sentence in water["answers"]["change"]
        if sentence["mart"] == "cpue_trends" and "has fallen" in sentence["text"]
        for species in sentence["species"]
    }
    assert ("Told", "tench") in said
    assert said == {(row["waterbody"], row["species"]) for row in falls}


def test_no_sentence_shows_a_gap_where_a_value_is_missing(waters):
    sentences = [
        sentence["text"]
        for water in waters.values()
        for part in [*water["answers"].values(), *(stock["facts"] for stock in water["stocks"])]
        for sentence in part
    ]
    assert len(sentences) > 20
    assert [
        each for each in sentences if re.search(r"(?<!\. )\bNone\b|\bnan\b|  | \.|\(\)", each)
    ] == []


def test_the_terminal_gets_the_answers_then_the_gaps_then_the_next_step(folder):
    lines = command(folder, "summary", "--waterbody", "told").splitlines()
    headings = [line for line in lines if line and not line.startswith((" ", "="))]
    assert headings[:3] == ["Told", "What lives here", "What is changing"]
    assert headings[-3:-1] == ["Not answered, or not for sure", "What to collect next"]
    assert max(map(len, lines)) <= 100


def test_one_species_is_not_passed_off_as_the_whole_water(folder):
    species = told(summary(folder, "--waterbody=Told", "--species=ruffe")["Told"], "species")
    assert species.startswith(f"{len(YEARS) * 120:,} fish were caught from 2005 to 2020: ruffe.")
    assert "other species are left out" in species
    assert "A net caught 20 fish a night" in species
