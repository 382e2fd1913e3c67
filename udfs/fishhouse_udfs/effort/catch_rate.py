"""Catch per unit of effort over a sample of sets."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Field, Function, Label, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, t_quantile
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result


def catch_rate(
    groups: Groups, catch: Floats, effort: Floats, stratum: Ints, weight: Floats, level: Floats
) -> Result:
    result = Result(groups.size)
    used = known(catch, effort)
    sets = groups.where(used)
    catch, effort, weight = catch[used], effort[used], weight[used]
    strata, one = sets.split(stratum[used])
    sample = sets.where(one)

    result.refuse(sets.count() == 0, "no_data", "No set has both a catch and an effort.")
    result.refuse(
        sets.any(~non_negative(catch) | ~positive(effort)),
        "invalid_input",
        "A catch is negative, or an effort is not above zero.",
    )
    result.refuse(
        sets.any(~positive(weight)) | sample.any(strata.varies(weight)),
        "invalid_input",
        "Each stratum needs one weight above zero.",
    )
    result.remark(groups.any(~used), "Sets with an unknown catch or effort are left out.")

    n, total_effort = strata.count(), strata.sum(effort)
    ratio = strata.sum(catch) / total_effort
    squares = strata.sum((catch - ratio[strata.index] * effort) ** 2)
    variance = np.where(n > 1, n / (n - 1) * squares / total_effort**2, np.nan)
    share = weight[one] / sample.sum(weight[one])[sample.index]
    parts = share**2 * variance
    rate, se = sample.sum(share * ratio), np.sqrt(sample.sum(parts))
    satterthwaite_df = se**4 / sample.sum(parts**2 / (n - 1))
    lower, upper = log_limits(rate, t_quantile(level, satterthwaite_df) * se)

    result.remark(sample.any(n == 1), "A standard error needs two sets in every stratum.")
    result.estimate(rate=rate, rate_se=se, rate_lower=lower, rate_upper=upper)
    result.report(sets_n=sets.count())
    return result


CATCH_RATE = Function(
    name="catch_rate",
    estimator=catch_rate,
    aggregate=True,
    summary="Catch per unit of effort, pooled or stratified, from one row per set.",
    details="""
        The rate in a stratum is its total catch over its total effort, with the variance of a
        ratio; strata are averaged by their weights. Give empty sets a catch of 0: NULL means
        unknown, and leaves the set out. Limits use Student's t on the log scale, and are NULL
        when the sets do not vary.
    """,
    arguments=(
        Number("catch", "Fish or weight caught in the set."),
        Number("effort", "The set's effort, in any unit.", 1),
        Label("stratum", "The set's stratum.", None),
        Number("weight", "The stratum's weight, such as its area.", 1),
        LEVEL,
    ),
    fields=(
        *estimate("rate", "Catch per unit of effort."),
        Field("sets_n", "Sets used.", "bigint"),
    ),
    statuses={
        "no_data": "No set has both a catch and an effort.",
        "invalid_input": "A catch, effort or weight is impossible.",
    },
    citation="the separate ratio estimator of stratified random sampling.",
    example="""
        select unnest(catch_rate(fish_n, nets_n))
        from (values (12, 1), (0, 1), (31, 2)) as sets(fish_n, nets_n)
    """,
)
