"""The default 95% limits where their assumptions hold. The benchmark adds violated ones."""

import pytest

from fishhouse_udfs.catalog import functions
from tests.calibration import fishery, netting, tagging
from tests.calibration.trial import run

CASES = netting.CASES + tagging.CASES + fishery.CASES


@pytest.mark.parametrize(
    "case", [each for each in CASES if not each.is_slow], ids=lambda case: case.name
)
@pytest.mark.parametrize("size", ["small", "usual"])
def test_limits_cover_the_truth(sql, case, size):
    for field, outcome in run(sql, case, size).items():
        assert case.accepts(outcome.coverage), (field, outcome)
        assert size == "small" or outcome.refused < 0.02, (field, outcome)


def test_every_function_with_limits_has_a_case():
    def has_limits(fields):
        return any(each.name.endswith("_lower") or has_limits(each.items) for each in fields)

    with_limits = {name for name, each in functions().items() if has_limits(each.fields)}
    assert with_limits <= {case.name.split(",")[0] for case in CASES}
