"""Total mortality from the decline of the catch with age."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import (
    LEVEL,
    Choice,
    Field,
    Function,
    Number,
    Option,
    Struct,
    estimate,
)
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.intervals import normal_quantile, t_quantile
from fishhouse_udfs.numerics.newton import maximise
from fishhouse_udfs.numerics.regression import fit_line
from fishhouse_udfs.numerics.shifts import Shifts, shift_list
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Result
from fishhouse_udfs.structure.correction import ERRORS, REACH
from fishhouse_udfs.structure.uneven_year_classes import EMPTY_AGES_N, negative_binomial

OLDEST = 200
METHODS = ("poisson", "regression", "weighted", "chapman_robson", "negative_binomial")
UNEVEN = 1.5
"""The dispersion of counts above which year classes are taken to differ in strength."""

AGE_DOUBTS = (
    Field("sampling_cv", "The share's relative standard error, for independent fish."),
    shift_list("set_errors", "The jackknife's shift for each set."),
    Field("set_df", "Its degrees of freedom."),
    ERRORS,
    REACH,
)

Estimates = dict[str, Floats]


@dataclass(frozen=True)
class Limb:
    """The descending limb: one row for each age of each group, counted from its first age."""

    groups: Groups
    x: Floats
    catch: Floats
    first_age: Floats


def catch_curve(
    groups: Groups,
    age: Floats,
    catch: Floats,
    method: str,
    first_age: Floats,
    last_age: Floats,
    level: Floats,
    doubts: dict[str, Any],
) -> Result:
    result = Result(groups.size)
    result.refuse(~groups.any(known(age) & (catch > 0)), "no_data", "No fish has an age.")
    result.refuse(
        groups.any(known(age, catch) & ~(non_negative(age, catch) & whole(age) & (age <= OLDEST))),
        "invalid_input",
        f"Ages must be whole numbers from 0 to {OLDEST}, and catches zero or more.",
    )
    result.remark(groups.any(~known(age) & (catch > 0)), "Fish without an age are left out.")
    empty_n = EMPTY_AGES_N if method == "negative_binomial" else 0
    limb = _limb(result, groups, age, catch, first_age, last_age, empty_n)
    ages, caught = limb.groups, limb.catch > 0
    fewest = 3 if method in ("regression", "weighted") else 2
    result.refuse(
        (ages.sum(caught) < fewest) | (ages.count() < fewest + (method == "poisson")),
        "too_few_ages",
        "Too few ages from the first to the last have fish.",
    )
    if method == "chapman_robson":
        result.remark(
            groups.any((catch > 0) & (age > last_age[groups.index])),
            "Chapman-Robson assumes that no older fish were caught, so last_age makes Z too high.",
        )
        fit = _chapman_robson(result, limb, level)
    elif method == "poisson":
        fit = _poisson(result, limb, level)
    elif method == "negative_binomial":
        worth = _worth(groups, age >= limb.first_age[groups.index], catch, doubts["sampling_cv"])
        fit = _negative_binomial(result, limb, worth, level)
    else:
        fit = _regression(result, limb, method, level)
    pull, fit["z_reach"] = fit.pop("pull"), np.zeros(groups.size)
    if (doubted := groups.any(known(doubts["reach"]))).any():
        carried = _carry(fit, _pull_of_rows(limb, pull, groups, age, catch), groups, doubts, level)
        if method == "chapman_robson":
            lower, upper = np.exp(-carried["z_upper"]), np.exp(-carried["z_lower"])
            carried["survival_se"] = np.maximum(
                fit["survival_se"], fit["survival"] * carried["z_se"]
            )
            carried["survival_lower"] = np.minimum(fit["survival_lower"], lower)
            carried["survival_upper"] = np.maximum(fit["survival_upper"], upper)
        fit |= {name: np.where(doubted, wider, fit[name]) for name, wider in carried.items()}
    result.refuse(~(fit["z"] > 1e-9), "not_declining", "The catch does not fall with age.")

    survival, missing = np.exp(-fit["z"]), np.full(groups.size, np.nan)
    result.estimate(
        **{
            "survival": survival,
            "survival_se": survival * fit["z_se"],
            "survival_lower": np.exp(-fit["z_upper"]),
            "survival_upper": np.exp(-fit["z_lower"]),
            **dict.fromkeys(("intercept", "r_squared", "dispersion", "df", "first_age_n"), missing),
            **fit,
        }
    )
    result.report(
        method=method,
        first_age=limb.first_age,
        last_age=limb.first_age + ages.max(limb.x),
        fish_n=ages.sum(limb.catch),
    )
    return result


def _limb(
    result: Result,
    groups: Groups,
    age: Floats,
    catch: Floats,
    first: Floats,
    last: Floats,
    empty_n: int,
) -> Limb:
    """An absent age has no fish; an age whose catch is NULL is unknown, and has no row."""
    used = non_negative(age) & whole(age) & (age <= OLDEST) & ~result.refused[groups.index]
    cells, one = groups.where(used).split(age[used])
    ages, age, catch = groups.where(used).where(one), age[used][one], cells.sum(catch[used])
    peak = ages.min(np.where(catch >= ages.max(catch)[ages.index] * (1 - 1e-12), age, np.nan))
    first = np.fmax(np.where(known(first), first, peak + 1), ages.min(age))
    oldest = ages.max(age)
    is_followed = ages.max(np.where(catch > 0, age, np.nan)) == oldest
    count = (
        np.nan_to_num(np.fmin(last, oldest + empty_n * is_followed) - first + 1)
        .clip(0)
        .astype(np.intp)
    )
    count[result.refused] = 0
    owner, x = np.repeat(np.arange(groups.size), count), spans(0 * count, count)
    place, filled = age - first[ages.index], np.zeros(len(x))
    inside = (place >= 0) & (place < count[ages.index])
    first_row = np.cumsum(count) - count
    row = first_row[ages.index[inside]] + place[inside].astype(np.intp)
    filled[row] = catch[inside]
    kept, limb = known(filled), Groups(owner, groups.size)
    result.remark(limb.any(~kept), "Ages with an unknown catch are left out.")
    return Limb(limb.where(kept), x[kept].astype(float), filled[kept], first)


def _pull_of_rows(limb: Limb, pull: Floats, groups: Groups, age: Floats, catch: Floats) -> Floats:
    """How Z changes with the logarithm of each row's catch, from how it does with each age's."""
    per_fish = np.zeros((groups.size, OLDEST + EMPTY_AGES_N + 2))
    limb_age = (limb.x + limb.first_age[limb.groups.index]).astype(np.intp)
    per_fish[limb.groups.index, limb_age] = np.where(limb.catch > 0, pull / limb.catch, 0)
    column = np.where(non_negative(age) & (age <= OLDEST), age, -1).astype(np.intp)
    return np.where(catch > 0, per_fish[groups.index, column] * catch, 0)


def _carry(
    fit: Estimates, pull: Floats, groups: Groups, doubts: dict[str, Any], level: Floats
) -> Estimates:
    """Adds the errors that move many ages together, which the scatter about the line hides."""
    sets, errors = (Shifts.of_lists(groups, doubts[name]) for name in ("set_errors", "errors"))
    by_sets, by_correction = sets.total(pull).variance(), errors.total(pull).variance()
    shared = np.maximum(by_sets - groups.sum(pull**2 * sets.variance()), 0)
    least = groups.sum(np.nan_to_num(pull * doubts["sampling_cv"]) ** 2)
    normal = normal_quantile(level)
    t = np.fmax(t_quantile(level, groups.mean(np.nan_to_num(doubts["set_df"]), pull**2)), normal)
    z, se = fit["z"], fit["z_se"]
    variance = np.max([se**2 + shared, by_sets, least], axis=0) + by_correction
    squares = [(fit["z_upper"] - z) ** 2 + t**2 * shared, t**2 * by_sets, normal**2 * least]
    half = np.sqrt(np.max(squares, axis=0) + normal**2 * by_correction)
    reach = groups.sum(pull * np.nan_to_num(doubts["reach"]))
    # The error grows with Z, so the limits are on the log scale while they are clear of zero.
    below = np.where(half < z, -z * np.expm1(-half / z), z)
    above = np.maximum(z, half) * np.expm1(np.minimum(half / z, 1))
    return {
        "z_se": np.sqrt(variance),
        "z_reach": reach,
        "z_lower": np.maximum(z - below + np.minimum(reach, 0), 0),
        "z_upper": z + above + np.maximum(reach, 0),
    }


def _with_limits(z: Floats, se: Floats, reach: Floats) -> Estimates:
    return {"z": z, "z_se": se, "z_lower": np.maximum(z - reach * se, 0), "z_upper": z + reach * se}


def _regression(result: Result, limb: Limb, method: str, level: Floats) -> Estimates:
    caught = limb.catch > 0
    result.remark(limb.groups.any(~caught), "Ages with a zero catch are left out, which lowers Z.")
    ages, x, y = limb.groups.where(caught), limb.x[caught], np.log(limb.catch[caught])
    line, weight, pull = fit_line(ages, x, y), np.ones(len(x)), np.zeros(len(caught))
    if method == "weighted":
        fitted = line.intercept(line.slope)[ages.index] + line.slope[ages.index] * x
        weight = np.where(fitted > 1e-12, fitted, 0)
        line = fit_line(ages, x, y, weight)
        result.refuse(
            line.n < 3, "too_few_ages", "Fewer than three ages expect more than one fish."
        )
    pull[caught] = weight * (line.mean_x[ages.index] - x) / line.xx[ages.index]
    return _with_limits(-line.slope, line.slope_se, t_quantile(level, line.n - 2)) | {
        "pull": pull,
        "intercept": line.intercept(line.slope) - line.slope * limb.first_age,
        "r_squared": line.r**2,
        "df": line.n - 2,
    }


def _poisson(result: Result, limb: Limb, level: Floats) -> Estimates:
    ages, x, catch = limb.groups, limb.x, limb.catch
    result.remark(ages.any(catch == 0), "Ages with a zero catch count as zeros.")
    total, mean = ages.sum(catch), ages.mean(x, catch)
    centred = x - mean[ages.index]

    def objective(z: Floats, active: Ints) -> tuple[Floats, Floats, Floats]:
        rate = np.zeros(ages.size)
        rate[active] = z[:, 0]
        weight = np.exp(-rate[ages.index] * centred)
        gap = ages.mean(centred, weight)
        variance = ages.mean(centred**2, weight) - gap**2
        return -np.log(ages.sum(weight))[active], gap[active, None], variance[active, None, None]

    start = np.where(result.refused, np.nan, np.log1p(1 / mean) / 2)
    best = maximise(objective, start[:, None], tolerance=1e-10)
    z = np.where(best.converged, best.parameters[:, 0], np.nan)
    weight = np.exp(-z[ages.index] * x)
    height = total / ages.sum(weight)
    expected, df = height[ages.index] * weight, ages.count().astype(float) - 2
    dispersion = ages.sum((catch - expected) ** 2 / expected) / df
    information, is_count = ages.sum(expected * centred**2), ~ages.any(~whole(catch))
    # Counts scatter at least as a Poisson variable does. Other numbers have no known scale.
    least = is_count / np.sqrt(information)
    scattered = np.sqrt(dispersion / information)
    # Strong and weak year classes scatter the young ages far more than a dispersion allows.
    leverage = expected * (1 / total[ages.index] + centred**2 / information[ages.index])
    robust = np.sqrt(ages.sum((centred * (catch - expected) / (1 - leverage)) ** 2)) / information
    scattered = np.where(is_count & (dispersion < UNEVEN), scattered, np.fmax(scattered, robust))
    se = np.maximum(scattered, least)
    half = np.maximum(scattered * t_quantile(level, df), least * normal_quantile(level))
    return _with_limits(z, se, np.where(se > 0, half / se, 0)) | {
        "pull": -centred * catch / information[ages.index],
        "intercept": np.log(height) + z * limb.first_age,
        "dispersion": dispersion,
        "df": df,
    }


def _worth(groups: Groups, is_used: Bools, catch: Floats, sampling_cv: Floats) -> Floats:
    """The independent fish that one of the catch is worth at a usual age; 1 if that is not told."""
    told = is_used & (catch > 0) & (sampling_cv > 0)
    worth = np.exp(groups.where(told).mean(-np.log(catch * sampling_cv**2)[told]))
    return np.where(known(worth), worth, 1)


def _negative_binomial(result: Result, limb: Limb, worth: Floats, level: Floats) -> Estimates:
    fish = limb.catch * worth[limb.groups.index]
    fit = negative_binomial(limb.groups, limb.x, fish, ~result.refused, level)
    intercept = np.log(fit["first_age_n"] / worth) + fit["z"] * limb.first_age
    limits = _with_limits(fit["z"], fit["z_se"], fit.pop("half") / fit["z_se"])
    return fit | limits | {"intercept": intercept}


def _chapman_robson(result: Result, limb: Limb, level: Floats) -> Estimates:
    ages, x, catch = limb.groups, limb.x, limb.catch
    result.refuse(
        ages.any(~whole(catch)) | (ages.count() <= ages.max(x)),
        "not_counts",
        "Chapman-Robson needs a count of fish at every age. Use the poisson method.",
    )
    result.remark(ages.any(catch == 0), "Ages with a zero catch count as zeros.")
    n, years, reach = ages.sum(catch), ages.sum(x * catch), normal_quantile(level)
    survival = years / (n + years - 1)
    survival_se = np.sqrt(survival * (survival - (years - 1) / (n + years - 2)))
    z = -np.log(survival) - (n - 1) * (n - 2) / (n * (years + 1) * (n + years - 1))
    youngest = ages.sum(catch * (x == 0))
    expected = np.where(youngest > 0, youngest, n * (1 - survival))[ages.index]
    expected *= survival[ages.index] ** x
    df = ages.count() - 1.0
    dispersion = ages.sum((catch - expected) ** 2 / expected) / df
    se = -np.expm1(-z) * np.sqrt(dispersion / (n * np.exp(-z)))
    mean = years / n
    return _with_limits(z, se, reach) | {
        "pull": (mean[ages.index] - x) * catch / (years * (1 + mean))[ages.index],
        "survival": survival,
        "survival_se": survival_se,
        "survival_lower": np.maximum(survival - reach * survival_se, 0),
        "survival_upper": np.minimum(survival + reach * survival_se, 1),
        "dispersion": dispersion,
        "df": df,
    }


CATCH_CURVE = Function(
    name="catch_curve",
    estimator=catch_curve,
    aggregate=True,
    summary="Total mortality and survival from the catch at age.",
    details="""
        It assumes steady recruitment, and the same mortality and catchability at all ages used.
        Repeated ages are summed. Between the youngest and the oldest age given, an absent age is a
        zero catch; an age with a NULL catch is left out.

        - `poisson` is a log-linear model. Its error follows the scatter about the line, and is
          never below Poisson's for counts. For other numbers, and for a dispersion over 1.5, it is
          the sandwich estimate (HC3) if that is larger. Zero catches count: leaving them out would
          lower Z.
        - `regression` fits a line to ln(catch). Zero catches are left out, with a note. Old ages
          with one or two fish make its Z too low.
        - `weighted` fits it again, weighted by the first line's ln(catch) where that is positive.
        - `chapman_robson` needs counts. Z is corrected for bias and its error for dispersion;
          survival is the original estimate, with limits that assume independent fish.
        - `negative_binomial` takes year classes to vary with a CV of 0.6, so that no young age
          outweighs the rest by its many fish. Its error follows the scatter, drawn toward that CV.
          Two ages past the oldest fish count as zeros. Without `doubts` it takes `catch` as counts.

        The scatter about the line cannot show an error that tilts all the ages. With `doubts`, the
        limits also carry those of the sets, the selection curve and encounter.
    """,
    arguments=(
        Number("age", "Age in whole years."),
        Number("catch", "Fish of that age, or any number proportional to them."),
        Choice("method", "The estimator.", METHODS),
        Option("first_age", "Youngest age used; one past the peak if NULL.", None, 0, OLDEST, True),
        Option("last_age", "Oldest age used; the oldest given if NULL.", None, 0, OLDEST, True),
        LEVEL,
        Struct("doubts", "The age's row in `ages` of `age_distribution`.", AGE_DOUBTS, None),
    ),
    fields=(
        Field("method", "The estimator used.", "varchar"),
        *estimate("z", "Instantaneous total mortality, per year."),
        *estimate("survival", "Annual survival."),
        Field("first_age", "Youngest age used.", "bigint"),
        Field("last_age", "Oldest age used.", "bigint"),
        Field("fish_n", "Catch of those ages."),
        Field("intercept", "The line's ln(catch) at age 0."),
        Field("r_squared", "r² of the two regressions."),
        Field("dispersion", "Chi-square per degree of freedom, for the other methods."),
        Field("df", "Degrees of freedom.", "bigint"),
        Field(
            "first_age_n", "For `negative_binomial`, the line's independent fish at the first age."
        ),
        Field("z_reach", "How far the `reach` of `doubts` would move Z. The limits take it in."),
    ),
    statuses={
        "no_data": "No fish has an age.",
        "invalid_input": "An age or catch is impossible.",
        "too_few_ages": "The descending limb is too short.",
        "not_counts": "`chapman_robson` was given fractions, or an unknown catch.",
        "not_declining": "The estimate of Z is not above zero.",
    },
    citation="Hansen et al. (1997); the other methods as the R package FSA defines them.",
    example="""
        select unnest(catch_curve(age, fish_n))
        from (values (3, 40), (4, 131), (5, 88), (6, 47), (7, 31), (8, 12)) as catch(age, fish_n)
    """,
)
