"""Reading a selection curve: its height, its peak, and how well it fits a catch."""

from typing import Any

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field, Function, Number
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.numerics.validity import non_negative
from fishhouse_udfs.result import Result
from fishhouse_udfs.selectivity.any_curve import FIT, AnyCurves

REACH = np.geomspace(1, 5, 40)
"""Lengths tried on either side of a peak, as multiples of it."""
BISECTIONS = 16


def selectivity_at(fit: dict[str, Any], mesh_mm: Floats, length_mm: Floats) -> Floats:
    return AnyCurves(fit).height(np.arange(len(mesh_mm)), mesh_mm, length_mm[:, None])[:, 0]


def selectivity_peak(fit: dict[str, Any], mesh_mm: Floats) -> Result:
    curves, rows, result = AnyCurves(fit), np.arange(len(mesh_mm)), Result(len(mesh_mm))
    peak = curves.peak(rows, mesh_mm)
    result.refuse(~(peak > 0), "no_data", "There is no curve, or it has no peak for this mesh.")
    height = curves.unscaled(rows, mesh_mm)
    half = height(peak[:, None]) / 2
    grid = peak[:, None, None] * np.stack([1 / REACH, REACH])
    below = (height(grid.reshape(result.size, -1)) < half).reshape(grid.shape)
    first = below.argmax(axis=2)
    inner, outer = (grid[rows[:, None], [0, 1], each] for each in (first - 1, first))
    found = bisect(lambda length: height(length) < half, inner, outer, BISECTIONS)
    half_from, half_to = np.where(below.any(axis=2), found, np.nan).T
    result.estimate(peak_mm=peak, half_from_mm=half_from, half_to_mm=half_to)
    return result


def deviance_residual(observed: Floats, expected: Floats) -> Floats:
    # Written with log1p, since the usual form loses half its digits where the two nearly agree.
    gap = observed - expected
    half_square = observed * np.log1p(gap / expected) - gap
    half_square = np.where(
        np.abs(gap) < expected / 2, half_square, special.kl_div(observed, expected)
    )
    residual = np.sqrt(2 * np.maximum(half_square, 0))
    return np.where(non_negative(observed, expected), np.sign(gap) * residual, np.nan)


MESH = Number("mesh_mm", "Mesh size, in the measure of the fit.")
LOGNORMAL = "{curve: 'lognormal', mode_mm: 190, sd_mm: 25, reference_mesh_mm: 20}"

SELECTIVITY_AT = Function(
    name="selectivity_at",
    estimator=selectivity_at,
    summary="The selectivity of a mesh for a length: 1 at the mesh's peak, whatever the power.",
    details="""
        The answer is NULL if the fit has no estimate. A row of `selectivity_fits` or `helser_fits`
        serves as a fit: `select selectivity_at(f, 25, 240) from selectivity_fits as f`. A table is
        0 beyond its points, and a skew-normal curve where it would be negative.
    """,
    arguments=(FIT, MESH, Number("length_mm", "Fish length.")),
    citation="Millar and Holst (1997).",
    example=f"select selectivity_at(\n    {LOGNORMAL}, 25, 220)",
)

SELECTIVITY_PEAK = Function(
    name="selectivity_peak",
    estimator=selectivity_peak,
    summary="The length that a mesh catches best, and the lengths that it catches half as well.",
    details="Of two peaks, the higher counts. The range ends where the curve first falls to half.",
    arguments=(FIT, MESH),
    fields=(
        Field("peak_mm", "The length caught best."),
        Field("half_from_mm", "Where the curve falls to half, below the peak."),
        Field("half_to_mm", "The same above the peak."),
    ),
    statuses={"no_data": "The fit has no estimate, or the mesh is impossible."},
    citation="Millar and Holst (1997).",
    example=f"select unnest(selectivity_peak(\n    {LOGNORMAL}, 25))",
)

DEVIANCE_RESIDUAL = Function(
    name="deviance_residual",
    estimator=deviance_residual,
    summary="The Poisson deviance residual of a count.",
    details="The squares sum to the deviance. Beyond ±2, a cell is fitted poorly.",
    arguments=(Number("observed", "The count."), Number("expected", "Its fitted value.")),
    citation="Millar and Holst (1997).",
    example="select deviance_residual(12, 7.5)",
)
