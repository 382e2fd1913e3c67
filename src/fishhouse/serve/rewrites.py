"""Where the same SQL would give another answer in DuckDB than in PostgreSQL."""

import re
from collections.abc import Sequence

from sqlglot import exp

from fishhouse.serve.errors import NOT_SUPPORTED, SqlError
from fishhouse.serve.to_char import to_char

CLOCKS = {
    exp.CurrentDate: "today",
    exp.CurrentTimestamp: "now",
    exp.Localtimestamp: "current_localtimestamp",
}
QUOTING = {"%s": "concat", "%I": "quote_ident", "%L": "quote_literal"}
RENAMED = {
    "json_build_array": "json_array",
    "json_build_object": "json_object",
    "jsonb_build_array": "json_array",
    "jsonb_build_object": "json_object",
}


def rewrite(node: exp.Expr, parameter_types: Sequence[str | None]) -> exp.Expr | None:
    """The node's replacement, if it needs one."""
    match node:
        case exp.Parameter():
            return _parameter(int(node.name), parameter_types)
        case exp.Div():
            # The connection divides integers as PostgreSQL does; sqlglot's cast would round.
            node.set("typed", False)
        case exp.Sum() | exp.Filter() | exp.Window():
            return _sum(node)
        case exp.Corr():
            node.set("null_on_zero_variance", True)
        case exp.CurrentDate() | exp.CurrentTimestamp() | exp.Localtimestamp():
            # DuckDB would take the bare word for the column's own name.
            return call(CLOCKS[type(node)])
        case exp.JSONArrayAgg() if not node.find(exp.Order):
            return call("json_group_array", node.this)
        case exp.Format() if node.this.is_string:
            return _format(node)
        case exp.Extract():
            return _extract(node)
        case exp.Cast():
            return _cast(node)
        case exp.EQ(expression=exp.Any(this=array)) if array.unnest().is_string:
            members = _array(array.unnest().name).expressions
            return exp.In(this=node.this, expressions=members) if members else exp.false()
        case exp.Like() | exp.ILike() if _needs_escape(node):
            return exp.Escape(this=node.copy(), expression=exp.Literal.string("\\"))
        case exp.Anonymous() if node.name.lower() == "to_char":
            return _to_char(node)
        case exp.Anonymous() if node.name.lower() in RENAMED:
            node.set("this", RENAMED[node.name.lower()])
    return None


def call(name: str, *arguments: exp.Expr) -> exp.Expr:
    return exp.Anonymous(this=name, expressions=[each.copy() for each in arguments])


def _as(node: exp.Expr, kind: str) -> exp.Expr:
    return exp.Cast(this=node.copy(), to=exp.DataType.build(kind, dialect="duckdb"))


def _parameter(number: int, types: Sequence[str | None]) -> exp.Expr:
    # By name, since DuckDB takes no gaps among numbered ones.
    placeholder = exp.Placeholder(this=f"p{number}")
    kind = types[number - 1] if 0 < number <= len(types) else None
    return _as(placeholder, kind) if kind else placeholder


def _sum(node: exp.Expr) -> exp.Expr | None:
    """Gives a sum, with its FILTER and OVER, the type that decides how it divides."""
    total = node
    while isinstance(total, exp.Filter | exp.Window):
        total = total.this
    unfinished = isinstance(node.parent, exp.Filter | exp.Window) and node.arg_key == "this"
    if unfinished or not isinstance(total, exp.Sum):
        return None
    term = total.this.expressions[0] if isinstance(total.this, exp.Distinct) else total.this
    if term.find(exp.AggFunc):
        # DuckDB cannot choose a macro by the type of an aggregate.
        return _as(node, "double")
    return call("_sum_like", node, term)


def _extract(node: exp.Extract) -> exp.Expr:
    """A fraction in PostgreSQL, and a whole number in DuckDB."""
    per_unit = {"second": 1e6, "millisecond": 1e3}.get(node.name.lower().removesuffix("s"))
    if per_unit is None:
        return _as(node, "double")
    microseconds = _as(call("microsecond", node.expression), "double")
    return exp.Paren(this=exp.Div(this=microseconds, expression=exp.Literal.number(per_unit)))


def _cast(node: exp.Cast) -> exp.Expr | None:
    kind = node.to
    if not isinstance(kind, exp.DataType):
        return None
    if kind.is_type("decimal") and not kind.expressions:
        return _numeric(node.this)
    if kind.is_type("varchar", "char") and kind.expressions:
        return call("left", _as(node.this, "varchar"), kind.expressions[0].this)
    if kind.is_type("jsonb"):
        return _as(node.this, "json")
    if kind.is_type("array") and node.this.is_string:
        node.set("this", _array(node.this.name))
    if kind.is_type("date") and node.this.is_string:
        node.set("this", exp.Literal.string(without_zone(node.this.name)))
    return None


def _numeric(value: exp.Expr) -> exp.Expr:
    """DuckDB's plain numeric keeps three decimals. A constant can stay exact."""
    constant = isinstance(value, exp.Literal) and re.fullmatch(r"\d{1,9}\.(\d{1,9})", value.name)
    return _as(value, f"decimal(18, {len(constant[1])})" if constant else "double")


def without_zone(text: str) -> str:
    """JDBC writes a date as `2020-01-05 +00`."""
    dated = re.fullmatch(r"(\d{4}-\d\d-\d\d) [+-]\d\d(:\d\d)?", text)
    return dated[1] if dated else text


def _array(text: str) -> exp.Expr:
    if not re.fullmatch(r'\{[^{}"\\]*\}', text):
        raise SqlError(NOT_SUPPORTED, f"Write the array {text} as ARRAY[...].")
    members = [each.strip() for each in text[1:-1].split(",") if each.strip()]
    return exp.Array(
        expressions=[exp.Null() if m.upper() == "NULL" else exp.Literal.string(m) for m in members]
    )


def _needs_escape(node: exp.Expr) -> bool:
    """PostgreSQL's LIKE has a backslash for its escape unless told otherwise; DuckDB's has none."""
    pattern = node.expression
    plain = pattern.is_string and "\\" not in pattern.name
    return not (plain or isinstance(node.parent, exp.Escape) or isinstance(pattern, exp.Any))


def _format(node: exp.Format) -> exp.Expr:
    values, pieces = list(node.expressions), []
    for piece in re.split(r"(%.)", node.this.name):
        if piece in QUOTING and values:
            pieces.append(call(QUOTING[piece], values.pop(0)))
        elif piece == "%%" or not piece.startswith("%"):
            pieces.append(exp.Literal.string(piece.replace("%%", "%")))
        else:
            raise SqlError(NOT_SUPPORTED, "format takes %s, %I and %L, each with its value.")
    return call("concat", *pieces)


def _to_char(node: exp.Anonymous) -> exp.Expr:
    pattern = node.expressions[-1] if len(node.expressions) == 2 else None
    while isinstance(pattern, exp.Cast):
        pattern = pattern.this
    if pattern is None or not pattern.is_string:
        raise SqlError(NOT_SUPPORTED, "to_char takes a value and a pattern written in quotes.")
    return exp.Var(this=to_char(node.expressions[0].sql("duckdb", comments=False), pattern.name))
