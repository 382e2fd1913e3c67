"""init and load."""

from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fishhouse.cli.asking import has_terminal, parse_answers, prompt, unanswered
from fishhouse.cli.common import (
    WorkspaceOption,
    named_folder,
    open_workspace,
    say,
    say_loaded,
)
from fishhouse.workspace import CONFIG

if TYPE_CHECKING:
    from fishhouse.load.interview import Outcome
    from fishhouse.load.request import Request


def init(
    context: typer.Context,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Make an empty workspace, with a config and a CSV template per input table."""
    from fishhouse.workspace.scaffold import create_workspace

    made = create_workspace(folder or named_folder(context, workspace) or Path())
    say(f"Made the workspace {made.root}. Its templates folder shows the columns of each table.")
    say("Next, in that folder: `fishhouse load FILE`, then `fishhouse build`.")


def _option(metavar: str, description: str) -> Any:
    return typer.Option(metavar=metavar, help=description)


def load(
    context: typer.Context,
    files: Annotated[list[str], typer.Argument(metavar="FILE...")],
    table: Annotated[str | None, _option("NAME", "The input table to fill.")] = None,
    sheet: Annotated[str | None, _option("NAME", "The sheet of a workbook.")] = None,
    query: Annotated[str | None, _option("SQL", "The rows to take from a database.")] = None,
    key: Annotated[
        list[str] | None, _option("COLUMN", "What findings cite those rows by. May be repeated.")
    ] = None,
    part: Annotated[str | None, _option("NAME", "A name for a second query for a table.")] = None,
    decimal: Annotated[str | None, _option(".|,", "The decimal mark.")] = None,
    date_order: Annotated[str | None, _option("dmy|mdy|ymd", "How to read 6/7/2023.")] = None,
    encoding: Annotated[str | None, _option("NAME", "The code page of a text file.")] = None,
    answer: Annotated[
        list[str] | None,
        typer.Option("--answer", "-a", metavar="NAME=ANSWER", help="Answer a question."),
    ] = None,
    set_aside: Annotated[
        bool, typer.Option("--set-aside", help="Keep bad rows apart, and load the rest.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would be loaded, and change nothing.")
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Load files or folders, all or nothing. Loading a file again replaces its rows.

    A file's sources in fishhouse.toml say how. If it has none, its headers are recognised, what
    they leave open is asked, and the mapping is added there for you to edit.

    With --query, FILE is a database: a file of SQLite, DuckDB or Access, or a URL such as
    'postgresql://reader:${PASSWORD}@server/fish', in which ${NAME} is an environment variable.
    """
    from fishhouse.load.request import Request

    options = {
        "table": table,
        "part": part,
        "decimal": decimal,
        "date_order": date_order,
        "encoding": encoding,
        "bad_rows": "set_aside" if set_aside else None,
    }
    flags = {name: value for name, value in options.items() if value is not None}
    opened = open_workspace(context, workspace)
    with nullcontext() if dry_run else opened.locked():
        answers = parse_answers(answer or [])
        request = Request.of(opened, files, sheet, query, key or [], flags, answers)
        outcome = _settled(request)
        if outcome.mappings:
            _say_mappings(outcome)
        for note in dict.fromkeys(outcome.notes):
            say(note)
        (_rehearse if dry_run else _store)(request, outcome)


def _settled(request: "Request") -> "Outcome":
    """Ask until nothing is open. An unexpected answer may change the questions that follow."""
    from fishhouse.text.progress import progress_bar, show_reading

    while True:
        with progress_bar("Loading") as on_progress:
            outcome = request.outcome(partial(show_reading, on_progress))
        if not (outcome.questions and has_terminal()):
            break
        for problem in outcome.problems:
            say(problem)
        for asked in outcome.questions:
            answer = request.answers[asked.scope, asked.question.name] = prompt(asked)
            request.prompted.add((asked.scope, asked.question.name))
            if answer != asked.question.suggested:
                break
    if not all(each.question.is_optional for each in outcome.questions):
        raise unanswered(outcome.questions, outcome.problems)
    request.check_answers(outcome)
    return outcome


def _say_mappings(outcome: "Outcome") -> None:
    from fishhouse.load.recognising.writing import as_toml

    say(f"This is how the headers were understood:\n\n{as_toml(outcome.mappings)}")
    for asked in outcome.questions:
        if (name := asked.question.name) in ("waterbody", "species"):
            say(f"{asked.file} names no {name}. In its source, `constants` can give one.")


def _rehearse(request: "Request", outcome: "Outcome") -> None:
    from fishhouse.load.storing.store import Change

    for job in [*request.jobs, *outcome.jobs]:
        say_loaded(Change.of(job.origin, job.rows()), "Would load")
    say("Nothing was changed.")


def _store(request: "Request", outcome: "Outcome") -> None:
    from fishhouse.load.recognising.writing import appending
    from fishhouse.load.request import unread_sheets
    from fishhouse.load.storing.files import run_jobs
    from fishhouse.text.progress import progress_bar, show_reading

    jobs = [*request.jobs, *outcome.jobs]
    with appending(request.workspace, outcome.mappings), progress_bar("Loading") as on_progress:
        on_reading = partial(show_reading, on_progress)
        changes = run_jobs(
            request.workspace, jobs, configured=request.configured, on_reading=on_reading
        )
    for change in changes:
        say_loaded(change)
    for note in unread_sheets([*jobs, *request.configured]):
        say(note)
    if outcome.mappings:
        say(f"The mapping is now in {CONFIG}. Check it, and edit it there.")
    elif not jobs:
        say("Nothing was loaded.")
