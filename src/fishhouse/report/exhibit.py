"""One result on the page: sentences, a figure, tables, and the statuses and notes of its rows."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from fishhouse.report.chart import Chart
from fishhouse.results.rows import Row
from fishhouse.results.wording import Cell, plain
from fishhouse.summary.sentences import Sentence

MAX_ROWS = 200
MAX_PLACES = 6

Item = TypeVar("Item")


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
    waterbody: str | None


@dataclass(frozen=True)
class Table:
    title: str
    shared: dict[str, str]
    """The labels that are the same on every line."""
    headings: list[str]
    labels_n: int
    lines: list[Line]


@dataclass
class Exhibit:
    sentences: list[Sentence] = field(default_factory=list)
    chart: Chart | None = None
    caption: str = ""
    """How to read the figure, and what is special to this stock."""
    details: list[str] = field(default_factory=list)
    """A mart's own reasons, which are folded away with the tables."""
    tables: list[Table] = field(default_factory=list)
    remarks: dict[tuple[str, str], Remark] = field(default_factory=dict)
    omissions: list[str] = field(default_factory=list)
    is_unfolded: bool = False

    @property
    def has_results(self) -> bool:
        return bool(self.sentences or self.chart or self.tables)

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
        omission = f"Only {limit} of {len(items):,} {what}."
        if len(items) > limit and omission not in self.omissions:
            self.omissions.append(omission)
        return items[-limit:]

    def tabulate(
        self,
        rows: Sequence[Row],
        labels: Mapping[str, Cell],
        values: Mapping[str, Cell],
        main: str,
        title: str = "",
        most: int = MAX_ROWS,
    ) -> None:
        """Without any value in the columns `main`, there is no table, and only the reasons stay."""
        if not any(row[column] is not None for row in rows for column in main.split()):
            for row in rows:
                self.remark(row)
            return
        if len(rows) > most:
            title = f"{title} The last {most} of {len(rows):,} rows.".strip()
            rows = rows[-most:]
        labels, values = _filled(labels.items(), rows), _filled(values.items(), rows)
        shared = {
            heading: cell(rows[0])
            for heading, cell in labels.items()
            if len(rows) > 1 and len(set(map(cell, rows))) == 1
        }
        labels = {heading: cell for heading, cell in labels.items() if heading not in shared}
        cells = [*labels.values(), *values.values()]
        lines = [
            Line([cell(row) for cell in cells], self.remark(row), row.get("waterbody"))
            for row in rows
        ]
        self.tables.append(Table(title, shared, [*labels, *values], len(labels), lines))


def _filled(columns: Iterable[tuple[str, Cell]], rows: Sequence[Row]) -> dict[str, Cell]:
    return {heading: cell for heading, cell in columns if any(map(cell, rows))}
