"""The rules of docs/models.md, against dbt's manifest."""

import re
from collections import defaultdict
from functools import cache
from pathlib import PurePosixPath

import pytest

from fishhouse.building.partitions import key_in
from fishhouse.project.findings import finding_kinds
from fishhouse_udfs.catalog import functions
from fishhouse_udfs.statuses import STATUSES
from tests.support import ROOT

STACKED_BY = {"method", "scope", "weighting", "curve", "model"}
# Rows as they were recorded, which may repeat.
WITHOUT_KEY = {"net_panels", "catches", "tag_events", "temperatures", "harvests", "tag_movements"}


@pytest.fixture(scope="module")
def models(manifest):
    return {
        node["name"]: node
        for node in manifest["nodes"].values()
        if node["resource_type"] == "model"
    }


@pytest.fixture(scope="module")
def marts(models):
    return {name: node for name, node in models.items() if not is_step(name)}


@pytest.fixture(scope="module")
def ancestors(models):
    @cache
    def of(name):
        direct = set(parents(models[name]))
        return direct.union(*map(of, direct))

    return of


def is_step(name):
    return name.startswith(("stg_", "int_"))


def parents(node):
    return [each.split(".")[-1] for each in node["depends_on"]["nodes"] if each.startswith("model")]


def folder(node):
    return PurePosixPath(node["path"].replace("\\", "/")).parent.parts


def key(node):
    return [column for each in node["constraints"] for column in each["columns"]]


def test_a_model_reads_only_its_own_folder_and_earlier_ones(models):
    edges = [(name, parent) for name, node in models.items() for parent in parents(node)]
    assert len(edges) > len(models)
    assert [(a, b) for a, b in edges if folder(models[b]) > folder(models[a])] == []


def test_a_step_reads_no_mart_of_its_own_folder(models):
    assert [
        (name, parent)
        for name, node in models.items()
        for parent in parents(node)
        if is_step(name) and not is_step(parent) and folder(models[parent]) == folder(node)
    ] == []


def test_the_stock_is_estimated_without_the_yield_model(ancestors):
    for mart in ("cohort_abundance", "stock_abundance", "stock_biomass"):
        assert "int_harvest_at_age" in ancestors(mart)
        assert [name for name in ancestors(mart) if "yield" in name] == []


def test_the_cohort_models_take_their_ages_from_the_one_key(models):
    for name in ("age_distributions", "harvest_at_age", "int_cpue_at_age"):
        assert "age_length_keys" in ancestors_within_two(models, name)


def ancestors_within_two(models, name):
    direct = parents(models[name])
    return {*direct, *(parent for each in direct for parent in parents(models[each]))}


def test_no_macro_hides_a_parent(manifest):
    ours = [each for each in manifest["macros"].values() if each["package_name"] == "fishhouse"]
    hiding = {each["name"] for each in ours if re.search(r"\b(ref|source)\(", each["macro_sql"])}
    # These name no model of ours: they pass on the name that a model, a test or a host gives.
    assert hiding == {"ref", "hosts_tables", "test_sound_mart"}


def test_a_name_for_columns_means_the_same_in_every_model(models):
    meanings = defaultdict(set)
    for node in models.values():
        for name, value in re.findall(r"{% set (\w+) = (.*?) %}", node["raw_code"]):
            assert not value.lstrip("[").startswith(
                ("'waterbody, species", "'waterbody', 'species', ")
            )
            if "grain(" in value:
                meanings[name].add(value)
    assert meanings["stock"] == {"grain('stock')"}
    assert {name: values for name, values in meanings.items() if len(values) > 1} == {}


def test_marts_are_public_and_in_main_and_steps_are_neither(models):
    for name, node in models.items():
        expected = {"stg_": "staging", "int_": "intermediate"}.get(name[:4], "main")
        assert (name, node["schema"]) == (name, expected)
        assert (name, node["access"] == "public") == (name, not is_step(name))


def test_every_mart_declares_its_key_and_is_tested(manifest, marts):
    tested = {
        node["attached_node"].split(".")[-1]
        for node in manifest["nodes"].values()
        if node.get("test_metadata", {}).get("name") == "sound_mart"
    }
    assert {name for name, node in marts.items() if not key(node)} == WITHOUT_KEY
    assert set(marts) - tested == WITHOUT_KEY
    assert [name for name in WITHOUT_KEY if "status" in marts[name]["columns"]] == []


def test_every_mart_with_a_survey_has_a_year(marts):
    columns = {name: node["columns"] for name, node in marts.items()}
    assert [name for name, has in columns.items() if "survey" in has and "year" not in has] == []


def test_every_mart_that_stacks_methods_recommends_one(marts):
    stacked = [name for name, node in marts.items() if STACKED_BY & set(key(node))]
    assert "abundance_estimates" in stacked
    assert [name for name in stacked if "is_recommended" not in marts[name]["columns"]] == []


def test_what_sees_all_waterbodies_comes_before_or_after_the_workers(models, ancestors):
    shared = {name for name, node in models.items() if node["meta"]["built"] == "by_waterbody"}
    before = set().union(*map(ancestors, shared))
    assert [name for name in before - shared if ancestors(name) & shared] == []


def test_every_table_that_is_built_by_waterbody_tells_its_rows_waterbody(models, demo):
    built = demo.rows(
        """select table_name, list(column_name) as columns from duckdb_columns()
        where database_name = 'warehouse' group by all"""
    )
    own = [
        row
        for row in built
        if models.get(row["table_name"], {}).get("meta", {}).get("built") == "by_waterbody"
    ]
    assert len(own) > 100
    assert [row["table_name"] for row in own if not key_in(row["columns"])] == []


def test_every_input_table_is_named_and_checked(manifest, models):
    inputs = {
        name
        for name, each in manifest["sources"].items()
        if each["source_name"] == "fishhouse_inputs"
    }
    for name in ("int_names", "int_findings_inputs"):
        assert inputs <= set(models[name]["depends_on"]["nodes"])


def sql_text():
    files = [*(ROOT / "models").rglob("*.sql"), *(ROOT / "macros").rglob("*.sql")]
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def test_the_statuses_in_use_are_the_declared_ones():
    """The build's tests see only the statuses that its data brings out."""
    text = sql_text()
    plain = {a or b for a, b in re.findall(r"status: '(\w+)'|'(\w+)' as \w*status", text)}
    documented = {status for each in functions().values() for status in each.statuses}
    assert plain | documented <= set(STATUSES)
    assert [each for each in STATUSES if each not in documented and f"'{each}'" not in text] == []


def test_the_findings_in_use_are_the_declared_ones():
    text = sql_text()
    declared = [each.finding for each in finding_kinds()]
    assert set(re.findall(r"finding\(\s*'(\w+)'", text)) <= set(declared)
    assert [each for each in declared if f"'{each}'" not in text] == []
    assert len(declared) == len(set(declared))


def test_every_mart_has_just_the_columns_and_types_that_it_declares(marts, demo):
    built = demo.rows(
        """select table_name, list([column_name, lower(data_type)] order by column_index) as columns
        from duckdb_columns() where database_name = 'warehouse' and schema_name = 'main'
        group by all"""
    )
    assert {row["table_name"]: row["columns"] for row in built} == {
        name: [[column, each["data_type"]] for column, each in node["columns"].items()]
        for name, node in marts.items()
    }
