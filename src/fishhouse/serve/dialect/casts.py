"""Casts, written or implied, and the text that PostgreSQL makes of each type."""

import re
from decimal import Decimal, InvalidOperation

from pg_mimic.arrays import parse_array_literal
from sqlglot import exp

from fishhouse.serve.dialect.kinds import (
    BOOLEAN,
    DATE,
    DOUBLE,
    INTERVAL,
    JSON,
    NUMERIC,
    TEXT,
    TIME,
    TIMESTAMP,
    TIMESTAMPTZ,
    UNRESOLVED,
    UNTYPED,
    Kind,
    Kinds,
    typed,
    values_of,
    widest_decimal,
)
from fishhouse.serve.dialect.nodes import (
    Node,
    bare,
    call,
    cast,
    constant,
    name_of,
    template,
    unsupported,
    written,
)
from fishhouse.serve.errors import SqlError
from fishhouse.serve.spelling import interval_parts

WHOLE = Kind("DECIMAL(20,0)")
"""It leaves room for the 18 decimals of another numeric, beside which it may stand."""
FROM_TEXT = {
    BOOLEAN: "_read_boolean",
    DATE: "_read_date",
    INTERVAL: "_read_interval",
    TIMESTAMP: "_read_timestamp",
    TIMESTAMPTZ: "_read_timestamptz",
    Kind("BLOB"): "_read_bytea",
}
TO_TEXT = {
    DOUBLE: "_double_text",
    INTERVAL: "_interval_text",
    Kind("FLOAT"): "_real_text",
    Kind("BLOB"): "_bytea_text",
}
# A date's zone is dropped, where DuckDB would convert to UTC. JDBC writes `2020-01-05 +00`.
ISO_MOMENT = re.compile(
    r"(\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)?) ?(Z|[+-]\d\d(:?\d\d)?)?"
)


def rewrite_cast(node: exp.Cast, kinds: Kinds) -> Node:
    value, to = node.this, node.to
    if isinstance(node, exp.TryCast) or not isinstance(to, exp.DataType):
        return node
    if to.is_type("varchar", "char", "bpchar", "nchar") and (to.expressions or to.is_type("char")):
        width = int(to.expressions[0].name) if to.expressions else 1
        text = call("left", convert(value, TEXT, kinds), width)
        if to.is_type("varchar"):
            return text
        # The padding of char(n) shows in a result, and counts nowhere else.
        shown = node.meta.get("is_result")
        return call("rpad", text, width, " ") if shown else call("rtrim", text, " ")
    if to.is_type("timestamp", "timestamptz", "time") and to.expressions:
        if to.expressions[0].name != "6":
            raise unsupported("A time cannot be cast to a precision. Use date_trunc.")
        to.set("expressions", None)
    if to.is_type("jsonb"):
        return typed(cast(convert(value, JSON, kinds), "json"), Kind("JSON", loose=True))
    if to.is_type("bit", "money"):
        raise unsupported(f"There is no type {to.sql('postgres').lower()} here.")
    target = _kind_named(to, kinds)
    return node if target == UNRESOLVED else convert(value, target, kinds)


def _kind_named(to: exp.DataType, kinds: Kinds) -> Kind:
    if to.is_type("array") and to.expressions:
        member = _kind_named(to.expressions[0], kinds)
        return member if member == UNRESOLVED else member.array
    if to.is_type("decimal") and not to.expressions:
        return NUMERIC
    if to.is_type("double") and to.expressions:
        return Kind("FLOAT") if int(to.expressions[0].name) <= 24 else DOUBLE
    found = kinds.describe(f"select null::{written(to)}")
    return Kind(found[0][1]) if found else UNRESOLVED


def adopt(node: Node, kind: Kind, kinds: Kinds) -> Node:
    """Gives a type to a constant or a parameter that has none."""
    if kind in (UNTYPED, UNRESOLVED) or not is_untyped(node):
        return node
    member = kind.member
    if (
        isinstance(bare(node), exp.Null)
        and member.is_decimal
        and not bare(node).meta.get("parameter")
    ):
        return node
    loosened = NUMERIC.array if kind.is_array else NUMERIC
    return convert(node, loosened if member.is_decimal else kind, kinds)


def is_untyped(node: Node) -> bool:
    return isinstance(bare(node), exp.Null) or bool(bare(node).is_string)


def adopt_common(nodes: list[Node], kinds: Kinds) -> list[Node]:
    """For operands that must have one type, such as those of a comparison or a CASE's branches."""
    if any(map(is_untyped, nodes)):
        kind = kinds.common([kinds(each) for each in nodes])
        nodes = [adopt(each, kind, kinds) for each in nodes]
    wide = widest_decimal([kinds.if_known(each) for each in nodes])
    return [typed(cast(each, wide.sql), wide) for each in nodes] if wide else nodes


def convert(value: Node, to: Kind, kinds: Kinds) -> Node:
    if number := bare(value).meta.get("parameter"):
        kinds.parameters.setdefault(number, to)
    literal = constant(value)
    if to.names:
        return typed(call(f"_{to.names}", value), to)
    if is_untyped(value):
        result = _from_literal(bare(value), to, kinds)
    elif to.is_array:
        result = _to_array(value, to, kinds)
    else:
        result = _converted(value, kinds(value), to, kinds)
    if literal is not None and (to == TEXT or to.is_number) and _spelt_alike(literal, to):
        result.meta["constant"] = literal.copy()
    return result


def _spelt_alike(literal: Node, to: Kind) -> bool:
    whole = re.fullmatch(r"-?\d+", literal.name)
    return bool(isinstance(literal, exp.Null) or whole or (to == TEXT and literal.is_string))


def _from_literal(literal: Node, to: Kind, kinds: Kinds) -> Node:
    text = literal.name
    if isinstance(literal, exp.Null):
        to = WHOLE if to == NUMERIC else to
        return typed(cast(literal, to.sql), to)
    if to.is_array and text.lstrip().startswith("{"):
        members = _members(_array_literal(text), to.member, kinds)
        return members if members.expressions else typed(cast(members, to.sql), to)
    if to == NUMERIC:
        return number(text)
    if to == INTERVAL:
        return typed(call("_span", *interval_parts(text).values()), to)
    if to in (DATE, TIMESTAMP) and (moment := ISO_MOMENT.fullmatch(text)):
        return typed(cast(exp.Literal.string(moment[1]), to.sql), to)
    if to == TEXT or (to.is_integer and re.fullmatch(r"-?\d+", text)):
        return typed(cast(literal, to.sql), to)
    return _converted(literal, TEXT, to, kinds)


def _array_literal(text: str) -> list[object]:
    try:
        return parse_array_literal(text)  # type: ignore[no-any-return]
    except (ValueError, IndexError):
        raise SqlError("22P02", f'"{text}" is no array, which is written like {{1,2}}.') from None


def _members(values: list[object], kind: Kind, kinds: Kinds) -> Node:
    if any(isinstance(each, list) for each in values):
        raise unsupported("An array may have one dimension only.")
    return exp.Array(expressions=[convert(exp.convert(each), kind, kinds) for each in values])


def _to_array(value: Node, to: Kind, kinds: Kinds) -> Node:
    if isinstance(bare(value), exp.Array) and to.member.sql[:6] != "STRUCT":
        members = [convert(each, to.member, kinds) for each in bare(value).expressions]
        return exp.Array(expressions=members) if members else typed(cast(value, to.sql), to)
    source = kinds(value)
    if source.names == "regtypes" and to == TEXT.array:
        return typed(call("_regtype_names", value), to)
    if source == TEXT:
        raise unsupported("Only a constant can be cast from text to an array.")
    if source.is_array and source != to and to.member.sql[:6] != "STRUCT":
        each = convert(typed(exp.column("_member"), source.member), to.member, kinds)
        return typed(template("list_transform({0}, lambda _member: {1})", value, each), to)
    return typed(cast(value, to.sql), to)


def number(text: str) -> Node:
    """A `numeric` constant. DuckDB would take 1e3 for a double, and round a long one twice."""
    try:
        value = Decimal(text)
    except InvalidOperation:
        raise SqlError("22P02", f'"{text}" is not a number.') from None
    is_plain = value.is_finite() and abs(value.adjusted()) < 20
    whole, _, fraction = f"{value.copy_abs() if is_plain else 0:f}".partition(".")
    if not is_plain or (fraction and len((whole + fraction).lstrip("0")) > 15):
        return typed(cast(exp.Literal.string(text), "double"), NUMERIC)
    kind = Kind(f"DECIMAL({len(whole + fraction)},{len(fraction)})")
    return typed(cast(exp.Literal.string(f"{value:f}"), kind.sql), kind)


def _converted(value: Node, source: Kind, to: Kind, kinds: Kinds) -> Node:
    if to == TEXT:
        return typed(cast(as_text(value, kinds), "varchar"), TEXT)
    if source == to:
        return typed(exp.Paren(this=value), to)
    if to == NUMERIC:
        return _to_numeric(value, source)
    if source == TEXT and to in FROM_TEXT:
        return typed(call(FROM_TEXT[to], value), to)
    if source == TEXT and to.is_integer:
        value = call("_read_integer", value)
    elif source == NUMERIC and to.is_integer:
        value = call("round", snapped(value))
    elif source.sql in ("DOUBLE", "FLOAT") and to.is_decimal:
        value = _digits(value, source)
    elif source.is_decimal and to == DOUBLE:
        value = cast(value, "varchar")  # DuckDB's own cast may miss the nearest double
    elif source == TIMESTAMPTZ and to == TIME:
        value = cast(value, "timestamp")
    return typed(cast(value, to.sql), to)


def _to_numeric(value: Node, source: Kind) -> Node:
    """DuckDB's plain numeric keeps three decimals."""
    if source.is_decimal:
        return typed(exp.Paren(this=value), source)
    if source.is_integer:
        return typed(cast(value, "decimal(19, 0)"), Kind("DECIMAL(19,0)"))
    result = typed(cast(_digits(value, source) if source.is_float else value, "double"), NUMERIC)
    result.meta["from_float"] = source.is_float
    return result


def _digits(value: Node, source: Kind) -> Node:
    """PostgreSQL keeps these digits of a float that becomes a numeric."""
    return call("printf", "%.6g" if source.sql == "FLOAT" else "%.15g", value)


def snapped(value: Node) -> Node:
    """A numeric that is held in a double, without the error of its last bit: 0.3 / 0.1 is 3."""
    return typed(cast(_digits(value, DOUBLE), "double"), NUMERIC)


def exact(value: Node, kinds: Kinds) -> Node:
    if kinds(value) != NUMERIC:
        return value
    kind = Kind("DECIMAL(38,18)", loose=True)
    return typed(cast(_digits(value, DOUBLE), kind.sql), kind)


def as_text(value: Node, kinds: Kinds, *, as_output: bool = False) -> Node:
    """As a cast gives it, or with `as_output` as a client gets it, where true is `t`."""
    kind = kinds(value)
    if kind in (TEXT, UNTYPED):
        return adopt(value, TEXT, kinds) if bare(value).meta.get("parameter") else value
    if kind.names:
        return typed(call(f"_{kind.names}_name", value), TEXT)
    if kind.is_array:
        return typed(call("_array_text", members_as_text(value, kinds)), TEXT)
    if kind.loose:
        return _loose_text(bare(value), kinds)
    if kind == BOOLEAN and as_output:
        return typed(template("left(cast({0} as varchar), 1)", value), TEXT)
    if isinstance(bare(value), exp.Tuple) or "fields" in bare(value).meta:
        raise unsupported("A whole row cannot be made text. Use concat_ws or row_to_json.")
    return typed(call(TO_TEXT[kind], value) if kind in TO_TEXT else cast(value, "varchar"), TEXT)


def members_as_text(array: Node, kinds: Kinds) -> Node:
    each = as_text(typed(exp.column("_member"), kinds(array).member), kinds, as_output=True)
    return typed(template("list_transform({0}, lambda _member: {1})", array, each), TEXT.array)


def _loose_text(value: Node, kinds: Kinds) -> Node:
    if value.meta.get("from_float"):
        return typed(call("_numeric_text", value), TEXT)
    if name_of(value) in ("case", "coalesce"):
        for branch in values_of(value):
            branch.replace(as_text(branch.copy(), kinds))
        return typed(value, TEXT)
    if kinds(value).sql == "JSON":
        raise unsupported(
            "This JSON would be spaced or ordered otherwise as text. Take it as JSON."
        )
    raise unsupported(
        "PostgreSQL would write this numeric with decimals of its own choosing. "
        "Say how many, as in round(x, 2), before making it text."
    )
