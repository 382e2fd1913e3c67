"""A mart query, a million rows streamed, twenty clients through three builds, and a stop."""

import re
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
import psycopg
from timing import machine, timed

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests import rebuilding
from tests.serve.test_stopping import ENDLESS, ESTIMATE, GREEDY, workers
from tests.serving import serving
from tests.support import run

MART_QUERY = "select * from cpue where waterbody = %s and weighting = 'pooled'"
FISH = """
select
    'Lake ' || n % 2000 as waterbody, 'brown trout' as species, n as fish_id,
    date '2000-01-01' + (n % 9000)::int as caught_on, 100 + n % 3000 / 10 as length_mm,
    sqrt(n) as weight_g, nullif(n % 12, 0) as age, n % 2 = 0 as mature
from range(1000000) as fish(n)
"""


def peak_mb(server):
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(re.search(r"VmHWM:\s+(\d+)", status)[1]) / 1024


def main():
    print(machine())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run("demo", folder)
        rebuilding.add_editions(folder)
        rebuilding.set_edition(folder, 0)
        (folder / "models" / "fish.sql").write_text(FISH)
        run("build", "--select", "fish", cwd=folder)
        with serving(folder) as server, server.connect() as client:
            measure_queries(server, client)
            publish_under_load(server, folder)
        measure_stops(folder)


def measure_queries(server, client):
    seconds, rows = timed(lambda: client.execute(MART_QUERY, ["Løyningvatn"]).fetchall(), 200)
    assert rows
    print(f"Mart query, {len(rows)} rows: {seconds * 1000:.1f} ms (target: under 50)")
    before = peak_mb(server)
    for copies in (1, 5):
        query = f"select fish.* from fish, range({copies})"
        seconds, rows_n = timed(
            lambda query=query: sum(1 for _ in client.cursor().stream(query, size=10_000))
        )
        assert rows_n == copies * 1_000_000
        print(
            f"{rows_n:,} rows of 8 columns, as Python tuples: {rows_n / seconds:,.0f} a second "
            f"(target: 100,000); the server's peak went from {before:.0f} to "
            f"{peak_mb(server):.0f} MB"
        )


def measure_stops(folder):
    stops = {
        "a cancel": lambda server, client: client.cancel_safe(),
        "the time limit": lambda server, client: None,
        "SIGTERM": lambda server, client: server.process.terminate(),
    }
    for name, stop in stops.items():
        with serving(folder) as server, server.connect() as client:
            client.execute(ESTIMATE)
            [worker] = workers(server)
            client.execute(f"set statement_timeout = {3000 if name == 'the time limit' else 0}")
            threading.Timer(3, stop, [server, client]).start()
            stopped_at = time.monotonic() + 3
            with suppress(psycopg.OperationalError):
                client.execute(ENDLESS)
            worker.wait()
            print(f"helser_fit ends {time.monotonic() - stopped_at:.2f} s after {name} (target: 2)")
            if name == "SIGTERM":
                server.process.wait()
    with serving(folder, "--memory-mb", 300) as server, server.connect() as client:
        client.execute(ESTIMATE)
        [worker] = workers(server)
        sizes = [worker.memory_info().rss]

        def watch():
            with suppress(psutil.Error):
                while True:
                    sizes.append(worker.memory_info().rss)
                    time.sleep(0.002)

        threading.Thread(target=watch, daemon=True).start()
        with suppress(psycopg.errors.OutOfMemory):
            client.execute(GREEDY)
        print(f"Under 300 MB, its process grew from {sizes[0] >> 20} to {max(sizes) >> 20} MB")


def publish_under_load(server, folder):
    def publish_three():
        for edition in (1, 2, 3):
            rebuilding.set_edition(folder, edition)
            run("build", "--force", cwd=folder)

    clients = rebuilding.answers_while(server, publish_three, 20, pause_seconds=0.5)
    answers = [answer for client in clients for answer in client]
    assert {answer[:3] for answer in answers} == {(n, n, 499) for n in range(4)}
    print(f"20 clients, 3 full builds: {len(answers):,} answers and no error")


if __name__ == "__main__":
    main()
