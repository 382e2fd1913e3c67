import csv
from datetime import datetime

import duckdb
import openpyxl
import pyarrow.parquet
import pytest

from tests.support import run

TEXTS = ["=1+1", "+47 22", "@lake", "007", 'Øvre, "nedre"\nvatn', "<r><t>&</t></r>", "http://a.b"]


@pytest.fixture
def odd(workspace):
    with duckdb.connect(workspace / "warehouse.duckdb") as warehouse:
        warehouse.execute(
            "create table odd as select unnest(?) as text, -0.25::double as rate, "
            "date '1977-06-01' as day, null::int as nothing, 9007199254740993 as tag",
            [TEXTS],
        )
        warehouse.execute("comment on column odd.rate is 'Per night.'")
    return workspace


def test_parquet_holds_every_mart_exactly(demo_folder, demo, tmp_path):
    run("export", "--output", tmp_path, cwd=demo_folder)
    marts = demo.where("duckdb_tables()", database_name="warehouse", schema_name="main")
    assert {file.name for file in tmp_path.iterdir()} == {
        f"{m['table_name']}.parquet" for m in marts
    }
    for file in tmp_path.iterdir():
        assert pyarrow.parquet.read_table(file).to_pylist() == demo.where(file.stem)


def test_excel_keeps_text_as_text(odd):
    run("export", "--format", "xlsx", cwd=odd)
    book = openpyxl.load_workbook(odd / "export" / "marts.xlsx")
    header, *rows = book["odd"].iter_rows()
    assert [cell.value for cell in header] == ["text", "rate", "day", "nothing", "tag"]
    assert [(row[0].value, row[0].data_type) for row in rows] == [(text, "s") for text in TEXTS]
    rest = [cell.value for cell in rows[0][1:]]
    assert rest == [-0.25, datetime(1977, 6, 1), None, "9007199254740993"]
    assert ("odd", "odd", "rate", "Per night.") in book["contents"].values


def sheets(workspace, *marts):
    run("export", *marts, "--format", "xlsx", cwd=workspace)
    book = openpyxl.load_workbook(workspace / "export" / "marts.xlsx")
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert book.active.title == shown[0]
    return book, shown


def test_excel_leads_with_the_indicators_and_hides_empty_marts(odd):
    with duckdb.connect(odd / "warehouse.duckdb") as warehouse:
        for name in ("readiness", "cpue", "indicators"):
            warehouse.execute(f"create table {name} as select 1 as value")
        warehouse.execute("create table abundance (value double)")
    book, shown = sheets(odd)
    assert shown == ["indicators", "readiness", "contents", "cpue", "odd"]
    assert list(book["abundance"].values) == [("value",)]
    remarks = [row[1] for row in book["contents"].values if "hidden" in (row[3] or "")]
    assert remarks == ["abundance"]
    assert sheets(odd, "odd", "abundance")[1] == ["contents", "odd", "abundance"]

    with duckdb.connect(odd / "warehouse.duckdb") as warehouse:
        warehouse.execute("delete from indicators; delete from readiness")
    assert sheets(odd)[1] == ["contents", "cpue", "odd"]


def test_csv_keeps_text_from_becoming_a_formula(odd):
    run("export", "odd", "--format", "csv", cwd=odd)
    with (odd / "export" / "odd.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["text"] for row in rows] == ["'=1+1", "'+47 22", "'@lake", *TEXTS[3:]]
    assert list(rows[0].values())[1:] == ["-0.25", "1977-06-01", "", "9007199254740993"]


def test_a_mart_too_long_for_excel_is_refused_and_the_last_export_stays(odd):
    with duckdb.connect(odd / "warehouse.duckdb") as warehouse:
        warehouse.execute("create table long as from range(1048576)")
    (odd / "export").mkdir()
    (odd / "export" / "marts.xlsx").write_text("the last")
    assert "long has 1,048,576 rows" in run("export", "--format", "xlsx", cwd=odd, fails=True)
    assert [file.read_text() for file in (odd / "export").iterdir()] == ["the last"]


def test_a_wrong_name_is_explained(odd):
    assert "Did you mean odd?" in run("export", "odds", cwd=odd, fails=True)
