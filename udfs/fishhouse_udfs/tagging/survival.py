"""Return rates and survival from counts of tags released and returned."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Function, Number, estimate
from fishhouse_udfs.numerics.intervals import normal_quantile, wilson_limits
from fishhouse_udfs.numerics.validity import positive
from fishhouse_udfs.result import Result

ABOVE_ONE = "Survival is above 1: by chance, or because the fish were not equally easy to catch."
BAD_SHARE = "A share of tags reported is not above 0 and at most 1."


def return_rate(released: Floats, returned: Floats, reported: Floats, level: Floats) -> Result:
    result = checked_counts(released, returned, reported)
    result.refuse(released == 0, "no_data", "No fish were released.")
    result.refuse(returned > released, "invalid_input", "More fish came back than were released.")
    result.refuse(~positive(reported) | (reported > 1), "invalid_input", BAD_SHARE)
    share = returned / released
    lower, upper = wilson_limits(returned, released, level)
    result.flag(
        share > reported, "above_one", "The rate is above 1: more tags are reported than assumed."
    )
    se = np.sqrt(share * (1 - share) / released) / reported
    result.estimate(
        **with_limits("rate", share / reported, se, (lower / reported, upper / reported))
    )
    return result


def ricker_survival(
    first_marked: Floats,
    first_recaptured: Floats,
    second_marked: Floats,
    second_recaptured: Floats,
    ci: str,
    level: Floats,
) -> Result:
    m1, r12, m2, r22 = first_marked, first_recaptured, second_marked, second_recaptured
    result = checked_counts(m1, r12, m2, r22)
    result.refuse(~positive(m1, m2), "no_data", "One of the releases has no fish.")
    result.refuse(
        (r12 > m1) | (r22 > m2), "invalid_input", "More fish came back than were released."
    )
    result.refuse(
        np.minimum(r12, r22) == 0, "no_recaptures", "One of the releases has no recaptures."
    )
    survival = r12 * m2 / (m1 * (r22 + 1))
    se = np.sqrt(survival**2 - r12 * (r12 - 1) * m2**2 / (m1**2 * (r22 + 1) * (r22 + 2)))
    z = normal_quantile(level)
    if ci == "normal":
        limits = np.maximum(survival - z * se, 0), survival + z * se
    else:
        centre = (r12 + 0.5) / (m1 + 0.5) * (m2 + 0.5) / (r22 + 0.5)
        spread = z * np.sqrt(1 / (r12 + 0.5) - 1 / (m1 + 0.5) + 1 / (r22 + 0.5) - 1 / (m2 + 0.5))
        limits = np.minimum(centre * np.exp(-spread), survival), centre * np.exp(spread)
    result.flag(survival > 1, "above_one", ABOVE_ONE)
    result.estimate(**with_limits("survival", survival, se, limits))
    return result


def return_ratio(earlier: Floats, later: Floats, retention: Floats, level: Floats) -> Result:
    result = checked_counts(earlier, later, retention)
    result.refuse(
        ~positive(retention) | (retention > 1 + 1e-9),
        "invalid_input",
        "The retention must be above 0 and at most 1.",
    )
    result.refuse(
        np.minimum(earlier, later) == 0, "no_recaptures", "One of the years has no returns."
    )
    survival = later / earlier / retention
    lower, upper = (p / (1 - p) / retention for p in wilson_limits(later, earlier + later, level))
    result.flag(survival > 1, "above_one", ABOVE_ONE)
    se = survival * np.sqrt(1 / earlier + 1 / later)
    result.estimate(**with_limits("survival", survival, se, (lower, upper)))
    return result


STATUSES = {
    "no_data": "A count is NULL, or no fish were released.",
    "invalid_input": "The counts are impossible.",
    "above_one": "The estimate is given, but exceeds 1.",
}
SURVIVAL_STATUSES = STATUSES | {"no_recaptures": "One of the two counts of recaptures is zero."}

RETURN_RATE = Function(
    name="return_rate",
    estimator=return_rate,
    summary="The share of tagged fish that came back: a return, exploitation or minimum survival.",
    details="The limits are Wilson's. They take `reported` as known.",
    arguments=(
        Number("released", "Tagged fish released."),
        Number("returned", "Those that came back; for exploitation, those killed within a year."),
        Number("reported", "Chance that a fish caught still has its tag and is reported.", 1),
        LEVEL,
    ),
    fields=estimate("rate", "Returned over released, divided by `reported`."),
    statuses=STATUSES,
    citation="Jensen and Berg (1977).",
    example="select unnest(return_rate(988, 109))",
)

RICKER_SURVIVAL = Function(
    name="ricker_survival",
    estimator=ricker_survival,
    summary="Survival between two releases, from their recaptures after the second.",
    details="""
        S = R12 M2 / (M1 (R22 + 1)). It needs no reporting rate, but both releases must be equally
        easy to catch. `log` limits are those of a ratio of two proportions, with a half added to
        each count. `normal` is the estimate ± z standard errors, and covers too seldom when
        recaptures are few; Jensen's ± 2 is `level := 0.9545`.
    """,
    arguments=(
        Number("first_marked", "Fish in the first release, M1."),
        Number("first_recaptured", "Those recaptured in the season after the second release, R12."),
        Number("second_marked", "Fish in the second release, M2."),
        Number("second_recaptured", "Those recaptured in the same season, R22."),
        Choice("ci", "The limits.", ("log", "normal")),
        LEVEL,
    ),
    fields=estimate("survival", "Share that survived from the first release to the second."),
    statuses=SURVIVAL_STATUSES,
    citation="Ricker's method, as used by Jensen (1977).",
    example="select unnest(ricker_survival(109, 16, 57, 30))",
)

RETURN_RATIO = Function(
    name="return_ratio",
    estimator=return_ratio,
    summary="Survival as the ratio of two successive years' returns from the same releases.",
    details="""
        Fishing and reporting must be the same in both years. The limits are Wilson's for the later
        year's share of the returns.
    """,
    arguments=(
        Number("earlier", "Returns in one year."),
        Number("later", "Returns in the next."),
        Number("retention", "Share of the earlier year's tags still on a year later.", 1),
        LEVEL,
    ),
    fields=estimate("survival", "Share that survived the year."),
    statuses=SURVIVAL_STATUSES,
    citation="Jensen and Berg (1977).",
    example="select unnest(return_ratio(76, 37))",
)
