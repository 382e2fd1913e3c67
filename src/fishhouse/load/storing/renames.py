"""Files that take the place of others, so that no renamed file counts twice."""

import json

from duckdb import DuckDBPyConnection

from fishhouse.errors import FishhouseError
from fishhouse.load.storing import store
from fishhouse.load.storing.likeness import MOST, StoredRows, likeness
from fishhouse.load.storing.store import Change, Origin
from fishhouse.project.inputs import input_table
from fishhouse.text.sql import identifier
from fishhouse.workspace import CONFIG

SURVEY_ROWS_N = 2
"""A single row with a year or a name of its own is more likely a typo that was corrected."""


def retire_renamed(
    raw: DuckDBPyConnection, left: dict[Origin, str], arrived: list[Origin], edited: list[Origin]
) -> list[Change]:
    """Remove the rows of files that have left, where those just stored hold them.

    `left` gives each one's kind of finding. Where a new file only may hold them, the user is asked.
    """
    later = [StoredRows(raw, origin) for origin in [*arrived, *edited]]
    changes = []
    for origin, finding in left.items():
        heirs = [each for each in arrived if each.has_bytes_and_mapping_of(origin)]
        if not heirs:
            earlier = StoredRows(raw, origin)
            alike = {
                each.origin: likeness(earlier, each)
                for each in later
                if each.origin.input_table == origin.input_table
            }
            # A file may have been split in several.
            parts = {heir: each for heir, each in alike.items() if each.is_suspect}
            sure = [heir for heir, each in parts.items() if each.share]
            is_held = sum(each.share for each in parts.values()) >= MOST
            if is_held and not _loses_a_survey(raw, origin, sure):
                heirs = sure
            elif suspects := [each for each in parts if each in arrived]:
                raise _question(origin, suspects[0], finding)
            elif moved := [each for each in arrived if each.has_query_of(origin)]:
                raise _question(origin, moved[0], finding)
        if heirs:
            names = ", ".join(each.source_file for each in heirs)
            changes.append(store.remove(raw, origin, f"Its rows are now in {names}."))
    return changes


def _loses_a_survey(raw: DuckDBPyConnection, earlier: Origin, heirs: list[Origin]) -> bool:
    """Whether they lack a whole waterbody or year of it, as a rolling export does."""
    table = input_table(earlier.input_table)
    keys = [
        f"year({name})" if column.type in ("date", "timestamp") else name
        for name, column in table.columns.items()
        if name in ("waterbody", "survey", "year") or column.type in ("date", "timestamp")
    ]
    return any(
        raw.execute(
            f"select {key} from {identifier(table.name)} where {key} is not null group by {key} "
            f"having count(*) filter (source_file = ?) >= {SURVEY_ROWS_N} "
            "and not bool_or(list_contains(?, source_file))",
            [earlier.source_file, [each.source_file for each in heirs]],
        ).fetchall()
        for key in keys
    )


def _question(earlier: Origin, later: Origin, finding: str) -> FishhouseError:
    fate = "is gone" if finding == "file_gone" else f"is no longer in {CONFIG}"
    file = json.dumps(earlier.source_file, ensure_ascii=False)
    return FishhouseError(
        f"{later.source_file} has much in common with {earlier.source_file}, which {fate} but "
        f"still has rows in {earlier.input_table}. Nothing was loaded.\n"
        f"If it takes that file's place: fishhouse unload {file}\n"
        f"If both are to count, write under [findings] in {CONFIG}:\n"
        f'  vouched = [{{ finding = "{finding}", file = {file} }}]'
    )
