"""Catch rates, their trends, and the surveys that they take."""

import numpy as np

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import ORANGE, Panel, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_survey, by_year, has_years
from fishhouse.results.rows import Row, grouped, having, part_of
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    change,
    count,
    estimate,
    percent,
    plain,
    text,
    words,
)
from fishhouse.summary import abundance, gaps, streams, trends

RATES = {
    "fish_per_net_night": "Fish per net-night",
    "fish_per_100m2": "Fish per 100 m² of net",
    "fish_per_effort": "Fish per unit of effort",
}
WEIGHTS = {
    "biomass_g_per_net_night": "Grams per net-night",
    "biomass_g_per_100m2": "Grams per 100 m² of net",
}
WEIGHTINGS = {
    "pooled": "all fish over all sets",
    "equal_strata": "strata alike",
    "stratum_area": "strata by area",
}
FLEET = {"Gear": text("gear"), "Fleet": text("fleet")}


@section(
    "Catch rate",
    Level.STOCK,
    "cpue cpue_trends",
    "Catch over effort, with empty sets counted; strata are weighted by area where all have one. "
    "A net-night is one net fished once. Rates compare only within a fleet. A trend is a line in "
    "the logarithm of the rate, with limits from the scatter of the years. It is called stable "
    "only if the limits rule out a large change.",
    says=(abundance.catch_rate, trends.catch_trends),
    tried="catch_rate",
)
def cpue(stock: Subject, exhibit: Exhibit) -> None:
    show_rates(stock, exhibit, stock.rows("cpue", "is_recommended", by="year survey gear fleet"))


def show_rates(subject: Subject, exhibit: Exhibit, rows: list[Row]) -> None:
    names = RATES | WEIGHTS
    if rows and all(streams.is_by_pass(subject, each[0]["gear"]) for each in grouped(rows, "gear")):
        names = {column: name.replace("net-night", "pass") for column, name in names.items()}
    rate = max(RATES, key=lambda column: len(having(rows, column)))
    weight = rate.replace("fish", "biomass_g")
    if has_years(having(rows, rate)):
        is_weighed = weight in WEIGHTS and has_years([row for row in rows if row[weight]])
        drawn = {"fish": rate} | ({"biomass": weight} if is_weighed else {})
        exhibit.chart = Chart(len(drawn))
        for panel, (measure, column) in zip(exhibit.chart.panels, drawn.items(), strict=True):
            by_year(panel, rows, column)
            for trend in trends.series_of(subject, measure):
                _draw_trend(panel, trend, rows, column)
            panel.finish("Year", names[column], whole_x=True)
    else:
        by_survey(exhibit, rows, rate, names[rate])
    _tabulate_trends(subject, exhibit)
    labels = {"Survey": text("survey"), **FLEET, "Weighting": lambda r: WEIGHTINGS[r["weighting"]]}
    columns = {"Sets": count("sets_n"), "Fish": count("fish_n")}
    columns |= {names[column]: estimate(column) for column in RATES}
    if any(row["biomass_g"] for row in rows):
        columns[names["biomass_g_per_net_night"]] = amount("biomass_g_per_net_night")
    exhibit.tabulate(rows, labels, columns, " ".join(RATES))


def _draw_trend(panel: Panel, trend: Row, rows: list[Row], column: str) -> None:
    """The mart gives the slope. The line is set at the height of the years that it spans."""
    rows = [row for row in rows if (row["gear"], row["fleet"]) == (trend["gear"], trend["fleet"])]
    for part, name, style in (
        (trend, "Trend", {}),
        (trends.recent(trend), "Recent trend", {"color": ORANGE, "linestyle": "--"}),
    ):
        if part and part["direction"] in trends.MOVED:
            years = np.arange(part["first_year"], part["last_year"] + 1)
            if within := [row for row in having(rows, column) if row["year"] in years]:
                factor = 1 + part["yearly_change"]
                shape = factor ** (values(within, "year") - years[0])
                height = values(within, column).sum() / shape.sum()
                panel.line(years, height * factor ** (years - years[0]), name, of=part, **style)


def _tabulate_trends(subject: Subject, exhibit: Exhibit) -> None:
    rows = having(subject.rows("cpue_trends", species=subject.species), "yearly_change")
    periods = [
        each
        for row in sorted(rows, key=lambda row: row["measure"] != "fish")
        for each in (row, part_of(row, "recent_"))
        if each is row or each["first_year"] != row["first_year"]
    ]
    labels = FLEET | {
        "Of": lambda row: "numbers" if row["measure"] == "fish" else "weight",
        "Years": lambda row: f"{plain(row['first_year'])}–{plain(row['last_year'])}",
    }
    columns = {"Change a year": estimate("yearly_change", change), "Direction": words("direction")}
    exhibit.tabulate(periods, labels, columns, "yearly_change")


@section(
    "Sets needed",
    Level.STOCK,
    "survey_designs",
    "The sets or years that a survey needs, from this water's own variation between sets and "
    "years. A design for a trend shows the change four times in five.",
    says=(gaps.design,),
    is_diagnostic=True,
)
def design(stock: Subject, exhibit: Exhibit) -> None:
    aims = {
        "precision": lambda row: f"A standard error of {percent(row['cv'])}",
        "trend_sets": lambda row: f"To show a change of {change(row['change'])}",
        "trend_years": lambda row: f"To show {change(row['change'])} with today's sets",
    }
    rows = having(stock.rows("survey_designs", by="gear fleet aim"), "sets_needed")
    columns = {
        "Sets a survey": count("sets_needed"),
        "Years": count("years_needed"),
        "Sets by stratum": text("sets_by_stratum"),
        "Sets today": count("present_sets_n"),
    }
    if len(grouped(rows, "gear fleet aim")) > 1:
        labels = FLEET | {"Aim": lambda row: aims[row["aim"]](row)}
        exhibit.tabulate(rows, labels, columns, "sets_needed")
