"""Reading many tabulated curves at once."""

from copy import copy

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import non_negative

MAX_EFFICIENCY = 10.0


class Curves:
    """Many tabulated curves: straight between points, and level or zero beyond their ends."""

    def __init__(self, owner: Ints, x: Floats, y: Floats, size: int, *, level_ends: bool) -> None:
        same_curve = owner[1:] == owner[:-1]
        if (same_curve & (x[1:] < x[:-1])).any():
            order = np.lexsort((x, owner))
            x, y = x[order], y[order]
        points, gap = Groups(owner, size), np.diff(x, prepend=np.nan)
        wrong = ~non_negative(x, y) | (y > MAX_EFFICIENCY)
        wrong[1:] |= same_curve & ~(gap[1:] > 0)
        count = points.count()
        self.level_ends = level_ends
        self.valid: Bools = (count > 1) & ~points.any(wrong)
        self._first, self._steps = np.cumsum(count) - count, np.where(self.valid, count - 1, 0)
        self._scale = self._steps.astype(float)
        # The two added points serve the curves that have none.
        x, self._y = np.append(x, [0, 0]), np.append(np.where(wrong, 0, y), [0, 0])
        self.low = np.where(self.valid, x[self._first], np.nan)
        self.width = x[self._first + self._steps] - self.low
        self._rise = np.diff(self._y)
        usual = (self.width / self._steps)[owner]
        self._uneven = self.valid & points.any(
            np.append(False, same_curve)[: len(gap)] & (np.abs(gap - usual) > 1e-9 * usual)
        )
        if self._uneven.any():
            # One search serves all the curves, laid end to end.
            self._places = np.nan_to_num(self._place(owner, x[:-2]))
            self._keys = self._places + 2 * owner

    def in_single_precision(self) -> "Curves":
        single = copy(self)
        for name in ("low", "width", "_scale", "_y", "_rise"):
            setattr(single, name, getattr(self, name).astype(np.float32))
        return single

    def _place(self, curve: Ints, x: Floats) -> Floats:
        return np.asarray((x - self.low[curve]) / self.width[curve])

    def at(self, curve: Ints, x: Floats) -> Floats:
        place = self._place(curve, x)
        inside = np.fmin(np.fmax(place, 0), 1)
        along = inside * self._scale[curve]
        step = np.floor(along)
        point, part = step.astype(np.intp) + self._first[curve], along - step
        if (uneven := self._uneven[curve]).any():
            uneven = np.broadcast_to(uneven, inside.shape)
            curve = np.broadcast_to(curve, inside.shape)
            point[uneven], part[uneven] = self._search(curve[uneven], inside[uneven])
        height = self._y[point] + self._rise[point] * part
        return np.asarray(height if self.level_ends else height * (place == inside))

    def _search(self, curve: Ints, place: Floats) -> tuple[Ints, Floats]:
        """The point before each place, and the part of the way to the next."""
        found = np.searchsorted(self._keys, 2 * curve + place, side="right") - 1
        point = np.minimum(found, self._first[curve] + self._steps[curve] - 1)
        # Not from the keys: they lose digits as the number of other curves grows.
        before, after = self._places[point], self._places[point + 1]
        return point, np.fmin(np.fmax((place - before) / (after - before), 0), 1)

    def covers(self, curve: Ints, x: Floats) -> Bools:
        """Whether x is within the points, or off only by rounding."""
        return np.abs(self._place(curve, x) - 0.5) < 0.5 + 1e-11
