"""Loading and unloading. The caller holds the workspace's lock."""

from functools import partial
from pathlib import Path

from fishhouse.config import read_config
from fishhouse.errors import FishhouseError
from fishhouse.load.databases.address import database_name
from fishhouse.load.storing import store
from fishhouse.load.storing.jobs import Job, OnReading, source_files
from fishhouse.load.storing.renames import retire_renamed
from fishhouse.load.storing.store import Change, Origin
from fishhouse.project.inputs import input_table
from fishhouse.workspace import Workspace
from fishhouse.workspace.raw import open_raw


def run_jobs(
    workspace: Workspace,
    jobs: list[Job],
    *,
    configured: list[Job],
    only_changed: bool = False,
    on_reading: OnReading,
) -> list[Change]:
    """Load in one transaction.

    `configured` holds every job that the config has for some files. Other rows that those files
    gave, under an earlier mapping, are removed.
    """
    files = {job.origin.file for job in configured}
    places = {job.origin.place for job in [*configured, *jobs]}
    with open_raw(workspace) as raw:
        loaded = store.origins(raw)
        before = set(loaded)
        due = [job for job in jobs if not only_changed or job.origin not in before]
        changes, others = [], []
        for origin in (each for each in loaded if each.place not in places):
            if (
                (origin.is_configured and origin.file in files)
                or any(job.supersedes(origin) for job in jobs)
                or any(job.is_other_name_of(origin) for job in due)
            ):
                changes.append(store.remove(raw, origin))
            else:
                others.append(origin)
        for job in due:
            progress = partial(on_reading, job.origin.source_file)
            progress(0)
            changes.append(store.replace(raw, job.origin, job.rows(progress)))
        if stored := [job.origin for job in due if job.origin not in before]:
            known = {origin.place for origin in loaded}
            arrived = [origin for origin in stored if origin.place not in known]
            edited = [origin for origin in stored if origin.place in known]
            changes += retire_renamed(raw, _left(workspace, others), arrived, edited)
    return changes


def _left(workspace: Workspace, loaded: list[Origin]) -> dict[Origin, str]:
    """Those that are gone from the disk or the config, and not vouched for, with their finding."""
    if not loaded:
        return {}
    findings = read_config(workspace.config).findings
    listed = {file for file, _ in listed_files(workspace)}
    left = {}
    for origin in (each for each in loaded if not each.is_frame):
        if not origin.is_query and not (workspace.root / origin.file).is_file():
            left[origin] = "file_gone"
        elif origin.is_configured and origin.file not in listed:
            left[origin] = "file_unlisted"
    return {
        origin: finding
        for origin, finding in left.items()
        if not findings.vouches_for_file(finding, origin.source_file)
    }


def listed_files(workspace: Workspace) -> set[tuple[str, str]]:
    """The files and databases that the config's sources name, each with its table."""
    sources = read_config(workspace.config).sources
    return {(database_name(workspace, each.url), each.table) for each in sources if each.url} | {
        (workspace.name_of(path), source.table)
        for source in sources
        for path in source_files(workspace, source)
    }


def unload_file(workspace: Workspace, file: Path, table: str | None) -> list[Change]:
    """Remove a file's rows. It is found by its path, or by the name under which it is listed."""
    tables = None if table is None else [input_table(table).name]

    def each_name(origin: Origin) -> tuple[str, ...]:
        names = origin.file, origin.source_file
        as_paths = (Path(name).as_posix() for name in names)  # a URL's // has become /
        return *names, *as_paths, workspace.name_of(workspace.root / origin.file)

    with open_raw(workspace) as raw:
        loaded = [each for each in store.origins(raw) if not tables or each.input_table in tables]
        for wanted in (workspace.name_of(file), file.as_posix()):
            if found := [each for each in loaded if wanted in each_name(each)]:
                return [store.remove(raw, origin) for origin in found]
    listing = "".join(f"\n  {each.source_file} ({each.input_table})" for each in loaded) or " none."
    raise FishhouseError(f"{file} is not loaded. The loaded files are:{listing}")
