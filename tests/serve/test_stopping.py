"""An estimator that would run for minutes is stopped, and its memory is bounded."""

import threading
import time
from contextlib import contextmanager

import duckdb
import psutil
import psycopg
import pytest

from tests.serving import serving
from tests.support import run

# One group, so DuckDB calls the estimator once and has no pause in which to stop.
HELSER = """
    select (helser_fit(mesh, mm, 1 + round(90 * exp(-(((mm - 7 * mesh) / 40.0) ^ 2))), {})).q
    from generate_series(20, 60, 5) as mesh, generate_series(100, 500, {}) as mm
"""
ENDLESS = HELSER.format("replicates := 10000", 1)
GREEDY = HELSER.format("replicates := 10000, starts := 1", 0.25)
ESTIMATE = "select (petersen(99, 49, 9)).abundance"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopping") / "lake"
    run("init", folder)
    duckdb.connect(folder / "warehouse.duckdb").execute("create table mart as select 1").close()
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with serving(folder) as running:
        yield running


def workers(server):
    children = psutil.Process(server.process.pid).children()
    return [each for each in children if "--multiprocessing-fork" in each.cmdline()]


@contextmanager
def once_computing(server, act):
    """Acts when the estimator's process is at work, and then expects that process to be gone."""
    with server.connect() as client:
        assert client.execute(ESTIMATE).fetchall() == [(499,)]
        [worker] = workers(server)
        idle_s = worker.cpu_times().user

        def wait_and_act():
            while worker.cpu_times().user < idle_s + 0.2:
                time.sleep(0.02)
            act(client)

        actor = threading.Thread(target=wait_and_act, daemon=True)
        actor.start()
        yield client
        actor.join()
        worker.wait(timeout=60)


def test_cancel_ends_the_estimator(server):
    with once_computing(server, lambda client: client.cancel_safe()) as client:
        with pytest.raises(psycopg.errors.QueryCanceled, match="cancelled"):
            client.execute(ENDLESS)
        assert client.execute("select 1").fetchall() == [(1,)]


def test_the_time_limit_ends_the_estimator(server):
    with server.connect() as client:
        client.execute(ESTIMATE)
        client.execute("set statement_timeout = 700")
        with pytest.raises(psycopg.errors.QueryCanceled, match=r"more than 0\.7 s"):
            client.execute(ENDLESS)
        assert [each for each in workers(server) if each.status() == psutil.STATUS_RUNNING] == []


def test_memory_is_bounded_and_sigterm_ends_the_estimator(folder):
    with serving(folder, "--memory-mb", 100) as server:
        with server.connect() as client, pytest.raises(psycopg.errors.OutOfMemory) as raised:
            client.execute(GREEDY)
        assert "helser_fit needs more than the 100 MB" in str(raised.value)

        stopped = pytest.raises(psycopg.OperationalError, match=r"closed|consuming input")
        with once_computing(server, lambda _: server.process.terminate()) as client, stopped:
            client.execute(HELSER.format("replicates := 10000, starts := 1", 20))
        assert server.process.wait(timeout=60) == 0


def test_an_estimator_that_dies_fails_only_its_query(server):
    with once_computing(server, lambda _: workers(server)[0].kill()) as client:
        with pytest.raises(psycopg.Error, match="ran helser_fit has died"):
            client.execute(ENDLESS)
        assert client.execute(ESTIMATE).fetchall() == [(499,)]
