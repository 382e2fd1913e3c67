"""What the survival models share: their test of fit, and what it does to errors and ranks."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field
from fishhouse_udfs.result import Result

GROSS_DISPERSION = 3
"""Beyond it, the model's form is more likely wrong than its fish dependent."""

ERRORS = Choice(
    "errors",
    "`quasi` multiplies the variances by `dispersion`, where that is above 1.",
    ("multinomial", "quasi"),
)
CI = Choice(
    "ci",
    "Normal in the logit. For a rate near 1 such limits lie too low, which `bounded` mends.",
    ("logit", "bounded"),
)
FIT_FIELDS = (
    Field("log_likelihood", "Without the multinomial constant."),
    Field("parameters_n", "Parameters that the data determines.", "bigint"),
    Field("aic", "Akaike's criterion; the lowest is best."),
    Field("qaic", "The same, with the likelihood divided by a `dispersion` above 1."),
    Field("chi_square", "The test of fit."),
    Field("df", "Its degrees of freedom.", "bigint"),
    Field("fit_p_value", "Its P value."),
    Field("dispersion", "`chi_square` over `df`, or ĉ; NULL if the data is too thin to test."),
)


def judge_fit(
    result: Result,
    log_likelihood: Floats,
    parameters_n: Floats,
    chi_square: Floats,
    df: Floats,
    errors: str,
) -> Floats:
    """Fill `FIT_FIELDS`, flag a poor fit, and return the factor of the standard errors."""
    chi_square = np.where(df > 0, chi_square, np.nan)
    dispersion, p_value = chi_square / df, special.chdtrc(df, chi_square)
    inflation = np.fmax(dispersion, 1)
    result.flag(
        (p_value < 0.01) & (dispersion > GROSS_DISPERSION),
        "poor_fit",
        "The counts stray far from the model.",
    )
    if errors == "quasi":
        result.remark(inflation > 1, "The limits are widened for overdispersion.")
    else:
        result.flag(p_value < 0.01, "poor_fit", "The limits are too narrow; use errors := 'quasi'.")
    result.estimate(
        log_likelihood=log_likelihood,
        parameters_n=parameters_n,
        aic=2 * (parameters_n - log_likelihood),
        qaic=2 * (parameters_n - log_likelihood / inflation),
        chi_square=chi_square,
        df=np.maximum(df, 0),
        fit_p_value=p_value,
        dispersion=dispersion,
    )
    return np.sqrt(inflation) if errors == "quasi" else np.ones(result.size)
