"""Indices that compare a catch with a species' size standards."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, t_quantile, wilson_limits
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

STATUSES = {
    "no_data": "No fish is long enough, or has the measures needed.",
    "missing_setting": "The standard is NULL.",
    "invalid_input": "A value is impossible.",
}


def proportional_size(
    groups: Groups,
    length_mm: Floats,
    stock_mm: Floats,
    size_mm: Floats,
    fish_n: Floats,
    fish_variance: Floats,
    level: Floats,
) -> Result:
    result, measured = Result(groups.size), known(length_mm)
    variance = np.where(known(fish_variance), fish_variance, fish_n)
    result.refuse(groups.any(~known(stock_mm, size_mm)), "missing_setting", "A size is not given.")
    result.refuse(
        groups.any(measured & ~(non_negative(fish_n, variance) & positive(length_mm, stock_mm)))
        | groups.any(size_mm < stock_mm),
        "invalid_input",
        "A length or count is impossible, or the size is below the stock length.",
    )
    stock = length_mm >= stock_mm
    fish, count = groups.where(stock), fish_n[stock]
    total, share = fish.sum(count), fish.mean(length_mm[stock] >= size_mm[stock], count)
    result.refuse(total == 0, "no_data", "No fish has reached stock length.")
    trials = total**2 / fish.sum(variance[stock])
    lower, upper = wilson_limits(share * trials, trials, level)
    se = np.sqrt(share * (1 - share) / trials)
    result.estimate(psd=100 * share, psd_se=100 * se, psd_lower=100 * lower, psd_upper=100 * upper)
    result.report(stock_n=total)
    return result


def relative_weight(
    groups: Groups,
    length_mm: Floats,
    weight_g: Floats,
    intercept: Floats,
    slope: Floats,
    from_mm: Floats,
    fish_n: Floats,
    level: Floats,
) -> Result:
    result, used = Result(groups.size), known(length_mm, weight_g) & ~(length_mm < from_mm)
    fish, count = groups.where(used), fish_n[used]
    index = (100 * weight_g / (10**intercept * length_mm**slope))[used]
    n, mean = fish.sum(count), fish.mean(index, count)
    result.refuse(n == 0, "no_data", "No weighed fish is long enough for the standard.")
    result.refuse(
        fish.any(~known(intercept, slope)[used]), "missing_setting", "There is no standard weight."
    )
    result.refuse(
        fish.any(~positive(index, length_mm[used]) | ~non_negative(count)),
        "invalid_input",
        "A length, weight or count is impossible.",
    )
    # A row of several fish has one weight, so it is one observation.
    rows_n = fish.sum(count > 0)
    squares = fish.sum((count * (index - mean[fish.index])) ** 2)
    se = np.where(rows_n > 1, np.sqrt(squares * rows_n / (rows_n - 1)) / n, np.nan)
    lower, upper = log_limits(mean, t_quantile(level, rows_n - 1) * se)
    result.estimate(wr=mean, wr_se=se, wr_lower=lower, wr_upper=upper)
    result.report(weighed_n=n)
    return result


LENGTH = Number("length_mm", "Fish length, of the standard's type.")

PROPORTIONAL_SIZE = Function(
    name="proportional_size",
    estimator=proportional_size,
    aggregate=True,
    summary="Proportional size distribution: the percentage of stock fish that reach a size.",
    details="With the quality length as `size_mm` it is the usual PSD. Limits are Wilson's.",
    arguments=(
        LENGTH,
        Number("stock_mm", "Stock length."),
        Number("size_mm", "The size to be reached."),
        Number("fish_n", "Fish in the row; may be raised from a subsample.", 1),
        Number("fish_variance", "Measured fish × raising factor²; `fish_n` if NULL.", None),
        LEVEL,
    ),
    fields=(*estimate("psd", "The percentage."), Field("stock_n", "Fish of stock length or more.")),
    statuses=STATUSES,
    citation="size categories as the R package FSA compiles them.",
    example="""
        select unnest(proportional_size(length_mm, 250, 380))
        from unnest([190, 260, 310, 385, 420, 530]) as fish(length_mm)
    """,
)

RELATIVE_WEIGHT = Function(
    name="relative_weight",
    estimator=relative_weight,
    aggregate=True,
    summary="Mean weight as a percentage of the standard weight for the length.",
    details="""
        log10(standard weight, g) = intercept + slope × log10(length, mm). Limits use Student's t on
        the log scale, and count each row as one observation.
    """,
    arguments=(
        LENGTH,
        Number("weight_g", "Weight per fish."),
        Number("intercept", "Intercept of the standard."),
        Number("slope", "Slope of the standard."),
        Number("from_mm", "Shortest fish for which it holds.", None),
        Number("fish_n", "Fish in the row.", 1),
        LEVEL,
    ),
    fields=(*estimate("wr", "Mean relative weight."), Field("weighed_n", "Fish used.")),
    statuses=STATUSES,
    citation="standard weights as the R package FSA compiles them.",
    example="""
        select unnest(relative_weight(length_mm, weight_g, -5.453, 3.18))
        from (values (310, 270), (385, 590), (420, 720)) as fish(length_mm, weight_g)
    """,
)
