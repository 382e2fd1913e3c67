"""JSON, built as text so that it is spelt as PostgreSQL spells it."""

import json

from sqlglot import exp

from fishhouse.serve.dialect.aggregates import finished
from fishhouse.serve.dialect.casts import adopt, as_text
from fishhouse.serve.dialect.kinds import (
    INTERVAL,
    JSON,
    NUMERIC,
    TEXT,
    TIMESTAMP,
    TIMESTAMPTZ,
    Kind,
    Kinds,
    typed,
)
from fishhouse.serve.dialect.nodes import Node, bare, call, cast, template, unsupported

LOOSE_JSON = Kind("JSON", loose=True)


def rewrite(node: Node, kinds: Kinds) -> Node:
    """The operators that take a part. sqlglot translates those with a constant key."""
    if isinstance(node, exp.JSONBExtract | exp.JSONBExtractScalar):
        keys = adopt(node.expression, TEXT.array, kinds)
        if not isinstance(keys, exp.Array):
            raise unsupported("The path after #> must be a constant.")
        part = _at_path(node.this, keys.expressions)
    elif isinstance(node, exp.JSONExtract | exp.JSONExtractScalar):
        if isinstance(node.expression, exp.JSONPath) or kinds(node.expression).is_integer:
            part = exp.JSONExtract(this=node.this, expression=node.expression)
        else:
            part = call("_json_field", node.this, node.expression)
    else:
        return node
    return call("_json_scalar", part) if node.key.endswith("scalar") else part


def _at_path(value: Node, keys: list[Node]) -> Node:
    for key in keys:
        value = call("_json_member", value, key)
    return value


def function(name: str, arguments: list[Node], kinds: Kinds) -> Node | None:
    if "json" not in name:
        return None
    parts = [_inner(each) for each in arguments]
    is_loose = "jsonb" in name or any(_is_loose(each, kinds) for each in parts)
    kind = LOOSE_JSON if is_loose else JSON
    match name.replace("jsonb", "json"), arguments:
        case (("to_json" | "row_to_json" | "array_to_json"), [value]):
            text = template("if({0} is null, null, {1})", value.copy(), _text(value, kinds))
        case "json_build_array", _:
            text = _enclosed("[", [_text(each, kinds) for each in arguments], ", ", "]")
        case "json_build_object", _ if len(arguments) % 2 == 0:
            pairs = zip(arguments[::2], arguments[1::2], strict=True)
            text = _enclosed("{", [_pair(*each, " : ", kinds) for each in pairs], ", ", "}")
        case "json_agg", [values]:
            nested = "fields" in bare(parts[0]).meta or kinds(parts[0]).is_array
            gathered = _gathered(values, _text(parts[0].copy(), kinds))
            return _joined(gathered, "[", ", \n " if nested else ", ", "]", kind)
        case "json_object_agg", [key, values]:
            gathered = _gathered(values, _pair(key, parts[1].copy(), " : ", kinds))
            return _joined(gathered, "{ ", ", ", " }", kind)
        case (
            ("json_array_elements" | "json_array_elements_text" | "json_object_keys") as how,
            [of],
        ):
            return call("unnest", call(f"_{how}", of))
        case (("json_extract_path" | "json_extract_path_text") as how, [value, *keys]):
            value = _at_path(value, keys)
            return call("_json_scalar", value) if how.endswith("text") else value
        case (("json_typeof" | "json_array_length") as how, _):
            return call(f"_{how}", *arguments)
        case "json_each" | "json_each_text" as how, [document]:
            return call("unnest", call(f"_{how}", document))
        case "json_object", [_]:
            raise unsupported("Write json_build_object in the place of json_object.")
        case _:
            return None
    return typed(cast(text, "json"), kind)


def _inner(argument: Node) -> Node:
    """An aggregate's value, without its DISTINCT and ORDER BY."""
    argument = argument.this if isinstance(argument, exp.Order) else argument
    return argument.expressions[0] if isinstance(argument, exp.Distinct) else argument


def _is_loose(value: Node, kinds: Kinds) -> bool:
    if fields := bare(value).meta.get("fields"):
        return any(kind.loose for _, kind in fields)
    return kinds(value).loose or kinds(value).sql.startswith(("STRUCT", "MAP"))


def _gathered(argument: Node, text: Node) -> Node:
    order = argument.expressions if isinstance(argument, exp.Order) else []
    if not isinstance(argument.this if order else argument, exp.Distinct):
        return call("list", exp.Order(this=text, expressions=order) if order else text)
    order = order or [exp.Ordered(this=_inner(argument), nulls_first=False)]
    gathered = call("list", exp.Order(this=text, expressions=order))
    gathered.meta["is_distinct"] = True
    return gathered


def _joined(gathered: Node, start: str, between: str, end: str, kind: Kind) -> Node:
    members = "_first_of_each({0})" if gathered.meta.get("is_distinct") else "{0}"
    sql = f"cast({{1}} || list_aggregate({members}, 'string_agg', {{2}}) || {{3}} as json)"
    return finished(gathered, sql, *map(exp.convert, (start, between, end)), kind=kind)


def _enclosed(start: str, members: list[Node], between: str, end: str) -> Node:
    return call("concat", start, call("concat_ws", between, *members) if members else "", end)


def _pair(key: Node, value: Node, colon: str, kinds: Kinds) -> Node:
    return call("concat", call("_json_key", as_text(key, kinds)), colon, _text(value, kinds))


def _text(value: Node, kinds: Kinds) -> Node:
    """Its JSON, which is `null` for NULL."""
    value = adopt(value, TEXT, kinds)
    kind = kinds.if_known(value)
    if fields := bare(value).meta.get("fields"):
        members = []
        for name, field in fields:
            column = typed(exp.column(name, bare(value).name, quoted=True), field)
            members.append(
                call("concat", f"{json.dumps(name, ensure_ascii=False)}:", _text(column, kinds))
            )
        return _enclosed("{", members, ",", "}")
    if isinstance(bare(value), exp.Tuple):
        raise unsupported("Give a row's fields names, with json_build_object.")
    if kinds(value).is_array:
        each = _text(typed(exp.column("_member"), kind.member), kinds)
        sql = "'[' || _array_to_string(list_transform({0}, lambda _member: {1}), ',') || ']'"
        text = template(sql, value, each)
    elif kind.is_float or kind == NUMERIC:
        text = call("_json_number", cast(value, "double"))
    elif kind in (TIMESTAMP, TIMESTAMPTZ):
        text = call("_json_moment", value)
    elif kind.is_number or kind.sql == "JSON":
        text = cast(value, "varchar")
    else:
        text = cast(
            call("to_json", as_text(value, kinds) if kind == INTERVAL else value), "varchar"
        )
    return typed(call("coalesce", text, "null"), TEXT)
