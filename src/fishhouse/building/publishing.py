"""Swaps a finished file in, or keeps it for the next build if another program is in the way."""

import time
import zlib
from pathlib import Path

from fishhouse.building.ingredients import Ingredients
from fishhouse.building.record import Build, build_in, write_record
from fishhouse.text.progress import OnProgress
from fishhouse.workspace import BusyError, Workspace
from fishhouse.workspace.connection import checkpoint

PATIENCE_S, SLOW_COPY_BYTES_PER_S = 5, 10_000_000


def publish(workspace: Workspace, build: Build, built: Path, on_progress: OnProgress) -> None:
    """`built` becomes the warehouse, or else the waiting file."""
    build.finish("published")
    write_record(built, build)
    checkpoint(built)
    # Earlier ones too: one of them stays the warehouse if this build gets no further.
    _seals_file(workspace).write_text("\n".join([*_seals(workspace)[-9:], _seal(built)]), "ascii")
    waiting = waiting_file(workspace)
    built.replace(waiting)
    # A server that is taking its copy, or a virus scanner, soon lets go.
    deadline = time.monotonic() + PATIENCE_S + waiting.stat().st_size / SLOW_COPY_BYTES_PER_S
    while not _replaced(workspace.warehouse, waiting):
        if time.monotonic() > deadline:
            raise BusyError(
                f"The build is done, but {workspace.warehouse} cannot be replaced: another program "
                "has it open, or it is write-protected. Close that program and build again. The "
                "work is kept, and the warehouse is as it was.\n"
                "Programs that connect through `fishhouse serve` are never in the way."
            )
        on_progress(1, 1, "waiting for the warehouse to be closed")
        time.sleep(0.2)


def is_as_built(workspace: Workspace, file: Path) -> bool:
    """Whether a build made just these bytes: nobody has written to it, and the disk has kept it."""
    return _seal(file) in _seals(workspace) and not file.with_name(file.name + ".wal").exists()


def waiting_file(workspace: Workspace) -> Path:
    return workspace.scratch / "waiting.duckdb"


def waiting_build(workspace: Workspace, ingredients: Ingredients) -> Build | None:
    """The finished build that could not be published. One of other ingredients is thrown away."""
    build = build_in(waiting_file(workspace))
    if build and build.ingredients == ingredients:
        return build
    waiting_file(workspace).unlink(missing_ok=True)
    return None


def _seal(file: Path) -> str:
    checksum = 0
    with file.open("rb") as content:
        while block := content.read(2**20):
            checksum = zlib.crc32(block, checksum)
        return f"{content.tell()}:{checksum}"


def _seals(workspace: Workspace) -> list[str]:
    file = _seals_file(workspace)
    return file.read_text("ascii", errors="ignore").split() if file.exists() else []


def _seals_file(workspace: Workspace) -> Path:
    return workspace.scratch / "seals"


def _replaced(warehouse: Path, new: Path) -> bool:
    try:
        # A log left by a program that wrote to the old file would be replayed into the new one.
        warehouse.with_name(warehouse.name + ".wal").unlink(missing_ok=True)
        new.replace(warehouse)
    except PermissionError:  # on Windows, while any program has the file open
        return False
    return True
