"""Yearly survival and recovery rates from a table of tag recoveries: Brownie's models."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import (
    LEVEL,
    NOTE,
    STATUS,
    Choice,
    Field,
    Function,
    Number,
    Option,
    estimate,
)
from fishhouse_udfs.numerics.chances import Design, Fit, chance_limits, fit_chances
from fishhouse_udfs.numerics.groups import Groups, blocks, spans
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.tagging.brownie_likelihood import Recoveries
from fishhouse_udfs.tagging.dispersion import CI, ERRORS, FIT_FIELDS, judge_fit
from fishhouse_udfs.tagging.return_tables import MOST_YEARS, dense_tables, screen_table


def brownie(
    groups: Groups,
    release_year: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
    rates: str,
    reported: Floats,
    errors: str,
    ci: str,
    spared: Floats,
    spared_cv: Floats,
    survival_cv: Floats,
    level: Floats,
) -> Result:
    result = checked_counts(release_year, released, year, returned, reported, groups=groups)
    result.refuse(
        groups.any((reported > 1) | ((reported == 0) & (returned > 0))),
        "invalid_input",
        "`reported` is above 1, or 0 where tags came back.",
    )
    screen_table(result, groups, release_year, released, year, returned)
    result.refuse(groups.sum(returned) == 0, "no_recaptures", "No tag came back.")
    result.refuse(
        ~groups.any((year > release_year) & (returned > 0)),
        "no_recaptures",
        "No tag came back after its first year.",
    )
    first = groups.min(release_year)
    span = np.where(result.refused, 0, groups.max(year) - first + 1).astype(np.intp)
    owner = np.repeat(np.arange(groups.size), span)

    yearly = np.full((4, len(owner)), np.nan)
    released_n, returned_n, gain = np.zeros((3, len(owner)))
    log_likelihood, parameters_n, chi_square, cells_n = np.full((4, groups.size), np.nan)
    converged, has_survival = np.zeros((2, groups.size), dtype=bool)
    for members in blocks(span, span**2, 25_000):
        tags = Recoveries(
            *dense_tables(groups, members, release_year, released, year, returned, reported)
        )
        design, is_told = _design(tags, rates)
        fit = fit_chances(tags.objective, design, tags.start() * _start_scale(tags, design))
        at = spans((np.cumsum(span) - span)[members], span[members]).reshape(len(members), -1)
        se = np.where(is_told, fit.se, np.nan)
        yearly[2, at], yearly[3, at] = tags.split(fit.chances)[1], tags.split(se)[1]
        yearly[:2, at[:, :-1]] = _of_fish(tags, fit, se, spared[members, None], rates)
        gain[at[:, :-1]] = np.log(yearly[0, at[:, :-1]] / tags.split(fit.chances)[0])
        released_n[at], returned_n[at] = tags.released, tags.returned.sum(axis=1)
        log_likelihood[members], parameters_n[members] = fit.log_likelihood, fit.parameters_n
        chi_square[members], cells_n[members] = tags.misfit(fit.chances**design.power)
        converged[members] = fit.converged
        has_survival[members] = known(yearly[1, at]).any(axis=1)
    result.refuse(~converged, "not_converged", "The fit did not settle.")
    result.refuse(
        ~has_survival,
        "not_identifiable",
        "The returns cannot tell survival from recovery. That takes releases in successive years.",
    )

    df = cells_n - parameters_n
    spread = judge_fit(result, log_likelihood, parameters_n, chi_square, df, errors)[owner]
    each, z = Result(len(owner)), normal_quantile(level)[owner]
    each.refuse(
        yearly[0] == 0, "no_recaptures", "No tag from before the year's end came back later."
    )
    each.refuse(
        np.isnan(yearly[1]),
        "not_identifiable",
        "A year's own survival takes releases in it and in the next, and returns from both.",
    )
    survival = np.where(each.refused, np.nan, np.minimum(yearly[0], 1))
    each.remark(survival == 1, "Survival is at its bound of 1; read the lower limit.")
    se = np.hypot(
        yearly[1] * spread, survival * np.hypot(survival_cv[owner], gain * spared_cv[owner])
    )
    recovery, recovery_se = np.where(known(yearly[3]), yearly[2], np.nan), yearly[3] * spread
    columns = {
        "year": first[owner] + Groups(owner, groups.size).position(),
        "released_n": released_n,
        "returned_n": returned_n,
        **with_limits("survival", survival, se, chance_limits(survival, se, z, ci)),
        **with_limits(
            "recovery", recovery, recovery_se, chance_limits(recovery, recovery_se, z, ci)
        ),
    }
    result.estimate(years=Cells(owner, columns | {"status": each.status, "note": each.note}))
    return result


def _design(tags: Recoveries, rates: str) -> tuple[Design, Bools]:
    """The model, and the chances that stand for themselves and not for a product."""
    years = np.arange(tags.released.shape[1])
    of_survival = years[:-1] * (rates == "time")
    index: Ints = np.append(of_survival, of_survival[-1] + 1 + years * (rates != "constant"))
    power = np.ones((len(tags.released), len(index)))
    if rates != "time":
        return Design(index, power), power > 0
    # Survival into a year without a release only ever shows as a factor of the later rates.
    has_release = tags.released > 0
    power[:, : len(of_survival)] = has_release[:, 1:]
    came_back = tags.returned.sum(axis=2) > 0
    is_told = np.hstack([has_release[:, :-1] & came_back[:, 1:], has_release])
    return Design(index, power), is_told


def _start_scale(tags: Recoveries, design: Design) -> Floats:
    """A year whose survival is held at 1 starts with lower recovery rates to make up for it."""
    held_n = (design.power == 0).sum(axis=1, keepdims=True)
    scale = np.ones_like(design.power)
    tags.split(scale)[1][:] /= 1 + held_n
    return scale


def _of_fish(
    tags: Recoveries, fit: Fit, se: Floats, spared: Floats, rates: str
) -> tuple[Floats, Floats]:
    """The survival of the fish and its error, where some recoveries only ended the tag's life.

    With fishing all year, a recovery rate f is a mortality of f Z / (1 - S).
    """
    years = np.arange(tags.released.shape[1] - 1)
    (survival, recovery), (survival_se, _) = tags.split(fit.chances), tags.split(se)
    # Weights [study, year of survival, chance] of the recovery rate that goes with each survival.
    own = np.eye(fit.chances.shape[1])[years + len(years)] * np.ones((len(se), 1, 1))
    if rates == "constant_survival":
        at_risk = tags.expected(np.hstack([survival, np.ones_like(recovery)])).sum(axis=1)
        own[:, :, len(years) :] = (at_risk / at_risk.sum(axis=1, keepdims=True))[:, None, :]
    rate = np.einsum("nkj,nj->nk", own, fit.chances)

    near = np.clip(survival, 1e-6, 1 - 1e-6)
    per_rate = spared * -np.log(near) / (1 - near)
    per_rate_slope = (per_rate - spared / near) / (1 - near)
    gain = np.exp(per_rate * rate)
    slopes = own * (survival * gain * per_rate)[:, :, None]
    slopes[:, years, years] += gain * (1 + survival * rate * per_rate_slope)
    variance = ((slopes @ fit.covariance) * slopes).sum(axis=2)
    return survival * gain, np.where(known(survival_se), np.sqrt(variance), np.nan)


BROWNIE = Function(
    name="brownie",
    estimator=brownie,
    aggregate=True,
    summary="Yearly survival and recovery rates from several years' tag releases and recoveries.",
    details=f"""
        A tag released at the start of year i comes back in year j with the chance
        S_i ... S_(j-1) f_j. No reporting rate is needed. Rows are as for `hoenig_mortality`, and
        may span {MOST_YEARS} years. For fish that are released all through the year, count each
        one's years from its own release.

        The fit is by maximum likelihood, without correction for bias, and S is at most 1. Errors
        come from the observed information, and limits are normal in the logit. What the data
        cannot separate is NULL. The test of fit is Pearson's, with thin cells pooled.
    """,
    arguments=(
        Number("release_year", "Year of release."),
        Number("released", "Fish released in that year."),
        Number("year", "Year of return."),
        Number("returned", "Tags of that release returned in that year."),
        Choice(
            "rates",
            "Both by year, both constant, or one survival with yearly recovery rates.",
            ("time", "constant", "constant_survival"),
        ),
        Number("reported", "Known factor of the cell's chance, such as tag retention.", 1),
        ERRORS,
        CI,
        Option(
            "spared",
            "Fish that lose their tag to an angler and live on, per tag recovered. They are "
            "counted as survivors.",
            0,
            0,
            1e6,
        ),
        Option("spared_cv", "Its relative standard error.", 0, 0, 100),
        Option("survival_cv", "Relative error that doubt about `reported` adds to S.", 0, 0, 100),
        LEVEL,
    ),
    fields=(
        Field(
            "years",
            "One item per year.",
            items=(
                Field("year", "Year.", "bigint"),
                Field("released_n", "Fish released."),
                Field("returned_n", "Tags of all releases that came back."),
                *estimate("survival", "S, from the start of this year to that of the next."),
                *estimate("recovery", "f, the chance that a tag at large comes back in the year."),
                STATUS,
                NOTE,
            ),
        ),
        *FIT_FIELDS,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "The counts or years are impossible.",
        "no_recaptures": "No tag came back after its first year; or none that lived through this.",
        "not_converged": "The fit did not settle.",
        "not_identifiable": "The returns give no survival, or none for this year.",
        "poor_fit": "The estimates are given, but the returns stray from the model.",
    },
    citation="Brownie's recovery models, checked against R's marked on the mallards of RMark.",
    example="""
        select brownie(release_year, released, year, returned).years[1].survival
        from (values (1, 1000, 1, 140), (1, 1000, 2, 80), (2, 800, 2, 115))
            as cells(release_year, released, year, returned)
    """,
)
