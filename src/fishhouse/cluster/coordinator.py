"""The part of a cluster build that runs where the command was given."""

import hashlib
import platform
import shutil
import time
import uuid
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from distributed import Client, Future, KilledWorker

from fishhouse.building import partitions
from fishhouse.building.dbt import Builder
from fishhouse.building.graph import Node
from fishhouse.building.steps import BuildParts
from fishhouse.cluster.options import Cluster
from fishhouse.cluster.worker import build_partition, check_worker
from fishhouse.errors import FishhouseError, counted
from fishhouse.project.merging import taken_names
from fishhouse.text.progress import OnProgress
from fishhouse.workspace import Workspace


@contextmanager
def workers_of(
    cluster: Cluster, workspace: Workspace, code_sha256: str, on_progress: OnProgress
) -> Iterator[BuildParts]:
    with _connected(cluster) as client, _exchange(workspace, cluster) as folder:
        on_progress(1, 1, "waiting for a worker")
        _result(client, client.submit(check_worker, folder, code_sha256, pure=False), cluster)

        def build_parts(
            builder: Builder, due: Sequence[Node], waters: dict[str, int], built: Path
        ) -> Iterator[Path]:
            # A copy, since a worker that is still reading would keep this machine from writing.
            staged = shutil.copyfile(built, folder / "staged.duckdb")
            shares = partitions.shares(waters, max(_slots_n(client), 1), cluster.partitions_n)
            task = [node.id for node in due], code_sha256, taken_names(workspace.root)
            futures = [
                client.submit(build_partition, staged, each, *task, pure=False) for each in shares
            ]
            for number, future in enumerate(futures, 1):
                on_progress(number, len(futures), "partitions")
                yield _result(client, future, cluster)
            builder.notes.append(f"The cluster built {counted(len(shares), 'partition')}.")

        yield build_parts


@contextmanager
def _connected(cluster: Cluster) -> Iterator[Client]:
    try:
        client = Client(cluster.scheduler, timeout=cluster.wait_s, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise FishhouseError(
            f"No Dask scheduler answers at {cluster.scheduler}: {error}\n"
            "The warehouse is as it was."
        ) from None
    with client:
        yield client


@contextmanager
def _exchange(workspace: Workspace, cluster: Cluster) -> Iterator[Path]:
    """A new folder on the shared storage. Those that this workspace's killed builds left go."""
    owner = hashlib.sha256(f"{platform.node()}:{workspace.root}".encode()).hexdigest()[:12]
    shared = (cluster.shared_folder or workspace.scratch).resolve()
    for left in shared.glob(f"fishhouse-{owner}-*"):
        shutil.rmtree(left, ignore_errors=True)
    folder = shared / f"fishhouse-{owner}-{uuid.uuid4().hex[:12]}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _slots_n(client: Client) -> int:
    with _explained():
        return sum(client.nthreads().values())


def _result(client: Client, future: Future, cluster: Cluster) -> Any:
    """Dask hands the work of a lost worker to another, but would wait for one without end."""
    staffed_at = time.monotonic()
    while True:
        with _explained():
            try:
                return future.result(timeout=1)
            except TimeoutError:
                pass
        if _slots_n(client):
            staffed_at = time.monotonic()
        elif time.monotonic() - staffed_at > cluster.wait_s:
            raise FishhouseError(
                f"The cluster has had no worker for {cluster.wait_s} s. Start one, or allow more "
                "time with --wait. The warehouse is as it was."
            )


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except FishhouseError as error:
        raise type(error)(f"{error} The warehouse is as it was.") from None
    except KilledWorker:
        raise FishhouseError(
            "Several workers died on one partition, perhaps for lack of memory. Try more "
            "--partitions. The warehouse is as it was."
        ) from None
    except (Exception, CancelledError) as error:
        raise FishhouseError(
            f"The cluster failed: {type(error).__name__}: {error}\nCheck that the scheduler runs, "
            "and that it and the workers have fishhouse. The warehouse is as it was."
        ) from None
