"""Samples taken one after another, as occasions, passes or periods."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import Groups


@dataclass(frozen=True)
class Samples:
    """Each group's distinct samples, in order. `rows` sums the input's rows into them."""

    rows: Groups
    groups: Groups
    label: Floats

    @classmethod
    def of(cls, groups: Groups, label: Floats) -> "Samples":
        rows, one = groups.split(label)
        return cls(rows, groups.where(one), label[one])

    @property
    def owner(self) -> Ints:
        return self.groups.index

    def before(self, values: Floats) -> Floats:
        """The sum over the group's earlier samples, untouched by other groups' rounding."""
        return np.asarray(pd.Series(values).groupby(self.owner).cumsum()) - values

    def following(self, values: Floats) -> Floats:
        """The next sample's value; NaN for a group's last."""
        is_last = self.groups.position() == self.groups.count()[self.owner] - 1
        return np.where(is_last, np.nan, np.roll(values, -1))
