"""A cluster that cannot do the work says why, and nothing is published."""

import socket

import pytest

from tests.clustering import cluster
from tests.support import run


def refusal(workspace, *options):
    said = run("build", *options, cwd=workspace, fails=True)
    assert not (workspace / "warehouse.duckdb").exists()
    return said


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--partitions", 2], "need --scheduler"),
        (["--scheduler", ""], "needs an address"),
        (["--scheduler", "tcp://127.0.0.1:1", "--select", "cpue"], "builds everything"),
        (["--scheduler", "tcp://127.0.0.1:1", "--shared-folder", "absent"], "no folder"),
    ],
)
def test_wrong_options(workspace, options, reason):
    assert reason in refusal(workspace, *options)


def test_no_scheduler(workspace):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        said = refusal(workspace, "--scheduler", address, "--wait", 1)
    assert f"No Dask scheduler answers at {address}" in said


def test_no_workers(workspace, tmp_path):
    with cluster(tmp_path / "dask", 0) as (address, _):
        assert "no worker for 4 s" in refusal(workspace, "--scheduler", address, "--wait", 4)


def test_a_worker_with_other_versions(workspace, tmp_path):
    other = tmp_path / "other_versions.py"
    other.write_text(
        "from fishhouse.building import ingredients\ningredients.version = lambda name: '0.0'"
    )
    with cluster(tmp_path / "dask", 1, "--preload", other) as (address, _):
        assert "has another version" in refusal(workspace, "--scheduler", address)


def test_a_worker_that_cannot_see_the_shared_folder(workspace, tmp_path):
    shared, blind = tmp_path / "shared", tmp_path / "another_machine.py"
    shared.mkdir()
    blind.write_text(
        "from pathlib import Path\nPath.is_dir = lambda path, is_dir=Path.is_dir: "
        f"is_dir(path) and not path.is_relative_to({str(shared)!r})"
    )
    with cluster(tmp_path / "dask", 1, "--preload", blind) as (address, _):
        said = refusal(workspace, "--scheduler", address, "--shared-folder", shared)
    assert f"cannot see {shared}" in said
