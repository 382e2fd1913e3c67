"""report."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import WorkspaceOption, open_workspace, say
from fishhouse.errors import counted

PAGE = "report.html"


class FigureFormat(StrEnum):
    SVG = "svg"
    PNG = "png"


def report(
    context: typer.Context,
    waterbody: Annotated[
        list[str] | None,
        typer.Option("--waterbody", metavar="NAME", help="Only this one. May be repeated."),
    ] = None,
    species: Annotated[
        list[str] | None,
        typer.Option("--species", metavar="NAME", help="Only this one. May be repeated."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help=f"Instead of {PAGE}.")
    ] = None,
    figures: Annotated[
        Path | None, typer.Option("--figures", metavar="DIR", help="Also save each figure here.")
    ] = None,
    form: Annotated[
        FigureFormat | None, typer.Option("--format", help="Of those figures; svg by default.")
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Write the results as one HTML file, with a section for each waterbody and species."""
    if form and not figures:
        raise typer.BadParameter("--format needs --figures DIR.")
    opened = open_workspace(context, workspace).built()
    from fishhouse.report import write_report

    page = output or opened.root / PAGE
    saved = write_report(opened, page, waterbody or (), species or (), figures, form or "svg")
    say(
        f"Wrote {page}"
        + (f", and {counted(len(saved), 'figure')} in {figures}." if figures else ".")
    )
