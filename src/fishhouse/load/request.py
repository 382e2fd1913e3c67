"""What a `load` command names: files and queries that have sources, and those that need some."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from fishhouse.config import Config, parse_source, read_config
from fishhouse.config.sources import Answers, Source
from fishhouse.errors import FishhouseError, suggestion
from fishhouse.load.databases.address import database_name
from fishhouse.load.databases.naming import query_wanted, url_for_config
from fishhouse.load.databases.result import Query, Result
from fishhouse.load.interview import Outcome, interview, interview_query
from fishhouse.load.problems import quoted
from fishhouse.load.questions import Keys
from fishhouse.load.reading.formats import format_of, refusing, sheet_names
from fishhouse.load.recognising.proposal import data_sheets
from fishhouse.load.recognising.recognise import YEAR
from fishhouse.load.storing.jobs import Job, OnReading, configured_jobs, run_query
from fishhouse.workspace import CONFIG, Workspace

SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"}
SUFFIXES |= {".parquet", ".zip"}
NO_DATA = (".", "~$", "readme", "license", "licence", "citation")


@dataclass
class Request:
    workspace: Workspace
    config: Config
    answers: dict[tuple[str, str], str]
    """By scope and name; the flags are among them."""
    prompted: set[tuple[str, str]]
    """Those that need not be used: flags, and answers that a later one has made idle."""
    configured: list[Job] = field(default_factory=list)
    """All that the config has for the files."""
    jobs: list[Job] = field(default_factory=list)
    """Those of them that are wanted."""
    sheets: list[tuple[Path, str | None]] = field(default_factory=list)
    result: Result | None = None
    """That of a query which has no source."""
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(
        cls,
        workspace: Workspace,
        arguments: list[str],
        sheet: str | None,
        query: str | None,
        key: list[str],
        flags: dict[str, str],
        answers: dict[tuple[str, str], str],
    ) -> "Request":
        given = {("", name): value for name, value in flags.items()}
        request = cls(workspace, read_config(workspace.config), given | answers, set(given))
        urls = {each: url_for_config(workspace, each) for each in arguments}
        paths = [Path(each) for each, url in urls.items() if not url]
        if (query is not None or key or "part" in flags) and (paths or len(urls) > 1):
            if absent := [path for path in paths if not path.exists()]:
                raise FishhouseError(f"There is no file {absent[0]}.")
            raise FishhouseError(
                "--query, --key and --part go with one database: a URL, or a file of SQLite, "
                "DuckDB or Access."
            )
        if sheet and not paths:
            raise FishhouseError("A database has no sheets. Choose its rows with --query.")
        for url in dict.fromkeys(filter(None, urls.values())):
            request._add_database(url, query, key, flags)
        files = [file for path in paths for file in request._files_in(path)]
        for file in {each.resolve(): each for each in files}.values():
            request._add(file, sheet, flags)
        return request

    def outcome(self, on_reading: OnReading) -> Outcome:
        if self.result:
            outcome = interview_query(
                self.workspace, self.config, self.result, self.answers, on_reading
            )
            if all(each.question.is_optional for each in outcome.questions):
                self._check_free(outcome.jobs)
            return outcome
        if not self.sheets:
            return Outcome(notes=self.notes)
        on_reading(self.workspace.name_of(self.sheets[0][0]), 0)
        outcome = interview(self.workspace, self.config, self.sheets, self.answers, on_reading)
        outcome.notes[:0] = self.notes
        return outcome

    def check_answers(self, outcome: Outcome) -> None:
        """A misspelt answer must not pass for one that was taken."""
        idle = sorted(self.answers.keys() - outcome.used - self.prompted)
        is_asking = self.sheets or self.result
        if is_asking:  # one answer about rows may leave none for another that was asked with it
            idle = [(scope, name) for scope, name in idle if name not in Answers.model_fields]
        if not idle:
            return
        scope, name = idle[0]
        key = f"{scope}:{name}" if scope else name
        if is_asking:
            known = {each for _, each in outcome.used} | {
                e.question.name for e in outcome.questions
            }
            raise FishhouseError(
                f"Nothing asks for {key}.{suggestion(name, known - {name})} Nothing was loaded."
            )
        if not self._gives_the_same_sources():
            raise FishhouseError(
                f"{self.jobs[0].origin.file} is a source in {CONFIG}, so it takes no answer such "
                f"as {key}. Edit the source; or remove it, to be asked again. Nothing was loaded."
            )

    def _gives_the_same_sources(self) -> bool:
        """A command that has worked may be given again."""
        sources = [job.source for job in self.jobs]
        files = {(source.path, source.query) for source in sources}
        others = [each for each in self.config.sources if (each.path, each.query) not in files]
        config = self.config.model_copy(update={"sources": others})
        sheets = [
            (path, sheet)
            for path in dict.fromkeys(job.data for job in self.jobs)
            if isinstance(path, Path)
            for sheet in data_sheets(path)
            if len(self.jobs) == len(self.configured)
            or any(job.is_for(None, sheet) for job in self.jobs)
        ]
        if isinstance(result := self.jobs[0].data, Result):
            again = interview_query(self.workspace, config, result, self.answers, _unseen)
        else:
            again = interview(self.workspace, config, sheets, self.answers, _unseen)
        is_used = self.answers.keys() <= again.used | self.prompted
        return is_used and [job.source for job in again.jobs] == sources

    def _files_in(self, path: Path) -> list[Path]:
        """A folder gives its data files, but not those of its subfolders."""
        if not path.is_dir():
            return [path]
        files = sorted(each for each in path.iterdir() if each.is_file())
        data = [each for each in files if each.suffix.lower() in SUFFIXES]
        data = [each for each in data if not each.name.lower().startswith(NO_DATA)]
        if not data:
            raise FishhouseError(f"{path} has no file of data ({', '.join(sorted(SUFFIXES))}).")
        own = (CONFIG, self.workspace.raw.name, self.workspace.warehouse.name)
        others = [each.name for each in files if each not in data and each.name not in own]
        if others := [name for name in others if not name.startswith((".", "~$"))]:
            self.notes.append(f"Passed over in {path}: {', '.join(others)}.")
        joined = {
            (self.workspace.root / join.path).resolve()
            for source in self.config.sources
            for join in source.join
        } - {(self.workspace.root / source.path).resolve() for source in self.config.sources}
        return [each for each in data if each.resolve() not in joined]

    def _add(self, file: Path, sheet: str | None, flags: dict[str, str]) -> None:
        configured = configured_jobs(self.workspace, self.config, self.workspace.name_of(file))
        jobs = [job for job in configured if job.is_for(flags.get("table"), sheet)]
        self._take(str(file), jobs, configured, flags)
        with refusing(self.workspace.name_of(file)):
            if not jobs:
                self.sheets += [(file, each) for each in ([sheet] if sheet else data_sheets(file))]
            elif sheet is None:
                self.sheets += [(file, each) for each in _later_years(file, configured)]

    def _add_database(
        self, url: str, query: str | None, key: list[str], flags: dict[str, str]
    ) -> None:
        name, table = database_name(self.workspace, url), flags.get("table")

        def is_wanted(source: Source) -> bool:
            is_there = source.url and database_name(self.workspace, source.url) == name
            return (
                bool(is_there) and query in (None, source.query) and table in (None, source.table)
            )

        if any(map(is_wanted, self.config.sources)):
            configured = configured_jobs(self.workspace, self.config, name)
            jobs = [job for job in configured if is_wanted(job.source)]
            self._take(name, jobs, configured, flags | ({"key": key} if key else {}))
        elif query is None:
            raise query_wanted(self.workspace, url, name)
        else:
            self.result = run_query(self.workspace, Query(url, query, tuple(key)))

    def _check_free(self, jobs: Sequence[Job]) -> None:
        """Another query's rows must neither be replaced unasked nor count twice."""
        for source, job in product(self.config.sources, jobs):
            is_there = source.url and database_name(self.workspace, source.url) == job.origin.file
            if is_there and (source.table, source.part) == (job.source.table, job.source.part):
                raise FishhouseError(
                    f"{job.origin.source_file} already fills {source.table}, by another query. To "
                    f"change that one, edit it in {CONFIG}. To add other rows, name them with "
                    "--part. Nothing was loaded."
                )

    def _take(self, file: str, jobs: list[Job], configured: list[Job], flags: Keys) -> None:
        place = (
            jobs[0].source.model_dump(include={"url", "query"}, exclude_none=True) if jobs else {}
        )
        asked = parse_source((place or {"path": Path(file).name}) | {"table": ""} | flags)
        for key in flags.keys() - {"table"}:
            if any(getattr(job.source, key) != getattr(asked, key) for job in jobs):
                shown = json.dumps(flags[key], ensure_ascii=False)
                raise FishhouseError(
                    f"{file} is a source in {CONFIG}. Write {key} = {shown} there, so that "
                    "builds read it the same way. Nothing was loaded."
                )
        self.configured += configured
        self.jobs += jobs


def _unseen(name: str, share: float) -> None:
    """In place of a progress bar."""


def unread_sheets(jobs: list[Job]) -> list[str]:
    """A note for each workbook of which some sheets are not among the jobs."""
    notes = []
    files = {job.data: job.origin.file for job in jobs if isinstance(job.data, Path)}
    for path, file in files.items():
        read = {job.source.sheet for job in jobs if job.data == path}
        names = sheet_names(path) if format_of(path) == "workbook" else []
        if others := [quoted(name) for name in names if name not in read]:
            notes.append(f"The other sheets of {file} are {', '.join(others)}.")
    return notes


def _later_years(file: Path, configured: list[Job]) -> list[str]:
    """The sheets that a workbook with one for each year has gained."""
    years = [YEAR.fullmatch(job.source.sheet or "") for job in configured]
    if len(set(filter(None, (each and each[1] for each in years)))) < 2:
        return []
    latest = max(each[1] for each in years if each)
    found = (YEAR.fullmatch(name or "") for name in data_sheets(file))
    return [each[0] for each in found if each and each[1] > latest]
