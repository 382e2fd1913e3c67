"""A driver's values as the text of cells."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from types import NoneType

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.load.cells import POINT, SPACE, cell_text
from fishhouse.load.reading import limits

SINGLE_DIGITS = 12
"""A number with more digits, which single precision holds exactly, was stored in that."""


def coded_text(values: Sequence[object]) -> pa.DictionaryArray:
    """One column of a batch. In SQLite it may mix types."""
    kinds = set(map(type, values)) - {NoneType}
    if kinds <= {str}:
        text = pa.array(values, pa.string())
    elif kinds <= {int, float, Decimal, date, str} and kinds != {int}:
        known = {value: _text(value) for value in set(values)}
        text = pa.array([known[value] for value in values], pa.string())
    else:
        text = pa.array([_text(value) for value in values], pa.string())
    return pc.utf8_trim(text.fill_null(""), SPACE).dictionary_encode()


def _text(value: object) -> str:
    match value:
        case bool():
            pass
        case int():
            return str(value)
        case Decimal() if value.is_nan():
            return ""
        case Decimal():  # 12.00 must match the 12 of another table, and 1E+2 be no rounded id
            plain = f"{value:f}"
            return (plain.rstrip("0").rstrip(".") if "." in plain else plain).replace(".", POINT)
        case float() if len(repr(value)) > SINGLE_DIGITS and value % 1:
            # Widened, 20.3 is 20.299999237, and falls in the length class below.
            with np.errstate(over="ignore", under="ignore"):
                single = np.float32(value)
            value = float(str(single)) if float(single) == value else value
        case bytes() | bytearray() | memoryview():
            return _binary(bytes(value))
    return cell_text(value)


def _binary(content: bytes) -> str:
    """A photograph among the columns of `select *` must not refuse the rest."""
    try:
        if len(content) <= limits.CELL_CHARACTERS and (text := content.decode()).isprintable():
            return text
    except UnicodeError:
        pass
    return content.hex() if len(content) <= 32 else f"({len(content):,} bytes)"
