"""Straight lines, geometric-mean and ordinary, and predictions from them."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.counts import remark_uncounted
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, Struct, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.regression import Line, fit_line
from fishhouse_udfs.numerics.validity import HUGE, known
from fishhouse_udfs.result import Result

LINE_STATUSES = {
    "no_data": "No row has both values.",
    "invalid_input": "A value is impossible.",
    "too_few_points": "Fewer than three points, or one of the two values does not vary.",
}


def checked_line(
    result: Result, groups: Groups, x: Floats, y: Floats, given: Bools, count: Floats | None = None
) -> Line:
    """The line through the `given` rows, each standing for `count` points."""
    count = np.ones(len(x)) if count is None else count
    remark_uncounted(result, groups, given, count)
    given = given & known(count) & (count != 0)
    points = groups.where(given)
    if points is not groups:
        x, y, count = x[given], y[given], count[given]
    result.refuse(points.count() == 0, "no_data", "No row has both values.")
    possible = (np.abs(x) < HUGE) & (np.abs(y) < HUGE) & (count > 0) & (count < HUGE)
    result.refuse(points.any(~possible), "invalid_input", "A value or a count is impossible.")
    sums = fit_line(points, x, y, count)
    result.refuse(
        (sums.weight < 3) | np.isnan(sums.xx) | ~points.varies(y),
        "too_few_points",
        "A line needs three points, and both values must vary.",
    )
    return Line(sums.weight, sums.weight, sums.mean_x, sums.mean_y, sums.xx, sums.xy, sums.yy)


def slope_of(line: Line, method: str) -> Floats:
    return line.gm_slope if method == "gm" else line.slope


def scatter(line: Line, slope: Floats) -> Floats:
    """The standard deviation of y about a line with this slope."""
    squares = line.yy - 2 * slope * line.xy + slope**2 * line.xx
    return np.asarray(np.sqrt(np.maximum(squares, 0) / (line.n - 2)))


def two_sided_p(t: Floats, df: Floats) -> Floats:
    return np.asarray(2 * special.stdtr(df, -np.abs(t)))


def line_fit(groups: Groups, x: Floats, y: Floats, method: str, level: Floats) -> Result:
    result = Result(groups.size)
    line = checked_line(result, groups, x, y, known(x, y))
    slope, half = slope_of(line, method), t_quantile(level, line.n - 2) * line.slope_se
    t = line.slope / line.slope_se
    p = two_sided_p(t, line.n - 2)
    if method == "gm":
        result.flag(
            p > 1 - level,
            "weak_correlation",
            "The correlation may be zero, and a GM slope is then only a ratio of spreads.",
        )
    result.estimate(
        intercept=line.intercept(slope),
        slope=slope,
        slope_se=line.slope_se,
        slope_lower=slope - half,
        slope_upper=slope + half,
        r=line.r,
        t=t,
        p_value=p,
        residual_sd=scatter(line, slope),
        mean_x=line.mean_x,
        sd_x=np.sqrt(line.xx / (line.n - 1)),
    )
    result.report(points_n=line.n)
    return result


def line_at(fit: dict[str, Floats], x: Floats, interval: str, level: Floats) -> Result:
    result = Result(len(x))
    n = fit["points_n"]
    y = fit["intercept"] + fit["slope"] * x
    result.refuse(~np.isfinite(y), "no_data", "There is no line, or no x.")
    if interval == "slope":
        se = fit["slope_se"] * np.abs(x)
    else:
        leverage = 1 / n + ((x - fit["mean_x"]) / fit["sd_x"]) ** 2 / (n - 1)
        se = fit["residual_sd"] * np.sqrt(1 + leverage)
    half = t_quantile(level, n - 2) * se
    result.estimate(y=y, y_se=se, y_lower=y - half, y_upper=y + half)
    return result


FIELDS = (
    Field("intercept", "The line's height at x = 0."),
    *estimate("slope", "The slope."),
    Field("r", "Pearson's correlation."),
    Field("t", "Student's t for no correlation."),
    Field("p_value", "Its two-sided probability."),
    Field("residual_sd", "Standard deviation of y about this line."),
    Field("mean_x", "Mean of x."),
    Field("sd_x", "Standard deviation of x."),
    Field("points_n", "Points used.", "bigint"),
)
POINTS = "from (values (1, 2.1), (2, 3.9), (3, 6.2), (4, 7.8)) as points(x, y)"

LINE_FIT = Function(
    name="line_fit",
    estimator=line_fit,
    aggregate=True,
    summary="Ricker's geometric-mean (GM) regression or the ordinary one, with the correlation.",
    details="""
        The GM slope is the ratio of the two standard deviations, and suits variables that both
        have errors. Its standard error is that of the ordinary slope, and its limits use
        Student's t with n - 2 degrees of freedom.
    """,
    arguments=(
        Number("x", "The first variable."),
        Number("y", "The second variable."),
        Choice("method", "The kind of line.", ("gm", "ols")),
        LEVEL,
    ),
    fields=FIELDS,
    statuses=LINE_STATUSES | {"weak_correlation": "A GM line whose correlation may be zero."},
    citation="Ricker (1973), as described by Jensen (1977, chapter V).",
    example=f"select unnest(line_fit(x, y)) {POINTS}",
)

LINE_AT = Function(
    name="line_at",
    estimator=line_at,
    summary="A new y predicted from a `line_fit`, with its limits.",
    details="""
        `prediction` limits allow for the scatter about the line and for the line's own error.
        `slope` limits are Jensen's (1977, Table 23): the slope's error times x. They leave out the
        scatter and the intercept, and are too narrow.
    """,
    arguments=(
        Struct("fit", "A result of `line_fit`.", FIELDS),
        Number("x", "Where to predict."),
        Choice("interval", "The kind of limits.", ("prediction", "slope")),
        LEVEL,
    ),
    fields=estimate("y", "The line's height at x."),
    statuses={"no_data": "The fit or x is NULL."},
    citation="Jensen (1977, chapter VIII).",
    example=f"select unnest(line_at(line_fit(x, y), 2.5)) {POINTS}",
)
