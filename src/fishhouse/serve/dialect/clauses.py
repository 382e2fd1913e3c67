"""The parts of a query around its expressions: names, functions as tables, and limits."""

import re
from collections.abc import Callable

from sqlglot import exp

from fishhouse.serve.dialect import functions
from fishhouse.serve.dialect.casts import adopt
from fishhouse.serve.dialect.kinds import BIGINT, UNRESOLVED, Kind, Kinds
from fishhouse.serve.dialect.nodes import Node, bare, call, cast, name_of, template, unsupported
from fishhouse.serve.dialect.parsing import POSTGRES
from fishhouse.serve.types import pg_type_of

SIGNS = (exp.Binary, exp.Abs, exp.Sqrt, exp.Cbrt)
NAMES = {exp.AtTimeZone: "timezone", exp.StrPosition: "position", exp.Overlaps: "overlaps"}
TYPE_NAMES = {"decimal": "numeric", "char": "bpchar", "varchar": "varchar", "jsonb": "jsonb"}


def name_columns(select: exp.Select) -> None:
    """Clients and outer queries know a column by the name that PostgreSQL gives it."""
    select.set("expressions", [_named(each) for each in select.expressions])


def _named(column: Node) -> Node:
    spreads = column.is_star or name_of(column) == "unnest"
    spreads |= "columns" in map(name_of, column.find_all(exp.Anonymous))
    if (spreads and not isinstance(column, exp.Query)) or isinstance(
        column, exp.Alias | exp.Column
    ):
        return column
    return exp.Alias(this=column, alias=exp.to_identifier(_name(column) or _fallback(column), True))


def _name(node: Node) -> str | None:
    """That of a column or a function, which lasts through a cast."""
    if isinstance(node, exp.Cast) and node.meta.get("is_parameter"):
        return None
    if isinstance(node, exp.Cast | exp.Filter | exp.Paren | exp.Window | exp.WithinGroup):
        return _name(node.this)
    if isinstance(node, exp.Bracket | exp.Collate | exp.Subquery | exp.SetOperation):
        return _name(node.this)
    if isinstance(node, exp.Select):
        return str(_named(node.expressions[0].copy()).alias_or_name)
    if isinstance(node, exp.Case):
        return _name(node.args["default"]) if node.args.get("default") else None
    if isinstance(node, exp.Column | exp.Dot):
        return str(node.name)
    if isinstance(node, exp.Trim):
        return {"LEADING": "ltrim", "TRAILING": "rtrim"}.get(node.text("position").upper(), "btrim")
    if type(node) in NAMES or isinstance(node, exp.Anonymous):
        return NAMES.get(type(node)) or name_of(node)
    called = isinstance(node, exp.Func) and not isinstance(node, SIGNS)
    word = re.match(r"\w+", node.sql(POSTGRES)) if called else None
    return word[0].lower() if word else None


def _fallback(node: Node) -> str:
    node = bare(node)
    if isinstance(node, exp.Cast) and not node.meta.get("is_parameter"):
        to = node.to.expressions[0] if node.to.is_type("array") else node.to
        name = str(getattr(to.this, "value", to.this)).lower()
        known = pg_type_of(to.sql("duckdb").split("(")[0])
        return TYPE_NAMES.get(name) or (known.name if known else name)
    return node.key if isinstance(node, exp.Case | exp.Interval) else "?column?"


def spell_out_star(select: exp.Select, columns: list[tuple[str, str]]) -> None:
    """The columns of USING come first in PostgreSQL, and stay in their place in DuckDB."""
    spelt = []
    for each in select.expressions:
        if isinstance(each, exp.Star) and not any(each.args.values()):
            spelt += [exp.column(n, source.strip() or None, quoted=True) for source, n in columns]
        else:
            spelt.append(each)
    select.set("expressions", spelt)


def is_sort_key(column: Node) -> bool:
    """There, a bare name means an output column before an input one."""
    while isinstance(column.parent, exp.Paren):
        column = column.parent
    clause = column.parent.parent
    if isinstance(column.parent, exp.Ordered):
        return isinstance(clause.parent, exp.Query)
    return isinstance(clause, exp.Distinct) and column.parent.arg_key == "on"


def name_source(source: Node, columns: list[str], default: str = "_values") -> None:
    names = [exp.to_identifier(each, quoted=True) for each in columns]
    name = exp.to_identifier(source.alias or default, quoted=True)
    source.set("alias", exp.TableAlias(this=name, columns=names))


def function_as_table(
    source: Node, function: Node, rule: Callable[[Node], Node], kinds: Kinds
) -> tuple[Node, list[tuple[str, Kind]]]:
    """A function in FROM. Its alias also names its column."""
    name, arguments = name_of(function), list(function.expressions)
    alias = source.alias or function.alias or name
    names = source.alias_column_names or function.alias_column_names
    numbering = function.args.get("offset") or source.args.get("ordinality")
    if isinstance(numbering, exp.Identifier):
        names = [*names, numbering.name]
    if name == "generate_series":
        arguments = functions.typed_arguments(name, arguments, kinds)
    if name == "generate_series" and not functions.series_kind(arguments, kinds).is_decimal:
        # As a table, so that a long series need not fit in memory.
        kind = functions.series_kind(arguments, kinds)
        table = call(name, *(cast(each, kind.sql) for each in arguments[:2]), *arguments[2:])
        rows = _from(table, ["_value", "_place"][: 1 + bool(numbering)], bool(numbering))
        values = [cast(exp.column("_value"), kind.sql), exp.column("_place")]
        select, columns = exp.Select(from_=exp.From(this=rows)), [(alias, kind)]
    elif name in ("range", "json_tree", "repeat"):
        columns = kinds.columns(function, "select _t.* from {row}, {shell} as _t")
        columns = [(alias, columns[0][1])] if len(columns) == 1 else columns
        name_source(source, names or [each for each, _ in columns], alias)
        return source.copy(), columns
    else:
        calls = (
            [call(name, each) for each in arguments]
            if name == "unnest"
            else [rule(function.copy())]
        )
        if any(kinds.if_known(each) == UNRESOLVED for each in calls):
            return source.copy(), []
        select, columns = exp.Select(), [(alias, kinds(each)) for each in calls]
        values = [*calls, _place(calls)]
        if name != "unnest" and columns[0][1].sql.startswith("STRUCT"):
            # An estimator's fields are the columns, as those of a composite type would be.
            values = [call("unnest", calls[0])]
            columns = kinds.columns(values[0])
            if name_of(calls[0]) == "unnest":
                values = [call("unnest", *calls[0].expressions, exp.var("max_depth := 2"))]
    select.set("expressions", values if numbering else values[: len(columns)])
    columns += [("ordinality", BIGINT)] * bool(numbering)
    table = exp.Subquery(this=select)
    name_source(table, [*names, *(each for each, _ in columns[len(names) :])], alias)
    return table, columns


def _from(function: Node, columns: list[str], numbered: bool) -> Node:
    table = exp.Table(this=function, ordinality=numbered)
    name_source(table, columns, "_series")
    return table


def _place(calls: list[Node]) -> Node:
    lists = [each.expressions[0].copy() for each in calls if name_of(each) == "unnest"]
    longest = call("greatest", *(call("len", each) for each in lists)) if lists else 1
    return call("unnest", call("generate_series", 1, longest))


def limit_rows(query: Node, kinds: Kinds) -> None:
    limit, offset = query.args.get("limit"), query.args.get("offset")
    for clause in filter(None, (limit, offset)):
        key = "count" if isinstance(clause, exp.Fetch) else "expression"
        if count := clause.args.get(key):
            clause.set(key, adopt(count, BIGINT, kinds))
    options = limit and limit.args.get("limit_options")
    if not (options and options.args.get("with_ties")):
        return
    if (
        not isinstance(query, exp.Select)
        or query.args.get("distinct")
        or not query.args.get("order")
    ):
        raise unsupported(
            "WITH TIES needs a plain SELECT with ORDER BY. Put the rest in a subquery."
        )
    order = query.args["order"].copy()
    for key in order.expressions:
        key.set("this", _sorted_by(query, key.this).copy())
    rank = exp.Window(this=call("rank"), order=order, over="OVER")
    count, skipped = limit.args.get("count") or 1, offset.expression.copy() if offset else 0
    query.set(
        "qualify", exp.Qualify(this=template("{0} <= {1} + {2} and {1} > 0", rank, count, skipped))
    )
    query.set("limit", None)


def _sorted_by(select: exp.Select, key: Node) -> Node:
    if key.is_int:
        if any(each.is_star for each in select.expressions):
            raise unsupported("With TIES and a star, ORDER BY takes names.")
        return select.expressions[int(key.name) - 1].unalias()
    if isinstance(key, exp.Column) and not key.table:
        return next((each.this for each in select.expressions if each.alias == key.name), key)
    return key
