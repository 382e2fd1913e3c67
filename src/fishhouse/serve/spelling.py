"""How PostgreSQL writes and reads numbers and intervals, where SQL would be too long a way."""

import re
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal

import duckdb

from fishhouse_udfs.declaration import ArgumentError

NUMBER_PATTERN = re.compile(
    r"(?P<trim>FM|fm)?(?P<before>[ $€£#(]*)(?P<signed>S)?(?P<whole>(?:[90][90,G]*)?)"
    r'(?:[.D](?P<fraction>[90]*))?(?P<after>(?:[ %$€£)]|"[^"\\]*")*)'
)
WIDE = Context(prec=400)
DAY_US = 86_400_000_000
# In months, days and microseconds.
UNITS = {
    name: size
    for names, size in {
        "millennium millennia": (12_000, 0, 0),
        "century centuries": (1200, 0, 0),
        "decade decades": (120, 0, 0),
        "y yr yrs year years": (12, 0, 0),
        "mon mons month months": (1, 0, 0),
        "w week weeks": (0, 7, 0),
        "d day days": (0, 1, 0),
        "h hr hrs hour hours": (0, 0, 3_600_000_000),
        "m min mins minute minutes": (0, 0, 60_000_000),
        "s sec secs second seconds": (0, 0, 1_000_000),
        "ms msec msecs millisecond milliseconds": (0, 0, 1000),
        "us usec usecs microsecond microseconds": (0, 0, 1),
    }.items()
    for name in names.split()
}
AMOUNT = r"[+-]?(?:\d+\.?\d*|\.\d+)"
SPAN = re.compile(rf"\s*(?:([+-]?)(\d+):(\d\d?)(?::(\d\d?(?:\.\d+)?))?|({AMOUNT})\s*([a-z]+))\s*")


def register_spelling(connection: duckdb.DuckDBPyConnection) -> None:
    parts = "struct(months bigint, days bigint, microseconds bigint)"
    for function, arguments, result in [
        (format_number, ["varchar", "boolean", "varchar"], "varchar"),
        (numeric_text, ["double"], "varchar"),
        (spell_interval, ["bigint"] * 3, "varchar"),
        (interval_parts, ["varchar"], parts),
    ]:
        types = [connection.sqltype(each) for each in arguments]
        name = f"_{function.__name__}"
        connection.create_function(name, function, types, connection.sqltype(result))  # type: ignore[call-overload]


def float_text(shortest: str, digits_n: int = 15) -> str:
    """From the fewest digits that give the float back."""
    value = Decimal(shortest)
    if not value.is_finite():
        return str(value).replace("-NaN", "NaN")
    value = value.normalize()
    if -4 <= value.adjusted() < digits_n:
        return f"{value:f}"
    mantissa, exponent = f"{value:e}".split("e")
    return f"{mantissa}e{int(exponent):+03}"


def numeric_text(value: float) -> str:
    return f"{Decimal(f'{value + 0:.15g}'):f}"


def format_number(digits: str, is_float: bool, pattern: str) -> str:
    """to_char. A float is rounded as it is stored, and shows 15 digits at most."""
    form = NUMBER_PATTERN.fullmatch(pattern)
    assert form
    places, decimals = form["whole"].replace("G", ","), form["fraction"] or ""
    value = Decimal(float(digits)) if is_float else Decimal(digits)
    if not value.is_finite():
        raise ArgumentError(f"to_char cannot format {value}.")
    if is_float:
        decimals = decimals[: max(15 - len(f"{abs(value):.0f}"), 0)]
    rounding = ROUND_HALF_EVEN if is_float else ROUND_HALF_UP
    rounded = value.quantize(Decimal(1).scaleb(-len(decimals)), rounding, WIDE)
    whole, _, fraction = f"{rounded.copy_abs():f}".partition(".")
    has_point = bool(decimals) or (form["fraction"] is not None and not is_float)
    if len(whole.lstrip("0")) > len(places.replace(",", "")) or not places:
        raise ArgumentError(f"{digits} does not fit the pattern '{pattern}'. Give it more digits.")
    if form["trim"]:
        fraction = fraction.rstrip("0").ljust(decimals.rfind("0") + 1, "0")
    if whole == "0" and decimals and (fraction or not form["trim"]):
        whole = ""
    text = _placed(whole, places) + ("." + fraction if has_point and decimals else "")
    is_negative = rounded < 0 or (is_float and rounded.is_signed())
    text = ("-" if is_negative else "+" if form["signed"] else "") + text
    width = 0 if form["trim"] else len(places) + 1 + (len(decimals) + 1 if decimals else 0)
    return form["before"] + text.rjust(width) + form["after"].replace('"', "")


def _placed(whole: str, places: str) -> str:
    """The digits with their separators, and zeros from the pattern's first 0 on."""
    zeros_n = len(places[places.find("0") :].replace(",", "")) if "0" in places else 0
    digits, text = list(whole.zfill(zeros_n)), ""
    for place in reversed(places):
        if digits:
            text = ("," if place == "," else digits.pop()) + text
    return text


def spell_interval(months: int, days: int, microseconds: int) -> str:
    years = int(months / 12)
    parts, after_minus = [], False
    for n, unit in [(years, "year"), (months - 12 * years, "mon"), (days, "day")]:
        if n:
            parts.append(f"{'+' * (after_minus and n > 0)}{n} {unit}{'s' * (n != 1)}")
            after_minus = n < 0
    if microseconds or not parts:
        seconds, rest = divmod(abs(microseconds), 1_000_000)
        clock = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{rest:06}"
        sign = "-" if microseconds < 0 else "+" * after_minus
        parts.append(sign + clock.rstrip("0").rstrip("."))
    return " ".join(parts)


def interval_parts(text: str) -> dict[str, int]:
    """A fraction of a unit spills into the smaller ones, with 30 days to a month."""
    rest = _from_iso(text.strip()).lower().removeprefix("@")
    rest = re.sub(r"([+-])\s+", r"\1", rest)
    sign = -1 if rest.endswith(" ago") else 1
    rest = rest.removesuffix(" ago") + ("s" if re.fullmatch(AMOUNT, rest) else "")
    spans = SPAN.findall(rest)
    if SPAN.sub("", rest) or not spans or any(each[5] not in ("", *UNITS) for each in spans):
        raise ArgumentError(f"\"{text}\" is no interval like '1 year 2 days 03:00'.")
    months = days = microseconds = 0
    for minus, hours, minutes, seconds, amount, unit in spans:
        if hours:
            clock = (int(hours) * 60 + int(minutes)) * 60 + Decimal(seconds or 0)
            microseconds += round(clock * 1_000_000) * (-1 if minus == "-" else 1)
            continue
        in_months, in_days, in_us = (Decimal(amount) * size for size in UNITS[unit])
        whole_months = int(in_months) if UNITS[unit][0] == 1 else round(in_months)
        in_days += (in_months - whole_months) * 30 if UNITS[unit][0] == 1 else 0
        months, days = months + whole_months, days + int(in_days)
        microseconds += round(in_us + (in_days - int(in_days)) * DAY_US)
    return {"months": sign * months, "days": sign * days, "microseconds": sign * microseconds}


def _from_iso(text: str) -> str:
    if not text.startswith("P"):
        return text
    dated, _, timed = text[1:].partition("T")
    return dated.replace("M", "mon") + timed
