import csv
import io
import json

import duckdb
import pytest

import fishhouse
from tests.support import run

ESTIMATE = "select petersen(99, 49, 9).abundance"


def test_functions_work_outside_a_workspace(tmp_path):
    assert run("sql", ESTIMATE, cwd=tmp_path).split()[-1] == "499"


def test_json_keeps_types_and_structs():
    query = "select 1.5 as d, '=ø' as t, {a: [1, null]} as s, 'nan'::double as n"
    assert json.loads(run("sql", query, "--format", "json")) == [
        {"d": 1.5, "t": "=ø", "s": {"a": [1, None]}, "n": None}
    ]


def test_csv_keeps_text_from_becoming_a_formula():
    output = run("sql", "select '=1+1' as a, -2 as b, 'x,\"y' as c, null as d", "--format", "csv")
    assert list(csv.reader(io.StringIO(output))) == [list("abcd"), ["'=1+1", "-2", 'x,"y', ""]]


def test_a_table_shows_control_characters_as_text():
    assert "[red]\\x1b[2J" in run("sql", "select '[red]' || chr(27) || '[2J' as name")


def test_a_wrong_method_is_one_line():
    message = run("sql", "select petersen(9, 9, 1, method := 'x')", fails=True)
    assert message == "petersen: method is 'x'. Choose one of: chapman, petersen, ricker, bailey.\n"


def test_sql_cannot_change_the_warehouse(demo_folder, demo):
    assert "read-only" in run("sql", "delete from warehouse.cpue", cwd=demo_folder, fails=True)


def test_functions_lists_and_explains():
    assert "selectivity_fit" in run("functions")
    assert "method := 'chapman'" in run("functions", "petersen")
    assert "Did you mean petersen?" in run("functions", "peterson", fails=True)


def test_cursors_see_the_marts_and_the_functions(demo_folder, demo):
    cursor = fishhouse.connect(demo_folder).cursor()
    assert cursor.execute(f"{ESTIMATE} from cpue limit 1").fetchall() == [(499,)]


def test_connect_refuses_a_folder_that_is_no_workspace(tmp_path):
    with pytest.raises(fishhouse.FishhouseError, match="not a workspace"):
        fishhouse.connect(tmp_path)


@pytest.mark.parametrize("read_only", [False, True])
def test_register_can_be_repeated_and_leaves_nothing_in_the_file(tmp_path, read_only):
    duckdb.connect(tmp_path / "own.duckdb").close()
    with duckdb.connect(tmp_path / "own.duckdb", read_only=read_only) as connection:
        fishhouse.register(connection)
        fishhouse.register(connection)
        assert connection.execute(ESTIMATE).fetchall() == [(499,)]
    with (
        duckdb.connect(tmp_path / "own.duckdb") as connection,
        pytest.raises(duckdb.CatalogException),
    ):
        connection.execute(ESTIMATE)


def test_the_functions_are_there_however_a_query_reaches_them(tmp_path):
    for query in (
        "select count(*) * 499 as n from duckdb_functions() where function_name = 'petersen'",
        "select (99).petersen(49, 9).abundance as n",
        "from query('select pet' || 'ersen(99, 49, 9).abundance as n')",
        "create table t as select 99 as m; select petersen(m, 49, 9).abundance as n from t",
    ):
        assert float(run("sql", query, "--format", "csv", cwd=tmp_path).split()[1]) == 499
