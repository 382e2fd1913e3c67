"""Leaves out the nodes whose result is known without running them."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse.building import relations
from fishhouse.building.emptiness import NOTHING, Need, is_met
from fishhouse.building.graph import Node
from fishhouse.project import RAW
from fishhouse.text.sql import identifier, literal


def worth_running(
    nodes: Sequence[Node], needs: Mapping[str, Need], file: Path, raw: Path
) -> list[Node]:
    """All but the tables that would get no rows, which are emptied, and the tests of those.

    Nor are views run again, since they are the same whatever the data.
    """
    if not file.exists():
        return list(nodes)
    inputs = {RAW: raw} if raw.exists() else {}
    with relations.opened({"warehouse": file}, **inputs) as connection:
        present = relations.columns_in(connection, "warehouse")
        has_rows = _having_rows(connection)
        due: list[Node] = []
        empty: set[Node] = set()
        for node in _with_views(nodes):
            if node.is_test:
                if not empty.issuperset(node.parents) or node.reads_source:
                    due.append(node)
                continue
            name = f"{node.schema}.{node.alias}".lower()
            may_have = is_met(
                needs.get(node.id, NOTHING),
                lambda table: has_rows.get(table.removeprefix("warehouse."), True),
            )
            if node.relation not in present or (may_have and not node.is_view):
                due.append(node)
            elif not may_have:
                empty.add(node)
                if has_rows.get(name):
                    connection.execute(f"truncate warehouse.{node.relation}")
            has_rows[name] = may_have
    return due


def _with_views(nodes: Sequence[Node]) -> list[Node]:
    """Whether a view has rows is known only from those of its tables."""
    ordered: dict[Node, None] = {}
    for node in nodes:
        ordered |= dict.fromkeys(_with_views([each for each in node.parents if each.is_view]))
        ordered[node] = None
    return list(ordered)


def _having_rows(connection: DuckDBPyConnection) -> dict[str, bool]:
    tables = connection.execute(
        "select database_name, schema_name, table_name from duckdb_tables()"
    ).fetchall()
    checks = [
        f"select {literal('.'.join(path).lower().removeprefix('warehouse.'))}, "
        f"exists (from {'.'.join(map(identifier, path))})"
        for path in tables
    ]
    return dict(row for check in checks for row in connection.execute(check).fetchall())
