"""Year classes summed from their later catches: Fry's minimum, and Jensen's with deaths added."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.cohorts.year_classes import (
    AGE,
    CATCH,
    STATUSES,
    YEAR,
    M,
    YearClasses,
    cells_field,
)
from fishhouse_udfs.declaration import Field, Function, Number, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Result


def virtual_population(groups: Groups, year: Floats, age: Floats, catch: Floats) -> Result:
    result = Result(groups.size)
    classes = YearClasses(result, groups, year, age, catch)
    abundance = classes.from_here_on(classes.catch)
    classes.refuse_unknown_catches(np.isnan(abundance))
    return _finish(result, classes, abundance, classes.unfinished())


def rebuild_year_classes(
    groups: Groups,
    year: Floats,
    month: Floats,
    age: Floats,
    catch: Floats,
    m: Floats,
    census_month: Floats,
    catch_timing: Floats,
    survivors: Floats,
) -> Result:
    result = Result(groups.size)
    result.refuse(
        groups.any(known(month) & ~(whole(month) & (month >= 1) & (month <= 12))),
        "invalid_input",
        "A month is not a whole number from 1 to 12.",
    )
    classes = YearClasses(result, groups, year, age, catch)
    m = classes.natural_mortality(result, m)
    cells, group = classes.cell_of_row, classes.groups.index
    month, catch, survivors = month[classes.rows], catch[classes.rows], survivors[classes.rows]
    result.refuse(
        classes.groups.any(
            cells.varies(survivors) | cells.any(~non_negative(survivors) & known(survivors))
        ),
        "invalid_input",
        "Give at most one number of survivors, from 0 up, for each year and age.",
    )
    given, to_census = cells.min(survivors), np.exp(-m * (census_month[group] - 1) / 12)

    # Each catch stands for more fish on 1 January, since some of those died before it was taken.
    elapsed = (month - 1 + catch_timing[group[cells.index]]) / 12
    needed = np.where(catch == 0, 0.0, catch * np.exp(m[cells.index] * elapsed))
    is_early = month < census_month[group[cells.index]]
    early, late = (
        cells.sum(np.where(is_early, needed, 0.0)),
        cells.sum(np.where(is_early, 0.0, needed)),
    )
    alive = np.where(known(given), given / to_census, late)
    unknown = np.isnan(classes.catch) & ~known(given)
    has_undated = cells.any(np.isnan(month) & (catch > 0))
    undated = has_undated & ~known(given)
    anchored = known(given)
    for at in classes.backwards():
        at = at[~known(given[at])]
        in_january = early[at + 1] + alive[at + 1]
        alive[at] += np.where(in_january == 0, 0.0, in_january * np.exp(m[at]))
        unknown[at] |= unknown[at + 1] | np.isnan(classes.catch[at + 1])
        undated[at] |= has_undated[at + 1] | undated[at + 1]
        anchored[at] = anchored[at + 1]
    abundance = np.where(alive == 0, 0.0, alive * to_census)

    classes.refuse_unknown_catches(unknown)
    classes.cell_result.refuse(
        undated, "missing_setting", "A catch of this year class has no month."
    )
    classes.cell_result.refuse(
        np.isnan(abundance), "missing_setting", "Natural mortality is not given for every age."
    )
    classes.cell_result.remark(anchored, "This rests on the survivors that were given.")
    return _finish(result, classes, abundance, classes.unfinished() & ~anchored)


def _finish(result: Result, classes: YearClasses, abundance: Floats, unfinished: Bools) -> Result:
    classes.cell_result.refuse(
        unfinished & (abundance == 0), "no_catch", "None of this year class has been caught since."
    )
    classes.cell_result.flag(
        unfinished,
        "unfinished",
        "This year class is not yet fished out, so the number is too low.",
    )
    result.estimate(cells=classes.cells(abundance=abundance))
    return result


SUMMED_STATUSES = STATUSES | {
    "unfinished": "(cell) The year class is not yet fished out; the number is a lower bound.",
    "no_catch": "(cell) An unfinished year class has no catch from this year on.",
}

VIRTUAL_POPULATION = Function(
    name="virtual_population",
    estimator=virtual_population,
    aggregate=True,
    summary="Fry's virtual population: the fish alive at the start of a year that will be caught.",
    details="""
        It leaves out natural deaths, so it is a minimum. A year class counts as fished out once it
        reaches the oldest age of the record, or when it is past the age most caught and was absent
        from the last two years of fishing. The others are `unfinished`.
    """,
    arguments=(YEAR, AGE, CATCH),
    fields=(cells_field(Field("abundance", "The year class's catch from this year on.")),),
    statuses=SUMMED_STATUSES,
    citation="Fry (1949), as described by Jensen (1977, chapter VI).",
    example="""
        select unnest(virtual_population(year, age, fish_n).cells, recursive := true)
        from (values (2020, 4, 300), (2021, 5, 120), (2022, 6, 15)) as catch(year, age, fish_n)
    """,
)

REBUILD_YEAR_CLASSES = Function(
    name="rebuild_year_classes",
    estimator=rebuild_year_classes,
    aggregate=True,
    summary="Year classes rebuilt month by month from their catches and natural mortality.",
    details="""
        Going back from a year class's last catch, each month adds its catch and multiplies by
        exp(M/12). No fishing mortality has to be guessed, but the class must have been fished out:
        see `virtual_population` for when it counts as such, or give its `survivors` in some year,
        from which the earlier years are then rebuilt. Fish become a year older on 1 January.
    """,
    arguments=(
        YEAR,
        Number("month", "Month of the catch, 1 to 12."),
        AGE,
        CATCH,
        M,
        Option("census_month", "Fish are counted on its first day.", 1, 1, 12, whole=True),
        Option("catch_timing", "When in its month a catch is taken: 1 is the last day.", 1, 0, 1),
        Number("survivors", "Fish guessed or known to be alive at this year's census.", None),
    ),
    fields=(cells_field(Field("abundance", "Fish alive on the first day of `census_month`.")),),
    statuses=SUMMED_STATUSES | {"missing_setting": "M or a month is NULL."},
    citation="Jensen (1977, chapter VIII).",
    example="""
        select unnest(
            rebuild_year_classes(year, 8, age, fish_n, 0.31, census_month := 6).cells,
            recursive := true)
        from (values (2020, 4, 300), (2021, 5, 120), (2022, 6, 15)) as catch(year, age, fish_n)
    """,
)
