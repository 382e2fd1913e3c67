"""Which mesh gives the most, whether it keeps the spawners, and how sure that is."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import LEVEL, NOTE, SEED, STATUS, Field, Function, Items, Option
from fishhouse_udfs.harvest.balance import FINE, balance, shortcut
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.harvest.equilibrium import (
    SCENARIO,
    SCENARIO_STATUSES,
    SPAWNING_FIELDS,
    YIELD_FIELDS,
    judge,
    read_scenarios,
    spawning_columns,
    yield_columns,
)
from fishhouse_udfs.harvest.model_fields import EXAMPLE_MODEL, MODEL
from fishhouse_udfs.harvest.replicates import Doubts, resampled_yields
from fishhouse_udfs.harvest.scenarios import Scenarios
from fishhouse_udfs.harvest.spawning import REMNANT, Spawning
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.result import Cells, Column, Result

EFFORT_STEP = 0.05
NEAR_BEST = 0.95
MOST_DIVERGED = 0.05
"""The share of the replicates that may be left out, because their stock grows without limit."""
BEST_IN_DOUBT = "The best mesh's yield is in doubt."
BEST_NOT_ADVISED = "The mesh with the highest yield is not advised at this effort."
TAKES_SPAWNERS = "It leaves too few spawners."


class Resampled(NamedTuple):
    """By mesh, and NaN without replicates; `diverged` is by call."""

    lower: Floats
    upper: Floats
    probability_best: Floats
    probability_near_best: Floats
    diverged: Bools


def mesh_advice(
    model: dict[str, Any],
    meshes: Cells,
    net_nights: Floats,
    recruits: Floats,
    temperature: Floats,
    replicates: Floats,
    seed: Floats,
    level: Floats,
) -> Result:
    result = Result(len(net_nights))
    scenarios = read_scenarios(result, model, meshes, net_nights, recruits, temperature)
    spawning = Spawning.read(result, model, recruits)
    result.refuse(net_nights == 0, "invalid_input", "No mesh is best without any effort.")

    calls, mesh = _distinct_meshes(meshes, result)
    by_mesh, spawning = Result(len(mesh)), spawning.take(calls.index)
    constant = _fished_alone(scenarios, calls.index, mesh, net_nights)
    equilibrium = judge(by_mesh, model, calls.index, constant, spawning)
    singles, outcome, _, spr, is_lost = equilibrium
    quick = shortcut(singles, outcome)
    quick = quick._replace(factor=quick.factor * ~is_lost)
    start = np.where(outcome.settled, quick.start, np.nan)
    marginal = _marginal_yields(singles, spawning, start, ~by_mesh.refused)
    keeps_spawners = ~(spr < spawning.spr_limit) & ~is_lost
    # A lost stock's remnant decides only among meshes that all lose it.
    gain_kg = outcome.yield_kg * np.where(is_lost, REMNANT**3, 1)
    takes_spawners = _is_highest(calls, gain_kg) & ~keeps_spawners
    by_mesh.flag(takes_spawners, "too_few_spawners", TAKES_SPAWNERS)
    best = _best_mesh(result, by_mesh, calls, mesh, gain_kg)
    is_advised = _is_highest(calls, np.where(keeps_spawners & (gain_kg > 0), gain_kg, np.nan))
    safe_nights, safe_kg = np.full((2, len(mesh)), np.nan)
    if takes_spawners.any():
        harmful = spawning.take(takes_spawners)
        safe_nights[takes_spawners], safe_kg[takes_spawners] = harmful.safe_fishing(
            constant.take(takes_spawners)
        )

    doubts = Doubts.of(model, scenarios)
    replicates_n = (replicates * (doubts.exist & ~result.refused)).astype(np.intp)
    draws = resampled_yields(singles, calls, quick, doubts, replicates_n, seed.astype(np.intp))
    resampled = _summarise(draws, calls, level)
    result.remark(~doubts.exist, "The model has no standard errors, so there are no limits.")
    result.remark(
        resampled.diverged, "Some resampled stocks grow without limit, so there are no limits."
    )
    result.remark(
        (best == calls.min(mesh)) | (best == calls.max(mesh)),
        "The best mesh is the smallest or the largest tried; one beyond it may be better.",
    )
    is_near = gain_kg >= NEAR_BEST * calls.spread(calls.max(gain_kg))
    near_mesh = np.where(is_near, mesh, np.nan)
    columns: dict[str, Column] = {
        "mesh_bar_mm": mesh,
        **yield_columns(equilibrium),
        **spawning_columns(equilibrium),
        "keeps_spawners": np.where(np.isnan(spr), np.nan, keeps_spawners),
        "is_advised": is_advised,
        "yield_kg_lower": resampled.lower,
        "yield_kg_upper": resampled.upper,
        "marginal_kg_per_net_night": marginal,
        "probability_best": resampled.probability_best,
        "probability_near_best": resampled.probability_near_best,
        "is_near_best": is_near,
        "status": by_mesh.status,
        "note": by_mesh.note,
    }
    result.estimate(
        best_mesh_mm=best,
        meshes=Cells(calls.index, columns),
        near_best_from_mm=calls.min(near_mesh),
        near_best_to_mm=calls.max(near_mesh),
        advised_mesh_mm=calls.min(np.where(is_advised, mesh, np.nan)),
        safe_net_nights=calls.min(safe_nights),
        safe_yield_kg=calls.min(safe_kg),
    )
    return result


def _distinct_meshes(meshes: Cells, result: Result) -> tuple[Groups, Floats]:
    """The meshes of the calls that stand, each once and in rising order, and whose they are."""
    _, rows = Groups(meshes.owner, result.size).split(meshes["value"])
    rows = rows[~result.refused[meshes.owner[rows]]]
    return Groups(meshes.owner[rows], result.size), meshes["value"][rows]


def _fished_alone(scenarios: Scenarios, call: Ints, mesh: Floats, net_nights: Floats) -> Scenarios:
    """One scenario for each mesh, with the whole effort of its call."""
    effort = Fleets(scenarios.effort.curves, call[:, None], mesh[:, None], net_nights[call, None])
    return replace(scenarios.take(call), effort=effort)


def _marginal_yields(
    singles: Scenarios, spawning: Spawning, start: Floats, usable: Bools
) -> Floats:
    """From 5% more effort and 5% less. A stock without a `start` for its balance is run."""
    twice = np.tile(np.arange(len(start)), 2)
    effort_factor = 1 + np.repeat([-1, 1], len(start)) * EFFORT_STEP
    nearby = singles.take(twice).with_effort_times(effort_factor)
    nearby, is_lost = spawning.take(twice).sustained(nearby, usable[twice])
    yield_kg = balance(nearby, start[twice], FINE).yield_kg
    unsolved = np.isnan(yield_kg)
    yield_kg = np.where(unsolved, nearby.settle(unsolved & usable[twice]).yield_kg, yield_kg)
    with_less, with_more = (yield_kg * ~is_lost).reshape(2, -1)
    net_nights = singles.effort.share[:, 0]
    return np.asarray((with_more - with_less) / (2 * EFFORT_STEP * net_nights))


def _is_highest(calls: Groups, values: Floats) -> Bools:
    """The first row of each call that has its highest value."""
    row = np.where(values == calls.spread(calls.max(values)), np.arange(len(values)), np.nan)
    return np.asarray(row == calls.spread(calls.min(row)))


def _best_mesh(
    result: Result, by_mesh: Result, calls: Groups, mesh: Floats, yield_kg: Floats
) -> Floats:
    """The finest of the meshes with the highest yield. Its doubts become the call's."""
    result.refuse(calls.any(by_mesh.refused), "diverged", "The stock grows without limit.")
    most_kg = calls.max(yield_kg)
    result.refuse(~(most_kg > 0), "invalid_input", "None of these meshes catches any fish.")
    best = calls.min(np.where(yield_kg == calls.spread(most_kg), mesh, np.nan))
    is_best = mesh == calls.spread(best)
    for status, has_it in by_mesh.doubts():
        note = BEST_NOT_ADVISED if status == "too_few_spawners" else BEST_IN_DOUBT
        result.flag(calls.any(has_it & is_best), status, note)
    return best


def _summarise(draws: Iterator[tuple[int, Floats]], calls: Groups, level: Floats) -> Resampled:
    lower, upper, probability_best, probability_near = np.full((4, len(calls.index)), np.nan)
    diverged = np.zeros(calls.size, dtype=bool)
    for call, yields in draws:
        is_bounded = np.isfinite(yields).all(axis=0)
        diverged[call] = is_bounded.mean() < 1 - MOST_DIVERGED
        if diverged[call]:
            continue
        yields = yields[:, is_bounded]
        rows, tail = np.flatnonzero(calls.index == call), (1 - level[call]) / 2
        lower[rows], upper[rows] = np.quantile(yields, [tail, 1 - tail], axis=1, method="weibull")
        wins = np.bincount(yields.argmax(axis=0), minlength=len(rows))
        probability_best[rows] = wins / wins.sum()
        probability_near[rows] = (yields >= NEAR_BEST * yields.max(axis=0)).mean(axis=1)
    return Resampled(lower, upper, probability_best, probability_near, diverged)


MESH_ADVICE = Function(
    name="mesh_advice",
    estimator=mesh_advice,
    summary="The mesh with the highest `equilibrium_yield` at one effort, and the doubt about it.",
    details="""
        Where the model has maturity, a best mesh that leaves less than its `spr_limit` has the
        status `too_few_spawners`. The advice is then another mesh, or that one with less effort.

        Each replicate draws M, the recruits and the catchability from lognormal distributions,
        adds the model's `shared_errors`, and draws the growth coefficients from their regressions.
        All ages share one draw, since a good year is good for all. What has no error is held
        fixed, as are the length-weight relation, the maturity and the stock-recruit curve.
        The limits are percentiles. A replicate is
        solved for its equilibrium; for a stock that swings, its yield is then scaled as the main
        estimate is to its own equilibrium. The marginal yield compares 5% more effort with 5% less.
    """,
    arguments=(
        MODEL,
        Items("meshes_mm", "The bar meshes to compare, each fished alone."),
        *SCENARIO,
        Option("replicates", "Draws of the model; 0 for none.", 200, 0, 10_000, whole=True),
        SEED,
        LEVEL,
    ),
    fields=(
        Field("best_mesh_mm", "The mesh with the highest yield."),
        Field(
            "meshes",
            "One item per mesh.",
            items=(
                Field("mesh_bar_mm", "Mesh."),
                *YIELD_FIELDS,
                Field("yield_kg_lower", "Lower limit of the yield, in kg."),
                Field("yield_kg_upper", "Upper limit of the yield, in kg."),
                Field("marginal_kg_per_net_night", "Sustained gain from one more net-night."),
                Field("probability_best", "Share of the replicates in which it gives the most."),
                STATUS,
                NOTE,
                Field("is_near_best", "Its yield is within 5% of the highest.", "boolean"),
                Field("probability_near_best", "Share of the replicates in which that holds."),
                *SPAWNING_FIELDS,
                Field("keeps_spawners", "It keeps the `spr_limit`, and the stock.", "boolean"),
                Field("is_advised", "It gives the most of those that do.", "boolean"),
            ),
        ),
        Field("near_best_from_mm", "The finest mesh whose yield is within 5% of the highest."),
        Field("near_best_to_mm", "The coarsest such mesh."),
        Field("advised_mesh_mm", "The mesh that gives most of those that keep the spawners."),
        Field("safe_net_nights", "If the best mesh does not, the most effort at which it would."),
        Field("safe_yield_kg", "Its yield at that effort."),
    ),
    statuses=SCENARIO_STATUSES,
    citation="Jensen (1977, chapter X), with parametric resampling added.",
    example=f"""{EXAMPLE_MODEL}
        select unnest(mesh_advice(model, [24, 29, 35, 43], 1200).meshes, recursive := true)
        from lake
    """,
)
