"""PostgreSQL's own list of functions, operators and casts, tried on awkward values."""

import itertools
import random
import re

import psycopg
import psycopg.sql

from tests.serve.twin import difference, is_clear

VALUES = {
    "int4": ["0", "1", "2", "-3", "7", "255"],
    "int8": ["0", "1", "-3", "7", "3000000000"],
    "float8": ["0", "0.5", "2.5", "-1.5", "32", "0.865", "1e15", "1.5e-7", "-123456.789"],
    "numeric(12,3)": ["0", "0.5", "2.5", "-1.5", "32", "0.865", "-123456.789"],
    "text": ["", "a", " Øvre vatn ", "a,b,,c", "12", "it's", "%", "a.", ",", "ß\\", "day", "null"],
    "bool": ["t", "f"],
    "date": ["2000-01-01", "2021-01-03", "1969-12-31", "2024-02-29"],
    "timestamp": ["2000-01-01", "2021-01-31 23:59:59.5", "1969-03-31 04:05:06"],
    "timestamptz": ["2000-01-01 00:00+00", "2021-03-28 01:30:00.25+02"],
    "time": ["00:00", "13:14:15.5"],
    "interval": ["0", "1 mon", "1 year 2 mons -3 days", "36:00:01.5", "-1 day 02:00"],
    "int4[]": ["{}", "{1,2,2}", "{3,NULL}"],
    "text[]": ["{}", "{a}", '{"a b",NULL,""}'],
    "json": ['{"a": 1, "b": [1.50, null]}', '[1, "a"]', '"a"', "null"],
}
STAND_INS = {
    "numeric": ["numeric(12,3)"],
    "_int4": ["int4[]"],
    "_text": ["text[]"],
    **dict.fromkeys(["anyarray", "anycompatiblearray"], ("int4[]", "text[]")),
    **dict.fromkeys(["any", "anyelement", "anycompatible", "anynonarray"], tuple(VALUES)),
}
ARGUMENTS = "array(select typname::text from unnest({}) with ordinality as a(oid, n) join pg_type using (oid) order by n)"  # noqa: E501
FUNCTIONS = f"""
    select proname, prokind, {ARGUMENTS.format("proargtypes")} from pg_proc as p
    where pronamespace = 11 and pronargs > 0 and provolatile <> 'v' and prokind in ('a', 'f')
        and proname !~ '^(_?pg_|has_|to_reg|format_type|current_setting|.*_description)'
        and not exists (select from pg_aggregate where aggfnoid = p.oid and aggkind <> 'n')
    order by 1, 3
"""
OPERATORS = f"""
    select oprname, {ARGUMENTS.format("array[oprleft, oprright]")} from pg_operator order by 1, 2
"""
FIELDS = "century day decade dow doy epoch hour isodow isoyear microseconds millennium milliseconds minute month quarter second week year"  # noqa: E501


def forms(theirs):
    """Each is an expression of a, b and so on, with their types."""
    for name, kind, types in theirs.execute(FUNCTIONS):
        call = f"{name}({', '.join('abcdefghijklmnopqrstuvwxyz'[: len(types)])})"
        yield from ((call + " over (order by n)" * (kind == "a"), each) for each in _tried(types))
    for sign, types in theirs.execute(OPERATORS):
        yield from ((f"a {sign} b" if each[1:] else f"{sign} a", each) for each in _tried(types))
    for source, target in itertools.product(VALUES, [*VALUES, "numeric"]):
        yield f"a::{target}", (source,)
    for field, kind in itertools.product(FIELDS.split(), ["date", "timestamp", "time", "interval"]):
        yield f"extract({field} from a)::text", (kind,)
        yield f"date_trunc('{field}', a)", (kind,)


def _tried(types):
    choices = [[name] if name in VALUES else STAND_INS.get(name, []) for name in types]
    return itertools.islice(itertools.product(*choices), 30)


def verdict(form, types, ours, theirs, rows_n):
    """'agrees', 'refused', or how it differs. None if PostgreSQL takes none of the values."""
    name = re.match(r"\w*", form)[0]
    rows = list(itertools.product(*([*VALUES[each], None] for each in types[:4])))
    rows = random.Random(name).sample(rows, min(rows_n, len(rows)))
    rows = [row + tuple(VALUES[each][2 % len(VALUES[each])] for each in types[4:]) for row in rows]
    for connection, found in [(theirs, None), (ours, "refused")]:
        if _fails(connection, _query(form, types, rows[:1]) + " limit 0"):
            return found
    if _fails(theirs, _query(form, types, rows)):
        rows = [row for row in rows if not _fails(theirs, _query(form, types, [row]))]
    if not rows or _fails(theirs, _query(form, types, rows)):
        return None
    verdicts = set(_verdicts(form, types, rows, ours, theirs))
    return min(verdicts - {"agrees", "refused"}, default=min(verdicts))


def _verdicts(form, types, rows, ours, theirs):
    """A value that is refused must not hide another that differs."""
    try:
        yield difference(_query(form, types, rows), ours, theirs) or "agrees"
    except psycopg.Error as error:
        if len(rows) == 1:
            yield "refused" if is_clear(error) else f"{rows[0]}: {error}"
        else:
            for half in (rows[::2], rows[1::2]):
                yield from _verdicts(form, types, half, ours, theirs)


def _query(form, types, rows):
    def constant(value, kind):
        return f"{psycopg.sql.quote(value).strip()}::{kind}"

    names = ", ".join("abcdefghijklmnopqrstuvwxyz"[: len(types)])
    values = ", ".join(
        f"({n}, {', '.join(map(constant, row, types))})" for n, row in enumerate(rows)
    )
    return f"select n, {names}, {form} as result from (values {values}) as t(n, {names})"


def _fails(connection, query):
    try:
        connection.execute(query)
    except psycopg.Error:
        return True
    return False
