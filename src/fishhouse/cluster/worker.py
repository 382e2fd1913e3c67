"""What a worker does. It may be killed or repeated at any point: each attempt has its own files."""

import shutil
import tempfile
import uuid
from pathlib import Path

from distributed import get_worker

from fishhouse.building import dbt, partitions
from fishhouse.building.dbt_run import DbtError
from fishhouse.building.ingredients import code_checksum
from fishhouse.config import Config
from fishhouse.errors import FishhouseError
from fishhouse.workspace import Workspace
from fishhouse.workspace.connection import checkpoint


def check_worker(shared: Path, code_sha256: str) -> None:
    worker = get_worker()
    if code_checksum() != code_sha256:
        raise FishhouseError(
            f"The worker {worker.address} has another version of fishhouse, dbt, DuckDB, numpy "
            "or scipy than this machine. Install the same ones."
        )
    if not shared.is_dir():
        raise FishhouseError(
            f"The worker {worker.address} cannot see {shared}. Name a folder that every "
            "machine has at the same path with --shared-folder."
        )


def build_partition(
    staged: Path, waters: list[str], ids: list[str], code_sha256: str, taken_names: list[str]
) -> Path:
    """Build on the worker's own disk, and return the finished copy in the shared folder."""
    check_worker(staged.parent, code_sha256)
    worker = get_worker()
    with tempfile.TemporaryDirectory(prefix="fishhouse-", dir=worker.local_directory) as name:
        # The staged tables hold the data and the settings, so an empty workspace will do.
        workspace = Workspace(Path(name).resolve())
        workspace.config.touch()
        workspace.scratch.mkdir()
        # Stand-ins, never run, so that marts give way to the user's models here too.
        (workspace.root / "models").mkdir()
        for taken in taken_names:
            (workspace.root / "models" / f"{taken}.sql").write_text("select 1", encoding="utf-8")
        with (
            dbt.output_folder(workspace) as folder,
            dbt.Builder(workspace, Config(), lambda *_: None) as builder,
        ):
            part = folder / workspace.warehouse.name
            try:
                graph = builder.parse()
                due = [node for node in graph.nodes if node.id in ids]
                partitions.cut(graph, due, waters, staged, part)
                builder.run(due, part, rows_n=0)  # a task keeps to one core
            except DbtError as error:
                raise DbtError(error.said, f"dbt failed on the worker {worker.address}.") from None
            checkpoint(part)
            return shutil.copyfile(part, staged.with_name(f"part-{uuid.uuid4().hex}.duckdb"))
