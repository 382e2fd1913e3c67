"""Makes the nodes that rules give back, and writes them as DuckDB's SQL."""

from typing import TypeAlias

from sqlglot import exp
from sqlglot.dialects.duckdb import DuckDB
from sqlglot.errors import ErrorLevel

from fishhouse.serve.errors import NOT_SUPPORTED, SqlError

Node: TypeAlias = exp.Expr


class Target(DuckDB):  # type: ignore[misc]
    INDEX_OFFSET = 0

    class Generator(DuckDB.generator_class):  # type: ignore[misc]
        MULTI_ARG_DISTINCT = True

        def anonymous_sql(self, node: exp.Anonymous) -> str:
            if node.meta.get("is_template"):
                return f"({node.name.format(*(f'({self.sql(x)})' for x in node.expressions))})"
            return f"{self.sql(node, 'this')}({', '.join(map(self.sql, node.expressions))})"


TARGET = Target()


def written(node: Node) -> str:
    return str(node.sql(TARGET, comments=False, unsupported_level=ErrorLevel.RAISE))


def call(name: str, *arguments: Node | str | int) -> Node:
    return exp.Anonymous(this=name, expressions=[exp.convert(each) for each in arguments])


def template(sql: str, *arguments: Node | str | int) -> Node:
    """DuckDB's SQL with {0}, {1} and so on. A client's text only ever comes as an argument."""
    node = call(sql, *arguments)
    node.meta["is_template"] = True
    return node


def cast(node: Node, kind: str) -> Node:
    return template(f"cast({{0}} as {kind.replace('{', '{{').replace('}', '}}')})", node)


def name_of(node: Node) -> str:
    """The function's name, or else the kind of node."""
    return str(node.name.lower() if isinstance(node, exp.Anonymous) else node.key)


def bare(node: Node) -> Node:
    while isinstance(node, exp.Paren):
        node = node.this
    return node


def constant(node: Node) -> Node | None:
    """The literal or NULL that a node comes to, such as a bound parameter."""
    node = bare(node)
    if isinstance(node, exp.Neg) and isinstance(node.this, exp.Literal):
        return exp.Literal(this=f"-{node.this.name}", is_string=False)
    return node if isinstance(node, exp.Literal | exp.Null) else node.meta.get("constant")


def constant_text(node: Node, what: str) -> str | None:
    value = constant(node)
    if value is None:
        raise unsupported(f"{what} must be a constant or a parameter.")
    return None if isinstance(value, exp.Null) else str(value.name)


def unsupported(message: str) -> SqlError:
    return SqlError(NOT_SUPPORTED, message)
