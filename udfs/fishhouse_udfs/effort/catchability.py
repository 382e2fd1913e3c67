"""Catchability measured on a known population, and abundance from it: C = q f N."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import with_limits
from fishhouse_udfs.declaration import LEVEL, Function, Number, estimate
from fishhouse_udfs.numerics.intervals import normal_quantile, poisson_limits
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

SMALL_SHARE = 0.2


def _quotient(
    name: str, catch: Floats, effort: Floats, factor: Floats, factor_se: Floats, level: Floats
) -> Result:
    """Catch / (effort × factor). The two sources' limits are combined on the log scale."""
    result = Result(len(catch))
    result.refuse(~known(catch, effort, factor), "no_data", "A number that it needs is unknown.")
    result.refuse(
        ~(non_negative(catch, factor_se) & positive(effort, factor)),
        "invalid_input",
        "A catch or standard error is impossible, or what it is divided by is not above zero.",
    )
    share = catch / factor if name == "catchability" else effort * factor
    result.refuse(share > 1, "invalid_input", "These numbers mean a catch above the population.")
    result.remark(
        share > SMALL_SHARE, "Over a fifth of the population was caught, so this is too low."
    )
    cv, scale = factor_se / factor, effort * factor
    reach = normal_quantile(level) * cv
    low, high = poisson_limits(catch, level)
    lower = np.where(catch > 0, catch / np.exp(np.hypot(np.log(catch / low), reach)), 0)
    upper = np.where(catch > 0, catch * np.exp(np.hypot(np.log(high / catch), reach)), high)
    se = np.where(catch > 0, np.sqrt(catch + (catch * cv) ** 2), np.nan)
    values = with_limits(name, catch, se, (lower, upper))
    result.estimate(**{field: value / scale for field, value in values.items()})
    return result


CATCH = Number("catch", "Fish caught.")
EFFORT = Number("effort", "Effort, such as net-nights.")
STATUSES = {"no_data": "A value is NULL.", "invalid_input": "A value is impossible."}

DIRECT_CATCHABILITY = Function(
    name="direct_catchability",
    estimator=lambda *arguments: _quotient("catchability", *arguments),
    summary="The share of a known population caught by one unit of effort: C / (f N).",
    details="""
        It holds while the catch is a small part of the population. Limits combine a Poisson catch
        with the abundance's error, as if the two were independent. They leave out the variation
        from night to night.
    """,
    arguments=(
        CATCH,
        EFFORT,
        Number("abundance", "Fish in the population."),
        Number("abundance_se", "Its standard error.", 0),
        LEVEL,
    ),
    fields=estimate("catchability", "Share caught per unit of effort."),
    statuses=STATUSES,
    citation="Borgstrøm et al. (2019).",
    example="select unnest(direct_catchability(161, 40, 1872, 420))",
)

CATCHABILITY_ABUNDANCE = Function(
    name="catchability_abundance",
    estimator=lambda *arguments: _quotient("abundance", *arguments),
    summary="Abundance from a catch and a known catchability: C / (f q).",
    details="""
        Nets, habitat, season and lake must be those for which the catchability was measured. Limits
        combine a Poisson catch with the catchability's error, and leave out any change in it.
    """,
    arguments=(
        CATCH,
        EFFORT,
        Number("catchability", "Share caught per unit of effort."),
        Number("catchability_se", "Its standard error.", 0),
        LEVEL,
    ),
    fields=estimate("abundance", "Fish in the population."),
    statuses=STATUSES,
    citation="Borgstrøm et al. (2019).",
    example="select unnest(catchability_abundance(58, 20, 0.00215, 0.0005))",
)
