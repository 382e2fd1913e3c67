"""Several waters side by side."""

from typing import NamedTuple

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.mapping import draw_map
from fishhouse.report.panel import ROW_IN
from fishhouse.report.section import Level, section
from fishhouse.report.series import MOST_ROWS
from fishhouse.report.topics.catch import FLEET
from fishhouse.results.rows import Row, grouped, having, is_sound, largest
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    capitalised,
    change,
    count,
    estimate,
    plain,
    text,
    whole,
    words,
)
from fishhouse.summary import overview, trends

RATES = "indicator in ('fish_per_net_night', 'fish_per_100m2', 'fish_per_effort')"
FEWEST_WATERS = 3


@section(
    "Map",
    Level.WATERS,
    "waterbodies",
    "Each water stands at its own coordinates, or else at the median of its sets. Only the waters "
    "are drawn: there is no base map.",
)
def places(chosen: Subject, exhibit: Exhibit) -> None:
    rows = having(having(chosen.rows("waterbodies"), "latitude"), "longitude")
    if len(grouped(rows, "latitude longitude")) < FEWEST_WATERS:
        return
    flagged = {concern.water.waterbody for concern in overview.concerns(chosen)}
    judged = {water.waterbody for water in overview.judged(chosen)}
    exhibit.chart, unnamed_n = draw_map(rows, flagged, judged)
    told = {
        "have no coordinates": len(chosen.waters) - len(rows),
        "have no room for their names": unnamed_n,
    }
    exhibit.caption = " ".join(f"Waters that {what}: {n:,}." for what, n in told.items() if n)


@section(
    "Side by side",
    Level.SPECIES,
    "cpue_trends indicators stock_status growth_comparisons region_trends",
    "Each water's trend in catch rate, its last catch rate in the fleet that most waters share, "
    "the spawning that fishing leaves, and its length at age against that of all the "
    "waters. A region's trend is one line fitted to "
    "its waters, each relative to its own mean.",
    says=(trends.regional_trends, overview.growth_range),
)
def side_by_side(species: Subject, exhibit: Exhibit) -> None:
    if regions := trends.regional_rows(species):
        labels = {"Region": lambda row: plain(row["region"]) or "all waters", **FLEET}
        columns = {
            "Waters": count("waters_n"),
            "Change a year": estimate("yearly_change", change),
            "Direction": words("direction"),
        }
        exhibit.tabulate(regions, labels, columns, "yearly_change")
    if not (measures := _measures(species)):
        return
    first = sorted(measures[0].rows, key=lambda row: row[measures[0].column])
    names = list(
        dict.fromkeys(
            row["waterbody"] for rows in (first, *(each.rows for each in measures)) for row in rows
        )
    )
    exhibit.last(names, MOST_ROWS, "waters are drawn, from the two ends of the first panel")
    if len(first) > MOST_ROWS:
        names = names[: MOST_ROWS // 2] + names[len(first) - MOST_ROWS // 2 : len(first)]
    names = names[:MOST_ROWS]
    exhibit.chart = Chart(len(measures), ROW_IN * len(names), across=4)
    for n, (panel, measure) in enumerate(zip(exhibit.chart.panels, measures, strict=True)):
        by_water = {row["waterbody"]: row for row in measure.rows}
        rows = [by_water.get(name, {}) for name in names]
        panel.name_rows([Subject(species.shelf, name).name for name in names], shown=n == 0)
        panel.points(range(len(names)), rows, measure.column, scale=measure.scale)
        if measure.usual is not None:
            panel.level(measure.usual)
        panel.finish("", measure.axis, from_zero=measure.usual is None)
        exhibit.remark_on([row for row in rows if not is_sound(row)], text("waterbody"))


class Measure(NamedTuple):
    rows: list[Row]
    column: str
    axis: str
    scale: float = 1
    usual: float | None = None


def _measures(species: Subject) -> list[Measure]:
    series = [each[0] for stock in species.stocks if (each := trends.series_of(stock))]
    rates = _last_rates(species)
    growth = species.rows("growth_comparisons", "comparison = 'waterbody'")
    growth = largest(having(growth, "relative_length"), "length_type")
    spawning = having(species.rows("stock_status", "is_recommended"), "spr")
    measures = [
        Measure(series, "yearly_change", "Trend (% a year)", 100, 0),
        Measure(rates, "value", capitalised(rates[0]["unit"]) if rates else ""),
        Measure(spawning, "spr", "Spawning left (%)", 100),
        Measure(growth, "relative_length", "Length at age (%)", 100, 100),
    ]
    return [each for each in measures if len(each.rows) >= FEWEST_WATERS]


def _last_rates(species: Subject) -> list[Row]:
    """Each water's last, in the gear and fleet that most waters share."""
    kinds = grouped(species.rows("indicators", RATES, by="year survey"), "gear fleet indicator")
    return max(
        ([rows[-1] for rows in grouped(kind, "waterbody")] for kind in kinds), key=len, default=[]
    )


@section(
    "The waters",
    Level.WATERS,
    "readiness stock_status cpue_trends waterbody_ranks",
    "A stock's trend is that of its longest series. It is ranked among the waters that have a "
    "sound value from the same gear and fleet, if they are five or more.",
)
def index(chosen: Subject, exhibit: Exhibit) -> None:
    rows = [
        overview.at_a_glance(stock) | {"waterbody": water.waterbody, "water": water.name}
        for water in chosen.waters
        for stock in water.stocks or [water]
    ]
    columns = {
        "Fish": count("fish_n"),
        "Last year": text("last_year"),
        "Verdict": text("verdict"),
        "Trend in catch rate": text("trend"),
        "Rank of catch": amount("catch_rank", whole),
        "Rank of growth": amount("growth_rank", whole),
        "Rank of condition": amount("condition_rank", whole),
    }
    labels = {"Water": text("water"), "Species": text("species")}
    exhibit.tabulate(rows, labels, columns, "water", most=len(rows))
    exhibit.is_unfolded = True
    if any(row[key] is not None for row in rows for key in row if key.endswith("_rank")):
        exhibit.caption = "A rank is the percentage of the other waters with a lower value."
