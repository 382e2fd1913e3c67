import pytest

from tests.loading.support import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path / "work")
