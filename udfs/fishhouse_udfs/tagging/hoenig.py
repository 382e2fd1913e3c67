"""Yearly fishing mortality and a constant natural mortality from a table of tag returns."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups, blocks, spans
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.numerics.newton import maximise
from fishhouse_udfs.numerics.validity import positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.tagging.regier import NEGATIVE
from fishhouse_udfs.tagging.return_likelihood import ReturnTables
from fishhouse_udfs.tagging.return_tables import MOST_YEARS, dense_tables, screen_table
from fishhouse_udfs.tagging.survival import BAD_SHARE


def _screen(
    groups: Groups,
    release_year: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
    reported: Floats,
    fishing_time: Floats,
) -> Result:
    result = checked_counts(release_year, released, year, returned, reported, groups=groups)
    screen_table(result, groups, release_year, released, year, returned)
    result.refuse(groups.any(~positive(reported) | (reported > 1)), "invalid_input", BAD_SHARE)
    result.refuse(
        groups.any((fishing_time < 0) | (fishing_time > 1)) | groups.varies(fishing_time),
        "invalid_input",
        "The fishing time must be one value from 0 to 1.",
    )
    refuse_uninformative(result, groups, release_year, year, returned)
    return result


def refuse_uninformative(
    result: Result, groups: Groups, release_year: Floats, year: Floats, returned: Floats
) -> None:
    came_back = returned > 0
    result.refuse(~groups.any(came_back), "no_recaptures", "No tag came back.")
    result.refuse(
        (groups.where(came_back).count_distinct(release_year[came_back]) < 2)
        | ~groups.any((year > release_year) & came_back),
        "not_identifiable",
        "Telling M from F takes returns from two years' releases, and from beyond a first year.",
    )


def yearly_rates(rates: Cells, first_year: Floats, m: Floats, level: Floats) -> Cells:
    """The items of `YEARS`, from each successive year's `f`, `f_se` and `z_se`."""
    owner, f, f_se = rates.owner, rates["f"], rates["f_se"]
    z, survival = normal_quantile(level)[owner], np.exp(-f - m[owner])
    survival_se = survival * rates["z_se"]
    columns = {
        "year": first_year[owner] + Groups(owner, len(m)).position(),
        **with_limits("f", f, f_se, log_limits(f, z * f_se)),
        **with_limits("survival", survival, survival_se, log_limits(survival, z * survival_se)),
    }
    return Cells(owner, columns)


def hoenig_mortality(
    groups: Groups,
    release_year: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
    reported: Floats,
    fishing_time: Floats,
    level: Floats,
) -> Result:
    result = _screen(groups, release_year, released, year, returned, reported, fishing_time)
    first = groups.min(release_year)
    span = np.where(result.refused, 0, groups.max(year) - first + 1).astype(np.intp)
    cells, time = (release_year, released, year, returned, reported), groups.max(fishing_time)

    m, m_se, log_likelihood, chi_square, df = np.full((5, groups.size), np.nan)
    f, f_se, z_se = np.full((3, span.sum()), np.nan)
    converged = np.zeros(groups.size, dtype=bool)
    for members in blocks(span, span**2, 50_000):
        tables = ReturnTables(*dense_tables(groups, members, *cells), time[members])
        fit = maximise(tables.objective, tables.start())
        variance = np.einsum("nii->ni", fit.covariance)
        converged[members], log_likelihood[members] = fit.converged, fit.value
        m[members], m_se[members] = fit.parameters[:, -1], np.sqrt(variance[:, -1])
        chi_square[members], df[members] = tables.misfit(fit.parameters)
        yearly = np.exp(fit.parameters[:, :-1]) * tables.fished
        z_variance = yearly**2 * variance[:, :-1] + 2 * yearly * fit.covariance[:, :-1, -1]
        at = spans((np.cumsum(span) - span)[members], span[members])
        f[at] = yearly.ravel()
        f_se[at] = np.where(tables.fished, yearly * np.sqrt(variance[:, :-1]), np.nan).ravel()
        z_se[at] = np.sqrt(z_variance + variance[:, -1:]).ravel()

    result.refuse(
        ~converged, "not_converged", "The fit has no maximum; the reporting rate may be too low."
    )
    result.refuse(np.isnan(m_se), "not_identifiable", "These returns cannot tell M from F.")
    p_value = np.where(df > 0, special.chdtrc(df, chi_square), np.nan)
    result.flag(m < 0, "negative_mortality", NEGATIVE)
    result.flag(
        p_value < 0.001,
        "poor_fit",
        "The returns stray from the model, as when new tags have not mixed or fish are too small.",
    )
    z = normal_quantile(level)
    rates = Cells(np.repeat(np.arange(groups.size), span), {"f": f, "f_se": f_se, "z_se": z_se})
    result.estimate(
        **with_limits("natural_mortality", m, m_se, (m - z * m_se, m + z * m_se)),
        years=yearly_rates(rates, first, m, level),
        log_likelihood=log_likelihood,
        fit_p_value=p_value,
    )
    return result


YEARS = Field(
    "years",
    "One item per year.",
    items=(
        Field("year", "Year.", "bigint"),
        *estimate("f", "F, per year."),
        *estimate("survival", "exp(-F - M)."),
    ),
)
STATUSES = {
    "no_data": "There are no rows, or a value is NULL.",
    "invalid_input": "The counts, years or rates are impossible.",
    "no_recaptures": "No tag came back.",
    "not_identifiable": "The releases and returns are too few to tell M from F.",
    "not_converged": "The likelihood has no maximum.",
    "negative_mortality": "The estimates are given, but M is below zero.",
    "poor_fit": "The estimates are given, but `fit_p_value` is below 0.001.",
}

HOENIG_MORTALITY = Function(
    name="hoenig_mortality",
    estimator=hoenig_mortality,
    aggregate=True,
    summary="Yearly F and a constant M from several years' tag releases and returns.",
    details=f"""
        Maximum likelihood for the instantaneous-rates model. Tags are released at the start of a
        year. Each row is a cell of the table of returns; repeated cells are summed, and absent ones
        are zero, with the mean of `reported`. A release without returns needs a row of zero.

        Without `fishing_time`, fishing goes on all year. With it, each year's catch is taken at
        that moment; the mean date of the returns serves for a season of any shape.

        Errors come from the observed information, and take `reported` as known. A study may span
        {MOST_YEARS} years.
    """,
    arguments=(
        Number("release_year", "Year of release."),
        Number("released", "Fish released in that year."),
        Number("year", "Year of return."),
        Number("returned", "Tags of that release returned in that year."),
        Number("reported", "Reporting rate, times survival of tagging, times tag retention."),
        Number(
            "fishing_time", "Part of the year, from 0 to 1, gone when the catch is taken.", None
        ),
        LEVEL,
    ),
    fields=(
        *estimate("natural_mortality", "M, per year."),
        YEARS,
        Field("log_likelihood", "Without the multinomial constant."),
        Field(
            "fit_p_value", "Pearson's test of the fit, on cells that expect two returns or more."
        ),
    ),
    statuses=STATUSES,
    citation="The model of Hoenig et al. (1998), checked against R's fishmethods.",
    example="""
        select unnest(hoenig_mortality(release_year, released, year, returned, 0.5))
        from (values (1, 1000, 1, 140), (1, 1000, 2, 80), (2, 800, 2, 115))
            as cells(release_year, released, year, returned)
    """,
)
