"""What the catalog tells a BI tool: which tables there are, and how they join."""

import duckdb
import pytest

from tests.serving import serving

# How Power BI finds a table's relationships, and how Metabase finds them all.
REFERENCES = """
    select dimension.table_name, own.column_name, dimension.column_name
    from information_schema.referential_constraints as link
    join information_schema.key_column_usage as own
        on own.constraint_schema = link.constraint_schema
        and own.constraint_name = link.constraint_name
    join information_schema.key_column_usage as dimension
        on dimension.constraint_schema = link.unique_constraint_schema
        and dimension.constraint_name = link.unique_constraint_name
        and dimension.ordinal_position = own.ordinal_position
    where own.table_schema = 'main' and own.table_name = %s
    order by 1, 2
"""
LINKS = """
    select mart.relname, own.attname, dimension.relname
    from pg_constraint as c
    join pg_class as mart on c.conrelid = mart.oid
    join pg_class as dimension on c.confrelid = dimension.oid
    join pg_attribute as own on own.attrelid = c.conrelid and own.attnum = any(c.conkey)
    where c.contype = 'f'::char
"""
DEFINITIONS = """
    select conrelid::regclass::text, pg_get_constraintdef(oid) from pg_constraint order by 1, 2
"""


def test_a_mart_refers_to_its_dimensions(client):
    assert client.execute(REFERENCES, ["cpue"]).fetchall() == [
        ("species", "species", "species"),
        ("statuses", "status", "status"),
        ("surveys", "survey", "survey"),
        ("surveys", "waterbody", "waterbody"),
        ("waterbodies", "waterbody", "waterbody"),
    ]


@pytest.mark.parametrize(
    ("column", "dimension"),
    [("waterbody", "waterbodies"), ("species", "species"), ("status", "statuses")],
)
def test_every_mart_with_a_dimensions_column_refers_to_it(client, demo, column, dimension):
    having = demo.where(
        "duckdb_columns()", database_name="warehouse", schema_name="main", column_name=column
    )
    referring = {mart for mart, *link in client.execute(LINKS) if link == [column, dimension]}
    assert referring == {each["table_name"] for each in having} - {dimension}


def test_only_keys_that_the_rows_bear_out_are_shown(workspace):
    (workspace / "models").mkdir(exist_ok=True)
    (workspace / "models" / "unfinished.yml").write_text("models: [")
    (workspace / "models" / "mine.yml").write_text("""
        models:
          - {name: permits, columns: [{name: permit, constraints: [{type: primary_key}]}]}
          - {name: repeated, constraints: [{type: primary_key, columns: [n]}]}
          - {name: blank, constraints: [{type: primary_key, columns: [n]}]}
          - {name: renamed, constraints: [{type: primary_key, columns: [gone]}]}
    """)
    with duckdb.connect(workspace / "warehouse.duckdb") as warehouse:
        warehouse.execute("""
            create table waterbodies as select 'Tarn' as waterbody;
            create table permits as from (values (1, 'Tarn'), (2, null)) as t(permit, waterbody);
            create table repeated as from (values (1, 'Tarn'), (1, 'Mere')) as t(n, waterbody);
            create table blank as from (values (1), (null)) as t(n);
            create view renamed as select 7 / 2 as n;
        """)
    with serving(workspace) as server, server.connect() as client:
        assert client.execute(DEFINITIONS).fetchall() == [
            ("blank", "UNIQUE NULLS NOT DISTINCT (n)"),
            ("permits", "FOREIGN KEY (waterbody) REFERENCES waterbodies(waterbody)"),
            ("permits", "PRIMARY KEY (permit)"),
            ("waterbodies", "PRIMARY KEY (waterbody)"),
        ]
        # A view keeps the meaning that it was built with.
        assert client.execute("select n from renamed").fetchall() == [(3.5,)]


@pytest.mark.parametrize(
    "listing",
    [
        "select table_schema from information_schema.tables",
        "select table_schema from information_schema.columns",
        "select schemaname from pg_tables",
        "select nspname from pg_class join pg_namespace as n on n.oid = relnamespace",
    ],
)
def test_the_steps_are_not_listed_but_can_be_queried(client, listing):
    assert {name for (name,) in client.execute(listing)} == {"build_info", "main"}
    assert client.execute("select count(*) from staging.stg_catches").fetchone()[0] > 0
    client.execute("set search_path = main, staging")
    assert {name for (name,) in client.execute(listing)} == {"build_info", "main", "staging"}
