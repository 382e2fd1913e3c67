"""The default 95% limits where their assumptions hold. The benchmark adds violated ones."""

from dataclasses import replace

import pytest

from fishhouse_udfs.catalog import functions
from tests.calibration import (
    census,
    fishery,
    monitoring,
    netting,
    rules,
    status,
    stocks,
    survival,
    tagging,
)
from tests.calibration.trial import Case, run

CASES = (
    netting.CASES
    + tagging.CASES
    + census.CASES
    + survival.CASES
    + fishery.CASES
    + stocks.CASES
    + monitoring.CASES
    + status.CASES
    + rules.CASES
)


@pytest.mark.parametrize(
    "case", [each for each in CASES if not each.is_slow], ids=lambda case: case.name
)
@pytest.mark.parametrize("size", ["small", "usual"])
def test_limits_cover_the_truth(sql, case, size):
    for field, outcome in run(sql, case, size).items():
        assert case.accepts(outcome.coverage), (field, outcome)
        most_refused = (case if size == "small" else Case).most_refused
        assert outcome.refused < most_refused, (field, outcome)


@pytest.mark.parametrize(
    ("case", "design"),
    [
        (tagging.schnabel, (400, 6, 0.15)),
        (tagging.schumacher, (400, 6, 0.15)),
        (tagging.depletion, (2000, 8, 0.1)),
        (tagging.delury, (2000, 8, 0.1)),
    ],
    ids=["Chapman", "Schumacher", "Leslie", "DeLury"],
)
def test_limits_hold_under_heavy_marking_and_slow_depletion(sql, case, design):
    other = replace(case, simulate=lambda rng, n, *_: tagging.samples(rng, n, *design, False))
    outcome = run(sql, other, "usual")["abundance"]
    assert case.accepts(outcome.coverage), outcome
    assert outcome.refused < Case.most_refused


def test_every_function_with_limits_has_a_case():
    def has_limits(fields):
        return any(each.name.endswith("_lower") or has_limits(each.items) for each in fields)

    with_limits = {name for name, each in functions().items() if has_limits(each.fields)}
    assert with_limits <= {case.name.split(",")[0] for case in CASES}
