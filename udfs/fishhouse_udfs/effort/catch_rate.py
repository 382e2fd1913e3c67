"""Catch per unit of effort over a sample of sets."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Field, Function, Label, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, t_quantile
from fishhouse_udfs.numerics.validity import known, non_negative, positive, whole
from fishhouse_udfs.result import Result


def catch_rate(
    groups: Groups,
    catch: Floats,
    effort: Floats,
    stratum: Ints,
    weight: Floats,
    level: Floats,
    sets_n: Floats,
    catch_sd: Floats,
) -> Result:
    result = Result(groups.size)
    unknown = ~known(catch, effort) & (sets_n != 0)
    used = ~unknown & (sets_n != 0)
    sets = groups.where(used)
    catch, effort, weight, sets_n = catch[used], effort[used], weight[used], sets_n[used]
    own_variance = np.where(sets_n > 1, catch_sd[used] ** 2, 0.0)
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
    result.refuse(
        sets.any((sets_n > 1) & ~non_negative(catch_sd[used])),
        "invalid_input",
        "A standard deviation is unknown or negative.",
    )
    is_count = non_negative(sets_n) & whole(sets_n)
    result.refuse(sets.any(~is_count), "invalid_input", "A number of sets is not a whole number.")
    result.remark(groups.any(unknown), "Sets with an unknown catch or effort are left out.")

    n, total_effort = strata.sum(sets_n), strata.sum(sets_n * effort)
    ratio = strata.sum(sets_n * catch) / total_effort
    gap = catch - strata.spread(ratio) * effort
    squares = strata.sum(sets_n * gap**2 + (sets_n - 1) * own_variance)
    variance = np.where(n > 1, n / (n - 1) * squares / total_effort**2, np.nan)
    share = weight[one] / sample.sum(weight[one])[sample.index]
    parts = share**2 * variance
    rate, se = sample.sum(share * ratio), np.sqrt(sample.sum(parts))
    satterthwaite_df = se**4 / sample.sum(parts**2 / (n - 1))
    lower, upper = log_limits(rate, t_quantile(level, satterthwaite_df) * se)

    result.remark(sample.any(n == 1), "A standard error needs two sets in every stratum.")
    result.estimate(rate=rate, rate_se=se, rate_lower=lower, rate_upper=upper)
    result.report(sets_n=np.where(sets.any(~is_count), np.nan, sample.sum(n)))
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
        Number("sets_n", "Sets that the row stands for, each with this effort.", 1),
        Number("catch_sd", "The standard deviation of their catches; `catch` is then the mean.", 0),
    ),
    fields=(
        *estimate("rate", "Catch per unit of effort."),
        Field("sets_n", "Sets used.", "bigint"),
    ),
    statuses={
        "no_data": "No set has both a catch and an effort.",
        "invalid_input": "A catch, effort, weight, number of sets or deviation is impossible.",
    },
    citation="the separate ratio estimator of stratified random sampling.",
    example="""
        select unnest(catch_rate(fish_n, nets_n))
        from (values (12, 1), (0, 1), (31, 2)) as sets(fish_n, nets_n)
    """,
)
