"""Limits for a comparison: each doubt is moved to its own limits, and the effects are combined."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field
from fishhouse_udfs.rules.fishery import Fishery
from fishhouse_udfs.rules.lives import MOST_GROWTH_CV

Values: TypeAlias = dict[str, Floats]
Doubt: TypeAlias = Sequence[Values]
"""Changed fields of the fishery at each end of a doubt. One end alone is mirrored."""

LEAST_F_SHARE = 0.01
"""Of today's F, at an end where M reaches Z. Without any fishing, rules have no ratio."""
MOST_F_PER_Z = 5


def stock_doubts(fishery: Fishery, reach: Floats) -> Iterator[Doubt]:
    """`reach` is in standard errors. Z is what was measured, so today's F falls as M rises."""
    m, f, linf, k = (fishery[name] for name in ("m", "f", "linf_mm", "k"))

    def error(name: str) -> Floats:
        return np.asarray(reach * np.nan_to_num(fishery[name]))

    # Where only the older ages of a catch curve are fished, F moves by more than Z does.
    f_per_z = np.fmin(np.fmax(f / (fishery["z"] - m), 1), MOST_F_PER_Z)

    def todays_f(change: Floats) -> Floats:
        return np.asarray(np.where(f > 0, np.maximum(f + f_per_z * change, LEAST_F_SHARE * f), f))

    other_m = [m * np.exp(sign * error("m_cv")) for sign in (-1, 1)]
    yield [{"m": each, "f": todays_f(m - each)} for each in other_m]
    yield [{"f": todays_f(sign * error("z_se"))} for sign in (-1, 1)]
    correlation, k_shift = np.nan_to_num(fishery["growth_correlation"]), error("k_se") / k
    yield [
        {
            "linf_mm": linf * np.exp(sign * error("linf_mm_se") / linf),
            "k": k * np.exp(sign * correlation * k_shift),
        }
        for sign in (-1, 1)
    ]
    yield [{"k": k * np.exp(np.sqrt(1 - correlation**2) * k_shift)}]
    yield [{name: fishery[name] + error("l50_mm_se") for name in ("l50_mm", "l95_mm")}]
    yield [{"growth_cv": np.minimum(fishery["growth_cv"] + error("growth_cv_se"), MOST_GROWTH_CV)}]


def given_range(fishery: Fishery, name: str) -> Doubt:
    """The doubt of a field that has its own `_lower` and `_upper`."""
    ends: list[Floats] = [fishery[f"{name}_lower"], fishery[f"{name}_upper"]]
    return [{name: np.asarray(np.where(np.isnan(end), fishery[name], end))} for end in ends]


def log_reaches(
    fishery: Fishery, doubts: Iterable[Doubt], evaluate: Callable[[Fishery], Values], usual: Values
) -> tuple[Values, Values]:
    """How far down and how far up the logarithm of each of the `usual` values may be."""
    down = {name: np.zeros_like(each) for name, each in usual.items()}
    up = {name: np.zeros_like(each) for name, each in usual.items()}
    for doubt in doubts:
        ends = [evaluate(fishery | end) if _moves(fishery, end) else usual for end in doubt]
        for name, value in usual.items():
            shifts = [np.where(end[name] == value, 0, np.log(end[name] / value)) for end in ends]
            one, other = shifts if len(shifts) == 2 else (shifts[0], -shifts[0])
            down[name] += np.minimum(np.minimum(one, other), 0) ** 2
            up[name] += np.maximum(np.maximum(one, other), 0) ** 2
    return (
        {name: np.sqrt(each) for name, each in down.items()},
        {name: np.sqrt(each) for name, each in up.items()},
    )


def _moves(fishery: Fishery, end: Values) -> bool:
    return not all(np.array_equal(fishery[name], end[name], equal_nan=True) for name in end)


def with_limits(values: Values, down: Values, up: Values, has_errors: Floats) -> Values:
    """The values with their limits. A ratio named `_change` becomes a change."""
    columns, shown = {}, np.where(has_errors, 1, np.nan)
    for name, value in values.items():
        ends = {"": value}
        if name in down:
            ends["_lower"] = shown * value * np.exp(-down[name])
            ends["_upper"] = shown * value * np.exp(up[name])
        for end, each in ends.items():
            each = np.minimum(each, 1) if name == "spr" or name.endswith("_share") else each
            columns[name + end] = each - name.endswith("_change")
    return columns


def with_ends(*names: str) -> list[str]:
    return [name + end for name in names for end in ("", "_lower", "_upper")]


def limited(name: str, description: str) -> tuple[Field, ...]:
    return (
        Field(name, description),
        Field(f"{name}_lower", "Its lower limit."),
        Field(f"{name}_upper", "Its upper limit."),
    )


OUTCOME_FIELDS = (
    *limited("yield_g", "Weight kept per recruit of age 0."),
    *limited("yield_change", "Its change from today's, as a fraction."),
    Field("harvested_n", "Fish kept per recruit."),
    *limited("harvested_change", "Their change from today's."),
    Field("mean_length_mm", "Their mean length."),
    Field("mean_weight_g", "Their mean weight."),
    Field("mean_weight_change", "Its change from today's."),
    *limited("spr", "Spawning potential ratio."),
    *limited("spr_change", "Its change from today's."),
)
METHOD_OF_LIMITS = """
        For the limits, each doubt in turn is moved to its own limits, and the effects on the
        logarithm are added in squares, upward and downward apart. Today's F is Z less M, so it
        falls as M rises. What has no error is held fixed.
"""
