"""Loading a pandas DataFrame."""

import hashlib
import os
from typing import TYPE_CHECKING, Any

from fishhouse.workspace import Workspace

if TYPE_CHECKING:
    import pandas as pd

    from fishhouse.load.storing.store import Change


def load_frame(
    frame: "pd.DataFrame",
    table: str,
    *,
    name: str,
    workspace: str | os.PathLike[str] = ".",
    **mapping: Any,
) -> "Change":
    """Load a DataFrame, all or nothing, in place of the rows loaded before under this name.

    Further keywords are those of a source in fishhouse.toml, such as `columns` and `missing`.
    """
    # Imported on use, since every command imports this module.
    import pyarrow as pa

    from fishhouse.config import parse_source
    from fishhouse.load.converting.rows import read_rows
    from fishhouse.load.reading.formats import refusing
    from fishhouse.load.reading.typed_tables import frame_sheet
    from fishhouse.load.storing import store
    from fishhouse.load.storing.jobs import open_lenders
    from fishhouse.workspace.raw import open_raw

    opened = Workspace.open(workspace)
    source = parse_source({"path": name, "table": table, **mapping})
    with refusing(name):
        rows = read_rows(frame_sheet(frame), source, open_lenders(opened, source), lambda _: None)
    content = pa.BufferOutputStream()
    with pa.ipc.new_stream(content, rows.table.schema) as writer:
        writer.write_table(rows.table)
    checksum = hashlib.sha256(content.getvalue()).hexdigest()
    with opened.locked(), open_raw(opened) as raw:
        return store.replace(raw, store.Origin(name, table, name, checksum, "", False), rows)
