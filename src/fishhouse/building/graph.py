"""What a build needs to know of dbt's graph."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import Any

from fishhouse.project import PLACES
from fishhouse.text.sql import identifier


@dataclass(frozen=True, eq=False)
class Node:
    id: str
    kind: str
    """A model's materialization, or else `seed` or `test`."""
    schema: str
    alias: str
    file: str
    by_waterbody: bool
    parents: tuple["Node", ...]
    """Through ephemeral models, which are no nodes here."""
    reads_source: bool

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def relation(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.alias)}"

    @property
    def is_users(self) -> bool:
        return self.file.startswith(tuple(f"{place}/" for place in PLACES.values()))

    @property
    def is_test(self) -> bool:
        return self.kind == "test"

    @property
    def is_view(self) -> bool:
        return self.kind.endswith("view")


class Graph:
    """Our own nodes, with parents before their children. The user's are built every time."""

    def __init__(self, described: Iterable[dict[str, Any]]) -> None:
        nodes = list(_in_order(described))
        self.nodes = [node for node in nodes if not node.is_users]
        self.users = [node for node in nodes if node.is_users]
        varying = self.following(lambda node: node.reads_source)
        self.constant = [node for node in self.nodes if node not in varying]
        """The seeds, and what is made of them alone."""
        follows = self.following(lambda node: node.by_waterbody and not node.is_test)
        self.by_waterbody = [
            node for node in self.nodes if node in follows and _is_local(node, follows)
        ]
        self.before = [node for node in self.nodes if node not in follows]
        self.after = [
            node for node in self.nodes if node in follows and node not in self.by_waterbody
        ]

    def following(self, is_start: Callable[[Node], bool]) -> set[Node]:
        """The nodes to start from, and their descendants."""
        found: set[Node] = set()
        for node in self.nodes:
            if is_start(node) or not found.isdisjoint(node.parents):
                found.add(node)
        return found

    def read_by(self, nodes: Iterable[Node]) -> list[Node]:
        """The other nodes' relations that must be there for these to run."""
        readers = set(nodes)
        found: set[Node] = set()
        for node in reversed(self.nodes):
            if node in readers or (node in found and node.is_view):
                found.update(node.parents)
        return [node for node in self.nodes if node in found - readers]


def _is_local(node: Node, follows: set[Node]) -> bool:
    """A test goes with the models that it reads."""
    if not node.is_test:
        return node.by_waterbody
    return not node.reads_source and all(each.by_waterbody for each in follows & set(node.parents))


def _in_order(described: Iterable[dict[str, Any]]) -> Iterator[Node]:
    by_id = {each["id"]: each for each in described if each["kind"] != "operation"}
    made: dict[str, Node] = {}
    for key in TopologicalSorter({k: v["parents"] for k, v in by_id.items()}).static_order():
        if each := by_id.get(key):
            direct = [made[parent] for parent in each["parents"] if parent in made]
            inlined = [parent for parent in direct if parent.kind == "ephemeral"]
            parents = [parent for parent in direct if parent not in inlined]
            parents += [parent for step in inlined for parent in step.parents]
            made[key] = node = Node(
                key,
                each["kind"],
                each["schema"],
                each["alias"],
                file=each["file"],
                by_waterbody=each["by_waterbody"],
                parents=tuple(parents),
                reads_source=len(direct) < len(each["parents"])
                or any(step.reads_source for step in inlined),
            )
            if node.kind != "ephemeral":
                yield node
