"""The analysts' clients, with their default options. Each reads a mart and calls an estimator."""

import asyncio
import csv
import os
import subprocess
import sys
from datetime import date
from decimal import Decimal

import pytest

from tests.serving import PASSWORD

ESTIMATE = "select (petersen(99, 49, 9)).abundance"  # (99 + 1)(49 + 1)/(9 + 1) - 1 = 499
MARTS = ["cpue", "surveys", "net_sets", "growth_fits"]  # with dates, a view, and no rows


def rows_of(demo, mart):
    return demo.connection.execute(f"from {mart}").fetchall()


def test_ibis(server, demo, mart_names):
    import ibis

    lake = ibis.postgres.connect(
        host="127.0.0.1", port=server.port, user="fishhouse", password=PASSWORD
    )
    assert sorted(lake.list_tables()) == mart_names
    cpue = lake.table("cpue")
    assert [tuple(row.values()) for row in cpue.to_pyarrow().to_pylist()] == rows_of(demo, "cpue")
    totals = cpue.filter(cpue.year.isin([2000])).group_by("species").agg(n=cpue.fish_n.sum())
    expected = "select species, sum(fish_n) from cpue where year = 2000 group by 1"
    assert totals.execute().to_numpy().tolist() == [
        *map(list, demo.connection.sql(expected).fetchall())
    ]
    assert "waterbody" in lake.table("stg_catches", database="staging").columns
    assert lake.sql(ESTIMATE).execute().abundance.tolist() == [499]
    lake.disconnect()


def test_asyncpg(server, demo):
    import asyncpg

    async def ask():
        async with asyncpg.create_pool(server.url, min_size=1, max_size=1) as pool:
            for mart in MARTS:
                assert [*map(tuple, await pool.fetch(f"select * from {mart}"))] == rows_of(
                    demo, mart
                )
            estimate = "select (petersen($1, $2, $3, method := $4)).abundance"
            assert await pool.fetchval(estimate, 99, 49, 9, "chapman") == 499
            surveys = """
                select year, first_day + $4::int, round(year / $5::numeric, 1) from surveys
                where year = any($1) and first_day > $2 and waterbody = any($6) order by 1 limit $3
            """
            values = [1961, 1962, 1963], date(1961, 7, 1), 1, 2, Decimal(4), ["Øvre Heimdalsvatn"]
            [row] = await pool.fetch(surveys, *values)
            assert tuple(row) == (1962, date(1962, 6, 3), Decimal("490.5"))
            async with pool.acquire() as connection:
                await connection.execute("set time zone 'Europe/Oslo'")
                async with connection.transaction():
                    numbers = connection.cursor("select generate_series(1, $1)", 120)
                    assert [n async for (n,) in numbers] == list(range(1, 121))
            assert await pool.fetchval("show timezone") == "UTC"

    asyncio.run(ask())


def test_adbc(server, demo, mart_names):
    import adbc_driver_postgresql.dbapi as adbc

    with adbc.connect(server.url) as connection, connection.cursor() as cursor:
        for mart in MARTS:
            cursor.execute(f"select * from {mart}")
            assert cursor.fetchall() == rows_of(demo, mart)
        cursor.execute(ESTIMATE)
        assert cursor.fetch_arrow_table().to_pylist() == [{"abundance": 499}]
        cursor.execute("select (petersen($1, $2, $3)).abundance", (99, 49.0, 9))
        assert cursor.fetchall() == [(499,)]
        assert connection.adbc_get_table_schema("species").names == ["species", "scientific_name"]
        objects = connection.adbc_get_objects(db_schema_filter="main", table_name_filter="sp%")
        [catalog] = objects.read_all().to_pylist()
        tables = {
            each["table_name"]: each
            for each in catalog["catalog_db_schemas"][0]["db_schema_tables"]
        }
        assert sorted(tables) == [name for name in mart_names if name.startswith("sp")]
        assert [each["constraint_type"] for each in tables["species"]["table_constraints"]] == [
            "PRIMARY KEY"
        ]


def test_polars_with_connectorx(server, demo):
    import polars

    for mart in MARTS:
        frame = polars.read_database_uri(f"select * from {mart}", server.url)
        assert frame.rows() == rows_of(demo, mart)
    assert polars.read_database_uri(ESTIMATE, server.url).rows() == [(499,)]
    parts = polars.read_database_uri(
        "select line, fish_n from catches", server.url, partition_on="line", partition_num=3
    )
    assert len(parts) == len(rows_of(demo, "catches"))


def test_pgcli(server, tmp_path, cpue_columns):
    def pgcli(*commands):
        done = subprocess.run(
            [sys.executable, "-m", "pgcli", server.url],
            input="\n".join([*commands, "\\q\n"]),
            env=os.environ | {"XDG_CONFIG_HOME": str(tmp_path), "PAGER": "cat"},
            capture_output=True,
            encoding="utf-8",
            check=True,
        )
        return done.stdout

    output = pgcli("\\dt", "\\d cpue", "select * from species", ESTIMATE)
    for expected in ("abundance_estimates", cpue_columns[-3], "REFERENCES", "brown trout", "499"):
        assert expected in output


def test_pgcli_completes_names_and_joins(server):
    from pgcli.completion_refresher import CompletionRefresher
    from pgcli.pgcompleter import PGCompleter
    from pgcli.pgexecute import PGExecute
    from prompt_toolkit.document import Document

    completer, executor = PGCompleter(), PGExecute(dsn=server.url)
    for refresh in CompletionRefresher.refreshers.values():
        refresh(completer, executor)

    def offered(text):
        return [each.text for each in completer.get_completions(Document(text), None)]

    assert "abundance_estimates" in offered("select * from abund")
    assert "fish_per_net_night" in offered("select * from cpue where fish_per")
    assert "petersen" in [each.partition("(")[0] for each in offered("select main.peters")]
    assert "w.waterbody = c.waterbody" in offered("select * from cpue c join waterbodies w on ")
    executor.conn.close()


def test_psqls_copy(server, demo, tmp_path):
    file = tmp_path / "cpue.csv"
    server.psql(f"\\copy cpue to '{file}' csv header")
    with file.open(encoding="utf-8", newline="") as lines:
        copied = [
            (row["waterbody"], float(row["net_nights"] or 0)) for row in csv.DictReader(lines)
        ]
    assert copied == [(row["waterbody"], row["net_nights"] or 0) for row in demo.where("cpue")]
    assert server.psql(f"\\copy ({ESTIMATE}) to stdout") == "499\n"


@pytest.fixture
def federated(server, postgres):
    """Another PostgreSQL, with the marts as foreign tables."""
    with postgres.connect(postgres.new_database()) as connection:
        connection.execute(f"""
            create extension postgres_fdw;
            create server lake foreign data wrapper postgres_fdw
                options (host '127.0.0.1', port '{server.port}', dbname 'fishhouse');
            create user mapping for current_user server lake
                options (user 'fishhouse', password '{PASSWORD}');
            import foreign schema main from server lake into public;
        """)
        yield connection


def test_postgres_fdw(federated, demo, mart_names):
    imported = federated.execute("select ftrelid::regclass::text from pg_foreign_table order by 1")
    assert [name for (name,) in imported] == mart_names
    for mart in MARTS:
        assert federated.execute(f"select * from {mart}").fetchall() == rows_of(demo, mart)
    for query in [
        "select species, sum(fish_n), max(area_ha) from catches join waterbodies using (waterbody) "
        "where year in (2000, 2014) and mesh_bar_mm > 19.5 group by 1 order by 1",
        "select (select count(1) from surveys where year=n) from generate_series(1968, 1970) t(n)",
    ]:
        assert federated.execute(query).fetchall() == demo.connection.execute(query).fetchall()


def test_postgres_fdw_calls_an_estimator(federated):
    """PostgreSQL sends a call on if it takes the function for part of a shared extension."""
    federated.execute("""
        create function petersen(float8, float8, float8) returns jsonb immutable language plpgsql
            as $$ begin raise 'petersen was to run on the server'; end $$;
        alter extension postgres_fdw add function petersen;
        alter server lake options (add extensions 'postgres_fdw');
    """)
    found = federated.execute("""
        select marked_n, caught_n, recaptured_n, petersen(marked_n, caught_n, recaptured_n)
        from abundance_estimates where recaptured_n > 10 group by 1, 2, 3, 4
    """).fetchall()
    assert found
    for marked_n, caught_n, recaptured_n, estimate in found:
        chapman = (marked_n + 1) * (caught_n + 1) / (recaptured_n + 1) - 1
        assert estimate["abundance"] == pytest.approx(chapman)


def test_dblink_calls_an_estimator_on_the_same_foreign_server(federated):
    federated.execute("create extension dblink")
    linked = federated.execute("select * from dblink('lake', %s) as t(n float8)", [ESTIMATE])
    assert linked.fetchall() == [(499,)]
