"""How well a fleet of nets catches each length, as a share of the best mesh for that length."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Items, Number, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.tabulated import Curves
from fishhouse_udfs.numerics.validity import positive
from fishhouse_udfs.result import Cells, Result

TABLE_STEPS = 1000
LOWEST_PEAK, HIGHEST_PEAK = 0.5, 1.1
"""A table may miss its peak of 1, but one on another scale would multiply F."""


@dataclass(frozen=True)
class Fleets:
    """Nets [fleets, nets], padded with shares of 0. A net reads its curve at length / mesh."""

    curves: Curves
    curve: Ints
    mesh: Floats
    share: Floats

    def take(self, rows: Ints | Bools) -> "Fleets":
        return Fleets(self.curves, self.curve[rows], self.mesh[rows], self.share[rows])

    def efficiency(self, length: Floats) -> Floats:
        """The shares' weighted sum at lengths [fleets, any]."""
        total = np.zeros_like(length)
        for curve, mesh, share in zip(self.curve.T, self.mesh.T, self.share.T, strict=True):
            rows = slice(None) if share.all() else share != 0
            height = self.curves.at(curve[rows, None], length[rows] / mesh[rows, None])
            total[rows] += share[rows, None] * height
        return total


def dense(owner: Ints, values: Floats, size: int, fill: float = 0.0) -> Floats:
    """Sorted items as [size, most items], padded with `fill`."""
    items = Groups(owner, size)
    table = np.full((size, items.count().max(initial=1)), fill)
    table[owner, items.position()] = values
    return table


def selection_curves(points: Cells, size: int) -> Curves:
    x, y = points["length_per_mesh"], points["selectivity"]
    curves = Curves(points.owner, x, y, size, level_ends=False)
    peak = Groups(points.owner, size).max(y)
    curves.valid &= (peak >= LOWEST_PEAK) & (peak <= HIGHEST_PEAK)
    return curves


def efficiency_curves(points: Cells, size: int) -> Curves:
    return Curves(points.owner, points["length_mm"], points["efficiency"], size, level_ends=True)


def fleets_of(result: Result, curves: Curves, owner: Ints, mesh: Floats, share: Floats) -> Fleets:
    """Each result's nets, all on that result's selection curve."""
    size = result.size
    nets = Groups(owner, size)
    result.refuse(
        ~curves.valid, "missing_input", "There is no usable selection curve with a peak near 1."
    )
    result.refuse(
        (nets.count() == 0) | nets.any(~positive(mesh, share)),
        "invalid_input",
        "Give one or more nets, with meshes and numbers above zero.",
    )
    meshes = dense(owner, mesh, size, 1.0)
    curve = np.broadcast_to(np.arange(size)[:, None], meshes.shape)
    return Fleets(curves, curve, meshes, dense(owner, share, size))


def fleet_efficiency(selectivity: Cells, nets: Cells, points_n: Floats) -> Result:
    size = len(points_n)
    result, of_fleet = Result(size), Groups(nets.owner, size)
    count, power = (np.where(np.isnan(nets[name]), 1.0, nets[name]) for name in ("nets_n", "power"))
    share = np.where(count > 0, power * count / of_fleet.sum(count)[nets.owner], np.nan)
    curves = selection_curves(selectivity, size)
    fleets = fleets_of(result, curves, nets.owner, nets["mesh_bar_mm"], share)
    longest = 1.01 * (curves.low + curves.width) * of_fleet.max(nets["mesh_bar_mm"])
    step = np.arange(points_n.max())
    length = longest[:, None] * step / (points_n[:, None] - 1)
    shown = (step < points_n[:, None]) & ~result.refused[:, None]
    columns = {"length_mm": length[shown], "efficiency": fleets.efficiency(length)[shown]}
    result.estimate(curve=Cells(np.nonzero(shown)[0], columns))
    return result


def efficiency_at(curve: Cells, length_mm: Floats) -> Floats:
    curves = efficiency_curves(curve, len(length_mm))
    height = curves.at(np.arange(len(length_mm)), length_mm)
    return np.where(curves.valid & positive(length_mm), height, np.nan)


SELECTION_POINT = (
    Field("length_per_mesh", "Length over bar mesh."),
    Field("selectivity", "Efficiency there; 1 at the peak, and 0 beyond the points."),
)
EFFICIENCY_POINT = (
    Field("length_mm", "Length."),
    Field("efficiency", "Efficiency of the average net; 1 for a net at its best length."),
)

FLEET_EFFICIENCY = Function(
    name="fleet_efficiency",
    estimator=fleet_efficiency,
    summary="The efficiency by length of a fleet's average net, from one selection curve.",
    details="""
        It makes the table that the yield functions take; `fleet_curve` gives any fitted curve at
        lengths of your choice. A net's `nets_n` and `power` are 1 unless given.
    """,
    arguments=(
        Items("selectivity", "The points of the selection curve.", SELECTION_POINT),
        Items(
            "nets",
            "The fleet's nets.",
            (
                Field("mesh_bar_mm", "Mesh."),
                Field("nets_n", "Number or area of such nets."),
                Field("power", "Their catch relative to a standard net's."),
            ),
            closed=True,
        ),
        Option("points_n", "Lengths to tabulate.", TABLE_STEPS, 10, 5000, whole=True),
    ),
    fields=(Field("curve", "Equally spaced lengths from zero.", items=EFFICIENCY_POINT),),
    statuses={
        "missing_input": "The curve is empty or faulty.",
        "invalid_input": "There is no net, or an impossible one.",
    },
    citation="Jensen (1977, Table 32).",
    example="""
        select efficiency_at(fleet_efficiency(
            [{length_per_mesh: 7, selectivity: 0}, {length_per_mesh: 9.4, selectivity: 1},
                {length_per_mesh: 15, selectivity: 0}],
            [{mesh_bar_mm: 26, nets_n: 20}, {mesh_bar_mm: 30, nets_n: 22}]).curve, 270) as at_270
    """,
)

EFFICIENCY_AT = Function(
    name="efficiency_at",
    estimator=efficiency_at,
    summary="A fleet's tabulated efficiency at one length.",
    details="""
        Points are joined by straight lines, and the end values hold beyond them. NULL if the table
        has fewer than two lengths, a repeated length or an impossible value.
    """,
    arguments=(Items("curve", "The table.", EFFICIENCY_POINT), Number("length_mm", "Length.")),
    citation="Jensen (1977, chapter X).",
    example="""
        select efficiency_at(
            [{length_mm: 180, efficiency: 0.0272}, {length_mm: 190, efficiency: 0.041}], 189) as e
    """,
)
