"""Walks a query with the columns that each of its parts can see, and applies the rules."""

from collections.abc import Callable
from dataclasses import dataclass, field

from sqlglot import exp

from fishhouse.serve.dialect import clauses
from fishhouse.serve.dialect.casts import adopt, adopt_common
from fishhouse.serve.dialect.kinds import (
    NUMERIC,
    TEXT,
    UNRESOLVED,
    UNTYPED,
    Kind,
    Kinds,
    typed,
    widest_decimal,
)
from fishhouse.serve.dialect.nodes import Node, cast, name_of, unsupported, written
from fishhouse.serve.dialect.operators import check_ordered

Columns = list[tuple[str, Kind]]
Rule = Callable[[Node], Node]
QUERIES = (exp.Query, exp.Values)


@dataclass(frozen=True)
class Visible:
    source: str
    """Empty for the one column that USING makes of two."""
    name: str
    kind: Kind
    is_mixed: bool = False
    """Whether those two differ in type. DuckDB then takes that of the first."""


@dataclass
class Scope:
    outer: "Scope | None" = None
    ctes: dict[str, Columns] = field(default_factory=dict)
    sources: dict[str, Columns] = field(default_factory=dict)
    star: list[Visible] = field(default_factory=list)
    outputs: Columns = field(default_factory=list)

    def cte(self, name: str) -> Columns | None:
        return self.outer.cte(name) if self.outer and name not in self.ctes else self.ctes.get(name)

    def find(self, source: str, name: str) -> Visible | None:
        seen = self.star
        if source:
            seen = [Visible(source, *each) for each in self.sources.get(source, ())]
        alike = [each for each in seen if each.name.lower() == name.lower()]
        if len({each.name for each in alike if each.source == alike[0].source}) > 1:
            raise unsupported(f'Two columns are named "{name}" but for their case. Rename one.')
        if alike:
            return alike[0]
        return self.outer.find(source, name) if self.outer else None

    def row(self, source: str) -> Columns | None:
        return self.sources.get(source) or (self.outer.row(source) if self.outer else None)


class Walk:
    def __init__(self, kinds: Kinds, rule: Rule, table_rule: Rule) -> None:
        self._kinds = kinds
        self._rule = rule
        self._table_rule = table_rule

    def query(
        self, node: Node, outer: Scope | None = None, own_name: exp.CTE | None = None
    ) -> Columns:
        """Rewrites it in place."""
        scope = Scope(outer)
        for cte in node.args["with_"].expressions if node.args.get("with_") else ():
            recursive = cte if node.args["with_"].recursive else None
            scope.ctes[cte.alias] = _renamed(self.query(cte.this, scope, recursive), cte)
        if isinstance(node, exp.Select):
            self._select(node, scope)
        elif isinstance(node, exp.SetOperation):
            self._set_operation(node, scope, own_name)
        elif isinstance(node, exp.Values):
            self._values(node, scope)
        elif isinstance(node, exp.Subquery):
            scope.outputs = self.query(node.this, scope, own_name)
        for key in ("order", "limit", "offset"):
            self._clause(node, key, scope)
        for sort in node.args["order"].expressions if node.args.get("order") else ():
            if sort.this.is_int and 0 < int(sort.this.name) <= len(scope.outputs):
                check_ordered([scope.outputs[int(sort.this.name) - 1][1]])
        clauses.limit_rows(node, self._kinds)
        is_branch = isinstance(node.parent, exp.SetOperation)
        outputs = [(n, TEXT if k == UNTYPED and not is_branch else k) for n, k in scope.outputs]
        typed(node, outputs[0][1] if outputs else UNRESOLVED)
        return outputs

    def _select(self, node: exp.Select, scope: Scope) -> None:
        if start := node.args.get("from_"):
            scope.star = self._joined(start.this, node.args.get("joins") or [], scope)
        if not node.expressions and isinstance(node.parent, exp.Exists):
            node.set("expressions", [exp.convert(1)])
        clauses.name_columns(node)
        if any(not each.source for each in scope.star):
            clauses.spell_out_star(node, [(each.source, each.name) for each in scope.star])
        for place in range(len(node.expressions)):
            self._expression(node.expressions[place], scope)
            scope.outputs += self._outputs(node.expressions[place], scope)
        for key in ("where", "group", "having", "windows", "qualify", "distinct"):
            self._clause(node, key, scope)

    def _outputs(self, column: Node, scope: Scope) -> Columns:
        if isinstance(column, exp.Star):
            return [(each.name, each.kind) for each in scope.star]
        if isinstance(column, exp.Column) and column.is_star:
            return scope.row(column.table) or []
        if isinstance(column, exp.Alias | exp.Column):
            return [(column.alias_or_name, self._kinds.if_known(column))]
        kind = self._kinds.if_known(column)
        if (
            name_of(column) == "unnest"
            and kind != UNRESOLVED
            and len(column.expressions) == 1
            and self._kinds.if_known(column.expressions[0]).is_array
        ):
            column.replace(exp.alias_(column.copy(), "unnest"))
            return [("unnest", kind)]
        return self._kinds.columns(column)

    def _set_operation(
        self, node: exp.SetOperation, scope: Scope, own_name: exp.CTE | None
    ) -> None:
        left = self.query(node.this, scope)
        if own_name:
            anchor = [(name, TEXT if kind == UNTYPED else kind) for name, kind in left]
            scope.ctes[own_name.alias] = _renamed(anchor, own_name)
        right = self.query(node.expression, scope)
        scope.outputs = [
            (name, self._kinds.common([kind, other]))
            for (name, kind), (_, other) in zip(left, right, strict=False)
        ]
        if any(widest_decimal([a, b]) for (_, a), (_, b) in zip(left, right, strict=False)):
            raise unsupported(
                "Cast the numerics of both queries to one type, such as numeric(20, 4)."
            )
        for branch in (node.this, node.expression):
            if isinstance(branch, exp.Select) and len(branch.expressions) == len(scope.outputs):
                for column, (_, kind) in zip(branch.expressions, scope.outputs, strict=True):
                    if isinstance(column, exp.Alias):
                        column.set("this", adopt(column.this, kind, self._kinds))

    def _values(self, node: exp.Values, scope: Scope) -> None:
        self._clause(node, "expressions", scope)
        rows = [each.expressions for each in node.expressions]
        if len(set(map(len, rows))) != 1:
            return
        columns = [adopt_common(list(each), self._kinds) for each in zip(*rows, strict=True)]
        for row, values in zip(node.expressions, zip(*columns, strict=True), strict=True):
            row.set("expressions", list(values))
        scope.outputs = [
            (f"column{place}", self._kinds.common([self._kinds.if_known(x) for x in values]))
            for place, values in enumerate(columns, 1)
        ]

    def _joined(self, first: Node, joins: list[exp.Join], scope: Scope) -> list[Visible]:
        """The columns of a star. A comma binds less tightly than JOIN."""
        known = list(scope.star)
        before: list[Visible] = []
        left = self._source(first, scope)
        for join in joins:
            scope.star = known + before + left
            right = self._source(join.this, scope)
            shared = [each.name for each in join.args.get("using") or ()]
            if join.method == "NATURAL":
                shared = [each.name for each in left if each.name in {x.name for x in right}]
            if not any(join.args.get(key) for key in ("on", "using", "kind", "method", "side")):
                before, left = before + left, []
            both = left + right
            merged = [self._merged(name, both) for name in shared]
            left = merged + [each for each in both if each.name not in shared]
            scope.star = known + before + left
            self._clause(join, "on", scope)
        return before + left

    def _merged(self, name: str, columns: list[Visible]) -> Visible:
        kinds = [each.kind for each in columns if each.name == name]
        if NUMERIC in kinds:
            raise unsupported(f"Join with ON, or round {name}: it is a numeric without a scale.")
        is_mixed = (
            len({each.is_integer for each in kinds}) > 1 or len({k.is_float for k in kinds}) > 1
        )
        common = self._kinds.common(kinds)
        return Visible("", name, common, is_mixed and common != UNRESOLVED)

    def _source(self, node: Node, scope: Scope) -> list[Visible]:
        if joins := node.args.get("joins"):
            node.set("joins", None)
            parent, key = node.parent, node.arg_key
            visible = self._joined(node, joins, scope)
            parent.args[key].set("joins", joins)
            return visible
        inner = node.this if isinstance(node, exp.Subquery | exp.Lateral) else node
        if isinstance(node, exp.Subquery) and _is_join(inner):
            visible = self._source(inner, scope)
            if not node.alias:
                return visible
            columns = [(each.name, each.kind) for each in visible]
        elif isinstance(inner, QUERIES):
            # Only LATERAL lets a subquery see its neighbours.
            sees = scope if isinstance(node, exp.Lateral) else Scope(scope.outer, scope.ctes)
            columns = self.query(inner, sees)
            if isinstance(inner, exp.Values):
                clauses.name_source(node, [name for name, _ in _renamed(columns, node)])
        elif isinstance(node, exp.Table) and not node.db and scope.cte(node.name) is not None:
            columns = scope.cte(node.name) or []
        elif isinstance(node, exp.Table) and isinstance(
            self._table_rule(node).this, exp.Identifier
        ):
            name = ".".join(written(part) for part in node.parts)
            columns = [(n, Kind(sql)) for n, sql in self._kinds.describe(f"from {name}") or ()]
        else:
            node, columns = self._function(node, scope)
        columns = scope.sources[node.alias_or_name] = _renamed(columns, node)
        return [Visible(node.alias_or_name or " ", *each) for each in columns]

    def _function(self, node: Node, scope: Scope) -> tuple[Node, Columns]:
        function = node if isinstance(node, exp.Unnest) else node.this
        self._clause(function, "expressions", scope)
        new, columns = clauses.function_as_table(node, function, self._rule, self._kinds)
        return node.replace(new), columns

    def _clause(self, node: Node, key: str, scope: Scope) -> None:
        found = node.args.get(key)
        for each in list(found) if isinstance(found, list) else [found]:
            if isinstance(each, exp.Expr):
                self._expression(each, scope)

    def _expression(self, root: Node, scope: Scope) -> None:
        # Inner nodes first, and without recursion, since tools send long chains of OR.
        for node in reversed(list(root.bfs(prune=lambda each: isinstance(each, QUERIES)))):
            parent, key, index = node.parent, node.arg_key, node.index
            if isinstance(node, QUERIES):
                self.query(node, scope)
                continue
            is_mixed = False
            if isinstance(node, exp.Column) and not node.is_star:
                is_mixed = self._resolve(node, scope)
            new = self._rule(node)
            if is_mixed:
                new = typed(cast(new, self._kinds(new).sql), self._kinds(new))
                new = (
                    exp.alias_(new, node.name, quoted=True)
                    if key == "expressions" and isinstance(parent, exp.Select)
                    else new
                )
            if new is not node:
                parent.set(key, new, index)

    def _resolve(self, column: exp.Column, scope: Scope) -> bool:
        """Types the column, and says whether it must be cast to that type."""
        outputs = dict(reversed(scope.outputs))
        visible = scope.find(column.table, column.name)
        if (
            not column.table
            and column.name in outputs
            and (clauses.is_sort_key(column) or not visible)
        ):
            if sum(name.lower() == column.name.lower() for name in outputs) > 1:
                raise unsupported(f'Two columns are named "{column.name}" but for their case.')
            typed(column, outputs[column.name])
        elif visible:
            typed(column, visible.kind)
            # DuckDB ignores case, and in places prefers an output of the name to the column.
            is_shadowed = not column.table and column.name.lower() in map(str.lower, outputs)
            if is_shadowed and visible.source.strip():
                column.set("table", exp.to_identifier(visible.source, quoted=True))
            return visible.is_mixed
        elif not column.table and (fields := scope.row(column.name)):
            members = ", ".join(f"{written(exp.to_identifier(n, True))} {k.sql}" for n, k in fields)
            typed(column, Kind(f"STRUCT({members})")).meta["fields"] = fields
        elif column.table and (struct := scope.find(column.db, column.table)):
            member = exp.Dot(
                this=typed(exp.column("c"), struct.kind), expression=column.this.copy()
            )
            typed(column, self._kinds.if_known(member))
        return False


def _is_join(node: Node) -> bool:
    """Whether brackets in FROM hold joined tables, and not a query."""
    while isinstance(node, exp.Subquery) and not node.args.get("joins"):
        node = node.this
    return not isinstance(node, exp.Select) and bool(
        isinstance(node, exp.Table) or node.args.get("joins")
    )


def _renamed(columns: Columns, source: Node) -> Columns:
    names = source.alias_column_names
    return [(names[at] if at < len(names) else n, kind) for at, (n, kind) in enumerate(columns)]
