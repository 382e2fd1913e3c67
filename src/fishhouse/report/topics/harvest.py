"""Sustained yield, for stocks whose harvest is known."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.panel import shades, values
from fishhouse.report.section import Level, section
from fishhouse.report.topics.selectivity import CURVE_SOURCES
from fishhouse.results.rows import Row, grouped, having
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    count,
    estimate,
    number,
    percent,
    plain,
    spaced,
    text,
    words,
)
from fishhouse.summary import yields

CURVES = CURVE_SOURCES | {"select": "the best SELECT curve whose spread grows with the mesh"}
_effort = count("net_nights")


@section(
    "Yield by mesh and effort",
    Level.STOCK,
    "harvest_advice equilibrium_yields yield_models",
    "The yearly catch once the stock has settled, in a model where a thinner stock grows faster "
    "(Jensen 1977). The mesh advised at an effort gives most of those that keep the spawners.",
    says=(yields.best_mesh,),
    tried="best_mesh",
)
def sustained_yield(stock: Subject, exhibit: Exhibit) -> None:
    where = "is_best or is_advised or mesh_bar_mm is null"
    best = stock.rows("harvest_advice", where, by="net_nights mesh_bar_mm")
    columns = {
        "Mesh (mm)": lambda row: text("mesh_bar_mm")(row) + " (advised)" * bool(row["is_advised"]),
        "Chance that it is best": _chance,
        "Yield (kg a year)": estimate("yield_kg"),
        "kg per ha": amount("yield_kg_per_ha"),
        "Mean weight (g)": amount("mean_weight_g"),
        "Spawning left": amount("spr", percent),
        "Gain per extra net-night (kg)": amount("marginal_kg_per_net_night"),
    }
    exhibit.tabulate(best, {"Net-nights a year": _effort}, columns, "yield_kg")
    scenarios = stock.rows(
        "equilibrium_yields", "is_usual and mesh_bar_mm is not null", by="net_nights mesh_bar_mm"
    )
    if not having(scenarios, "yield_kg"):
        return
    [model] = stock.rows("yield_models")
    exhibit.caption = " ".join([*yields.cautions(stock), _assumptions(stock, model)])
    exhibit.chart = Chart(2, 2)
    left, right = exhibit.chart.panels
    efforts = exhibit.last(grouped(scenarios, "net_nights"), 12, "efforts are drawn, the greatest")
    for n, (rows, colour) in enumerate(zip(efforts, shades(len(efforts)), strict=True)):
        x, name = values(rows, "mesh_bar_mm"), f"{_effort(rows[0])} net-nights"
        left.points(x, rows, "yield_kg", name, series=n, colour=colour, limits=False, joined=True)
        right.points(x, rows, "mean_weight_g", series=n, colour=colour, limits=False, joined=True)
        exhibit.remark_on(rows, lambda row: f"{plain(row['mesh_bar_mm'])} mm at {_effort(row)}")
    exhibit.remark(model, "the model")
    left.finish("Bar mesh (mm)", "Yield (kg a year)", "Sustained yield")
    right.finish("Bar mesh (mm)", "Mean weight (g)", "Size of the fish caught")


def _assumptions(stock: Subject, model: Row) -> str:
    celsius = model["temperature_c"]
    told = (
        f"The model takes {count('recruits_n')(model)} recruits a year at age "
        f"{plain(model['first_age'])}, and the {spaced(plain(model['growth_model']))} model of "
        f"growth{'' if celsius is None else f' at {number(celsius)} °C'}. "
        f"{yields.mortality_used(stock)} "
        f"Effort is in standard nets, which select by {CURVES[model['curve_source']]}."
    )
    if model["recruitment_curve"] is None:
        told += " Recruitment is taken as constant."
    if model["yield_as_jensen"]:
        told += " Seasons are averaged as Jensen did, which overstates yields under hard fishing."
    return told


def _chance(row: Row) -> str:
    """Winning every draw is not certainty."""
    chance = row["probability_best"]
    return "" if chance is None else percent(min(chance, 0.999))


@section(
    "Yield per recruit",
    Level.STOCK,
    "yield_per_recruit",
    "Reference points with fixed von Bertalanffy growth. At F0.1 a little more fishing adds a "
    "tenth of what the first did; at Fmax it adds nothing.",
    says=(yields.per_recruit,),
)
def yield_per_recruit(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("yield_per_recruit", "is_recommended", by="mesh_bar_mm capture_age")
    if known := having(rows, "yield_at_f_01_g"):
        is_by_mesh = known[0]["mesh_bar_mm"] is not None
        along = "Bar mesh (mm)" if is_by_mesh else "Age at first capture (years)"
        x = values(known, "mesh_bar_mm" if is_by_mesh else "capture_age")
        exhibit.chart = Chart(1, 1.4)
        [panel] = exhibit.chart.panels
        panel.points(x, known, "yield_at_f_01_g", "At F0.1", joined=True)
        if having(known, "yield_at_f_max_g"):
            panel.points(x, known, "yield_at_f_max_g", "At Fmax", series=1, joined=True)
        panel.finish(along, "Per recruit (g)", whole_x=True)
    labels = {
        "Method": words("method"),
        "Bar mesh (mm)": text("mesh_bar_mm"),
        "Age at first capture": text("capture_age"),
    }
    columns = {
        "F0.1": amount("f_01"),
        "Yield there (g)": amount("yield_at_f_01_g"),
        "Fmax": amount("f_max"),
        "Yield at Fmax (g)": amount("yield_at_f_max_g"),
    }
    exhibit.tabulate(rows, labels, columns, "yield_at_f_01_g")


@section(
    "The yield model against the harvest",
    Level.STOCK,
    "yield_trajectories",
    "The yield model run with each year's real fishing, recruits and temperature. Trust it no "
    "further than it follows the harvest, to which its parts were fitted.",
    is_diagnostic=True,
)
def hindcast(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("yield_trajectories", "run = 'hindcast' and scope = 'all_ages'", by="year")
    if having(rows, "yield_kg"):
        exhibit.chart = Chart(1, 1.5)
        [panel] = exhibit.chart.panels
        x, harvests = values(rows, "year"), [row | {"status": "ok"} for row in rows]
        panel.points(x, rows, "yield_kg", "Model", joined=True)
        if having(rows, "observed_yield_kg"):
            panel.points(x, harvests, "observed_yield_kg", "Harvested", series=1)
        panel.finish("Year", "Yield (kg a year)", whole_x=True)
        exhibit.remark_on(rows, text("year"))
