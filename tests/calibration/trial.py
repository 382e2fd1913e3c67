"""Runs an estimator on replicated studies, and compares its limits with the truth."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

CONDITIONS = ("small", "usual", "violated")
STUDIES = 2000
LEAST, MOST = 0.93, 0.98


@dataclass(frozen=True)
class Case:
    """`simulate(rng, studies_n, size, violated)` gives the columns and the fields' truths."""

    name: str
    call: str
    sizes: tuple[int, int]
    unit: str
    violation: str
    simulate: Callable
    grouped: bool = True
    exact: bool = False
    """Limits that are exact for counts may cover more than `MOST`."""
    is_slow: bool = False
    """Left to the benchmark."""
    source: str = "data"
    """What the call reads, where it takes the result of another."""
    most_refused: float = 0.02
    """At the small size. The usual size never allows more than this default."""

    def accepts(self, coverage):
        return coverage >= LEAST and (self.exact or coverage <= MOST)


@dataclass(frozen=True)
class Outcome:
    bias: float
    coverage: float
    refused: float


def case(call, sizes, unit, violation, name=None, **options):
    name = name or call.split("(")[0]
    return lambda simulate: Case(name, call, sizes, unit, violation, simulate, **options)


def rows(studies_n, **arrays):
    """Columns from arrays whose last axis is the study, `g`."""
    arrays["g"] = np.arange(studies_n)
    spread = np.broadcast_arrays(*arrays.values())
    return {name: each.ravel() for name, each in zip(arrays, spread, strict=True)}


def steps(count):
    return np.arange(count)[:, None]


def clumped(rng, mean, cv):
    """Counts whose mean itself varies: negative binomial, or Poisson if `cv` is 0."""
    return rng.poisson(mean * rng.gamma(cv**-2, cv**2, np.shape(mean)) if cv else mean)


def run(sql, case, condition):
    """Each field's outcome. A study without an estimate or without any limit is a refusal."""
    rng = np.random.default_rng(zlib.crc32(f"{case.name} {condition}".encode()))
    studies_n, size = STUDIES, case.sizes[condition != "small"]
    data, truths = case.simulate(rng, studies_n, size, condition == "violated")
    grouping = "group by g" if case.grouped else ""
    fits = sql.rows(f"select g, {case.call} as fit from {case.source} {grouping}", data=data)
    outcomes = {}
    for name, truth in truths.items():
        values = np.full((studies_n, 3), np.nan)
        for row in filter(lambda row: row["fit"], fits):
            values[row["g"]] = [row["fit"][name + end] for end in ("", "_lower", "_upper")]
        estimate, lower, upper = values.T
        given = ~np.isnan(estimate) & ~(np.isnan(lower) & np.isnan(upper))
        covered = ~(lower > truth) & ~(upper < truth)
        outcomes[name] = Outcome(
            (estimate / truth - 1)[given].mean(), covered[given].mean(), 1 - given.mean()
        )
    return outcomes
