"""build and demo."""

import time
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
from fishhouse.workspace import Workspace


def build(context: typer.Context, workspace: WorkspaceOption = None) -> None:
    """Load new or changed sources, build and test the marts, then publish them."""
    _build(open_workspace(context, workspace), list_loads=True)


def demo(
    context: typer.Context,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Build the published studies, in fishhouse-demo by default, and print their results."""
    from fishhouse.demo import create_demo, headlines

    folder = folder or named_folder(context, workspace) or Path("fishhouse-demo")
    made = create_demo(folder)
    _build(made, list_loads=False)
    for headline in headlines(made):
        say(f"\n{headline}")
    say(f'\nNext, in {folder}: fishhouse sql "from published_checks where not agrees"')


def _build(workspace: Workspace, *, list_loads: bool) -> None:
    from fishhouse.build import build_warehouse
    from fishhouse.config import read_config
    from fishhouse.load.files import load_sources

    started = time.monotonic()
    config = read_config(workspace.config)
    with workspace.locked():
        changes = load_sources(workspace, config)
        for change in changes if list_loads else ():
            say_loaded(change)
        findings = build_warehouse(workspace, config)
    say(f"Built {workspace.warehouse} in {time.monotonic() - started:.0f} s.")
    for line in findings:
        say(line)
