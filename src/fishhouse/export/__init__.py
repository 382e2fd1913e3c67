"""The marts as files."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import duckdb
from xlsxwriter.exceptions import FileCreateError

from fishhouse.errors import FishhouseError, suggestion
from fishhouse.export.mart import Mart
from fishhouse.export.workbook import write_workbook
from fishhouse.text.output import write_csv
from fishhouse.text.sql import literal
from fishhouse.workspace import Workspace
from fishhouse.workspace.connection import attach_warehouse, in_memory


def export_marts(workspace: Workspace, names: Sequence[str], form: str, folder: Path) -> list[Path]:
    """All from one build. Earlier files are replaced only when every new one is complete."""
    with in_memory() as connection:
        attach_warehouse(connection, workspace.warehouse)
        marts = _chosen(connection, names)
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".unfinished-", dir=folder) as drafts:
            try:
                _write(marts, form, Path(drafts), are_named=bool(names))
            except duckdb.Error as error:
                raise FishhouseError(f"{error}\nNothing was exported.") from None
            except (OSError, FileCreateError) as error:
                raise FishhouseError(
                    f"{folder} cannot be written to: {error}\n"
                    "Nothing was exported. Check that the disk has room."
                ) from None
            return [file.replace(folder / file.name) for file in sorted(Path(drafts).iterdir())]


def _chosen(connection: duckdb.DuckDBPyConnection, names: Sequence[str]) -> list[Mart]:
    """Views, such as the records, may have millions of rows, and are exported only by name."""
    tables, views = (
        dict(
            connection.execute(
                f"select {kind}_name, comment from duckdb_{kind}s() "
                "where database_name = 'warehouse' and schema_name = 'main' order by all"
            ).fetchall()
        )
        for kind in ("table", "view")
    )
    names, tables = names or list(tables), tables | views
    for name in names:
        if name not in tables:
            raise FishhouseError(
                f'There is no mart "{name}".{suggestion(name, tables)} '
                f"The marts are: {', '.join(tables)}."
            )
    return [Mart(connection, name, tables[name]) for name in dict.fromkeys(names)]


def _write(marts: Sequence[Mart], form: str, folder: Path, *, are_named: bool) -> None:
    if form == "xlsx":
        write_workbook(marts, folder / "marts.xlsx", are_named=are_named)
        return
    for mart in marts:
        file = folder / f"{mart.file_name}.{form}"
        if form == "parquet":
            mart.connection.execute(f"copy {mart.table} to {literal(file)} (format parquet)")
        else:
            # Without the byte order mark, Excel garbles every ø.
            with file.open("w", encoding="utf-8-sig", newline="") as out:
                write_csv(list(mart.columns()), mart.rows(), out)
