"""Numbers and labels as the reader sees them."""

import math
import re
from collections.abc import Callable

from fishhouse.report.stocks import Row

Cell = Callable[[Row], str]

NO_BREAK = "\N{NO-BREAK SPACE}"


def plain(value: object) -> str:
    """Without the characters that XML forbids, or that would turn the text around them."""
    if value is None:
        return ""
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return re.sub("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]", " ", text)


def number(value: float | None) -> str:
    """Three significant digits, and all the whole ones."""
    if value is None:
        return ""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    decimals = max(0, 2 - math.floor(math.log10(abs(value))))
    return f"{value:,.{decimals}f}" if decimals < 9 else f"{value:.2e}"


def percent(share: float | None) -> str:
    if share is None:
        return ""
    return "<1%" if 0 < share < 0.01 else ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def spaced(name: str) -> str:
    return name.replace("_", " ")


def text(column: str) -> Cell:
    return lambda row: plain(row[column])


def words(column: str) -> Cell:
    return lambda row: spaced(plain(row[column]))


def amount(column: str) -> Cell:
    return lambda row: number(row[column])


def count(column: str) -> Cell:
    return lambda row: "" if row[column] is None else f"{row[column]:,.0f}"


def estimate(column: str, form: Callable[[float | None], str] = number) -> Cell:
    def cell(row: Row) -> str:
        lower, upper = (form(row[f"{column}_{end}"]) for end in ("lower", "upper"))
        if lower and upper:
            span = f"({lower} to {upper})"
        else:
            span = f"(at least {lower})" if lower else f"(at most {upper})" if upper else ""
        return f"{form(row[column])} {span.replace(' ', NO_BREAK)}".strip()

    return cell


def label(columns: str) -> Cell:
    return lambda row: ", ".join(filter(None, (plain(row[name]) for name in columns.split())))


def length_class(row: Row) -> str:
    start, end = plain(row["length_from_mm"]), plain(row["length_to_mm"])
    return f"{start}–{end} mm" if start and end else f"from {start} mm" if start else ""


def length_axis(length_type: str | None) -> str:
    known = length_type not in (None, "unspecified")
    return f"{plain(length_type).capitalize()} length (mm)" if known else "Length (mm)"
