"""Natural mortality guessed from life history."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Result


def empirical_mortality(
    max_age: Floats, linf_mm: Floats, k: Floats, temperature_c: Floats, method: str
) -> Result:
    result = Result(len(max_age))
    cm, t = linf_mm / 10, temperature_c
    m, needed, names = {
        "then_age": (4.899 * max_age**-0.916, [max_age], "the greatest age"),
        "hoenig": (np.exp(1.44 - 0.982 * np.log(max_age)), [max_age], "the greatest age"),
        "then_growth": (4.118 * k**0.73 * cm**-0.33, [k, cm], "L∞ and k"),
        "pauly": (
            10**-0.0066 * cm**-0.279 * k**0.6543 * t**0.4634,
            [k, cm, t],
            "L∞, k and a whole year's mean water temperature",
        ),
    }[method]
    result.refuse(~known(*needed), "no_data", f"This formula needs {names}.")
    result.refuse(~positive(*needed), "invalid_input", "A value is not above zero.")
    result.remark(~result.refused, "A rule of thumb from other stocks, not a measurement.")
    result.estimate(natural_mortality=m)
    return result


EMPIRICAL_MORTALITY = Function(
    name="empirical_mortality",
    estimator=empirical_mortality,
    summary="Natural mortality from longevity or growth, by a regression across species.",
    details="""
        With L∞ in cm: `then_age` is 4.899 max_age^-0.916; `hoenig` is exp(1.44) max_age^-0.982;
        `then_growth` is 4.118 k^0.73 L∞^-0.33; `pauly` is 10^-0.0066 L∞^-0.279 k^0.6543 T^0.4634.
        Fishing lowers the greatest age seen, and so raises the first two.
    """,
    arguments=(
        Number("max_age", "The greatest age.", None),
        Number("linf_mm", "Von Bertalanffy's L∞.", None),
        Number("k", "Von Bertalanffy's k.", None),
        Number("temperature_c", "Yearly mean water temperature.", None),
        Choice("method", "The formula.", ("then_age", "hoenig", "then_growth", "pauly")),
    ),
    fields=(Field("natural_mortality", "M per year."),),
    statuses={"no_data": "A value that is needed is NULL.", "invalid_input": "It is impossible."},
    citation="the formulas of Then et al. (2015), Hoenig (1983) and Pauly (1980).",
    example="select unnest(empirical_mortality(max_age := 14))",
)
