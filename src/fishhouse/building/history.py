"""The recent builds of a workspace, one JSON file each, failed and killed ones included."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock
from pydantic import ValidationError

from fishhouse.building.record import Build, published_build
from fishhouse.workspace import Workspace

KEPT = 100


@contextmanager
def recording(workspace: Workspace) -> Iterator[Build]:
    """A new build's record, saved now and at its end. The caller holds the workspace's lock."""
    _folder(workspace).mkdir(parents=True, exist_ok=True)
    with _running(workspace):
        earlier = _read(workspace)
        if earlier and earlier[0].outcome == "running":
            _save(workspace, _ended(workspace, earlier[0]))
        build = Build()
        _save(workspace, build)
        try:
            yield build
        except Exception as error:
            build.finish("failed", str(error))
            raise
        else:
            build.finish(build.outcome)
        finally:
            _save(workspace, build)
        # A frequent schedule must not push the builds that did something out of the history.
        if earlier and earlier[0].outcome == build.outcome == "unchanged":
            _file(workspace, earlier[0]).unlink()


def recent_builds(workspace: Workspace) -> list[Build]:
    """The newest first."""
    builds = _read(workspace)
    if builds and builds[0].outcome == "running":
        with suppress(filelock.Timeout), _running(workspace).acquire(timeout=0):
            builds = _read(workspace)
            if builds[0].outcome == "running":
                builds[0] = _ended(workspace, builds[0])
    return builds


def _ended(workspace: Workspace, build: Build) -> Build:
    """What became of a build whose process died. It may have published just before."""
    published = published_build(workspace)
    if published and published.build_id == build.build_id:
        return published
    return build.model_copy(update={"outcome": "killed"})


def _running(workspace: Workspace) -> filelock.BaseFileLock:
    # Not the workspace's lock: looking at that one would turn a starting build away.
    return filelock.FileLock(workspace.scratch / "running.lock")


def _read(workspace: Workspace) -> list[Build]:
    builds = []
    for file in sorted(_folder(workspace).glob("*.json"), reverse=True):
        with suppress(FileNotFoundError, ValidationError):
            builds.append(Build.model_validate_json(file.read_bytes()))
    return builds


def _save(workspace: Workspace, build: Build) -> None:
    draft = _folder(workspace) / "draft"
    draft.write_text(build.model_dump_json(indent=1), encoding="utf-8")
    draft.replace(_file(workspace, build))
    for old in sorted(_folder(workspace).glob("*.json"))[:-KEPT]:
        old.unlink()


def _file(workspace: Workspace, build: Build) -> Path:
    return _folder(workspace) / f"{build.started_at:%Y%m%dT%H%M%S.%f}.json"


def _folder(workspace: Workspace) -> Path:
    return workspace.scratch / "history"
