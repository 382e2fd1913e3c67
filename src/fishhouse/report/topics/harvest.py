from collections.abc import Iterator

from fishhouse.report.drawing import ORANGE, finish, panels, points, shades, values
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.stocks import Row, Stock, grouped, having
from fishhouse.report.topics.cohorts import natural_mortality
from fishhouse.report.topics.selectivity import CURVE_SOURCES
from fishhouse.report.wording import amount, count, estimate, number, percent, plain, spaced, text

CURVES = CURVE_SOURCES | {"select": "the best SELECT curve whose spread grows with the mesh"}
_effort = count("net_nights")


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    """Without a yield there is nothing to show, and the advice says why."""
    scenarios = stock.rows(
        "equilibrium_yields", "is_usual and mesh_bar_mm is not null", by="net_nights mesh_bar_mm"
    )
    if having(scenarios, "yield_kg"):
        [model] = stock.rows("yield_models")
        yield _yields(stock, model, scenarios)
        yield _hindcast(stock)


def _yields(stock: Stock, model: Row, scenarios: list[Row]) -> Exhibit:
    celsius = model["temperature_c"]
    method = (
        "The yearly catch once the stock has settled, in a model where a thinner stock grows "
        f"faster (Jensen 1977). It takes {count('recruits_n')(model)} recruits a year at age "
        f"{plain(model['first_age'])}, and the {spaced(plain(model['growth_model']))} model of "
        f"growth{'' if celsius is None else f' at {number(celsius)} °C'}. "
        f"{natural_mortality(stock)}"
    )
    method += f" Effort is in standard nets, which select by {CURVES[model['curve_source']]}."
    if model["yield_as_jensen"]:
        method += " Seasons are averaged as Jensen did, which overstates yields under hard fishing."
    exhibit = Exhibit(
        "yield", "Yield by mesh and effort", method, "harvest_advice, equilibrium_yields"
    )
    columns = {
        "Best mesh (mm)": text("mesh_bar_mm"),
        "Chance that it is best": _chance,
        "Yield (kg a year)": estimate("yield_kg"),
        "kg per ha": amount("yield_kg_per_ha"),
        "Mean weight (g)": amount("mean_weight_g"),
        "Gain per extra net-night (kg)": amount("marginal_kg_per_net_night"),
    }
    best = stock.rows("harvest_advice", "coalesce(is_best, mesh_bar_mm is null)", by="net_nights")
    exhibit.tabulate(best, {"Net-nights a year": _effort}, columns, "yield_kg")
    exhibit.figure, (left, right) = panels(2, 2.9)
    efforts = exhibit.last(grouped(scenarios, "net_nights"), 12, "efforts are drawn")
    for rows, colour in zip(efforts, shades(len(efforts)), strict=True):
        x, name = values(rows, "mesh_bar_mm"), f"{_effort(rows[0])} net-nights"
        points(left, x, rows, "yield_kg", name, colour=colour, joined=True)
        points(right, x, rows, "mean_weight_g", colour=colour, joined=True)
        exhibit.remark_on(rows, lambda row: f"{plain(row['mesh_bar_mm'])} mm at {_effort(row)}")
    exhibit.remark(model, "the model")
    finish(left, "Bar mesh (mm)", "Yield (kg a year)", "Sustained yield")
    finish(right, "Bar mesh (mm)", "Mean weight (g)", "Size of the fish caught")
    return exhibit


def _chance(row: Row) -> str:
    """Winning every draw is not certainty."""
    chance = row["probability_best"]
    return "" if chance is None else percent(min(chance, 0.999))


def _hindcast(stock: Stock) -> Exhibit:
    method = (
        "The yield model run with each year's real fishing, recruits and temperature. Trust it no "
        "further than it follows the harvest, to which its parts were fitted."
    )
    exhibit = Exhibit("hindcast", "The model against the harvest", method, "yield_trajectories")
    rows = stock.rows("yield_trajectories", run="hindcast", scope="all_ages", by="year")
    if having(rows, "yield_kg"):
        exhibit.figure, [axes] = panels(1, 2.2)
        x, harvests = values(rows, "year"), [row | {"status": "ok"} for row in rows]
        points(axes, x, rows, "yield_kg", "Model", joined=True)
        if having(rows, "observed_yield_kg"):
            points(axes, x, harvests, "observed_yield_kg", "Harvested", colour=ORANGE, marker="s")
        finish(axes, "Year", "Yield (kg a year)", whole_x=True)
    exhibit.remark_on(rows, text("year"))
    return exhibit
