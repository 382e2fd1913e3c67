"""What Fujimori reads from his curves: the selection range, and optimal girth against mesh."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.girth.tables import FIVE_PERCENT
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.regression import fit_line
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result

STATUSES = {"no_data": "A value is NULL.", "invalid_input": "A value is not above zero."}


def girth_selection_range(optimal_girth_mm: Floats, width_mm: Floats, cut: str) -> Result:
    result = Result(len(width_mm))
    result.refuse(~known(optimal_girth_mm, width_mm), "no_data", "There is no curve.")
    result.refuse(~positive(optimal_girth_mm, width_mm), "invalid_input", STATUSES["invalid_input"])
    half = width_mm * (FIVE_PERCENT if cut == "height" else special.ndtri(0.95))
    result.estimate(from_mm=np.maximum(optimal_girth_mm - half, 0), to_mm=optimal_girth_mm + half)
    return result


def optimal_girth_fit(groups: Groups, mesh_mm: Floats, optimal_girth_mm: Floats) -> Result:
    result, used = Result(groups.size), known(mesh_mm, optimal_girth_mm)
    meshes, mesh, girth = groups.where(used), mesh_mm[used], optimal_girth_mm[used]
    line = fit_line(meshes, mesh, girth)
    result.refuse(line.n == 0, "no_data", "No mesh has an optimal girth.")
    result.refuse(meshes.any(~positive(mesh, girth)), "invalid_input", STATUSES["invalid_input"])
    result.refuse(np.isnan(line.slope), "too_few_meshes", "The line needs two meshes.")
    result.estimate(
        slope=line.slope, slope_se=line.slope_se, intercept_mm=line.intercept(line.slope), r=line.r
    )
    return result


OPTIMAL = Number("optimal_girth_mm", "The girth that the mesh catches best.")

GIRTH_SELECTION_RANGE = Function(
    name="girth_selection_range",
    estimator=girth_selection_range,
    summary="The girths between which a mesh selects fish.",
    details="""
        `height` cuts the curve at 5% of its peak, 2.45 widths from it. `tails` cuts 5% of its area
        from each end, at 1.645 widths and 26% of the peak; the paper's Table 3 does this.
    """,
    arguments=(
        OPTIMAL,
        Number("width_mm", "Standard deviation of its curve."),
        Choice("cut", "What 5% refers to.", ("height", "tails")),
    ),
    fields=(Field("from_mm", "Smallest girth."), Field("to_mm", "Largest girth.")),
    statuses=STATUSES,
    citation="Fujimori (2018).",
    example="select unnest(girth_selection_range(87.4, 4))",
)

OPTIMAL_GIRTH_FIT = Function(
    name="optimal_girth_fit",
    estimator=optimal_girth_fit,
    aggregate=True,
    summary="The line of optimal girth on mesh.",
    details="An intercept near zero supports geometric similarity, which most methods assume.",
    arguments=(Number("mesh_mm", "Mesh size."), OPTIMAL),
    fields=(
        Field("slope", "Girth per unit of mesh."),
        Field("slope_se", "Its standard error."),
        Field("intercept_mm", "Intercept."),
        Field("r", "Correlation."),
    ),
    statuses={**STATUSES, "too_few_meshes": "There is only one mesh."},
    citation="Fujimori (2018).",
    example="""
        select unnest(optimal_girth_fit(mesh_mm, girth_mm))
        from (values (41, 87.4), (46, 96.6), (51, 106)) as curves(mesh_mm, girth_mm)
    """,
)
