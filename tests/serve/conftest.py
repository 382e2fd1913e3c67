import pytest

from tests.serve.twin import twin_of
from tests.serving import serving


@pytest.fixture(scope="session")
def server(demo_folder, demo_output):
    with serving(demo_folder) as running:
        yield running


@pytest.fixture
def client(server):
    with server.connect() as connection:
        yield connection


@pytest.fixture(scope="session")
def twin_database(demo_folder, demo_output, postgres):
    return twin_of(demo_folder, postgres)


@pytest.fixture
def twin(postgres, twin_database):
    """A real PostgreSQL with the same marts."""
    with postgres.connect(twin_database) as connection:
        yield connection


@pytest.fixture(scope="session")
def mart_names(demo):
    columns = demo.where("duckdb_columns()", database_name="warehouse", schema_name="main")
    return sorted({column["table_name"] for column in columns})


@pytest.fixture(scope="session")
def cpue_columns(demo):
    return demo.connection.sql("from cpue").columns
