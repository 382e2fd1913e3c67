"""A catch curve in which a strong or weak year class counts as one age, and not by its fish."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import t_quantile
from fishhouse_udfs.numerics.newton import invert, maximise
from fishhouse_udfs.numerics.regression import cross_products

YEAR_CLASS_CV = 0.6
ASSUMED_DF = 4
"""The degrees of freedom that this CV is worth, beside the scatter of the ages themselves."""
EMPTY_AGES_N = 2
"""Ages past the oldest fish that count as zeros. Ending at a fish would flatten the curve."""


def age_weights(expected_n: Floats) -> Floats:
    """Of one fish, beside what it would count for if year classes were even."""
    return np.asarray(1 / (1 + YEAR_CLASS_CV**2 * expected_n))


def negative_binomial(
    ages: Groups, x: Floats, fish: Floats, usable: Bools, level: Floats
) -> dict[str, Floats]:
    """From the independent `fish` that each age is worth. `half` is half the limits' width."""
    columns, spread = np.stack([np.ones(len(x)), -x]), YEAR_CLASS_CV**2

    def expected(line: Floats) -> Floats:
        return np.asarray(np.exp(np.einsum("ap,pa->a", line[ages.index], columns)))

    def objective(tried: Floats, active: Ints) -> tuple[Floats, Floats, Floats]:
        line = np.zeros((ages.size, 2))
        line[active] = tried
        mean = expected(line)
        weight = age_weights(mean)
        value = ages.sum(fish * np.log(mean) + (fish + 1 / spread) * np.log(weight))
        gradient = np.column_stack([ages.sum(each * weight * (fish - mean)) for each in columns])
        information = cross_products(ages, columns, mean * (1 + spread * fish) * weight**2)
        return value[active], gradient[active], information[active]

    rough = np.log1p(1 / ages.mean(x, fish)) / 2
    start = np.column_stack([np.log(ages.sum(fish) * -np.expm1(-rough)), rough])
    best = maximise(objective, np.where(usable[:, None], start, np.nan), tolerance=1e-10)
    line = np.where(best.converged[:, None], best.parameters, np.nan)
    mean = expected(line)
    weight = age_weights(mean)
    of_z = invert(cross_products(ages, columns, mean * weight))[0][:, 1]
    # Ages that expect hardly any fish tell nothing of the scatter.
    is_telling = mean >= 0.5
    df = np.maximum(ages.sum(is_telling) - 2, 0)
    squares = ages.sum(is_telling * weight * (fish - mean) ** 2 / mean) * (df > 0)
    dispersion = (squares + ASSUMED_DF) / (df + ASSUMED_DF)
    se = np.sqrt(dispersion * of_z[:, 1])
    return {
        "z": line[:, 1],
        "z_se": se,
        "half": se * t_quantile(level, df + ASSUMED_DF),
        "first_age_n": np.exp(line[:, 0]),
        "pull": np.einsum("ap,pa->a", of_z[ages.index], columns) * weight * fish,
        "dispersion": dispersion,
        "df": df + ASSUMED_DF,
    }
