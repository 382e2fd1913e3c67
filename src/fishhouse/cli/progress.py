"""The progress display of a build."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from fishhouse.building.dbt import OnProgress
from fishhouse.output import printable


@contextmanager
def build_progress(*, shown: bool) -> Iterator[OnProgress]:
    if not shown:
        yield lambda begun, total, name: None
        return
    columns = [
        BarColumn(bar_width=30),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    ]
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("Reading the sources and models", total=None)
        yield lambda begun, total, name: progress.update(
            task, completed=begun - 1, total=total, description=printable(name[:40]), refresh=True
        )
