"""Functions of numbers, text and arrays. Those that need no types are macros in functions.sql."""

import re
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection
from sqlglot import exp

from fishhouse.serve.dialect import aggregates, documents, patterns, times
from fishhouse.serve.dialect.casts import (
    WHOLE,
    adopt,
    adopt_common,
    as_text,
    convert,
    exact,
    is_untyped,
    members_as_text,
    snapped,
)
from fishhouse.serve.dialect.kinds import (
    BIGINT,
    DATE,
    DOUBLE,
    INTEGER,
    INTERVAL,
    NUMERIC,
    TEXT,
    TIMESTAMPTZ,
    Kind,
    Kinds,
    typed,
)
from fishhouse.serve.dialect.nodes import (
    Node,
    call,
    cast,
    constant,
    constant_text,
    name_of,
    template,
    unsupported,
)
from fishhouse.serve.dialect.operators import arithmetic, comparable
from fishhouse.serve.dialect.to_char import to_char
from fishhouse.serve.spelling import register_spelling
from fishhouse.serve.types import pg_type_of
from fishhouse.text.sql import literal
from fishhouse_udfs.catalog import functions

MACROS = Path(__file__).with_name("functions.sql")
# What a quoted constant or a parameter is taken for, by its place. The last goes for the rest.
ARGUMENTS: dict[str, tuple[Kind | None, ...]] = {
    name: kinds
    for names, kinds in {
        "abs cbrt ceil ceiling cos degrees exp floor ln log log10 pg_sleep radians": (DOUBLE,),
        "percentile_cont percentile_disc sign sin sqrt tan": (DOUBLE,),
        "chr make_date ntile": (INTEGER,),
        "left repeat right substr": (TEXT, INTEGER),
        "lpad rpad": (TEXT, INTEGER, TEXT),
        "split_part": (TEXT, TEXT, INTEGER),
        "lag lead nth_value": (None, INTEGER, None),
        "round trunc": (NUMERIC, INTEGER),
        "width_bucket": (DOUBLE, DOUBLE, DOUBLE, INTEGER),
        "date_trunc": (TEXT, TIMESTAMPTZ, TEXT),
        "date_bin": (INTERVAL, None),
        "array_length array_lower array_upper": (None, INTEGER),
        "range": (BIGINT,),
    }.items()
    for name in names.split()
}
ALIKE = {"age", "coalesce", "generate_series", "greatest", "least", "mod", "nullif", "power"}
CASTS = {"date": DATE, "float8": DOUBLE, "int4": INTEGER, "int8": BIGINT, "text": TEXT}
RENAMED = {
    "ceiling": "ceil",
    "char_length": "length",
    "character_length": "length",
    "every": "bool_and",
    "pow": "power",
}
QUOTING = {"s": "concat", "I": "quote_ident", "L": "quote_nullable"}
# DuckDB has these names for something else.
REFUSED = {"current_query", "pg_postmaster_start_time", "regexp_instr", "setseed", "txid_current"}


def create_functions(connection: DuckDBPyConnection) -> None:
    """What the translated queries call."""
    register_spelling(connection)
    reserved = "select keyword_name from duckdb_keywords() where keyword_category <> 'unreserved'"
    words = ", ".join(literal(word) for (word,) in connection.execute(reserved).fetchall())
    connection.execute(f"create macro _reserved_words() as [{words}]")
    connection.execute(MACROS.read_text(encoding="utf-8"))


@cache
def _macros() -> set[str]:
    """A function of PostgreSQL's that DuckDB has in another sense is a macro with _ before it."""
    return set(re.findall(r"create macro _(\w+)\(", MACROS.read_text(encoding="utf-8")))


def rewrite(node: Node, kinds: Kinds) -> Node:
    if (plain := _as_plain_call(node)) is None:
        return node
    name = RENAMED.get(name_of(plain), name_of(plain))
    place = node.find_ancestor(exp.Select, exp.Where, exp.Having, exp.Case, exp.Join)
    if name == "regexp_matches" and place and not isinstance(place, exp.Select):
        name = "regexp_like"  # PostgreSQL's gives rows, and cannot stand there. DuckDB's is a test.
    if name in REFUSED:
        raise unsupported(f"There is no function {name} here.")
    arguments = typed_arguments(name, list(plain.expressions), kinds)
    rules = (aggregates.function, times.function, documents.function, _of_numbers, _of_text)
    for rule in rules:
        if (result := rule(name, arguments, kinds)) is not None:
            return result
    return call(f"_{name}" if name in _macros() else name, *arguments)


def _as_plain_call(node: Node) -> Node | None:
    """Some functions have words or signs for commas."""

    def given(*keys: str) -> list[Node]:
        return [node.args[key] for key in keys if node.args.get(key)]

    match node:
        case exp.Anonymous() if not node.meta.get("is_template"):
            return node if re.fullmatch(r"\w+", node.name) else None
        case exp.Substring():
            return call("substring", node.this, node.args.get("start") or 1, *given("length"))
        case exp.StrPosition():
            return call("strpos", *given("this", "substr"))
        case exp.Trim():
            side = {"LEADING": "l", "TRAILING": "r"}.get(node.text("position").upper(), "b")
            return call(f"{side}trim", *given("this", "expression"))
        case exp.Overlay():
            return call("overlay", *given("this", "expression", "from_", "for_"))
        case exp.Pow():
            return call("power", node.this, node.expression)
        case exp.Sqrt() | exp.Cbrt() | exp.Abs():
            return call(node.key, node.this)
    return None


def typed_arguments(name: str, arguments: list[Node], kinds: Kinds) -> list[Node]:
    if name in functions():
        return [_estimators_argument(name, *each, kinds) for each in enumerate(arguments)]
    if name == "generate_series" and len(arguments) == 3:
        bounds = adopt_common(arguments[:2], kinds)
        step = INTERVAL if kinds(bounds[0]) in times.DATES else kinds(bounds[0])
        return [*bounds, adopt(arguments[2], step, kinds)]
    if name in ALIKE:
        return adopt_common(arguments, kinds)
    wanted = ARGUMENTS.get(name, (None,))
    return [
        adopt(each, kind, kinds) if (kind := wanted[min(place, len(wanted) - 1)]) else each
        for place, each in enumerate(arguments)
    ]


def _estimators_argument(name: str, place: int, argument: Node, kinds: Kinds) -> Node:
    declared = functions()[name].arguments
    named = isinstance(argument, exp.Kwarg | exp.PropertyEQ)
    types = [each.sql_type for each in declared if named and each.name == argument.this.name]
    types += [] if named else [each.sql_type for each in declared[place : place + 1]]
    value = argument.expression if named else argument
    if types and types[0] in ("double", "double[]", "varchar") and is_untyped(value):
        value = adopt(value, Kind(types[0].upper()), kinds)
    if not named:
        return value
    argument.set("expression", value)
    return argument


def _of_numbers(name: str, arguments: list[Node], kinds: Kinds) -> Node | None:
    match name, arguments:
        case (("round" | "trunc" | "floor" | "ceil"), [value]) if not kinds(value).is_numeric:
            return call("_round_even" if name == "round" else name, cast(value, "double"))
        case (("round" | "trunc" | "floor" | "ceil"), [value, *places]) if len(places) < 2:
            return _rounded(name, value, places[0] if places else exp.convert(0), kinds)
        case "sign", [value]:
            is_numeric = kinds(value).is_numeric
            return cast(call("sign", value), WHOLE.sql if is_numeric else "double")
        case "mod", [left, right]:
            return _grouped(arithmetic(exp.Mod, _grouped(left), _grouped(right), kinds))
        case "div", [left, right]:
            return call("_div", exact(left, kinds), exact(right, kinds))
        case "width_bucket", [_, _, _, _] if not any(kinds(each).is_float for each in arguments):
            return call("_numeric_bucket", *arguments)
        case "generate_series", [_, _, *_]:
            return call("unnest", series(arguments, kinds))
        case "nullif", [value, other] if NUMERIC in (kinds(value), kinds(other)):
            test = comparable([value.copy(), other], kinds)
            return typed(template("if({0} = {1}, null, {2})", *test, value), kinds(value))
        case (("lag" | "lead"), [value, offset, default]):
            value, default = adopt_common([value, default], kinds)
            common = kinds.common([kinds(value), kinds(default)])
            return typed(call(name, cast(value, common.sql), offset, default), common)
        case _, [value] if name in CASTS:
            return convert(value, CASTS[name], kinds)
    return None


def _grouped(node: Node) -> Node:
    return exp.Paren(this=node)


def _rounded(name: str, value: Node, places: Node, kinds: Kinds) -> Node | None:
    """A numeric keeps the decimals that were asked for, and a half goes away from zero."""
    kind, given = kinds(value), constant(places)
    if not (kind.is_numeric or kind.is_integer):
        return None  # PostgreSQL has no such function, so DuckDB's serves.
    if given is None:
        scaled = snapped(template("{0} * 10 ** {1}", value, places))
        return typed(template("{0} / 10 ** {1}", call(name, scaled), places.copy()), NUMERIC)
    places_n = 0 if isinstance(given, exp.Null) else int(given.name)
    if abs(places_n) > 18:
        raise unsupported(f"{name} keeps 18 decimals at most.")
    if kind == NUMERIC:
        value = snapped(value) if name in ("ceil", "floor") else exact(value, kinds)
    elif kind.is_integer:
        value = cast(value, WHOLE.sql)
    result = Kind(f"DECIMAL({20 + max(places_n, 0)},{max(places_n, 0)})")
    if isinstance(given, exp.Null):
        return typed(cast(given.copy(), result.sql), result)
    return typed(cast(call(name, value, *([places_n] if places_n else [])), result.sql), result)


def series(arguments: list[Node], kinds: Kinds) -> Node:
    """generate_series as a list."""
    kind = series_kind(arguments, kinds)
    if kind.is_decimal:
        step = arguments[2] if arguments[2:] else 1
        return typed(
            cast(call("_numeric_series", *arguments[:2], step), kind.array.sql), kind.array
        )
    bounds = [cast(each, kind.sql) for each in arguments[:2]]
    return typed(cast(call("generate_series", *bounds, *arguments[2:]), kind.array.sql), kind.array)


def series_kind(arguments: list[Node], kinds: Kinds) -> Kind:
    arguments[:] = [adopt(each, INTEGER, kinds) for each in arguments]
    kind = kinds.common([kinds(each) for each in arguments if kinds(each) != INTERVAL])
    return TIMESTAMPTZ if kind == DATE else kind


def _of_text(name: str, arguments: list[Node], kinds: Kinds) -> Node | None:
    def texts(values: list[Node]) -> list[Node]:
        return [as_text(each, kinds, as_output=True) for each in values]

    match name, arguments:
        case (("concat" | "concat_ws"), _):
            return call(name, *texts(arguments))
        case (("quote_literal" | "quote_nullable"), [value]):
            return call(name, as_text(value, kinds))
        case "format", [pattern, *values]:
            return _format(constant_text(pattern, "The pattern of format"), texts(values))
        case "array_to_string", [array, *rest]:
            return call("_array_to_string", members_as_text(array, kinds), *rest)
        case "substring", [_, pattern, *rest] if _is_pattern(pattern, kinds):
            if rest:
                raise unsupported("substring takes a regular expression, but no SIMILAR pattern.")
            return patterns.function(name, arguments, kinds)
        case "substring", [text, *places]:
            return call("_substr", text, *(adopt(each, INTEGER, kinds) for each in places))
        case _, [_, _, *_] if name in patterns.FUNCTIONS:
            return patterns.function(name, arguments, kinds)
        case (("length" | "octet_length"), [value]) if kinds(value).sql == "BLOB":
            return cast(call("octet_length", value), "integer")
        case "generate_subscripts" | "array_lower" | "array_upper", [array, _] if kinds(
            array
        ).names:
            return template("{0} - 1", call(f"_{name}", *arguments))
        case "string_to_table", _:
            return call("unnest", call("_string_to_array", *arguments))
        case "to_char", [value, pattern]:
            return to_char(value, constant_text(pattern, "The pattern of to_char"), kinds)
        case "pg_typeof", [value]:
            return template("if({0} is null, {1}, {1})", value, _type_name(kinds(value)))
        case "num_nulls" | "num_nonnulls", [_, *_]:
            test = "is null" if name == "num_nulls" else "is not null"
            terms = [f"({{{place}}} {test})::int" for place in range(len(arguments))]
            return template(" + ".join(terms), *arguments)
    return None


def _type_name(kind: Kind) -> str:
    known = pg_type_of("decimal" if kind.member == NUMERIC else kind.member.sql)
    return (known.sql_name if known else "unknown") + "[]" * kind.is_array


def _is_pattern(node: Node, kinds: Kinds) -> bool:
    return bool(node.is_string or kinds(node) == TEXT or node.meta.get("parameter"))


def _format(pattern: str | None, values: list[Node]) -> Node:
    if pattern is None:
        return cast(exp.Null(), "varchar")
    pieces = []
    for piece in re.split(r"(%-?\d*.)", pattern):
        spec = re.fullmatch(r"%(-?)(\d*)([sIL])", piece)
        if spec and values:
            text = call(QUOTING[spec[3]], values.pop(0))
            pad = f"{'r' if spec[1] else 'l'}pad({{0}}, greatest(length({{0}}), {{1}})::int, ' ')"
            pieces.append(template(pad, text, int(spec[2])) if spec[2] else text)
        elif piece == "%%" or not piece.startswith("%"):
            pieces.append(exp.Literal.string(piece.replace("%%", "%")))
        else:
            raise unsupported("format takes %s, %I and %L, each with its value and any width.")
    return call("concat", *pieces)
