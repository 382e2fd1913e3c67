"""Arithmetic, comparisons and subscripts."""

import re
from functools import reduce

from sqlglot import exp

from fishhouse.serve.dialect import patterns
from fishhouse.serve.dialect.casts import (
    adopt,
    adopt_common,
    as_text,
    exact,
    is_untyped,
    number,
    snapped,
)
from fishhouse.serve.dialect.kinds import (
    BOOLEAN,
    DATE,
    DOUBLE,
    INTEGER,
    INTERVAL,
    NUMERIC,
    TEXT,
    TIME,
    TIMESTAMP,
    TIMESTAMPTZ,
    UNTYPED,
    Kind,
    Kinds,
    typed,
    values_of,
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
)

ARITHMETIC = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Mod)
COMPARISONS = (exp.EQ, exp.NEQ, exp.LT, exp.LTE, exp.GT, exp.GTE, exp.NullSafeEQ, exp.NullSafeNEQ)
MATCHES = (exp.Like, exp.ILike, exp.RegexpLike, exp.RegexpILike, exp.SimilarTo)
MOMENTS = (DATE, TIME, TIMESTAMP, TIMESTAMPTZ)


def rewrite(node: Node, kinds: Kinds) -> Node:
    match node:
        case exp.Literal(is_string=False) if re.search(r"[eE]|\.$|^\.|[\d.]{17}", node.name):
            return node if node.name.isdigit() else number(node.name)
        case exp.ByteString() | exp.RawString() | exp.National():
            return exp.Literal.string(node.name)
        case exp.BitString() | exp.HexString():
            raise unsupported("There are no bit strings here.")
        case _ if isinstance(node, COMPARISONS + MATCHES) and _quantifier(node.expression):
            return _quantified(node, kinds)
        case _ if isinstance(node, MATCHES) and not isinstance(node.parent, exp.Escape):
            return patterns.match(node, None, kinds)
        case exp.Escape() if isinstance(node.this, MATCHES):
            return patterns.match(node.this, node.expression, kinds)
        case _ if isinstance(node, ARITHMETIC):
            return arithmetic(type(node), node.this, node.expression, kinds)
        case _ if isinstance(node, COMPARISONS):
            return compare(type(node), node.this, node.expression, kinds)
        case exp.Between():
            return _between(node, kinds)
        case exp.In():
            return _within(node, kinds)
        case exp.Is(expression=exp.Null()) if (row := _row(node.this)) is not None:
            return _row_is_null(node, row)
        case exp.DPipe():
            return _joined(node.this, node.expression, kinds)
        case exp.Case():
            _case(node, kinds)
        case exp.Array() if not any(isinstance(each, exp.Query) for each in node.expressions):
            if any(kinds.if_known(each).is_array for each in node.expressions):
                raise unsupported("An array may have one dimension only.")
            node.set("expressions", adopt_common(node.expressions, kinds))
        case exp.Ordered(this=exp.Column(this=exp.Identifier(this="all", quoted=False))):
            node.set("this", exp.var("all"))  # DuckDB's ORDER BY ALL
        case exp.Ordered():
            check_ordered([kinds.if_known(node.this)])
        case exp.BitwiseRightShift():
            bits = template(
                "_within({0}, {0} < 0, 'a shift by a negative number')", node.expression
            )
            return template("{0} >> {1}", node.this, bits)
        case exp.Bracket():
            return _subscript(node, kinds)
        case exp.And() | exp.Or() | exp.Not() | exp.Where():
            for key in ("this", "expression"):
                if node.args.get(key) and is_untyped(node.args[key]):
                    node.set(key, adopt(node.args[key], BOOLEAN, kinds))
        case exp.ArrayContainsAll() | exp.ArrayContainedBy() | exp.ArrayOverlaps():
            return _containment(node, kinds)
    return node


def arithmetic(operator: type[Node], left: Node, right: Node, kinds: Kinds) -> Node:
    left, right = _beside(operator, left, right, kinds), _beside(operator, right, left, kinds)
    left, right = _widened(left, right, kinds)
    both = kinds(left), kinds(right)
    is_inexact = NUMERIC in both and not any(each.is_float for each in both)
    if operator is exp.Mod and is_inexact:
        left, right = exact(left, kinds), exact(right, kinds)
    elif operator in (exp.Add, exp.Sub) and is_inexact:
        right = right if operator is exp.Add else exp.Neg(this=exp.Paren(this=right))
        return typed(call("_add_numerics", left, right), NUMERIC)
    elif operator is exp.Sub and both == (DATE, DATE):
        return cast(exp.Sub(this=left, expression=right), "integer")
    elif operator is exp.Sub and both == (TIME, TIME):
        return template("to_microseconds(epoch_us({0}) - epoch_us({1}))", left, right)
    elif operator in (exp.Mul, exp.Div) and INTERVAL in both:
        span, factor = (left, right) if both[0] == INTERVAL else (right, left)
        return call("_scale_interval", span, cast(factor, "double"), operator is exp.Div)
    # DuckDB's // cuts short only a quotient of integers, as PostgreSQL's / does.
    return (exp.IntDiv if operator is exp.Div else operator)(this=left, expression=right)


def _beside(operator: type[Node], node: Node, other: Node, kinds: Kinds) -> Node:
    if not is_untyped(node):
        return node
    kind = kinds(other)
    if operator is exp.Add and kind in MOMENTS:
        kind = INTERVAL
    elif operator in (exp.Mul, exp.Div) and kind == INTERVAL:
        kind = DOUBLE
    return adopt(node, kind, kinds)


def _widened(left: Node, right: Node, kinds: Kinds) -> tuple[Node, Node]:
    """A real with another type of number makes a double, and a smallint with an integer one too."""
    both = kinds(left), kinds(right)
    if both[0] == both[1] or not all(each.is_number for each in both):
        return left, right
    if "FLOAT" in (both[0].sql, both[1].sql):
        return cast(left, "double"), cast(right, "double")
    if {both[0].sql, both[1].sql} == {"SMALLINT", "INTEGER"}:
        return cast(left, "integer"), cast(right, "integer")
    return left, right


def compare(operator: type[Node], left: Node, right: Node, kinds: Kinds) -> Node:
    lefts, rights = _row(left), _row(right)
    if lefts is not None and rights is not None and len(lefts) == len(rights):
        return _compare_rows(operator, lefts, rights, kinds)
    if lefts is not None and isinstance(right, exp.Subquery):
        raise unsupported("Compare a row with a subquery by IN or EXISTS.")
    left, right = comparable([left, right], kinds)
    left, right = _widened(left, right, kinds)
    return operator(this=left, expression=right)


def comparable(nodes: list[Node], kinds: Kinds) -> list[Node]:
    nodes = adopt_common(nodes, kinds)
    found = [kinds(each) for each in nodes]
    check_ordered(found)
    if NUMERIC not in found or any(each.is_float for each in found):
        return nodes
    return [snapped(n) if kind == NUMERIC else n for n, kind in zip(nodes, found, strict=True)]


def check_ordered(kinds: list[Kind]) -> None:
    if any(each.sql == "JSON" for each in kinds):
        raise unsupported("JSON cannot be compared or sorted here. Take a value out with ->>.")


def _row(node: Node) -> list[Node] | None:
    node = bare(node)
    return list(node.expressions) if name_of(node) in ("tuple", "row") else None


def _compare_rows(
    operator: type[Node], lefts: list[Node], rights: list[Node], kinds: Kinds
) -> Node:
    """Field by field, since DuckDB takes two NULLs in rows for equal."""

    def at(place: int, how: type[Node]) -> Node:
        return compare(how, lefts[place].copy(), rights[place].copy(), kinds)

    places = range(len(lefts))
    if operator in (exp.EQ, exp.NullSafeEQ):
        return _all(exp.And, [at(place, operator) for place in places])
    if operator in (exp.NEQ, exp.NullSafeNEQ):
        return _all(exp.Or, [at(place, operator) for place in places])
    strictly = exp.LT if operator in (exp.LT, exp.LTE) else exp.GT
    result = at(places[-1], operator)
    for place in reversed(places[:-1]):
        result = template("if({0}, {1}, {2})", at(place, exp.EQ), result, at(place, strictly))
    return typed(result, BOOLEAN)


def _all(connector: type[Node], tests: list[Node]) -> Node:
    if not tests:
        return exp.convert(connector is exp.And)
    return exp.Paren(this=reduce(lambda a, b: connector(this=a, expression=b), tests))


def _row_is_null(node: exp.Is, row: list[Node]) -> Node:
    """Such a row is NULL if all its fields are, and NOT NULL if none is."""
    test = "{0} is not null" if node.args.get("negate") else "{0} is null"
    return _all(exp.And, [template(test, each) for each in row])


def _between(node: exp.Between, kinds: Kinds) -> Node:
    keys = ("this", "low", "high")
    if _row(node.this) is not None:
        raise unsupported("Compare rows with <= and >=, not with BETWEEN.")
    value, low, high = (node.args[key] for key in keys)
    # Each bound takes the value's type, whatever the other bound's is.
    low, high = (adopt(each, kinds(value), kinds) for each in (low, high))
    for key, operand in zip(keys, comparable([value, low, high], kinds), strict=True):
        node.set(key, operand)
    return node


def _within(node: exp.In, kinds: Kinds) -> Node:
    row, query = _row(node.this), node.args.get("query")
    if row is not None and query:
        return _row_within(row, query, kinds)
    if row is not None:
        tests = [compare(exp.EQ, node.this.copy(), each, kinds) for each in node.expressions]
        return _all(exp.Or, tests)
    if query and kinds(query) == NUMERIC:
        node.set("query", exp.Subquery(this=_snapped_rows(query)))
    if query:
        node.set("this", comparable([adopt(node.this, kinds(query), kinds)], kinds)[0])
    elif node.expressions:
        value, *members = comparable([node.this, *node.expressions], kinds)
        node.set("this", value)
        node.set("expressions", members)
    return node


def _snapped_rows(query: Node) -> Node:
    name = exp.TableAlias(this=exp.to_identifier("_rows"), columns=[exp.to_identifier("_0")])
    rows = exp.Subquery(this=query.this, alias=name)
    return exp.Select(expressions=[snapped(exp.column("_0"))], from_=exp.From(this=rows))


def _row_within(row: list[Node], query: Node, kinds: Kinds) -> Node:
    """True if a row of the query equals it, else NULL if one might."""
    names = ", ".join(f"_{place}" for place in range(len(row)))
    rows = f"exists (select 1 from {{0}} as _rows({names}) where "
    equal = " and ".join(f"_rows._{place} = {{{place + 1}}}" for place in range(len(row)))
    sql = (
        f"case when {rows}{equal}) then true when {rows}({equal}) is null) then null else false end"
    )
    return typed(template(sql, query, *row), BOOLEAN)


def _quantifier(node: Node) -> type[Node] | None:
    return {"any": exp.Or, "some": exp.Or, "all": exp.And}.get(name_of(node))


def _quantified(node: Node, kinds: Kinds) -> Node:
    """x = ANY (...) and its kin."""
    connector, value = _quantifier(node.expression), node.this
    assert connector
    array = node.expression.expressions[0] if node.expression.expressions else node.expression.this
    is_in = (type(node), connector) in ((exp.EQ, exp.Or), (exp.NEQ, exp.And))

    def membership(test: Node) -> Node:
        return test if connector is exp.Or else exp.Paren(this=exp.Not(this=exp.Paren(this=test)))

    def against(member: Node) -> Node:
        test = type(node)(this=value.copy(), expression=member, negate=node.args.get("negate"))
        if isinstance(node, MATCHES):
            return patterns.match(test, None, kinds)
        return compare(type(node), test.this, member, kinds)

    if isinstance(array, exp.Query) and not kinds.if_known(array).is_array:
        query = array if isinstance(array, exp.Subquery) else exp.Subquery(this=array)
        test = exp.In(this=value, query=typed(query, kinds.if_known(array)))
        return membership(_within(test, kinds)) if is_in else node
    array = adopt(array, (TEXT if kinds(value) == UNTYPED else kinds(value)).array, kinds)
    value = adopt(value, kinds(array).member, kinds)
    if isinstance(bare(array), exp.Array) and not array.find(exp.Query):
        members = bare(array).expressions
        if is_in and members:
            return membership(_within(exp.In(this=value, expressions=members), kinds))
        return _all(connector, [against(each) for each in members])
    if is_in:
        return membership(typed(call("_is_member", value, array), BOOLEAN))
    test = against(typed(exp.column("_member"), kinds(array).member))
    tests = template("list_transform({0}, lambda _member: {1})", array, test)
    found = call("_is_member", connector is exp.Or, tests)
    return membership(typed(found, BOOLEAN))


def _joined(left: Node, right: Node, kinds: Kinds) -> Node:
    if kinds(left).is_array or kinds(right).is_array:
        kind = kinds(left) if kinds(left).is_array else kinds(right)
        sides = [adopt(each, kind, kinds) for each in (left, right)]
        lists = [each if kinds(each).is_array else template("[{0}]", each) for each in sides]
        return call("_array_cat", *lists)
    if kinds(left).sql == kinds(right).sql == "JSON" or "BLOB" in (
        kinds(left).sql,
        kinds(right).sql,
    ):
        raise unsupported("|| joins text and arrays only.")
    return typed(exp.DPipe(this=as_text(left, kinds), expression=as_text(right, kinds)), TEXT)


def _case(node: exp.Case, kinds: Kinds) -> None:
    groups = [values_of(node)]
    if node.this:
        groups.append([node.this, *(each.this for each in node.args["ifs"])])
    for group in groups:
        places = [(each.parent, each.arg_key) for each in group]
        alike = adopt_common if group is groups[0] else comparable
        for (parent, key), each in zip(places, alike(group, kinds), strict=True):
            parent.set(key, each)


def _subscript(node: exp.Bracket, kinds: Kinds) -> Node:
    """PostgreSQL has nothing before the first member, where DuckDB counts from the end."""
    array, index = node.this, node.expressions[0]
    if not kinds.if_known(array).is_array:
        return node
    if isinstance(index, exp.Slice):
        first, last = index.this or 1, index.expression or 2**31 - 1
        return typed(call("_slice", array, first, last), kinds(array))
    index = adopt(index, INTEGER, kinds)
    index = template("{0} + 1", index) if kinds(array).names else index
    if (literal := constant(index)) is None or literal.name.startswith("-"):
        index = template("if({0} > 0, {0}, null)", index)
    return typed(template("{0}[{1}]", array, index), kinds(array).member)


def _containment(node: Node, kinds: Kinds) -> Node:
    left, right = adopt_common([node.this, node.expression], kinds)
    if not kinds(left).is_array:
        raise unsupported("@>, <@ and && compare arrays only.")
    if isinstance(node, exp.ArrayOverlaps):
        return call("list_has_any", left, right)
    whole, part = (left, right) if isinstance(node, exp.ArrayContainsAll) else (right, left)
    return template(
        "if({0} is null, null, list_has_all({0}, {1}) and list_count({1}) = len({1}))", whole, part
    )
