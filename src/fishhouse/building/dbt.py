"""What dbt is asked to do in a workspace. The caller holds the workspace's lock."""

import json
import shutil
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path

from fishhouse.building.blueprint import PARSE, Blueprint
from fishhouse.building.dbt_process import DUE
from fishhouse.building.dbt_run import Dbt, DbtError, Events, output_path, started, writing_to
from fishhouse.building.graph import Graph, Node
from fishhouse.building.ingredients import project_checksum, workspace_checksums
from fishhouse.building.resources import memory_limit_mb
from fishhouse.building.skipping import worth_running
from fishhouse.config import Config
from fishhouse.errors import FishhouseError
from fishhouse.project import DBT_PROJECT, ONE_CORE, POOL, THRIFTY
from fishhouse.project.merging import has_hooks
from fishhouse.text.progress import OnProgress
from fishhouse.workspace import Workspace
from fishhouse.workspace.raw import open_raw

MORE_MEMORY = "The build ran again with more memory. FISHHOUSE_MEMORY_MB spares that."
SHARED_FROM_ROWS = 20_000
"""Fewer are built on one core, since threads would spend more on taking turns than they save."""


class Builder(AbstractContextManager["Builder"]):
    """One dbt process, which parses once and then builds as often as it is asked."""

    def __init__(self, workspace: Workspace, config: Config, on_progress: OnProgress) -> None:
        self._workspace, self._config, self._on_progress = workspace, config, on_progress
        self._process = ExitStack()
        self._dbt: Dbt | None = None
        self._parsing: Events | None = None
        self._stamp = ""
        self._built: set[str] = set()
        self._target = workspace.scratch / "target"
        self._options = ["--no-write-json", "--target-path", str(self._target)]
        self.notes: list[str] = []

    def __exit__(self, *_: object) -> None:
        self._process.close()

    def warm_up(self) -> None:
        """Let dbt start and parse, while files are still loading."""
        if not self._dbt:
            self._start()

    def parse(self) -> Graph:
        memory_limit_mb()  # a wrong one is refused here: dbt would show a traceback
        if not self._dbt or self._stamp != self._files():
            self._start()
        if self._parsing:
            *_, (_, _, done) = self._parsing
            self._parsing, self.graph = None, Graph(done["nodes"])
            if not workspace_checksums(self._workspace):
                self.blueprint.keep(PARSE, (self._target / PARSE).read_bytes)
        return self.graph

    def run(
        self,
        nodes: Sequence[Node],
        file: Path,
        *,
        rows_n: int | None = None,
        with_users: bool = False,
    ) -> None:
        """Bring these up to date in the file, and after them perhaps the workspace's own."""
        due = worth_running(nodes, self.blueprint.needs(), file, self._workspace.raw)
        due += self.graph.users if with_users else []
        if due:
            choice = ["--indirect-selection=empty", f"--select=tag:{DUE}"]
            self.build(choice, file, rows_n, [node.id for node in due])

    def build(
        self,
        choice: Sequence[str],
        file: Path,
        rows_n: int | None = None,
        due: Sequence[str] = (),
    ) -> None:
        """Build what dbt's options in `choice` select, from `rows_n` rows or all the loaded."""
        if rows_n is None:
            with open_raw(self._workspace) as raw:
                [(rows_n,)] = raw.execute(
                    "select ifnull(sum(rows_n), 0) from source_files"
                ).fetchall()
        variables = {POOL if rows_n >= SHARED_FROM_ROWS else ONE_CORE: "1"}
        variables |= writing_to(self._workspace, file.parent)
        self._built.clear()
        try:
            self._build(choice, {THRIFTY: "1", **variables}, due)
        except DbtError as error:
            # A second try may lift our limit. The user's stands.
            if "Out of Memory Error" not in error.said or memory_limit_mb():
                raise
            self._start()
            self.notes.append(MORE_MEMORY)
            self._build(choice, variables, [each for each in due if each not in self._built])

    def learn(self, built: Path) -> None:
        if not has_hooks(self._workspace.root):
            self.blueprint.learn(self.graph, built, self._target / "compiled" / "fishhouse")

    def _build(
        self, choice: Sequence[str], variables: Mapping[str, str], due: Sequence[str]
    ) -> None:
        self.parse()
        assert self._dbt
        arguments = ["build", "--fail-fast", *self._options, *choice]
        arguments += ["--threads=1"] if ONE_CORE in variables else []
        for name, message, data in self._dbt.command(arguments, variables, due):
            if name == "LogStartLine":
                begun, total = data["index"], data["total"]
                self._on_progress(begun, total, f"{begun}/{total} {data['node']}")
            elif "built" in data:
                self._built.add(data["built"])
            elif name == "RunResultWarning":
                self.notes.append(message)
            elif name == "NoNodesForSelectionCriteria":
                wanted = data["selector"].rstrip("+")
                raise FishhouseError(f'No model matches "{wanted}". The warehouse is as it was.')

    def _files(self) -> str:
        project = project_checksum(self._workspace, self._config)
        return json.dumps([project, workspace_checksums(self._workspace)])

    def _start(self) -> None:
        self._process.close()
        self._stamp = self._files()
        project, own_files = json.loads(self._stamp)
        self.blueprint = Blueprint(project)
        # dbt follows edits of the user's models by itself. For any other change it starts afresh.
        stamp, parsed = self._target / "parsed", f"{project} {bool(own_files)} {DBT_PROJECT}"
        if not stamp.exists() or stamp.read_text(encoding="utf-8") != parsed:
            shutil.rmtree(self._target, ignore_errors=True)
            self._target.mkdir(exist_ok=True)
            if not own_files:
                self.blueprint.lend(PARSE, self._target / PARSE)
            stamp.write_text(parsed, encoding="utf-8")
        self._dbt = self._process.enter_context(started(self._workspace, self._config))
        self._parsing = self._dbt.command(["parse", *self._options], {})


def write_lineage(workspace: Workspace, config: Config, page: Path) -> None:
    with output_folder(workspace) as folder, started(workspace, config) as dbt:
        # dbt opens its file for writing, even to read the catalog.
        shutil.copyfile(workspace.warehouse, folder / workspace.warehouse.name)
        arguments = ["docs", "generate", "--static", "--target-path", str(folder)]
        deque(dbt.command(arguments, {}), maxlen=0)
        shutil.copyfile(folder / "static_index.html", page)


@contextmanager
def output_folder(workspace: Workspace) -> Iterator[Path]:
    folder = output_path(workspace)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
