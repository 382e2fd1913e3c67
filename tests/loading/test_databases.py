"""Sources that are queries: their rows, their keys, and how builds follow them."""

import contextlib
import re
import shlex
import shutil
import sys
from datetime import date, datetime

import pytest

from fishhouse.errors import FishhouseError
from tests.loading.agency import FISH, MAPPING, Agency, follow
from tests.manual import example

CATCHES = "select source_line, waterbody, species, length_mm, caught_on from catches order by 1"
LOADED = [
    (15, "Øvre vatn", "pike", None, date(2024, 8, 22)),
    (90, "Long Lake", "perch", 140, None),
    (1207, "Øvre vatn", "perch", 203, date(2024, 8, 21)),
]


def test_a_query_is_mapped_like_a_file_and_followed_when_its_rows_change(desk, agency):
    assert "Loaded 3 rows" in agency.load()
    assert desk.raw(CATCHES) == LOADED
    listing = desk.raw("from source_files")

    agency.execute(
        "create table copy as select * from fish order by fish_no desc; drop table fish;"
        "alter table copy rename to fish"
    )
    assert follow(desk) == []
    assert desk.raw("from source_files") == listing

    agency.execute(
        "update fish set length_cm = 55 where fish_no = 15; delete from fish where fish_no = 90"
    )
    [change] = follow(desk)
    assert (change.added_n, change.removed_n) == (2, 3)
    assert desk.column("length_mm") == [550, 203]


def test_values_that_change_places_between_rows_are_a_change(desk, sqlite):
    sqlite.execute(
        "create table fish (species, length_mm); insert into fish values ('a', 1), ('b', 2)"
    )
    sqlite.load(mapping="")
    sqlite.execute("update fish set length_mm = 3 - length_mm")
    follow(desk)
    assert desk.raw("select species, length_mm from catches") == [("a", 2), ("b", 1)]


def test_many_rows_in_any_order_are_the_same_rows_and_equal_ones_all_count(desk):
    agency = Agency.duckdb(desk)
    make = "create or replace table fish as select 'perch' as species, 100 + i % 300 as length_mm "
    agency.execute(make + "from range(130_000) as t(i)")
    agency.load(mapping="")
    total = sum(100 + i % 300 for i in range(130_000))
    assert desk.raw("select count(distinct source_line), sum(length_mm) from catches") == [
        (130_000, total)
    ]
    agency.execute(make + "from range(130_000) as t(i) order by hash(i)")
    assert follow(desk) == []


def test_an_edited_query_replaces_its_rows(desk, sqlite):
    sqlite.execute(FISH)
    sqlite.load()
    desk.write("fishhouse.toml", sqlite.source("select * from fish where species = 'pike'"))
    follow(desk)
    assert desk.raw(CATCHES) == LOADED[:1]
    assert desk.raw("select row_key from row_keys") == [("fish_no = 15",)]
    desk.write("fishhouse.toml", sqlite.source("select * from fish where species = 'eel'"))
    follow(desk)
    assert desk.raw(CATCHES) == []


def test_a_bad_row_is_cited_by_its_key_and_nothing_is_loaded(desk, sqlite):
    sqlite.execute(FISH)
    sqlite.load()
    desk.write("sets.csv", "set_id\n1\n")
    desk.write(
        "fishhouse.toml", '[[sources]]\npath = "sets.csv"\ntable = "net_sets"\n' + sqlite.source()
    )
    sqlite.execute("update fish set length_cm = '12 or 13' where fish_no = 90")
    assert 'agency.sqlite, fish_no = 90: length_cm is "12 or 13"' in desk.run("build", fails=True)
    assert (desk.raw(CATCHES), desk.raw("from net_sets")) == (LOADED, [])

    sqlite.load(mapping=MAPPING + 'bad_rows = "set_aside"')
    assert desk.raw("select source_line from set_aside_rows") == [(90,)]


@pytest.mark.parametrize(
    ("key", "cited"),
    [("", "net = B, n = 1"), ('key = ["n", "net"]', "n = 1, net = B"), ('key = "tag"', "tag = x7")],
)
def test_a_key_may_be_text_or_several_columns(sqlite, key, cited):
    sqlite.execute(
        "create table fish (net, n, tag, length_mm);"
        "insert into fish values ('B', 1, 'x7', '1 ft'), ('A', 2, 'x8', 90), ('A', 1, 'x9', 80)"
    )
    assert f"agency.sqlite, {cited}: length_mm" in sqlite.load(mapping=key, fails=True)


def test_a_key_catches_a_join_that_multiplies_the_fish(desk, sqlite):
    sqlite.execute(FISH + "; create table names as select species from fish")
    query = "select fish.* from fish join names using (species)"
    said = sqlite.load(query, MAPPING + 'key = "fish_no"', fails=True)
    assert "fish_no = 90: Several rows have this key" in said
    assert "fish_no = 15" not in said
    assert 'no column "id"' in sqlite.load(query, 'key = "id"', fails=True)


def test_only_a_key_gives_a_row_a_row_above_it(desk, sqlite):
    sqlite.execute(
        "create table fish (n, species, length_mm);"
        "insert into fish values (10, null, 90), (9, 'pike', 99), (2, 'do.', 90), (1, 'perch', 80)"
    )
    assert "give their `key`" in sqlite.load(mapping='fill_down = "species"', fails=True)
    assert "ditto mark" in sqlite.load(mapping="", fails=True)
    sqlite.load(mapping='fill_down = "species"\nkey = "n"')
    assert desk.column("species") == ["perch", "perch", "pike", "pike"]


def test_a_gap_in_the_keys_does_not_make_a_row_a_total(desk, sqlite):
    sqlite.execute(
        "create table fish (species, fish_n, id);"
        "insert into fish values ('perch', 4, 1), ('pike', 6, 2), ('ruffe', 3, 3), (null, 13, 9)"
    )
    assert "sum" not in sqlite.load(mapping='key = "id"')
    assert desk.fish_n() == 26


def test_postgresql_s_types(desk, postgresql):
    query = """
        select 12.00::numeric(6, 2) as set_id, '007'::char(6) as survey, 1.250 as weight_kg,
            20.3::real as length_cm, 'NaN'::numeric as girth_mm, true as mature, 3.0 as age,
            '\\xff00'::bytea as photo, '{"a": 1}'::jsonb as more, gen_random_uuid() as uuid,
            985121012345678901::bigint as fish_id, 'ø %s :x ?; %' as species,
            timestamp '2024-12-31 23:30' as caught_on; -- all of them
    """
    postgresql.load(query, "")
    columns = (
        "set_id, survey, weight_g, length_mm, girth_mm, mature, age, fish_id, species, caught_on"
    )
    assert desk.raw(f"select {columns} from catches") == [
        (
            "12",
            "007",
            1250,
            203,
            None,
            True,
            3,
            "985121012345678901",
            "ø %s :x ?; %",
            date(2024, 12, 31),
        )
    ]


def test_a_single_precision_length_stays_in_its_class(desk):
    agency = Agency.duckdb(desk)
    agency.execute("select 1")
    agency.load("select 20.3::float as length_cm, 1 / 3 as weight_g", "")
    assert desk.raw("select length_mm, weight_g from catches") == [
        (203, pytest.approx(1 / 3, 1e-11))
    ]


def test_zoned_times_keep_the_local_date_and_the_true_soak(desk, postgresql, monkeypatch):
    """The clocks go back an hour in that night: 18:00 to 06:00 is thirteen hours."""
    monkeypatch.setenv("PGTZ", "Europe/Oslo")
    monkeypatch.setenv("PGDATESTYLE", "German")
    query = """
        select * from (values
            (1, timestamptz '2024-10-26 16:00Z', timestamptz '2024-10-27 05:00Z', null),
            (2, '2023-12-31 23:30Z', null, interval '1 day 30 minutes')
        ) as sets(set_id, set_at, lifted_at, soak_hours)
    """
    assert "database's clock" in postgresql.load(query, "", "net_sets")
    assert desk.raw("select set_at, hour(lifted_at - set_at), soak_hours from net_sets") == [
        (datetime(2024, 10, 26, 18), 13, None),
        (datetime(2024, 1, 1, 0, 30), None, 24.5),
    ]


def test_sqlite_does_not_take_a_misspelt_name_for_text(desk, sqlite):
    sqlite.execute(FISH)
    assert "no such column: speces" in sqlite.load(
        'select "speces" as species from fish', "", fails=True
    )
    sqlite.load("""select "species", '"x"' as "fish_id" from "fish" where fish_no = 15""", "")
    assert desk.raw("select species, fish_id from catches") == [("pike", '"x"')]


def test_a_file_is_found_from_the_workspace_and_needs_no_extra(desk, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "sqlalchemy", None)
    odd, duck = Agency.sqlite(desk, "../ø #1 100%.db"), Agency.duckdb(desk)
    for each in (odd, duck):
        each.execute(FISH)
    desk.write("fishhouse.toml", odd.source() + duck.source())
    with contextlib.chdir(tmp_path):
        follow(desk)
    assert sorted(desk.column("source_file")) == ["../ø #1 100%.db"] * 3 + ["agency.duckdb"] * 3
    assert "fishhouse[databases]" in desk.run(
        "load", "postgresql://127.0.0.1/x", "--query", "select 1", fails=True
    )


def test_a_missing_file_fails_the_build_and_is_not_made(desk, sqlite):
    sqlite.execute(FISH)
    sqlite.load()
    (desk.folder / "agency.sqlite").unlink()
    assert "There is no file" in desk.run("build", fails=True)
    assert not (desk.folder / "agency.sqlite").exists()
    assert desk.raw(CATCHES) == LOADED


def test_a_database_at_a_new_url_never_counts_twice(desk, sqlite, monkeypatch):
    sqlite.execute(FISH)
    sqlite.load()
    monkeypatch.setenv("AGENCY", sqlite.url)
    sqlite.url = "${AGENCY}"
    desk.write("fishhouse.toml", sqlite.source())
    follow(desk)
    assert desk.column("source_file") == ["AGENCY"] * 3

    shutil.copyfile(desk.folder / "agency.sqlite", desk.folder / "new.db")
    new = Agency.sqlite(desk, "new.db")
    new.execute("update fish set lake = 'x', species = 'y', length_cm = 1, day = null")
    desk.write("fishhouse.toml", new.source())
    with pytest.raises(FishhouseError, match='fishhouse unload "AGENCY"'):
        follow(desk)
    desk.run("unload", "AGENCY")
    follow(desk)
    assert desk.column("source_file") == ["new.db"] * 3


def test_rows_stay_when_their_source_is_removed_until_they_are_unloaded(desk, postgresql):
    postgresql.execute(FISH)
    postgresql.load()
    desk.write("fishhouse.toml", "")
    [change] = follow(desk)
    assert f"No source names {change.file} any more" in change.remark
    assert desk.raw(CATCHES) == LOADED
    desk.run("unload", change.file)
    assert desk.raw(CATCHES) == desk.raw("from row_keys") == []


def test_the_command_recognises_a_query_and_writes_its_source(desk, sqlite):
    (desk.folder / "data").mkdir()
    Agency.sqlite(desk, "data/agency.db").execute(
        "create table Fish (FishID, Lake, Species, Length); create table Nets (Net);"
        "insert into Fish values (7, 'Long Lake', 'perch', 14.5), (9, 'Long Lake', 'pike', 52)"
    )
    assert 'Its tables are: "Fish", "Nets"' in desk.run("load", "data/agency.db", fails=True)
    command = ["data/agency.db", "--query", "select * from Fish", "--key", "FishID"]
    assert "--answer length_mm.unit=" in desk.asks(*command)
    command += ["-a", "length_mm.unit=cm"]
    before = desk.contents()
    assert "Would load 2 rows" in desk.run("load", *command, "--dry-run")
    assert desk.contents() == before

    for _ in range(2):
        desk.run("load", *command)
        assert desk.raw("select source_line, length_mm from catches") == [(7, 145), (9, 520)]
    assert (desk.folder / "fishhouse.toml").read_text("utf-8").count(
        "sqlite:///data/agency.db"
    ) == 1
    assert follow(desk) == []


def test_a_second_query_for_a_table_needs_a_name(desk, sqlite):
    sqlite.execute(FISH)
    pike, perch = (
        f"select species from fish where species = '{name}'" for name in ("pike", "perch")
    )
    command = ["load", "agency.sqlite", "--table", "catches", "--query"]
    desk.run(*command, pike)
    assert "--part" in desk.run(*command, perch, fails=True)
    desk.run(*command, perch, "--part", "perch")
    assert follow(desk) == []
    assert desk.column("source_file") == ["agency.sqlite", *["agency.sqlite#perch"] * 2]


def test_the_command_s_path_starts_where_the_user_stands(desk, sqlite, tmp_path):
    Agency.sqlite(desk, "../outside.db").execute(FISH)
    elsewhere = type(desk)(tmp_path, is_new=False)
    query = "select species, length_cm from fish"
    elsewhere.run("load", "sqlite:///outside.db", "--query", query, "-w", desk.folder)
    assert 'url = "sqlite:///../outside.db"' in (desk.folder / "fishhouse.toml").read_text("utf-8")
    assert (desk.fish_n(), follow(desk)) == (3, [])


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("", "`path` is missing"),
        ('url = "sqlite:///a.db"', "needs a `query`"),
        ('url = "sqlite://a.db"\nquery = "select 1"', "three slashes"),
        ('url = "a.db"\nquery = "select 1"', "three slashes"),
        ('url = "sqlite:///a.db"\nquery = "select 1"\nsheet = "x"', "`sheet` is for a file"),
        ('path = "agency.sqlite"\nquery = "select 1"', "go with a `url`"),
        ('path = "agency.sqlite"', "It is a database"),
        ('url = "${NOT_SET_ANYWHERE}"\nquery = "select 1"', "NOT_SET_ANYWHERE is not set"),
        ('url = "postgress://127.0.0.1/a"\nquery = "select 1"', "no dialect postgress"),
        ('url = "sqlite:///fishhouse.toml"\nquery = "from a"', "The database says"),
        ('url = "sqlite:///agency.sqlite"\nquery = "select * from fsh"', "no such table: fsh"),
        ('url = "sqlite:///agency.sqlite"\nquery = "select \'x"', "is not closed"),
    ],
)
def test_a_mistaken_source_is_explained(desk, sqlite, keys, said):
    sqlite.execute(FISH)
    desk.write("fishhouse.toml", f'[[sources]]\ntable = "catches"\n{keys}')
    with pytest.raises(FishhouseError, match=said):
        follow(desk)


def test_the_manual_s_command_and_source(desk, postgresql):
    tables = (
        "create table fish (fish_no int, lake text, species text, length_cm real, checked bool);"
        "insert into fish values (1, 'Long Lake', 'perch', 14, true), (2, 'A', 'pike', 52, false)"
    )
    for agency in (postgresql, Agency.sqlite(desk, "fish.sqlite")):
        agency.execute(tables)
    desk.run(*shlex.split(example("databases.md", "fishhouse load"))[1:])
    assert desk.column("length_mm") == [140, 520]
    desk.run("unload", "fish.sqlite")
    source = example("databases.md", "[[sources]]")
    desk.write("fishhouse.toml", re.sub(r"postgresql://[^\"]+", postgresql.url, source))
    follow(desk)
    assert desk.raw("select waterbody, length_mm from catches") == [("Long Lake", 140)]
