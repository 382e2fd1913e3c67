"""Loading and unloading files. The caller holds the workspace's lock."""

import glob
import hashlib
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse.config import Config, Source
from fishhouse.errors import FishhouseError
from fishhouse.inputs import InputTable, input_table
from fishhouse.load import csv_file, values
from fishhouse.load.header import column_names
from fishhouse.load.problems import SHOWN, Problem, UnreadableError
from fishhouse.raw import open_raw
from fishhouse.sql_text import identifier
from fishhouse.workspace import CONFIG, Workspace


@dataclass(frozen=True)
class Change:
    file: str
    table: str
    added_n: int
    removed_n: int


def load_file(workspace: Workspace, file: Path, table: str) -> Change:
    """Load a file, in place of the rows that it gave the table before."""
    declared, checksum = input_table(table), _checksum(file)
    with open_raw(workspace) as raw:
        return _replace(raw, file, workspace.name_of(file), checksum, declared)


def load_sources(workspace: Workspace, config: Config) -> list[Change]:
    """Load the configured files that are new or changed: all of them, or none."""
    changes = []
    with open_raw(workspace) as raw:
        for source in config.sources:
            table, files = input_table(source.table), source_files(workspace, source)
            if not files:
                raise FishhouseError(
                    f'{CONFIG}: no file matches the source "{source.path}". Nothing was changed. '
                    "Correct the path, or remove the source; rows already loaded stay."
                )
            for file in files:
                name, checksum = workspace.name_of(file), _checksum(file)
                unchanged = raw.execute(
                    "from source_files where source_file = ? and input_table = ? and sha256 = ?",
                    [name, table.name, checksum],
                ).fetchall()
                if not unchanged:
                    changes.append(_replace(raw, file, name, checksum, table))
    return changes


def source_files(workspace: Workspace, source: Source) -> list[Path]:
    if (workspace.root / source.path).is_file():
        return [workspace.root / source.path]
    # Path.glob takes no absolute pattern.
    names = glob.glob(source.path, root_dir=workspace.root, recursive=True)  # noqa: PTH207
    return [workspace.root / name for name in sorted(names) if (workspace.root / name).is_file()]


def unload_file(workspace: Workspace, file: Path, table: str | None) -> list[Change]:
    """Remove a file's rows. It is found by its path, or by the name under which it is listed."""
    tables = None if table is None else [input_table(table).name]
    with open_raw(workspace) as raw:
        loaded = raw.execute("select source_file, input_table from source_files order by all")
        rows = [row for row in loaded.fetchall() if tables is None or row[1] in tables]
        for wanted in (workspace.name_of(file), file.as_posix()):
            if found := [row for row in rows if row[0] == wanted]:
                return [Change(name, fed, 0, _remove(raw, name, fed)) for name, fed in found]
    listing = "".join(f"\n  {name} ({fed})" for name, fed in rows) or " none."
    raise FishhouseError(f"{file} is not loaded. The loaded files are:{listing}")


def _checksum(file: Path) -> str:
    if not file.is_file():
        raise FishhouseError(f"There is no file {file}.")
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def _remove(raw: DuckDBPyConnection, name: str, table: str) -> int:
    raw.execute("delete from source_files where source_file = ? and input_table = ?", [name, table])
    removal = raw.execute(f"delete from {identifier(table)} where source_file = ?", [name])
    return int(removal.fetchall()[0][0])


def _replace(
    raw: DuckDBPyConnection, file: Path, name: str, checksum: str, table: InputTable
) -> Change:
    removed_n = _remove(raw, name, table.name)
    try:
        added_n = _insert(raw, file, name, table)
    except UnreadableError as error:
        raise FishhouseError(error.message(name)) from None
    raw.execute(
        "insert into source_files by name select ? as source_file, ? as input_table, ? as sha256, "
        "? as rows_n, make_timestamp(epoch_us(now())) as loaded_at",
        [name, table.name, checksum, added_n],
    )
    return Change(name, table.name, added_n, removed_n)


def _insert(raw: DuckDBPyConnection, file: Path, name: str, table: InputTable) -> int:
    problems: list[Problem] = []
    rows_n = 0
    with closing(csv_file.records(file)) as records:
        header = column_names(next(records, None), table)
        typed = [f"{values.typed(table.columns[each])} as {identifier(each)}" for each in header]
        for chunk in csv_file.chunks(records, header, problems):
            raw.register("cells", values.trimmed(chunk))
            problems += values.unreadable(raw.view("cells"), table)
            if len(problems) > SHOWN:
                break
            raw.execute(
                f"insert into {table.name} by name "
                f"select {', '.join(typed)}, ? as source_file, source_line from cells",
                [name],
            )
            rows_n += len(chunk)
    if problems:
        raise UnreadableError(*problems)
    return rows_n
