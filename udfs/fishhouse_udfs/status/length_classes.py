"""What the methods for lengths without ages share: their classes, and one stock's constants."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import Number
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

LENGTH = Number("length_mm", "Midpoint of the length class.")
LINF = Number("linf_mm", "Von Bertalanffy's L∞.")
CLASS_WIDTH = Number("class_mm", "Width of the classes; their least spacing if NULL.", None)


def constants(result: Result, groups: Groups, **given: Floats) -> list[Floats]:
    """Each group's one value of each argument."""
    for name, values in given.items():
        result.refuse(
            groups.varies(values), "invalid_input", f"{name} differs between the group's rows."
        )
    return [groups.min(values) for values in given.values()]


def check_catch(result: Result, groups: Groups, length: Floats, catch: Floats) -> Bools:
    """Refuses what is no length distribution. The rows that count are returned."""
    used = known(length, catch)
    result.refuse(~groups.any(used & (catch > 0)), "no_data", "No fish has a length.")
    result.refuse(
        groups.any(used & ~(positive(length) & non_negative(catch))),
        "invalid_input",
        "A length or a catch is impossible.",
    )
    result.remark(groups.any(~known(length) & (catch > 0)), "Fish without a length are left out.")
    return used & ~result.refused[groups.index]


def class_width(result: Result, rows: Groups, length: Floats, given: Floats) -> Floats:
    """The width of each group's classes, whose midpoints must be whole widths apart."""
    _, one = rows.split(np.round(length, 6))
    classes, midpoint = rows.where(one), length[one]
    gaps = np.where(classes.position() > 0, np.diff(midpoint, prepend=np.nan), np.nan)
    width = np.where(known(given), given, classes.min(gaps))
    result.refuse(known(given) & ~positive(given), "invalid_input", "class_mm is not above zero.")
    result.refuse(classes.count() < 3, "too_few_classes", "It takes three length classes.")
    steps = gaps / width[classes.index]
    result.refuse(
        classes.any(np.abs(steps - np.maximum(np.round(steps), 1)) > 1e-3),
        "overlapping_classes",
        "The lengths are not the midpoints of equal classes. Put the fish into classes first.",
    )
    return width
