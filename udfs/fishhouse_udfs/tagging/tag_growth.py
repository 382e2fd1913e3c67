"""Growth from the lengths of tagged fish at release and at recapture."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.growth.curves import MAX_EXTRAPOLATION
from fishhouse_udfs.numerics.fieller import fieller_limits
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.regression import Line, fit_line, normal_aic
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result
from fishhouse_udfs.tagging.fabens import fit_fabens

FEWEST_FISH = 4
UNEVEN_YEARS = 0.5
NO_ASYMPTOTE = "Growth does not slow with length in these fish, so there is no L∞."


def _measured(
    groups: Groups, start: Floats, end: Floats, years: Floats
) -> tuple[Result, Groups, Floats, Floats, Floats]:
    """The fish with both lengths and some time at large."""
    complete = known(start, end, years)
    result = Result(groups.size)
    result.refuse(
        groups.any(complete & ~(positive(start, end) & non_negative(years))),
        "invalid_input",
        "A length is not above zero, or a time is negative.",
    )
    used = positive(start, end, years)
    fish = groups.where(used)
    result.refuse(fish.count() == 0, "no_data", "No fish has two lengths and a time between them.")
    result.report(fish_n=fish.count())
    return result, fish, start[used], end[used], years[used]


def _from_line(result: Result, line: Line, years: Floats, method: str, level: Floats) -> None:
    slope = line.gm_slope if method == "gm" else line.slope
    intercept, slope_se, t = line.intercept(slope), line.slope_se, t_quantile(level, line.n - 2)
    result.refuse(~np.isfinite(slope), "not_identifiable", "The lengths give no slope.")
    curved = (slope > 0) & (slope < 1 - 1e-9) & (intercept > 0)
    result.flag(~curved, "no_asymptote", NO_ASYMPTOTE)
    linf, k = (
        np.where(curved, x, np.nan) for x in (intercept / (1 - slope), -np.log(slope) / years)
    )
    scatter = (line.yy - 2 * slope * line.xy + slope**2 * line.xx).clip(0)
    height_variance = scatter / (line.n - 2) / line.n
    linf_se = np.sqrt(height_variance + ((linf - line.mean_x) * slope_se) ** 2) / (1 - slope)
    linf_limits = fieller_limits(
        np.where(curved, intercept, np.nan),
        np.where(curved, 1 - slope, np.nan),
        height_variance + (line.mean_x * slope_se) ** 2,
        slope_se**2,
        line.mean_x * slope_se**2,
        t,
    )
    k_se = np.where(curved, slope_se / slope / years, np.nan)
    k_lower, k_upper = (k - np.log1p(sign * t * slope_se / slope) / years for sign in (1, -1))
    result.estimate(
        **with_limits("linf_mm", linf, linf_se, linf_limits),
        **with_limits("k", k, k_se, (np.maximum(k_lower, 0), k_upper)),
        slope=slope,
        intercept_mm=intercept,
        rss=scatter,
    )


def tag_growth_fit(
    groups: Groups, start: Floats, end: Floats, years: Floats, method: str, level: Floats
) -> Result:
    result, fish, start, end, years = _measured(groups, start, end, years)
    n = fish.count().astype(float)
    result.refuse(n < FEWEST_FISH, "too_few_fish", "It takes four fish.")
    if method == "fabens":
        fit = fit_fabens(fish, start, end, years)
        result.refuse(~positive(fit.k, fit.linf), "no_asymptote", NO_ASYMPTOTE)
        t = t_quantile(level, n - 2)
        linf_se, k_se = np.sqrt(np.einsum("nii->in", fit.covariance))
        result.estimate(
            **with_limits("linf_mm", fit.linf, linf_se, fit.linf_limits(t)),
            **with_limits("k", fit.k, k_se, (np.maximum(fit.k - t * k_se, 0), fit.k + t * k_se)),
            slope=np.exp(-fit.k),
            intercept_mm=-fit.linf * np.expm1(-fit.k),
            rss=fit.rss,
        )
    else:
        interval = fish.mean(years)
        result.refuse(
            fish.max(years) - fish.min(years) > UNEVEN_YEARS * interval,
            "invalid_input",
            "A line needs fish that were about equally long at large; use fabens.",
        )
        _from_line(result, fit_line(fish, start, end), interval, method, level)
    rss, linf = (np.asarray(result.estimates[name]) for name in ("rss", "linf_mm"))
    result.flag(
        linf > MAX_EXTRAPOLATION * fish.max(np.maximum(start, end)),
        "outside_data",
        "L∞ is over twice the longest fish, so it and K are hardly known. Larger fish are needed.",
    )
    aic = normal_aic(rss, n, 2)
    result.estimate(aic=np.where(rss > 1e-12 * fish.sum(end**2), aic, np.nan))
    return result


def tag_growth_line(
    mean_start: Floats, mean_end: Floats, slope: Floats, r: Floats, years: Floats, method: str
) -> Result:
    result = Result(len(slope))
    needed = [mean_start, mean_end, slope, years] + ([r] if method == "gm" else [])
    result.refuse(~known(*needed), "no_data", "A value is NULL.")
    result.refuse(
        ~positive(mean_start, mean_end, years) | (np.abs(r) > 1) | (r * slope < 0),
        "invalid_input",
        "A length or the time is not above zero, or r does not fit the slope.",
    )
    # The estimates need only the ratios of the sums of squares; their size would give the errors.
    unknown, one = np.full(len(slope), np.nan), np.ones(len(slope))
    line = Line(unknown, unknown, mean_start, mean_end, one, slope, (slope / r) ** 2)
    _from_line(result, line, years, method, 0.95 * one)
    return result


def tag_growth_rate(
    groups: Groups, start: Floats, end: Floats, years: Floats, level: Floats
) -> Result:
    result, fish, start, end, years = _measured(groups, start, end, years)
    rates, n = np.log(end / start) / years, fish.count().astype(float)
    g = fish.mean(rates)
    se = np.sqrt(fish.sum((rates - g[fish.index]) ** 2) / (n - 1) / n)
    half = t_quantile(level, n - 1) * se
    result.remark(n == 1, "One fish gives no limits.")
    result.estimate(**with_limits("g_length", g, se, (g - half, g + half)))
    return result


PAIRS = (
    Number("release_mm", "Length at release."),
    Number("recapture_mm", "Length at recapture. Negative growth is kept."),
    Number("years", "Time at large. Rows with none, or with a NULL, are skipped."),
)
FISH_N = Field("fish_n", "Fish used.", "bigint")
LINE = (
    Field("slope", "Slope of length at recapture on length at release."),
    Field("intercept_mm", "Its intercept."),
)
LINF, K = "Asymptotic length, L∞.", "The growth coefficient K, per year."
STATUSES = {"no_data": "No row is complete.", "invalid_input": "A length or a time is impossible."}
LINE_STATUSES = STATUSES | {
    "not_identifiable": "The lengths give no slope.",
    "no_asymptote": "Growth does not slow with length. A line keeps its slope and intercept.",
}

TAG_GROWTH_FIT = Function(
    name="tag_growth_fit",
    estimator=tag_growth_fit,
    aggregate=True,
    summary="Von Bertalanffy's L∞ and K from the growth of tagged fish.",
    details="""
        `fabens` fits the increment (L∞ - L)(1 - exp(-K years)) by least squares, for any times at
        large; its `slope` and `intercept_mm` are those of one year. `ols` and `gm` are
        Manzer-Taylor lines by ordinary and geometric-mean regression, whose slope is
        exp(-K years). Their times at large may range over at most half their mean.

        L∞ has Fieller's limits, and no upper one unless K is clearly above zero.
    """,
    arguments=(*PAIRS, Choice("method", "The fit.", ("fabens", "ols", "gm")), LEVEL),
    fields=(
        *estimate("linf_mm", LINF),
        *estimate("k", K),
        *LINE,
        Field("rss", "Residual sum of squares."),
        Field("aic", "Akaike's criterion, for normal errors."),
        FISH_N,
    ),
    statuses=LINE_STATUSES
    | {
        "too_few_fish": "There are under four fish.",
        "outside_data": "L∞ is over twice the longest fish.",
    },
    citation="Lines as in Jensen and Berg (1977); `fabens` is checked against R's FSA.",
    example="""
        select unnest(tag_growth_fit(release_mm, recapture_mm, years))
        from (values (200, 275, 1), (250, 362, 2), (300, 329, 0.5), (400, 433, 1), (450, 488, 2))
            as fish(release_mm, recapture_mm, years)
    """,
)

TAG_GROWTH_LINE = Function(
    name="tag_growth_line",
    estimator=tag_growth_line,
    summary="L∞ and K from the summary of a regression of recapture length on release length.",
    details="The lines of `tag_growth_fit`, for a study that prints only its means, slope and r.",
    arguments=(
        Number("mean_release_mm", "Mean length at release."),
        Number("mean_recapture_mm", "Mean length at recapture."),
        Number("slope", "Slope of the ordinary regression."),
        Number("r", "Correlation coefficient; only `gm` needs it.", None),
        Number("years", "Time between the two lengths.", 1),
        Choice("method", "The line.", ("ols", "gm")),
    ),
    fields=(Field("linf_mm", LINF), Field("k", K), *LINE),
    statuses=LINE_STATUSES,
    citation="Jensen and Berg (1977).",
    example="select unnest(tag_growth_line(317.8, 369.8, 0.8198, 0.912, method := 'gm'))",
)

TAG_GROWTH_RATE = Function(
    name="tag_growth_rate",
    estimator=tag_growth_rate,
    aggregate=True,
    summary="The mean instantaneous growth in length of tagged fish.",
    details="Each fish's G is ln(recapture / release) / years. The mean has t limits.",
    arguments=(*PAIRS, LEVEL),
    fields=(*estimate("g_length", "Mean G in length, per year."), FISH_N),
    statuses=STATUSES,
    citation="Jensen and Berg (1977).",
    example="""
        select unnest(tag_growth_rate(release_mm, recapture_mm, 1))
        from (values (220, 290), (231, 296), (240, 311)) as fish(release_mm, recapture_mm)
    """,
)
