"""Catches by year and age, laid out along their year classes."""

from collections.abc import Iterator

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import NOTE, STATUS, Field, Number
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Cells, Result

MAX_AGE = 200
MAX_YEAR = 9999
MAX_RATE = 20.0


class YearClasses:
    """One cell for each year that a year class spends within its group's years and ages.

    Cells are sorted by group, year class and age. A cell without a row has a catch of 0, and a
    cell with a NULL catch has NaN. `rows` selects the input rows used, and `cell_of_row` groups
    them by cell. Groups that cannot be used are refused in `result`; `cell_result` holds the
    status of each cell.
    """

    def __init__(
        self, result: Result, groups: Groups, year: Floats, age: Floats, catch: Floats
    ) -> None:
        placed = known(year, age)
        possible = whole(year, age) & (np.abs(year) <= MAX_YEAR) & (age >= 0) & (age <= MAX_AGE)
        result.refuse(
            groups.any(placed & ~possible),
            "invalid_input",
            f"Years and ages must be whole numbers, and ages from 0 to {MAX_AGE}.",
        )
        result.refuse(
            groups.any(known(catch) & ~non_negative(catch)),
            "invalid_input",
            "A catch is negative or not finite.",
        )
        result.refuse(~groups.any(placed & (catch > 0)), "no_data", "No fish were caught.")
        result.remark(groups.any(~placed), "Rows without a year or an age are left out.")

        self.rows = placed & ~result.refused[groups.index]
        groups = groups.where(self.rows)
        year, age, catch = year[self.rows], age[self.rows], catch[self.rows]
        first_year, self.last_year = groups.min(year), groups.max(year)
        youngest, self.oldest = groups.min(age), groups.max(age)
        years_n = groups.count_distinct(year)
        result.remark(
            years_n <= self.last_year - first_year,
            "A year without any row is taken as closed to fishing.",
        )

        cohort_of_row, one = groups.split(year - age)
        owner, born = groups.index[one], (year - age)[one]
        first_age = np.maximum(youngest[owner], first_year[owner] - born).astype(np.intp)
        last_age = np.minimum(self.oldest[owner], self.last_year[owner] - born).astype(np.intp)
        self._length = last_age - first_age + 1
        self._start = np.cumsum(self._length) - self._length

        self.cohorts = Groups(np.repeat(np.arange(len(one)), self._length), len(one))
        self.groups = Groups(owner[self.cohorts.index], groups.size)
        self.age = spans(first_age, self._length).astype(np.float64)
        self.year = born[self.cohorts.index] + self.age
        cell = (self._start - first_age)[cohort_of_row.index] + age.astype(np.intp)
        self.cell_of_row = Groups(cell, len(self.age))
        self.catch = self.cell_of_row.sum(catch)
        self.cell_result = Result(len(self.age))

    def backwards(self) -> Iterator[Ints]:
        """The cells that have a successor, at index + 1: the last but one of each class first."""
        for step in range(self._length.max(initial=0) - 2, -1, -1):
            yield self._start[self._length > step + 1] + step

    def from_here_on(self, values: Floats) -> Floats:
        """The sum of the values over each cell and the later cells of its year class."""
        total = values.copy()
        for cells in self.backwards():
            total[cells] += total[cells + 1]
        return total

    def natural_mortality(self, result: Result, m: Floats) -> Floats:
        """M per cell. A cell without one takes that of its age, or of its group, if only one."""
        m = m[self.rows]
        of_row = self.groups.where(self.cell_of_row.index)
        result.refuse(
            of_row.any((m < 0) | (m > MAX_RATE)) | self.groups.any(self.cell_of_row.varies(m)),
            "invalid_input",
            f"M must be from 0 to {MAX_RATE:g}, with one value for each year and age.",
        )
        result.refuse(~of_row.any(known(m)), "missing_setting", "Natural mortality is not given.")
        given = self.cell_of_row.min(m)
        filled = given
        has_row = self.cell_of_row.count() > 0
        for peers in (self.groups.split(self.age)[0], self.groups):
            alike = ~peers.varies(given) & ~peers.any(has_row & np.isnan(given))
            only = np.where(alike, peers.min(given), np.nan)
            filled = np.where(np.isnan(filled), only[peers.index], filled)
        return filled

    def unfinished(self) -> Bools:
        """The cells of year classes that may still be in the fishery when the record ends.

        A class is finished once it reaches the oldest age of the record, or when it is past the
        age most caught and was absent from the last two years in which fish were caught.
        """
        groups, group = self.groups, self.groups.index
        fished = np.where(self.catch > 0, self.year, np.nan)
        last_fished = groups.max(fished)[group]
        recent = groups.max(np.where(fished < last_fished, fished, np.nan))[group]
        ages, one = groups.split(self.age)
        total, of_age = ages.sum(np.nan_to_num(self.catch)), groups.where(one)
        peak = of_age.max(np.where(total == of_age.max(total)[of_age.index], self.age[one], np.nan))
        final_age = last_fished - (self.year - self.age)
        lapsed = ~self.cohorts.any(~(self.catch == 0) & ~(self.year < recent))[self.cohorts.index]
        return ~((final_age >= self.oldest[group]) | (lapsed & (final_age > peak[group])))

    def refuse_unknown_catches(self, where: Bools) -> None:
        self.cell_result.refuse(
            where, "unknown_catch", "This year class has an unknown catch in this year or later."
        )

    def cells(self, **estimates: Floats) -> Cells:
        """The cells for SQL, in order of year and age."""
        order = np.lexsort((self.age, self.year, self.groups.index))
        cell = self.cell_result
        facts = {
            "year": self.year,
            "age": self.age,
            "year_class": self.year - self.age,
            "catch": self.catch,
        }
        blanked = {name: np.where(cell.refused, np.nan, each) for name, each in estimates.items()}
        return Cells(
            self.groups.index[order],
            {name: each[order] for name, each in (facts | blanked).items()}
            | {"status": cell.status.take(order), "note": cell.note.take(order)},
        )


YEAR = Number("year", "Calendar year of the catch.")
AGE = Number("age", "Age in whole years; a year class is year less age.")
CATCH = Number("catch", "Fish caught. Repeated rows are summed; absent is 0; NULL is unknown.")
M = Number("m", "Instantaneous natural mortality per year; it may vary with age and year.")
STATUSES = {
    "no_data": "No fish were caught.",
    "invalid_input": "A year, age, catch or rate is impossible.",
    "unknown_catch": "(cell) The year class has a NULL catch in this year or later.",
}


def cells_field(*estimates: Field) -> Field:
    return Field(
        "cells",
        "One item per year and age of each year class given.",
        items=(
            Field("year", "Year.", "bigint"),
            Field("age", "Age.", "bigint"),
            Field("year_class", "Year less age.", "bigint"),
            Field("catch", "Fish caught in that calendar year."),
            *estimates,
            STATUS,
            NOTE,
        ),
    )
