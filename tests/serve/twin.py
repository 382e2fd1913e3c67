"""A real PostgreSQL that holds the same marts, and the comparison of two servers' answers."""

import json
import math
import re

import psycopg

from tests.support import Sql

TYPES = {"DOUBLE": "float8", "VARCHAR": "text"}
INTEGERS, FLOATS, NUMERIC, JSONS = {20, 21, 23}, {700, 701}, 1700, {114, 3802}
NUMBER_ARRAYS = {1021, 1022, 1231}
READINGS = """
    create temporary view readings as
    select
        timestamp '1959-12-25 22:30:15.25' + n * interval '41 days 07:13' as observed_at,
        1959 + n / 9 as year, 1 + n % 12 as month, n * 7 % 23 / 2::float8 as temperature_c
    from generate_series(0, 119) as n
"""


def twin_of(folder, postgres):
    """The name of a new database, filled straight from the warehouse's file."""
    warehouse = Sql(folder).connection
    with postgres.connect() as connection:
        # Sorted by code point, and with ø for a letter.
        connection.execute("drop database if exists twin")
        connection.execute("create database twin template template0 lc_ctype 'C.UTF-8'")
        connection.execute("alter database twin set search_path = main")
    marts = warehouse.execute("""
        select distinct table_name from duckdb_columns()
        where database_name = 'warehouse' and schema_name = 'main'
    """).fetchall()
    with postgres.connect("twin") as connection, connection.transaction():
        connection.execute("create schema main")
        for (mart,) in marts:
            rows = warehouse.sql(f"from warehouse.main.{mart}")
            types = [TYPES.get(str(each), each) for each in rows.types]
            columns = ", ".join(f'"{a}" {b}' for a, b in zip(rows.columns, types, strict=True))
            connection.execute(f"create table {mart} ({columns})")
            with connection.cursor().copy(f"copy {mart} from stdin") as copy:
                for row in rows.fetchall():
                    copy.write_row(row)
    return "twin"


def answer(connection, query):
    """Its columns' names and types, and its rows as the text that was sent."""
    result = connection.execute(query).pgresult
    fields = range(result.nfields)
    cells = [[result.get_value(row, at) for at in fields] for row in range(result.ntuples)]
    rows = [[None if cell is None else cell.decode() for cell in row] for row in cells]
    return [result.fname(at).decode() for at in fields], [result.ftype(at) for at in fields], rows


def difference(query, ours, theirs):
    """How our answer differs from PostgreSQL's, if it does. An error of either is raised."""
    names, types, rows = answer(theirs, query)
    our_names, our_types, our_rows = answer(ours, query)
    if our_names != names:
        return f"columns {our_names}, not {names}"
    for name, our_type, kind in zip(names, our_types, types, strict=True):
        if _family(our_type) != _family(kind) and (our_type, kind) not in HELD_AS:
            return f"{name} has the type {our_type}, not {kind}"
    if len(our_rows) != len(rows):
        return f"{len(our_rows)} rows, not {len(rows)}"
    if not re.search(r"order by (?:[^()]|\((?:[^()]|\([^()]*\))*\))*$", query, re.IGNORECASE):
        rows, our_rows = (
            sorted(each, key=lambda row: _key(row, types)) for each in (rows, our_rows)
        )
    for our_row, row in zip(our_rows, rows, strict=True):
        if not all(map(_same, our_row, row, types)):
            return f"{our_row}, not {row}"
    return None


# A numeric without a fixed scale is held in a double.
HELD_AS = {(701, NUMERIC), (1022, 1231)}


def _family(oid):
    families = [INTEGERS, JSONS, {18, 19, 25, 1042, 1043, 2206}, {1005, 1007, 1016}, {1009, 1015}]
    return next((min(family) for family in families if oid in family), oid)


def _key(row, types):
    numbers = [kind in (*FLOATS, NUMERIC) for kind in types]
    return [
        "" if cell is None else f"{float(cell) + 0:.7e}" if is_number else cell
        for cell, is_number in zip(row, numbers, strict=True)
    ]


def _same(ours, theirs, kind):
    """Sums in another order, and numerics in doubles, differ in their last digits."""
    if ours == theirs or None in (ours, theirs):
        return ours == theirs
    if kind in JSONS:
        return _same_json(json.loads(ours), json.loads(theirs))
    if kind in NUMBER_ARRAYS:
        return _same_json(*(json.loads(f"[{each[1:-1].lower()}]") for each in (ours, theirs)))
    return kind in (*FLOATS, NUMERIC) and _same_json(float(ours), float(theirs))


def _same_json(ours, theirs):
    if isinstance(ours, dict) and isinstance(theirs, dict):
        return ours.keys() == theirs.keys() and all(_same_json(ours[k], theirs[k]) for k in ours)
    if isinstance(ours, list) and isinstance(theirs, list):
        return len(ours) == len(theirs) and all(map(_same_json, ours, theirs))
    if {type(ours), type(theirs)} <= {int, float}:
        return math.isclose(ours, theirs, rel_tol=1e-11, abs_tol=1e-12)
    return ours == theirs


def is_clear(error):
    """A refusal that a user can act on, and no crash."""
    return isinstance(error, psycopg.Error) and error.sqlstate not in (None, "XX000")
