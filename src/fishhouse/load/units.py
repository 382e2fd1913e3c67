"""Units: a column's own, which ends its name, and the one that a header states."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Floats


@dataclass(frozen=True)
class Unit:
    name: str
    quantity: str
    size: float
    spellings: str = ""
    zero: float = 0

    def into(self, other: "Unit", values: Floats) -> Floats:
        if self == other:
            return values
        # Rounded, or 2.3 cm would fall short of the class that starts at 23 mm.
        return np.round((values - self.zero) * self.size / other.size + other.zero, 9)


UNITS = [
    Unit("um", "length", 0.001, "μm micron microns"),
    Unit("mm", "length", 1, "millimeter millimeters millimetre millimetres"),
    Unit("cm", "length", 10, "centimeter centimeters centimetre centimetres"),
    Unit("m", "length", 1000, "meter meters metre metres"),
    Unit("in", "length", 25.4, "inch inches"),
    Unit("ft", "length", 304.8, "foot feet"),
    Unit("yd", "length", 914.4, "yard yards"),
    Unit("mg", "weight", 0.001),
    Unit("g", "weight", 1, "gram grams gr biomassg"),
    Unit("kg", "weight", 1000, "kilogram kilograms kilo biomasskg"),
    Unit("tonnes", "weight", 1e6, "tonne"),
    Unit("oz", "weight", 28.349523125, "ounce ounces"),
    Unit("lb", "weight", 453.59237, "lbs pound pounds"),
    Unit("m2", "area", 1, "squaremeter squaremeters squaremetre squaremetres"),
    Unit("ft2", "area", 0.09290304),
    Unit("ha", "area", 1e4, "hectare hectares"),
    Unit("km2", "area", 1e6),
    Unit("acres", "area", 4046.8564224, "acre"),
    Unit("minutes", "time", 1, "minute min mins"),
    Unit("hours", "time", 60, "hour h hr hrs timer timmar"),
    Unit("days", "time", 1440, "day"),
    Unit("C", "temperature", 1, "oc degc celsius"),
    Unit("F", "temperature", 5 / 9, "degf fahrenheit", zero=32),
]
BY_SPELLING = {
    each: unit for unit in UNITS for each in [unit.name.lower(), *unit.spellings.split()]
}
SUFFIXES = ("mm", "cm", "m", "g", "kg", "m2", "ha", "hours", "days", "c")


def words(header: str) -> list[str]:
    text = re.sub(r"#|\b[Nn]°", " no ", unicodedata.normalize("NFKC", header))
    # TotalLengthMm is three words.
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def named(spelling: str) -> Unit | None:
    return BY_SPELLING.get("".join(words(spelling)))


def own_unit(column: str) -> Unit | None:
    stem, _, suffix = column.rpartition("_")
    return BY_SPELLING[suffix] if stem and suffix in SUFFIXES and "_per_" not in column else None


def names_like(unit: Unit) -> str:
    return ", ".join(each.name for each in UNITS if each.quantity == unit.quantity)


def stated_unit(header: str, like: Unit) -> Unit | None:
    """The one unit of this quantity that a header names after its first word."""
    later = words(header)[1:]
    # "Length in cm" names one unit, and "Length (0.1 mm)" or "Weight (100 g)" none that we have.
    later = [word for place, word in enumerate(later) if word != "in" or place == len(later) - 1]
    found = {
        place: unit
        for place, word in enumerate(later)
        if (unit := BY_SPELLING.get(word)) and unit.quantity == like.quantity
    }
    if len(set(found.values())) != 1 or any(at and later[at - 1].isdigit() for at in found):
        return None
    return next(iter(found.values()))


def stated_measure(header: str) -> str | None:
    said = set(words(header))
    is_bar = bool(said & {"bar", "knot", "stolpe", "maskstolpe"})
    is_stretched = bool(said & {"stretch", "stretched"})
    return None if is_bar == is_stretched else "bar" if is_bar else "stretched"


def is_mesh(column: str) -> bool:
    return column.endswith("mesh_bar_mm")
