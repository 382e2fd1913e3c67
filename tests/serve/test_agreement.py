"""The server against a real PostgreSQL that holds the same marts."""

import re
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import psycopg
import pytest

from tests.serve.every_function import forms, verdict
from tests.serve.twin import READINGS, answer, difference, is_clear

FOLDER = Path(__file__).with_name("queries")


def queries(*names):
    lines = [line for name in names for line in (FOLDER / name).read_text("utf-8").splitlines()]
    return [line for line in lines if line and not line.startswith("--")]


@pytest.fixture(scope="module")
def both(server, postgres, twin_database):
    with server.connect() as ours, postgres.connect(twin_database) as theirs:
        ours.execute(READINGS)
        theirs.execute(READINGS)
        yield ours, theirs


@pytest.mark.parametrize("query", queries("typical.sql"), ids=lambda query: query[7:60])
def test_a_query_gets_postgresqls_answer(both, query):
    assert answer(both[1], query)[2], "a query without rows would show little"
    assert difference(query, *both) is None


def test_common_functions_and_casts_agree_on_awkward_values(both):
    """benchmarks/bench_agreement.py tries all of PostgreSQL's, and its operators."""
    common = r"(substr|round|split_part|initcap|trunc)\(|a::text$"
    tried = [each for each in forms(both[1]) if re.match(common, each[0])]
    verdicts = {each: verdict(*each, *both, rows_n=30) for each in tried}
    assert sum(map(bool, verdicts.values())) > 20
    assert {each: found for each, found in verdicts.items() if found and found != "agrees"} == {}


@pytest.mark.parametrize("query", queries("tools.sql"), ids=lambda query: query[7:60])
def test_a_tools_query_gives_rows(both, query):
    assert answer(both[0], query)[2]


def test_the_comparison_sees_a_difference(both):
    assert "not" in difference("select version()", *both)


@pytest.mark.parametrize(
    "query",
    [
        "select waterbody from cpue where year = $1 and fish_per_net_night > $2 limit $3 offset $4",
        "select $1::int + 1, $2::numeric, $3::date, $4::text[], $5::bool, $6::timestamptz, $7",
        "select * from surveys where first_day between $1 and $2 or year in ($3, $4) or $5",
        "select * from catches where year = any($1) and species <> all($2) and sex like $3",
        "select round(share::numeric, $1), left(note, $2), coalesce(year, $3), $4 || note, "
        "case when share > $5 then $6 else 0 end from length_distributions",
        "select avg(fish_n) > $1, sum(fish_n) / $2, max(caught_on) + $3::int from catches",
        "select observed_at + $1, date_trunc($2, observed_at), sqrt($3) from readings",
        "select * from surveys where (waterbody, year) > ($1, $2) and year = (select $3::int8)",
    ],
)
def test_parameters_are_described_as_by_postgresql(both, query):
    def types(connection):
        assert not connection.pgconn.prepare(b"", query.encode()).error_message
        described = connection.pgconn.describe_prepared(b"")
        assert not described.error_message
        return [described.param_type(place) for place in range(described.nparams)]

    assert types(both[0]) == types(both[1])


@pytest.mark.parametrize(
    ("query", "values"),
    [
        ("select count(*) from surveys where survey = any(%s)", ['{1961,"pilot nets 1964-69"}']),
        ("select count(*) from surveys where year <> all(%s)", ["{1961,1962}"]),
        ("select count(*) from surveys where survey = any(%s)", [["1961", 'a"b,c\\', None]]),
        ("select %s::text[], %s::int[]", ['{"a,b","c\\"d",NULL,"NULL"}', "{}"]),
        ("select %s / %s, %s / %s, %s::text", [7, 2, Decimal("7.0"), 2, 32.0]),
        (
            "select to_char(%s, %s), %s::timestamp",
            [date(2020, 1, 5), "Mon", "2020-01-05T00:00+01:00"],
        ),
        (
            "select count(*) from readings where observed_at > %s",
            [datetime(1965, 1, 1, tzinfo=UTC)],
        ),
        ("select %s || '{0}', %s ~ %s", ["{0}'); --\\", "ørret", "^\\w+$"]),
    ],
)
def test_bound_values_mean_what_they_do_in_postgresql(both, query, values):
    ours, theirs = (each.execute(query, values).fetchall() for each in both)
    assert ours == theirs


def test_times_are_written_in_the_sessions_zone(client, twin):
    query = """
        select t, t::text, t::date, date_trunc('month', t::date), extract(hour from t)
        from generate_series(timestamptz '2024-03-30 23:30Z', '2024-04-01', '11 hours') as t
    """
    for zone in ("Europe/Oslo", "America/St_Johns"):
        for each in (client, twin):
            each.execute(f"set time zone '{zone}'")
        assert difference(query, client, twin) is None
        assert client.info.parameter_status("TimeZone") == zone


AWKWARD = r"""(
    select * from (values
        (1, E'a\tb\nc\\d', 1e-7::float8, true, date '2020-01-05', array['x y', null], 1.50),
        (null, '', 1e15, null, null, '{}', -0.05),
        (3, 'say "ø", or; don''t|', 32, false, null, null, null),
        (4, '\N', 1234567890123.5, false, null, null, 0.00)
    ) as t(n, "a, b", x, b, d, list, exact)
)"""


@pytest.mark.parametrize(
    "copy",
    [
        f"{AWKWARD} to stdout",
        f"{AWKWARD} to stdout (format csv, header)",
        f"{AWKWARD} to stdout with (format 'csv', delimiter ';', null 'NA', force_quote *)",
        f"{AWKWARD} to stdout with csv header quote as '''' escape as '\\' force quote n, x",
        f"{AWKWARD} to stdout with delimiter '|' null as '' header",
        f"{AWKWARD} to stdout with binary",
        "main.cpue to stdout (format csv, header true)",
        "surveys (survey, first_day) to stdout (format binary)",
        "growth_fits to stdout (format binary)",
    ],
    ids=lambda copy: copy.rpartition("\n")[2],
)
def test_copy_sends_postgresqls_bytes(both, copy):
    def copied(connection):
        with connection.cursor().copy(f"copy {copy}") as rows:
            return [bytes(each) for each in rows]

    assert copied(both[0]) == copied(both[1])


@pytest.mark.parametrize("query", queries("refused.sql"), ids=lambda query: query[7:60])
def test_what_would_get_another_answer_is_refused(both, query):
    answer(both[1], query)
    with pytest.raises(psycopg.Error) as raised:
        answer(both[0], query)
    assert is_clear(raised.value)
