"""Points a query at our catalog and session, and removes what only PostgreSQL's catalog needs."""

import re
from dataclasses import dataclass, field

from sqlglot import exp

from fishhouse.serve.catalog import SCHEMA
from fishhouse.serve.dialect import operators
from fishhouse.serve.dialect.casts import adopt, convert
from fishhouse.serve.dialect.kinds import TEXT, Kind, Kinds, typed
from fishhouse.serve.dialect.nodes import (
    Node,
    call,
    cast,
    constant_text,
    name_of,
    template,
    unsupported,
)

SESSION_FUNCTIONS = {
    "current_catalog": "database",
    "current_database": "database",
    "current_role": "session_authorization",
    "current_user": "session_authorization",
    "session_user": "session_authorization",
    "user": "session_authorization",
    "version": "version",
}
CATALOG_TYPES = {
    **dict.fromkeys(["char", "name", "bpchar", "sql_identifier", "character_data"], "text"),
    **dict.fromkeys(["xid", "cardinal_number"], "bigint"),
    "oid": "uinteger",
    **dict.fromkeys(["int2vector", "oidvector"], "int[]"),
}
FUNCTION_COLUMNS = ("aggfnoid", "typinput", "typoutput", "typreceive", "typsend")
VECTOR_COLUMNS = ("indclass", "indcollation", "indkey", "indoption", "proargtypes")
"""Arrays that count from 0, and are written with spaces."""
OBJECT_TYPES = ("regclass", "regnamespace", "regproc", "regtype")
OPERATORS = {"=": exp.EQ, "<>": exp.NEQ, "<": exp.LT, ">": exp.GT, "~": exp.RegexpLike}
OPERATORS |= {"<=": exp.LTE, ">=": exp.GTE, "~*": exp.RegexpILike, "~~": exp.Like}
TABLES = {"pg_get_keywords": "pg_keywords", "pg_partition_ancestors": "no_partitions"}


@dataclass
class Reads:
    """What a query needs of its session, and does to it."""

    catalog: bool = False
    keys: bool = False
    words: set[str] = field(default_factory=set)
    """Those of its constants, which may name a relation that is not listed."""
    settings: list[tuple[str, str | None, bool]] = field(default_factory=list)
    """A name, its new value, and whether that lasts only for the transaction."""


def rewrite(node: Node, database: str, reads: Reads, kinds: Kinds) -> Node | None:
    """The node's replacement, if it needs one."""
    if isinstance(node, exp.Literal):
        reads.words.update(re.findall(r"\w+", node.name.replace("\\", "")))
    new = _of_session(node, reads)
    if new is None and isinstance(node, exp.Cast):
        new = _as_object(node, kinds)
    if new is not None or re.match(r"pg_|to_reg|has_|(col|obj)_desc|format_type", name_of(node)):
        reads.catalog = True
    match node:
        case exp.Column() if reads.catalog and node.name in FUNCTION_COLUMNS:
            typed(node, Kind("INTEGER", names="regproc"))
        case exp.Column() if reads.catalog and node.name in VECTOR_COLUMNS:
            typed(node, Kind(kinds.if_known(node).sql, names="vector"))
        case exp.Column():
            _qualifiers(node, database)
        case exp.Collate() if node.expression.name.lower() in ("c", "default", "posix"):
            return node.this
        case exp.Operator():
            return _operator(node, kinds)
        case exp.DataType() if _type_name(node) in CATALOG_TYPES:
            return exp.DataType.build(CATALOG_TYPES[_type_name(node)], dialect="duckdb")
    return new


def _as_object(node: exp.Cast, kinds: Kinds) -> Node | None:
    """An OID that is shown as its object's name."""
    is_array = node.to.is_type("array") and node.to.expressions
    kind = _type_name(node.to.expressions[0] if is_array else node.to).replace("procedure", "proc")
    if kind not in OBJECT_TYPES:
        return None
    if is_array:
        return typed(cast(node.this, "int[]"), Kind("INTEGER[]", names=f"{kind}s"))
    return convert(adopt(node.this, TEXT, kinds), Kind("INTEGER", names=kind), kinds)


def _of_session(node: Node, reads: Reads) -> Node | None:
    name = name_of(node)
    if isinstance(node, exp.Column) and not node.table and "kind" not in node.meta:
        name = node.name if node.name in ("user", "current_role") else name
    name = re.sub(r"^(current|session)(?=[a-z])", r"\1_", name)
    if name in SESSION_FUNCTIONS:
        return typed(call("_setting", SESSION_FUNCTIONS[name]), TEXT)
    if name == "current_schema":
        return typed(call("list_first", call("_search_path")), TEXT)
    if name == "current_schemas":
        sql = "list_concat(if({0}, ['pg_catalog'], []), _search_path())"
        return typed(template(sql, *node.expressions[:1]), TEXT.array)
    if name == "current_setting":
        return typed(call("_setting", *node.expressions[:1]), TEXT)
    if name == "set_config" and len(node.expressions) == 3:
        return _set_config(node, reads)
    return None


def _set_config(node: Node, reads: Reads) -> Node:
    setting, value, local = node.expressions
    if not node.meta.get("is_result") or node.parent_select.args.get("from_"):
        raise unsupported("set_config must be a column of a SELECT without FROM.")
    if local.find(exp.Column) or (
        isinstance(local, exp.Anonymous) and not local.find(exp.Literal, exp.Null)
    ):
        raise unsupported("The last argument of set_config must be true or false.")
    spelt = local.find(exp.Literal)
    is_local = spelt.name.lower()[:1] in "ty1" if spelt else local == exp.true()
    if name := constant_text(setting, "The name for set_config"):
        reads.settings.append((name.lower(), constant_text(value, "A setting"), is_local))
    return typed(template("cast({0} as varchar)", value), TEXT)


def rewrite_table(table: Node, database: str, reads: Reads) -> Node:
    if name_of(table.this) in TABLES:
        table.set("alias", table.args.get("alias") or exp.TableAlias(this=exp.to_identifier("_t")))
        table.set("this", exp.to_identifier(TABLES[name_of(table.this)]))
        table.set("ordinality", None)
    elif not isinstance(table.this, exp.Identifier):
        return table
    elif table.db == "information_schema":
        table.set("alias", table.args.get("alias") or exp.TableAlias(this=table.this))
        table.set("this", exp.to_identifier(f"information_schema_{table.name}"))
    elif table.db or not table.name.startswith("pg_"):
        _qualifiers(table, database)
        if table.db and not table.catalog:
            table.set("catalog", exp.to_identifier("warehouse"))
        table.set("only", None)
        return table
    reads.catalog = True
    reads.keys |= bool(re.search(r"class|constraint|index|key_column|pg_tables", table.name))
    table.set("db", exp.to_identifier(SCHEMA))
    table.set("catalog", exp.to_identifier("memory"))
    return table


def _qualifiers(node: Node, database: str) -> None:
    if node.catalog == database:
        node.set("catalog", exp.to_identifier("warehouse"))
    if node.db == "public":
        node.set("db", exp.to_identifier("main"))
    if isinstance(node, exp.Column) and node.db == "information_schema":
        node.set("db", None)


def _operator(node: exp.Operator, kinds: Kinds) -> Node:
    symbol = node.args["operator"]
    if symbol.removeprefix("!") not in OPERATORS:
        raise unsupported(f"Write OPERATOR({symbol}) as plain {symbol}.")
    plain = OPERATORS[symbol.removeprefix("!")](this=node.this, expression=node.expression)
    test = operators.rewrite(plain, kinds)
    return template("not {0}", test) if symbol.startswith("!") else test


def _type_name(kind: Node) -> str:
    if not isinstance(kind, exp.DataType):
        return ""
    if kind.this in (exp.DType.NAME, exp.DType.BPCHAR) and not kind.expressions:
        return "name"
    return str(kind.text("kind") or getattr(kind.args.get("kind"), "name", "")).lower()
