"""What the estimators that work on counts of fish share in filling their results."""

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import Field
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import Limits
from fishhouse_udfs.numerics.validity import known, non_negative
from fishhouse_udfs.result import Result

CI = Field("ci", "The kind of limits.", "varchar")


def with_limits(name: str, value: Floats, se: Floats, limits: Limits) -> dict[str, Floats]:
    """The columns of `declaration.estimate`."""
    return {name: value, f"{name}_se": se, f"{name}_lower": limits[0], f"{name}_upper": limits[1]}


def remark_uncounted(result: Result, groups: Groups, given: Bools, fish_n: Floats) -> None:
    """For a fit that skips the rows whose values are `given` but whose count is not."""
    result.remark(groups.any(given & ~known(fish_n)), "Rows with a NULL count are left out.")


def checked_counts(*counts: Floats, groups: Groups | None = None) -> Result:
    """A result that refuses missing and negative counts, by row or by group."""

    def anywhere(rows: Bools) -> Bools:
        return rows if groups is None else groups.any(rows)

    result = Result(len(counts[0]) if groups is None else groups.size)
    if groups is not None:
        result.refuse(groups.count() == 0, "no_data", "There are no rows.")
    result.refuse(anywhere(~known(*counts)), "no_data", "A value is NULL.")
    result.refuse(
        anywhere(~non_negative(*counts)), "invalid_input", "A value is negative or not finite."
    )
    return result
