"""Makes a whole warehouse: in one run of dbt, or in three steps if only some waterbodies are due.

1. What looks across waterbodies: names, screening, staging and the settings.
2. The models marked `by_waterbody`, on parts that are cut from the first step's tables.
3. What compares waterbodies, the findings, and the user's own models.
"""

import shutil
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from fishhouse.building import partitions, relations
from fishhouse.building.blueprint import BLANK
from fishhouse.building.changes import changes_between, renumber_lines
from fishhouse.building.dbt import Builder
from fishhouse.building.graph import Node

BuildParts = Callable[[Builder, Sequence[Node], dict[str, int], Path], Iterable[Path]]
"""Builds the nodes for the waterbodies, given with their sizes, from the tables in the file."""


def build_all(builder: Builder, built: Path, last: Path | None, cluster: BuildParts | None) -> None:
    """`last` is a sound warehouse of the same project, if one is to be built on."""
    graph = builder.parse()
    if last:
        shutil.copyfile(last, built)
        with relations.opened({"built": built}) as connection:
            relations.drop_others(connection, "built", graph.nodes)
    is_begun = last or (builder.blueprint.needs() and builder.blueprint.lend(BLANK, built))
    known = set(graph.constant if is_begun else ())
    if not (last or cluster):
        builder.run([each for each in graph.nodes if each not in known], built, with_users=True)
        if not is_begun:
            builder.learn(built)
        return
    builder.run([each for each in graph.before if each not in known], built)
    due, waters = graph.by_waterbody, partitions.sizes(graph, built)
    all_rows_n, stale = sum(waters.values()), set(waters)
    if last:
        changes = changes_between(graph, last, built)
        renumber_lines(graph, changes.shifts, built)
        touched = graph.following(changes.tables.__contains__)
        due = [each for each in due if each in touched]
        if None in changes.waters:
            stale |= set(partitions.sizes(graph, last))
        else:
            stale = set(filter(None, changes.waters))
        builder.notes += _extent(waters, stale)
        waters = {name: waters.get(name, 0) for name in sorted(stale)}
    if not cluster and sum(waters.values()) > all_rows_n / 2:
        builder.run(due, built)  # cutting and joining would cost more than they save
    elif due:
        if last:
            partitions.remove(graph, due, stale, built, last)
        for part in (cluster or _build_here)(builder, due, waters, built) if waters else ():
            partitions.join(due, part, built)
    builder.run(graph.after, built, with_users=True)


def _build_here(
    builder: Builder, due: Sequence[Node], waters: dict[str, int], staged: Path
) -> list[Path]:
    part = staged.parent / "part" / staged.name
    part.parent.mkdir()
    partitions.cut(builder.graph, due, waters, staged, part)
    builder.run(due, part, rows_n=sum(waters.values()))
    return [part]


def _extent(waters: dict[str, int], stale: set[str]) -> list[str]:
    named = [name for name, rows_n in waters.items() if rows_n]
    changed_n = len(stale.intersection(named))
    note = f"Rebuilt {changed_n:,} of the {len(named):,} waterbodies. The others had not changed."
    return [note] if changed_n < len(named) > 1 else []
