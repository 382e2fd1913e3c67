"""100,000 protected slots in one query, and some of them in two loops in base R.

Each rule gives the yield, the numbers kept and the spawning potential, with release deaths. Times
are the processor's, over all threads.
"""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
from timing import machine

import fishhouse

RULES, LOOPED = 100_000, 2000
QUERY = """
    create or replace table results as
    select i, fit.yield_g, fit.harvested_n, fit.spr from (
        select i, length_limit_yield(
            [{from_mm: 250, f: f, released: 0}, {from_mm: lower, f: f, released: 1},
                {from_mm: upper, f: f, released: 0}],
            0.25, 650, 0.2, -0.5, 4e-6, 3.15, 20,
            growth_cv := cv, release_mortality := 0.1, l50_mm := 400, l95_mm := 470) as fit
        from rules)
"""


def in_r(rules: Path, method: str) -> tuple[float, np.ndarray]:
    """Microseconds a rule, and the results."""
    answers, script = rules.with_suffix(".txt"), Path(__file__).with_name("length_limits.R")
    subprocess.run(["Rscript", script, rules, answers, method], check=True)
    seconds, *results = map(float, answers.read_text().split())
    return 1e6 * seconds / LOOPED, np.reshape(results, (-1, 3))


def main() -> None:
    lower, width, f = np.random.default_rng(1).uniform([300, 30, 0.05], [450, 150, 1], (RULES, 3)).T
    columns = {"i": np.arange(RULES), "lower": lower, "upper": lower + width, "f": f}
    print(f"{RULES:,} rules ({machine()})")
    for cv in (0, 0.1):
        connection = fishhouse.connect()
        connection.from_arrow(pa.table(columns | {"cv": np.full(RULES, cv)})).create("rules")
        started = time.process_time()
        connection.execute(QUERY)
        sql_us = 1e6 * (time.process_time() - started) / RULES
        print(f"  growth_cv {cv}: SQL {sql_us:.1f} µs a rule")
        ours = connection.execute(f"from results where i < {LOOPED} order by i").fetchall()
        with tempfile.TemporaryDirectory() as folder:
            rules = Path(folder, "rules.csv")
            connection.sql(f"from rules where i < {LOOPED} order by i").write_csv(str(rules))
            for method in ("integrate", "pbeta"):
                r_us, theirs = in_r(rules, method)
                gap = np.abs(np.array(ours)[:, 1:] / theirs - 1).max()
                print(
                    f"    R with {method}: {r_us:.0f} µs, {r_us / sql_us:.0f} times as long; "
                    f"results differ by at most {gap:.0e}"
                )


if __name__ == "__main__":
    main()
