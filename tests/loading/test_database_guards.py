"""A source never writes to its database, and never gives away a password."""

import sqlite3
import sys
from types import SimpleNamespace

import pytest

from tests.loading.agency import FISH, follow

SECRET = "hunter2secret"
WRITES = [
    "delete from fish",
    "delete from fish returning species",
    "select species from fish; drop table fish",
    "select 1; commit; delete from fish",
    "with gone as (delete from fish returning species) select species from gone",
    "with x as (select 1) delete from fish returning species",
    "select species into copy from fish",
    "copy fish to 'stolen.csv'",
    "vacuum into 'stolen.csv'",
]


def stored(desk):
    return b"".join(desk.contents().values())


def test_a_query_that_would_write_is_refused(desk, agency):
    for query in WRITES:
        assert "Nothing was loaded" in agency.load(query, "", fails=True), query
    assert agency.execute("select count(*) from fish") == [(3,)]
    assert not (desk.folder / "stolen.csv").exists()


def test_an_access_file_is_opened_read_only_and_gets_no_query_that_writes(desk, monkeypatch):
    """Access's driver exists only on Windows, so SQLite answers in its place."""
    driver, asked = "Microsoft Access Driver (*.mdb, *.accdb)", []

    def connect(text, **_):
        asked.append(text)
        return sqlite3.connect(":memory:")

    odbc = SimpleNamespace(drivers=lambda: ["SQL Server", driver], connect=connect)
    monkeypatch.setitem(sys.modules, "pyodbc", odbc)
    desk.write("a;b.accdb", b"\0\1\0\0Standard ACE DB\0")
    command = ["load", "a;b.accdb", "--table", "catches", "--query"]
    for query in WRITES:
        assert "only reads" in desk.run(*command, query, fails=True)
    desk.run(*command, "select 'update' as species, 9 as length_mm, 'x' as [into]")
    assert desk.column("species") == ["update"]
    assert asked == [f"DRIVER={{{driver}}};DBQ={{{desk.folder / 'a;b.accdb'}}};ReadOnly=1"]


def test_a_function_cannot_write_either(postgresql):
    postgresql.execute("create sequence numbers")
    said = postgresql.load("select nextval('numbers') as length_mm", "", fails=True)
    assert "read-only transaction" in said


def test_a_server_that_is_down_fails_the_build_and_keeps_the_rows(desk, postgresql, postgres):
    postgresql.execute(FISH)
    postgresql.load()
    with postgres.down():
        said = desk.run("build", fails=True)
    assert f"postgresql://127.0.0.1:{postgres.port}/" in said
    assert "connection failed" in said
    assert "failed" in desk.run("status")
    assert (desk.fish_n(), follow(desk)) == (3, [])
    assert postgres.password.encode() not in stored(desk) + said.encode()


def test_an_error_after_many_rows_loads_none(desk, postgresql):
    query = "select 1000000 / (50000 - i) as length_mm from generate_series(1, 60000) as i"
    assert "division by zero" in postgresql.load(query, "", fails=True)
    assert desk.raw("from catches") == []


def test_a_password_of_any_signs_comes_from_the_environment(desk, postgres, monkeypatch):
    password = "p@ss:/w?rd#%41 ø&${X}"
    with postgres.connect() as connection:
        connection.execute(f"create role odd login password '{password}'")
    monkeypatch.setenv("ODD", password)
    place = f"127.0.0.1:{postgres.port}/postgres"
    query = ["--table", "catches", "--query", "select 'pike' as species"]
    for url in (
        "postgres://odd:${ODD}@" + place,
        f"postgresql://{place}?user=odd&password=${{ODD}}",
    ):
        desk.write("fishhouse.toml", "")
        desk.run("load", url, *query)
    monkeypatch.setenv("PGPASSWORD", password)
    desk.write("fishhouse.toml", "")
    desk.run("load", f"postgresql+psycopg://odd@{place}", *query)
    assert desk.column("source_file") == [f"postgresql://{place}"]
    assert b"w?rd" not in stored(desk)


@pytest.mark.parametrize(
    "url",
    [
        f"postgresql://reader:{SECRET}@127.0.0.1/fish",
        f"postgresql://reader:a/b@{SECRET}@127.0.0.1/fish",
        f"postgresql://me@agency:{SECRET}@127.0.0.1/fish",
        f"postgresql://reader:{SECRET}${{MORE}}@127.0.0.1/fish",
        f"postgresql://127.0.0.1/fish?user=reader&password={SECRET}",
        f"mssql+pyodbc:///?odbc_connect=DSN%3Dfish%3BPWD%3D{SECRET}",
        f"mssql+pyodbc:///?odbc_connect=DSN=fish;Pwd={{{SECRET}}}",
        f"access:///fish.accdb?password={SECRET}",
    ],
)
def test_a_password_typed_into_a_url_is_refused_and_not_repeated(desk, url):
    said = desk.run("load", url, "--query", "select 1", fails=True)
    assert "environment variable" in said
    for keys in (f'url = "{url}"\nquery = "select 1"', f'path = "{url}"', f'url = ["{url}"]'):
        desk.write("fishhouse.toml", f'[[sources]]\ntable = "catches"\n{keys}')
        said += desk.run("build", fails=True)
    desk.write("fishhouse.toml", "")
    assert SECRET.encode() not in stored(desk) + said.encode()


@pytest.mark.parametrize(
    "value",
    [
        "postgresql://keeper:{secret}@127.0.0.1:{port}/postgres",
        "postgresql://keeper:a@{secret}@127.0.0.1:{port}/postgres",
        "postgresql://keeper:{secret}",
        "postgresql://keeper:{secret}@127.0.0.1:{port}/{secret}",
        "postgresql://keeper@127.0.0.1:{port}/postgres?password={secret}&sslmode={secret}",
        "host=127.0.0.1 password={secret}",
        "{secret}",
    ],
)
def test_no_error_repeats_a_password_from_the_environment(desk, postgres, monkeypatch, value):
    monkeypatch.setenv("AGENCY", value.format(secret=SECRET, port=postgres.port))
    desk.write(
        "fishhouse.toml", '[[sources]]\nurl = "${AGENCY}"\nquery = "select 1"\ntable = "catches"'
    )
    said = desk.run("build", fails=True)
    assert said.startswith("AGENCY: ")
    assert SECRET.encode() not in stored(desk) + said.encode()


def test_a_server_s_message_that_holds_the_password_is_masked(postgresql, postgres):
    said = postgresql.load(f"select ('{postgres.password}' || 'x')::integer", "", fails=True)
    assert '"***x"' in said
    assert postgres.password not in said
