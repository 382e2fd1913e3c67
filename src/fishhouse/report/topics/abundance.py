"""The number of fish, from marking and calibrated nets."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import midpoints, values
from fishhouse.report.section import Level, section
from fishhouse.results.rows import Row, grouped, having, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    count,
    estimate,
    label,
    length_class,
    text,
    words,
)
from fishhouse.summary import abundance as told

SCOPES = {
    "length_class": "",
    "length_stratum": "Stratum",
    "sum_of_strata": "Sum of the strata",
    "sum_of_classes": "Sum of the classes",
    "sum_of_merged": "Sum, thin classes merged",
    "sum_with_extended": "Sum, empty classes filled in",
    "pooled": "All lengths as one",
    "without_recruits": "As one, without recruits",
    "by_site": "Darroch's, by site",
    "by_time": "Darroch's, by period",
}
ABUNDANCE = {"Fish in the water": estimate("abundance")}


@section(
    "Abundance from marking",
    Level.STOCK,
    "abundance_estimates census_compositions",
    "Chapman's form of the Petersen estimate, by length class (Borgstrøm et al. 2019), or "
    "Darroch's where the fish did not mix. The population is taken as closed. Taking all lengths "
    "as one is biased if some sizes are easier to catch, so tests choose the estimate.",
    tried="abundance",
)
def abundance(stock: Subject, exhibit: Exhibit) -> None:
    exhibit.sentences = told.marked_abundance(stock, "abundance_estimates")
    rows = stock.rows(
        "abundance_estimates",
        "method in ('chapman', 'darroch') or is_recommended",
        by="experiment length_from_mm",
    )
    rows = [
        row
        for experiment in grouped(rows, "experiment")
        for scope in dict.fromkeys([*SCOPES, *(row["scope"] for row in experiment)])
        for row in experiment
        if row["scope"] == scope and (scope in SCOPES or row["is_recommended"])
    ]
    columns = {
        "Marked": count("marked_n"),
        "Caught": count("caught_n"),
        "Recaught": count("recaptured_n"),
        **ABUNDANCE,
        "Fish per ha": estimate("fish_per_ha"),
    }
    labels = {"Experiment": text("experiment"), "Limits": words("ci"), "Lengths": _scope}
    exhibit.tabulate(rows, labels, columns, "abundance")
    classes = having(stock.rows("census_compositions", by="experiment length_from_mm"), "abundance")
    experiments = [each for each in grouped(classes, "experiment") if len(sound(each)) > 2]
    if drawn := exhibit.last(experiments, 2, "experiments are drawn, the last"):
        exhibit.chart = Chart(len(drawn))
        for panel, each in zip(exhibit.chart.panels, drawn, strict=True):
            panel.points(midpoints(each), each, "abundance")
            exhibit.remark_on(each, length_class)
            title = f"Experiment {label('experiment')(each[0])}" * (len(experiments) > 1)
            panel.finish("Middle of the length class (mm)", "Fish in the water", title)


def _scope(row: Row) -> str:
    name = SCOPES.get(row["scope"], words("scope")(row).capitalize())
    lengths = ", ".join(filter(None, (name, length_class(row))))
    return lengths + " (recommended)" * bool(row["is_recommended"])


@section(
    "Abundance from repeated marking",
    Level.STOCK,
    "schnabel_estimates",
    "Schnabel's estimate with Chapman's correction. The population is taken as closed.",
)
def schnabel(stock: Subject, exhibit: Exhibit) -> None:
    exhibit.sentences = told.marked_abundance(stock, "schnabel_estimates")
    rows = stock.rows("schnabel_estimates", "is_recommended", by="experiment")
    columns = {
        "Samples": count("occasions_n"),
        "Caught": count("caught_n"),
        "Recaught": count("recaptured_n"),
    }
    exhibit.tabulate(rows, {"Experiment": text("experiment")}, columns | ABUNDANCE, "abundance")


@section(
    "Abundance over time",
    Level.STOCK,
    "jolly_seber_estimates",
    "The Jolly-Seber model. Survival is to the next occasion, and is not a yearly rate.",
)
def jolly_seber(stock: Subject, exhibit: Exhibit) -> None:
    exhibit.sentences = told.marked_abundance(stock, "jolly_seber_estimates")
    rows = stock.rows("jolly_seber_estimates", by="occasion_n")
    labels = {"No.": text("occasion_n"), "Occasion": text("occasion"), "From": text("first_day")}
    columns = {"Caught": count("caught_n"), **ABUNDANCE, "Survival": estimate("survival")}
    exhibit.tabulate(rows, labels, columns, "abundance")
    if known := having(rows, "abundance"):
        exhibit.chart = Chart(1, 1.5)
        [panel] = exhibit.chart.panels
        panel.points(values(known, "occasion_n"), known, "abundance")
        panel.finish("Occasion (number)", "Fish in the water", whole_x=True)


@section(
    "Abundance from netting",
    Level.STOCK,
    "netted_abundance",
    "Catch per net-night over the catchability measured on a known population.",
    says=(told.netted,),
    is_diagnostic=True,
)
def netted(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("netted_abundance", by="survey source experiment length_from_mm")
    labels = {
        "Survey": text("survey"),
        "Calibrated on": label("source experiment"),
        "Lengths": length_class,
    }
    exhibit.tabulate(rows, labels, {"Caught": count("fish_n"), **ABUNDANCE}, "abundance")


@section(
    "Checks of the marking experiment",
    Level.STOCK,
    "census_checks",
    "Tests of whether marked and unmarked fish of all sizes and places were equally easy to catch.",
    is_diagnostic=True,
)
def census_checks(stock: Subject, exhibit: Exhibit) -> None:
    if having(stock.rows("abundance_estimates", "is_recommended"), "abundance"):
        rows = having(stock.rows("census_checks", by="experiment comparison habitat"), "p_value")
        labels = {
            "Experiment": text("experiment"),
            "Test": words("comparison"),
            "In": text("habitat"),
        }
        columns = {
            "P": amount("p_value"),
            "Differs": lambda row: "yes" if row["differs"] else "no",
        }
        exhibit.tabulate(rows, labels, columns, "p_value")
