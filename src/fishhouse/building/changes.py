"""Which waterbodies differ from the last warehouse, in the tables that their estimates read.

The tables are compared, not the files or settings, so it does not matter how a change came about.
Rows that have only moved in their file, all alike, are no change: their lines are renumbered.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from fishhouse.building import relations
from fishhouse.building.graph import Graph, Node
from fishhouse.building.partitions import KEYS_PER_WATER, key_in, relation_named

LINES = {
    "source_file": ("source_line", "first_line", "last_line"),
    "file": ("line",),
    "lot_id": ("source_line",),
}
"""The columns that hold a line, by the one that tells its file."""

Place = tuple[str | None, str | None]
"""A waterbody and a file."""


@dataclass
class Changes:
    tables: set[Node] = field(default_factory=set)
    waters: set[str | None] = field(default_factory=set)
    """Removed ones too. None stands for rows that serve all waterbodies, such as a fleet's."""
    shifts: dict[Place, int] = field(default_factory=dict)


def changes_between(graph: Graph, last: Path, built: Path) -> Changes:
    changes = Changes()
    moved: dict[Place, dict[Node, int]] = defaultdict(dict)
    keys = relation_named(graph, "int_water_keys")
    with relations.opened({}, last=last, built=built) as connection:
        columns = relations.columns_in(connection, "built")
        for node in graph.read_by(graph.by_waterbody):
            if node.is_view or node in graph.constant:
                continue
            old, new = (
                _checksums(connection, each, node.relation, columns[node.relation], keys)
                for each in ("last", "built")
            )
            for place in old.keys() | new.keys():
                if place in old and place in new and old[place][0] == new[place][0]:
                    if place[1]:
                        moved[place][node] = new[place][1] - old[place][1]
                else:
                    changes.tables.add(node)
                    changes.waters.add(place[0])
    for place, by_table in moved.items():
        shift, *others = set(by_table.values())
        if others or (shift and place[0] is None):
            changes.tables.update(by_table)
            changes.waters.add(place[0])
        elif shift:
            changes.shifts[place] = shift
    return changes


def renumber_lines(graph: Graph, shifts: dict[Place, int], built: Path) -> None:
    if not shifts:
        return
    rows = [{"water": water, "path": file, "shift": by} for (water, file), by in shifts.items()]
    with relations.opened({"built": built}) as connection:
        connection.register("shifts", pa.Table.from_pylist(rows))
        lots = f"""(
            select lot_id as lot, shift from built.{relation_named(graph, "stg_catch_lots")}
            join shifts on (waterbody, source_file) = (water, path)
        )"""
        columns = relations.columns_in(connection, "built")
        for node in graph.by_waterbody:
            file, lines = _lines_in(columns.get(node.relation, ()))
            if lines:
                moves = ", ".join(f"{line} = {line} + shift" for line in lines)
                matched = (
                    f"{lots} where lot_id = lot"
                    if file == "lot_id"
                    else f"shifts where waterbody = water and {file} = path"
                )
                connection.execute(f"update built.{node.relation} set {moves} from {matched}")


def _lines_in(columns: Sequence[str]) -> tuple[str | None, list[str]]:
    for file, names in LINES.items():
        if file in columns and (lines := [name for name in names if name in columns]):
            return file, lines
    return None, []


def _checksums(
    connection: DuckDBPyConnection, database: str, table: str, columns: Sequence[str], keys: str
) -> dict[Place, tuple[int, int]]:
    """For each place, a checksum that counts lines from the first, and that first line."""
    key, (file, lines) = key_in(columns), _lines_in(columns)
    first = f"min({lines[0]})::bigint" if lines else "0"
    spreads = [f"sum(weight * {line}::bigint) - sum(weight) * {first}" for line in lines]
    others = f"* exclude ({', '.join(lines)})" if lines else "*"
    query = f"""
        select {key or "null"} as owner, {file or "null"} as path, {first} as start,
            hash({", ".join(["count(*)", "sum(row_hash)", *spreads])}) as checksum
        from (
            select *, hash(*columns({others})) as row_hash, (row_hash >> 40)::bigint as weight
            from {database}.{table}
        )
        group by all
    """
    if key not in (None, "waterbody"):
        # A lot's own row says where it begins, so its fish count their lines from there.
        query = f"""
            select waterbody as owner, null, 0, sum(hash(owner, checksum))
            from ({query})
            left join {database}.{keys} on owner // {KEYS_PER_WATER} * {KEYS_PER_WATER} = first_key
            group by waterbody
        """
    rows = connection.execute(query).fetchall()
    return {(water, path): (checksum, line or 0) for water, path, line, checksum in rows}
