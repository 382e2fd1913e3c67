"""Running one query, read-only. SQLite and DuckDB need nothing that fishhouse lacks."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, quote

import duckdb

from fishhouse.config.urls import SCHEME, file_of
from fishhouse.load.databases.address import Address, database_kind, unreachable
from fishhouse.load.databases.statement import reading_statement
from fishhouse.load.problems import UnreadableError
from fishhouse.workspace import Workspace

BATCH_ROWS = 20_000
CONNECT_SECONDS = 30
EXTRA = "pip install 'fishhouse[databases]'"
Batches = Iterator[Sequence[Sequence[Any]]]
Answer = tuple[list[str], Batches]
"""The names of the columns, and the rows."""


@contextmanager
def answering(workspace: Workspace, url: str, query: str) -> Iterator[Answer]:
    """Whatever a driver raises, also while the rows are read, becomes a message without secrets."""
    address = Address.of(url)
    try:
        if file := file_of(address.url):
            kind, path = file[0], workspace.root / file[1]
            if not path.is_file():
                raise unreachable(f"There is no file {path}.")
            opened = FILES[kind](path, reading_statement(query, kind), address)
        else:
            opened = _by_sqlalchemy(address, query)
        with opened as answer:
            yield answer
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:
        cause = getattr(error, "orig", None) or error
        said = address.without_secrets(str(cause)).strip() or type(cause).__name__
        raise unreachable(f"The database says: {said}") from None


def table_names(path: Path) -> list[str]:
    """Those of a file, as a hint. Empty if it cannot be read."""
    listing = {
        "sqlite": "select name from sqlite_master where type in ('table', 'view') "
        "and name not like 'sqlite%' order by name",
        "duckdb": "select table_name from information_schema.tables order by all",
    }
    if (kind := database_kind(path)) not in listing:
        return []
    try:
        with FILES[kind](path, listing[kind], Address("", frozenset())) as (_, batches):
            return [name for rows in batches for (name,) in rows]
    except (sqlite3.Error, duckdb.Error):
        return []


def _answer(cursor: Any) -> Answer:
    return [str(column[0]) for column in cursor.description], _batches(cursor)


def _batches(cursor: Any) -> Batches:
    while rows := cursor.fetchmany(BATCH_ROWS):
        yield rows


@contextmanager
def _sqlite(path: Path, query: str, _: Address) -> Iterator[Answer]:
    # Not as_uri(), in which SQLite would refuse the server of a Windows share.
    uri = "file://" + quote(re.sub("^(?!/)", "/", path.as_posix()), safe="/:") + "?mode=ro"
    with closing(sqlite3.connect(uri, uri=True, timeout=CONNECT_SECONDS)) as connection:
        yield _answer(connection.execute(query))


@contextmanager
def _duckdb(path: Path, query: str, _: Address) -> Iterator[Answer]:
    # Other files are shut out: DuckDB would look for them in whatever folder the build starts in.
    config: dict[str, Any] = {
        "autoinstall_known_extensions": False,
        "enable_external_access": False,
    }
    with duckdb.connect(path, read_only=True, config=config) as connection:
        connection.execute("set enable_progress_bar = false")
        yield _answer(connection.execute(query))


@contextmanager
def _access(path: Path, query: str, address: Address) -> Iterator[Answer]:
    try:
        import pyodbc
    except ImportError:
        raise unreachable(f"Access files are read by ODBC. Install that: {EXTRA}") from None
    drivers = [name for name in pyodbc.drivers() if "*.accdb" in name or name == "MDBTools"]
    if not drivers:
        raise unreachable(
            "No ODBC driver for Access is installed. On Windows, install Microsoft's Access "
            "Database Engine, with as many bits (64 or 32) as Python has; elsewhere, MDB Tools."
        )
    options = {"DRIVER": drivers[0], "DBQ": str(path), "ReadOnly": "1"}
    if passwords := parse_qs(address.url.partition("?")[2]).get("password"):
        options["PWD"] = passwords[0]
    text = ";".join(f"{name}={_odbc_value(value)}" for name, value in options.items())
    with closing(pyodbc.connect(text, autocommit=True)) as connection:
        yield _answer(connection.cursor().execute(query))


def _odbc_value(text: str) -> str:
    return "{" + text.replace("}", "}}") + "}" if re.search(r"[;{}*]", text) else text


FILES = {"sqlite": _sqlite, "duckdb": _duckdb, "access": _access}


@contextmanager
def _by_sqlalchemy(address: Address, query: str) -> Iterator[Answer]:
    engine = _engine(address)
    kind = engine.dialect.name
    statement = reading_statement(query, kind)
    # The transaction is never committed.
    with engine.connect() as connection:
        if kind in ("postgresql", "mysql", "mariadb", "oracle"):
            connection.exec_driver_sql("set transaction read only")
        if kind == "postgresql":  # the driver cannot read times under every style
            connection.exec_driver_sql("set datestyle = 'ISO'")
            connection.exec_driver_sql("set intervalstyle = 'postgres'")
        options = {"stream_results": True, "max_row_buffer": BATCH_ROWS, "no_parameters": True}
        with connection.exec_driver_sql(statement, execution_options=options) as result:
            yield [str(name) for name in result.keys()], _batches(result)  # noqa: SIM118


def _engine(address: Address) -> Any:
    try:
        import sqlalchemy
    except ImportError:
        raise unreachable(f"This database is reached by SQLAlchemy. Install it: {EXTRA}") from None
    try:
        url = sqlalchemy.make_url(address.url)
    except (ValueError, sqlalchemy.exc.ArgumentError):
        url = None  # their messages repeat parts of it
    if url is None or not SCHEME.match(address.url):
        raise unreachable("Its URL is not of the form postgresql://user@server:5432/database.")
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    if "psycopg" in url.drivername and "connect_timeout" not in url.query:
        url = url.update_query_dict({"connect_timeout": str(CONNECT_SECONDS)})
    try:
        return sqlalchemy.create_engine(url, poolclass=sqlalchemy.NullPool)
    except sqlalchemy.exc.NoSuchModuleError:
        raise unreachable(
            f"SQLAlchemy has no dialect {url.drivername}. Check the spelling, or install one."
        ) from None
    except ImportError as error:
        raise unreachable(f"The driver {error.name or url.drivername} is not installed.") from None
