"""Sites that were fished in passes."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_survey, by_year, has_years
from fishhouse.results.rows import Row, grouped, having, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import amount, capitalised, count, estimate, percent, text, words
from fishhouse.summary import abundance, streams

VISIT = {
    "Site": text("site"),
    "Visit": lambda row: text("visited_on")(row) or text("survey")(row),
    "Gear": text("gear"),
}
PASSES = {"Passes": count("passes_n"), "Removed": count("fish_n")}


@section(
    "Density at the sites",
    Level.STOCK,
    "site_densities indicator_trends",
    "The fall in catch from pass to pass, over the site's area or length. A site with one pass or "
    "few fish borrows the chance of capture from like sites. A site's trend is by the "
    "Mann-Kendall test, of the visits in its usual season.",
    says=(streams.density, streams.density_trends),
    tried="site_density",
)
def site_densities(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("site_densities", by="life_stage site year visited_on survey")
    if not (column := streams.measure(stock)):
        for row in rows:
            exhibit.remark(row)
        return
    axis = capitalised(streams.DENSITIES[column]).removesuffix(" of stream")
    usual = [row for row in having(rows, column) if row["is_usual_season"]]
    whole, *stages = grouped(usual, "life_stage")
    is_split = len(stages) == 2 and sum(total(each, "fish_n") for each in stages) == total(
        whole, "fish_n"
    )
    drawn = stages if is_split else [whole]
    if has_years(whole):
        exhibit.chart = Chart(len(drawn), 1.6)
        for panel, each in zip(exhibit.chart.panels, drawn, strict=True):
            by_year(panel, each, column, name=text("site"), what="sites")
            panel.finish("Year", axis, text("life_stage")(each[0]), whole_x=True)
    else:
        by_survey(exhibit, whole, column, axis)
    weight = column.replace("density_", "density_g_")
    columns = PASSES | {axis: estimate(column), "Grams": amount(weight)}
    for stage in grouped(rows, "life_stage"):
        caught = [row for row in stage if row["life_stage"] is None or row["fish_n"]]
        exhibit.tabulate(
            caught, VISIT | {"Method": words("method")}, columns, column, _stage(stage[0])
        )


def _stage(row: Row) -> str:
    return f"{capitalised(text('life_stage')(row)) or 'All life stages'}."


@section(
    "Abundance from removals",
    Level.STOCK,
    "removal_estimates",
    "The fall in catch from pass to pass at a closed site: Carle and Strub's estimate, or "
    "Leslie's where the passes differ in effort.",
    says=(abundance.removals,),
    tried=True,
)
def removal(stock: Subject, exhibit: Exhibit) -> None:
    if streams.measure(stock):
        return
    rows = stock.rows("removal_estimates", "is_recommended", by="year survey site visited_on gear")
    columns = PASSES | {
        "Fish at the site": estimate("abundance"),
        "Caught by a pass": amount("capture_probability", percent),
    }
    exhibit.tabulate(rows, VISIT | {"Method": words("method")}, columns, "abundance")
