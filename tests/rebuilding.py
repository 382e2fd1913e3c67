"""Trials of builds under stress. The tests run small ones, and the benchmarks the full ones."""

import json
import os
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb

from tests.support import BIN, run

# The number comes from a file that no build watches, so a new one needs no more than --select.
MODELS = {
    "edition": "select edition from read_csv('edition.csv')",
    "edition_copy": "select edition from {{ ref('edition') }}",
}
QUERY = """
    select edition.edition, edition_copy.edition, (petersen(%s, 49, 9)).abundance,
        (select count(*) from cpue)
    from edition, edition_copy
"""


def add_editions(folder):
    (folder / "models").mkdir()
    for name, text in MODELS.items():
        (folder / "models" / f"{name}.sql").write_text(text)


def set_edition(folder, number):
    (folder / "edition.csv").write_text(f"edition\n{number}\n")


def publish_edition(folder, number):
    set_edition(folder, number)
    run("build", "--select", "edition", cwd=folder)


def answers_while(server, work, clients_n, pause_seconds):
    """Each client's answers, from before the work until after it. An error is raised."""
    ready, done = threading.Barrier(clients_n + 1, timeout=120), threading.Event()

    def keep_asking():
        with server.connect() as client:
            answers = client.execute(QUERY, [99]).fetchall()
            ready.wait()
            while not done.wait(pause_seconds):
                answers += client.execute(QUERY, [99]).fetchall()
            return answers + client.execute(QUERY, [99]).fetchall()

    with ThreadPoolExecutor(clients_n) as pool:
        clients = [pool.submit(keep_asking) for _ in range(clients_n)]
        try:
            ready.wait()
            work()
        finally:
            done.set()
        return [client.result() for client in clients]


def kill_build(folder, options, wait, whole_group):
    """Start a build, and kill it when `wait` returns. False if it had ended by then."""
    command = [BIN / "fishhouse", "build", "--quiet", *options]
    with subprocess.Popen(command, cwd=folder, start_new_session=True) as build:
        wait(build)
        if build.poll() is None:
            (os.killpg if whole_group else os.kill)(build.pid, signal.SIGKILL)
    assert build.returncode in (0, -signal.SIGKILL)
    return build.returncode != 0


def until(condition):
    def wait(build):
        while build.poll() is None and not condition():
            time.sleep(0.002)

    return wait


def contents(file):
    """Every table's number of rows and a checksum of them."""
    with duckdb.connect(file, read_only=True) as connection:
        tables = connection.execute(
            "select schema_name, table_name from duckdb_tables()"
        ).fetchall()
        return {
            f"{schema}.{table}": connection.execute(
                f"select count(*), sum(hash(_row)) from {schema}.{table} as _row"
            ).fetchall()[0]
            for schema, table in tables
        }


def outcomes(folder):
    status = json.loads(run("status", "--json", "--last", 100, cwd=folder))
    return [build["outcome"] for build in status["builds"]]
