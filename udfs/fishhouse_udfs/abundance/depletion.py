"""Abundance from the fall in catch per effort as fish are removed."""

import numpy as np

from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import CI, checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.fieller import fieller_limits
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile, t_quantile
from fishhouse_udfs.numerics.regression import fit_line
from fishhouse_udfs.numerics.validity import positive
from fishhouse_udfs.result import Result

NEATEST = 0.5
"""Limits narrower than this share of those from counting alone are a matter of luck."""
MOST_FISHING = 0.25
"""Catchability × a period's effort, beyond which DeLury's `start` is over a tenth too low."""
SLACK = 0.02


def depletion(
    groups: Groups,
    period: Floats,
    catch: Floats,
    effort: Floats,
    method: str,
    timing: str,
    ci: str,
    level: Floats,
) -> Result:
    result = checked_counts(np.abs(period), catch, effort, groups=groups)
    samples = Samples.of(groups, period)
    each, catch, effort = samples.groups, samples.rows.sum(catch), samples.rows.sum(effort)
    total = each.sum(catch)
    result.refuse(each.any(~positive(effort)), "invalid_input", "A period has no effort.")
    result.refuse(each.count() < 3, "too_few_passes", "It takes three periods.")
    result.refuse(total == 0, "no_catch", "No fish were caught.")
    spent, rate = catch, catch / effort
    if method == "delury":
        result.refuse(
            each.any(catch == 0), "no_catch", "An empty period has no logarithm; use leslie."
        )
        spent, rate = effort, np.log(rate)
    so_far = samples.before(spent) + (spent / 2 if timing == "middle" else 0)
    line = fit_line(each, so_far, rate)
    q = -line.slope
    result.refuse(
        ~((q > 0) & (line.r < -1e-9) & each.varies(rate)),
        "no_depletion",
        "The catch per effort does not fall.",
    )

    # A count's variance is its mean, so the catch rates are not equally precise.
    noise = (catch + 1) / effort**2 if method == "leslie" else 1 / catch
    fishing = q[each.index] * effort
    spared = np.maximum(1 - fishing, 0) if method == "leslie" else np.exp(-fishing)
    t, scatter = t_quantile(level, line.n - 2), line.residual_variance
    if ci == "fieller":
        by_chance = each.mean(noise * spared) * (normal_quantile(level) / t) ** 2
        is_too_neat = scatter < NEATEST**2 * by_chance
        result.remark(
            is_too_neat, "The points lie too near the line, so the limits are those of counting."
        )
        scatter = np.where(is_too_neat, by_chance, scatter)
    q_se = np.sqrt(scatter / line.xx)

    # Abundance is the first catch rate over q.
    first_rate, by_intercept = line.intercept(line.slope), np.ones(groups.size)
    if method == "delury":
        first_rate = by_intercept = np.exp(first_rate)
    variance = by_intercept**2 * (scatter / line.n + (line.mean_x * q_se) ** 2)
    covariance = by_intercept * line.mean_x * q_se**2
    abundance = first_rate / q
    se = np.sqrt(np.maximum(variance - 2 * abundance * covariance + (abundance * q_se) ** 2, 0)) / q
    half = t * q_se
    if ci == "normal":
        lower, upper = abundance - t * se, abundance + t * se
    else:
        lower, upper = fieller_limits(first_rate, q, variance, q_se**2, covariance, t)
        half *= np.maximum(_understatement(each, so_far, noise), 1)
        # The line is then wrong, and its limits say nothing of the fish that are left.
        upper = np.where(upper < total, np.nan, upper)

    result.flag(
        (each.mean(fishing) > MOST_FISHING) & (method == "delury") & (timing == "start"),
        "inconsistent",
        "Each period takes so much that the estimate is too low; use timing := 'middle'.",
    )
    result.flag(
        abundance < (1 - SLACK) * total,
        "inconsistent",
        "The line gives fewer fish than were caught, so catchability was not constant.",
    )
    result.remark(np.isnan(upper), "The fall is too uncertain to set an upper limit.")
    result.remark(abundance < total - 1e-9, "Raised to the number of fish caught.")
    limits = np.maximum(lower, total), np.maximum(upper, total)
    result.estimate(
        **with_limits("abundance", np.maximum(abundance, total), se, limits),
        **with_limits("catchability", q, q_se, (np.maximum(q - half, 0), q + half)),
    )
    result.report(passes_n=each.count(), ci=ci)
    return result


def _understatement(groups: Groups, x: Floats, noise: Floats) -> Floats:
    """A slope's error over its usual estimate, if the points' variances go as `noise`."""
    squares, n = (x - groups.mean(x)[groups.index]) ** 2, groups.count()
    of_slope = groups.mean(noise, squares)
    return np.sqrt(of_slope * (n - 2) / (groups.sum(noise) * (1 - 1 / n) - of_slope))


DEPLETION = Function(
    name="depletion",
    estimator=depletion,
    aggregate=True,
    summary="Abundance and catchability of a closed population from falling catch per effort.",
    details="""
        `leslie` regresses catch per effort on the catch so far, and `delury` its logarithm on the
        effort so far. With `timing := 'middle'`, half of a period's own catch or effort is added
        (Ricker's modification). `delury` needs that unless each period takes only a small share:
        at a fifth, `start` is 10% too low.

        `fieller` limits are those of a ratio, with no upper one unless the fall is significant.
        Where the scatter about the line would make them under half as wide as chance in the counts
        does, the counts set them. `normal` is the estimate ± t standard errors.
        Nothing is below the total catch.
    """,
    arguments=(
        Number("period", "Orders the periods. Rows of one period are summed, effort included."),
        Number("catch", "Fish removed."),
        Number("effort", "Effort spent."),
        Choice("method", "The regression.", ("leslie", "delury")),
        Choice(
            "timing", "The point in a period that its catch rate stands for.", ("start", "middle")
        ),
        Choice("ci", "The limits of the abundance.", ("fieller", "normal")),
        LEVEL,
    ),
    fields=(
        *estimate("abundance", "Fish present before the first period."),
        *estimate("catchability", "Share of the fish that a unit of effort takes."),
        Field("passes_n", "Periods.", "bigint"),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "A catch is negative, or an effort is not above zero.",
        "too_few_passes": "There are under three periods.",
        "no_catch": "Every period was empty; for `delury`, any.",
        "no_depletion": "The catch per effort is level or rising.",
        "inconsistent": "The estimate is given, but the line falls short of the catch, or `timing` "
        "does not suit it.",
    },
    citation="Checked against R's FSA.",
    example="""
        select unnest(depletion(day, catch, effort))
        from (values (1, 90, 5), (2, 84, 6), (3, 41, 4), (4, 43, 5)) as days(day, catch, effort)
    """,
)
