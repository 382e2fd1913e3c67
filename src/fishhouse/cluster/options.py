"""What the user says about the cluster."""

from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from fishhouse.errors import FishhouseError


@dataclass(frozen=True)
class Cluster:
    scheduler: str
    shared_folder: Path | None
    partitions_n: int | None
    wait_s: int

    def __post_init__(self) -> None:
        if not self.scheduler.strip():
            raise FishhouseError("--scheduler needs an address, such as tcp://head-node:8786.")
        if self.shared_folder and not self.shared_folder.is_dir():
            raise FishhouseError(f"--shared-folder is {self.shared_folder}, which is no folder.")
        if find_spec("distributed") is None:
            raise FishhouseError(
                "--scheduler needs Dask. Install fishhouse with its cluster extra, here and on "
                "the workers: pip install '.[cluster]'"
            )
