"""Which lengths the nets catch."""

from collections.abc import Sequence

import numpy as np
from matplotlib.lines import Line2D

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.lettering import shortened
from fishhouse.report.panel import BLUE, ORANGE, SERIES, Panel, midpoints, shades, values
from fishhouse.report.section import Level, section
from fishhouse.results.rows import Row, grouped, having, key_of, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import (
    amount,
    count,
    estimate,
    label,
    length_axis,
    plain,
    spaced,
    text,
    whole,
    words,
)
from fishhouse.summary.sentences import said

FIT = "survey material length_type"
CURVE_SOURCES = {
    "table": "the curve given in selectivity_curves",
    "select": "the best SELECT curve",
    "gulland_harding": "Gulland and Harding's curve",
    "holt": "Holt's normal curve",
    "helser": "Helser's surface",
    "girth": "the curve from girths",
}
CURVES = """
    select mesh, length_mm, selectivity_at(fit, mesh, length_mm) as selectivity
    from {fits} as fit, unnest($1) as meshes(mesh), unnest($2) as lengths(length_mm)
    where is_best and waterbody = $3 and species = $4 and survey is not distinct from $5
        and material is not distinct from $6 and length_type is not distinct from $7
    order by all
"""
MOST_MESHES = 14


@section(
    "Net selectivity",
    Level.STOCK,
    "selectivity_fits selectivity_residuals borrowed_selectivity_fits",
    "SELECT fits (Millar and Holst 1997); the curve with the lowest QAIC is drawn. Meshes are "
    "measured from knot to knot (bar mesh). A residual beyond ±2 is a poor fit, and a row or "
    "band of them a wrong curve.",
    tried="selectivity",
    is_diagnostic=True,
)
def selectivity(stock: Subject, exhibit: Exhibit) -> None:
    fits = stock.rows("selectivity_fits", by=f"{FIT} qaic")
    labels = {
        "Sample": label(FIT),
        "Fish": count("fish_n"),
        "Bar mesh (mm)": text("reference_mesh_mm"),
        "Curve": words("curve"),
    }
    columns = {
        "Best length (mm)": estimate("mode_mm"),
        "Spread, SD (mm)": estimate("sd_mm"),
        "Second peak (mm)": amount("mode_2_mm"),
        "Dispersion": amount("dispersion"),
        "QAIC": amount("qaic"),
    }
    exhibit.tabulate(fits, labels, columns, "mode_mm")
    if not (bests := [fit for fit in having(fits, "mode_mm") if fit["is_best"]]):
        return
    best = max(bests, key=lambda fit: fit["fish_n"])
    claim = (
        f"Nets of {plain(best['reference_mesh_mm'])} mm bar mesh best catch fish of "
        f"{estimate('mode_mm', whole, 'mm')(best)}."
    )
    exhibit.sentences = [said(stock, claim, "selectivity_fits", best)]
    power = "in proportion to mesh size" if best["power"] == "mesh" else "equal"
    exhibit.caption = (
        f"The {spaced(best['curve'])} curve, from {whole(best['fish_n'])} fish"
        f"{f' ({label(FIT)(best)})' * (len(bests) > 1)}, with the meshes' fishing power {power}."
    ) + " The meshes are assumed to have had equal effort." * (
        best["effort_source"] == "assumed_equal"
    )
    if cells := stock.rows("selectivity_residuals", **key_of(best, FIT)):
        by_mesh = sorted(grouped(cells, "mesh_bar_mm"), key=lambda mesh: mesh[0]["mesh_bar_mm"])
        meshes = exhibit.last(by_mesh, MOST_MESHES, "meshes are drawn, the coarsest")
        exhibit.chart = Chart(2, max(1.5, 0.14 * len(meshes)))
        span = values(cells, "length_from_mm").min(), values(cells, "length_to_mm").max()
        _curves(exhibit.chart.panels[0], stock, best, [m[0]["mesh_bar_mm"] for m in meshes], span)
        _residuals(exhibit.chart.panels[1], meshes, best, span)


def _curves(
    panel: Panel, stock: Subject, fit: Row, meshes: list[float], span: tuple[float, float]
) -> None:
    lengths = np.linspace(max(span[0], 1), span[1], 100).tolist()
    names = key_of(fit, f"waterbody species {FIT}").values()
    query = CURVES.format(fits=stock.marts.table("selectivity_fits"))
    curves = grouped(stock.marts.with_functions.fetch(query, meshes, lengths, *names), "mesh")
    for curve, colour in zip(curves, shades(len(curves)), strict=True):
        panel.line(lengths, values(curve, "selectivity"), of=fit, color=colour)
    title = f"Meshes of {plain(meshes[0])} to {plain(meshes[-1])} mm, from the left"
    panel.finish(length_axis(fit["length_type"]), "Selectivity (1 at best)", title)


def _residuals(
    panel: Panel, meshes: Sequence[list[Row]], fit: Row, span: tuple[float, float]
) -> None:
    """Pearson's, of the samples together. Sums of deviance residuals would lean below zero."""
    panel.name_rows([f"{plain(mesh[0]['mesh_bar_mm'])} mm" for mesh in meshes])
    classes = [
        (n, samples)
        for n, mesh in enumerate(meshes)
        for samples in grouped(mesh, "length_from_mm length_to_mm")
        if total(samples, "expected_n") > 0
    ]
    caught, expected = (
        np.array([total(each, column) for _, each in classes])
        for column in ("fish_n", "expected_n")
    )
    residual = (caught - expected) / np.sqrt(expected)
    x, y = midpoints([each[0] for _, each in classes]), np.array([n for n, _ in classes])
    for chosen, colour, marker, name in (
        (residual > 0, BLUE, "^", "Residual +2: more caught"),
        (residual < 0, ORANGE, "v", "Residual −2: fewer caught"),
    ):
        sizes = 8 * np.minimum(abs(residual[chosen]), 5)
        panel.axes.scatter(x[chosen], y[chosen], sizes, colour, marker=marker, linewidths=0)
        panel.legend[name] = Line2D([], [], color=colour, marker=marker, ls="", mew=0, ms=4)
    panel.finish("", length_axis(fit["length_type"]), "Pearson residuals", span=span)


@section(
    "Fleet selectivity",
    Level.STOCK,
    "fleet_selectivity",
    "All meshes of a fleet together, where the corrections use another curve than SELECT's: that "
    "of Gulland and Harding (Jensen 1977), Holt, Helser (Hansen et al. 1997), one from girths "
    "(Fujimori 2018), or the user's own.",
    is_diagnostic=True,
)
def fleets(stock: Subject, exhibit: Exhibit) -> None:
    if not (rows := stock.rows("fleet_selectivity", "method <> 'select'", by="fleet length_mm")):
        return
    sources = " and ".join(dict.fromkeys(CURVE_SOURCES[row["method"]] for row in rows))
    exhibit.caption = f"By {sources}, which the corrections use."
    exhibit.chart = Chart(1, 1.4)
    [panel] = exhibit.chart.panels
    drawn = exhibit.last(grouped(rows, "fleet"), len(SERIES), "fleets are drawn")
    for fleet, (colour, marker) in zip(drawn, SERIES, strict=False):
        fished = [row for row in fleet if (row["relative_efficiency"] or 0) > 0.02]
        curve = [r for r in fleet if fished and r["length_mm"] <= fished[-1]["length_mm"] + 20]
        x, y = values(curve, "length_mm"), values(curve, "relative_efficiency")
        name = shortened(plain(fleet[0]["fleet"]), 2.6)
        panel.line(x, y, name, color=colour, marker=marker, markevery=5)
        exhibit.remark_on(fleet, label("fleet"))
    panel.finish(length_axis(rows[0]["length_type"]), "Efficiency (1 at best)")


@section(
    "A fleet that fishes evenly",
    Level.STOCK,
    "fleet_designs",
    "The nets that together catch the lengths asked for most evenly.",
    tried=True,
    is_diagnostic=True,
)
def fleet_design(stock: Subject, exhibit: Exhibit) -> None:
    rows = stock.rows("fleet_designs", by="mesh_bar_mm")
    exhibit.tabulate(
        rows, {"Bar mesh (mm)": text("mesh_bar_mm")}, {"Nets": count("nets_n")}, "nets_n"
    )
