"""The combined selection curve of nets that are fished together."""

from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Items
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.validity import non_negative, positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import FIT, AnyCurves


def fleet_curve(fit: dict[str, Any], nets: Cells, lengths_mm: Cells) -> Result:
    curves, owner, length = AnyCurves(fit), lengths_mm.owner, lengths_mm["value"]
    result, points = Result(curves.size), Groups(owner, curves.size)
    effort = Groups(nets.owner, curves.size).sum(nets["effort"])
    efficiency = pooled_efficiency(curves, nets, owner, length) / effort[owner]
    top = points.max(efficiency)
    result.refuse(
        impossible_nets(nets, curves.size), "invalid_input", "A mesh or effort is impossible."
    )
    result.refuse(np.isnan(top), "no_data", "The curve, the nets or the lengths are not given.")
    columns = {"length_mm": length, "efficiency": efficiency, "relative": efficiency / top[owner]}
    result.estimate(points=Cells(owner, columns))
    return result


def impossible_nets(nets: Cells, size: int) -> Bools:
    return Groups(nets.owner, size).any(~positive(nets["mesh_mm"]) | ~non_negative(nets["effort"]))


def pooled_efficiency(curves: AnyCurves, nets: Cells, owner: Ints, length: Floats) -> Floats:
    """The summed efficiency of each owner's nets for its length."""
    count = np.bincount(nets.owner, minlength=curves.size)
    net = spans((np.cumsum(count) - count)[owner], count[owner])
    row = np.repeat(np.arange(len(owner)), count[owner])
    mesh, which = nets["mesh_mm"][net], owner[row]
    height = curves.height(which, mesh, length[row, None])[:, 0]
    return Groups(row, len(owner)).sum(height * curves.power(which, mesh) * nets["effort"][net])


NETS = Items(
    "nets",
    "Every mesh fished.",
    (Field("mesh_mm", "Mesh, in the measure of the fit."), Field("effort", "Its effort or area.")),
)

FLEET_CURVE = Function(
    name="fleet_curve",
    estimator=fleet_curve,
    summary="The combined selection curve of a fleet of nets.",
    details="""
        It is the mean of the nets' curves, weighted by effort. If the fit's `power` is `mesh`, each
        net's peak is its mesh over the reference mesh; otherwise it is 1.
    """,
    arguments=(FIT, NETS, Items("lengths_mm", "Fish lengths.")),
    fields=(
        Field(
            "points",
            "The curve.",
            items=(
                Field("length_mm", "Fish length."),
                Field("efficiency", "Efficiency of the average net."),
                Field("relative", "The same over its highest value at these lengths."),
            ),
        ),
    ),
    statuses={"no_data": "An argument is NULL or empty.", "invalid_input": "A net is impossible."},
    citation="Jensen (1977).",
    example="""
        select unnest(fleet_curve(
            {curve: 'lognormal', mode_mm: 190, sd_mm: 25, reference_mesh_mm: 20},
            [{mesh_mm: 20, effort: 2}, {mesh_mm: 26, effort: 1}], [160, 200, 240, 280]
        ).points, recursive := true)
    """,
)
