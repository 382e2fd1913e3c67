"""How much memory DuckDB gets in a build."""

import os
import re

from duckdb import DuckDBPyConnection

from fishhouse.errors import FishhouseError

USUAL_MEMORY_MB, ROWS_PER_MB = 1750, 3000


def memory_limit_mb() -> int | None:
    """What the user allows DuckDB in a build."""
    given = os.environ.get("FISHHOUSE_MEMORY_MB", "")
    if given and not re.fullmatch("[1-9][0-9]{0,8}", given):
        raise FishhouseError("FISHHOUSE_MEMORY_MB must be a whole number, such as 2048.")
    return int(given) if given else None


def limit_memory(connection: DuckDBPyConnection, rows_n: int | None) -> None:
    """Hold DuckDB to the user's limit, or else to what so many input rows should need.

    Left alone, as with no `rows_n`, it fills 80% of the machine with cached pages.
    """
    megabytes = memory_limit_mb()
    if not megabytes and rows_n is not None:
        [(machine_mb,)] = connection.execute(
            "select parse_formatted_bytes(current_setting('memory_limit')) // 1048576"
        ).fetchall()
        megabytes = min(max(USUAL_MEMORY_MB, rows_n // ROWS_PER_MB), machine_mb)
    if megabytes:
        connection.execute(f"set memory_limit = '{megabytes}MiB'")
        connection.execute("set allocator_background_threads = true")  # they return freed pages
