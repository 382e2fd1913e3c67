"""10,000 SELECT fits of 8 meshes by 40 lengths: one SQL query against a scipy loop."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy.optimize import minimize
from timing import machine, timed

import fishhouse

GROUPS = 10_000
MESHES = np.array([19.0, 22, 25, 29, 33, 38, 44, 50])
LENGTHS = np.linspace(125, 515, 40)
LOG_RELATIVE = np.log(LENGTHS / (MESHES[:, None] / MESHES[0]))


def simulate() -> NDArray[np.int64]:
    rng = np.random.default_rng(1)
    mode, sigma = rng.uniform(160, 200, (GROUPS, 1, 1)), rng.uniform(0.1, 0.2, (GROUPS, 1, 1))
    fish = 25 * np.exp(-LENGTHS / 400)
    return rng.poisson(fish * np.exp(-((LOG_RELATIVE - np.log(mode)) ** 2) / (2 * sigma**2)))


def scipy_mode(catch: NDArray[np.int64]) -> float:
    """The same likelihood, from moment starting values, by scipy's default method."""
    totals = catch.sum(axis=0)

    def loss(parameters: NDArray[np.float64]) -> float:
        log_height = -0.5 * ((LOG_RELATIVE - parameters[0]) / np.exp(parameters[1])) ** 2
        return totals @ np.log(np.exp(log_height).sum(axis=0)) - (catch * log_height).sum()

    mean = np.average(LOG_RELATIVE, weights=catch)
    sd = np.sqrt(np.average((LOG_RELATIVE - mean) ** 2, weights=catch))
    return float(np.exp(minimize(loss, [mean, np.log(sd)]).x[0]))


def main() -> None:
    catch = simulate()
    lake, mesh, length = np.indices(catch.shape).reshape(3, -1)
    cells = {"lake": lake, "mesh": MESHES[mesh], "length": LENGTHS[length], "n": catch.ravel()}
    connection = fishhouse.connect()
    connection.from_arrow(pa.table(cells)).create("cells")
    query = "select selectivity_fit(mesh, length, n).mode_mm from cells group by lake order by lake"

    sql_s, sql_modes = timed(lambda: connection.execute(query).fetchall(), repeats=5)
    loop_s, loop_modes = timed(lambda: [scipy_mode(each) for each in catch])
    difference = np.abs(np.ravel(sql_modes) / loop_modes - 1).max()
    print(f"SELECT, {GROUPS:,} fits ({machine()})")
    print(f"  SQL {sql_s:.2f} s, scipy loop {loop_s:.1f} s: {loop_s / sql_s:.0f} times faster")
    print(f"  largest relative difference between their modes: {difference:.1e}")


if __name__ == "__main__":
    main()
