"""What became of tagged fish."""

from collections.abc import Sequence

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import ROW_IN, midpoints, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_year, has_years
from fishhouse.results.rows import Row, grouped, having, sound, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    count,
    estimate,
    label,
    length_class,
    percent,
    text,
    words,
)
from fishhouse.summary import tags

SERIES = {"Series": text("series")}
RELEASES = SERIES | {
    "Treatment": text("treatment"),
    "Released in": lambda row: text("release_year")(row) or "all years",
}
BY_RELEASE = "scope in ('release_year', 'series')"
DIMENSIONS = {
    "distance": "Distance from the release",
    "water": "Where they were caught",
    "release_site": "Site, against that of release",
    "previous_site": "Site, against the one before",
    "gear": "Gear that caught them",
}


def _by_release(rows: Sequence[Row]) -> list[Row]:
    return [row | {"year": row["release_year"]} for row in having(rows, "release_year")]


@section(
    "Returns and exploitation",
    Level.STOCK,
    "tag_return_rates tag_exploitation tag_reporting",
    "The return rate is the share of tagged fish that were ever reported. Exploitation is the "
    "share killed within a year of release, corrected for unreported and shed tags. The "
    "reporting rate is the returns of standard tags over those of fully rewarded ones.",
    says=(tags.returns, tags.exploitation, tags.reporting),
    tried="exploitation",
)
def exploitation(stock: Subject, exhibit: Exhibit) -> None:
    order = "series scope treatment release_year"
    returns = stock.rows("tag_return_rates", BY_RELEASE, by=order)
    killed = stock.rows("tag_exploitation", BY_RELEASE, by=order)
    drawn = [
        (rows, column, title)
        for rows, column, title in (
            (_by_release(returns), "return_rate", "Ever reported"),
            (_by_release(killed), "exploitation", "Killed within a year"),
        )
        if has_years(having(rows, column))
    ]
    if drawn:
        exhibit.chart = Chart(len(drawn), 1.5)
        for panel, (rows, column, title) in zip(exhibit.chart.panels, drawn, strict=True):
            by_year(panel, rows, column, scale=100, name=label("series treatment"))
            panel.finish("Year of release", "Of those tagged (%)", title, whole_x=True)
    columns = {
        "Tagged": count("released_n"),
        "Reported": count("returned_n"),
        "Return rate": estimate("return_rate", percent),
    }
    exhibit.tabulate(returns, RELEASES, columns, "return_rate")
    columns = {
        "Tagged": count("released_n"),
        "Reported killed": count("killed_n"),
        "Their share": amount("reported_exploitation", percent),
        "Exploitation": estimate("exploitation", percent),
    }
    exhibit.tabulate(killed, RELEASES, columns, "exploitation reported_exploitation")
    columns = {
        "Tagged": count("released_n"),
        "Handed in": count("returned_n"),
        "Fully rewarded": count("reward_released_n"),
        "Of those handed in": count("reward_returned_n"),
        "Reporting rate": estimate("reporting_rate", percent),
    }
    rewards = having(stock.rows("tag_reporting", by="scope reward"), "reporting_rate")
    labels = {"Reward": lambda row: text("reward")(row) or "all below the full"}
    exhibit.tabulate(rewards, labels, columns, "reporting_rate")


@section(
    "Survival of tagged fish",
    Level.STOCK,
    "tag_survival",
    "Yearly survival from the returns of successive releases, by Brownie's models or Ricker's "
    "ratio. It needs no reporting rate.",
    says=(tags.survival,),
)
def survival(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("tag_survival", "is_recommended", by="series year return_year_n")
    if has_years(having(sound(rows), "survival")):
        exhibit.chart = Chart(1, 1.4)
        [panel] = exhibit.chart.panels
        by_year(panel, rows, "survival", scale=100, name=text("series"))
        panel.finish("Year", "Surviving a year (%)", whole_x=True, span=(0, 104))
    labels = SERIES | {
        "Method": words("method"),
        "Year": text("year"),
        "Year of returns": text("return_year_n"),
    }
    exhibit.tabulate(rows, labels, {"Surviving a year": estimate("survival", percent)}, "survival")


@section(
    "Survival between sightings",
    Level.STOCK,
    "cjs_estimates",
    "The best of four Cormack-Jolly-Seber models. A fish that leaves for good counts as dead.",
    says=(tags.apparent_survival,),
    tried="apparent_survival",
)
def sightings(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("cjs_estimates", "is_recommended", by="experiment occasion_n")
    varying = [row for row in having(rows, "survival") if row["survival_model"] == "time"]
    if drawn := exhibit.last(grouped(varying, "experiment"), 2, "experiments are drawn"):
        exhibit.chart = Chart(len(drawn), 1.4)
        for panel, each in zip(exhibit.chart.panels, drawn, strict=True):
            panel.points(values(each, "occasion_n"), each, "survival", scale=100)
            axis, title = f"Per {each[0]['survival_per']} (%)", text("experiment")(each[0])
            panel.finish("From occasion (number)", axis, title, whole_x=True, span=(0, 104))
    labels = {
        "Experiment": text("experiment"),
        "Model": text("model"),
        "Survival per": text("survival_per"),
        "Occasion": lambda row: text("first_day")(row) or text("occasion")(row),
    }
    columns = {
        "Released": count("released_n"),
        "Survival": estimate("survival", percent),
        "Chance of being seen": estimate("capture", percent),
    }
    exhibit.tabulate(rows, labels, columns, "survival")


@section(
    "Fishing and natural mortality from tags",
    Level.STOCK,
    "tag_mortality natural_mortality_estimates",
    "One natural mortality, M, and a fishing mortality, F, for each year, fitted to the whole "
    "table of returns. The limits carry the doubt about reporting and tag loss.",
    says=(tags.natural_mortality,),
    tried="natural_mortality",
)
def tag_mortality(stock: Subject, exhibit: Exhibit) -> None:
    every = stock.rows("tag_mortality", by="series method year")
    methods = {(row["series"], row["method"]) for row in every if row["is_recommended"]}
    rows = [row for row in every if (row["series"], row["method"]) in methods]
    if has_years(having(sound(rows), "f")):
        exhibit.chart = Chart(1, 1.4)
        [panel] = exhibit.chart.panels
        by_year(panel, rows, "f", name=text("series"))
        panel.finish("Year", "F (per year)", whole_x=True)
    labels = SERIES | {"Method": words("method"), "Year": lambda r: text("year")(r) or "all"}
    columns = {"M per year": estimate("natural_mortality"), "F per year": estimate("f")}
    exhibit.tabulate(rows, labels, columns, "natural_mortality f")
    if exhibit.tables:
        sources = having(stock.rows("natural_mortality_estimates"), "natural_mortality")
        labels = {
            "Source": lambda row: words("method")(row) + " (used)" * bool(row["is_used"]),
            "From age": text("from_age"),
        }
        columns = {"M per year": estimate("natural_mortality")}
        exhibit.tabulate(sources, labels, columns, "natural_mortality", "Every source of M.")


@section(
    "Survival beyond the weir",
    Level.STOCK,
    "weir_survival",
    "The share of the fish tagged at a weir that were seen again. Missed fish and lost tags make "
    "it a minimum.",
    says=(tags.weir_survival,),
    tried=True,
)
def weir_survival(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("weir_survival", "release_year is null", by="direction scope length_from_mm")
    classes = having(having(having(rows, "length_from_mm"), "length_to_mm"), "min_survival")
    if classes := [row for row in classes if row["scope"] == "length_class"]:
        exhibit.chart = Chart(1, 1.5)
        [panel] = exhibit.chart.panels
        for n, way in enumerate(grouped(classes, "direction")):
            name = f"Tagged on the way {text('direction')(way[0])}"
            panel.points(midpoints(way), way, "min_survival", name, series=n, scale=100)
        panel.finish("Length at tagging (mm)", "Seen again (%)", span=(0, 104))
    labels = {"Going": text("direction"), "Lengths": lambda row: length_class(row) or "all"}
    columns = {"Tagged": count("released_n"), "Seen again": estimate("min_survival", percent)}
    exhibit.tabulate(rows, labels, columns, "min_survival")


@section(
    "Movement",
    Level.STOCK,
    "tag_recapture_shares tag_movements",
    "How the recaptures divide. It reflects where people fish as much as where fish go.",
    says=(tags.movement,),
)
def movement(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows(
        "tag_recapture_shares", "habitat is null", by="series dimension distance_from_km category"
    )
    rows = having(rows, "share")
    if all(row["dimension"] == "gear" for row in rows):
        return
    ways = [each for each in grouped(rows, "series dimension") if len(each) > 2]
    if ways := [each for each in ways if each[0]["dimension"] != "gear"]:
        way = max(ways, key=lambda e: (e[0]["dimension"] == "distance", total(e, "recaptured_n")))
        way = list(exhibit.last(way, 20, "kinds are drawn"))
        exhibit.chart = Chart(1, ROW_IN * (len(way) + 1))
        [panel] = exhibit.chart.panels
        panel.name_rows(list(map(text("category"), way)))
        panel.points(range(len(way)), way, "share", scale=100)
        panel.finish("", "Share of the recaptures (%)", DIMENSIONS[way[0]["dimension"]])
    labels = SERIES | {"By": lambda row: DIMENSIONS[row["dimension"]], "Kind": text("category")}
    columns = {"Recaptures": count("recaptured_n"), "Share": estimate("share", percent)}
    exhibit.tabulate(rows, labels, columns, "share")


@section(
    "Tag loss",
    Level.STOCK,
    "tag_retention",
    "From fish with two marks, at their first recapture.",
    is_diagnostic=True,
)
def tag_loss(stock: Subject, exhibit: Exhibit) -> None:
    columns = {
        "With both": count("intact_n"),
        "With one lost": count("lost_n"),
        "Chance that a tag was on": estimate("retention", percent),
        "Loss per year": estimate("loss_rate"),
    }
    rows = stock.rows("tag_retention", "is_recommended")
    exhibit.tabulate(rows, {"Marks": words("marks")}, columns, "retention")
