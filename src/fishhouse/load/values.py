"""Text cells into typed values.

A cell must match a pattern before it is cast, because DuckDB's casts are lenient: they round 2.5
to a whole number, read `nan` and `1_000`, and drop a time zone.
"""

from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.inputs import InputColumn, InputTable
from fishhouse.load.problems import SHOWN, Problem, quoted
from fishhouse.sql_text import identifier, literal

MOMENT = r"\d{4}-\d\d?-\d\d?([ T]\d\d?:\d\d(:\d\d(\.\d+)?)?)?"


@dataclass(frozen=True)
class Form:
    pattern: str
    expected: str


FORMS = {
    "double": Form(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?", "a number such as 23.5"),
    "bigint": Form(r"[+-]?\d{1,12}(\.0*)?", "a whole number"),
    "boolean": Form(r"(?i)true|false|t|f|yes|no|y|n|1|0", "true or false"),
    "date": Form(MOMENT, "a date such as 2024-08-31"),
    "timestamp": Form(MOMENT, "a time such as 2024-08-31 18:30, without a zone"),
}


def trimmed(text: pa.Table) -> pa.Table:
    """The cells without surrounding space, and NULL where that leaves nothing."""
    columns = {name: text[name] for name in text.column_names}
    for name, cells in columns.items():
        if name != "source_line":
            cells = pc.utf8_trim_whitespace(cells)
            columns[name] = pc.if_else(pc.equal(cells, ""), None, cells)
    return pa.table(columns)


def typed(column: InputColumn) -> str:
    """SQL for a cell's value, which is NULL if the cell cannot be read."""
    cell = identifier(column.name)
    if column.choices:
        choices = ", ".join(map(literal, column.choices))
        return f"case when lower({cell}) in ({choices}) then lower({cell}) end"
    if column.type == "varchar":
        return cell
    fits = f"regexp_full_match({cell}, {literal(FORMS[column.type].pattern)})"
    if column.type == "double":
        fits += f" and isfinite(try_cast({cell} as double))"
    return f"case when {fits} then try_cast({cell} as {column.type}) end"


def unreadable(cells: duckdb.DuckDBPyRelation, table: InputTable) -> list[Problem]:
    """The first problems of each column."""
    problems = []
    for column in (table.columns[name] for name in cells.columns if name != "source_line"):
        cell = identifier(column.name)
        needed = "true" if column.required else f"{cell} is not null"
        bad = cells.filter(f"{needed} and ({typed(column)}) is null").order("source_line")
        for line, value in bad.select(f"source_line, {cell}").limit(SHOWN + 1).fetchall():
            problems.append(Problem(line, _explain(column, value)))
    return problems


def _explain(column: InputColumn, value: str | None) -> str:
    if value is None:
        return f"{column.name} is blank, but every row needs one."
    if column.choices:
        return f"{column.name} is {quoted(value)}, which is not one of {', '.join(column.choices)}."
    return f"{column.name} is {quoted(value)}, which is not {FORMS[column.type].expected}."
