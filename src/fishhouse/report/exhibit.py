"""One result on the page: its method, a figure, a table, and every status and note of its rows."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from matplotlib.figure import Figure

from fishhouse.report.stocks import Row
from fishhouse.report.wording import Cell, plain

MAX_ROWS = 100
MAX_PLACES = 6

Item = TypeVar("Item")


def is_sound(row: Row) -> bool:
    return bool(row.get("status", "ok") == "ok")


@dataclass
class Remark:
    number: int
    status: str
    note: str
    places: dict[str, None] = field(default_factory=dict)

    @property
    def where(self) -> str:
        more = len(self.places) - MAX_PLACES
        shown = "; ".join(list(self.places)[:MAX_PLACES])
        return f"{shown}; and {more} more" if more > 0 else shown


@dataclass(frozen=True)
class Line:
    cells: list[str]
    remark: Remark | None


@dataclass(frozen=True)
class Table:
    shared: dict[str, str]
    """The labels that are the same on every line."""
    headings: list[str]
    labels_n: int
    lines: list[Line]


@dataclass
class Exhibit:
    name: str
    title: str
    method: str
    mart: str
    figure: Figure | None = None
    table: Table | None = None
    remarks: dict[tuple[str, str], Remark] = field(default_factory=dict)
    omissions: list[str] = field(default_factory=list)

    @property
    def has_results(self) -> bool:
        return self.figure is not None or self.table is not None

    @property
    def doubts(self) -> list[str]:
        return list(dict.fromkeys(status for status, _ in self.remarks if status != "ok"))

    def remark(self, row: Row, place: str = "") -> Remark | None:
        status, note = plain(row.get("status", "ok")) or "no_status", plain(row.get("note"))
        if status == "ok" and not note:
            return None
        new = Remark(len(self.remarks) + 1, status, note)
        remark = self.remarks.setdefault((status, note), new)
        if place:
            remark.places[place] = None
        return remark

    def remark_on(self, rows: Sequence[Row], place: Cell) -> None:
        """For rows that no table lists. What all of them share needs no places."""
        shared = len({(row.get("status"), row.get("note")) for row in rows}) == 1
        for row in rows:
            self.remark(row, "" if shared and not self.has_results else place(row))

    def last(self, items: Sequence[Item], limit: int, what: str) -> Sequence[Item]:
        if len(items) > limit:
            self.omissions.append(f"Only the last {limit} of {len(items):,} {what}.")
        return items[-limit:]

    def tabulate(
        self, rows: Sequence[Row], labels: Mapping[str, Cell], values: Mapping[str, Cell], main: str
    ) -> None:
        """Without any value in the columns `main`, there is no table, and only the reasons stay."""
        if not any(row[column] is not None for row in rows for column in main.split()):
            for row in rows:
                self.remark(row)
            return
        rows = self.last(rows, MAX_ROWS, "rows are listed")
        labels, values = _filled(labels.items(), rows), _filled(values.items(), rows)
        shared = {
            heading: cell(rows[0])
            for heading, cell in labels.items()
            if len(rows) > 1 and len(set(map(cell, rows))) == 1
        }
        labels = {heading: cell for heading, cell in labels.items() if heading not in shared}
        cells = [*labels.values(), *values.values()]
        lines = [Line([cell(row) for cell in cells], self.remark(row)) for row in rows]
        self.table = Table(shared, [*labels, *values], len(labels), lines)


def _filled(columns: Iterable[tuple[str, Cell]], rows: Sequence[Row]) -> dict[str, Cell]:
    return {heading: cell for heading, cell in columns if any(map(cell, rows))}
