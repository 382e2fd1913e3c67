"""Virtual population analysis: abundance and fishing mortality from catch at age."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.cohorts.year_classes import (
    AGE,
    CATCH,
    MAX_RATE,
    STATUSES,
    YEAR,
    M,
    YearClasses,
    cells_field,
)
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.roots import newton_root
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Result

POPE_MAX_M, POPE_MAX_F = 0.3, 1.2


def baranov_f(catch: Floats, survivors: Floats, m: Floats) -> Floats:
    """The F that takes this catch and leaves these survivors."""
    target = np.log(catch / survivors)

    def equation(f: Floats) -> tuple[Floats, Floats]:
        z = f + m
        value = np.log(f / z) + np.log(np.expm1(z)) - target
        return value, 1 / f - 1 / z - 1 / np.expm1(-z)

    # The equation is concave where F is small. Starting below the root, as if the whole catch
    # were taken on the first day, keeps F positive.
    start = np.log1p(catch / survivors * np.exp(-m))
    return np.where(catch == 0, 0 * start, newton_root(equation, start))


def pope_f(catch: Floats, survivors: Floats, m: Floats) -> Floats:
    """The same, as if the whole catch were taken at mid-year."""
    return np.log1p(catch / survivors * np.exp(-m / 2))


METHODS = {"baranov": baranov_f, "pope": pope_f}


def vpa(
    groups: Groups,
    year: Floats,
    age: Floats,
    catch: Floats,
    m: Floats,
    terminal_f: Floats,
    method: str,
    plus_group: str,
) -> Result:
    result = Result(groups.size)
    classes = YearClasses(result, groups, year, age, catch)
    m, catch = classes.natural_mortality(result, m), classes.catch
    given_f = _terminal_f(result, classes, terminal_f[classes.rows])
    is_oldest = classes.age == classes.oldest[classes.groups.index]

    # A run is a stretch of a year class that is solved from one terminal cell: its last catch.
    apart = is_oldest if plus_group == "separate" else np.zeros_like(is_oldest)
    runs = classes.cohorts.split(apart)[0]
    terminal_age = runs.max(np.where(catch == 0, np.nan, classes.age))[runs.index]
    since = classes.age - terminal_age
    for at in classes.backwards():
        inherits = np.isnan(given_f[at]) & ~apart[at + 1]
        given_f[at] = np.where(inherits, given_f[at + 1], given_f[at])

    f = np.where(since == 0, given_f, 0.0)
    dying = np.where(is_oldest & (plus_group == "fished_out"), 1.0, -np.expm1(-f - m))
    abundance = np.where(since == 0, catch * (f + m) / (f * dying), np.nan)
    for at in classes.backwards():
        at = at[since[at] < 0]
        f[at] = METHODS[method](catch[at], abundance[at + 1], m[at])
        abundance[at] = abundance[at + 1] * np.exp(f[at] + m[at])
    for at in reversed(list(classes.backwards())):
        at = at[since[at + 1] > 0]
        abundance[at + 1] = abundance[at] * np.exp(-f[at] - m[at])

    cells = classes.cell_result
    cells.refuse(np.isnan(since), "no_catch", "None of these fish were caught in the years given.")
    last_unknown = runs.max(np.where(np.isnan(catch), classes.age, np.nan))[runs.index]
    classes.refuse_unknown_catches((classes.age <= last_unknown) | (last_unknown == terminal_age))
    cells.refuse(
        runs.any((since == 0) & np.isnan(f))[runs.index],
        "missing_setting",
        "No terminal F above zero is given for this year class.",
    )
    cells.refuse(
        ~np.isfinite(abundance), "missing_setting", "Natural mortality is not given for every age."
    )
    cells.remark(since == 0, "F here is the terminal F that was given, not an estimate.")
    cells.remark(since > 0, "Carried forward from the year class's last catch.")
    if method == "pope":
        cells.remark(
            (since < 0) & ((m > POPE_MAX_M) | (f > POPE_MAX_F)),
            "Pope's approximation is rough at this mortality.",
        )
    result.estimate(cells=classes.cells(abundance=abundance, f=f))
    return result


def _terminal_f(result: Result, classes: YearClasses, terminal_f: Floats) -> Floats:
    """The terminal F of each cell; NaN where it is NULL or zero, as in a closed year."""
    cells = classes.cell_of_row
    of_row = classes.groups.where(cells.index)
    result.refuse(
        of_row.any((terminal_f < 0) | (terminal_f > MAX_RATE))
        | classes.groups.any(cells.varies(terminal_f)),
        "invalid_input",
        f"Terminal F must be from 0 to {MAX_RATE:g}, with one value for each year and age.",
    )
    result.refuse(~of_row.any(known(terminal_f)), "missing_setting", "Terminal F is not given.")
    return cells.min(np.where(terminal_f > 0, terminal_f, np.nan))


VPA = Function(
    name="vpa",
    estimator=vpa,
    aggregate=True,
    summary="Abundance and fishing mortality by year and age, worked back from the catches.",
    details="""
        Each year class starts from its last catch, with N = C Z / (F (1 - exp(-Z))) at the
        terminal F of that row or, if it has none, of the class's next row that has one. Earlier
        years follow from Baranov's catch equation or from Pope's mid-year approximation. Later
        years, with no catch, hold the survivors.

        A zero catch has F = 0, and a year with no rows counts as closed. With `separate`, the
        oldest age is a plus group that is estimated on its own each year, and the age before it is
        terminal. With `fished_out`, the oldest age is followed until all are dead: N = C Z / F.

        Recent years rest mostly on the terminal F, so try several.
    """,
    arguments=(
        YEAR,
        AGE,
        CATCH,
        M,
        Number("terminal_f", "Fishing mortality where a year class ends; ignored elsewhere."),
        Choice("method", "The catch equation.", tuple(METHODS)),
        Choice("plus_group", "What the oldest age is.", ("none", "separate", "fished_out")),
    ),
    fields=(
        cells_field(
            Field("abundance", "Fish alive at the start of the year."),
            Field("f", "Instantaneous fishing mortality in the year."),
        ),
    ),
    statuses=STATUSES
    | {
        "missing_setting": "M or the terminal F is NULL.",
        "no_catch": "(cell) The year class was never caught, so nothing is known of it.",
    },
    citation="Baranov's catch equation; Pope (1972).",
    example="""
        select unnest(vpa(year, age, fish_n, 0.2, 0.5).cells, recursive := true)
        from (values (2020, 4, 300), (2021, 5, 120), (2022, 6, 15)) as catch(year, age, fish_n)
    """,
)
