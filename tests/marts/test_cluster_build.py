"""Every scenario of the mart tests, built again on a real cluster that loses a worker.

One partition also runs out of memory at its first try.
"""

import shutil
import time

import duckdb
import psutil
import pytest

from tests.clustering import cluster, layout, mart_differences
from tests.manual import example, start_shell

OWN_MODEL = "select count(distinct waterbody) as lakes_n from {{ ref('cpue') }}"
SHORT_OF_MEMORY = """
import pathlib
from fishhouse.building import dbt
def build(builder, choice, variables, due, build=dbt.Builder._build):
    if dbt.THRIFTY in variables and not (mark := pathlib.Path("ran out")).exists():
        mark.touch()
        raise dbt.DbtError("Out of Memory Error")
    build(builder, choice, variables, due)
dbt.Builder._build = build
"""


def given_lakes_for_several_partitions(lakes):
    rows = [(f"{letter} pond", 100) for letter in "AMZ"]
    lakes.add("catches", "waterbody length_mm", rows, species="tench")


def is_building(folder):
    return any("OK created" in log.read_text() for log in folder.rglob("dbt.log"))


@pytest.fixture(scope="module")
def built(marts, tmp_path_factory):
    """The two warehouses, and what the cluster's build printed."""
    [single] = marts.row(
        "select path from duckdb_databases() where database_name = 'warehouse'"
    ).values()
    base = tmp_path_factory.mktemp("cluster")
    workspace, shared = base / "lakes", base / "it's shared"
    shutil.copytree(single.removesuffix("warehouse.duckdb"), workspace)
    (workspace / "models").mkdir()
    (workspace / "models/lakes.sql").write_text(OWN_MODEL)
    shared.mkdir()
    (base / "short.py").write_text(SHORT_OF_MEMORY)
    with cluster(base / "dask", 3, "--preload", base / "short.py") as (address, workers):
        script = example("cluster.md", "--scheduler").replace("tcp://head-node:8786", address)
        script = script.replace("/mnt/shared", f'"{shared}"').strip() + " --force --partitions 2"
        with start_shell(script, workspace) as build:
            while not is_building(base / "dask"):
                assert build.poll() is None, build.stdout.read()
                time.sleep(0.1)
            victim = next(each for each in workers if psutil.Process(each.pid).children())
            [its_dbt] = psutil.Process(victim.pid).children()
            victim.kill()
            output = build.stdout.read()
        assert build.returncode == 0, output
    assert not its_dbt.is_running() or its_dbt.status() == psutil.STATUS_ZOMBIE
    assert list(shared.iterdir()) == []
    return single, workspace / "warehouse.duckdb", output


def test_the_marts_are_those_of_one_machine_row_for_row(built):
    single, joined, output = built
    assert "The cluster built 2 partitions." in output
    assert {at: gap for at, gap in mart_differences(single, joined).items() if gap > 1e-6} == {}


def test_tables_types_and_descriptions_are_the_same(built):
    single, joined, _ = built
    assert [each for each in layout(joined) if each[1] != "lakes"] == layout(single)


def test_a_users_model_sees_every_waterbody(built, marts):
    with duckdb.connect(built[1], read_only=True) as joined:
        assert joined.execute("from lakes").fetchall() == [
            (marts.value("select count(distinct waterbody) from cpue"),)
        ]


def test_numbered_keys_stay_unique_for_later_partial_builds(built):
    keys = {"int_curves": "curve_id", "int_sample_nets": "group_id"}
    with duckdb.connect(built[1], read_only=True) as joined:
        for table, key in keys.items():
            repeats = f"select count(*) - count(distinct {key}) from intermediate.{table}"
            assert joined.execute(repeats).fetchall() == [(0,)]
