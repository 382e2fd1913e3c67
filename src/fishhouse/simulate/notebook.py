"""A lake's rows, gathered by table."""

from collections import defaultdict

import numpy as np
import pyarrow as pa
from numpy.typing import ArrayLike


class Notebook:
    def __init__(self, waterbody: str) -> None:
        self._waterbody = waterbody
        self._parts: defaultdict[str, list[pa.Table]] = defaultdict(list)

    def add(self, table: str, **columns: ArrayLike) -> None:
        """Single values are repeated down the rows. NaN is a blank cell."""
        given = {"waterbody": self._waterbody} | columns
        [rows_n] = np.broadcast_shapes((1,), *map(np.shape, given.values()))
        if rows_n:
            arrays = [
                pa.array(each, from_pandas=True) if np.ndim(each) else pa.repeat(each, rows_n)
                for each in given.values()
            ]
            self._parts[table].append(pa.table(arrays, list(given)))

    def tables(self) -> dict[str, pa.Table]:
        return {
            name: pa.concat_tables(parts, promote_options="permissive")
            for name, parts in self._parts.items()
        }
