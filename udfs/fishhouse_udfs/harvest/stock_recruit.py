"""Recruits as a function of the stock that spawned them."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.harvest.efficiency import dense
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.least_squares import least_squares
from fishhouse_udfs.numerics.regression import fit_line, normal_aic
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result

MOST_YEARS = 1000


def _beverton_holt(years: Groups, x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
    """y = c - ln(1 + s (x - 1)) for x about 1. The bend s is 0 for a line and 1 for a level."""
    order = np.argsort(years.index, kind="stable")
    dx, log_ratio, real = (
        dense(years.index[order], each[order], years.size) for each in (x - 1, y, np.ones(len(x)))
    )

    def residuals(parameters: Floats, which: Ints) -> tuple[Floats, Floats]:
        height, bend = parameters.T[:, :, None]
        scale = 1 + bend * dx[which]
        slopes = np.stack([real[which], -dx[which] / scale], axis=1)
        return real[which] * (log_ratio[which] - height + np.log(scale)), slopes

    fit = least_squares(residuals, np.column_stack([years.mean(y), np.full(years.size, 0.5)]))
    return np.where(fit.converged[:, None], fit.parameters, np.nan), fit.covariance, fit.value


def stock_recruit_fit(
    groups: Groups, stock: Floats, recruits: Floats, curve: str, level: Floats
) -> Result:
    result = Result(groups.size)
    result.refuse(
        groups.count() > MOST_YEARS, "invalid_input", f"There are over {MOST_YEARS:,} years."
    )
    used = known(stock, recruits) & ~result.refused[groups.index]
    years, stock, recruits = groups.where(used), stock[used], recruits[used]
    n, mean = years.count().astype(np.float64), years.mean(stock)
    result.refuse(n == 0, "no_data", "No year has both a stock and its recruits.")
    result.refuse(
        years.any(~positive(stock, recruits)), "invalid_input", "A value is not above zero."
    )
    result.refuse(
        (n < 5) | ~years.varies(stock), "too_few_years", "A curve needs five years of varied stock."
    )
    x, y, t = stock / mean[years.index], np.log(recruits / stock), t_quantile(level, n - 2)
    if curve == "ricker":
        line = fit_line(years, x, y)
        rss = line.residual_variance * (n - 2)
        log_alpha, log_alpha_se = line.intercept(line.slope), line.se_at(0.0)
        alphas = np.exp([log_alpha - t * log_alpha_se, log_alpha + t * log_alpha_se])
        bend, bend_se = -line.slope, line.slope_se
        beta, beta_se, betas = bend, bend_se, np.stack([bend - t * bend_se, bend + t * bend_se])
        peak = np.exp(log_alpha - 1) * mean / beta
    else:
        parameters, inverse, rss = _beverton_holt(years, x, y)
        height, bend = parameters.T
        covariance = inverse * (rss / (n - 2))[:, None, None]
        bend_se, slopes = (
            np.sqrt(covariance[:, 1, 1]),
            np.column_stack([0 * bend + 1, 1 / (1 - bend)]),
        )
        log_alpha = height - np.log1p(-bend)
        log_alpha_se = np.sqrt(np.einsum("ni,nij,nj->n", slopes, covariance, slopes))
        # 1 / alpha is nearly linear in the parameters, and reaches 0 where alpha has no bound.
        alphas = np.exp(log_alpha) / np.maximum([1 + t * log_alpha_se, 1 - t * log_alpha_se], 0)
        bends = np.stack([bend - t * bend_se, bend + t * bend_se])
        beta, beta_se = bend / (1 - bend), bend_se / (1 - bend) ** 2
        betas, peak = bends / np.maximum(1 - bends, 0), np.exp(log_alpha) * mean / beta
    result.refuse(
        ~((bend > 0) & np.isfinite(log_alpha)),
        "not_identifiable",
        "The data shows no such curve: recruits do not rise with the stock and then bend.",
    )
    result.flag(
        betas[0] <= 0, "weak_correlation", "Recruits may be simply proportional to the stock."
    )
    result.estimate(
        alpha=np.exp(log_alpha),
        alpha_se=np.exp(log_alpha) * log_alpha_se,
        alpha_lower=alphas[0],
        alpha_upper=alphas[1],
        beta=beta / mean,
        beta_se=beta_se / mean,
        beta_lower=np.maximum(betas[0], 0) / mean,
        beta_upper=betas[1] / mean,
        max_recruits_n=peak,
        residual_sd=np.sqrt(rss / (n - 2)),
        aic=normal_aic(rss, n, 2),
    )
    log_recruits = np.log(recruits)
    constant_rss = years.sum((log_recruits - years.mean(log_recruits)[years.index]) ** 2)
    result.estimate(aic_gain=normal_aic(constant_rss, n, 1) - normal_aic(rss, n, 2))
    result.report(years_n=n, min_stock=years.min(stock), max_stock=years.max(stock))
    return result


STOCK_RECRUIT_FIT = Function(
    name="stock_recruit_fit",
    estimator=stock_recruit_fit,
    aggregate=True,
    summary="Ricker's or Beverton and Holt's stock-recruit curve, with lognormal errors.",
    details="""
        Median recruits are alpha S exp(-beta S) for `ricker`, and alpha S / (1 + beta S) for
        `beverton_holt`. Years are taken as independent and the stock as exact; errors in the stock
        make the bend look stronger than it is. An unbounded limit is NULL.
    """,
    arguments=(
        Number("stock", "The parent stock, S, in any unit."),
        Number("recruits", "The recruits that it gave."),
        Choice("curve", "The curve.", ("ricker", "beverton_holt")),
        LEVEL,
    ),
    fields=(
        *estimate("alpha", "Recruits per unit of a very small stock."),
        *estimate("beta", "Density dependence, per unit of stock."),
        Field("max_recruits_n", "The curve's peak or asymptote."),
        Field("residual_sd", "Standard deviation of the log recruits."),
        Field("aic", "Akaike's criterion; lower is better."),
        Field("years_n", "Years used.", "bigint"),
        Field("aic_gain", "How far the AIC is below that of constant recruitment."),
        Field("min_stock", "The smallest parent stock."),
        Field("max_stock", "The largest."),
    ),
    statuses={
        "no_data": "No year has both values.",
        "invalid_input": f"A value is not above zero, or there are over {MOST_YEARS:,} years.",
        "too_few_years": "Fewer than five years, or one size of stock.",
        "not_identifiable": "The best fit is no such curve.",
        "weak_correlation": "The limits of beta include zero.",
    },
    citation="Ricker's, and Beverton and Holt's, recruitment curves.",
    example="""
        select unnest(stock_recruit_fit(stock_kg, recruits_n))
        from (values (100, 1700), (220, 2900), (400, 3700), (610, 3500), (800, 3100))
            as years(stock_kg, recruits_n)
    """,
)
