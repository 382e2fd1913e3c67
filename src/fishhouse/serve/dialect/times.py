"""Dates, times and intervals."""

import re

from sqlglot import exp

from fishhouse.serve.dialect.casts import adopt, adopt_common, convert
from fishhouse.serve.dialect.kinds import (
    BOOLEAN,
    DATE,
    DOUBLE,
    INTERVAL,
    TIME,
    TIMESTAMP,
    TIMESTAMPTZ,
    Kinds,
    typed,
)
from fishhouse.serve.dialect.nodes import (
    Node,
    call,
    cast,
    constant_text,
    template,
    unsupported,
)
from fishhouse.serve.dialect.to_char import from_char

DATES = (DATE, TIMESTAMP, TIMESTAMPTZ)
CLOCKS = {
    exp.CurrentDate: "today",
    exp.CurrentTimestamp: "now",
    exp.Localtimestamp: "current_localtimestamp",
}
# In SQL of the microseconds, with the decimals that PostgreSQL gives them.
FRACTIONS = {"second": ("0.000001", 6), "millisecond": ("0.001", 3), "microsecond": ("1", 0)}
WHOLE_FIELDS = {
    *("century", "day", "decade", "dow", "doy", "hour", "isodow", "isoyear", "millennium"),
    *("minute", "month", "quarter", "timezone", "timezone_hour", "timezone_minute", "week", "year"),
}
SPANS = {"years": "years", "months": "months", "weeks": "weeks", "days": "days"}
SPANS |= {"hours": "hours", "mins": "minutes", "secs": "seconds"}


def rewrite(node: Node, kinds: Kinds) -> Node:
    match node:
        case exp.CurrentDate() | exp.CurrentTimestamp() | exp.Localtimestamp():
            # DuckDB would take the bare word for the column's own name.
            return call(CLOCKS[type(node)])
        case exp.Extract():
            return _extract(node.this.name, node.expression, kinds)
        case exp.AtTimeZone():
            return _in_zone(node.args["zone"], node.this, kinds)
        case exp.Interval() if node.this and node.this.is_string:
            return _interval(node, kinds)
        case exp.Overlaps() if len(node.this.expressions) == len(node.expression.expressions) == 2:
            ends = [*node.this.expressions, *node.expression.expressions]
            for at in (1, 3):
                if kinds(ends[at]) == INTERVAL:
                    ends[at] = template("{0} + {1}", ends[at - 1].copy(), ends[at])
            return typed(call("_overlaps", *adopt_common(ends, kinds)), BOOLEAN)
    return node


def function(name: str, arguments: list[Node], kinds: Kinds) -> Node | None:
    match name, arguments:
        case "date_part", [field, value]:
            unit = constant_text(field, "The field of date_part")
            value = cast(value, "timestamp") if kinds(value) == DATE else value
            return convert(_extract(unit, value, kinds) if unit else exp.Null(), DOUBLE, kinds)
        case "date_trunc", [field, value]:
            return _truncated(field, value, kinds)
        case "date_trunc", [field, value, zone]:
            local = _truncated(
                field, _in_zone(zone.copy(), cast(value, "timestamptz"), kinds), kinds
            )
            return _in_zone(zone, local, kinds)
        case "date_bin", [span, value, origin]:
            value, origin = adopt_common([value, origin], kinds)
            kind = kinds.common([kinds(value), kinds(origin)])
            kind = TIMESTAMPTZ if kind == DATE else kind
            return call("_date_bin", span, cast(value, kind.sql), cast(origin, kind.sql))
        case "timezone", [zone, value]:
            return _in_zone(zone, value, kinds)
        case "age", [value]:
            return call("age", cast(call("today"), "timestamp"), cast(value, "timestamp"))
        case "age", [_, _]:
            return call("age", *(cast(each, "timestamp") for each in arguments))
        case (("to_date" | "to_timestamp"), [text, pattern]):
            moment = from_char(text, constant_text(pattern, f"The pattern of {name}"))
            return cast(moment, "date" if name == "to_date" else "timestamptz")
        case "to_timestamp", [seconds]:
            return call(name, adopt(seconds, DOUBLE, kinds))
        case "make_interval", _:
            return _made_interval(arguments)
        case (("clock_timestamp" | "statement_timestamp"), []):
            return call("now")
    return None


def _unit(text: str) -> str:
    unit = text.lower()
    return {"centuries": "century", "millennia": "millennium"}.get(unit, unit.removesuffix("s"))


def _extract(field: str, value: Node, kinds: Kinds) -> Node:
    """A numeric in PostgreSQL, and so not cut short when it is divided."""
    unit, kind = _unit(field), kinds(value)
    if unit in FRACTIONS:
        share, scale = FRACTIONS[unit]
        return cast(template(f"microsecond({{0}}) * {share}", value), f"decimal(18, {scale})")
    if unit == "epoch" and kind == DATE:
        return cast(call("epoch", value), "decimal(18, 0)")
    if unit == "epoch":
        microseconds = call("_interval_us" if kind == INTERVAL else "epoch_us", value)
        return cast(template("{0} * 0.000001", microseconds), "decimal(24, 6)")
    if unit not in WHOLE_FIELDS or (kind == INTERVAL and unit == "quarter"):
        raise unsupported(f"There is no field {field.lower()} to extract here.")
    return cast(call("date_part", unit, value), "decimal(18, 0)")


def _truncated(field: Node, value: Node, kinds: Kinds) -> Node:
    if kinds(value) in (INTERVAL, TIME):
        raise unsupported("date_trunc takes dates and timestamps only.")
    value = cast(value, "timestamptz") if kinds(value) == DATE else value
    return typed(call("_date_trunc", field, value), kinds(value))


def _in_zone(zone: Node, value: Node, kinds: Kinds) -> Node:
    """An abbreviation is a fixed offset in PostgreSQL, and a region with summer time in DuckDB."""
    value = adopt(value, TIMESTAMPTZ, kinds)
    value = cast(value, "timestamptz") if kinds(value) == DATE else value
    return call("timezone", call("_zone", zone), value)


def _interval(node: exp.Interval, kinds: Kinds) -> Node:
    text, unit = node.this.name, node.args.get("unit")
    if unit and not (isinstance(unit, exp.Var) and re.fullmatch(r"[+-]?[\d.]+", text.strip())):
        raise unsupported("Write the units of this interval inside its quotes.")
    if unit and "." in text and not node.args.get("fraction_in_string"):
        text = text if _unit(unit.name) == "second" else text.split(".")[0]
    return convert(exp.convert(f"{text} {unit.name}" if unit else text), INTERVAL, kinds)


def _made_interval(arguments: list[Node]) -> Node:
    total = call("to_days", 0)
    for name, argument in zip(SPANS, arguments, strict=False):
        if isinstance(argument, exp.Kwarg | exp.PropertyEQ):
            name, argument = argument.this.name.lower(), argument.expression
        if name not in SPANS:
            raise unsupported(f"make_interval takes {', '.join(SPANS)}.")
        total = template("{0} + {1}", total, call(f"to_{SPANS[name]}", argument))
    return total
