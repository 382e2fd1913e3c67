"""The length distribution of a catch, and of the fish that the nets met."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, Option, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import wilson_limits
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.selectivity.any_curve import FIT, AnyCurves
from fishhouse_udfs.selectivity.fleet_curve import NETS, impossible_nets, pooled_efficiency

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

    curves = AnyCurves(fit)
    pooled = pooled_efficiency(curves, nets, owner, length)
    at_peaks = pooled_efficiency(curves, nets, nets.owner, curves.peak(nets.owner, nets["mesh_mm"]))
    top = np.fmax(classes.max(pooled), Groups(nets.owner, groups.size).max(at_peaks))
    selectivity = pooled / top[owner]
    sound = selectivity >= min_selectivity[owner]
    weight = np.where(sound, 1 / selectivity, 0)
    corrected = fish * weight

    errors_n, from_curve = np.bincount(fit["errors"].owner, minlength=groups.size), 0 * fish
    for axis in range(errors_n.max(initial=0)):
        at = np.flatnonzero(sound & (errors_n[owner] > axis))
        slope = 0 * fish
        moved = pooled_efficiency(curves.shifted(axis, NUDGE), nets, owner[at], length[at])
        slope[at] = np.log(moved / pooled[at]) / NUDGE
        from_curve += (slope - classes.mean(slope, corrected)[owner]) ** 2

    has_curve = classes.any(known(selectivity))
    result.flag(
        classes.any(selectivity < min_selectivity[owner]),
        "partial",
        "Classes that the nets hardly fish are not corrected; corrected shares are of the others.",
    )
    result.remark(has_curve & (errors_n == 0), "The limits take the selection curve as exact.")
    columns = {"length_mm": length, "fish_n": fish, "selectivity": selectivity}
    columns |= _shares("share", classes, fish, variance, 0 * fish, level)
    shares = _shares("corrected_share", classes, corrected, variance * weight**2, from_curve, level)
    for name, values in (shares | {"corrected_n": corrected}).items():
        columns[name] = np.where(sound, values, np.nan)
    result.estimate(classes=Cells(owner, columns))
    return result


def _shares(
    name: str, classes: Groups, fish: Floats, variance: Floats, from_curve: Floats, level: Floats
) -> dict[str, Floats]:
    """`from_curve` is the variance that the curve adds to the share's logarithm."""
    total, spread = classes.sum(fish)[classes.index], classes.sum(variance)[classes.index]
    share = fish / total
    squares = (variance * (1 - share) ** 2 + (spread - variance) * share**2) / total**2
    squares += share**2 * from_curve
    trials = np.where(share < 1, share * (1 - share) / squares, total**2 / spread)
    lower, upper = wilson_limits(share * trials, trials, level[classes.index])
    return {
        name: share,
        f"{name}_se": np.sqrt(squares),
        f"{name}_lower": lower,
        f"{name}_upper": upper,
    }


LENGTH_DISTRIBUTION = Function(
    name="length_distribution",
    estimator=length_distribution,
    aggregate=True,
    summary="The share of each length class in a catch, raw and corrected for selectivity.",
    details="""
        A class is corrected by dividing it by the nets' combined selectivity, which is 1 at its
        peak. Where that is below `min_selectivity` the class is not corrected, and corrected shares
        are of the other classes. Without `fit` or `nets` there are only raw shares.

        Limits are Wilson's, for independent fish; fish that come in shoals make them too narrow.
        They include the curve's uncertainty if it is a result of `selectivity_fit`, but not the
        choice of its shape. Under `group by`, pass `any_value(fit)` and `any_value(nets)`.
    """,
    arguments=(
        Number("length_mm", "Midpoint or mean length of the class."),
        Number("fish_n", "Fish caught; may be raised from a subsample.", 1),
        Number("fish_variance", "Measured fish × raising factor²; `fish_n` if NULL.", None),
        replace(FIT, default=None, once=True),
        replace(NETS, default=None),
        Option("min_selectivity", "Least selectivity to divide by.", 0.1, 0.001, 1),
        LEVEL,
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
                Field("corrected_n", "Fish over selectivity: a relative number."),
                *estimate("corrected_share", "The class's share of the corrected fish."),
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
