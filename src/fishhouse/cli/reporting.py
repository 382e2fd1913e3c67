"""summary and report."""

import shutil
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import WorkspaceOption, open_workspace, say
from fishhouse.errors import counted

PAGE = "report.html"
WIDEST = 100

Waterbodies = Annotated[
    list[str] | None,
    typer.Option("--waterbody", metavar="NAME", help="Only this one. May be repeated."),
]
Species = Annotated[
    list[str] | None,
    typer.Option("--species", metavar="NAME", help="Only this one. May be repeated."),
]


class FigureFormat(StrEnum):
    SVG = "svg"
    PNG = "png"


def summary(
    context: typer.Context,
    waterbody: Waterbodies = None,
    species: Species = None,
    as_json: Annotated[bool, typer.Option("--json", help="Every water, for a program.")] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Say what the data answers for each water, what it cannot, and what to collect next."""
    opened = open_workspace(context, workspace).built()
    from fishhouse.results.marts import reading
    from fishhouse.results.subjects import choose
    from fishhouse.summary import printing
    from fishhouse.text import output

    with reading(opened.warehouse) as marts:
        choice = choose(marts, waterbody or (), species or ())
        if as_json:
            typer.echo(output.as_json(printing.document(marts, choice)))
        else:
            width = max(40, min(shutil.get_terminal_size((WIDEST, 24)).columns - 1, WIDEST))
            say("\n".join(printing.lines(marts, choice, width, is_named=bool(waterbody))))


def report(
    context: typer.Context,
    waterbody: Waterbodies = None,
    species: Species = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help=f"Instead of {PAGE}.")
    ] = None,
    figures: Annotated[
        Path | None, typer.Option("--figures", metavar="DIR", help="Also save each figure here.")
    ] = None,
    form: Annotated[
        FigureFormat | None, typer.Option("--format", help="Of those figures; svg by default.")
    ] = None,
    unfold: Annotated[
        bool, typer.Option("--unfold", help="Show every table, so that it prints too.")
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Write the answers, figures and tables as HTML: one file, or an index and one per water."""
    if form and not figures:
        raise typer.BadParameter("--format needs --figures DIR.")
    opened = open_workspace(context, workspace).built()
    from fishhouse.report import write_report
    from fishhouse.text.progress import progress_bar

    page = output or opened.root / PAGE
    with progress_bar("Reading the marts") as on_progress:
        written = write_report(
            opened,
            page,
            waterbody or (),
            species or (),
            figures,
            form or "svg",
            unfold=unfold,
            on_progress=on_progress,
        )
    more = [
        f", and {counted(len(files), noun)} in {folder}"
        for files, noun, folder in (
            (written.pages, "page", written.folder),
            (written.figures, "figure", figures),
        )
        if folder
    ]
    say(f"Wrote {page}{''.join(more)}.")
