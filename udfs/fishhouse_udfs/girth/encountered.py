"""The lengths of the fish that met the nets, from their catch and the curves in girth."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.girth.curve_summaries import OPTIMAL
from fishhouse_udfs.girth.tables import (
    AVAILABLE,
    FIVE_PERCENT,
    GIRTH_CLASS,
    LINE,
    STATUSES,
    GirthTable,
    bell,
    girth_tables,
)
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import positive
from fishhouse_udfs.result import Cells, Result, gather
from fishhouse_udfs.selectivity.catch_table import CELL

CLASSES = Field(
    "classes",
    "The length classes given.",
    items=(
        Field("length_mm", "The class."),
        Field("fish_n", "Fish caught."),
        Field("encountered_n", "Fish that would have been caught at full selectivity."),
        Field("share", "The class's share of those."),
        Field("available_share", "Its share of the fish known to be available."),
    ),
)


def encountered_lengths(
    groups: Groups,
    mesh_mm: Floats,
    length_mm: Floats,
    catch: Floats,
    optimal_girth_mm: Floats,
    width_mm: Floats,
    line: dict[str, Floats],
    available: Floats,
    method: str,
    girth_class_mm: Floats,
) -> Result:
    result, classes = Result(groups.size), []
    fish_n, efficiency, distance = np.full((3, groups.size), np.nan)
    cells = (mesh_mm, length_mm, catch, available)
    for table in girth_tables(result, groups, cells, line, girth_class_mm):
        meshes, group = Groups(table.mesh_of_row, len(table.mesh)), table.group
        curves = optimal_girth_mm[table.rows], width_mm[table.rows]
        if not positive(*curves).all() or any(meshes.varies(each).any() for each in curves):
            continue
        selectivity = bell(table.girth, meshes.max(curves[0]), meshes.max(curves[1]))
        encountered = _encountered(table, selectivity, method)
        if not encountered.sum() > 0:
            continue
        share, known = encountered / encountered.sum(), table.available.sum(axis=0)
        fish_n[group] = table.catch.sum()
        efficiency[group] = encountered.sum() / known.sum()
        distance[group] = np.abs(np.cumsum(share - known / known.sum())).max()
        columns = [table.length, table.catch.sum(axis=0), encountered, share, known / known.sum()]
        named = {each.name: column for each, column in zip(CLASSES.items, columns, strict=True)}
        classes.append(Cells(np.full(len(share), group), named))
    result.refuse(
        np.isnan(fish_n),
        "not_identifiable",
        "Each mesh needs one optimal girth and one width, and the curves must reach the catch.",
    )
    p_value = special.kolmogorov(distance * np.sqrt(fish_n))
    result.remark(p_value < 0.05, "The estimate differs from the lengths known to be available.")
    result.estimate(
        classes=gather(classes, [each.name for each in CLASSES.items]),
        efficiency=efficiency,
        ks_distance=distance,
        ks_p_value=p_value,
    )
    return result


def _encountered(table: GirthTable, selectivity: Floats, method: str) -> Floats:
    from scipy.optimize import nnls

    lengths, total = table.lengths_at_girth(), np.zeros(len(table.length))
    meshes = np.arange(len(table.mesh))
    for together in meshes[:, None] if method == "published" else [meshes]:
        # Outside this window a few fish would be divided by almost nothing.
        window = selectivity[together].max(axis=0) >= np.exp(-(FIVE_PERCENT**2) / 2)
        if window.any():
            design = (selectivity[together, None] * lengths)[..., window].reshape(-1, window.sum())
            at_girth, _ = nnls(design, table.catch[together].ravel(), maxiter=100 * window.sum())
            total += len(together) * lengths[:, window] @ at_girth
    return total


ENCOUNTERED_LENGTHS = Function(
    name="encountered_lengths",
    estimator=encountered_lengths,
    aggregate=True,
    summary="The length distribution of the fish that met the nets, from curves in girth.",
    details="""
        The numbers at each girth are found by non-negative least squares, over the girths that a
        mesh selects at 5% of its peak or more; fish of other girths are not represented. `joint`
        gives all meshes the same fish and equal effort. `published` solves each mesh alone and
        adds them (equations 6 and 7), which counts girths twice where curves overlap.

        With `available`, the result is compared with the known lengths by Kolmogorov's distance.
        A small p-value means that they differ. It takes the catch as the sample size, and is only
        a guide: classes make it too large, and the correction's noise too small. Curves that were
        fitted to the same known fish make the comparison no independent test.
    """,
    arguments=(
        *CELL,
        OPTIMAL,
        Number("width_mm", "Standard deviation of the mesh's curve."),
        LINE,
        AVAILABLE,
        Choice("method", "How the meshes are combined.", ("joint", "published")),
        GIRTH_CLASS,
    ),
    fields=(
        CLASSES,
        Field("efficiency", "Fish encountered over fish available."),
        Field("ks_distance", "Largest gap between the two cumulative distributions."),
        Field("ks_p_value", "Its asymptotic p-value."),
    ),
    statuses={**STATUSES, "not_identifiable": "A mesh has no single curve, or none fits the fish."},
    citation="Fujimori (2018).",
    example="""
        select unnest(encountered_lengths(23, length_mm, fish_n, 96.6, 3.5,
            {slope: 1.58, intercept_mm: 40.2, sd_mm: 8}))
        from (values (175, 2), (185, 12), (195, 26), (205, 8), (215, 3)) as catch(length_mm, fish_n)
    """,
)
