"""Holt's method: normal curves of equal spread, from the catch ratios of neighbouring meshes."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Choice, Field, Function
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.regression import fit_linear
from fishhouse_udfs.result import Result
from fishhouse_udfs.selectivity.catch_table import CELL, EFFORT, STRATUM, TABLE_STATUSES, CatchTable
from fishhouse_udfs.selectivity.select import CURVE, MODE, REFERENCE_MESH, SD


def holt_fit(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    effort: Floats,
    weighting: str,
    stratum: Ints,
) -> Result:
    result = Result(groups.size)
    table = CatchTable(result, groups, mesh_mm, length_mm, catch, effort, stratum)
    slope, slope_se, per_mesh, ratios_n = np.full((4, groups.size), np.nan)
    for block in table.blocks():
        small, column = np.nonzero((block.catch[:-1] > 0) & (block.catch[1:] > 0))
        pair = (np.stack([small, small + 1]), column)
        ratios, mesh, caught = block.classes.where(column), block.mesh[pair], block.catch[pair]
        rate = caught / block.effort[pair]
        terms = np.stack([block.length[column] * (mesh[1] - mesh[0]), mesh[0] ** 2 - mesh[1] ** 2])
        weight = 1 / (1 / caught).sum(axis=0) if weighting == "counts" else 1.0
        line, inverse, squares = fit_linear(ratios, terms, np.log(rate[1] / rate[0]), weight)
        at = block.members
        ratios_n[at], slope[at], per_mesh[at] = (
            ratios.count(),
            line[:, 0],
            2 * line[:, 1] / line[:, 0],
        )
        slope_se[at] = np.sqrt(inverse[:, 0, 0] * squares / (ratios.count() - 2))
    result.refuse(
        ~((ratios_n > 2) & (slope > 2 * slope_se + 1e-12) & (per_mesh > 0)),
        "not_identifiable",
        "The catch ratios of neighbouring meshes are too few, or do not clearly rise with length.",
    )
    result.estimate(
        reference_mesh_mm=table.smallest_mesh,
        mode_mm=per_mesh * table.smallest_mesh,
        sd_mm=np.sqrt(per_mesh / slope),
    )
    result.report(curve="normal_location", ratios_n=ratios_n, fish_n=table.fish_n)
    return result


HOLT_FIT = Function(
    name="holt_fit",
    estimator=holt_fit,
    aggregate=True,
    summary="A normal selection curve from the catch ratios of neighbouring meshes, after Holt.",
    details="""
        For meshes a and b, ln(catch b / catch a) = k (b - a) length / σ² - k² (b² - a²) / 2σ². One
        regression over all neighbouring pairs gives k and σ; for two meshes and `weighting :=
        'none'` it is Holt's own. A class that either mesh missed gives no ratio, which widens the
        curve when catches are small. For limits, fit `normal_location` by `selectivity_fit`.
    """,
    arguments=(
        *CELL,
        EFFORT,
        Choice("weighting", "Weigh each ratio by its precision, or not.", ("counts", "none")),
        STRATUM,
    ),
    fields=(
        CURVE,
        REFERENCE_MESH,
        MODE[0],
        SD[0],
        Field("ratios_n", "Catch ratios used.", "bigint"),
        Field("fish_n", "Fish given."),
    ),
    statuses={**TABLE_STATUSES, "not_identifiable": "The ratios do not determine a curve."},
    citation="Holt's method, as Jensen (1977) describes it.",
    example="""
        select unnest(holt_fit(mesh_mm, length_mm, fish_n))
        from (values (20, 190, 41), (20, 210, 19), (20, 230, 4),
                     (25, 190, 6), (25, 210, 22), (25, 230, 35)
        ) as catch(mesh_mm, length_mm, fish_n)
    """,
)
