"""Rows of release year, fish released, return year and returns, as the models' tables."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import whole
from fishhouse_udfs.result import Result

MOST_YEARS = 60


def screen_table(
    result: Result,
    groups: Groups,
    release_year: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
) -> None:
    releases, one = groups.split(release_year)
    owners = groups.where(one)
    for wrong, note in (
        (groups.any(~whole(release_year, year)), "A year is not a whole number."),
        (groups.any(year < release_year), "A return comes before its release."),
        (owners.any(releases.varies(released)), "The rows of a release differ in its size."),
        (
            owners.any(releases.sum(returned) > released[one]),
            "More fish came back than were released.",
        ),
        (
            groups.max(year) - groups.min(release_year) >= MOST_YEARS,
            f"The study spans more than {MOST_YEARS} years.",
        ),
    ):
        result.refuse(wrong, "invalid_input", note)


def dense_tables(
    groups: Groups,
    members: Ints,
    release_year: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
    reported: Floats,
) -> tuple[Floats, Floats, Floats]:
    """For groups of one span: the releases, and [study, release, year] of returns and `reported`.

    A cell without a row has no returns, and its group's mean of `reported`.
    """
    place = np.full(groups.size, -1)
    place[members] = np.arange(len(members))
    rows = np.flatnonzero(place[groups.index] >= 0)
    studies = Groups(place[groups.index[rows]], len(members))
    first = studies.spread(studies.min(release_year[rows]))
    cell = studies.index, *((each[rows] - first).astype(np.intp) for each in (release_year, year))
    shape = (len(members), cell[2].max() + 1, cell[2].max() + 1)
    sizes, (counts, rates, given) = np.zeros(shape[:2]), np.zeros((3, *shape))
    sizes[cell[:2]] = released[rows]
    for table, values in ((counts, returned[rows]), (rates, reported[rows]), (given, 1)):
        np.add.at(table, cell, values)
    usual = studies.mean(reported[rows])[:, None, None]
    return sizes, counts, np.where(given > 0, rates / given, usual)
