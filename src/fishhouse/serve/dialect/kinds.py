"""The type of an expression, which decides what PostgreSQL makes of it.

DuckDB is asked for the type of each operation, apart from the query and so only once.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sqlglot import exp

from fishhouse.serve.dialect.nodes import Node, call, name_of, written

Describe = Callable[[str], Sequence[tuple[str, str]] | None]
"""The names and types of a query's columns, or None if it is wrong."""

WRAPPERS = (exp.Paren, exp.Alias, exp.Filter, exp.Window, exp.Ordered, exp.Order, exp.IgnoreNulls)
TRUTHS = (exp.Predicate, exp.Connector, exp.Not, exp.Boolean, exp.Escape)
SYNTAX = (exp.Identifier, exp.Var, exp.DataType, exp.Literal, exp.Null, exp.Star, exp.JSONPath)
CLAUSES = (
    *(exp.Order, exp.Ordered, exp.Distinct, exp.Kwarg, exp.PropertyEQ, exp.If, exp.Slice),
    *(exp.Paren, exp.Alias),
)
WINDOW_FUNCTIONS = {
    *("cume_dist", "dense_rank", "first_value", "lag", "last_value", "lead", "nth_value"),
    *("ntile", "percent_rank", "rank", "row_number"),
}
CHOICES = {"array", "case", "coalesce", "greatest", "lag", "lead", "least"}
"""These give one of their operands."""
NUMERIC_FROM_EXACT = CHOICES | {
    *("abs", "add", "array_agg", "avg", "bracket", "first_value", "intdiv", "last_value", "max"),
    *("min", "mul", "neg", "nth_value", "nullif", "stddev", "stddev_pop", "stddev_samp", "sub"),
    *("sum", "unnest", "var_pop", "var_samp", "variance"),
}
NUMERIC_FROM_NUMERIC = {"_ln", "_log", "_log10", "_power", "_sqrt", "exp"}


@dataclass(frozen=True)
class Kind:
    sql: str
    """DuckDB's name for it."""
    loose: bool = False
    """PostgreSQL would spell the value otherwise. A loose double stands for a `numeric`."""
    names: str = ""
    """For an OID that is shown as the name of its object, its type, such as regclass."""

    @property
    def is_integer(self) -> bool:
        return self.sql.endswith(("INT", "INTEGER"))

    @property
    def is_float(self) -> bool:
        return self.sql in ("DOUBLE", "FLOAT") and not self.loose

    @property
    def is_decimal(self) -> bool:
        return self.sql.startswith("DECIMAL") and not self.is_array

    @property
    def is_numeric(self) -> bool:
        return self.is_decimal or self == NUMERIC

    @property
    def is_number(self) -> bool:
        return self.is_integer or self.is_float or self.is_numeric

    @property
    def is_array(self) -> bool:
        return self.sql.endswith("]")

    @property
    def scale(self) -> int:
        return int(self.sql[:-1].split(",")[1]) if self.is_decimal else 0

    @property
    def member(self) -> "Kind":
        return Kind(re.sub(r"\[\d*\]$", "", self.sql), self.loose)

    @property
    def array(self) -> "Kind":
        return Kind(f"{self.sql}[]", self.loose)


BIGINT, BOOLEAN, DATE = Kind("BIGINT"), Kind("BOOLEAN"), Kind("DATE")
DOUBLE, INTEGER, INTERVAL = Kind("DOUBLE"), Kind("INTEGER"), Kind("INTERVAL")
JSON, TEXT, TIME = Kind("JSON"), Kind("VARCHAR"), Kind("TIME")
TIMESTAMP, TIMESTAMPTZ = Kind("TIMESTAMP"), Kind("TIMESTAMP WITH TIME ZONE")
NUMERIC = Kind("DOUBLE", loose=True)
UNTYPED = Kind("untyped")
"""Of NULL, a quoted constant or a parameter, which take the type that their place asks for."""
UNRESOLVED = Kind("")


def typed(node: Node, kind: Kind) -> Node:
    node.meta["kind"] = kind
    return node


class Kinds:
    """Columns and subqueries must have been `typed`; the rest follows from them."""

    def __init__(self, describe: Describe) -> None:
        self.describe = describe
        self.parameters: dict[int, Kind] = {}
        """What the query makes of those whose type the client left open."""
        self.unresolved: Node | None = None
        """An expression whose type a rule needed in vain."""

    def __call__(self, node: Node) -> Kind:
        kind = self.if_known(node)
        if kind == UNRESOLVED and self.unresolved is None:
            self.unresolved = node
        return kind

    def if_known(self, node: Node) -> Kind:
        if "kind" not in node.meta:
            typed(node, self._find(node))
        return node.meta["kind"]  # type: ignore[no-any-return]

    def common(self, kinds: Sequence[Kind]) -> Kind:
        """The one type of a CASE's branches, or of a column of a UNION."""
        known = [each for each in dict.fromkeys(kinds) if each != UNTYPED]
        if len(known) < 2 or known[0].names:
            return known[0] if known else UNTYPED
        if wide := widest_decimal(known):
            return wide
        return self.if_known(call("coalesce", *(typed(exp.column("c"), each) for each in known)))

    def columns(
        self, node: Node, form: str = "select {shell} from {row}"
    ) -> list[tuple[str, Kind]]:
        """What DuckDB gives for the node on a row of its operands' types."""
        operands: list[Kind] = []
        shell = written(self._shell(node, operands))
        if UNRESOLVED in operands:
            return []
        if name_of(node) in WINDOW_FUNCTIONS:
            shell += " over ()"
        row = ", ".join(f"null::{each.sql} as _{place}" for place, each in enumerate(operands))
        found = self.describe(form.format(shell=shell, row=f"(select {row or 1})")) or ()
        return [(name, TEXT if sql == '"NULL"' else Kind(sql)) for name, sql in found]

    def _find(self, node: Node) -> Kind:
        if isinstance(node, WRAPPERS):
            return self.if_known(node.this)
        if isinstance(node, exp.Distinct):
            return self.if_known(node.expressions[0])
        if isinstance(node, exp.Null) or node.is_string:
            return UNTYPED
        if isinstance(node, TRUTHS):
            return BOOLEAN
        if isinstance(node, exp.Literal) and node.name.isdigit() and len(node.name) < 10:
            return INTEGER
        found = [] if isinstance(node, exp.Column | exp.Query) else self.columns(node)
        if len(found) != 1:
            return UNRESOLVED
        return Kind(found[0][1].sql, self._is_loose(node, found[0][1].member))

    def _is_loose(self, node: Node, result: Kind) -> bool:
        if not (result == DOUBLE or result.is_decimal):
            return result == JSON
        name = name_of(node)
        operands = [self.if_known(each).member for each in values_of(node)]
        if result.is_decimal:
            scales = {each.scale for each in operands if each != UNTYPED}
            return any(each.loose for each in operands) or (name in CHOICES and len(scales) > 1)
        if any(each.is_float for each in operands):
            return False
        if name in NUMERIC_FROM_NUMERIC:
            return any(each.is_numeric for each in operands)
        return name in NUMERIC_FROM_EXACT

    def _shell(self, node: Node, operands: list[Kind]) -> Node:
        """A copy with a numbered column in the place of each operand."""

        def hollow(part: object) -> object:
            if isinstance(part, list):
                return [hollow(each) for each in part]
            if not isinstance(part, exp.Expr):
                return part
            if isinstance(part, (*SYNTAX, exp.Lambda)):
                return part.copy()
            inside = isinstance(node, exp.WithinGroup) and part is node.this
            if inside or (isinstance(part, CLAUSES) and "kind" not in part.meta):
                return self._shell(part, operands)
            if (kind := self.if_known(part)) == UNTYPED or isinstance(part, CLAUSES[:3]):
                return self._shell(part, operands)
            if kind not in operands:
                operands.append(kind)
            return exp.column(f"_{operands.index(kind)}")

        shell = type(node)(**{key: hollow(part) for key, part in node.args.items()})
        shell.meta["is_template"] = node.meta.get("is_template")
        return shell


def widest_decimal(kinds: Sequence[Kind]) -> Kind | None:
    """Where 38 digits do not hold them all. DuckDB would round the decimals away in silence."""
    if not all(each.is_decimal or each.is_integer or each == UNTYPED for each in kinds):
        return None
    scale = max((each.scale for each in kinds), default=0)
    wholes = [
        int(each.sql[8:].split(",")[0]) - each.scale if each.is_decimal else 19 for each in kinds
    ]
    return Kind(f"DECIMAL(38,{scale})", loose=True) if scale and max(wholes) + scale > 38 else None


def values_of(node: Node) -> list[Node]:
    """The operands that a result is made of, which a CASE's conditions are not."""
    if isinstance(node, exp.Case):
        branches = [each.args["true"] for each in node.args["ifs"]] + [node.args.get("default")]
        return [each for each in branches if each]
    if name_of(node) in ("lag", "lead", "nth_value"):
        return list(node.expressions[::2])
    return [each for each in node.iter_expressions() if not isinstance(each, SYNTAX[:3])]
