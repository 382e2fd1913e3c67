"""What there is to load: each file or query, under its source."""

import glob
import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from fishhouse.config import Config
from fishhouse.config.sources import File, Source
from fishhouse.errors import FishhouseError
from fishhouse.load.cells import folded
from fishhouse.load.converting.joins import Lender
from fishhouse.load.converting.records import Progress
from fishhouse.load.converting.rows import Rows, read_rows
from fishhouse.load.databases.address import database_name
from fishhouse.load.databases.result import Query, Result
from fishhouse.load.reading.formats import open_sheet, refusing, sheet_name, sheet_names
from fishhouse.load.storing.store import Origin
from fishhouse.load.vocabulary import knower
from fishhouse.project.inputs import input_table
from fishhouse.workspace import CONFIG, Workspace

OnReading = Callable[[str, float], None]
"""Takes a file's name and the share of it that is read, from 0."""


@dataclass(frozen=True)
class Job:
    """One file, or the result of one query, under one source."""

    workspace: Workspace
    data: Path | Result
    source: Source
    origin: Origin

    @classmethod
    def of(
        cls, workspace: Workspace, data: Path | Result, source: Source, *, configured: bool
    ) -> "Job":
        table = input_table(source.table).name
        if isinstance(data, Result):
            file, content, mapping = data.name, data.sha256, None
        else:
            file = workspace.name_of(data)
            with refusing(file):
                sheet = sheet_name(data, source.sheet, knower(source))
            source = source.model_copy(update={"sheet": sheet})
            content, mapping = checksum(data), _mapping(source)
        lenders = [checksum(_lender_path(workspace, join)) for join in source.join]
        name = "#".join(part for part in (file, source.sheet, source.part) if part)
        digest, is_query = mapping_checksum(source, *lenders), isinstance(data, Result)
        origin = Origin(name, table, file, content, digest, configured, mapping, is_query=is_query)
        return cls(workspace, data, source, origin)

    def is_for(self, table: str | None, sheet: str | None) -> bool:
        same_sheet = sheet is None or folded(sheet) == folded(self.source.sheet)
        return same_sheet and table in (None, self.source.table)

    def supersedes(self, earlier: Origin) -> bool:
        """Whether it takes in parts what was loaded whole, or from a sheet since renamed."""
        file = self.origin.file
        is_same = (earlier.file, earlier.input_table) == (file, self.origin.input_table)
        if not is_same or isinstance(self.data, Result):
            return False
        sheets = [f"{file}#{name}#" for name in sheet_names(self.data)] or [f"{file}#"]
        is_gone = not f"{earlier.source_file}#".startswith(tuple(sheets))
        return is_gone or self.origin.source_file == f"{earlier.source_file}#{self.source.part}"

    def is_other_name_of(self, earlier: Origin) -> bool:
        """Whether it reads the same part of the very same file, by another path."""
        here, there = self.origin, self.workspace.root / earlier.file
        part, earlier_part = (each.source_file.removeprefix(each.file) for each in (here, earlier))
        is_same_part = (here.input_table, part) == (earlier.input_table, earlier_part)
        path = self.workspace.root / here.file
        return is_same_part and there.is_file() and path.is_file() and there.samefile(path)

    def rows(self, progress: Progress = lambda _: None) -> Rows:
        lenders = open_lenders(self.workspace, self.source)
        with refusing(self.origin.source_file):
            if isinstance(self.data, Result):
                sheet = self.data.sheet()
            else:
                sheet = open_sheet(self.data, self.source, knower(self.source))
            return read_rows(sheet, self.source, lenders, progress)


def open_lenders(workspace: Workspace, source: Source) -> list[Lender]:
    lenders = []
    for join in source.join:
        path = _lender_path(workspace, join)
        name = workspace.name_of(path) + (f"#{join.sheet}" if join.sheet else "")
        with refusing(name):
            lenders.append(Lender(name, join, open_sheet(path, join, knower(source))))
    return lenders


def configured_jobs(workspace: Workspace, config: Config, only: str | None = None) -> list[Job]:
    """All, or those of the file or database of that name. A query runs once, whatever it fills."""
    jobs: dict[tuple[str, str], Job] = {}
    result_of = cache(partial(run_query, workspace))
    for source in config.sources:
        found: list[Path | Result] = [
            path for path in source_files(workspace, source) if _is_named(workspace, path, only)
        ]
        if source.url and only in (None, database_name(workspace, source.url)):
            found = [result_of(Query.of(source))]
        for data in found:
            job = Job.of(workspace, data, source, configured=True)
            if jobs.setdefault(job.origin.place, job).origin != job.origin:
                raise FishhouseError(
                    f"{CONFIG}: two sources load {job.origin.source_file} into {source.table}. "
                    "Nothing was changed. Remove one; or, if they take different rows or "
                    "columns, give each a name under `part`."
                )
    return list(jobs.values())


def _is_named(workspace: Workspace, path: Path, name: str | None) -> bool:
    return name is None or path.resolve() == (workspace.root / name).resolve()


def run_query(workspace: Workspace, query: Query) -> Result:
    with refusing(database_name(workspace, query.url)):
        return Result.of(workspace, query)


def source_files(workspace: Workspace, source: File) -> list[Path]:
    if not source.path:
        return []
    if (workspace.root / source.path).is_file():
        return [workspace.root / source.path]
    # Path.glob takes no absolute pattern.
    names = glob.glob(source.path, root_dir=workspace.root, recursive=True)  # noqa: PTH207
    paths = [workspace.root / name for name in sorted(names)]
    # Excel keeps a file named ~$… beside each workbook that is open.
    return [path for path in paths if path.is_file() and not path.name.startswith("~$")]


def _lender_path(workspace: Workspace, join: File) -> Path:
    if not (path := workspace.root / join.path).is_file():
        raise FishhouseError(f'{CONFIG}: there is no file "{join.path}" to join.')
    return path


def mapping_checksum(source: Source, *lenders: str) -> str:
    return hashlib.sha256("".join([_mapping(source), *lenders]).encode()).hexdigest()


def _mapping(source: Source) -> str:
    return source.model_dump_json(exclude={"path", "url"}, exclude_defaults=True)


def checksum(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()
