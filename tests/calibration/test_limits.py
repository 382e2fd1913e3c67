"""The default 95% limits at a usual sample size. The benchmark adds small and violated samples."""

import pytest

from fishhouse_udfs.catalog import functions
from tests.calibration import fishery, netting, tagging
from tests.calibration.trial import STUDIES, run

CASES = netting.CASES + tagging.CASES + fishery.CASES


@pytest.mark.parametrize(
    "case", [each for each in CASES if each.studies_n == STUDIES], ids=lambda case: case.name
)
def test_limits_cover_the_truth(sql, case):
    for field, outcome in run(sql, case, "usual").items():
        assert case.accepts(outcome.coverage), (field, outcome)
        assert outcome.refused < 0.02, (field, outcome)


def test_every_function_with_limits_has_a_case():
    def has_limits(fields):
        return any(each.name.endswith("_lower") or has_limits(each.items) for each in fields)

    with_limits = {name for name, each in functions().items() if has_limits(each.fields)}
    # test_yield_model.py simulates the errors of mesh_advice's inputs.
    assert with_limits - {case.name.split(",")[0] for case in CASES} == {"mesh_advice"}
