"""An Excel workbook with a sheet per mart, and one that describes them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter

from fishhouse.errors import FishhouseError
from fishhouse.export.mart import Mart
from fishhouse.text.output import Row, as_json

SHEET_ROWS = 1_048_576
CELL_CHARACTERS = 32_767
NAME_CHARACTERS = 31
EXACT_INTEGERS = 10**15
CONTENTS = "contents"
LEADING = ("indicators", "readiness")
"""The answers, and what the data could not answer. They come before the contents."""
HIDDEN = "It has no rows, so its sheet is hidden."


def write_workbook(marts: Sequence[Mart], file: Path, *, are_named: bool) -> None:
    """Marts that the user has named are shown even if they are empty."""
    for mart in marts:
        if mart.rows_n() >= SHEET_ROWS:
            raise FishhouseError(
                f"{mart.name} has {mart.rows_n():,} rows, and an Excel sheet holds "
                f"{SHEET_ROWS - 1:,}. Nothing was exported. Use --format parquet or csv."
            )
    hidden = [] if are_named else [mart for mart in marts if not mart.rows_n()]
    shown = [mart for mart in marts if mart not in hidden]
    leading = [mart for name in LEADING for mart in shown if mart.name == name]
    sheets = _sheet_names([*leading, *(mart for mart in shown if mart not in leading), *hidden])
    in_order = list(sheets.items())
    with xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": file.parent}) as book:
        writer = Writer(book)
        for name, mart in in_order[: len(leading)]:
            writer.sheet(name, list(mart.columns()), mart.rows())
        contents = _contents(sheets, hidden)
        writer.sheet(CONTENTS, ["sheet", "mart", "column", "description"], contents)
        for name, mart in in_order[len(leading) :]:
            writer.sheet(name, list(mart.columns()), mart.rows(), is_hidden=mart in hidden)


class Writer:
    def __init__(self, book: xlsxwriter.Workbook) -> None:
        self._book = book
        self._bold = book.add_format({"bold": True})
        self._day = book.add_format({"num_format": "yyyy-mm-dd"})
        self._moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})

    def sheet(
        self, name: str, header: Sequence[str], rows: Iterable[Row], *, is_hidden: bool = False
    ) -> None:
        sheet = self._book.add_worksheet(name)
        if is_hidden:
            sheet.hide()
        sheet.freeze_panes(1, 0)
        for place, title in enumerate(header):
            sheet.set_column(place, place, max(len(title) + 2, 18))
            self._text(sheet, 0, place, title, self._bold)
        line = 0
        for line, row in enumerate(rows, start=1):
            for place, value in enumerate(row):
                if value is not None:
                    self._cell(sheet, line, place, value)
        sheet.autofilter(0, 0, line, len(header) - 1)

    def _cell(self, sheet: Any, line: int, place: int, value: Any) -> None:
        """What Excel would round or misdate is written as text."""
        if isinstance(value, bool):
            sheet.write_boolean(line, place, value)
        elif (isinstance(value, int) and abs(value) < EXACT_INTEGERS) or (
            isinstance(value, float | Decimal) and math.isfinite(value)
        ):
            sheet.write_number(line, place, value)
        elif isinstance(value, date) and value.year > 1900 and not getattr(value, "tzinfo", None):
            style = self._moment if isinstance(value, datetime) else self._day
            sheet.write_datetime(line, place, value, style)
        else:
            text = as_json(value) if isinstance(value, dict | list | tuple) else str(value)
            self._text(sheet, line, place, text)

    def _text(self, sheet: Any, line: int, place: int, text: str, style: Any = None) -> None:
        if len(text) > CELL_CHARACTERS:
            raise FishhouseError(
                f"{sheet.name}, row {line + 1} has a text longer than an Excel cell holds. "
                "Nothing was exported. Use --format parquet or csv."
            )
        # XlsxWriter copies such a text into the file unescaped, as the markup of a rich string.
        if text.startswith("<r>") and text.endswith("</r>"):
            sheet.write_rich_string(line, place, text[0], text[1], text[2:])
        else:
            sheet.write_string(line, place, text, style)


def _sheet_names(marts: Sequence[Mart]) -> dict[str, Mart]:
    sheets: dict[str, Mart] = {}
    for number, mart in enumerate(marts, start=1):
        name = mart.file_name
        if len(name) > NAME_CHARACTERS or name.lower() == CONTENTS:
            name = f"{name[: NAME_CHARACTERS - 4]}~{number}"
        sheets[name] = mart
    return sheets


def _contents(sheets: dict[str, Mart], hidden: Sequence[Mart]) -> Iterator[Row]:
    for name, mart in sheets.items():
        remark = HIDDEN if mart in hidden else None
        yield name, mart.name, None, " ".join(filter(None, [remark, mart.description])) or None
        for column, description in mart.columns().items():
            yield name, mart.name, column, description
