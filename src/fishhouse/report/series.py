"""The commonest figure: one estimate for each survey, by year where the surveys have years."""

from collections.abc import Callable, Sequence

from fishhouse.report.chart import FEWEST_POINTS, Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.lettering import shortened
from fishhouse.report.panel import GREY, ROW_IN, SERIES, Panel, values
from fishhouse.results.rows import Row, grouped, having
from fishhouse.results.wording import Cell, label

MOST_ROWS = 30

fleet_name = label("gear fleet")


def has_years(rows: Sequence[Row]) -> bool:
    return len(grouped(having(rows, "year"), "year")) >= FEWEST_POINTS


def by_survey(
    exhibit: Exhibit,
    rows: Sequence[Row],
    column: str,
    axis: str,
    *,
    level: tuple[float, str] | None = None,
    from_zero: bool = True,
    scale: float = 1,
) -> None:
    """Without years, the surveys are named; or, if they are many, put in order of their values."""
    rows = having(rows, column)
    if len(rows) < FEWEST_POINTS:
        return
    if has_years(rows):
        exhibit.chart = Chart()
        [panel] = exhibit.chart.panels
        by_year(panel, rows, column, scale=scale)
        along = "Year"
    elif len(rows) <= MOST_ROWS:
        names = list(map(_differing(rows), rows))
        exhibit.chart = Chart(1, ROW_IN * len(rows))
        [panel] = exhibit.chart.panels
        panel.name_rows(names)
        panel.points(range(len(rows)), rows, column, scale=scale)
        along = ""
    else:
        exhibit.chart = Chart()
        [panel] = exhibit.chart.panels
        rows = sorted(rows, key=lambda row: row[column])
        panel.points(range(1, len(rows) + 1), rows, column, scale=scale)
        along = "Surveys, from the lowest value to the highest"
    if level:
        panel.level(*level)
        panel.include(0.9 * level[0], 1.1 * level[0])
    panel.finish(along, axis, whole_x=bool(along), from_zero=from_zero)


def by_year(
    panel: Panel,
    rows: Sequence[Row],
    column: str,
    *,
    scale: float = 1,
    name: Cell = fleet_name,
    what: str = "series",
) -> None:
    """A series for each name, set a little apart. Beyond the longest four, they are grey."""
    named: dict[str, list[Row]] = {}
    for row in having(having(rows, "year"), column):
        named.setdefault(name(row), []).append(row)
    longest = sorted(named, key=lambda each: -len(named[each]))
    drawn = longest[: len(SERIES)]
    if others := [row for each in longest[len(SERIES) :] for row in named[each]]:
        x = values(others, "year") + 0.38
        panel.points(x, others, column, f"Other {what}", colour=GREY, limits=False, scale=scale)
    for n, each in enumerate(drawn):
        x = values(named[each], "year") + 0.15 * (n - (len(drawn) - 1) / 2)
        legend = shortened(each or "All sets", 2.6) * (len(named) > 1)
        panel.points(x, named[each], column, legend, series=n, scale=scale)


def _differing(rows: Sequence[Row]) -> Callable[[Row], str]:
    columns = [name for name in ("survey", "site", "gear", "fleet") if name in rows[0]]
    return label(" ".join([each for each in columns if len(grouped(rows, each)) > 1] or columns))
