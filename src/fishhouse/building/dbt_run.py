"""One dbt process on a workspace, and what it says. The caller holds the workspace's lock."""

import json
import os
import subprocess
import sys
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import filelock

from fishhouse.building import dbt_process
from fishhouse.config import Config
from fishhouse.errors import FishhouseError
from fishhouse.project import DBT_PROJECT, PLACES, workspace_files
from fishhouse.project.merging import copy_project
from fishhouse.workspace import BusyError, Workspace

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
    """A model or a test failed. `said` is dbt's own part of the message."""

    exit_code = 3

    def __init__(self, said: str, outcome: str = "") -> None:
        super().__init__(f"{said}\n{outcome}".rstrip())
        self.said = said


class Dbt:
    """Takes one command at a time, and has no database open between them."""

    def __init__(
        self, process: subprocess.Popen[str], workspace: Workspace, options: Sequence[str]
    ) -> None:
        self._process, self._workspace, self._options = process, workspace, options

    def command(
        self, arguments: Sequence[str], variables: Mapping[str, str], due: Sequence[str] = ()
    ) -> Events:
        """dbt begins at once. The last event is `Done`, or else a `DbtError` is raised."""
        assert self._process.stdin
        with suppress(OSError):  # it has ended, and its output says why
            line = json.dumps([[*arguments, *self._options], variables, due])
            print(line, file=self._process.stdin, flush=True)
        return self._events()

    def _events(self) -> Events:
        assert self._process.stdout
        errors = []
        log = log_path(self._workspace)
        with log.open("a", encoding="utf-8", buffering=1) as lines:
            for line in filter(str.strip, self._process.stdout):
                try:
                    name, level, message, data = json.loads(line)
                except (ValueError, TypeError):
                    errors.append(line.rstrip())
                    lines.write(line)
                    continue
                if name == dbt_process.DONE and not data["success"]:
                    errors = errors or [message]
                    break
                lines.write(f"{datetime.now(UTC):%FT%T.%fZ}  {message}\n")
                if level == "error" and not name.startswith("Log"):
                    errors.append(message)
                yield name, message, data
                if name == dbt_process.DONE:
                    return
            else:
                errors = errors or [f"dbt ended with code {self._process.wait()}."]
        said = "\n".join(dict.fromkeys(errors)).strip()
        for folder, place in PLACES.items():
            said = said.replace(f"({place}/", f"({folder}/")
        raise DbtError(said, f"dbt failed, and the warehouse is as it was. The log is {log}.")


@contextmanager
def started(workspace: Workspace, config: Config) -> Iterator[Dbt]:
    has_own_files = workspace_files(workspace.root)
    copy = workspace.scratch / "project"
    project = copy_project(workspace.root, copy) if has_own_files else DBT_PROJECT
    # A name of its own, or the dbt of a killed build could take the next build for its parent.
    wanted = filelock.FileLock(output_path(workspace) / f"{uuid.uuid4().hex}.lock")
    # A subprocess, so that it can be ended at any moment. -P keeps the files beside the program
    # from shadowing dbt's imports.
    command = [sys.executable, "-P", dbt_process.__file__, str(_lock(workspace)), wanted.lock_file]
    variables = {"published_checks": config.published_checks, "fishhouse_build": True}
    options = [
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        # dbt's own logs format every debug event, even those that they then leave out.
        *("--no-use-colors", "--log-level", "none", "--log-level-file", "none"),
        *("--log-path", str(workspace.scratch), "--vars", json.dumps(variables)),
    ]
    # Variables meant for the user's other dbt projects could select or skip models here.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("DBT_")}
    environment |= {
        "FISHHOUSE_WORKSPACE": str(workspace.root),
        **writing_to(workspace, output_path(workspace)),
        **TUNING,
    }
    log_path(workspace).write_text("", encoding="utf-8")
    with (
        wanted,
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
        try:
            yield Dbt(process, workspace, options)
        finally:
            wanted.release()  # ends a dbt that still runs, which Popen then waits for


def writing_to(workspace: Workspace, folder: Path) -> dict[str, str]:
    """Relative, since dbt-duckdb reads the path as a URL, which ends at a # in a folder's name."""
    return {"FISHHOUSE_BUILD_DIR": folder.relative_to(workspace.root).as_posix()}


def wait_for_last_run(workspace: Workspace) -> None:
    """The dbt of a killed build outlives it by a moment."""
    try:
        with filelock.FileLock(_lock(workspace), timeout=30):
            pass
    except filelock.Timeout:
        raise BusyError(f"The dbt of an earlier build still runs in {workspace.root}.") from None


def output_path(workspace: Workspace) -> Path:
    """Where dbt writes. Always the same path, since a new one makes dbt parse everything again."""
    return workspace.scratch / "unpublished"


def log_path(workspace: Workspace) -> Path:
    return workspace.scratch / "dbt.log"


def _lock(workspace: Workspace) -> Path:
    return workspace.scratch / "dbt.lock"
