"""A length sample on a full grid of classes, with what is known of the gear that took it."""

from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.shifts import Shifts
from fishhouse_udfs.numerics.tabulated import Curves
from fishhouse_udfs.numerics.validity import known, non_negative
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import AnyCurves
from fishhouse_udfs.selectivity.fleet_curve import impossible_nets, relative_efficiency
from fishhouse_udfs.structure.encounter import Encounter
from fishhouse_udfs.structure.length_distribution import curve_errors

MOST_CLASSES = 2000


class Grid:
    """Each group's classes from length 0 to `reach_mm`, or to its longest row."""

    def __init__(
        self, result: Result, groups: Groups, length: Floats, width: Floats, reach_mm: Floats
    ) -> None:
        lowest = groups.min(length) - width / 2
        origin = lowest - width * np.floor(np.round(lowest / width, 6)).clip(0)
        count = np.ceil(np.round((np.fmax(groups.max(length), reach_mm) - origin) / width, 6))
        result.refuse(
            ~(count <= MOST_CLASSES), "invalid_input", f"There are over {MOST_CLASSES:,} classes."
        )
        self.count = np.where(result.refused, 0, count).astype(np.intp)
        self.first = np.cumsum(self.count) - self.count
        self.classes = Groups(np.repeat(np.arange(groups.size), self.count), groups.size)
        owner, at = self.classes.index, groups.index
        self.lower = origin[owner] + width[owner] * spans(0 * self.count, self.count)
        self.midpoint = self.lower + width[owner] / 2
        place = self.first[at] + np.floor((length - origin[at]) / width[at])
        self.of_row = np.where(known(length) & ~result.refused[at], place, -1).astype(np.intp)

    def sum(self, values: Floats) -> Floats:
        rows = self.of_row >= 0
        return Groups(self.of_row[rows], len(self.lower)).sum(values[rows])


class Gear:
    """The efficiency for each class, 1 at best, and the doubts of its logarithm."""

    def __init__(
        self,
        result: Result,
        groups: Groups,
        grid: Grid,
        listed: Floats,
        fit: dict[str, Any],
        nets: Cells,
        encounter: dict[str, Any],
    ) -> None:
        classes, length, owner = grid.classes, grid.midpoint, grid.classes.index
        curves = AnyCurves(fit)
        has_fit, is_listed = curves.kind >= 0, groups.any(known(listed))
        pooled, selectivity = relative_efficiency(curves, nets, classes, length)
        result.refuse(
            has_fit & is_listed, "invalid_input", "Give either selectivity, or fit and nets."
        )
        result.refuse(
            impossible_nets(nets, groups.size) | groups.any(known(listed) & ~non_negative(listed)),
            "invalid_input",
            "A mesh, an effort or a selectivity is impossible.",
        )
        table, is_tabulated = _tabulated(grid, listed)
        self.is_known: Bools = has_fit | is_listed
        self.selectivity = np.nan_to_num(np.where(has_fit[owner], selectivity, table))
        self.selectivity /= classes.max(self.selectivity)[owner]
        result.refuse(
            self.is_known & ~classes.any(self.selectivity > 0),
            "no_data",
            "The curve catches no length. A fit needs its nets.",
        )
        self.covers: Bools = has_fit[owner] | is_tabulated
        meeting = Encounter(result, encounter, classes, length)
        self.efficiency = self.selectivity * meeting.rate
        self.reach = meeting.reach * self.is_known[owner]
        width = np.bincount(fit["errors"].owner, minlength=groups.size) + meeting.sources_n
        is_caught = has_fit[owner] & (pooled > 1e-6 * classes.max(pooled)[owner])
        self.errors: Shifts = curve_errors(curves, nets, classes, length, pooled, is_caught, width)
        self.errors += meeting.errors(width).times(self.is_known[owner].astype(float))


def _tabulated(grid: Grid, listed: Floats) -> tuple[Floats, Bools]:
    """The rows' selectivities joined by lines, and the classes that they span."""
    given = known(listed)
    value = grid.sum(np.where(given, listed, 0)) / grid.sum(given.astype(float))
    owner, has = grid.classes.index, known(value)
    value /= grid.classes.max(value)[owner]
    table = Curves(owner[has], grid.midpoint[has], value[has], grid.classes.size, level_ends=True)
    spanned = np.where(has, grid.midpoint, np.nan)
    first, last = grid.classes.min(spanned)[owner], grid.classes.max(spanned)[owner]
    joined = table.at(owner, grid.midpoint)
    return joined, (grid.midpoint >= first) & (grid.midpoint <= last)
