"""The `fishhouse` command. Commands import what they need on use, to keep `--help` quick."""

import io
import sys
from typing import Annotated

import typer

from fishhouse.cli import (
    building,
    exporting,
    loading,
    querying,
    reporting,
    serving,
    simulating,
    status,
    unloading,
)
from fishhouse.cli.common import WorkspaceOption, say
from fishhouse.cli.failures import explained
from fishhouse.project import DBT_PROJECT

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    building.demo,
    loading.init,
    loading.load,
    unloading.unload,
    building.build,
    status.status,
    building.docs,
    querying.sql,
    querying.functions,
    reporting.summary,
    reporting.report,
    serving.serve,
    exporting.export,
    simulating.simulate,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"fishhouse {version('fishhouse')}")
        raise typer.Exit


def _print_project(wanted: bool) -> None:
    if wanted:
        say(str(DBT_PROJECT))
        raise typer.Exit


@app.callback()
def options(
    context: typer.Context,
    workspace: WorkspaceOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
    dbt_project: Annotated[
        bool,
        typer.Option(
            "--dbt-project", callback=_print_project, help="Show the dbt project's folder."
        ),
    ] = False,
) -> None:
    """A warehouse for fish survey data, with the estimators as SQL functions."""
    context.obj = workspace


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    with explained():
        app(prog_name="fishhouse")
