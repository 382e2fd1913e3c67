"""What Fujimori's two estimators share: checked tables of catch by length and mesh."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Number, Option, Struct
from fishhouse_udfs.girth.length_girth import LENGTH_LINE
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result
from fishhouse_udfs.selectivity.catch_table import NULL_CATCH

MOST_CELLS, MOST_GIRTHS = 5000, 2000
FIVE_PERCENT = float(np.sqrt(-2 * np.log(0.05)))
"""Standard deviations from its peak at which a normal curve is 5% as high."""

LINE = Struct("line", "The group's `length_girth_fit`.", LENGTH_LINE, once=True)
AVAILABLE = Number(
    "available", "Fish of this length exposed to this mesh; summed like the catch.", None
)
GIRTH_CLASS = Option("girth_class_mm", "Step of the girths summed over.", 1, 0.1, 50)
STATUSES = {
    "no_data": "No fish has both a mesh and a length.",
    "missing_setting": "The length-girth line is not given.",
    "invalid_input": "A value is impossible, or there are over 5,000 cells or 2,000 girths.",
}


@dataclass(frozen=True)
class GirthTable:
    """One group's counts by [mesh, length class], and the girths that its fish can have."""

    group: int
    rows: Ints
    mesh_of_row: Ints
    mesh: Floats
    length: Floats
    catch: Floats
    available: Floats
    girth: Floats
    slope: float
    intercept: float
    sd: float

    @property
    def class_mm(self) -> float:
        return float(np.diff(self.length).min())

    def lengths_at_girth(self) -> Floats:
        """The share of each girth's fish in each length class, [class, girth]: equation 2."""
        z = (self.length[:, None] - self.slope * self.girth - self.intercept) / self.sd
        return np.asarray(self.class_mm * np.exp(-z * z / 2) / (self.sd * np.sqrt(2 * np.pi)))


def bell(girth: Floats, optimal: Floats, width: Floats) -> Floats:
    """Selectivity, [mesh, girth]: equation 5."""
    return np.exp(-(((girth - optimal[:, None]) / width[:, None]) ** 2) / 2)


def girth_tables(
    result: Result,
    groups: Groups,
    cells: tuple[Floats, Floats, Floats, Floats],
    line: dict[str, Floats],
    step: Floats,
) -> Iterator[GirthTable]:
    """The groups that can be used, from mesh, length, catch and fish available."""
    mesh, length = cells[:2]
    catch, available = (np.where(np.isnan(each), 0.0, each) for each in cells[2:])
    slope, intercept, sd = (line[each.name] for each in LENGTH_LINE)
    placed = known(mesh, length)
    result.remark(groups.any(placed & np.isnan(cells[2])), NULL_CATCH)
    result.refuse(~groups.any(placed & (catch > 0)), "no_data", STATUSES["no_data"])
    result.refuse(~known(slope, intercept, sd), "missing_setting", STATUSES["missing_setting"])
    low = np.maximum(np.floor((groups.min(length) - 4 * sd - intercept) / slope / step), 1)
    high = np.ceil((groups.max(length) + 4 * sd - intercept) / slope / step)
    result.refuse(
        groups.any(placed & ~(positive(mesh, length) & non_negative(catch, available)))
        | ~positive(slope, sd, high - low)
        | (high - low > MOST_GIRTHS),
        "invalid_input",
        "A count, a size or the length-girth line is impossible, or the girth step is too fine.",
    )
    for group in np.flatnonzero(~result.refused):
        rows = np.flatnonzero(placed & (groups.index == group))
        meshes, row = np.unique(mesh[rows], return_inverse=True)
        lengths, column = np.unique(length[rows], return_inverse=True)
        if len(lengths) < 3 or len(meshes) * len(lengths) > MOST_CELLS:
            result.refuse(
                np.arange(result.size) == group,
                "invalid_input",
                f"Give three length classes or more, and at most {MOST_CELLS:,} cells.",
            )
            continue
        counts = np.zeros((2, len(meshes), len(lengths)))
        for table, values in zip(counts, (catch, available), strict=True):
            np.add.at(table, (row, column), values[rows])
        girth = step[group] * np.arange(low[group], high[group] + 1)
        yield GirthTable(
            *(int(group), rows, row, meshes, lengths, counts[0], counts[1], girth),
            *(slope[group], intercept[group], sd[group]),
        )
