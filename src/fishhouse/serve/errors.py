"""Errors as a PostgreSQL client expects them: a message and an SQLSTATE."""

import re

import duckdb
from pg_mimic.errors import PgError

from fishhouse.serve.limits import Limits

CANCELLED = "57014"
LIMIT_EXCEEDED = "54000"
NOT_SUPPORTED = "0A000"
OUT_OF_MEMORY = "53200"
READ_ONLY = "25006"
SYNTAX = "42601"
WRONG_VALUE = "22023"

# The first pattern found in DuckDB's message decides.
STATES = {
    r"Catalog Error: Table with name": "42P01",
    r"Catalog Error: .*Function with name|Binder Error: No function matches": "42883",
    r"Binder Error: .*[Cc]olumn.* not found|does not have a column": "42703",
    r"Division by zero": "22012",
    r"Conversion Error": "22P02",
    r"Out of Range Error": "22003",
    r"Invalid Input Error": WRONG_VALUE,
    r"Permission Error": "42501",
    r"Parser Error": SYNTAX,
    r"Binder Error|Catalog Error": "42000",
}


class SqlError(PgError):  # type: ignore[misc]
    """Takes the SQLSTATE, then the message."""


def read_only(what: str) -> SqlError:
    return SqlError(READ_ONLY, f"The warehouse is read-only: {what} is not allowed.")


def explained(error: duckdb.Error | OSError, limits: Limits) -> SqlError:
    """DuckDB's error, less its excerpt of an SQL text that the client never wrote."""
    message = re.split(r"\n+LINE \d+:", str(error))[0]
    if raised := re.search(r"ArgumentError: (.*)", message):
        return SqlError(WRONG_VALUE, raised[1])
    if "Out of Memory Error" in message:
        return SqlError(
            OUT_OF_MEMORY,
            f"The running queries need more than the server's {limits.memory_mb} MB of memory. "
            "Narrow the query, or raise --memory-mb.",
        )
    found = (state for pattern, state in STATES.items() if re.search(pattern, message))
    return SqlError(next(found, "XX000"), message)
