"""A progress bar on the terminal, for files that take a while."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from fishhouse.load.records import Progress
from fishhouse.output import printable

LONG_BYTES = 2_000_000


@contextmanager
def progress_bar(name: str, size: int) -> Iterator[Progress]:
    if size < LONG_BYTES or not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("Loading {task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task(printable(name), total=1)
        # Reading is about two thirds of the work; converting and storing follow.
        yield lambda share_read: bar.update(task, completed=0.7 * share_read)
        bar.update(task, completed=1)
