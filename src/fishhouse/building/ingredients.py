"""All that decides what a build makes: equal ingredients give an equal warehouse."""

import hashlib
import json
from collections.abc import Iterable
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pydantic import BaseModel

import fishhouse
import fishhouse_udfs
from fishhouse.config import Config
from fishhouse.project import project_files, workspace_files
from fishhouse.project.merging import taken_names
from fishhouse.workspace import Workspace
from fishhouse.workspace.raw import open_raw

ENGINES = ("dbt-core", "dbt-duckdb", "duckdb", "numpy", "scipy")


class LoadedFile(BaseModel, frozen=True):
    source_file: str
    input_table: str
    sha256: str
    loaded_at: datetime
    state: str | None = None


class Ingredients(BaseModel):
    code_sha256: str
    """Of fishhouse's own files, and the versions of the libraries that compute."""
    project_sha256: str = ""
    """Of all that shapes our own models. A warehouse can be built on while this is the same."""
    options_sha256: str
    """Of the config, less its settings and sources."""
    settings: dict[str, Any]
    sources: list[LoadedFile]
    workspace_files: dict[str, str]
    """The checksums of the user's own models, macros and tests."""


def gather(workspace: Workspace, config: Config) -> Ingredients:
    columns = list(LoadedFile.model_fields)
    with open_raw(workspace) as raw:
        rows = raw.execute(f"select {', '.join(columns)} from source_files order by all").fetchall()
    options = config.model_dump_json(exclude={"settings", "sources"})
    return Ingredients(
        code_sha256=code_checksum(),
        project_sha256=project_checksum(workspace, config),
        options_sha256=_checksum([options.encode()]),
        settings=config.settings.model_dump(mode="json", exclude_unset=True),
        sources=[LoadedFile(**dict(zip(columns, row, strict=True))) for row in rows],
        workspace_files=workspace_checksums(workspace),
    )


def workspace_checksums(workspace: Workspace) -> dict[str, str]:
    files = workspace_files(workspace.root)
    return {place: _checksum([file.read_bytes()]) for place, file in files.items()}


def project_checksum(workspace: Workspace, config: Config) -> str:
    own = workspace_checksums(workspace)
    macros = {place: own[place] for place in own if place.startswith("macros/")}
    shaping = [code_checksum(), config.published_checks, macros, taken_names(workspace.root)]
    return _checksum([json.dumps(shaping).encode()])


def code_checksum() -> str:
    files = list(project_files().values())
    for package in (fishhouse, fishhouse_udfs):
        files += sorted(Path(package.__path__[0]).rglob("*.py"))
    versions = [version(name).encode() for name in ENGINES]
    return _checksum([*versions, *(file.name.encode() + file.read_bytes() for file in files)])


def _checksum(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()
