"""The records, the dimensions, `indicators` and `readiness`."""

from datetime import date

import pytest
from pytest import approx

LAKE = "Mapped"


def given_a_lake_with_places_and_two_surveys(lakes):
    lakes.add("waterbodies", "area_ha region", [(50, "North")], waterbody=LAKE)
    sets = [
        ("Winter", "a", "2021-12-30 18:00", 61.0, 9.0, 3, "deep"),
        ("Winter", "b", "2022-01-04 18:00", 61.2, 9.4, 5, "deep"),
        ("Winter", "c", "2022-01-09 18:00", 61.1, 9.2, 2, "shallow"),
        ("Autumn", "a", "2023-09-01 18:00", None, None, None, None),
        ("Autumn", "b", "2023-09-02 18:00", None, None, None, None),
    ]
    columns = "survey set_id set_at latitude longitude depth_m stratum"
    lakes.add("net_sets", columns, sets, waterbody=LAKE)
    lakes.add("strata", "stratum area_ha", [("deep", 10), ("shallow", 40)], waterbody=LAKE)
    fish = [("Winter", "a", 10), ("Winter", "b", 20), ("Winter", "c", 60)]
    fish += [("Autumn", "a", 40), ("Autumn", "b", 42)]
    lakes.add("catches", "survey set_id fish_n", fish, waterbody=LAKE, species="bream")
    lakes.add("waterbodies", "latitude longitude", [(59.5, 10.5)], waterbody="Only listed")


def test_a_lake_is_placed_by_its_own_coordinates_or_else_by_its_sets(marts):
    assert marts.one("waterbodies", waterbody=LAKE) == {
        "waterbody": LAKE,
        "area_ha": 50,
        "latitude": 61.1,
        "longitude": 9.2,
        "region": "North",
    }
    assert marts.one("waterbodies", waterbody="Only listed")["latitude"] == 59.5


def test_a_survey_has_the_year_of_most_of_its_sets(marts):
    winter = marts.one("surveys", waterbody=LAKE, survey="Winter")
    assert (winter["year"], winter["years_n"]) == (2022, 2)
    assert (winter["first_day"], winter["last_day"]) == (date(2021, 12, 30), date(2022, 1, 9))


def test_cpue_by_year_takes_the_strata_by_area_where_it_can(marts):
    rows = marts.where("indicators", waterbody=LAKE, indicator="fish_per_net_night")
    assert {row["year"]: row["value"] for row in rows} == approx(
        {2022: 0.2 * 15 + 0.8 * 60, 2023: 41}
    )


def test_a_catch_leads_to_its_set_and_its_line(marts, scenarios):
    row = marts.row(
        "select depth_m, catches.file, catches.line from catches join net_sets using (set_key) "
        "where catches.waterbody = ? and fish_n = 60",
        LAKE,
    )
    assert (row["depth_m"], row["file"]) == (2, "catches.csv")
    assert scenarios.tables["catches"][row["line"] - 2]["fish_n"] == 60


def given_a_well_netted_lake(lakes):
    lakes.add("net_sets", "set_id", [(net,) for net in range(4)], waterbody="Well netted")
    lakes.add("catches", "set_id fish_n", enumerate([20, 24, 17, 22]), waterbody="Well netted")


def test_readiness_names_only_what_is_lacking(marts):
    rows = {row["question"]: row for row in marts.where("readiness", waterbody=LAKE)}
    assert "sets are too few" in rows["catch_rate"]["needs"]
    netted = marts.one("readiness", waterbody="Well netted", question="catch_rate")
    assert (netted["is_answered"], netted["needs"]) == (True, None)
    assert (rows["growth"]["is_answered"], rows["growth"]["mart"]) == (False, "growth_fits")
    assert "age and length" in rows["growth"]["needs"]
    assert "harvest" in rows["biomass"]["needs"]
    assert "area" not in rows["biomass"]["needs"]
    assert marts.rows("from readiness where is_answered = (needs is not null)") == []


def test_readiness_tells_a_refusal_from_a_lack_and_names_a_lone_lack(marts):
    rows = {row["question"]: row for row in marts.where("readiness", waterbody=LAKE)}
    assert (rows["catch_rate"]["is_tried"], rows["catch_rate"]["next_input"]) == (True, None)
    assert [rows[each]["is_tried"] for each in ("growth", "rank", "year_classes")] == [False] * 3
    assert rows["growth"]["next_input"] == "the age and length of fish of all sizes"
    assert rows["total_mortality"]["next_input"] == rows["growth"]["next_input"]
    assert rows["abundance"]["next_input"] is None


def test_every_indicator_is_a_recommended_value_of_its_mart(marts):
    kinds = marts.rows("select distinct mart, indicator from indicators")
    assert kinds
    for kind in kinds:
        mart, name = kind.values()
        has = {row["column_name"] for row in marts.rows(f"describe {mart}")}
        recommended = "where is_recommended" if "is_recommended" in has else ""
        strays = f"""select waterbody, value from indicators where mart = ? and indicator = ?
            except select waterbody, {name}::double from {mart} {recommended}"""
        assert marts.rows(strays, mart, name) == []


def test_every_row_of_a_mart_has_its_dimensions(marts):
    keys = {"waterbodies": "waterbody", "species": "species", "surveys": "waterbody, survey"}
    tables = marts.rows(
        "select table_name, list(column_name) as names from duckdb_columns() "
        "where database_name = 'warehouse' and schema_name = 'main' group by all"
    )
    for table in tables:
        for dimension, key in keys.items():
            if (last := key.split()[-1]) in table["names"]:
                strays = f"""select {key} from {table["table_name"]} where {last} is not null
                    except select {key} from {dimension}"""
                assert marts.rows(strays) == [], table["table_name"]


@pytest.mark.parametrize(
    ("mart", "thing"),
    [
        ("abundance_estimates", "experiment"),
        ("schnabel_estimates", "experiment"),
        ("removal_estimates", "survey, site, gear, visited_on"),
        ("cpue", "survey, gear, fleet"),
        ("cohort_abundance", "year, age"),
        ("selectivity_fits", "survey, material, length_type"),
        ("growth_fits", "survey, sex, length_type"),
        ("catch_curves", "survey, gear, fleet, effort_source, length_type"),
        ("fish_density", "survey"),
        ("tag_growth_fits", "sex"),
        ("tag_mortality", "series"),
        ("harvest_advice", "true"),
    ],
)
def test_one_row_of_each_thing_is_recommended(marts, mart, thing):
    counts = (
        f"select count_if(is_recommended) as n from {mart} group by waterbody, species, {thing}"
    )
    assert {row["n"] for row in marts.rows(counts)} <= {1}


def given_a_harvest_sample_in_two_close_classes(lakes):
    fish = [(202, 3, 20), (202, None, 80), (214, 4, 20)]
    lake = {"waterbody": "One key", "year": 2020}
    lakes.add("catches", "length_mm age fish_n", fish, gear="landing", **lake)
    lakes.add("harvests", "fish_n", [(600,)], **lake)
    lakes.set("One key", 'harvest_samples = ["landing"]')


def test_the_harvest_and_the_sample_have_the_same_ages(marts):
    assert marts.one("age_distributions", waterbody="One key", age=3)["share"] == approx(100 / 120)
    assert marts.one("harvest_at_age", waterbody="One key", age=3)["fish_n"] == approx(500)


def given_a_harvest_sample_with_a_borrowed_key(lakes):
    lake = {"waterbody": "Lent key", "species": "vendace"}
    key = [(200, 2, 0.75), (200, 3, 0.25)]
    lakes.add("age_keys", "length_mm age proportion", key, length_class_mm=20, **lake)
    lakes.add("catches", "length_mm fish_n", [(195, 40)], gear="landing", year=2020, **lake)
    lakes.add("harvests", "fish_n", [(1000,)], year=2020, **lake)
    lakes.set("Lent key", 'harvest_samples = ["landing"]')


def test_a_borrowed_key_splits_the_harvest_too(marts):
    rows = marts.where("harvest_at_age", waterbody="Lent key")
    assert {row["age"]: row["fish_n"] for row in rows} == approx({2: 750, 3: 250})


def given_an_impossible_harvest(lakes):
    lakes.add("harvests", "year age fish_n", [(2020, 3, -17)], waterbody="Fed")


def test_a_finding_names_the_marts_that_its_table_feeds(marts):
    finding = marts.one("data_findings", input_table="harvests", value="-17")
    affected = set(finding["marts_affected"].split(", "))
    assert {"harvest_at_age", "stock_biomass", "harvest_advice"} <= affected
    assert not {"cpue", "abundance_estimates", "temperature_means"} & affected
