"""What a build says about the data's findings, and whether they stop it."""

from collections import Counter
from pathlib import Path

from fishhouse.config import Config
from fishhouse.errors import FishhouseError, counted
from fishhouse.load.problems import SHOWN, place_in, quoted
from fishhouse.text.sql import literal
from fishhouse.workspace import CONFIG
from fishhouse.workspace.connection import in_memory


def review_findings(built: Path, config: Config) -> list[str]:
    """Lines that sum up the findings of a warehouse that is about to be published."""
    with in_memory() as connection:
        connection.execute(f"attach {literal(built)} as built (read_only)")
        kinds = connection.execute(
            "select severity, finding, count(*), min((file, line, row_key)) "
            "from built.data_findings group by all order by all"
        ).fetchall()
        fatal = connection.execute(
            "select finding, file, line, row_key, value, advice, count(*) over () "
            "from built.data_findings "
            "where list_has_any(?::varchar[], [severity, finding]) "
            f"order by file, line, finding limit {SHOWN}",
            [config.findings.fail_on],
        ).fetchall()
    if fatal:
        lines = [
            f"{place_in(file, line, key)}: {finding}, {quoted(value or '')}. {advice}"
            for finding, file, line, key, value, advice, _ in fatal
        ]
        verdict = (
            f"The build stopped at {counted(fatal[0][-1], 'finding')} under fail_on in {CONFIG}. "
            "The warehouse is as it was."
        )
        raise FishhouseError("\n".join([*lines, verdict]))
    totals: Counter[str] = Counter()
    lines = []
    for severity, finding, number, first in kinds:
        totals[severity] += number
        lines.append(f"  {number:,} {finding} ({severity}), first in {place_in(*first)}")
    summary = " and ".join(counted(number, severity) for severity, number in totals.items())
    return [f'The data has {summary}: fishhouse sql "from data_findings"', *lines] if kinds else []
