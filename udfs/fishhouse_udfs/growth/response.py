"""Ricker's G as a function of temperature and of the stock's density."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.regression import fit_linear
from fishhouse_udfs.numerics.validity import HUGE, known
from fishhouse_udfs.result import Cells, Result

TERMS = {
    "intercept": "G at zero temperature and density.",
    "temperature": "Coefficient of T.",
    "density": "Coefficient of D.",
    "interaction": "Coefficient of T × D.",
}
MODELS = {
    "interaction": [0, 1, 3],
    "additive": [0, 1, 2],
    "log_full": [0, 1, 2, 3],
    "log_interaction": [0, 1, 3],
    "density": [0, 2],
    "constant": [0],
}


def growth_response_fit(
    groups: Groups, g: Floats, temperature: Floats, density: Floats, model: str, level: Floats
) -> Result:
    result = Result(groups.size)
    terms, size = MODELS[model], groups.size
    used = known(g)
    if 1 in terms:
        used &= known(temperature)
    if len(terms) > 1:
        used &= known(density)
    years, g, temperature, density = groups.where(used), g[used], temperature[used], density[used]
    x = np.log10(density) if model.startswith("log") else density
    columns = np.stack([np.ones(len(g)), temperature, x, temperature * x])[terms]
    n = years.count()
    df = (n - len(terms)).astype(np.float64)
    result.refuse(n == 0, "no_data", "No year has all the values that this model needs.")
    result.refuse(
        years.any(~(np.abs(np.vstack([columns, g])) < HUGE).all(axis=0) | (density < 0)),
        "invalid_input",
        "A growth rate, temperature or density is impossible.",
    )
    result.refuse(df < 2, "too_few_years", "The model needs two more years than it has terms.")
    fitted, inverse, rss = fit_linear(years, columns, g)
    result.refuse(np.isnan(rss), "not_identifiable", "Temperature and density vary too little.")

    coefficients, factor = np.zeros((size, 4)), np.zeros((size, 4, 4))
    coefficients[:, terms] = fitted
    inverse[result.refused] = np.eye(len(terms))
    sd = np.sqrt(rss / df)
    factor[np.ix_(range(size), terms, terms)] = np.linalg.cholesky(inverse) * sd[:, None, None]
    se, t = np.sqrt((factor**2).sum(axis=2)), t_quantile(level, df)
    for at, name in enumerate(TERMS):
        value, error = coefficients[:, at], se[:, at] if at in terms else np.full(size, np.nan)
        result.estimate(
            **{name: value, f"{name}_se": error},
            **{f"{name}_lower": value - t * error, f"{name}_upper": value + t * error},
        )
    total = years.sum((g - years.mean(g)[years.index]) ** 2)
    result.estimate(
        r_squared=np.where(years.varies(g), 1 - rss / total, np.nan),
        residual_sd=sd,
        errors=Cells(
            np.repeat(np.arange(size), 4),
            {name: factor[:, at].ravel() for at, name in enumerate(TERMS)},
        ),
    )
    result.report(years_n=n)
    return result


COEFFICIENTS = tuple(Field(name, description) for name, description in TERMS.items())
ERRORS = Field(
    "errors",
    "For resampling: four shifts of the coefficients, each of one independent standard error.",
    items=COEFFICIENTS,
)

GROWTH_RESPONSE_FIT = Function(
    name="growth_response_fit",
    estimator=growth_response_fit,
    aggregate=True,
    summary="One age's yearly growth, G, regressed on temperature, T, and density, D.",
    details="""
        G = intercept + temperature × T + density × D + interaction × T × D, where a term that the
        model lacks is 0. `additive` (Jensen's model 13) has T and D. `interaction` (14) has T and
        T × D. `log_full` (15) has all terms and `log_interaction` (16) has T and T × D, both with
        log10 D for D. `density` has D alone, and `constant` is the mean.
    """,
    arguments=(
        Number("growth_rate", "G: instantaneous growth in weight in one year."),
        Number("temperature_c", "That year's temperature."),
        Number("density_kg_per_ha", "That year's density."),
        Choice("model", "The terms.", tuple(MODELS)),
        LEVEL,
    ),
    fields=(
        *(field for name, description in TERMS.items() for field in estimate(name, description)),
        Field("r_squared", "Share of the variance explained."),
        Field("residual_sd", "Standard deviation of G about the model."),
        ERRORS,
        Field("years_n", "Years used.", "bigint"),
    ),
    statuses={
        "no_data": "No year has the values needed.",
        "invalid_input": "A value is impossible.",
        "too_few_years": "Fewer than two years more than terms.",
        "not_identifiable": "The terms are collinear.",
    },
    citation="Jensen (1977, equations 13 to 16).",
    example="""
        select unnest(growth_response_fit(g, june_c, density))
        from (values (0.66, 11.5, 19.5), (0.69, 12.5, 16.8), (0.8, 13.5, 15), (0.9, 12.5, 11.7),
            (0.63, 10.3, 8.6), (1, 14.3, 8.2)) as years(g, june_c, density)
    """,
)
