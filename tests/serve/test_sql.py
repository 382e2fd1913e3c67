from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from uuid import UUID

import psycopg
import pytest

import fishhouse
from fishhouse_udfs.catalog import functions
from tests.manual import examples
from tests.support import close_to

ANSWERS = Path(__file__).with_name("postgres_answers.txt").read_text(encoding="utf-8")
CASES = [block.splitlines() for block in ANSWERS.split("\n\n")[1:]]
VALUES = [
    *(True, 7, 70_000, 2**40, -0.1, 1e300, "", "ø'; drop table cpue; -- $1 \\", b"\x00\xff"),
    *(date(1977, 6, 1), time(10, 20, 30), datetime(2024, 3, 3, 10, 0, 0, 250_000)),
    *(datetime(2020, 1, 10, tzinfo=UTC), timedelta(days=2, seconds=30), UUID(int=5)),
    *([1, None, 3], [1.5, 2.5], None),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0][7:47])
def test_sql_gives_what_postgresql_gave(client, case):
    query, *expected = case
    result = client.execute(query).pgresult
    cells = [[result.get_value(r, c) for c in range(result.nfields)] for r in range(result.ntuples)]
    assert ["|".join("~" if v is None else v.decode() for v in row) for row in cells] == expected


def test_columns_are_named_as_in_postgresql(client):
    query = 'select count(*), max(sets_n)::text, 1 + 1, 1 as Lake, 2 as "Lake", sum(1) from cpue'
    names = [column.name for column in client.execute(query).description]
    assert names == ["count", "max", "?column?", "lake", "Lake", "sum"]


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("placeholder", ["%t", "%b"])
def test_values_come_back_as_they_were_bound(client, placeholder, binary):
    query = f"select {', '.join([placeholder] * len(VALUES))}, 12.50::numeric(6, 2), sum(2::int8)"
    row = client.execute(query, VALUES, binary=binary).fetchone()
    assert list(row) == [*VALUES, Decimal("12.50"), 2]


@pytest.mark.parametrize("binary", [False, True])
def test_every_mart_arrives_as_duckdb_has_it(client, demo, mart_names, binary):
    for mart in mart_names:
        query = f"select * from {mart}"
        direct = demo.connection.execute(query).fetchall()
        assert client.execute(query, binary=binary).fetchall() == direct, mart


def test_a_struct_arrives_as_json_or_flat(client):
    [(estimate,)] = client.execute("select petersen(99, 49, 9)")
    flat = client.execute("select unnest(petersen(99, 49, 9))")
    assert (estimate["abundance"], estimate["status"]) == (499, "ok")
    assert dict(zip([each.name for each in flat.description], *flat, strict=True)) == estimate


@pytest.fixture(scope="module")
def dividing_integers():
    return fishhouse.connect().execute("set integer_division = true")


@pytest.mark.parametrize("name", functions())
def test_every_function_answers_its_example_as_in_duckdb(client, dividing_integers, name):
    example = functions()[name].example
    direct = [list(row) for row in dividing_integers.execute(example).fetchall()]
    assert [list(row) for row in client.execute(example)] == close_to(direct)


def test_the_manuals_queries_give_rows_over_the_wire(client):
    queries = [text for *_, text in examples("sql")]
    assert queries
    assert [query for query in queries if not client.execute(query).fetchall()] == []


@pytest.mark.parametrize(
    ("query", "state", "words"),
    [
        ("select * from cpeu", "42P01", "cpue"),
        ("select lake from cpue", "42703", "lake"),
        ("select sum(lake) from cpue", "42703", "lake"),
        ("select 1 from where", "42601", "Syntax error"),
        ("select 'open", "42601", "not closed"),
        ("select 1 / 0", "22012", "Division by zero"),
        ("select petersen(9, 9, 1, method := 'x')", "22023", "Choose one of: chapman"),
        ("select to_char(12.5, 'RN')", "0A000", "cannot format"),
        ("select 1 / (400000 - n) from generate_series(1, 500000) as n", "22012", "zero"),
        ("set datestyle = 'German'", "0A000", "always ISO"),
    ],
)
def test_an_error_has_its_state_and_the_session_goes_on(client, query, state, words):
    with pytest.raises(psycopg.Error, match=words) as raised:
        client.execute(query)
    assert raised.value.sqlstate == state
    assert client.execute("select 1").fetchall() == [(1,)]


def test_a_script_gives_each_result(client):
    cursor = client.execute("/* a; */ select ';' -- b;\n; show timezone;; select 3")
    assert [each.fetchall() for each in cursor.results()] == [[(";",)], [("UTC",)], [(3,)]]


def test_a_failed_transaction_waits_for_its_rollback(server):
    with server.connect(autocommit=False) as client:
        client.execute("select 1")
        with pytest.raises(psycopg.errors.UndefinedTable), client.transaction():
            client.execute("select * from nothing")
        assert client.execute("select 2").fetchall() == [(2,)]
        with pytest.raises(psycopg.errors.UndefinedTable):
            client.execute("select * from nothing")
        with pytest.raises(psycopg.errors.InFailedSqlTransaction):
            client.execute("select 3")
        client.rollback()
        assert client.execute("select 4").fetchall() == [(4,)]


def test_a_named_cursor_pages_through_a_result(server):
    with server.connect(autocommit=False) as client, client.cursor("pages") as cursor:
        cursor.execute("select n from generate_series(1, %s) as n", [10_000])
        assert cursor.fetchmany(2) == [(1,), (2,)]
        assert client.execute("select 1").fetchall() == [(1,)]
        assert [n for (n,) in cursor] == list(range(3, 10_001))


def test_a_cursor_that_failed_does_not_seem_to_have_ended(client):
    query = "select 1 / (400000 - n) from generate_series(1, 500000) as n"
    client.execute(f"declare pages cursor with hold for {query}")
    with pytest.raises(psycopg.errors.DivisionByZero):
        client.execute("fetch all from pages")
    with pytest.raises(psycopg.Error, match="failed earlier"):
        client.execute("fetch all from pages")


def test_a_client_can_leave_in_the_middle_of_an_estimator(server, client):
    with server.connect(autocommit=False) as leaving, leaving.cursor("pages") as cursor:
        cursor.execute("select (petersen(n + 99, 49, 9)).abundance from range(9000000) as t(n)")
        assert cursor.fetchone() == (499,)
    assert client.execute("select 1").fetchall() == [(1,)]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (
            "select current_date = now()::date, user as select, 1",
            (True, "fishhouse", 1),
        ),
        ("select corr(1, n), json_agg(n) from generate_series(1, 2) as n", (None, [1, 2])),
        ("select sum(abundance) from (select (petersen(99, 49, 9)).abundance) as t", (499,)),
        ("with t as (select count(*)) select sum(count::int2) / 2 from t", (0,)),
        ("select s[2] from string_to_array('a,b', ',') s", ("b",)),
        ("select parse_ident('main.\"cpue\"')", (["main", "cpue"],)),
        ("select word from pg_catalog.pg_get_keywords() where word = 'from'", ("from",)),
        ("select col_description(format('%I.%I', 'main', 'cpue')::regclass, 2)", ("Species.",)),
        (
            "select proname from pg_type join pg_proc on pg_proc.oid = typreceive "
            "where typname = '_int4'",
            ("array_recv",),
        ),
    ],
)
def test_idioms_of_bi_tools(client, query, expected):
    assert client.execute(query).fetchall() == [expected]


def test_settings_belong_to_one_session(server, client):
    day = "select (timestamptz '2024-03-03 23:30+00')::date::text, current_schema()"
    with server.connect() as other:
        other.execute("set time zone 'Europe/Oslo'; set search_path = staging, public")
        assert other.execute(day).fetchall() == [("2024-03-04", "staging")]
        assert other.execute("select count(*) > 0 from stg_catches, public.cpue").fetchone()[0]
        assert client.execute(day).fetchall() == [("2024-03-03", "main")]


@pytest.mark.parametrize(
    "reset",
    [
        "discard all",
        # Npgsql's, when it has prepared statements, and asyncpg's.
        "SET SESSION AUTHORIZATION DEFAULT;RESET ALL;CLOSE ALL;UNLISTEN *;"
        "SELECT pg_advisory_unlock_all();DISCARD SEQUENCES;DISCARD TEMP",
        "SELECT pg_advisory_unlock_all();\nCLOSE ALL;\nUNLISTEN *;\nRESET ALL;",
    ],
)
def test_a_pooled_connection_is_reset(client, reset):
    changed = "select 1, set_config('search_path', %s, false), set_config('TimeZone', 'CET', false)"
    assert client.execute(changed, ["staging"]).fetchall() == [(1, "staging", "CET")]
    client.execute("declare pages cursor with hold for select 1 from stg_catches")
    client.execute(reset)
    settings = "select current_schema, current_setting('TimeZone')"
    assert client.execute(settings).fetchall() == [("main", "UTC")]
    with pytest.raises(psycopg.errors.InvalidCursorName):
        client.execute("fetch pages")


def test_a_temporary_view_belongs_to_its_session(server, client):
    client.execute("create temporary view half as select 7 / 2 as n")
    client.execute("create temp view twice as select 2 * n as m from half")
    client.execute("begin; drop view twice; set timezone = 'CET'; rollback")
    query = "with t as (select m from twice) select m, current_setting('timezone') from t"
    assert client.execute(query).fetchall() == [(6, "UTC")]
    with pytest.raises(psycopg.errors.DependentObjectsStillExist):
        client.execute("drop view half")
    with server.connect() as other, pytest.raises(psycopg.errors.UndefinedTable):
        other.execute("select * from half")
    with pytest.raises(psycopg.errors.UndefinedTable):
        client.execute("discard temp; select * from half")
