"""Points a query at our catalog and session, and removes what only PostgreSQL's catalog needs."""

from sqlglot import exp

from fishhouse.serve.catalog import SCHEMA
from fishhouse.serve.errors import NOT_SUPPORTED, SqlError
from fishhouse.serve.rewrites import call

SESSION_FUNCTIONS = {
    exp.CurrentCatalog: "database",
    exp.CurrentDatabase: "database",
    exp.CurrentRole: "session_authorization",
    exp.CurrentUser: "session_authorization",
    exp.CurrentVersion: "version",
    exp.SessionUser: "session_authorization",
}
CATALOG_TYPES = {
    **dict.fromkeys(["char", "name", "regnamespace", "regproc", "regtype", "bpchar"], "text"),
    **dict.fromkeys(["oid", "xid"], "bigint"),
    **dict.fromkeys(["int2vector", "oidvector"], "int[]"),
}


def rewrite(node: exp.Expr, database: str) -> exp.Expr | None:
    """The node's replacement, if it needs one."""
    if type(node) in SESSION_FUNCTIONS:
        return call("_setting", exp.Literal.string(SESSION_FUNCTIONS[type(node)]))
    match node:
        case exp.CurrentSchema():
            return call("list_first", call("_search_path"))
        case exp.CurrentSchemas():
            path = call("_search_path")
            implicit = node.this == exp.true()
            return (
                call("list_prepend", exp.Literal.string("pg_catalog"), path) if implicit else path
            )
        case exp.Anonymous() if node.name.lower() == "current_setting":
            return call("_setting", *node.expressions[:1])
        case exp.Table() if isinstance(node.this, exp.StringToArray) and node.alias:
            # Grafana selects from this function as from a table of one row.
            return exp.select(node.this.as_(node.alias)).subquery(node.alias)
        case exp.Table(this=exp.Anonymous(this="pg_get_keywords")):
            return exp.table_("pg_keywords", SCHEMA, "memory", alias=node.alias or None)
        case exp.Column(this=exp.Identifier(this="user", quoted=False), table=""):
            return call("_setting", exp.Literal.string("session_authorization"))
        case exp.Table():
            _table(node, database)
        case exp.Column():
            _qualifiers(node, database)
        case exp.Collate() if node.expression.name.lower() in ("c", "default", "posix"):
            return node.this
        case exp.Operator():
            return _operator(node)
        case exp.Cast() if _type_name(node.to) == "regclass":
            return call("_regclass", node.this)
        case exp.Cast() if node.this.is_string and node.this.name.startswith("pg_catalog.array_"):
            # JDBC knows an array type by the name of its input function.
            return exp.Literal.string(node.this.name.removeprefix("pg_catalog."))
        case exp.DataType() | exp.ObjectIdentifier() if _type_name(node) in CATALOG_TYPES:
            return exp.DataType.build(CATALOG_TYPES[_type_name(node)], dialect="duckdb")
    return None


def _table(table: exp.Table, database: str) -> None:
    _qualifiers(table, database)
    if not isinstance(table.this, exp.Identifier):
        # In PostgreSQL, the alias of a function also names its column.
        alias = table.args.get("alias")
        if alias and not alias.columns:
            alias.set("columns", [alias.this.copy()])
        return
    name = table.name
    if table.db == "information_schema":
        table.set("alias", table.args.get("alias") or exp.TableAlias(this=table.this))
        table.set("this", exp.to_identifier(f"information_schema_{name}"))
    elif table.db or not name.startswith("pg_"):
        return
    table.set("db", exp.to_identifier(SCHEMA))
    table.set("catalog", exp.to_identifier("memory"))


def _qualifiers(node: exp.Table | exp.Column, database: str) -> None:
    if node.catalog == database:
        node.set("catalog", exp.to_identifier("warehouse"))
    if node.db == "public":
        node.set("db", exp.to_identifier("main"))
    if isinstance(node, exp.Column) and node.db == "information_schema":
        node.set("db", None)


def _operator(node: exp.Operator) -> exp.Expr:
    symbol = node.args["operator"]
    if symbol not in ("~", "!~"):
        raise SqlError(NOT_SUPPORTED, f"Write OPERATOR({symbol}) as plain {symbol}.")
    matches = call("regexp_matches", node.this, node.expression)
    return matches if symbol == "~" else exp.Not(this=matches)


def _type_name(kind: exp.Expr) -> str:
    if isinstance(kind, exp.ObjectIdentifier):
        return str(kind.this).lower()
    if kind.is_type("name"):
        return "name"
    return str(kind.text("kind")).lower()
