from math import exp

from pytest import approx

from fishhouse.simulate.samples.cohorts import fish_forwards

TRUTH = fish_forwards(
    range(2000, 2008),
    range(1, 6),
    f=lambda year, age: 0.0 if year == 2003 else 0.2 if age < 3 else 0.6,
    m=lambda age: 0.7 if age < 2 else 0.25,
)
ONE_CLASS = [(2000, 8, 3, 100), (2001, 8, 4, 30)]
COLUMNS = "year month age fish_n"


def cells(marts, waterbody, method, **more):
    rows = marts.where("cohort_abundance", waterbody=waterbody, method=method, **more)
    return {(row["year"], row["age"]): row for row in rows}


def given_a_simulated_fishery(lakes):
    rows = [(row["year"], row["age"], row["catch"]) for row in TRUTH if row["catch"]]
    lakes.add("harvests", "year age fish_n", rows, waterbody="Fished")
    lakes.set("Fished", "natural_mortality = {1 = 0.7, 2 = 0.25}\nterminal_f = {3 = 0.6, 1 = 0.2}")


def test_vpa_recovers_the_stock_from_settings_by_age(marts, findings):
    got = cells(marts, "Fished", "vpa_baranov")
    assert len(got) == len(TRUTH)
    for row in TRUTH:
        cell = got[row["year"], row["age"]]
        assert (cell["abundance"], cell["f"]) == approx((row["n"], row["f"]))
        assert cell["natural_mortality"] == row["m"]
    assert findings("Fished") == [("harvest_gap", "2004")]


def test_annual_harvests_cannot_be_rebuilt_by_month(marts):
    assert cells(marts, "Fished", "rebuilt")[2000, 1]["status"] == "missing_setting"


def given_settings_at_every_level(lakes):
    for lake, species in [
        ("No M", "trout"),
        ("No M", "char"),
        ("Own M", "char"),
        ("Own M", "vendace"),
    ]:
        lakes.add("harvests", COLUMNS, ONE_CLASS, waterbody=lake, species=species)
    lakes.settings.append("[settings.species.char]\nnatural_mortality = 0.1\ncensus_month = 6")
    lakes.set("Own M", "natural_mortality = 0.2\nspecies.vendace.natural_mortality = 0.9")
    lakes.set("Misspelt", "natural_mortality = 0.2")


def test_natural_mortality_is_never_invented(marts):
    rows = marts.where("cohort_abundance", waterbody="No M", species="trout", age=3)
    assert {row["method"]: (row["status"], row["abundance"]) for row in rows} == {
        "virtual_population": ("ok", 130),
        "rebuilt": ("missing_setting", None),
        "vpa_baranov": ("missing_setting", None),
        "vpa_pope": ("missing_setting", None),
    }


def test_the_most_specific_setting_wins(marts):
    for lake, species, m, months in [
        ("No M", "char", 0.1, 3),
        ("Own M", "char", 0.2, 3),
        ("Own M", "vendace", 0.9, 8),
    ]:
        cell = cells(marts, lake, "rebuilt", species=species)[2001, 4]
        assert cell["abundance"] == approx(30 * exp(m * months / 12))


def test_settings_that_match_nothing_are_a_finding(marts):
    assert marts.one("data_findings", finding="unused_settings")["value"] == "Misspelt"


def given_harvests_that_cannot_be_followed(lakes):
    lakes.add("harvests", COLUMNS, [*ONE_CLASS, (2000, 8, None, 400)], waterbody="Unaged")
    lakes.add("harvests", COLUMNS, ONE_CLASS, waterbody="Plus")
    lakes.set("Plus", 'plus_group = "separate"')


def test_a_year_that_is_mostly_unaged_has_an_unknown_catch(marts, findings):
    got = cells(marts, "Unaged", "virtual_population")
    assert [(c["status"], c["abundance"]) for c in got.values()] == [
        ("unknown_catch", None),
        ("ok", 30),
    ]
    assert findings("Unaged") == [("harvest_without_age", "2000")]


def test_a_plus_group_is_not_summed_as_one_year_class(marts):
    cell = cells(marts, "Plus", "virtual_population")[2000, 3]
    assert (cell["status"], cell["abundance"]) == ("plus_group", None)
