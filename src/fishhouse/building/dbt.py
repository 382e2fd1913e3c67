"""Runs dbt on a workspace. The caller holds the workspace's lock."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import filelock

from fishhouse.building import dbt_process
from fishhouse.building.ingredients import Ingredients
from fishhouse.config import Config
from fishhouse.connection import in_memory, memory_limit_mb
from fishhouse.errors import FishhouseError
from fishhouse.project import (
    DBT_PROJECT,
    PARTITION,
    PLACES,
    POOL,
    THRIFTY,
    copy_project,
    workspace_files,
)
from fishhouse.sql_text import literal
from fishhouse.workspace import BusyError, Workspace

OnProgress = Callable[[int, int, str], None]
"""Takes the number of models and tests begun, the number in all, and the name of the latest."""

Events = Iterator[tuple[str, str, dict[str, Any]]]
"""The name, message and data of each event in dbt's log."""


TUNING = {
    "PYTHONUTF8": "1",
    # DuckDB already runs the estimators in parallel, and idle BLAS threads spin.
    "OPENBLAS_NUM_THREADS": "1",
    # Otherwise glibc returns each of numpy's arrays to the system, which costs the fits a third.
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),
    "MALLOC_TRIM_THRESHOLD_": str(64 * 2**20),
}


class DbtError(FishhouseError):
    """A model or a test failed."""

    exit_code = 3
    said = ""
    """dbt's own part of the message."""


def build(
    workspace: Workspace,
    config: Config,
    ingredients: Ingredients,
    choice: Sequence[str],
    on_progress: OnProgress,
) -> list[str]:
    """Build what dbt's options in `choice` select into the output folder, and return notes."""
    has_limit = memory_limit_mb()  # a wrong one is refused here, since dbt would show a traceback
    # dbt's saved parse serves only the very files that it was made from.
    target, stamp = workspace.scratch / "target", workspace.scratch / "target" / "parsed"
    code = ingredients.model_dump_json(include={"code_sha256", "workspace_files"})
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != code:
        shutil.rmtree(target, ignore_errors=True)
        target.mkdir(exist_ok=True)
        stamp.write_text(code, encoding="utf-8")
    arguments = ["build", "--fail-fast", "--no-write-json", "--target-path", str(target), *choice]
    try:
        events = _events(workspace, config, arguments, {POOL: "1", THRIFTY: "1"})
        return _warnings(events, on_progress)
    except DbtError as error:
        if has_limit or "Out of Memory Error" not in error.said:
            raise
    warnings = _warnings(_events(workspace, config, arguments, {POOL: "1"}), on_progress)
    return ["The build ran again with more memory. FISHHOUSE_MEMORY_MB spares that.", *warnings]


def run_partition(workspace: Workspace, number: int, selector: str) -> None:
    """Build some models, untested and on one core, as a task of a cluster."""
    arguments = ["run", "--fail-fast", "--no-write-json", "--no-partial-parse", "--threads=1"]
    arguments += ["--target-path", str(workspace.scratch / "target"), f"--select={selector}"]
    for _ in _events(workspace, Config(), arguments, {PARTITION: str(number)}):
        pass


def checkpoint(file: Path) -> None:
    """Make a file stand alone: what is still in its write-ahead log would not move with it."""
    with in_memory() as connection:
        connection.execute(f"attach {literal(file)} as built; checkpoint built")


def _warnings(events: Events, on_progress: OnProgress) -> list[str]:
    warnings = []
    for name, message, data in events:
        if name == "LogStartLine":
            on_progress(data["index"], data["total"], data["node_info"]["node_name"])
        elif name == "RunResultWarning":
            warnings.append(message)
        elif name == "NoNodesForSelectionCriteria":
            raise FishhouseError(
                f'No model matches "{data["spec_raw"].rstrip("+")}". The warehouse is as it was.'
            )
    return warnings


def write_lineage(workspace: Workspace, config: Config, page: Path) -> None:
    with output_folder(workspace) as folder:
        # dbt opens its file for writing, even to read the catalog.
        shutil.copyfile(workspace.warehouse, folder / workspace.warehouse.name)
        arguments = ["docs", "generate", "--static", "--target-path", str(folder)]
        for _ in _events(workspace, config, arguments):
            pass
        shutil.copyfile(folder / "static_index.html", page)


@contextmanager
def output_folder(workspace: Workspace) -> Iterator[Path]:
    """Where dbt writes. Always the same path, since a new one makes dbt parse everything again."""
    folder = _output(workspace)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def wait_for_last_run(workspace: Workspace) -> None:
    """The dbt of a killed build outlives it by a moment."""
    try:
        with filelock.FileLock(_lock(workspace), timeout=30):
            pass
    except filelock.Timeout:
        raise BusyError(f"The dbt of an earlier build still runs in {workspace.root}.") from None


def _events(
    workspace: Workspace,
    config: Config,
    arguments: Sequence[str],
    variables: dict[str, str] | None = None,
) -> Events:
    project, log = _project(workspace), workspace.scratch / "dbt.log"
    # A subprocess, because dbt keeps its lock on the file after it returns. -P keeps the files
    # beside the program from shadowing dbt's imports.
    command = [
        *(sys.executable, "-P", dbt_process.__file__, str(_lock(workspace)), *arguments),
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        # dbt's own log file formats every debug event, even those that it then leaves out.
        *("--log-format", "json", "--no-use-colors", "--log-level-file", "none"),
        *("--log-path", str(log.parent)),
        *("--vars", json.dumps({"published_checks": config.published_checks})),
    ]
    # Variables meant for the user's other dbt projects could select or skip models here.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("DBT_")}
    environment |= {
        "FISHHOUSE_WORKSPACE": str(workspace.root),
        "FISHHOUSE_BUILD_DIR": str(_output(workspace)),
        **TUNING,
        **(variables or {}),
    }
    errors = []
    with (
        log.open("w", encoding="utf-8", buffering=1) as lines,
        subprocess.Popen(
            command,
            cwd=workspace.root,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        assert process.stdout
        for line in process.stdout:
            try:
                event = json.loads(line)
                info = event["info"]
            except (ValueError, KeyError, TypeError):
                errors.append(line.rstrip())
                lines.write(line)
                continue
            lines.write(f"{info['ts']}  {info['msg']}\n")
            if info["level"] == "error" and not info["name"].startswith("Log"):
                errors.append(info["msg"])
            yield info["name"], info["msg"], event["data"]
        # Before its input is closed, which would end it.
        process.wait()
    if process.returncode != 0:
        said = "\n".join(dict.fromkeys(errors)).strip()
        for folder, place in PLACES.items():
            said = said.replace(f"({place}/", f"({folder}/")
        said = said or f"dbt ended with code {process.returncode}."
        error = DbtError(f"{said}\ndbt failed, and the warehouse is as it was. The log is {log}.")
        error.said = said
        raise error


def _project(workspace: Workspace) -> Path:
    if not workspace_files(workspace.root):
        return DBT_PROJECT
    return copy_project(workspace.root, workspace.scratch / "project")


def _output(workspace: Workspace) -> Path:
    return workspace.scratch / "unpublished"


def _lock(workspace: Workspace) -> Path:
    return workspace.scratch / "dbt.lock"
