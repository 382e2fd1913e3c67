"""2,000 Cormack-Jolly-Seber fits, through SQL and with base R's optim: `bench_cjs.py [LOOPED]`.

Both start from one row per capture, and fit survival and capture by time. R fits the first LOOPED
studies, 200 by default. Times are the processor's, over all threads, after a first call each.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
from timing import machine

import fishhouse
from fishhouse.simulate.samples.open_populations import sightings

STUDIES, FISH, OCCASIONS = 2000, 300, 7
SURVIVAL, CAPTURE = (0.7, 0.6, 0.65, 0.75, 0.6, 0.7), (0.5, 0.4, 0.6, 0.5, 0.45, 0.55, 0.5)
CAPTURES = """
    select study, occasion + 1 as occasion, nullif(last + 1, 0) as last_seen
    from counts, unnest(range(caught))
    order by study
"""
QUERIES = {
    "counting like captures first": """
        select study, cjs(occasion, last_seen, fish_n) as fit
        from (select *, count(*) as fish_n from captures group by all)
        group by study""",
    "on single captures": "select study, cjs(occasion, last_seen) as fit from captures group by 1",
}


def main() -> None:
    looped_n = int(sys.argv[1]) if sys.argv[1:] else 200
    rng, new_n = np.random.default_rng(1), FISH // (OCCASIONS - 1)
    counts = sightings(rng, STUDIES, new_n, range(OCCASIONS), SURVIVAL, CAPTURE)
    connection = fishhouse.connect()
    connection.from_arrow(pa.table(counts)).create("counts")
    connection.execute(f"create table captures as {CAPTURES}")

    connection.execute("select cjs(occasion, last_seen) from captures where study = 0").fetchall()

    sql_ms = {}
    for name, query in QUERIES.items():
        started = time.process_time()
        connection.execute(f"create or replace table fits as {query}")
        sql_ms[name] = 1000 * (time.process_time() - started) / STUDIES
    ours = np.ravel(connection.sql("select fit.log_likelihood from fits order by study").fetchall())

    with tempfile.TemporaryDirectory() as folder:
        rows, answers = Path(folder, "captures.csv"), Path(folder, "fits.txt")
        connection.sql(f"from captures where study < {looped_n}").write_csv(str(rows))
        subprocess.run(["Rscript", Path(__file__).with_name("cjs.R"), rows, answers], check=True)
        by_array, by_sums, *theirs = map(float, answers.read_text().split())
    print(f"{STUDIES:,} studies of {FISH} fish and {OCCASIONS} occasions ({machine()})")
    r_ms = {"the m-array": 1000 * by_array / looped_n, "sums": 1000 * by_sums / looped_n}
    for form, ms in r_ms.items():
        print(f"  optim on {form}: {ms:.1f} ms a fit")
    for name, ms in sql_ms.items():
        ratios = " and ".join(f"{each / ms:.0f}" for each in r_ms.values())
        print(f"  SQL, {name}: {ms:.2f} ms a fit, {ratios} times as fast")
    gain = ours[:looped_n] - theirs
    print(f"  The log likelihood is above optim's by {gain.min():.0e} to {gain.max():.0e}")


if __name__ == "__main__":
    main()
