"""Works out from a query's text which tables must have rows for it to give any.

Whatever is not understood here may give rows, so a mistake costs time and never a result.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from duckdb import DuckDBPyConnection

Need = str | list[Any]
"""A table as `database.schema.table`, or a list of needs that is led by `all` or `any`."""

NOTHING: Need = ["all"]
_Tree = dict[str, Any]


def is_met(need: Need, has_rows: Callable[[str], bool]) -> bool:
    if isinstance(need, str):
        return has_rows(need)
    kind, *parts = need
    return (all if kind == "all" else any)(is_met(each, has_rows) for each in parts)


class Analyst:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        """The connection has the functions. One that it lacks may be an aggregate."""
        self._connection = connection
        functions = connection.execute(
            "select lower(function_name), function_type, lower(coalesce(macro_definition, '')) "
            "from duckdb_functions()"
        ).fetchall()
        aggregates = {name for name, kind, _ in functions if kind == "aggregate"}
        calls = [(name, set(re.findall(r'(\w+)"?\(', text))) for name, _, text in functions if text]
        while more := {name for name, called in calls if called & aggregates} - aggregates:
            aggregates |= more
        self._scalars = ({name for name, _, _ in functions} | {"unnest"}) - aggregates

    def need_of(self, query: str) -> Need:
        [(text,)] = self._connection.execute("select json_serialize_sql(?)", [query]).fetchall()
        statements = json.loads(text).get("statements", [])
        return self._query(statements[0]["node"], {}) if len(statements) == 1 else NOTHING

    def _query(self, node: _Tree, named: Mapping[str, Need]) -> Need:
        for entry in node.get("cte_map", {}).get("map", []):
            named = {
                **named,
                entry["key"].lower(): self._query(entry["value"]["query_node"], named),
            }
        if node["type"] == "SELECT_NODE" and not self._may_total(node):
            return self._table(node["from_table"], named)
        if node["type"] == "RECURSIVE_CTE_NODE":
            anchor = self._query(node["left"], named)
            rest = self._query(node["right"], {**named, node["cte_name"].lower(): anchor})
            return _joined("any", anchor, rest)
        if node["type"] == "SET_OPERATION_NODE":
            return _joined("any", *(self._query(each, named) for each in node["children"]))
        return NOTHING

    def _table(self, table: _Tree, named: Mapping[str, Need]) -> Need:
        if table["type"] == "SUBQUERY":
            return self._query(table["subquery"]["node"], named)
        if table["type"] == "BASE_TABLE":
            name = ".".join(table["qualified_name"]["path"]).lower()
            return name if "." in name else named.get(name, NOTHING)
        if table["type"] != "JOIN":
            return NOTHING
        left, right = self._table(table["left"], named), self._table(table["right"], named)
        if table["ref_type"] != "POSITIONAL":
            if table["join_type"] in ("INNER", "SEMI"):
                return _joined("all", left, right)
            if table["join_type"] in ("LEFT", "ANTI"):
                return left
        return _joined("any", left, right)

    def _may_total(self, select: _Tree) -> bool:
        """A grand total has its row even where there is nothing to add up."""
        if select.get("group_sets"):
            return [] in select["group_sets"]
        items = select["select_list"]
        aliases = {item.get("alias", "").lower() for item in items}
        if select["aggregate_handling"] == "FORCE_AGGREGATES" and any(
            item["class"] == "STAR"
            or (item["class"] == "COLUMN_REF" and item["column_names"][0].lower() not in aliases)
            for item in items
        ):
            return False
        clauses = [items, select.get("modifiers"), select.get("qualify")]
        return bool(select.get("having")) or not self._scalars.issuperset(_called(clauses))


def _called(tree: Any) -> Iterator[str]:
    """The functions, but for those in subqueries that have rows of their own to work on."""
    if isinstance(tree, dict):
        if tree.get("class") == "FUNCTION":
            yield tree["function_name"].lower()
        if tree.get("from_table", {"type": "EMPTY"})["type"] == "EMPTY":
            yield from _called(list(tree.values()))
    elif isinstance(tree, list):
        for each in tree:
            yield from _called(each)


def _joined(kind: str, *needs: Need) -> Need:
    parts: list[Need] = []
    for need in needs:
        for part in need[1:] if isinstance(need, list) and need[0] == kind else [need]:
            if part not in parts:
                parts.append(part)
    if kind == "any" and NOTHING in parts:
        return NOTHING
    return parts[0] if len(parts) == 1 else [kind, *parts]
