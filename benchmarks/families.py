"""For each family of estimators: simulated groups, the SQL call, and the same fit in scipy."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special, stats

Floats = NDArray[np.float64]
MESHES = np.array([19.0, 22, 25, 29, 33, 38, 44, 50])[:, None]
LENGTHS = np.linspace(125, 515, 40)
LOG_RELATIVE = np.log(LENGTHS * MESHES[0] / MESHES)


@dataclass(frozen=True)
class Family:
    """The columns broadcast to one shape, whose first axis is the group."""

    name: str
    call: str
    in_scipy: Callable[..., float]
    columns: dict[str, NDArray[np.generic]]

    def arrays(self) -> dict[str, Floats]:
        return dict(zip(self.columns, np.broadcast_arrays(*self.columns.values()), strict=True))


def select(n: Floats, **_: Floats) -> float:
    totals = n.sum(axis=0)

    def loss(parameters: Floats) -> float:
        log_height = -0.5 * ((LOG_RELATIVE - parameters[0]) / np.exp(parameters[1])) ** 2
        return totals @ np.log(np.exp(log_height).sum(axis=0)) - (n * log_height).sum()

    mean = np.average(LOG_RELATIVE, weights=n)
    sd = np.sqrt(np.average((LOG_RELATIVE - mean) ** 2, weights=n))
    return np.exp(optimize.minimize(loss, [mean, np.log(sd)]).x[0])


def catch_curve(age: Floats, n: Floats) -> float:
    mean = np.average(age, weights=n)
    return optimize.brentq(lambda z: np.average(age, weights=np.exp(-z * age)) - mean, 0, 5)


def von_bertalanffy(age: Floats, linf: Floats, k: Floats, t0: float) -> Floats:
    return linf * (1 - np.exp(-k * (age - t0)))


def growth(age: Floats, mm: Floats) -> float:
    return optimize.curve_fit(von_bertalanffy, age, mm, (mm.max(), 0.3, 0))[0][0]


def vpa(n: Floats, m: float = 0.2, terminal_f: float = 0.5, **_: Floats) -> float:
    def gap(f: float, left: float, catch: float) -> float:
        return left * np.expm1(f + m) * f / (f + m) - catch

    alive = n * (terminal_f + m) / (terminal_f * -np.expm1(-terminal_f - m))
    for year, age in reversed(list(np.ndindex(n.shape[0] - 1, n.shape[1] - 1))):
        left = alive[year + 1, age + 1]
        alive[year, age] = left * np.exp(optimize.brentq(gap, 0, 10, (left, n[year, age])) + m)
    return alive[0, 0]


def length_weight(mm: Floats, g: Floats) -> float:
    return stats.linregress(np.log10(mm), np.log10(g)).slope


def maturity(mm: Floats, mature: Floats) -> float:
    x = np.stack([np.ones(len(mm)), (mm - mm.mean()) / mm.std()])
    a, b = optimize.root(lambda p: x @ (mature - special.expit(p @ x)), [0, 1]).x
    return mm.mean() - mm.std() * a / b


def depletion(n: Floats, **_: Floats) -> float:
    line = stats.linregress(n.cumsum() - n, n)
    return -line.intercept / line.slope


def fabens(fish: tuple[Floats, Floats], linf: float, k: float) -> Floats:
    return linf - (linf - fish[0]) * np.exp(-k * fish[1])


def tag_growth(mm: Floats, later: Floats, years: Floats) -> float:
    return optimize.curve_fit(fabens, (mm, years), later, (700, 0.2))[0][0]


def families(groups_n: int) -> Iterator[Family]:
    rng, each = np.random.default_rng(1), (groups_n, 1)
    mode, sigma = rng.uniform(160, 200, (*each, 1)), rng.uniform(0.1, 0.2, (*each, 1))
    held = np.exp(-LENGTHS / 400 - (LOG_RELATIVE - np.log(mode)) ** 2 / (2 * sigma**2))
    cells = {"mesh": MESHES, "length": LENGTHS, "n": rng.poisson(25 * held)}
    yield Family("select", "selectivity_fit(mesh, length, n).mode_mm", select, cells)

    age = np.arange(12)
    cells = {"age": age, "n": rng.poisson(300 * np.exp(-0.4 * age), (groups_n, 12))}
    yield Family("catch_curve", "catch_curve(age, n, first_age := 0).z", catch_curve, cells)

    age = rng.integers(1, 13, (groups_n, 200)).astype(float)
    mean = von_bertalanffy(age, rng.uniform(300, 600, each), rng.uniform(0.15, 0.4, each), -0.3)
    mm = mean * rng.normal(1, 0.08, age.shape)
    yield Family("growth", "growth_fit(age, mm).linf_mm", growth, {"age": age, "mm": mm})

    catch = 1 + rng.poisson(3000 * np.exp(-0.4 * np.arange(15)), (groups_n, 30, 15))
    cells = {"year": np.arange(1990, 2020)[:, None], "age": np.arange(1, 16), "n": catch}
    first = "lambda cell: cell.year = 1990 and cell.age = 1"
    call = f"list_filter(vpa(year, age, n, 0.2, 0.5).cells, {first})[1].abundance"
    yield Family("vpa", call, vpa, cells)

    cells = {"mm": mm, "g": 1e-5 * mm**3 * rng.lognormal(0, 0.1, mm.shape)}
    yield Family("length_weight", "length_weight_fit(mm, g).b", length_weight, cells)

    mm = rng.uniform(150, 450, mm.shape)
    cells = {"mm": mm, "mature": 1 * (mm > rng.logistic(260, 25, mm.shape))}
    yield Family("maturity", "maturity_fit(mm, mature).x50", maturity, cells)

    cells = {"day": np.arange(6), "n": rng.poisson(400 * 0.8 ** np.arange(6), (groups_n, 6))}
    yield Family("depletion", "depletion(day, n, 1).abundance", depletion, cells)

    mm, years = mm[:, :60], rng.uniform(0.3, 2.5, (groups_n, 60))
    cells = {"mm": mm, "later": rng.normal(fabens((mm, years), 600, 0.25), 12), "years": years}
    yield Family("tag_growth", "tag_growth_fit(mm, later, years).linf_mm", tag_growth, cells)
