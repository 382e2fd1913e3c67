"""Aggregates and window functions."""

from sqlglot import exp

from fishhouse.serve.dialect.casts import WHOLE
from fishhouse.serve.dialect.kinds import (
    BIGINT,
    DOUBLE,
    INTEGER,
    INTERVAL,
    NUMERIC,
    Kind,
    Kinds,
    typed,
)
from fishhouse.serve.dialect.nodes import Node, call, cast, name_of, template, unsupported

CLAUSES = (exp.Filter, exp.Window, exp.WithinGroup)
NAN_IS_NULL = "nullif({0}, 'nan'::double)"
AFTERWARDS = {
    "corr": NAN_IS_NULL,
    "grouping": "cast({0} as integer)",
    "ntile": "cast({0} as integer)",
    "regr_count": "cast({0} as bigint)",
    "regr_intercept": NAN_IS_NULL,
    "regr_slope": NAN_IS_NULL,
}


def function(name: str, arguments: list[Node], kinds: Kinds) -> Node | None:
    match name, arguments:
        case "array_agg", [values] if kinds.if_known(values).is_array:
            raise unsupported("An array may have one dimension only.")
        case "sum", [term] if kinds(term).is_integer:
            # A sum of bigints is numeric, and so is not cut short when it is divided.
            total = BIGINT if kinds(term).sql in ("SMALLINT", "INTEGER") else WHOLE
            return finished(call(name, term), f"cast({{0}} as {total.sql})")
        case "sum", [term] if kinds(term).sql == "FLOAT":
            return finished(call(name, term), "cast({0} as float)")
        case (("sum" | "avg"), [term]) if kinds(term) == NUMERIC:
            return typed(call(f"f{name}", term), NUMERIC)
        case (("sum" | "avg"), [term]) if kinds(term) == INTERVAL:
            return finished(call("list", term), f"_{name}_of_spans({{0}})")
        case (("array_agg" | "string_agg"), [exp.Distinct() as distinct]):
            # PostgreSQL finds the distinct values by sorting them, and people count on that.
            order = [exp.Ordered(this=distinct.expressions[0].copy(), nulls_first=False)]
            return call(name, exp.Order(this=distinct, expressions=order))
        case "string_agg", [_, mark] if _is_null(
            mark.this if isinstance(mark, exp.Order) else mark
        ):
            raise unsupported("Give string_agg '' for a separator, not NULL.")
        case "grouping", _:
            return finished(call(name, *arguments), AFTERWARDS[name], kind=INTEGER)
        case _ if name in AFTERWARDS:
            return finished(call(name, *arguments), AFTERWARDS[name])
    return None


def _is_null(node: Node) -> bool:
    return isinstance(node, exp.Null) and "parameter" not in node.meta


def finished(aggregate: Node, sql: str, *more: Node, kind: Kind | None = None) -> Node:
    """Asks for a step that must wait until the aggregate has its FILTER and OVER."""
    aggregate.meta["afterwards"] = sql, more, kind
    return aggregate


def finish(node: Node) -> Node:
    inner = node
    while isinstance(inner, CLAUSES):
        inner = inner.this
    if "afterwards" not in inner.meta:
        return node
    sql, more, kind = inner.meta.pop("afterwards")
    return typed(template(sql, node, *more), kind) if kind else template(sql, node, *more)


def within_group(node: exp.WithinGroup, kinds: Kinds) -> Node:
    """From the sorted values: DuckDB settles ties, and shares between two values, otherwise."""
    name, order, shares = name_of(node.this), node.expression, node.this.expressions
    value = order.expressions[0].this
    kind = kinds(value)
    if name == "percentile_cont" and kind.is_number:
        value, kind = cast(value.copy(), "double"), DOUBLE
    elif name not in ("mode", "percentile_disc"):
        raise unsupported(f"{name} cannot take WITHIN GROUP on this type here.")
    order.set("this", value.copy())
    sql = f"_{name}_of({{0}}{', {1}' if shares else ''})"
    if shares and kinds(shares[0]).is_array:
        sql, kind = f"list_transform({{1}}, lambda _share: _{name}_of({{0}}, _share))", kind.array
    return finished(call("list", order), sql, *shares, kind=kind)
