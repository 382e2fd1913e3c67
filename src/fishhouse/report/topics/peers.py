"""A stock against other waters, and against its own earlier years."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import ROW_IN
from fishhouse.report.section import Level, section
from fishhouse.report.topics.catch import FLEET
from fishhouse.results.rows import Row, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import amount, capitalised, count, estimate, text, whole, words
from fishhouse.summary import ranks, trends
from fishhouse.summary.names import indicator_name


def _name(row: Row) -> str:
    return capitalised(indicator_name(row))


@section(
    "Other changes",
    Level.STOCK,
    "indicator_trends",
    "The Mann-Kendall test and Sen's slope, for each yearly indicator other than catch rates. Of "
    "many such tests, one in twenty shows a change by chance.",
    says=(trends.other_trends,),
)
def other_trends(stock: Subject, exhibit: Exhibit) -> None:
    if exhibit.sentences:
        rows = having(stock.rows("indicator_trends", by="indicator gear fleet"), "sen_slope")
        labels = {"Indicator": _name, **FLEET, "Unit": text("unit")}
        columns = {
            "Years": count("years_n"),
            "Change a year": estimate("sen_slope"),
            "Direction": words("direction"),
        }
        exhibit.tabulate(rows, labels, columns, "sen_slope")


@section(
    "Among other waters",
    Level.STOCK,
    "waterbody_ranks",
    "A water's percentile is the share of the other waters with a lower value, among those with "
    "a sound one for the same species, gear and fleet. Its limits place the value's own limits "
    "among them.",
)
def rank(stock: Subject, exhibit: Exhibit) -> None:
    if not (rows := ranks.ranks_of(stock)):
        return
    exhibit.sentences = ranks.standing(stock) or ranks.middling(stock, rows)
    drawn = exhibit.last(rows, 20, "ranks are drawn")
    exhibit.chart = Chart(1, ROW_IN * (len(drawn) + 1))
    [panel] = exhibit.chart.panels
    panel.name_rows(list(map(_name, drawn)))
    panel.points(range(len(drawn)), drawn, "percentile")
    panel.level(50)
    panel.finish("", "Waters with a lower value (%)", span=(-3, 103))
    columns = {
        "Value": amount("value"),
        "Unit": text("unit"),
        "Percentile": estimate("percentile", whole),
        "Other waters": count("peers_n"),
        "In its region": amount("region_percentile", whole),
    }
    exhibit.tabulate(rows, {"Indicator": _name, **FLEET}, columns, "percentile")
