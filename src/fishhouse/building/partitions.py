"""Cuts some waterbodies out of a warehouse, and puts back what was built from them.

This serves a cluster, whose workers each get a share, and a build of only those that changed.
"""

from collections.abc import Collection, Sequence
from math import ceil
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse.building import relations
from fishhouse.building.graph import Graph, Node
from fishhouse.text.sql import literal

MOST_ROWS = 2_000_000
"""Larger partitions take more memory, and smaller ones spend more of their time starting dbt."""
KEYS = ("lot_id", "part_id", "sample_id", "group_id", "curve_id", "set_key", "event_key")
"""Made by the macro `numbered`, so that each tells its waterbody."""
KEYS_PER_WATER = 2**28


def relation_named(graph: Graph, alias: str) -> str:
    return next(node.relation for node in graph.nodes if node.alias == alias)


def key_in(columns: Sequence[str]) -> str | None:
    """The column that tells a row's waterbody. A table without one serves all waterbodies."""
    return next((each for each in ("waterbody", *KEYS) if each in columns), None)


def sizes(graph: Graph, staged: Path) -> dict[str, int]:
    """About how many rows each waterbody has, in the order of their names."""
    keys, names = relation_named(graph, "int_water_keys"), relation_named(graph, "int_names")
    lots = relation_named(graph, "stg_catch_lots")
    with relations.opened({}, staged=staged) as connection:
        # Catches need not name their waterbody.
        rows = connection.execute(
            f"""
            select waterbody, sum(rows_n)::bigint from (
                select waterbody, 0 as rows_n from staged.{keys}
                union all select name, rows_n from staged.{names} where kind = 'waterbody'
                union all
                select waterbody, fish_rows_n from staged.{lots} where as_loaded.waterbody is null
            )
            group by all order by waterbody
            """
        ).fetchall()
    return dict(rows)


def shares(waters: dict[str, int], slots_n: int, wanted_n: int | None) -> list[list[str]]:
    """Runs of waterbodies with about as many rows each. Joined in order, a mart stays sorted."""
    total = max(sum(waters.values()), 1)
    count = wanted_n or slots_n * ceil(total / MOST_ROWS / slots_n)
    found: dict[int, list[str]] = {}
    passed = 0
    for name, rows_n in waters.items():
        found.setdefault(min(int((passed + rows_n / 2) * count / total), count - 1), []).append(
            name
        )
        passed += rows_n
    return list(found.values())


def cut(
    graph: Graph, due: Sequence[Node], waters: Collection[str], staged: Path, part: Path
) -> None:
    """What the due nodes read. Rows that name no waterbody serve all, and go into every part."""
    with relations.opened({"part": part}, staged=staged) as connection:
        columns = relations.columns_in(connection, "staged")
        inside = _conditions(connection, graph, "staged", waters)
        rows = {}
        for node in graph.read_by(due):
            key = key_in(columns[node.relation])
            rows[node] = "true" if key is None else inside[key]
            if key == "waterbody":
                rows[node] += " or waterbody is null"
        # Those that will be skipped are there too, and empty.
        rows |= {node: "false" for node in due if not node.is_test and node.relation in columns}
        relations.copy(connection, "staged", "part", rows)


def remove(
    graph: Graph, nodes: Sequence[Node], waters: Collection[str], built: Path, last: Path
) -> None:
    """Take out what the `last` warehouse, of which `built` began as a copy, had of these."""
    with relations.opened({"built": built}, last=last) as connection:
        columns = relations.columns_in(connection, "built")
        inside = _conditions(connection, graph, "last", waters)
        for node in nodes:
            if not node.is_test:
                key = key_in(columns[node.relation])
                assert key, f"{node.alias} does not tell its rows' waterbody"
                connection.execute(f"delete from built.{node.relation} where {inside[key]}")


def join(due: Sequence[Node], part: Path, built: Path) -> None:
    with relations.opened({"built": built}, part=part) as connection:
        present = relations.columns_in(connection, "built")
        tables = [node for node in due if not node.is_test]
        new = {node: "true" for node in tables if node.relation not in present}
        relations.copy(connection, "part", "built", new)
        relations.copy_descriptions(connection, "part", "built", new)
        for node in tables:
            if node not in new:
                connection.execute(f"insert into built.{node.relation} from part.{node.relation}")


def _conditions(
    connection: DuckDBPyConnection, graph: Graph, database: str, waters: Collection[str]
) -> dict[str, str]:
    """By key column. They hold plain values, by which DuckDB passes over most of a long table."""
    names = f"waterbody in ({', '.join(map(literal, waters))})" if waters else "false"
    firsts = connection.execute(
        f"select first_key from {database}.{relation_named(graph, 'int_water_keys')} where {names}"
    ).fetchall()
    numbers = [first // KEYS_PER_WATER for (first,) in firsts] or [-1]
    lowest, highest = min(numbers) * KEYS_PER_WATER, (max(numbers) + 1) * KEYS_PER_WATER
    listed = ", ".join(map(str, numbers))
    return {"waterbody": names} | {
        key: f"{key} between {lowest} and {highest} and {key} // {KEYS_PER_WATER} in ({listed})"
        for key in KEYS
    }
