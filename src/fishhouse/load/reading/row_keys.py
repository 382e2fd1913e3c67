"""What a database's rows are cited by, since they have no lines that their owner could look up."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.load.cells import POINT, Cells
from fishhouse.load.problems import Integers

BATCH_ROWS = 122_880
SHOWN, CHARACTERS = 4, 60


@dataclass(frozen=True)
class RowKeys:
    names: list[str]
    columns: list[Cells]
    lines: Integers
    """Ascending."""
    gives_order: bool
    """Whether the source named the key, so that a row has a row above it."""

    def of(self, line: int) -> str:
        """Such as "Net = 3, Fish = 12"; empty for line 0, which is the whole source."""
        row = int(np.searchsorted(self.lines, line))
        return str(self._text(slice(row, row + 1))[0].as_py()) if line else ""

    def cite(self, lines: Integers) -> str:
        shown = "; ".join(self.of(line) for line in lines[:SHOWN])
        more = f"; and {len(lines) - SHOWN:,} more" if len(lines) > SHOWN else ""
        return f"the row{'s' * (len(lines) > 1)} with {shown}{more}"

    def batches(self) -> Iterator[pa.Table]:
        for start in range(0, len(self.lines), BATCH_ROWS):
            rows = slice(start, start + BATCH_ROWS)
            yield pa.table({"source_line": self.lines[rows], "row_key": self._text(rows)})

    def _text(self, rows: slice) -> pa.Array:
        parts = []
        for name, cells in zip(self.names, self.columns, strict=True):
            text = pc.utf8_slice_codeunits(cells.values.take(cells.index[rows]), 0, CHARACTERS)
            text = pc.if_else(pc.equal(text, ""), "NULL", pc.replace_substring(text, POINT, "."))
            parts.append(pc.binary_join_element_wise(name, text, " = "))
        return pc.binary_join_element_wise(*parts, ", ")
