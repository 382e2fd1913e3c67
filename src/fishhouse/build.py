"""A build: run dbt into a new file, and publish that only if every model and test passed."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fishhouse.config import Config
from fishhouse.connection import in_memory
from fishhouse.errors import FishhouseError
from fishhouse.findings import review_findings
from fishhouse.project import DBT_PROJECT
from fishhouse.sql_text import literal
from fishhouse.workspace import Workspace


def build_warehouse(workspace: Workspace, config: Config) -> list[str]:
    """Build and publish, and sum up the findings. The caller holds the workspace's lock."""
    builds = workspace.scratch / "builds"
    shutil.rmtree(builds, ignore_errors=True)
    builds.mkdir(exist_ok=True)
    # A folder of its own, since the dbt of a killed build may still be writing to the last one.
    with tempfile.TemporaryDirectory(dir=builds) as folder:
        _run_dbt(workspace, config, Path(folder))
        built = Path(folder) / workspace.warehouse.name
        summary = review_findings(built, config)
        _publish(built, workspace.warehouse)
    return summary


def _run_dbt(workspace: Workspace, config: Config, folder: Path) -> None:
    # A subprocess, because dbt keeps its lock on the file after it returns. -P keeps Python files
    # in the current folder from shadowing dbt's imports.
    command = [
        *(sys.executable, "-P", "-c", "from dbt.cli.main import cli; cli()"),
        *("build", "--quiet", "--no-use-colors", "--fail-fast", "--no-write-json"),
        *("--project-dir", str(DBT_PROJECT), "--profiles-dir", str(DBT_PROJECT)),
        *("--target-path", str(workspace.scratch / "target")),
        *("--log-path", str(workspace.scratch / "logs")),
        *("--vars", json.dumps({"published_checks": config.published_checks})),
    ]
    # Variables meant for the user's other dbt projects could select or skip models here.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("DBT_")}
    environment |= {
        "FISHHOUSE_WORKSPACE": str(workspace.root),
        "FISHHOUSE_BUILD_DIR": str(folder),
        "PYTHONUTF8": "1",
    }
    run = subprocess.run(
        command, env=environment, capture_output=True, encoding="utf-8", errors="replace"
    )
    if run.returncode != 0:
        raise FishhouseError(
            f"{(run.stdout + run.stderr).strip()}\nThe build failed, and the warehouse is as it "
            f"was. The full log is {workspace.scratch / 'logs' / 'dbt.log'}."
        )


def _publish(built: Path, warehouse: Path) -> None:
    # The file must stand alone: whatever is still in its write-ahead log would not move with it.
    with in_memory() as connection:
        connection.execute(f"attach {literal(built)} as built; checkpoint built")
    try:
        # A log left by a program that wrote to the old file would be replayed into the new one.
        warehouse.with_name(warehouse.name + ".wal").unlink(missing_ok=True)
        built.replace(warehouse)
    except PermissionError:
        raise FishhouseError(
            f"{warehouse} cannot be replaced. Close the programs that have it open and build again."
        ) from None
