"""Reading many tabulated curves at once."""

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
        # The two added points serve the curves that have none.
        x, self._y = np.append(x, [0, 0]), np.append(np.where(wrong, 0, y), [0, 0])
        self.low = np.where(self.valid, x[self._first], np.nan)
        self.width = x[self._first + self._steps] - self.low
        self._rise = np.diff(self._y)
        self._keys: Floats | None = None
        usual = (self.width / self._steps)[owner[1:]]
        if (same_curve & (np.abs(gap[1:] - usual) > 1e-9 * usual)).any():
            # One search serves all the curves, laid end to end.
            self._keys = np.nan_to_num(self._place(owner, x[:-2])) + 2 * owner

    def _place(self, curve: Ints, x: Floats) -> Floats:
        return np.asarray((x - self.low[curve]) / self.width[curve])

    def at(self, curve: Ints, x: Floats) -> Floats:
        place = self._place(curve, x)
        inside = np.fmin(np.fmax(place, 0), 1)
        if self._keys is None:  # evenly spaced points need no search
            along = inside * self._steps[curve]
            step = along.astype(np.intp)
            point = step + self._first[curve]
            height = self._y[point] + self._rise[point] * (along - step)
        else:
            height = np.interp(2 * curve + inside, self._keys, self._y[:-2])
        return np.asarray(height if self.level_ends else height * (place == inside))

    def covers(self, curve: Ints, x: Floats) -> Bools:
        """Whether x is within the points, or off only by rounding."""
        return np.abs(self._place(curve, x) - 0.5) < 0.5 + 1e-11
