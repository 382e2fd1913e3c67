"""The nets that together fish a range of lengths most evenly."""

from itertools import combinations_with_replacement
from math import comb
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Items, Number
from fishhouse_udfs.numerics.validity import known, positive, whole
from fishhouse_udfs.result import Cells, Result, gather
from fishhouse_udfs.selectivity.any_curve import FIT, AnyCurves

LENGTHS_N, MOST_NETS, MOST_MESHES, MOST_FLEETS, RESTARTS = 200, 100, 100, 200_000, 50
GAP = 0.1


def fleet_design(
    fit: dict[str, Any], meshes_mm: Cells, nets_n: Floats, from_mm: Floats, to_mm: Floats
) -> Result:
    curves, result = AnyCurves(fit), Result(len(nets_n))
    result.refuse(
        ~known(nets_n, from_mm, to_mm) | (np.bincount(meshes_mm.owner, minlength=result.size) == 0),
        "no_data",
        "The candidate meshes, the number of nets or the range of lengths is not given.",
    )
    result.refuse(
        ~(positive(nets_n, from_mm, to_mm - from_mm) & whole(nets_n) & (nets_n <= MOST_NETS)),
        "invalid_input",
        f"Give 1 to {MOST_NETS} nets, and a range that rises from above zero.",
    )
    cv, lowest = np.full((2, result.size), np.nan)
    is_proven, designs = np.zeros(result.size, dtype=bool), []
    for row in np.flatnonzero(~result.refused):
        meshes = np.unique(meshes_mm["value"][meshes_mm.owner == row])
        if len(meshes) > MOST_MESHES:
            continue
        which = np.full(len(meshes), row)
        lengths = np.tile(np.linspace(from_mm[row], to_mm[row], LENGTHS_N), (len(meshes), 1))
        heights = curves.height(which, meshes, lengths)
        # A net that hardly fishes the range would pass for even, or serve as a blank.
        useful = heights.max(axis=1) >= GAP
        if np.isnan(heights).any() or not useful.any():
            continue
        meshes, heights = meshes[useful], (heights * curves.power(which, meshes)[:, None])[useful]
        nets, is_proven[row] = _most_even(heights, int(nets_n[row]))
        combined = heights[nets].sum(axis=0)
        cv[row], lowest[row] = combined.std() / combined.mean(), combined.min() / combined.max()
        chosen, copies = np.unique(meshes[nets], return_counts=True)
        designs.append(Cells(np.full(len(chosen), row), {"mesh_mm": chosen, "nets_n": copies}))
    result.refuse(
        np.isnan(cv),
        "invalid_input",
        f"A design needs a curve and up to {MOST_MESHES} meshes, some of which fish the range.",
    )
    result.remark(lowest < GAP, "Even this fleet hardly fishes some of the range.")
    result.estimate(
        nets=gather(designs, ("mesh_mm", "nets_n")), cv=cv, lowest=lowest, is_proven=is_proven
    )
    return result


def _most_even(heights: Floats, nets_n: int) -> tuple[Ints, bool]:
    """The candidates chosen, and whether every fleet was tried."""
    size, products, means = len(heights), heights @ heights.T / LENGTHS_N, heights.mean(axis=1)

    def unevenness(counts: Floats) -> Floats:
        return np.asarray(((counts @ products) * counts).sum(axis=-1) / (counts @ means) ** 2)

    if comb(size + nets_n - 1, nets_n) <= MOST_FLEETS:
        fleets = np.array(list(combinations_with_replacement(range(size), nets_n)))
        counts = np.zeros((len(fleets), size))
        np.add.at(counts, (np.arange(len(fleets))[:, None], fleets), 1)
        return fleets[unevenness(counts).argmin()], True

    found, one = [], np.eye(size)
    for counts in np.random.default_rng(0).multinomial(nets_n, [1 / size] * size, RESTARTS) * 1.0:
        while True:
            swaps = (counts - one[counts > 0][:, None] + one).reshape(-1, size)
            best = swaps[unevenness(swaps).argmin()]
            if not unevenness(best) < unevenness(counts) - 1e-12:
                break
            counts = best
        found.append(counts)
    best = found[unevenness(np.array(found)).argmin()]
    return np.repeat(np.arange(size), best.astype(np.intp)), False


FLEET_DESIGN = Function(
    name="fleet_design",
    estimator=fleet_design,
    summary="From candidate meshes, the nets that together fish a range of lengths most evenly.",
    details="""
        It minimises the coefficient of variation of the combined curve over the range. A mesh may
        be used more than once; one that never reaches a tenth of its peak in the range is not used.
        Up to 200,000 possible fleets are all tried. Beyond that, nets are swapped one at a time
        from 50 starts, which may miss the very best.
    """,
    arguments=(
        FIT,
        Items("meshes_mm", "Candidate meshes, in the measure of the fit; at most 100."),
        Number("nets_n", "Nets of equal size in the fleet; at most 100."),
        Number("from_mm", "Shortest fish to be sampled."),
        Number("to_mm", "Longest fish to be sampled."),
    ),
    fields=(
        Field(
            "nets",
            "The fleet.",
            items=(Field("mesh_mm", "Mesh."), Field("nets_n", "Nets of it.", "bigint")),
        ),
        Field("cv", "Coefficient of variation of the fleet's curve over the range."),
        Field("lowest", "Its lowest point in the range, over its highest."),
        Field("is_proven", "Whether every possible fleet was tried.", "boolean"),
    ),
    statuses={
        "no_data": "An argument is NULL.",
        "invalid_input": "A value is impossible, there is no curve, or no mesh fishes the range.",
    },
    citation="after the evenly fishing series of Jensen (1977).",
    example="""
        select unnest(fleet_design(
            {curve: 'lognormal', mode_mm: 190, sd_mm: 25, reference_mesh_mm: 20},
            [16, 19.5, 22.5, 26, 29, 35, 39, 45], 5, 180, 400))
    """,
)
