import os
import re
import sys

import pytest

pytest.register_assert_rewrite("tests.support")

from tests.support import Sql, run  # noqa: E402


def pytest_addoption(parser):
    parser.addoption("--no-builds", action="store_true", help="Skip each test that starts a build.")


def pytest_configure(config):
    # The builds' cache, kept apart from the developer's own.
    os.environ["XDG_CACHE_HOME"] = str(config.rootpath / "build" / "cache")
    if config.getoption("--no-builds"):
        sys.addaudithook(skip_at_a_build)


def skip_at_a_build(event, details):
    """Sees every process that a test or its fixtures start, so no test needs a mark."""
    if event == "subprocess.Popen":
        for argument in map(str, details[1]):
            if re.search(r"^(build|demo|parse)$|\b(fishhouse|dbt) (build|demo)\b", argument):
                pytest.skip("needs a build")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a build stay in one process: a file's, the marts' and the demo's."""
    for item in items:
        folder = item.path.parent.name
        group = {"marts": "marts", "graph": "test_demo", "released": "test_demo"}.get(
            folder, item.path.stem
        )
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def sql():
    return Sql()


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("demo")


@pytest.fixture(scope="session")
def demo_output(demo_folder):
    return run("demo", demo_folder)


@pytest.fixture(scope="session")
def demo(demo_folder, demo_output):
    return Sql(demo_folder)


@pytest.fixture(scope="session")
def postgres():
    from tests.postgres import running

    with running() as server:
        yield server


@pytest.fixture
def workspace(tmp_path):
    run("init", tmp_path / "work")
    return tmp_path / "work"
