"""The length distribution of a catch, and of the fish that the nets met."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.sets import SET_ID, SET_STRATUM, Doubt, Sets
from fishhouse_udfs.numerics.shifts import Shifts
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import FIT, AnyCurves
from fishhouse_udfs.selectivity.fleet_curve import (
    NETS,
    impossible_nets,
    pooled_efficiency,
    relative_efficiency,
)
from fishhouse_udfs.structure.correction import ERRORS, FACTOR, LEAST_FACTOR, REACH, share_limits
from fishhouse_udfs.structure.encounter import ENCOUNTER, MIN_SELECTIVITY, Encounter

NUDGE = 0.01


def length_distribution(
    groups: Groups,
    length_mm: Floats,
    fish_n: Floats,
    fish_variance: Floats,
    fit: dict[str, Any],
    nets: Cells,
    min_selectivity: Floats,
    level: Floats,
    set_id: Ints,
    set_stratum: Ints,
    encounter: dict[str, Any],
) -> Result:
    result, used = Result(groups.size), known(length_mm) & (fish_n != 0)
    variance = np.where(known(fish_variance), fish_variance, fish_n)
    result.refuse(~groups.any(used), "no_data", "No fish has a length.")
    result.refuse(
        groups.any(used & ~positive(length_mm, fish_n, variance))
        | impossible_nets(nets, groups.size),
        "invalid_input",
        "A length, count, mesh or effort is impossible.",
    )
    result.remark(groups.any(~used & (fish_n > 0)), "Fish without a length are left out.")
    used &= ~result.refused[groups.index]
    cells, one = groups.where(used).split(length_mm[used])
    classes, length = groups.where(used).where(one), length_mm[used][one]
    fish, variance, owner = cells.sum(fish_n[used]), cells.sum(variance[used]), classes.index
    of_row = np.full(len(used), -1)
    of_row[used] = cells.index

    curves, meeting = AnyCurves(fit), Encounter(result, encounter, classes, length)
    pooled, selectivity = relative_efficiency(curves, nets, classes, length)
    has_curve = classes.any(known(selectivity))
    sound = np.where(has_curve[owner], selectivity >= min_selectivity[owner], meeting.is_measured)
    factor = np.where(sound, 1 / (np.where(has_curve[owner], selectivity, 1) * meeting.rate), 0)
    curve_errors_n = np.bincount(fit["errors"].owner, minlength=groups.size)
    width = curve_errors_n + meeting.sources_n
    errors = curve_errors(curves, nets, classes, length, pooled, sound & has_curve[owner], width)
    errors = (errors + meeting.errors(width)).times(-1.0 * sound)
    result.flag(
        classes.any(~sound) & (has_curve | classes.any(sound)),
        "partial",
        "Classes that the nets hardly fish are not corrected; corrected shares are of the others.",
    )
    result.remark(
        has_curve & (curve_errors_n == 0), "The limits take the selection curve as exact."
    )

    def shares(name: str, weight: Floats, errors: Shifts, reach: Floats) -> dict[str, Floats]:
        number, spread = fish * weight, variance * weight**2
        total, in_all = classes.sum(number), classes.sum(spread)[owner]
        share, other = number / total[owner], number * np.exp(reach)
        squares = (spread * (1 - share) ** 2 + (in_all - spread) * share**2) / total[owner] ** 2
        counted = fish_n * np.append(weight, 0)[of_row]
        sets = Sets(groups, set_id, set_stratum, counted)
        if name == "share":
            sets.remark(result)
        sums, errors = sets.sums(owner, of_row, counted), errors.times(number)
        sums, errors = (x.over(x.total(np.ones(len(owner))), share, total) for x in (sums, errors))
        doubt = sets.doubt(sums, Doubt.of(squares, normal_quantile(level)[owner]), level[owner])
        doubt = doubt.plus(errors.variance(), level[owner])
        effective_n, other = total[owner] ** 2 / in_all, other / classes.sum(other)[owner]
        limits = share_limits(share, doubt, effective_n, other, level[owner])
        return with_limits(name, share, np.sqrt(doubt.variance), limits)

    none = Shifts(owner, 0 * width, np.zeros(0))
    columns = {"length_mm": length, "fish_n": fish, "selectivity": selectivity}
    least = 1 / (np.where(has_curve, min_selectivity, 1)[owner] * meeting.rate)
    columns["least_factor"] = np.where(
        ~sound & (has_curve | classes.any(sound))[owner], least, np.nan
    )
    columns |= shares("share", np.ones(len(owner)), none, 0 * fish)
    corrected = shares("corrected_share", factor, errors, -meeting.reach) | {
        "corrected_n": fish * factor,
        "factor": factor,
        "reach": -meeting.reach,
    }
    columns |= {name: np.where(sound, values, np.nan) for name, values in corrected.items()}
    result.estimate(classes=Cells(owner, {**columns, "errors": errors.as_lists()}))
    return result


def curve_errors(
    curves: AnyCurves,
    nets: Cells,
    classes: Groups,
    length: Floats,
    pooled: Floats,
    sound: Bools,
    width: Ints,
) -> Shifts:
    """Those of the logarithm of the nets' efficiency, as the first columns of `width`."""
    owner, errors_n = classes.index, Groups(curves.fit["errors"].owner, classes.size).count()
    errors = Shifts(owner, width, np.zeros(width[owner].sum()))
    for axis in range(errors_n.max(initial=0)):
        at = np.flatnonzero(sound & (errors_n[owner] > axis))
        moved = pooled_efficiency(curves.shifted(axis, NUDGE), nets, owner[at], length[at])
        slope = np.log(moved / pooled[at]) / NUDGE
        errors += Shifts.summed(owner, width, at, np.full(len(at), axis), slope)
    return errors


LENGTH_DISTRIBUTION = Function(
    name="length_distribution",
    estimator=length_distribution,
    aggregate=True,
    summary="The share of each length class in a catch, raw and corrected for selectivity.",
    details="""
        A class is corrected by dividing it by the nets' combined selectivity, which is 1 at its
        peak, and by its rate of `encounter`. Where selectivity is below `min_selectivity` the class
        is not corrected, and corrected shares are of the other classes. Without `fit` or `nets`,
        only classes whose catchability `encounter_fit` has measured are corrected.

        Limits are Wilson's. With `set_id` they follow a jackknife over the sets, and are never
        narrower than for independent fish; without it, shoals make them too narrow. They include
        the doubt about encounter, and that about the curve if it is a result of `selectivity_fit`,
        but not the choice of its shape. Under `group by`, pass `any_value(fit)` and so on.
    """,
    arguments=(
        Number("length_mm", "Midpoint or mean length of the class."),
        Number("fish_n", "Fish caught; may be raised from a subsample.", 1),
        Number("fish_variance", "Measured fish × raising factor²; `fish_n` if NULL.", None),
        replace(FIT, default=None, once=True),
        replace(NETS, default=None),
        MIN_SELECTIVITY,
        LEVEL,
        SET_ID,
        SET_STRATUM,
        ENCOUNTER,
    ),
    fields=(
        Field(
            "classes",
            "The classes that have fish.",
            items=(
                Field("length_mm", "The class."),
                Field("fish_n", "Fish caught."),
                *estimate("share", "Their share of the catch."),
                Field("selectivity", "The nets' combined selectivity."),
                Field("corrected_n", "Fish × `factor`: a relative number."),
                *estimate("corrected_share", "The class's share of the corrected fish."),
                FACTOR,
                LEAST_FACTOR,
                REACH,
                ERRORS,
            ),
        ),
    ),
    statuses={
        "no_data": "No fish has a length.",
        "invalid_input": "A value is impossible.",
        "partial": "Some classes have too low a selectivity to be corrected.",
    },
    citation="Hansen et al. (1997).",
    example="""
        select unnest(length_distribution(length_mm, fish_n,
            fit := {curve: 'lognormal', mode_mm: 190, sd_mm: 25, reference_mesh_mm: 20},
            nets := [{mesh_mm: 20, effort: 1}, {mesh_mm: 25, effort: 1}]
        ).classes, recursive := true)
        from (values (170, 30), (190, 47), (210, 41), (230, 39)) as catch(length_mm, fish_n)
    """,
)
