"""What holds for every declared function."""

import math
import random

import duckdb
import pytest

from fishhouse_udfs.catalog import functions
from fishhouse_udfs.declaration import REQUIRED, Choice, Label, Number, Option
from tests.support import close_to

FUNCTIONS = functions()
each_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
USUAL = [1, 2, 3, 4, 5, 8, 12]
HOSTILE = [None, 0, -1, 0.5, 1e-300, 1e14, 1e300, math.inf, -math.inf, math.nan]


def leaves(value):
    if isinstance(value, dict | list):
        members = value.values() if isinstance(value, dict) else value
        return [leaf for member in members for leaf in leaves(member)]
    return [value]


def call(function, **given):
    """A call on columns named after the numeric arguments."""
    arguments = {}
    for each in function.arguments:
        if isinstance(each, Number | Label):
            arguments[each.name] = f'"{each.name}"'
        elif each.default is REQUIRED:
            arguments[each.name] = repr(each.choices[0]) if isinstance(each, Choice) else "null"
    named = (f'"{name}" := {value}' for name, value in (arguments | given).items())
    return f"{function.name}({', '.join(named)})"


def variants(function):
    choices = [each for each in function.arguments if isinstance(each, Choice)]
    return [{}] + [{each.name: repr(value)} for each in choices for value in each.choices[1:]]


def random_rows(function, hostile_share):
    rng = random.Random(function.name)

    def value(argument, group):
        if isinstance(argument, Label):
            return "a"
        if rng.random() < hostile_share:
            return rng.choice(HOSTILE)
        if function.aggregate and (group % 2 and argument.default is not REQUIRED):
            return argument.default
        return float(rng.choice(USUAL))

    data = [each for each in function.arguments if isinstance(each, Number | Label)]
    return [
        {"g": group} | {each.name: value(each, group) for each in data}
        for group in range(60)
        for _ in range(rng.choice([1, 2, 6, 25]) if function.aggregate else 1)
    ]


def results(sql, function, rows, **given):
    grouping = "group by g" if function.aggregate else ""
    query = f"select g, {call(function, **given)} as result from data {grouping}"
    return {row["g"]: row["result"] for row in sql.rows(query, data=rows)}


@each_function
def test_its_example_gives_numbers(sql, function):
    rows = sql.rows(function.example)
    assert any(isinstance(leaf, float) for leaf in leaves(rows))
    assert all(row.get("status", "ok") == "ok" for row in rows)


@each_function
def test_hostile_input_gives_a_reason_and_never_nan(sql, function):
    for given in variants(function):
        for share in (0.03, 0.3):
            for result in results(sql, function, random_rows(function, share), **given).values():
                assert all(math.isfinite(x) for x in leaves(result) if isinstance(x, float))
                assert not function.fields or result["status"] == "ok" or result["note"]


@each_function
def test_row_order_and_neighbouring_groups_change_nothing(sql, function):
    rows = random_rows(function, 0.02)
    together = results(sql, function, rows)
    some = [row for row in reversed(rows) if row["g"] % 3 == 0]
    for group, result in results(sql, function, some).items():
        assert result == close_to(together[group])


@pytest.mark.parametrize(
    ("call", "limit"),
    [
        ("stock_recruit_fit(i + 1, i + 1)", 1000),
        ("helser_fit(20 + i % 2, 100 + i / 9, 1, starts := 1)", 2000),
    ],
)
def test_a_group_beyond_a_stated_limit_is_refused(sql, call, limit):
    at, beyond = (sql.value(f"select {call} from range({n}) as t(i)") for n in (limit, limit + 1))
    assert at["status"] != "invalid_input"
    assert (beyond["status"], f"over {limit:,}" in beyond["note"]) == ("invalid_input", True)


@each_function
def test_no_rows_give_no_estimate(sql, function):
    rows = sql.rows(
        f"select {call(function)} as r from data where g < 0", data=random_rows(function, 0)
    )
    assert [row["r"]["status"] for row in rows] == (["no_data"] if function.aggregate else [])


@each_function
def test_a_wrong_option_is_an_error_that_says_what_is_right(sql, function):
    rows = random_rows(function, 0)
    for each in function.arguments:
        if isinstance(each, Choice):
            with pytest.raises(duckdb.Error, match=", ".join(each.choices)):
                results(sql, function, rows, **{each.name: "'wrong'"})
        elif isinstance(each, Option):
            with pytest.raises(duckdb.Error, match=f"{each.name} is .* from {each.low:g} to"):
                results(sql, function, rows, **{each.name: each.low - 1})


def test_a_choice_may_differ_from_row_to_row_across_batches(sql):
    wrong = sql.value(
        """select count(*) filter (
            petersen(9 + i, 9, 4, method := ['ricker', 'chapman'][i % 2 + 1]).abundance
                is distinct from 2 * (10 + i) - i % 2)
        from range(5000) as t(i)"""
    )
    assert wrong == 0


def test_aggregates_work_under_rollup_and_windows(sql):
    sets = {"lake": ["a", "a", "b"], "n": [1, 3, 8]}
    rollup = "select catch_rate(n).rate from sets group by rollup (lake) order by lake nulls last"
    assert leaves(sql.rows(rollup, sets=sets)) == [2, 8, 4]
    window = "select (catch_rate(n) over (partition by lake)).rate from sets order by n"
    assert leaves(sql.rows(window)) == [2, 2, 8]
