"""init, load and unload."""

from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import (
    WorkspaceOption,
    named_folder,
    open_workspace,
    say,
    say_loaded,
)
from fishhouse.errors import counted


def init(
    context: typer.Context,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Make an empty workspace, with a config and a CSV template per input table."""
    from fishhouse.scaffold import create_workspace

    made = create_workspace(folder or named_folder(context, workspace) or Path())
    say(f"Made the workspace {made.root}. Its templates folder shows the columns of each table.")
    say("Next, in that folder: `fishhouse load FILE --table NAME`, then `fishhouse build`.")


def load(
    context: typer.Context,
    file: Path,
    table: Annotated[str, typer.Option(metavar="NAME", help="The input table to fill.")],
    workspace: WorkspaceOption = None,
) -> None:
    """Load a CSV file, all or nothing. Loading it again replaces its rows."""
    from fishhouse.load.files import load_file

    opened = open_workspace(context, workspace)
    with opened.locked():
        say_loaded(load_file(opened, file, table))


def unload(
    context: typer.Context,
    file: Path,
    table: Annotated[str | None, typer.Option(metavar="NAME", help="Only this table.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Remove the rows that a file gave. The file itself is not touched."""
    from fishhouse.config import read_config
    from fishhouse.load.files import source_files, unload_file

    opened = open_workspace(context, workspace)
    configured = {
        (opened.name_of(each), source.table)
        for source in read_config(opened.config).sources
        for each in source_files(opened, source)
    }
    with opened.locked():
        for change in unload_file(opened, file, table):
            say(f"Removed {counted(change.removed_n, 'row')} of {change.file} from {change.table}.")
            if (change.file, change.table) in configured:
                say("It is a source in fishhouse.toml, so the next build will load it again.")
