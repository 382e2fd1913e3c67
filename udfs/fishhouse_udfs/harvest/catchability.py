"""Fishing mortality per net-night, for fish of the nets' best length."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Label, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, t_quantile
from fishhouse_udfs.numerics.regression import fit_line
from fishhouse_udfs.numerics.validity import HUGE, known, non_negative
from fishhouse_udfs.result import Result


def catchability_fit(
    groups: Groups,
    f: Floats,
    net_nights: Floats,
    efficiency: Floats,
    year: Ints,
    method: str,
    level: Floats,
) -> Result:
    result = Result(groups.size)
    used = known(f, net_nights, efficiency) & (net_nights != 0)
    cells, f, nights, efficiency = groups.where(used), f[used], net_nights[used], efficiency[used]
    result.refuse(cells.count() == 0, "no_data", "No row has an F, an effort and an efficiency.")
    result.refuse(
        cells.any(~non_negative(nights, efficiency) | ~(np.abs(f) < HUGE)),
        "invalid_input",
        "An F, effort or efficiency is impossible.",
    )
    line, at = fit_line(cells, efficiency, f / nights), cells.index
    # Each estimate is a ratio of sums, which gives them all one formula for the variance.
    above, below = {
        "ratio": (f, nights * efficiency),
        "mean_ratio": (f / (nights * efficiency), np.ones(len(f))),
        "regression": (
            (efficiency - line.mean_x[at]) * (f / nights - line.mean_y[at]),
            (efficiency - line.mean_x[at]) ** 2,
        ),
    }[method]
    result.refuse(
        cells.any(efficiency == 0) & (method == "mean_ratio"),
        "invalid_input",
        "`mean_ratio` divides by the efficiency, which is 0 in some rows. Leave them out.",
    )
    q = cells.sum(above) / cells.sum(below)
    result.refuse(
        ~(np.isfinite(q) & (q > 0)) | ((method == "regression") & np.isnan(line.slope)),
        "not_identifiable",
        "Fishing mortality does not rise with effort and efficiency.",
    )
    years, one = cells.split(np.where(year[used] < 0, -1 - np.arange(len(f)), year[used]))
    sample = cells.where(one)
    n = sample.count()
    squares = sample.sum(years.sum(above - q[at] * below) ** 2)
    se = np.where(n > 1, np.sqrt(squares * n / (n - 1)) / cells.sum(below), np.nan)
    lower, upper = log_limits(q, t_quantile(level, (n - 1).astype(np.float64)) * se)
    result.estimate(
        catchability=q,
        catchability_se=se,
        catchability_lower=lower,
        catchability_upper=upper,
        intercept=line.intercept(q) if method == "regression" else 0 * q,
        r=np.where(cells.varies(f / nights), line.r, np.nan),
    )
    result.report(cells_n=cells.count())
    return result


CATCHABILITY_FIT = Function(
    name="catchability_fit",
    estimator=catchability_fit,
    aggregate=True,
    summary="The q in F = q × net-nights × efficiency.",
    details="""
        `ratio` divides the summed F by the summed effort times efficiency. `mean_ratio` (Jensen's
        equation 25) averages each row's own q, so rows of very low efficiency can rule it.
        `regression` (24) fits F per net-night to efficiency, with an intercept. The standard error
        treats years as independent, and the ages within a year as not.
    """,
    arguments=(
        Number("f", "Fishing mortality of one age in one year."),
        Number("net_nights", "That year's effort."),
        Number("efficiency", "The fleet's efficiency at that age's length, 1 at best."),
        Label("year", "The year; without it each row stands alone.", None),
        Choice("method", "The estimate.", ("ratio", "mean_ratio", "regression")),
        LEVEL,
    ),
    fields=(
        *estimate("catchability", "F per net-night at an efficiency of 1."),
        Field("intercept", "F per net-night at an efficiency of 0."),
        Field("r", "Correlation of F per net-night with efficiency."),
        Field("cells_n", "Rows used.", "bigint"),
    ),
    statuses={
        "no_data": "No row has all three values, with some effort.",
        "invalid_input": "A value is impossible.",
        "not_identifiable": "The estimate is not above zero.",
    },
    citation="Jensen (1977, equations 22 to 25).",
    example="""
        select unnest(catchability_fit(f, 1329, efficiency))
        from (values (0.06, 0.05), (0.36, 0.608), (0.81, 0.73)) as ages(f, efficiency)
    """,
)
