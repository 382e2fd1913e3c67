"""A file's format, told by its content, and its sheets."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import pyarrow as pa

from fishhouse.config.sources import File
from fishhouse.errors import FishhouseError
from fishhouse.load.cells import folded
from fishhouse.load.databases.address import database_kind
from fishhouse.load.problems import RefusedError, UnreadableError, quoted, refusal
from fishhouse.load.reading import archive, limits, workbook
from fishhouse.load.reading.events import with_parents
from fishhouse.load.reading.sheet import Knows, Sheet
from fishhouse.load.reading.text_file import text_sheet
from fishhouse.load.reading.typed_tables import parquet_sheet

Format = Literal["text", "workbook", "parquet", "darwin_core"]
WORKBOOK_MEMBERS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """Whatever makes a file unreadable becomes a message that names it."""
    try:
        yield
    except UnreadableError as error:
        raise RefusedError(name, error) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, UnicodeError, pa.ArrowException) as error:
        damaged = refusal(f"It is damaged, or of a kind that cannot be read ({error}).")
        raise RefusedError(name, damaged) from None


def format_of(path: Path) -> Format:
    if not path.is_file():
        raise FishhouseError(f"There is no file {path}.")
    if database_kind(path):
        raise refusal("It is a database. Its source needs a `url` and a `query`, and no `path`.")
    if (size := path.stat().st_size) > limits.FILE_BYTES:
        raise refusal(f"It has {size:,} bytes, and the limit is {limits.FILE_BYTES:,}. Split it.")
    with path.open("rb") as content:
        start = content.read(4)
    if start == b"PK\3\4":
        with zipfile.ZipFile(path) as packed:
            limits.check_archive(packed)
            if any(member.flag_bits & 1 for member in packed.infolist()):
                raise refusal("It is locked with a password. Unpack it.")
            if WORKBOOK_MEMBERS & set(packed.namelist()):
                return "workbook"
            if archive.descriptor(packed):
                return "darwin_core"
        raise refusal("It is a zip file with no workbook or Darwin Core meta.xml. Unpack it.")
    return "parquet" if start == b"PAR1" else "workbook" if start == b"\xd0\xcf\x11\xe0" else "text"


def sheet_names(path: Path) -> list[str]:
    kind = format_of(path)
    if kind == "darwin_core":
        return archive.sheet_names(path)
    return workbook.sheet_names(path) if kind == "workbook" else []


def sheet_name(path: Path, wanted: str | None, knows: Knows) -> str | None:
    """The sheet that is meant, as the file spells it; None where the format has no sheets."""
    kind = format_of(path)
    if kind in ("text", "parquet"):
        if wanted is not None:
            raise refusal(f"It is not a workbook, so it has no sheet {quoted(wanted)}.")
        return None
    names = sheet_names(path)
    if wanted is not None:
        found = [name for name in names if folded(name) == folded(wanted)]
    elif kind == "workbook" and len(names) > 1:
        found = workbook.sheets_with_data(path, knows)
    else:
        found = names
    if len(found) == 1:
        return found[0]
    fault = "Name a sheet, with --sheet or `sheet`" if wanted is None else f"No sheet is {wanted}"
    raise refusal(f"{fault}. It has: {', '.join(map(quoted, names))}.")


def open_sheet(path: Path, file: File, knows: Knows) -> Sheet:
    return with_parents(_as_written(path, file, knows))


def _as_written(path: Path, file: File, knows: Knows) -> Sheet:
    kind, name = format_of(path), sheet_name(path, file.sheet, knows)
    if name is None:
        if kind == "parquet":
            return parquet_sheet(path)
        return text_sheet(lambda: path.open("rb"), max(path.stat().st_size, 1), file, knows)
    if kind == "workbook":
        return workbook.workbook_sheet(path, name, file, knows)
    return archive.archive_sheet(path, name)
