"""`fishhouse simulate`, and the truth that a build of its lakes recovers."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from tests.manual import example, shell
from tests.support import Sql, read_csv, run


@pytest.fixture(scope="module")
def simulation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulation")
    return folder / "trial", shell(example("simulation.md", "fishhouse simulate"), folder)


@pytest.fixture(scope="module")
def compared(simulation):
    folder, _ = simulation
    warehouse = Sql(folder)

    def join(mart, truth, keys, columns, where="true"):
        rows = warehouse.rows(
            f"select {columns} from {mart} as got join read_csv(?) as truth using ({keys}) "
            f"where {where}",
            str(folder / f"truth/{truth}.csv"),
        )
        return np.array([list(row.values()) for row in rows], dtype=float).T

    return join


def files(folder):
    return {each.relative_to(folder): each.read_text() for each in folder.glob("[dt]*/*.csv")}


def test_a_seed_gives_the_same_lakes_however_many_there_are(tmp_path):
    for name, lakes, seed in [("a", 1, 7), ("b", 2, 7), ("c", 1, 8)]:
        run("simulate", tmp_path / name, "--lakes", lakes, "--seed", seed, "--years", 3)
    one, two, other = (files(tmp_path / name) for name in "abc")
    assert len(one) > 10
    assert all(two[name].startswith(text) for name, text in one.items())
    assert one != two
    assert one != other


@pytest.mark.parametrize("options", [["--fisheries", 0], ["--years", 1], ["--fish", 1]])
def test_the_smallest_lakes_load(tmp_path, options):
    run("simulate", tmp_path, "--fish", 300, *options)
    assert "into catches" in run("load", "data/catches.csv", cwd=tmp_path)


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "mine.csv").write_text("fish")
    assert "is not empty" in run("simulate", tmp_path, fails=True)
    assert "only 1" in run("simulate", tmp_path / "new", "--fisheries", 2, fails=True)
    assert [each.name for each in tmp_path.iterdir()] == ["mine.csv"]


def test_the_simulation_imports_no_estimator():
    script = """
import importlib, pkgutil, sys, fishhouse.simulate as package
for each in pkgutil.walk_packages(package.__path__, "fishhouse.simulate."):
    importlib.import_module(each.name)
print([name for name in sys.modules if name.startswith("fishhouse_udfs")])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_the_records_are_sound_and_as_many_as_asked(simulation):
    folder, output = simulation
    assert len(read_csv(folder / "data/catches.csv")) == approx(6 * 5000, rel=0.02)
    assert {row["finding"] for row in Sql(folder).where("data_findings")} <= {"not_fished_out"}
    assert output.count("Lake ") == 4


def test_selectivity_is_recovered(compared):
    columns = "mode_mm, mode_mm_se, mode_per_mesh * reference_mesh_mm"
    got, se, truth = compared(
        "selectivity_fits", "stocks", "waterbody, species", columns, "curve = 'lognormal'"
    )
    assert len(got) == 18
    assert np.all(np.abs(got - truth) < 4 * se)
    assert got == approx(truth, rel=0.05)


def test_catch_rates_are_recovered(compared):
    mart = "(select *, survey::int as year from cpue where weighting = 'pooled')"
    columns = "got.fish_per_net_night * sets_n, truth.fish_per_net_night * sets_n"
    caught, expected = compared(mart, "surveys", "waterbody, species, year", columns)
    assert len(caught) == 3 * (4 * 20 + 2 * 2)
    assert np.mean((caught - expected) ** 2 / expected) == approx(1, abs=0.3)


def test_the_stock_and_its_rates_are_recovered_despite_lost_and_unreported_tags(compared):
    stock = "waterbody, species"
    for mart, truth, keys, column, where, tolerance in [
        ("natural_mortality_estimates", "stocks", stock, "natural_mortality", "is_used", 0.15),
        ("catchability_fits", "stocks", stock, "catchability", "method = 'ratio'", 0.2),
        ("stock_biomass", "years", f"{stock}, year", "density_kg_per_ha", "year < 2013", 0.15),
        (
            "stock_abundance",
            "ages",
            f"{stock}, year, age",
            "abundance",
            "age = 5 and year < 2013",
            0.15,
        ),
    ]:
        got, true = compared(
            mart, truth, keys, f"got.{column}, truth.{column} as true_value", where
        )
        assert np.mean(got / true) == approx(1, abs=tolerance), column
