"""Fishing mortality and spawning potential from a length distribution."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups, blocks
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.sets import SET_ID, SET_STRATUM, Doubt, Sets
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import FIT
from fishhouse_udfs.selectivity.fleet_curve import NETS
from fishhouse_udfs.status.growth_types import DEVIATES, Stocks
from fishhouse_udfs.status.length_classes import (
    CLASS_WIDTH,
    LENGTH,
    LINF,
    check_catch,
    class_width,
    constants,
)
from fishhouse_udfs.status.length_likelihood import (
    MOST_Z_OVER_M,
    QUANTITIES,
    Fit,
    Samples,
    fit_lengths,
)
from fishhouse_udfs.status.length_sample import Gear, Grid
from fishhouse_udfs.statuses import TOLERABLE_SHARE
from fishhouse_udfs.structure.encounter import ENCOUNTER, MIN_SELECTIVITY

MOST_GROWTH_CV, BLOCK_CLASSES = 0.4, 4000


def length_spr(
    groups: Groups,
    length_mm: Floats,
    catch: Floats,
    linf_mm: Floats,
    m_over_k: Floats,
    l50_mm: Floats,
    l95_mm: Floats,
    selectivity: Floats,
    fit: dict[str, Any],
    nets: Cells,
    fished_from_mm: Floats,
    first_mm: Floats,
    class_mm: Floats,
    growth_cv: Floats,
    linf_cv: Floats,
    m_over_k_cv: Floats,
    encounter: dict[str, Any],
    min_selectivity: Floats,
    set_id: Ints,
    set_stratum: Ints,
    level: Floats,
) -> Result:
    result = Result(groups.size)
    used = check_catch(result, groups, length_mm, catch)
    linf, m_k, l50, l95, cv = constants(
        result, groups, linf_mm=linf_mm, m_over_k=m_over_k, l50_mm=l50_mm, l95_mm=l95_mm,
        growth_cv=growth_cv,
    )  # fmt: skip
    entry, first, width, *cvs = constants(
        result, groups, fished_from_mm=fished_from_mm, first_mm=first_mm, class_mm=class_mm,
        linf_cv=linf_cv, m_over_k_cv=m_over_k_cv,
    )  # fmt: skip
    linf_cv, m_k_cv = np.nan_to_num(cvs)
    _check_life_history(result, linf, m_k, l50, l95, cv, entry)
    result.refuse(~non_negative(linf_cv, m_k_cv), "invalid_input", "A CV is impossible.")
    width = class_width(result, groups.where(used), length_mm[used], width)
    longest = linf * (1 + DEVIATES[-1] * cv)
    grid = Grid(result, groups, np.where(used, length_mm, np.nan), width, longest)
    gear = Gear(result, groups, grid, np.where(used, selectivity, np.nan), fit, nets, encounter)

    classes, at = grid.classes, grid.classes.index
    is_fished = gear.covers & (gear.selectivity >= min_selectivity[at])
    is_used = (is_fished | ~gear.is_known[at]) & ~(grid.midpoint < first[at] - 1e-6)
    fish = grid.sum(catch) * is_used
    result.refuse(
        classes.sum(fish > 0) < np.where(gear.is_known, 3, 5),
        "too_few_classes",
        "Too few classes have fish: a known curve needs three that it fishes, a logistic five.",
    )
    too_long = classes.sum(fish * (grid.lower >= longest[at])) / classes.sum(fish)
    result.refuse(too_long > 0.5, "inconsistent", "Most fish are far longer than L∞.")
    result.flag(
        too_long > TOLERABLE_SHARE,
        "inconsistent",
        "Many fish are far longer than L∞, so it is too low.",
    )
    own_curve = gear.efficiency / classes.max(gear.efficiency * (grid.lower < linf[at]))[at]
    fished = np.where(
        known(entry)[at],
        np.clip((grid.lower + width[at] - entry[at]) / width[at], 0, 1),
        np.where(gear.is_known[at], np.minimum(own_curve, 1), np.nan),
    )
    by_class = (fish, is_used, gear.efficiency, fished)
    found = _fit_all(result, grid, gear.is_known, by_class, (width, linf, cv, m_k, l50, l95))
    _judge(result, found)
    result.flag(
        ~classes.any((fish > 0) & (grid.midpoint + width[at] / 2 > l50[at])),
        "no_mature_fish",
        "No fish is as long as the length at maturity.",
    )

    counted = np.where(np.append(is_used, False)[grid.of_row], catch, 0)
    sets = Sets(groups, set_id, set_stratum, counted)
    sets.remark(result)
    every = np.arange(groups.size)
    for place, name in enumerate(QUANTITIES):
        value, pull, variance = (x[:, place] for x in (found.value, found.pull, found.variance))
        scattered = normal_quantile(level) * np.sqrt(np.fmax(found.dispersion, 1))
        of_rows = np.nan_to_num(counted * np.append(pull, 0)[grid.of_row])
        doubt = sets.doubt(
            sets.sums(every, groups.index, of_rows), Doubt.of(variance, scattered), level
        )
        by_efficiency = -pull * found.expected
        doubt = doubt.plus(
            np.nan_to_num(
                gear.errors.total(by_efficiency).variance()
                + (found.by_linf[:, place] * linf_cv) ** 2
                + (found.by_m_over_k[:, place] * m_k_cv) ** 2
            ),
            level,
        )
        reach = classes.sum(by_efficiency * gear.reach)
        lower = value - doubt.half + np.minimum(reach, 0)
        upper = value + doubt.half + np.maximum(reach, 0)
        result.estimate(**_reported(name, value, np.sqrt(doubt.variance), lower, upper))
        if name == "log_z_over_k":
            result.estimate(reach=reach, linf_elasticity=found.by_linf[:, place])
    result.estimate(dispersion=found.dispersion)
    result.report(fish_n=classes.sum(fish), is_logistic=~gear.is_known)
    return result


def _check_life_history(
    result: Result, linf: Floats, m_k: Floats, l50: Floats, l95: Floats, cv: Floats, entry: Floats
) -> None:
    result.refuse(~known(linf, m_k, l50, l95, cv), "no_data", "A constant is NULL.")
    result.refuse(
        ~(positive(linf, m_k, l50, l95 - l50) & (cv >= 0) & (cv <= MOST_GROWTH_CV)) | (entry < 0),
        "invalid_input",
        f"A constant is impossible: L95 must be above L50, and growth_cv at most {MOST_GROWTH_CV}.",
    )
    result.refuse(l50 >= linf, "no_mature_fish", "L50 is not below L∞, so fish hardly ever mature.")
    result.refuse(entry >= linf, "beyond_growth", "fished_from_mm is not below L∞.")


def _fit_all(
    result: Result,
    grid: Grid,
    is_known: Bools,
    by_class: tuple[Floats, Bools, Floats, Floats],
    by_stock: tuple[Floats, ...],
) -> Fit:
    """The fits of all groups, with `pull` and `expected` by the grid's classes."""
    size, cells, count = result.size, len(grid.lower), len(QUANTITIES)
    found = Fit(
        value=np.full((size, count), np.nan),
        variance=np.full((size, count), np.nan),
        by_linf=np.full((size, count), np.nan),
        by_m_over_k=np.full((size, count), np.nan),
        pull=np.zeros((cells, count)),
        expected=np.zeros(cells),
        dispersion=np.full(size, np.nan),
        converged=np.zeros(size, dtype=bool),
    )
    padded = 16 * ((grid.count + 15) // 16)
    for block in blocks(2 * padded + is_known, padded * ~result.refused, BLOCK_CLASSES):
        place = np.arange(padded[block[0]])
        is_class = place < grid.count[block, None]
        cell = grid.first[block, None] + np.minimum(place, grid.count[block, None] - 1)
        fish, is_used, efficiency, fished = (each[cell] for each in by_class)
        width, linf, cv, m_k, l50, l95 = (each[block, None] for each in by_stock)
        stocks = Stocks(grid.lower[cell], is_class, width, linf, cv, m_k)
        samples = Samples(stocks, fish * is_class, is_used & is_class, efficiency, fished, l50, l95)
        part = fit_lengths(samples, is_logistic=not is_known[block[0]])
        for each in fields(Fit):
            whole, own = getattr(found, each.name), getattr(part, each.name)
            if each.name in ("pull", "expected"):
                whole[cell[is_class]] = own[is_class]
            else:
                whole[block] = own
    return found


def _judge(result: Result, found: Fit) -> None:
    log_z_over_m, variance = found.value[:, 0], found.variance[:, 0]
    result.refuse(~found.converged, "not_converged", "The fit did not converge.")
    result.refuse(
        ~((log_z_over_m < np.log(MOST_Z_OVER_M)) & (variance < 4) & np.isfinite(found.value[:, 2])),
        "not_identifiable",
        "These lengths do not determine F. Check L∞, and whether the gear misses large fish.",
    )
    result.flag(
        log_z_over_m < 0,
        "negative_mortality",
        "There are more large fish than M alone would leave, so F is given as 0.",
    )
    result.remark(
        found.dispersion > 2, "The classes scatter more than counts do; the limits allow for it."
    )


def _reported(name: str, value: Floats, se: Floats, *limits: Floats) -> dict[str, Floats]:
    """An estimate with its error and limits, from the scale on which they were found."""
    values = np.stack([value, *limits])
    if name.startswith("log_"):
        name, values = name.removeprefix("log_"), np.exp(values)
        se = se * values[0]
    if name == "z_over_m":
        name, values = "f_over_m", values - 1
    value, lower, upper = values.clip(0, 1 if name == "spr" else None)
    return {name: value, f"{name}_se": se, f"{name}_lower": lower, f"{name}_upper": upper}


LENGTH_SPR = Function(
    name="length_spr",
    estimator=length_spr,
    aggregate=True,
    summary="F/M and the spawning potential ratio from the catch at length (LBSPR).",
    details="""
        The stock is steady, and its fish are of 13 types whose L∞ spans ±2 standard deviations.
        Spawning is as the cube of length. Repeated lengths are summed; an absent class is empty.

        The gear's selection is fitted as a logistic curve, unless it is given by `selectivity`, or
        by `fit` and `nets`. Give it for gillnets: they miss large fish, which a logistic curve
        takes for fishing. Then only classes at `min_selectivity` or above are used, and of
        `selectivity` only the range listed, so list the empty classes too.

        The fishery selects as the gear does. For a survey, give `fished_from_mm` instead.

        With a logistic curve the fit is that of the R package LBSPR. The package then shifts the
        curve by half a class for the SPR, which raises it; this does not.

        The errors are of independent fish, or of the sets if they show more, with those of the
        curve, `linf_cv` and `m_over_k_cv`. The limits also allow for the classes' scatter, but not
        for uneven year classes. An L∞ that is 5% too high raises Z by about 15%.
    """,
    arguments=(
        LENGTH,
        Number("catch", "Fish caught in the class."),
        LINF,
        Number("m_over_k", "Natural mortality over von Bertalanffy's k."),
        Number("l50_mm", "Length at which half are mature."),
        Number("l95_mm", "Length at which 95% are."),
        Number("selectivity", "The gear's known efficiency for the class, on any scale.", None),
        replace(FIT, default=None, once=True),
        replace(NETS, default=None),
        Number("fished_from_mm", "The fishery takes all fish from this length up alike.", None),
        Number("first_mm", "First midpoint used; all if NULL.", None),
        CLASS_WIDTH,
        Number("growth_cv", "CV of L∞ between fish.", 0.1),
        Number("linf_cv", "Relative standard error of `linf_mm`.", 0),
        Number("m_over_k_cv", "Relative standard error of `m_over_k`.", 0),
        ENCOUNTER,
        MIN_SELECTIVITY,
        SET_ID,
        SET_STRATUM,
        LEVEL,
    ),
    fields=(
        *estimate("f_over_m", "F over M, at the length that is fished hardest."),
        *estimate("spr", "Spawning per recruit, as a share of that without fishing."),
        *estimate("z_over_k", "Z over k at that length, which may be below M over k."),
        *estimate("sl50_mm", "Length at which the logistic curve is 0.5."),
        *estimate("sl95_mm", "Length at which it is 0.95."),
        Field("linf_elasticity", "Percent by which `z_over_k` rises if L∞ is 1% higher."),
        Field("reach", "Shift in its logarithm under the other encounter exponent, if any."),
        Field("dispersion", "Chi-square per degree of freedom."),
        Field("fish_n", "Catch of the classes used."),
        Field("is_logistic", "Whether the gear's curve was fitted.", "boolean"),
    ),
    statuses={
        "no_data": "No fish has a length, a constant is NULL, or the curve catches nothing.",
        "invalid_input": "A value is impossible, or a constant differs between rows.",
        "overlapping_classes": "The lengths are not midpoints of equal classes.",
        "too_few_classes": "Too few classes have fish.",
        "no_mature_fish": "L50 is not below L∞, or no fish has reached it.",
        "beyond_growth": "`fished_from_mm` is not below L∞.",
        "inconsistent": "Many fish are far longer than L∞.",
        "negative_mortality": "Z is below M. F/M is given as 0, and the SPR as 1.",
        "not_identifiable": "The lengths do not determine F.",
        "not_converged": "No optimum was reached.",
    },
    citation="Hordyk et al. (2016), as the R package LBSPR defines it.",
    example="""
        select unnest(length_spr(
            length_mm, fish_n, linf_mm := 400, m_over_k := 1.5, l50_mm := 240, l95_mm := 280
        ))
        from (
            select unnest(range(130, 390, 20)) as length_mm,
                unnest([2, 14, 48, 86, 88, 71, 52, 37, 24, 15, 8, 4, 2]) as fish_n
        )
    """,
)
