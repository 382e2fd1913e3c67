"""The reporting rate of standard tags, from reward tags that were released beside them."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.result import Result

STEPS = 40


def reporting_rate(
    groups: Groups,
    released: Floats,
    returned: Floats,
    reward_released: Floats,
    reward_returned: Floats,
    level: Floats,
) -> Result:
    counts = released, returned, reward_released, reward_returned
    result = checked_counts(*counts, groups=groups)
    result.refuse(
        groups.any((returned > released) | (reward_returned > reward_released)),
        "invalid_input",
        "More fish came back than were released.",
    )
    is_paired = (released > 0) & (reward_released > 0)
    pairs, (n, back, reward_n, reward_back) = (
        groups.where(is_paired),
        (x[is_paired] for x in counts),
    )
    result.refuse(
        pairs.count() == 0, "no_data", "Standard and reward tags were never released together."
    )
    result.refuse(
        pairs.sum(reward_back) == 0,
        "no_recaptures",
        "No reward tag came back from the releases that had both kinds.",
    )
    seen, due = (pairs.sum(x / (n + reward_n)) for x in (back * reward_n, reward_back * n))

    def deviate(rate: Floats) -> Floats:
        """How far the standard returns are above those due at this rate, in standard errors."""
        ratio = pairs.spread(rate)
        # The reward tags' chance of return that is likeliest at this ratio.
        half = (ratio * (n + reward_back) + back + reward_n) / 2
        root = np.sqrt(np.maximum(half**2 - ratio * (n + reward_n) * (back + reward_back), 0))
        chance = (back + reward_back) / (half + root)
        spread = reward_n * (1 - ratio * chance) + ratio * n * (1 - chance)
        variance = n * reward_n * ratio * chance * np.maximum(spread, 0) / (n + reward_n) ** 2
        return np.asarray((seen - rate * due) / np.sqrt(pairs.sum(variance)))

    z, none, every = normal_quantile(level), np.zeros(groups.size), np.ones(groups.size)
    rate = np.minimum(seen / due, 1)
    lower = bisect(lambda trial: deviate(trial) < z, none, rate, STEPS).round(9)
    upper = bisect(lambda trial: deviate(trial) < -z, rate, every, STEPS).round(9)
    result.flag(
        deviate(every) > z,
        "above_one",
        "Standard tags came back more often than reward tags, so the two were not alike.",
    )
    result.remark(seen >= due, "The rate is at its bound of 1; read the lower limit.")
    # A limit that the bound cut short says too little of the error.
    se = np.where(upper < 1, (upper - lower) / 2, np.maximum(rate - lower, 1 - rate)) / z
    result.estimate(**with_limits("reporting_rate", rate, se, (lower, upper)))
    names = "released_n", "returned_n", "reward_released_n", "reward_returned_n"
    result.report(**dict(zip(names, map(pairs.sum, (n, back, reward_n, reward_back)), strict=True)))
    return result


REPORTING_RATE = Function(
    name="reporting_rate",
    estimator=reporting_rate,
    aggregate=True,
    summary="The share of standard tags that are reported, from reward tags released with them.",
    details="""
        Each row is a release whose fish ran the same risk. Every reward tag that is caught is taken
        to be reported; if some are not, the rate is too high. Rows that lack one kind of tag are
        left out. The rate is the Mantel-Haenszel ratio of the shares returned, at most 1. It has
        score limits, and its standard error is their distance over 2z.
    """,
    arguments=(
        Number("released", "Fish released with a standard tag."),
        Number("returned", "Those that came back."),
        Number("reward_released", "Fish released with a reward tag."),
        Number("reward_returned", "Those that came back."),
        LEVEL,
    ),
    fields=(
        *estimate("reporting_rate", "Chance that a standard tag is reported once caught."),
        Field("released_n", "Standard tags in the rows used."),
        Field("returned_n", "Those that came back."),
        Field("reward_released_n", "Reward tags in the rows used."),
        Field("reward_returned_n", "Those that came back."),
    ),
    statuses={
        "no_data": "A count is NULL, or no row has both kinds of tag.",
        "invalid_input": "The counts are impossible.",
        "no_recaptures": "No reward tag came back.",
        "above_one": "A rate of 1 is given, but standard tags came back clearly more often.",
    },
    citation="The ratio of return rates in a high-reward study.",
    example="select unnest(reporting_rate(1000, 90, 200, 40))",
)
