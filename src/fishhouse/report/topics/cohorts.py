"""Year classes, and the stock rebuilt from its harvest."""

import calendar

import numpy as np
from matplotlib.lines import Line2D

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import BLUE, Panel, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_survey, by_year, has_years
from fishhouse.report.topics.catch import FLEET
from fishhouse.results.rows import Row, grouped, having, is_sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import amount, count, estimate, percent, plain, spaced, text, words
from fishhouse.summary import abundance, biology
from fishhouse.summary.yields import mortality_used

METHODS = {
    "tuned": "rebuilt from the harvest, with their survivors tuned to the effort",
    "rebuilt": "rebuilt month by month from the harvest",
    "vpa_baranov": "from a virtual population analysis, with Baranov's catch equation",
    "virtual_population": "the sums of their later catches (Fry 1949), and so a minimum",
}


@section(
    "Strong and weak year classes",
    Level.STOCK,
    "year_class_strengths",
    "Effects of the age, the sample and the year class, fitted to the ages of three or more "
    "years. A steady change in recruitment cannot be told from mortality, and is taken out.",
    says=(biology.year_classes,),
    tried="year_classes",
)
def year_class_strengths(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("year_class_strengths", by="gear fleet year")
    if has_years(having(rows, "year_class_strength")):
        exhibit.chart = Chart(1, 1.5)
        [panel] = exhibit.chart.panels
        panel.axes.set_yscale("log")
        by_year(panel, rows, "year_class_strength")
        panel.level(1, "A usual year class")
        panel.finish("Year of hatching", "Strength (log scale)", whole_x=True)
    columns = {"Aged fish": count("fish_n"), "Strength": estimate("year_class_strength")}
    exhibit.tabulate(rows, FLEET | {"Year class": text("year")}, columns, "year_class_strength")


@section(
    "Size of the stock",
    Level.STOCK,
    "stock_biomass stock_recruit_fits",
    "Numbers at age times mean weights (Jensen 1977). Filled in is the share of the weight that "
    "rests on catch per effort or is carried forward.",
    says=(abundance.biomass,),
    tried="biomass",
)
def biomass(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("stock_biomass", by="year")
    if known := having(rows, "biomass_kg"):
        cells = stock.rows("stock_abundance", "abundance > 0", select="species, source")
        sources = ", ".join(spaced(row["source"]) for row in cells)
        month = calendar.month_name[int(known[0]["census_month"])]
        exhibit.caption = f"On 1 {month}. The numbers' sources are: {sources}."
    by_survey(exhibit, known * has_years(known), "biomass_kg", "Weight of the stock (kg)")
    columns = {
        "From age": text("first_age"),
        "Fish": count("abundance"),
        "Weight (kg)": estimate("biomass_kg"),
        "kg per ha": amount("density_kg_per_ha"),
        "Filled in": amount("filled_share", percent),
    }
    exhibit.tabulate(rows, {"Year": text("year")}, columns, "biomass_kg")
    if curves := having(stock.rows("stock_recruit_fits", "is_recommended"), "alpha"):
        columns = {
            "Years": count("years_n"),
            "Recruits per kg of few spawners": estimate("alpha"),
            "Most recruits": count("max_recruits_n"),
        }
        exhibit.tabulate(
            curves, {"Curve": words("curve")}, columns, "alpha", "Recruits against spawners."
        )


@section(
    "Numbers at age",
    Level.STOCK,
    "cohort_abundance",
    "Year classes rebuilt from the harvest at age (Jensen 1977).",
    tried="biomass",
    is_diagnostic=True,
)
def year_classes(stock: Subject, exhibit: Exhibit) -> None:
    methods = [stock.rows("cohort_abundance", method=name, by="year age") for name in METHODS]
    rows = next((each for each in methods if having(each, "abundance")), methods[0])
    if len(grouped(known := having(rows, "abundance"), "year")) > 1:
        method = known[0]["method"]
        exhibit.caption = (
            "A circle's area is the number of fish alive, and a year class runs up to the right. "
            f"The numbers are {METHODS[method]}. "
        ) + mortality_used(stock) * (method != "virtual_population")
        exhibit.chart = Chart(1, 2.4)
        _bubbles(exhibit.chart.panels[0], known)
    exhibit.remark_on(rows, lambda row: f"age {plain(row['age'])} in {plain(row['year'])}")


def _bubbles(panel: Panel, rows: list[Row]) -> None:
    year, age, fish = (values(rows, column) for column in ("year", "age", "abundance"))
    most = max(fish.max(), 1)
    area = min(170 / (np.ptp(age) + 1), 440 / (np.ptp(year) + 1), 14) ** 2 / most
    sound = np.array([is_sound(row) for row in rows])
    panel.axes.scatter(year[sound], age[sound], area * fish[sound], BLUE, linewidths=0)
    if not sound.all():
        panel.axes.scatter(year[~sound], age[~sound], area * fish[~sound], "white", edgecolors=BLUE)
        panel.flag_doubt(*(row for row in rows if not is_sound(row)))
    key = float(f"{most / 2:.1g}")
    for size in (key, key / 10):
        dot = Line2D([], [], color=BLUE, marker="o", ls="", mew=0, ms=(area * size) ** 0.5)
        panel.legend[f"{size:,.10g} fish"] = dot
    panel.points_n = len(rows)
    panel.finish("Year", "Age (years)", whole_x=True, span=(age.min() - 0.8, age.max() + 0.8))
