import shutil

import pytest

from tests.loading.agency import FISH, Agency
from tests.loading.support import Desk


@pytest.fixture(scope="session")
def blank_workspace(tmp_path_factory):
    return Desk(tmp_path_factory.mktemp("blank")).folder


@pytest.fixture
def desk(tmp_path, blank_workspace):
    return Desk(shutil.copytree(blank_workspace, tmp_path / "work"), is_new=False)


@pytest.fixture
def sqlite(desk):
    return Agency.sqlite(desk)


@pytest.fixture
def postgresql(desk, postgres, monkeypatch):
    return Agency.postgresql(desk, postgres, monkeypatch)


@pytest.fixture(params=["sqlite", "duckdb", "postgresql"])
def agency(request, desk):
    """A database of each kind, with three fish."""
    kind = request.param
    made = Agency.duckdb(desk) if kind == "duckdb" else request.getfixturevalue(kind)
    made.execute(FISH)
    return made
