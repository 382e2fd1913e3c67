"""Numbers and labels as the reader sees them."""

import math
import re
from collections.abc import Callable, Iterable

from fishhouse.results.rows import Row

Cell = Callable[[Row], str]
Form = Callable[[float | None], str]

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


def rough(value: float | None) -> str:
    """For a sentence: three significant digits from 100 up, and two below."""
    if not value or not math.isfinite(value):
        return number(value)
    value = float(f"{value:.{3 if abs(value) >= 100 else 2}g}")
    return f"{value:,.{max(0, 1 - math.floor(math.log10(abs(value))))}f}"


def whole(value: float | None) -> str:
    return "" if value is None else f"{value:,.0f}"


def change(fraction: float | None) -> str:
    """A signed percentage, with a decimal where it is small."""
    if fraction is None:
        return ""
    return f"{fraction:+,.{int(abs(fraction) < 0.0995)}%}".replace("-", "−")


def size_of(fraction: float | None) -> str:
    return change(fraction)[1:]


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


def amount(column: str, form: Form = number) -> Cell:
    return lambda row: form(row[column])


def count(column: str) -> Cell:
    return lambda row: whole(row[column])


def estimate(column: str, form: Form = number, unit: str = "") -> Cell:
    """As in `398 mm (361 to 455)`."""

    def cell(row: Row) -> str:
        lower, upper = (form(row.get(f"{column}_{end}")) for end in ("lower", "upper"))
        if lower and upper:
            span = f"({lower} to {upper})"
        else:
            span = f"(at least {lower})" if lower else f"(at most {upper})" if upper else ""
        value = form(row[column])
        return " ".join(filter(None, (value, value and unit, span.replace(" ", NO_BREAK))))

    return cell


def label(columns: str) -> Cell:
    """Of those of the columns that the row has."""
    return lambda row: ", ".join(filter(None, (plain(row.get(name)) for name in columns.split())))


def length_class(row: Row) -> str:
    start, end = plain(row["length_from_mm"]), plain(row["length_to_mm"])
    return f"{start}–{end} mm" if start and end else f"from {start} mm" if start else ""


def length_axis(length_type: str | None) -> str:
    known = length_type not in (None, "unspecified")
    return f"{plain(length_type).capitalize()} length (mm)" if known else "Length (mm)"


def listed(items: Iterable[str], word: str = "and", most: int = 8) -> str:
    names = list(dict.fromkeys(items))
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1:,} more"]
    return f" {word} ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def during(first: int | None, last: int | None) -> str:
    """With a leading space; empty if the years are unknown."""
    if first is None or last is None:
        return ""
    return f" in {last}" if first == last else f" from {first} to {last}"


def uncapitalised(sentence: str) -> str:
    """A leading symbol or name in capitals, such as Z or CPUE, stays."""
    return sentence[0].lower() + sentence[1:] if re.match("[A-Z][a-z]|A ", sentence) else sentence


def capitalised(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]


def survey_name(row: Row) -> str:
    """Empty for the records that name neither a survey nor a year."""
    return "" if row["survey"] == "unknown" else plain(row["survey"])
