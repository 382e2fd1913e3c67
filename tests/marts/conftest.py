"""A build is slow, so all mart tests share one.

Each test module gives its input rows in functions named `given_*`, with a lake per scenario.
"""

import pytest

from tests.support import Scenarios


@pytest.fixture(scope="session")
def scenarios(request):
    scenarios = Scenarios()
    modules = {item.module: None for item in request.session.items if "marts" in item.path.parts}
    for module in modules:
        for name, given in vars(module).items():
            if name.startswith("given_"):
                given(scenarios)
    return scenarios


@pytest.fixture(scope="session")
def marts(scenarios, tmp_path_factory):
    return scenarios.build(tmp_path_factory.mktemp("marts"))


@pytest.fixture
def findings(scenarios, marts):
    return lambda waterbody: scenarios.findings(marts, waterbody)
