"""What a build says about the data's findings."""

from pathlib import Path

from fishhouse.config import Config
from fishhouse.connection import in_memory
from fishhouse.errors import counted
from fishhouse.sql_text import literal


def review_findings(built: Path, config: Config) -> list[str]:
    """Lines that sum up the findings of a warehouse that is about to be published."""
    with in_memory() as connection:
        connection.execute(f"attach {literal(built)} as built (read_only)")
        counts = connection.execute(
            "select severity, count(*) from built.data_findings group by all order by all"
        ).fetchall()
    summary = " and ".join(counted(number, severity) for severity, number in counts)
    return [f'The data has {summary}: fishhouse sql "from data_findings"'] if counts else []
