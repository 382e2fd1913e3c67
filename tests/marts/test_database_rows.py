import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from tests.loading.support import Desk

WATER = "Queried Water"


def given_fish_in_a_database(scenarios):
    scenarios.query(
        "create table fish (net, n, length_mm);"
        "insert into fish values ('B', 2, 7), ('A', 1, 210), ('B', 1, 230), ('A', 2, 'torn')",
        f"""query = "select * from fish"
        key = ["net", "n"]
        table = "catches"
        bad_rows = "set_aside"
        constants = {{ waterbody = "{WATER}", species = "asp" }}""",
    )


def test_findings_cite_the_key_that_a_row_has_in_its_database(marts):
    found = marts.where("data_findings", file="agency.sqlite")
    assert sorted((each["finding"], each["row_key"]) for each in found) == [
        ("implausible_length", "net = B, n = 2"),
        ("row_set_aside", "net = A, n = 2"),
    ]


def test_the_warehouse_stays_while_the_rows_are_the_same_or_out_of_reach(marts, tmp_path):
    built = marts.value("select path from duckdb_databases() where database_name = 'warehouse'")
    desk = Desk(shutil.copytree(Path(built).parent, tmp_path / "copy"), is_new=False)
    before = (desk.folder / "warehouse.duckdb").stat().st_mtime_ns
    with closing(sqlite3.connect(desk.folder / "agency.sqlite")) as database:
        database.executescript("update fish set rowid = -rowid")
    desk.run("build")
    assert "unchanged" in desk.run("status")
    (desk.folder / "agency.sqlite").unlink()
    assert "There is no file" in desk.run("build", fails=True)
    assert (desk.folder / "warehouse.duckdb").stat().st_mtime_ns == before
