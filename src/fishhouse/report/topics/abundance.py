from collections.abc import Iterator

from fishhouse.report.drawing import finish, midpoints, panels, points
from fishhouse.report.exhibit import MAX_ROWS, Exhibit
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.wording import count, estimate, label, length_class, spaced, text, words

SCOPES = {
    "length_class": "",
    "sum_of_classes": "Sum of the classes",
    "sum_of_merged": "Sum, thin classes merged",
    "sum_with_extended": "Sum, empty classes filled in",
    "pooled": "All lengths as one",
    "without_recruits": "As one, without recruits",
}
ABUNDANCE = {"Fish in the water": estimate("abundance")}


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    yield from (each(stock) for each in (_marked, _schnabel, _jolly_seber, _removal, _netted))


def _marked(stock: Stock) -> Exhibit:
    rows = stock.rows("abundance_estimates", method="chapman", by="experiment length_from_mm")
    rows = [
        row
        for experiment in grouped(rows, "experiment")
        for scope in SCOPES
        for row in experiment
        if row["scope"] == scope
    ]
    limits = " or ".join(dict.fromkeys(spaced(row["ci"]) for row in having(rows, "ci")))
    method = (
        f"Chapman's form of the Petersen estimate (limits: {limits}), by length class "
        "(Borgstrøm et al. 2019). The population is taken as closed. Taking all lengths as one is "
        "biased if some sizes are easier to catch."
    )
    exhibit = Exhibit("abundance", "Abundance from marking", method, "abundance_estimates")
    columns = {
        "Marked": count("marked_n"),
        "Caught": count("caught_n"),
        "Recaught": count("recaptured_n"),
        **ABUNDANCE,
        "Fish per ha": estimate("fish_per_ha"),
    }
    exhibit.tabulate(
        rows, {"Experiment": text("experiment"), "Lengths": _scope}, columns, "abundance"
    )
    classes = [row for row in rows[-MAX_ROWS:] if row["scope"] == "length_class"]
    experiments = [each for each in grouped(classes, "experiment") if having(each, "abundance")]
    if experiments := list(exhibit.last(experiments, 4, "experiments are drawn")):
        exhibit.figure, all_axes = panels(len(experiments))
        for axes, each in zip(all_axes, experiments, strict=True):
            known = having(each, "abundance")
            points(axes, midpoints(known), known, "abundance", limits=True)
            title = f"Experiment {label('experiment')(each[0])}"
            finish(axes, "Middle of the length class (mm)", "Fish in the water", title)
    if exhibit.has_results:
        for check in stock.rows("census_checks", "note is not null and p_value is not null"):
            exhibit.remark(check, label("experiment habitat")(check))
    return exhibit


def _scope(row: Row) -> str:
    name, lengths = SCOPES[row["scope"]], length_class(row)
    return f"{name}, {lengths}" if name and lengths else name or lengths


def _schnabel(stock: Stock) -> Exhibit:
    method = "Schnabel's estimate with Chapman's correction. The population is taken as closed."
    exhibit = Exhibit("schnabel", "Abundance from repeated marking", method, "schnabel_estimates")
    rows = stock.rows("schnabel_estimates", method="chapman", by="experiment")
    columns = {
        "Samples": count("occasions_n"),
        "Caught": count("caught_n"),
        "Recaught": count("recaptured_n"),
    }
    exhibit.tabulate(rows, {"Experiment": text("experiment")}, columns | ABUNDANCE, "abundance")
    return exhibit


def _jolly_seber(stock: Stock) -> Exhibit:
    method = "The Jolly-Seber model. Survival is to the next occasion, and is not a yearly rate."
    exhibit = Exhibit("jolly-seber", "Abundance over time", method, "jolly_seber_estimates")
    rows = stock.rows("jolly_seber_estimates", by="occasion_n")
    labels = {"No.": text("occasion_n"), "Occasion": text("occasion"), "From": text("first_day")}
    columns = {"Caught": count("caught_n"), **ABUNDANCE, "Survival": estimate("survival")}
    exhibit.tabulate(rows, labels, columns, "abundance survival")
    if len(known := having(rows[-MAX_ROWS:], "abundance")) > 1:
        exhibit.figure, [axes] = panels(1, 2.2)
        points(axes, [row["occasion_n"] for row in known], known, "abundance", limits=True)
        finish(axes, "Occasion (number)", "Fish in the water", whole_x=True)
    return exhibit


def _removal(stock: Stock) -> Exhibit:
    method = (
        "The fall in catch from pass to pass at a closed site: Carle and Strub's estimate, or "
        "Leslie's where the passes differ in effort."
    )
    exhibit = Exhibit("removal", "Abundance from removals", method, "removal_estimates")
    both = stock.rows(
        "removal_estimates", "method in ('carle_strub', 'leslie')", by="survey site gear method"
    )
    rows = [
        methods[-1] if methods[0]["status"] == "unequal_effort" else methods[0]
        for methods in grouped(both, "survey site gear")
    ]
    labels = {name.capitalize(): text(name) for name in ("survey", "site", "gear")}
    columns = {
        "Passes": count("passes_n"),
        "Removed": count("fish_n"),
        "Fish at the site": estimate("abundance"),
    }
    exhibit.tabulate(rows, labels | {"Method": words("method")}, columns, "abundance")
    return exhibit


def _netted(stock: Stock) -> Exhibit:
    method = "Catch per net-night over the catchability measured on a known population."
    exhibit = Exhibit("netted", "Abundance from netting", method, "netted_abundance")
    rows = stock.rows("netted_abundance", by="survey source experiment length_from_mm")
    labels = {
        "Survey": text("survey"),
        "Calibrated on": label("source experiment"),
        "Lengths": length_class,
    }
    exhibit.tabulate(rows, labels, {"Caught": count("fish_n"), **ABUNDANCE}, "abundance")
    return exhibit
