"""From a client's query and parameters to DuckDB's SQL."""

import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass

from sqlglot import exp
from sqlglot.errors import SqlglotError, UnsupportedError

from fishhouse.serve.dialect import (
    aggregates,
    casts,
    catalog,
    documents,
    functions,
    operators,
    times,
)
from fishhouse.serve.dialect.kinds import NUMERIC, Describe, Kind, Kinds
from fishhouse.serve.dialect.nodes import Node, bare, name_of, unsupported, written
from fishhouse.serve.dialect.parsing import POSTGRES, parse
from fishhouse.serve.dialect.scopes import Walk
from fishhouse.serve.errors import SYNTAX, WRONG_VALUE, SqlError
from fishhouse.serve.types import BY_ARRAY_OID, BY_OID, NAMED, Column, pg_type_of
from fishhouse_udfs.declaration import ArgumentError

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Parameter:
    oid: int
    """0 where the client leaves the type to the query."""
    text: str | None = None


@dataclass(frozen=True)
class View:
    """A session's temporary one."""

    name: str
    sql: str
    columns: tuple[Column, ...]


def mentions(sql: str, name: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", sql, re.IGNORECASE))


@dataclass(frozen=True)
class Translation:
    sql: str
    names: Sequence[str]
    """Those of the columns, which may repeat."""
    oids: Sequence[int]
    """The parameters' types, as stated or inferred."""
    reads: catalog.Reads
    doubt: str | None
    """Why it must not be run, even if DuckDB finds no fault in it."""


def translate(
    sql: str,
    parameters: Sequence[Parameter],
    views: Sequence[View],
    database: str,
    describe: Describe,
) -> Translation:
    kinds, reads = Kinds(describe), catalog.Reads()
    unseen: dict[int, Node] = {}

    def rule(node: Node) -> Node:
        unseen.pop(id(node), None)
        waits = isinstance(node.parent, aggregates.CLAUSES) and node.arg_key == "this"
        new = catalog.rewrite(node, database, reads, kinds) or _rewrite(node, kinds)
        return new if waits else aggregates.finish(new)

    try:
        query, is_plain = parse(sql)
        query = _bound(query, parameters)
        _add_views(query, sql, views)
        is_plain = is_plain and not query.find(exp.Lambda, exp.Comprehension, exp.Pivot)
        is_plain = is_plain and "columns" not in map(name_of, query.find_all(exp.Anonymous))
        _check_results(query)
        unseen |= {id(each): each for each in query.find_all(exp.Binary, exp.Cast, exp.Column)}
        walk = Walk(kinds, rule, lambda table: catalog.rewrite_table(table, database, reads))
        columns = walk.query(query)
        _show_names(query, kinds)
        text = written(query)
    except UnsupportedError as error:
        raise unsupported(str(error)) from None
    except ArgumentError as error:
        raise SqlError(WRONG_VALUE, str(error)) from None
    except (SqlglotError, ValueError) as error:
        raise SqlError(SYNTAX, str(error)) from None
    except (AttributeError, LookupError, TypeError) as error:
        log.warning("A query could not be translated.", exc_info=error)
        raise unsupported("This query has a form that the server cannot translate.") from None
    except RecursionError:
        raise SqlError("54001", "The query is nested too deeply.") from None
    doubt = None
    if kinds.unresolved and is_plain and not reads.catalog:
        part = (kinds.unresolved.find(exp.Column) or kinds.unresolved).sql(POSTGRES)[:80]
        doubt = f"The type of {part} cannot be told here, and the answer depends on it."
    if unseen and is_plain and not reads.catalog:
        doubt = f"{next(iter(unseen.values())).sql(POSTGRES)[:80]} cannot stand in that place here."
    oids = [
        each.oid or _oid(kinds.parameters.get(number)) for number, each in enumerate(parameters, 1)
    ]
    return Translation(text, [name for name, _ in columns], oids, reads, doubt)


def _rewrite(node: Node, kinds: Kinds) -> Node:
    if isinstance(node, exp.Cast):
        return casts.rewrite_cast(node, kinds)
    if isinstance(node, exp.WithinGroup):
        return aggregates.within_group(node, kinds)
    for rewrite in (functions.rewrite, times.rewrite, documents.rewrite, operators.rewrite):
        if (new := rewrite(node, kinds)) is not node:
            return new
    return node


def _bound(query: Node, parameters: Sequence[Parameter]) -> Node:
    """Each parameter becomes a quoted constant, which PostgreSQL also takes by the same rules."""
    for node in list(query.find_all(exp.Parameter, exp.Placeholder)):
        number = int(node.name)
        if not 0 < number <= len(parameters):
            raise SqlError("42P02", f"There is no parameter ${number}.")
        oid, value = parameters[number - 1].oid, exp.convert(parameters[number - 1].text)
        if known := BY_OID.get(oid) or BY_ARRAY_OID.get(oid):
            name = known.cast_name + "[]" * (oid in BY_ARRAY_OID)
            value = exp.Cast(this=value, to=exp.DataType.build(name, dialect=POSTGRES, udt=True))
            value.meta["is_parameter"] = True
        else:
            value.meta["parameter"] = number
        node.replace(value)
    if not isinstance(query, exp.Values):
        return query
    clauses = {key: query.args.pop(key, None) for key in ("order", "limit", "offset")}
    return exp.Select(expressions=[exp.Star()], from_=exp.From(this=query), **clauses)


def _add_views(query: Node, sql: str, views: Sequence[View]) -> None:
    """Those that it may read go before its own WITH, each after those that it reads in turn."""
    own = query.args.get("with_") or exp.With(expressions=[])
    for view in reversed(views):
        if mentions(sql, view.name):
            if view.name in [each.alias for each in own.expressions]:
                raise unsupported(f'"{view.name}" names both a view and a part of WITH.')
            name = exp.TableAlias(this=exp.to_identifier(view.name, quoted=True))
            own.set("expressions", [exp.CTE(this=parse(view.sql)[0], alias=name), *own.expressions])
            query.set("with_", own)
            sql += f" {view.sql}"


def _check_results(query: Node) -> None:
    for column in query.selects:
        column.meta["is_result"] = column.unalias().meta["is_result"] = True
        if name_of(bare(column.unalias())) in ("tuple", "row"):
            raise unsupported("A row cannot be a column of a result. Select its fields.")


def _show_names(query: Node, kinds: Kinds) -> None:
    for select in query.walk(prune=lambda node: isinstance(node, exp.Select | exp.With)):
        for column in list(select.expressions) if isinstance(select, exp.Select) else ():
            if column.unalias().meta.get("kind", NUMERIC).names:
                name = casts.as_text(column.unalias().copy(), kinds)
                column.replace(exp.alias_(name, column.alias_or_name, quoted=True))


def _oid(kind: Kind | None) -> int:
    if kind is None:
        return NAMED["text"].oid
    known = NAMED["numeric"] if kind.member == NUMERIC else pg_type_of(kind.member.sql)
    known = NAMED["oid"] if kind.member.sql == "UINTEGER" else known or NAMED["text"]
    return known.array_oid if kind.is_array else known.oid
