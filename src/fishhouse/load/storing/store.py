"""A source's rows in raw.duckdb."""

from dataclasses import asdict, dataclass, field

import pyarrow as pa
from duckdb import DuckDBPyConnection

from fishhouse.load.converting.rows import Rows
from fishhouse.text.sql import identifier


@dataclass(frozen=True)
class Origin:
    """A row of `source_files`."""

    source_file: str
    """The file or database, then its sheet and its part if it has them, each after a #."""
    input_table: str
    file: str
    sha256: str
    mapping_sha256: str
    is_configured: bool
    mapping: str | None = field(default=None, compare=False)
    """The source as JSON, by which a file that is not in the config is read again."""
    state: str | None = field(default=None, compare=False)
    """Why its rows no longer follow the file, as the last build found."""
    is_query: bool = field(default=False, compare=False)

    @property
    def is_frame(self) -> bool:
        return self.mapping_sha256 == ""

    def has_bytes_and_mapping_of(self, other: "Origin") -> bool:
        same = ("input_table", "sha256", "mapping_sha256")
        return all(getattr(self, name) == getattr(other, name) for name in same)

    def has_query_of(self, other: "Origin") -> bool:
        """As it has when nothing but a source's `url` was edited."""
        return self.is_query and self.mapping_sha256 == other.mapping_sha256

    @property
    def place(self) -> tuple[str, str]:
        return self.source_file, self.input_table


@dataclass(frozen=True)
class Change:
    file: str
    table: str
    added_n: int
    removed_n: int
    set_aside_n: int = 0
    notes: tuple[str, ...] = ()
    is_removal: bool = False
    remark: str | None = None
    """Said in place of the numbers, where no row was added or removed."""

    @classmethod
    def of(cls, origin: Origin, rows: Rows, removed_n: int = 0) -> "Change":
        counts = len(rows.table), removed_n, len(rows.set_aside)
        return cls(origin.source_file, origin.input_table, *counts, tuple(rows.notes))


def origins(raw: DuckDBPyConnection) -> list[Origin]:
    found = raw.execute(
        "select source_file, input_table, coalesce(file, source_file), sha256, mapping_sha256, "
        "is_configured, mapping, state, is_query is true from source_files order by all"
    )
    return [Origin(*row) for row in found.fetchall()]


def former_files(raw: DuckDBPyConnection) -> list[str]:
    """Those that once gave rows, so that a source which still names one is not a mistake."""
    return [file for (file,) in raw.execute("select file from former_files").fetchall()]


def set_state(raw: DuckDBPyConnection, origin: Origin, state: str | None) -> None:
    raw.execute(
        "update source_files set state = ? where source_file = ? and input_table = ?",
        [state, *origin.place],
    )


def remove(raw: DuckDBPyConnection, origin: Origin, *notes: str) -> Change:
    raw.execute("insert into former_files (select ? except from former_files)", [origin.file])
    return Change(*origin.place, 0, _delete(raw, origin), notes=notes, is_removal=True)


def _delete(raw: DuckDBPyConnection, origin: Origin) -> int:
    name, table = origin.place
    for listing in ("source_files", "set_aside_rows", "load_doubts", "row_keys"):
        raw.execute(
            f"delete from {listing} where source_file = ? and input_table = ?", [name, table]
        )
    removal = raw.execute(f"delete from {identifier(table)} where source_file = ?", [name])
    return int(removal.fetchall()[0][0])


def replace(raw: DuckDBPyConnection, origin: Origin, rows: Rows) -> Change:
    name, table = origin.source_file, origin.input_table
    removed_n = _delete(raw, origin)
    _insert(raw, table, rows.table, name)
    for list_name, lines in (("set_aside_rows", rows.set_aside), ("load_doubts", rows.doubts)):
        if listed := [asdict(each) | {"input_table": table} for each in lines]:
            _insert(raw, list_name, pa.Table.from_pylist(listed), name)
    for keys in rows.keys.batches() if rows.keys else ():
        _insert(
            raw, "row_keys", keys.append_column("input_table", pa.repeat(table, len(keys))), name
        )
    listing = asdict(origin) | {"rows_n": len(rows.table), "set_aside_n": len(rows.set_aside)}
    raw.execute(
        f"insert into source_files ({', '.join(listing)}, loaded_at) "
        f"values ({'?, ' * len(listing)} make_timestamp(epoch_us(now())))",
        list(listing.values()),
    )
    return Change.of(origin, rows, removed_n)


def _insert(raw: DuckDBPyConnection, table: str, rows: pa.Table, source_file: str) -> None:
    # In batches of one row group, which DuckDB stores side by side.
    raw.register("arriving", pa.Table.from_batches(rows.to_batches(122_880), rows.schema))
    raw.execute(
        f"insert into {identifier(table)} by name select *, ? as source_file from arriving",
        [source_file],
    )
    raw.unregister("arriving")
