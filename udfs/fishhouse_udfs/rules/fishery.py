"""A fished stock as an SQL value, and what the comparisons of rules and of meshes share."""

from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field, Items
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.rules.lives import Lives

Fishery: TypeAlias = dict[str, Any]
"""The struct's fields, with one value per call."""

USUAL_F_OVER_M = (0.5, 1, 2)
MOST_LEVELS, HIGHEST_F = 100, 100
ERRORS = ("m_cv", "z_se", "linf_mm_se", "k_se", "l50_mm_se", "growth_cv_se")

STOCK_FIELDS = (
    Field("m", "Natural mortality per year."),
    Field("linf_mm", "Mean asymptotic length."),
    Field("k", "Growth coefficient."),
    Field("t0", "Age at length zero."),
    Field("a", "Grams at 1 mm."),
    Field("b", "Exponent of weight on length."),
    Field("max_age", "The greatest age."),
    Field("growth_cv", "Coefficient of variation of L∞ between fish; 0 if NULL."),
    Field("l50_mm", "Length at which half are mature."),
    Field("l95_mm", "Length at which 95% are."),
    Field("f", "Today's fishing mortality. If NULL or 0, M takes its place."),
    Field("spr_limit", "The least spawning potential that a suggestion may leave."),
    Field("spr_target", "Up to this, more spawners decide between near equals."),
    Field("m_cv", "Relative standard error of M."),
    Field("z", "The Z that gave `f`, if that is not simply `f` plus M."),
    Field("z_se", "Standard error of Z."),
    Field("linf_mm_se", "Standard error of L∞."),
    Field("k_se", "Standard error of K."),
    Field("growth_correlation", "Correlation of those two errors."),
    Field("l50_mm_se", "Standard error of the length at maturity."),
    Field("growth_cv_se", "Standard error of `growth_cv`."),
)
OTHER_F = Items("f", "Values of F beside today's; if NULL, half, once and twice M.", default=None)
AT_F = (
    Field("f", "Fishing mortality per year."),
    Field("relative_effort", "That effort over today's or, without one, over an F of M."),
    Field("is_todays_f", "Whether that is today's.", "boolean"),
)
FISHERY_STATUSES = {
    "no_data": "The fishery, or a part that is needed, is NULL.",
    "invalid_input": "A value is impossible.",
    "no_mature_fish": "Hardly any fish lives to mature, so `spr` is NULL.",
    "out_of_reach": "No option can be chosen.",
    "too_few_spawners": "Even the suggestion leaves less than the `spr_limit`.",
}


def lives_of(fishery: Fishery) -> Lives:
    names = ("m", "linf_mm", "k", "t0", "a", "b", "max_age", "growth_cv", "l50_mm", "l95_mm")
    lives = Lives(*(fishery[name] for name in names))
    return replace(lives, growth_cv=np.where(known(lives.growth_cv), lives.growth_cv, 0))


def refuse_negative(result: Result, fishery: Fishery, *names: str) -> None:
    """These fields may be NULL."""
    for name in names:
        is_wrong = known(fishery[name]) & ~non_negative(fishery[name])
        result.refuse(is_wrong, "invalid_input", f"{name} is impossible.")


def refuse_unusable(result: Result, fishery: Fishery) -> None:
    lives_of(fishery).refuse_unusable(result)
    refuse_negative(result, fishery, "f", "z", "spr_limit", "spr_target", *ERRORS)
    result.refuse(
        (np.abs(fishery["growth_correlation"]) > 1)
        | (np.fmax(fishery["spr_limit"], fishery["spr_target"]) > 1),
        "invalid_input",
        "A correlation or a threshold of spawning potential is above 1.",
    )


def read_f(result: Result, fishery: Fishery, others: Cells) -> Floats:
    """[levels, calls], padded with NaN. The first is today's F, or else M."""
    given, m = Groups(others.owner, result.size), fishery["m"]
    result.refuse(
        given.any(~positive(others["value"]) | (others["value"] > HIGHEST_F))
        | (given.count() > MOST_LEVELS),
        "invalid_input",
        f"Give at most {MOST_LEVELS} values of F, above 0 and at most {HIGHEST_F}.",
    )
    used = ~result.refused[others.owner]
    given = given.where(used)
    f = np.full((max(given.count().max(initial=0), len(USUAL_F_OVER_M)), result.size), np.nan)
    f[: len(USUAL_F_OVER_M)] = np.where(given.count() == 0, np.outer(USUAL_F_OVER_M, m), np.nan)
    f[given.position(), given.index] = others["value"][used]
    first = np.where(fishery["f"] > 0, fishery["f"], m)
    f = np.sort(f, axis=0)
    f[(f == first) | (np.diff(f, axis=0, prepend=np.nan) == 0)] = np.nan
    return np.vstack([first, f[~np.isnan(f).all(axis=1)]])


def with_todays_f(f: Floats, fishery: Fishery) -> Floats:
    """The levels of F for a fishery whose doubts have moved today's."""
    return np.vstack([np.where(fishery["f"] > 0, fishery["f"], f[0]), f[1:]])
