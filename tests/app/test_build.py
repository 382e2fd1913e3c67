import os
import subprocess

import duckdb
import filelock
import pytest

from tests.support import BIN, ROOT, Sql, run

SOURCES = """
[[sources]]
path = "sets.csv"
table = "net_sets"

[[sources]]
path = "catch_*.csv"
table = "catches"
"""


def fish(warehouse):
    return warehouse.value("select fish_n from cpue")


def test_a_workspace_through_its_builds(tmp_path):
    """One story, since every build takes many seconds."""
    folder = tmp_path / "it's {{ my }} lake"
    run("init", folder)
    assert "fishhouse build" in run("sql", "from cpue", cwd=folder, fails=True)

    run("build", cwd=folder)
    empty = Sql(folder)
    marts = empty.rows("select table_name from duckdb_tables() where schema_name = 'main'")
    marts = {row["table_name"] for row in marts}
    assert "cpue" in marts
    assert "published_checks" not in marts
    assert [mart for mart in marts if empty.where(mart)] == []

    (folder / "fishhouse.toml").write_text(SOURCES)
    (folder / "sets.csv").write_text("set_id\n1\n2\n")
    for name in ("catch_a.csv", "catch_b.csv"):
        (folder / name).write_text("set_id,fish_n\n1,3\n")
    assert "1 warning" in run("build", cwd=folder)
    first = Sql(folder)
    assert (fish(first), empty.where("cpue")) == (6, [])
    assert first.one("data_findings", finding="repeated_file")["file"] == "catch_b.csv"

    (folder / "catch_a.csv").write_text("set_id,fish_n\n1,5\n")
    (folder / "catch_b.csv").write_text("set_id,fish_n\n1,many\n")
    assert "catch_b.csv, line 2" in run("build", cwd=folder, fails=True)

    # Two rows with one line number make the staging join repeat a set, and no loader writes that.
    (folder / "catch_b.csv").write_text("set_id,fish_n\n2,1\n")
    with duckdb.connect(folder / "raw.duckdb") as raw:
        assert raw.execute("select sum(fish_n) from catches").fetchall() == [(6,)]
        raw.execute("update net_sets set source_line = 2")
    published = (folder / "warehouse.duckdb").read_bytes()
    message = run("build", cwd=folder, fails=True)
    assert "staging_keeps_every_row" in message
    assert (folder / "warehouse.duckdb").read_bytes() == published

    run("load", "sets.csv", "--table", "net_sets", cwd=folder)
    (folder / "catch_b.csv").write_text("set_id,fish_n\n2,2\n")
    subprocess.run(
        [BIN / "dbt", "build", "--target-path", tmp_path / "t", "--log-path", tmp_path / "l"],
        cwd=ROOT,
        env=os.environ | {"FISHHOUSE_WORKSPACE": str(folder), "FISHHOUSE_BUILD_DIR": str(tmp_path)},
        check=True,
    )
    with duckdb.connect(tmp_path / "warehouse.duckdb") as plain:
        assert plain.execute("select fish_n from cpue").fetchall() == [(6,)]

    output = run("build", cwd=folder)
    assert ("catch_b.csv" in output, "catch_a.csv" in output) == (True, False)
    assert (fish(Sql(folder)), fish(first)) == (7, 6)


@pytest.mark.parametrize(
    ("config", "expected"),
    [
        ("[settings]\nnatural_mortalty = 0.2", "Did you mean natural_mortality?"),
        ("[settings.species.cod]\nnatural_mortality = -1", "species.cod.natural_mortality is -1"),
        ("[settings]\nnatural_mortality = { young = 1 }", "a table by age"),
        ("[settings]\nlength_class_mm = true", "length_class_mm is True"),
        ('[settings]\nfishing_power = "big"', "'equal' or 'mesh'"),
        ("[settings\n", "line 1"),
        (
            '[[sources]]\npath = "gone.csv"\ntable = "catches"',
            'no file matches the source "gone.csv"',
        ),
    ],
)
def test_a_wrong_config_is_explained(workspace, config, expected):
    (workspace / "fishhouse.toml").write_text(config)
    assert expected in run("build", cwd=workspace, fails=True)


def test_a_second_build_is_told_to_wait(workspace):
    with filelock.FileLock(workspace / ".fishhouse" / "lock"):
        assert "Another load or build" in run("build", cwd=workspace, fails=True)


def test_init_and_demo_overwrite_nothing(workspace):
    (workspace / "fishhouse.toml").write_text("# mine")
    assert "already a workspace" in run("init", workspace, fails=True)
    assert "not empty" in run("demo", workspace, fails=True)
    assert (workspace / "fishhouse.toml").read_text() == "# mine"


def test_commands_outside_a_workspace_say_how_to_make_one(tmp_path):
    assert "fishhouse init" in run("build", cwd=tmp_path, fails=True)
