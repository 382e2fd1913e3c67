"""What one build learns of the project, kept in the user's cache for the builds of every workspace.

It holds nobody's data, and a build that finds it missing or damaged is only slower.
"""

import hashlib
import json
import shutil
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs

import fishhouse
from fishhouse.building import relations
from fishhouse.building.emptiness import Analyst, Need
from fishhouse.building.graph import Graph
from fishhouse.project import DBT_PROJECT

PARSE, BLANK, NEEDS = "partial_parse.msgpack", "blank.duckdb", "needs.json"
PROJECTS_KEPT = 12


class Blueprint:
    """dbt's parse, a warehouse without data, and the tables that each model needs rows in."""

    def __init__(self, project_sha256: str) -> None:
        # The parse names the folder that it was made in.
        name = hashlib.sha256(f"{project_sha256} {DBT_PROJECT}".encode()).hexdigest()[:16]
        self._folder = platformdirs.user_cache_path("fishhouse", False) / "projects" / name

    def needs(self) -> dict[str, Need]:
        needs: dict[str, Need] = json.loads(self._read(NEEDS) or "{}")
        return needs

    def lend(self, name: str, copy: Path) -> bool:
        content = self._read(name)
        if content:
            copy.write_bytes(content)
        return bool(content)

    def keep(self, name: str, make: Callable[[], bytes]) -> None:
        if self._read(name):
            return
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            content, new = make(), self._folder / uuid.uuid4().hex
            new.write_bytes(hashlib.sha256(content).digest() + content)
            new.replace(self._folder / name)
            by_use = sorted(self._folder.parent.iterdir(), key=lambda each: -each.stat().st_mtime)
            for unused in by_use[PROJECTS_KEPT:]:
                shutil.rmtree(unused)

    def learn(self, graph: Graph, built: Path, compiled: Path) -> None:
        """From a build that ran every node, and the folder of dbt's compiled SQL."""
        self.keep(BLANK, lambda: _blank(graph, built))
        self.keep(NEEDS, lambda: json.dumps(_needs(graph, compiled)).encode())

    def _read(self, name: str) -> bytes | None:
        with suppress(OSError):
            stored = (self._folder / name).read_bytes()
            if stored[:32] == hashlib.sha256(stored[32:]).digest():
                with suppress(OSError):
                    self._folder.touch()
                return stored[32:]
        return None


def _blank(graph: Graph, built: Path) -> bytes:
    blank = built.with_name(BLANK)
    rows = {node: str(node in graph.constant) for node in graph.nodes if not node.is_test}
    with relations.opened({"blank": blank}, built=built) as connection:
        relations.copy(connection, "built", "blank", rows)
        relations.copy_descriptions(connection, "built", "blank", rows)
    return blank.read_bytes()


def _needs(graph: Graph, compiled: Path) -> dict[str, Need]:
    with fishhouse.connect() as connection:
        # The plugin's, of which only the kind matters here.
        connection.execute(
            "create macro tolerable_share() as 0; create macro with_tolerance(x) as x"
        )
        analyst = Analyst(connection)
        return {
            node.id: analyst.need_of((compiled / node.file).read_text(encoding="utf-8"))
            for node in graph.nodes
            if node.file.endswith(".sql")
        }
