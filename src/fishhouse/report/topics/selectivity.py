import math
from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishhouse.report import drawing
from fishhouse.report.drawing import BLUE, ORANGE, finish, midpoints, values
from fishhouse.report.exhibit import Exhibit, is_sound
from fishhouse.report.stocks import Row, Stock, fetch, grouped, key_of
from fishhouse.report.wording import amount, estimate, label, length_axis, plain, spaced, words

FIT = "survey material length_type"
CURVE_SOURCES = {
    "table": "the curve given in selectivity_curves",
    "select": "the best SELECT curve (Millar and Holst 1997)",
    "gulland_harding": "Gulland and Harding's curve (Jensen 1977)",
    "holt": "Holt's normal curve",
    "helser": "Helser's surface (Hansen et al. 1997)",
    "girth": "the curve from girths (Fujimori 2018)",
}
CURVES = """
    select mesh, length_mm, selectivity_at(fit, mesh, length_mm) as selectivity
    from selectivity_fits as fit, unnest($1) as meshes(mesh), unnest($2) as lengths(length_mm)
    where is_best and waterbody = $3 and species = $4 and survey is not distinct from $5
        and material is not distinct from $6 and length_type is not distinct from $7
    order by all
"""


def exhibits(stock: Stock) -> Iterator[Exhibit]:
    groups = grouped(stock.rows("selectivity_fits", by=f"{FIT} qaic"), FIT)
    groups.sort(key=lambda fits: any(fit["is_best"] for fit in fits))
    shown = groups[-3:]
    for n, fits in enumerate(shown, 1):
        exhibit = _fitted(stock, fits, f"selectivity-{n}", is_named=len(groups) > 1)
        exhibit.last(groups, len(shown), "groups of survey, material and length type are shown")
        yield exhibit
    yield from _fleets(stock)


def _fitted(stock: Stock, fits: list[Row], name: str, is_named: bool) -> Exhibit:
    fits.sort(key=lambda fit: (not fit["is_best"], fit["qaic"] is None))
    best = fits[0]
    title = f"Net selectivity ({label(FIT)(best)})" if is_named else "Net selectivity"
    power = "in proportion to mesh size" if best["power"] == "mesh" else "equal"
    method = f"SELECT fits (Millar and Holst 1997), with the meshes' fishing power {power}."
    if best["is_best"]:
        method += (
            f" The {spaced(best['curve'])} curve has the lowest QAIC and is drawn, from "
            f"{best['fish_n']:,.0f} fish. A residual beyond ±2 is a poor fit."
        )
    if best["effort_source"] == "assumed_equal":
        method += " The meshes are assumed to have had equal effort."
    exhibit = Exhibit(name, title, method, "selectivity_fits, selectivity_residuals")
    columns = {
        f"Best length in {plain(best['reference_mesh_mm'])} mm mesh (mm)": estimate("mode_mm"),
        "Spread, SD (mm)": estimate("sd_mm"),
        "Second peak (mm)": estimate("mode_2_mm"),
        "Dispersion": amount("dispersion"),
        "QAIC": amount("qaic"),
    }
    exhibit.tabulate(fits, {"Curve": words("curve")}, columns, "mode_mm")
    cells = stock.rows(
        "selectivity_residuals", by="mesh_bar_mm length_from_mm", **key_of(best, FIT)
    )
    if best["is_best"] and cells:
        meshes = exhibit.last(grouped(cells, "mesh_bar_mm"), 16, "meshes are drawn")
        exhibit.figure = _figure(stock, best, meshes)
    return exhibit


def _figure(stock: Stock, fit: Row, meshes: Sequence[list[Row]]) -> Figure:
    across = 3 if len(meshes) in (3, 5, 6, 9) else min(len(meshes), 4)
    down = math.ceil(len(meshes) / across)
    figure = drawing.canvas(2.3 + 1.3 * down)
    above, below = figure.subfigures(2, height_ratios=[2.3, 1.3 * down], squeeze=False)[:, 0]
    cells = [cell for mesh in meshes for cell in mesh]
    span = (values(cells, "length_from_mm").min(), values(cells, "length_to_mm").max())
    _curves(above.add_subplot(1, 2, 1), stock, fit, [m[0]["mesh_bar_mm"] for m in meshes], span)
    _residuals(above.add_subplot(1, 2, 2), meshes, fit)
    for n, mesh in enumerate(meshes):
        _catches(below.add_subplot(down, across, n + 1), mesh, fit)
    for axes in figure.axes:
        axes.set_xlim(span)
        axes.locator_params(axis="x", nbins=4)
    if not is_sound(fit):
        drawing.flag_doubt(figure.axes[0])
    return figure


def _curves(
    axes: Axes, stock: Stock, fit: Row, meshes: list[float], span: tuple[float, float]
) -> None:
    lengths = np.linspace(max(span[0], 1), span[1], 150).tolist()
    names = key_of(fit, f"waterbody species {FIT}").values()
    curves = grouped(fetch(stock.connection, CURVES, meshes, lengths, *names), "mesh")
    for n, (curve, colour) in enumerate(zip(curves, drawing.shades(len(curves)), strict=True)):
        heights = values(curve, "selectivity")
        axes.plot(lengths, heights, "-" if is_sound(fit) else ":", color=colour)
        peak = (lengths[heights.argmax()], heights.max() + 0.03 + 0.08 * (n % 2))
        axes.text(*peak, plain(curve[0]["mesh"]), ha="center", fontsize=7)
    finish(
        axes, length_axis(fit["length_type"]), "Selectivity (1 at best)", "Curves, by mesh in mm"
    )
    axes.set(ylim=(0, 1.2), yticks=[0, 0.5, 1])


def _residuals(axes: Axes, meshes: Sequence[list[Row]], fit: Row) -> None:
    cells = [cell | {"row": n} for n, mesh in enumerate(meshes) for cell in mesh]
    residual, sample = values(cells, "deviance_residual"), values(cells, "sample")
    y = values(cells, "row") + 0.6 * ((sample - 0.5) / sample.max() - 0.5)
    for chosen, colour, marker, name in (
        (residual > 0, BLUE, "^", "Residual +2: more caught"),
        (residual < 0, ORANGE, "v", "Residual −2: fewer caught"),
    ):
        style = {"color": colour, "marker": marker, "linewidths": 0, "alpha": 0.8}
        axes.scatter(midpoints(cells)[chosen], y[chosen], 15 * abs(residual[chosen]), **style)  # type: ignore[arg-type]
        axes.scatter([], [], 30, label=name, **style)  # type: ignore[arg-type]
    axes.set_yticks(range(len(meshes)), [plain(mesh[0]["mesh_bar_mm"]) for mesh in meshes])
    axes.set(xlabel=length_axis(fit["length_type"]), ylabel="Bar mesh (mm)")
    axes.set(title="Deviance residuals", ylim=(-0.6, len(meshes) - 0.4))


def _catches(axes: Axes, cells: list[Row], fit: Row) -> None:
    classes = [
        samples[0] | {column: values(samples, column).sum() for column in ("fish_n", "expected_n")}
        for samples in grouped(cells, "length_from_mm length_to_mm")
    ]
    x, width = (
        midpoints(classes),
        values(classes, "length_to_mm") - values(classes, "length_from_mm"),
    )
    drawing.bars(axes, x, width, classes, "fish_n", "Caught")
    line = "-" if is_sound(fit) else ":"
    axes.plot(x, values(classes, "expected_n"), line, color=drawing.INK, label="Expected")
    finish(
        axes, length_axis(fit["length_type"]), "Fish", f"{plain(cells[0]['mesh_bar_mm'])} mm mesh"
    )
    axes.locator_params(axis="y", nbins=3)


def _fleets(stock: Stock) -> Iterator[Exhibit]:
    """Where the corrections use another curve than SELECT's, that one is shown too."""
    rows = stock.rows("fleet_selectivity", "method <> 'select'", by="fleet length_mm")
    if not rows:
        return
    sources = " and ".join(dict.fromkeys(CURVE_SOURCES[row["method"]] for row in rows))
    method = f"All meshes of a fleet together, by {sources}. The corrections use this curve."
    exhibit = Exhibit("fleets", "Fleet selectivity", method, "fleet_selectivity")
    exhibit.figure, [axes] = drawing.panels(1, 2.2)
    fleets = exhibit.last(grouped(rows, "fleet"), len(drawing.SERIES), "fleets are drawn")
    for fleet, (colour, marker) in zip(fleets, drawing.SERIES, strict=False):
        fished = [row for row in fleet if (row["relative_efficiency"] or 0) > 0.02]
        curve = [r for r in fleet if fished and r["length_mm"] <= fished[-1]["length_mm"] + 20]
        # A name that began with _ would be left out of the legend.
        name = f" {drawing.shortened(plain(fleet[0]['fleet']))}"
        x, y = values(curve, "length_mm"), values(curve, "relative_efficiency")
        axes.plot(x, y, color=colour, marker=marker, markevery=5, label=name)
        exhibit.remark_on(fleet, label("fleet"))
    finish(axes, length_axis(rows[0]["length_type"]), "Efficiency (1 at best)")
    yield exhibit
