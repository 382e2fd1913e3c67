"""PostgreSQL's to_char and to_date, which have more patterns than strftime."""

import re

from sqlglot import exp

from fishhouse.serve.dialect.casts import exact
from fishhouse.serve.dialect.kinds import DATE, TEXT, TIMESTAMP, TIMESTAMPTZ, Kinds, typed
from fishhouse.serve.dialect.nodes import Node, call, cast, template, unsupported
from fishhouse.serve.spelling import NUMBER_PATTERN

# A number, and the digits that it is padded to.
NUMBERS = {
    "YYYY": ("year({0})", 4),
    "IYYY": ("isoyear({0})", 4),
    "YY": ("year({0}) % 100", 2),
    "Q": ("quarter({0})", 1),
    "MM": ("month({0})", 2),
    "IW": ("week({0})", 2),
    "WW": ("(dayofyear({0}) + 6) // 7", 2),
    "W": ("(day({0}) + 6) // 7", 1),
    "DDD": ("dayofyear({0})", 3),
    "DD": ("day({0})", 2),
    "ID": ("isodow({0})", 1),
    "D": ("dayofweek({0}) + 1", 1),
    "HH24": ("hour({0})", 2),
    "HH12": ("(hour({0}) + 11) % 12 + 1", 2),
    "HH": ("(hour({0}) + 11) % 12 + 1", 2),
    "MI": ("minute({0})", 2),
    "SS": ("second({0})", 2),
    "MS": ("millisecond({0}) % 1000", 3),
    "US": ("microsecond({0}) % 1000000", 6),
}
# A name's strftime code, and the width that it is padded to. It takes the case of its pattern.
NAMES = {
    "MONTH": ("%B", 9),
    "MON": ("%b", 3),
    "DAY": ("%A", 9),
    "DY": ("%a", 3),
    "AM": ("%p", 2),
    "PM": ("%p", 2),
}
READ = {"YYYY": "%Y", "MM": "%m", "DD": "%d", "DDD": "%j", "HH24": "%H", "HH12": "%I", "HH": "%I"}
READ |= {"MI": "%M", "SS": "%S", "MS": "%g", "US": "%f"}
READ |= {name: code for name, (code, _) in NAMES.items()}
# PostgreSQL's other patterns, which must not be read as the shorter ones that they start with.
UNSUPPORTED = (
    r"IDDD|SSSS|Y,YYY|YYY|IYY|IY|[AP]\.M\.|A\.?D\.?|B\.?C\.?|CC|FF\d|F[MX]|OF|RM|T[HMZ]|SP|[IJY]"
)
FIELDS = "|".join(sorted([*NUMBERS, *NAMES], key=len, reverse=True))
PIECE = re.compile(
    rf'"([^"\\]*)"|(FM)?(?!IDDD|SSSS|Y,|YYY(?!Y))({FIELDS})|({UNSUPPORTED}|["\\])|(.)',
    re.IGNORECASE | re.DOTALL,
)


def to_char(value: Node, pattern: str | None, kinds: Kinds) -> Node:
    kind = kinds(value)
    if pattern is None:
        return cast(exp.Null(), "varchar")
    if kind.is_number:
        if not NUMBER_PATTERN.fullmatch(pattern):
            raise unsupported(
                f"to_char cannot format a number as '{pattern}'. It takes FM, S, 9, 0, "
                "a point or D, commas or G, and signs such as % around them."
            )
        digits = value if kind.is_float else exact(value, kinds)
        return call("_format_number", cast(digits, "varchar"), kind.is_float, pattern)
    if kind not in (DATE, TIMESTAMP, TIMESTAMPTZ):
        raise unsupported("to_char takes numbers, dates and timestamps.")
    pieces, texts = [], []
    for text, unpadded, field in _pieces(pattern):
        if field.upper() in NUMBERS:
            number, digits_n = NUMBERS[field.upper()]
            padding = "" if unpadded and field.upper() not in ("MS", "US") else f"0{digits_n}"
            pieces.append(f"printf('%{padding}d', {number})")
        elif field:
            code, width = NAMES[field.upper()]
            case = "upper" if field.isupper() else "lower" if field.islower() else ""
            name = f"{case}(strftime({{0}}, '{code}'))"
            pieces.append(name if unpadded else f"rpad({name}, {width}, ' ')")
        else:
            texts.append(text)
            pieces.append(f"{{{len(texts)}}}")
    sql = f"if({{0}} is null, null, {' || '.join(pieces) or 'null'})"
    return typed(template(sql, cast(value, "timestamp"), *texts), TEXT)


def from_char(text: Node, pattern: str | None) -> Node:
    if pattern is None:
        return exp.Null()
    pieces = _pieces(pattern)
    fields = {field.upper() for *_, field in pieces if field}
    if "YYYY" not in fields or fields - READ.keys():
        raise unsupported(f"A date is read by YYYY, with any of {', '.join(list(READ)[1:])}.")
    if fields & {"HH", "HH12"} and not fields & {"AM", "PM"}:
        raise unsupported("HH needs AM or PM. Write HH24 for a clock of 24 hours.")
    codes = [
        READ[field.upper()] if field else plain.replace("%", "%%") for plain, _, field in pieces
    ]
    return call("strptime", text, "".join(codes))


def _pieces(pattern: str) -> list[tuple[str, str, str]]:
    """Each is plain text, or else a field and its FM."""
    pieces = []
    for quoted, unpadded, field, unknown, other in PIECE.findall(pattern):
        spelt = field in (field.upper(), field.lower()) or field[:2] in ("Mo", "Da", "Dy")
        if unknown or not spelt:
            raise unsupported(
                f"The pattern '{pattern}' has {unknown or field}. Dates and times take "
                f"{', '.join([*NUMBERS, *NAMES])} and FM, and other text in double quotes."
            )
        pieces.append((quoted or other, unpadded, field))
    return pieces
