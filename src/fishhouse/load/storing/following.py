"""What a build does about files that were added, edited or taken away since they were loaded."""

import json
from collections.abc import Iterator
from fnmatch import fnmatch
from itertools import product

from fishhouse.config import Config, parse_source
from fishhouse.config.sources import Source
from fishhouse.errors import FishhouseError
from fishhouse.load.storing import store
from fishhouse.load.storing.files import run_jobs
from fishhouse.load.storing.jobs import (
    Job,
    OnReading,
    checksum,
    configured_jobs,
    mapping_checksum,
    source_files,
)
from fishhouse.load.storing.store import Change, Origin
from fishhouse.project.inputs import input_table
from fishhouse.workspace import CONFIG, Workspace
from fishhouse.workspace.raw import LOST, open_raw

REMARKS = {
    "gone": "{file} is gone. Its rows still count in {table}, until `fishhouse unload` takes them.",
    "unlisted": "No source names {file} any more. Its rows still count in {table}, until "
    "`fishhouse unload` takes them.",
    "edited": "{file} was edited, and how it was read is not on record. Its earlier rows still "
    "count in {table}: load it again.",
}
OPTIONS: dict[str, list[str | None]] = {
    "decimal": [None, ".", ","],
    "date_order": [None, "dmy", "mdy", "ymd"],
    "bad_rows": ["refuse", "set_aside"],
}


def load_sources(
    workspace: Workspace, config: Config, on_reading: OnReading = lambda name, share: None
) -> list[Change]:
    """Load the files that are new or changed, all of them or none, and note those that left."""
    with open_raw(workspace) as raw:
        loaded, former = store.origins(raw), store.former_files(raw)
    for source in config.sources:
        _check_found(workspace, source, [*(origin.file for origin in loaded), *former])
    configured = configured_jobs(workspace, config)
    followed, states = [], {}
    for origin in loaded:
        if origin.is_frame or origin.state == LOST:
            continue
        if any(job.origin.place == origin.place or job.supersedes(origin) for job in configured):
            continue
        path = workspace.root / origin.file
        if not (origin.is_query or path.is_file()):
            states[origin.place] = "gone"
        elif origin.is_configured:
            states[origin.place] = "unlisted"
        elif checksum(path) != origin.sha256:
            if read_as := _source_of(origin):
                followed.append(Job.of(workspace, path, read_as, configured=False))
            else:
                states[origin.place] = "edited"
    jobs = [*configured, *followed]
    changes = run_jobs(
        workspace, jobs, configured=configured, only_changed=True, on_reading=on_reading
    )
    with open_raw(workspace) as raw:
        loaded = store.origins(raw)
        _check_none_lost(workspace, [origin for origin in loaded if origin.state == LOST])
        for origin in loaded:
            if (state := states.get(origin.place)) != origin.state:
                store.set_state(raw, origin, state)
                if state:
                    remark = REMARKS[state].format(
                        file=origin.source_file, table=origin.input_table
                    )
                    changes.append(Change(*origin.place, 0, 0, remark=remark))
    return changes


def _check_found(workspace: Workspace, source: Source, known_files: list[str]) -> None:
    """A path that has never matched a file is a mistake. One whose files have left is not."""
    input_table(source.table)
    if source.url or source_files(workspace, source):
        return
    pattern = workspace.name_of(workspace.root / source.path)
    if not any(
        file == pattern or fnmatch(file, pattern.replace("**/", "*")) for file in known_files
    ):
        raise FishhouseError(
            f'{CONFIG}: no file matches the source "{source.path}". Nothing was changed. '
            "Correct the path, or remove the source."
        )


def _check_none_lost(workspace: Workspace, lost: list[Origin]) -> None:
    if lost:
        listing = "".join(f"\n  {each.source_file} ({each.input_table})" for each in lost)
        raise FishhouseError(
            f"{workspace.raw} went missing, and with it the rows of:{listing}\nThe warehouse is as "
            f"it was. Put {workspace.raw.name} back; or load each file again, or give it up with "
            "`fishhouse unload FILE`."
        )


def _source_of(origin: Origin) -> Source | None:
    """How a file was read that has no source in the config."""
    if origin.mapping:
        return parse_source(json.loads(origin.mapping) | {"path": origin.file})
    tried = (
        each for each in _plain_sources(origin) if mapping_checksum(each) == origin.mapping_sha256
    )
    return next(tried, None)


def _plain_sources(origin: Origin) -> Iterator[Source]:
    """Older workspaces kept only a checksum of the options, but there were few to choose from."""
    sheet = origin.source_file.removeprefix(origin.file)[1:] or None
    for values in product(*OPTIONS.values()):
        options = dict(zip(OPTIONS, values, strict=True))
        yield parse_source(
            {"path": origin.file, "table": origin.input_table, "sheet": sheet} | options
        )
