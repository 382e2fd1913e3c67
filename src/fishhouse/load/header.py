"""A file's header, matched to an input table's columns."""

from fishhouse.errors import suggestion
from fishhouse.inputs import InputTable
from fishhouse.load.csv_file import Record
from fishhouse.load.problems import Problem, UnreadableError, quoted


def column_names(header: Record | None, table: InputTable) -> list[str]:
    if header is None:
        raise UnreadableError(Problem(1, "The file is empty; it needs a header of column names."))
    line, cells = header
    if len(cells) == 1 and any(separator in cells[0] for separator in ";\t|"):
        raise UnreadableError(Problem(line, "The columns are not separated by commas."))
    names = [cell.strip().lower() for cell in cells]
    faults = []
    for place, (cell, name) in enumerate(zip(cells, names, strict=True)):
        if not name:
            faults.append(f"Column {place + 1} has no name.")
        elif name not in table.columns:
            hint = suggestion(name, table.columns) or f" It has: {', '.join(table.columns)}."
            faults.append(f"{quoted(cell)} is not a column of {table.name}.{hint}")
        elif name in names[:place]:
            faults.append(f"The column {name} appears twice.")
    faults += [
        f"{table.name} needs the column {name}."
        for name, column in table.columns.items()
        if column.required and name not in names
    ]
    if faults:
        raise UnreadableError(*(Problem(line, fault) for fault in faults))
    return names
