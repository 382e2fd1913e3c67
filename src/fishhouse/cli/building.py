"""build, demo and docs."""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fishhouse.cli.common import (
    WorkspaceOption,
    named_folder,
    open_workspace,
    say,
    say_loaded,
)
from fishhouse.cli.reporting import PAGE
from fishhouse.cluster.options import Cluster
from fishhouse.workspace import Workspace

if TYPE_CHECKING:
    from fishhouse.building.record import Build


def build(
    context: typer.Context,
    more: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
    select: Annotated[
        list[str] | None,
        typer.Option(
            "--select",
            "-s",
            metavar="MODELS",
            help="Rebuild these, as in dbt, with their descendants. The other tables are kept.",
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Build everything, even if nothing changed.")
    ] = False,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print errors only.")] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Share the waterbodies among this Dask cluster."),
    ] = None,
    shared_folder: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="One that the workers see, if they cannot see the workspace.",
        ),
    ] = None,
    partitions: Annotated[
        int | None,
        typer.Option(
            min=1, max=10_000, metavar="N", help="Tasks for the cluster; by its size if not given."
        ),
    ] = None,
    wait: Annotated[
        int,
        typer.Option(min=1, metavar="SECONDS", help="How long to wait for an absent cluster."),
    ] = 120,
    workspace: WorkspaceOption = None,
) -> None:
    """Load new or changed sources, build and test the marts, then publish them.

    Exits with 0 if the warehouse is up to date, 1 for a fault in the files or the config, 3 if a
    model or test failed, and 75 if another build or program is in the way.
    """
    if more and not select:
        raise typer.BadParameter(f'"{more[0]}" needs --select or --workspace before it.')
    if scheduler is None and (shared_folder or partitions):
        raise typer.BadParameter("--shared-folder and --partitions need --scheduler.")
    if scheduler is not None and select:
        raise typer.BadParameter("A cluster builds everything. Leave out --select or --scheduler.")
    cluster = None if scheduler is None else Cluster(scheduler, shared_folder, partitions, wait)
    opened = open_workspace(context, workspace)
    selectors = [*(select or ()), *(more or ())]
    done = _build(
        opened, selectors, force=force, cluster=cluster, list_loads=not quiet, progress=not quiet
    )
    if not quiet and (done.outcome != "unchanged" or sys.stdout.isatty()):
        _report(opened, done)
        place = "" if opened.root.resolve() == Path.cwd().resolve() else f", in {opened.root}"
        say(f"Next{place}: `fishhouse summary` says what the data gave.")


def demo(
    context: typer.Context,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Build the published studies and some simulated waters, in fishhouse-demo by default."""
    from fishhouse.workspace.demo import create_demo, headlines

    folder = folder or named_folder(context, workspace) or Path("fishhouse-demo")
    made = create_demo(folder)
    _report(made, _build(made, list_loads=False))
    for headline in headlines(made):
        say(f"\n{headline}")
    from fishhouse.report import write_report

    page = made.root / PAGE
    write_report(made, page)
    say(f"\nOpen {page} in a browser for the figures.")
    say(f'Next, in {folder}: fishhouse sql "from published_checks where not agrees"')


def docs(
    context: typer.Context,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Instead of lineage.html."),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Write dbt's site of the models, their SQL and their lineage, as one HTML file."""
    from fishhouse.building import dbt, dbt_run
    from fishhouse.config import read_config

    opened = open_workspace(context, workspace).built()
    page = output or opened.root / "lineage.html"
    with opened.locked():
        dbt_run.wait_for_last_run(opened)
        dbt.write_lineage(opened, read_config(opened.config), page)
    say(f"Wrote {page}.")


def _build(
    workspace: Workspace,
    select: Sequence[str] = (),
    *,
    list_loads: bool,
    force: bool = False,
    cluster: Cluster | None = None,
    progress: bool = True,
) -> "Build":
    from fishhouse.building.build import build_warehouse
    from fishhouse.text.progress import progress_bar

    elsewhere = None
    if cluster:
        from fishhouse.cluster.coordinator import workers_of

        elsewhere = partial(workers_of, cluster)
    with progress_bar("Reading the sources and models", shown=progress) as on_progress:
        return build_warehouse(
            workspace,
            select=select,
            force=force,
            elsewhere=elsewhere,
            on_load=say_loaded if list_loads else None,
            on_progress=on_progress,
        )


def _report(workspace: Workspace, done: "Build") -> None:
    if done.outcome == "unchanged":
        say(f"Nothing has changed: {workspace.warehouse} is up to date.")
    else:
        say("\n".join([f"Built {workspace.warehouse} in {done.seconds:.0f} s.", *done.notes]))
