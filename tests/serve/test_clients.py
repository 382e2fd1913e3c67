"""Each stock client lists the marts and calls an estimator: (99 + 1)(49 + 1)/(9 + 1) - 1 = 499."""

import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest
import sqlalchemy

from tests.serving import PASSWORD
from tests.support import unavailable

ESTIMATE = "select (petersen(99, 49, 9)).abundance"
CPUE_KEY = ["waterbody", "species", "survey", "gear", "fleet", "weighting"]
SURVEY_KEY = ["waterbody", "survey"]
DIMENSIONS = {"species", "statuses", "surveys", "waterbodies"}
JDBC_DRIVER = Path("/usr/share/java/postgresql.jar")


def test_psql(server, mart_names, cpue_columns):
    def psql(command):
        output = server.psql(command, "--no-align", "--tuples-only")
        return [line.split("|") for line in output.splitlines()]

    assert [row[1] for row in psql(r"\dt")] == mart_names
    assert [row[1] for row in psql(r"\d")] == mart_names
    assert [row[0] for row in psql(r"\d cpue")] == cpue_columns
    assert psql(r"\dt+ cpue")[0][-1].startswith("Catch per unit of effort.")
    waterbody = psql(r"\d+ cpue")[0]
    assert (waterbody[1], waterbody[-1]) == ("text", "Lake or river.")
    assert ["waterbody"] in [row[:1] for row in psql(r"\d staging.stg_net_sets")]
    assert [row[0] for row in psql(r"\dn")] == ["build_info", "main"]
    assert psql(r"\df petersen")[0][3].startswith("marked double precision, caught double")
    assert [row[0] for row in psql(r"\l")] == ["fishhouse"]
    assert psql(ESTIMATE) == [["499"]]


def test_psycopg(server, mart_names):
    with server.connect(autocommit=False) as client:
        listed = client.execute(
            "select table_name from information_schema.tables where table_schema = %s order by 1",
            ["main"],
        )
        assert [name for (name,) in listed] == mart_names
        query = "select (petersen(%s, %s, %s, method := %s)).abundance"
        for prepare in (False, True, True):
            answer = client.execute(query, [99, 49.0, 9, "chapman"], prepare=prepare)
            assert answer.fetchall() == [(499,)]


def test_sqlalchemy(server, mart_names, cpue_columns):
    engine = sqlalchemy.create_engine(
        sqlalchemy.URL.create(
            "postgresql+psycopg", "fishhouse", PASSWORD, "127.0.0.1", server.port, "fishhouse"
        )
    )
    assert "main" in sqlalchemy.inspect(engine).get_schema_names()
    reflected = sqlalchemy.MetaData()
    reflected.reflect(engine)
    assert sorted(reflected.tables) == mart_names
    cpue = reflected.tables["cpue"]
    assert cpue.columns.keys() == cpue_columns
    assert reflected.tables["surveys"].primary_key.columns.keys() == SURVEY_KEY
    # Some rows name no gear, and a primary key may hold no NULL.
    unique = sqlalchemy.inspect(engine).get_unique_constraints("cpue")
    assert [each["column_names"] for each in unique] == [CPUE_KEY]
    assert {each.referred_table.name for each in cpue.foreign_key_constraints} == DIMENSIONS
    assert cpue.comment.startswith("Catch per unit of effort.")
    assert cpue.c.waterbody.comment == "Lake or river."
    assert isinstance(cpue.c.fish_per_net_night.type, sqlalchemy.DOUBLE_PRECISION)
    with engine.connect() as connection:
        lake = sqlalchemy.select(cpue.c.waterbody).where(cpue.c.waterbody.like("Løy%")).limit(1)
        assert connection.scalar(lake) == "Løyningvatn"
        assert connection.scalar(sqlalchemy.select(sqlalchemy.func.petersen(99, 49, 9)))[
            "abundance"
        ] == pytest.approx(499)
    engine.dispose()


def test_jdbc(server, mart_names, cpue_columns):
    if not (shutil.which("javac") and JDBC_DRIVER.exists()):
        unavailable("JDBC is in Debian's default-jdk-headless and libpostgresql-jdbc-java")
    program = Path(__file__).with_name("Jdbc.java")
    address = f"jdbc:postgresql://127.0.0.1:{server.port}/fishhouse"
    java = ["java", "-Duser.timezone=Europe/Oslo", "-cp", JDBC_DRIVER]
    output = subprocess.check_output(
        [*java, program, address, PASSWORD.encode().hex()], text=True, errors="replace"
    )
    facts = defaultdict(list)
    for line in output.splitlines():
        label, *values = line.split("|")
        facts[label].append(values)

    assert facts["catalog"] == [["fishhouse"]]
    assert ["main"] in facts["schema"]
    assert [name for name, *_ in facts["table"]] == mart_names
    assert "null" not in [description for _, description, *_ in facts["table"]]
    assert facts["escaped"] == [["data_findings"]]
    assert [name for name, *_ in facts["column"]] == cpue_columns
    assert facts["column"][0] == ["waterbody", "text", "Lake or river."]
    assert ["float8"] in facts["type"]
    assert {name for name, *_ in facts["key"]} == {*SURVEY_KEY, "cpue_ukey"}
    assert {name for name, *_ in facts["imported"]} == DIMENSIONS
    assert ["petersen"] in facts["function"]
    assert facts["array"] == [["{1,2}"]]
    assert facts["session"] == [["main", "true"]]
    assert facts["estimate"] == [[str(n), "2020-01-06", "true"] for n in range(500, 580, 10)]
    assert (facts["paged"], facts["sum"]) == ([["int4"]], [["50005000"]])


@pytest.mark.parametrize("options", ["", "UseDeclareFetch=1;Fetch=3"])
def test_odbc(server, mart_names, cpue_columns, options):
    try:
        import pyodbc
    except ImportError:
        unavailable("pyodbc needs Debian's unixodbc")
    if "PostgreSQL Unicode" not in pyodbc.drivers():
        unavailable("psqlODBC is in Debian's odbc-postgresql")
    connection = pyodbc.connect(
        f"Driver=PostgreSQL Unicode;Server=127.0.0.1;Port={server.port};Database=fishhouse;"
        f"Uid=fishhouse;Pwd={PASSWORD};{options}"
    )
    cursor = connection.cursor()
    assert [row.table_name for row in cursor.tables(schema="main")] == mart_names
    columns = cursor.columns("cpue", schema="main").fetchall()
    assert [row.column_name for row in columns] == cpue_columns
    assert columns[0].type_name == "text"
    assert [row.column_name for row in cursor.primaryKeys("surveys", schema="main")] == SURVEY_KEY
    referred = cursor.foreignKeys(foreignTable="cpue", foreignSchema="main")
    assert {row.pktable_name for row in referred} == DIMENSIONS
    assert cursor.execute("select (petersen(?, ?, ?)).abundance", 99, 49, 9).fetchval() == 499
    with pytest.raises(pyodbc.ProgrammingError):
        cursor.execute("select * from nothing")
    numbers = cursor.execute("select n from generate_series(1, 10) as n")
    assert [n for (n,) in numbers] == list(range(1, 11))
    connection.close()
