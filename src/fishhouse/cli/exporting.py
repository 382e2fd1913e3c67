"""export."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import WorkspaceOption, open_workspace, say
from fishhouse.errors import counted


class Format(StrEnum):
    PARQUET = "parquet"
    CSV = "csv"
    XLSX = "xlsx"


def export(
    context: typer.Context,
    marts: Annotated[
        list[str] | None, typer.Argument(metavar="[MART]...", help="All, if none is named.")
    ] = None,
    form: Annotated[
        Format, typer.Option("--format", help="A file per mart; or for xlsx, one workbook.")
    ] = Format.PARQUET,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DIR", help="Instead of the workspace's export."),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Write the marts as Parquet, CSV or Excel files."""
    from fishhouse.export import export_marts

    opened = open_workspace(context, workspace).built()
    folder = output or opened.root / "export"
    files = export_marts(opened, marts or [], form, folder)
    say(f"Wrote {files[0] if len(files) == 1 else counted(len(files), 'file') + f' to {folder}'}.")
