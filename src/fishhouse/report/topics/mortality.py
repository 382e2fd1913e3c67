"""How fast fish die, by their ages."""

import numpy as np

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import SERIES, Panel, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_year, has_years
from fishhouse.report.topics.lengths import nets, sample_name
from fishhouse.results.rows import Row, having, key_of, part_of, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import count, estimate, label, percent, plain, text, words
from fishhouse.summary import biology
from fishhouse.summary.sizes import SAMPLE

INTERCEPT = """
    select catch_curve(age, fish, 'poisson', ?, ?).intercept as intercept
    from (select unnest(?::double[]) as age, unnest(?::double[]) as fish)
"""
RATES = {"Z per year": estimate("z"), "Surviving a year": estimate("survival", percent)}


@section(
    "Ages and mortality",
    Level.STOCK,
    "catch_curves age_distributions population_mortality",
    "Total mortality, Z, is how fast the catch falls with age, by Poisson regression. It assumes "
    "steady recruitment. The ages as caught are biased if the gear selects by size; the corrected "
    "ages allow for that (Hansen et al. 1997).",
    says=(biology.mortality,),
    tried="total_mortality",
)
def catch_curves(stock: Subject, exhibit: Exhibit) -> None:
    fits = list(map(_fits, stock.rows("catch_curves", "is_recommended", by=f"year {SAMPLE}")))
    labels = {
        "Survey": text("survey"),
        "Gear or fleet": label("gear fleet"),
        "Nets": nets,
        "Length": text("length_type"),
        "Ages": text("basis"),
    }
    every = [fit for each in fits for fit in each]
    exhibit.tabulate(every, labels, {"Fitted to ages": _ages} | RATES, "z")
    if known := having(stock.rows("population_mortality", by="year survey"), "z"):
        labels = {"Survey": text("survey"), "From": words("source")}
        columns = {"Aged fish": count("aged_n"), "Fitted to ages": _ages} | RATES
        exhibit.tabulate(known, labels, columns, "z", "Of the known or marked population.")
    if not (fitted := [each for each in fits if having(each, "z")]):
        return
    last = max(
        fitted,
        key=lambda e: (bool(sound(e)), e[0]["year"] or 0, len(sound(e)), e[0]["fish_n"] or 0),
    )
    exhibit.last(fitted, 1, "samples has its ages drawn")
    exhibit.chart = Chart(1 + has_years(sound(having(every, "z"))))
    _draw(exhibit.chart.panels[0], stock, last)
    for panel in exhibit.chart.panels[1:]:
        by_year(panel, every, "z", name=text("basis"))
        panel.finish("Year", "Z (per year)", "All years", whole_x=True)


def _fits(sample: Row) -> list[Row]:
    """The raw fit, and the corrected one if the nets have a curve, under the same names."""
    raw = sample | {"basis": "As caught", "column": "fish_n"}
    if sample["corrected_status"] == "no_curve":
        return [raw]
    return [raw, part_of(sample, "corrected_") | {"basis": "Corrected", "column": "corrected_n"}]


def _ages(fit: Row) -> str:
    return "" if fit["z"] is None else f"{plain(fit['first_age'])}–{plain(fit['last_age'])}"


def _draw(panel: Panel, stock: Subject, fits: list[Row]) -> None:
    ages = stock.rows("age_distributions", "is_recommended", by="age", **key_of(fits[0], SAMPLE))
    ages = having(ages, "age")
    panel.axes.set_yscale("log")
    for n, fit in enumerate(fits):
        column = fit["column"]
        if fit["z"] is None:
            continue
        caught = [row | {"status": fit["status"]} for row in ages if row[column]]
        panel.points(values(caught, "age") + 0.15 * n, caught, column, fit["basis"], series=n)
        span = [fit["first_age"], fit["last_age"]]
        data = ([row[name] for row in ages] for name in ("age", column))
        [line] = stock.marts.with_functions.fetch(INTERCEPT, *span, *data)
        if line["intercept"] is not None:
            heights = np.exp(line["intercept"] - fit["z"] * np.array(span))
            panel.line(span, heights, of=fit, color=SERIES[n][0])
    panel.finish("Age (years)", "Fish (log scale)", sample_name(fits[0]), whole_x=True)
