"""10,000 von Bertalanffy fits of 200 fish: one SQL query against a scipy loop."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy.optimize import curve_fit
from timing import machine, timed

import fishhouse

GROUPS, FISH = 10_000, 200
Floats = NDArray[np.float64]


def curve(age: Floats, linf: Floats, k: Floats, t0: float) -> Floats:
    return linf * (1 - np.exp(-k * (age - t0)))


def simulate() -> tuple[Floats, Floats]:
    rng = np.random.default_rng(1)
    age = rng.integers(1, 13, (GROUPS, FISH)).astype(float)
    linf, k = rng.uniform(300, 600, (GROUPS, 1)), rng.uniform(0.15, 0.4, (GROUPS, 1))
    return age, curve(age, linf, k, -0.3) * rng.normal(1, 0.08, age.shape)


def main() -> None:
    age, length = simulate()
    fish = {"lake": np.repeat(np.arange(GROUPS), FISH), "age": age.ravel(), "mm": length.ravel()}
    connection = fishhouse.connect()
    connection.from_arrow(pa.table(fish)).create("fish")
    query = "select growth_fit(age, mm).linf_mm from fish group by lake order by lake"

    def loop() -> list[float]:
        pairs = zip(age, length, strict=True)
        return [curve_fit(curve, x, y, (y.max(), 0.3, 0))[0][0] for x, y in pairs]

    sql_s, sql_linf = timed(lambda: connection.execute(query).fetchall(), repeats=5)
    loop_s, loop_linf = timed(loop)
    difference = np.abs(np.ravel(sql_linf) / loop_linf - 1).max()
    print(f"Growth, {GROUPS:,} fits of {FISH} fish ({machine()})")
    print(f"  SQL {sql_s:.2f} s, scipy loop {loop_s:.1f} s: {loop_s / sql_s:.1f} times faster")
    print(f"  largest relative difference between their L∞: {difference:.1e}")


if __name__ == "__main__":
    main()
