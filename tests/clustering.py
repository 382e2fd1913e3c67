"""A real Dask scheduler and workers on loopback, and a comparison of two warehouses."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import duckdb

# With its host given, Dask does not look for the machine's outward address.
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
NUMBER = r"-?\d[\d.]*(?:e[-+]\d+)?"


@contextmanager
def _running(program, folder, *options):
    command = [sys.executable, "-m", f"distributed.cli.{program}", *LOOPBACK, *map(str, options)]
    with (
        (folder / "dask.log").open("a") as log,
        subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process,
    ):
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def cluster(folder, workers_n, *worker_options):
    """The scheduler's address, and the workers' processes."""
    folder.mkdir()
    card = folder / "scheduler.json"
    with ExitStack() as stack:
        scheduler = stack.enter_context(
            _running("dask_scheduler", folder, "--port", 0, "--scheduler-file", card)
        )
        while not (card.exists() and card.read_text().rstrip().endswith("}")):
            assert scheduler.poll() is None, (folder / "dask.log").read_text()
            time.sleep(0.05)
        address = json.loads(card.read_text())["address"]
        options = [address, "--no-nanny", "--nthreads", 1, "--local-directory", folder]
        workers = [
            stack.enter_context(_running("dask_worker", folder, *options, *worker_options))
            for _ in range(workers_n)
        ]
        yield address, workers


def layout(file):
    """Every table's columns, types and descriptions."""
    with duckdb.connect() as connection:
        connection.execute(f"attach '{file}' as built (read_only)")
        return connection.execute(
            """select schema_name, table_name, tables.comment, column_name, data_type, c.comment
            from duckdb_columns() as c
            join duckdb_tables() as tables using (database_name, schema_name, table_name)
            where database_name = 'built'
            order by schema_name, table_name, column_index"""
        ).fetchall()


def mart_differences(one, other, rows_of=lambda columns: "true"):
    """By mart and column, the largest difference between corresponding rows.

    For numbers it is relative, with values under 0.001 counted as that. Any other is 1.
    `rows_of` gives a condition on the rows of the first warehouse, from a mart's column names.
    """
    found = {}
    with duckdb.connect() as connection:
        connection.execute(f"attach '{one}' as a (read_only); attach '{other}' as b (read_only)")
        marts = connection.execute(
            """select table_name, list((column_name, data_type) order by column_index)
            from duckdb_columns()
            where database_name = 'a' and schema_name = 'main' and not internal
            group by all"""
        ).fetchall()
        for mart, columns in marts:
            values, keys, gaps = [], [], []
            for at, (name, kind) in enumerate(columns):
                value, x, y = f'"{name}"', f"x.c{at}", f"y.c{at}"
                if (mart, name) == ("yield_models", "model") or name == "fishery":
                    value, kind = f"regexp_extract_all({name}, '{NUMBER}')::double[]", "DOUBLE[]"
                    gap = f"list_max([{_gap('each', f'{y}[i]')} for each, i in {x}])"
                else:
                    gap = _gap(x, y) if kind == "DOUBLE" else "null"
                values.append(f"{value} as c{at}")
                keys.append(("DOUBLE" in kind, at))
                gaps.append(f"max(coalesce({gap}, ({x} is distinct from {y})::int))")
            order = ", ".join(f"c{at}" for _, at in sorted(keys))
            a, b = (
                f"(select {', '.join(values)} from {db}.{mart} where {rows} order by {order})"
                for db, rows in (("a", rows_of([name for name, _ in columns])), ("b", "true"))
            )
            [largest] = connection.execute(
                f"select {', '.join(gaps)} from {a} as x positional join {b} as y"
            ).fetchall()
            found |= {(mart, name): gap for (name, _), gap in zip(columns, largest, strict=True)}
    return {place: gap for place, gap in found.items() if gap}


def _gap(x, y):
    return f"abs({x} - {y}) / greatest(abs({x}), 0.001)"
