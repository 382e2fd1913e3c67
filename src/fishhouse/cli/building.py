"""build and demo."""

import time
from pathlib import Path
from typing import Annotated

import typer

from fishhouse.cli.common import (
    WorkspaceOption,
    counted,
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
    from fishhouse.build import build_warehouse, count_findings
    from fishhouse.config import read_config
    from fishhouse.load.files import load_sources

    started = time.monotonic()
    config = read_config(workspace.config)
    with workspace.locked():
        changes = load_sources(workspace, config.sources)
        for change in changes if list_loads else ():
            say_loaded(change)
        build_warehouse(workspace, config)
        findings = count_findings(workspace)
    say(f"Built {workspace.warehouse} in {time.monotonic() - started:.0f} s.")
    if findings:
        summary = " and ".join(counted(number, severity) for severity, number in findings)
        say(f'The data has {summary}: fishhouse sql "from data_findings"')
