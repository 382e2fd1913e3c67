"""Maturity and condition."""

import numpy as np

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import ORANGE, Panel, midpoints, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_survey, has_years
from fishhouse.report.topics.lengths import nets
from fishhouse.results.rows import Row, grouped, having, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import count, estimate, label, length_axis, text, whole
from fishhouse.summary import biology
from fishhouse.summary.sizes import SAMPLE

FEWEST = 5


@section(
    "Maturity",
    Level.STOCK,
    "maturity_fits maturity_at_age",
    "Logistic regression of maturity on length and on age, over all surveys.",
    says=(biology.maturity,),
    tried="maturity",
)
def maturity(stock: Subject, exhibit: Exhibit) -> None:
    fits = stock.rows("maturity_fits", "survey is null", by="measure length_type sex")
    labels = {
        "By": lambda row: (
            "age (years)" if row["measure"] == "age" else length_axis(row["length_type"]).lower()
        ),
        "Sex": lambda row: text("sex")(row) or "all",
    }
    exhibit.tabulate(
        fits, labels, {"Fish": count("fish_n"), "Half mature at": estimate("x50")}, "x50"
    )
    curves = [fit for fit in having(having(fits, "x50"), "slope") if fit["slope"] > 0]
    by_age = [fit for fit in curves if fit["measure"] == "age" and fit["sex"] is None]
    by_length = max(
        grouped([fit for fit in curves if fit["measure"] != "age"], "length_type"),
        key=lambda each: total(each, "fish_n"),
        default=[],
    )
    ages = stock.rows("maturity_at_age", "survey is null and sex is null and age >= 0", by="age")
    if not (ages := ages if len(ages) > 2 else []) and not by_length:
        return
    exhibit.chart = Chart(bool(ages) + bool(by_length), 1.4)
    if ages:
        panel = exhibit.chart.panels[0]
        panel.points(values(ages, "age"), ages, "share_mature", "Of the fish caught", scale=100)
        for fit in by_age:
            _ogive(panel, fit, ages[0]["age"], ages[-1]["age"])
        panel.finish("Age (years)", "Mature (%)", whole_x=True, span=(0, 104))
    if by_length:
        panel = exhibit.chart.panels[-1]
        main = max(by_length, key=lambda fit: fit["fish_n"])
        reach = min(5 / main["slope"], 0.6 * main["x50"])
        for fit in by_length:
            _ogive(panel, fit, main["x50"] - reach, main["x50"] + reach)
        panel.finish(length_axis(main["length_type"]), "Mature (%)", span=(0, 104))


def _ogive(panel: Panel, fit: Row, first: float, last: float) -> None:
    styles: dict[str | None, tuple[str, dict[str, str]]] = {
        None: ("All fish", {}),
        "female": ("Females", {"color": ORANGE, "linestyle": "--"}),
        "male": ("Males", {"color": "#009e73", "linestyle": "-."}),
    }
    if fit["sex"] in styles:
        name, style = styles[fit["sex"]]
        x = np.linspace(first, last, 60)
        panel.line(x, 50 + 50 * np.tanh(fit["slope"] * (x - fit["x50"]) / 2), name, of=fit, **style)


@section(
    "Condition",
    Level.STOCK,
    "mean_conditions condition_factors length_weight_fits size_indices",
    "Fulton's K is 100 times the grams over the cube of the centimetres. It changes with length "
    "in most stocks, so years are compared by the weight over that of the stock's own line. "
    "Relative weight is against the species' standard, where there is one.",
    says=(biology.condition,),
    tried="condition",
)
def condition(stock: Subject, exhibit: Exhibit) -> None:
    means = having(stock.rows("mean_conditions", "sex is null", by="year"), "condition_factor")
    weights = stock.rows("size_indices", "is_recommended and category = 'all'", by=f"year {SAMPLE}")
    weights = [row | {"status": row["wr_status"]} for row in having(weights, "wr")]
    if has_years(having(means, "relative_condition")):
        axis, usual = "Weight for length (%)", (100, "The stock's usual weight")
        by_survey(
            exhibit, means, "relative_condition", axis, level=usual, from_zero=False, scale=100
        )
    elif len(weights) > 2:
        usual = (100, "The species' standard")
        by_survey(exhibit, weights, "wr", "Relative weight (%)", level=usual, from_zero=False)
    else:
        _by_length(stock, exhibit)
    columns = {
        "Fish": count("fish_n"),
        "Fulton's K": estimate("condition_factor"),
        "Against the stock's line": estimate("relative_condition"),
    }
    labels = {"Length": text("length_type"), "Year": text("year")}
    exhibit.tabulate(means, labels, columns, "condition_factor")
    labels = {"Survey": text("survey"), "Gear or fleet": label("gear fleet"), "Nets": nets}
    columns = {"Fish": count("weighed_n"), "Relative weight (%)": estimate("wr", whole)}
    exhibit.tabulate(weights, labels, columns, "wr")
    lines = stock.rows("length_weight_fits", "is_recommended and survey is null")
    columns = {"Fish": count("fish_n"), "a": lambda row: f"{row['a'] or 0:.3g}", "b": estimate("b")}
    title = "Grams are a times millimetres to the power b."
    exhibit.tabulate(lines, {"Length": text("length_type")}, columns, "b", title)


def _by_length(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("condition_factors", f"fish_n >= {FEWEST} and condition_factor is not null")
    if samples := grouped(rows, "survey length_type"):
        last = max(samples, key=lambda each: (each[0]["year"] or 0, total(each, "fish_n")))
        exhibit.chart = Chart(1, 1.3)
        [panel] = exhibit.chart.panels
        panel.points(midpoints(last), last, "condition_factor")
        panel.include(*np.median(values(last, "condition_factor")) * np.array([0.8, 1.2]))
        title = label("survey")(last[0]) * (len(samples) > 1)
        panel.finish(length_axis(last[0]["length_type"]), "Fulton's K", title, from_zero=False)
        exhibit.caption = f"Length classes of under {FEWEST} fish are left out."
        exhibit.remark_on(last, lambda row: f"{whole(row['length_from_mm'])} mm")
