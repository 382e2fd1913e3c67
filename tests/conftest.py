import pytest

pytest.register_assert_rewrite("tests.support")

from tests.support import Sql, run  # noqa: E402


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a build stay in one process: a file's, and all those of the marts."""
    for item in items:
        group = "marts" if item.path.parent.name == "marts" else item.path.stem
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


@pytest.fixture
def workspace(tmp_path):
    run("init", tmp_path / "work")
    return tmp_path / "work"
