"""Which mesh gives the most, and how sure that is."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import LEVEL, NOTE, SEED, STATUS, Field, Function, Items, Option
from fishhouse_udfs.harvest.balance import FINE, balance, shortcut
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.harvest.equilibrium import (
    SCENARIO,
    SCENARIO_STATUSES,
    YIELD_FIELDS,
    Scenarios,
    judge,
    read_scenarios,
    yield_columns,
)
from fishhouse_udfs.harvest.model_fields import EXAMPLE_MODEL, MODEL
from fishhouse_udfs.harvest.replicates import Doubts, resampled_yields
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.result import Cells, Result

EFFORT_STEP = 0.05
BEST_IN_DOUBT = "The best mesh's yield is in doubt."


def _single_meshes(scenarios: Scenarios, owner: Ints, mesh: Floats, nights: Floats) -> Scenarios:
    effort = Fleets(scenarios.effort.curves, owner[:, None], mesh[:, None], nights[:, None])
    return replace(scenarios.take(owner), effort=effort)


def _marginal_yields(singles: Scenarios, start: Floats, usable: Bools) -> Floats:
    """From 5% more effort and 5% less. A stock without a `start` for its balance is run."""
    twice, steps = np.tile(np.arange(len(start)), 2), np.repeat([-1, 1], len(start)) * EFFORT_STEP
    nearby = singles.take(twice).with_effort_times(1 + steps)
    yields = balance(nearby, start[twice], FINE)[0]
    missed = np.isnan(yields)
    less, more = np.where(missed, nearby.settle(missed & usable[twice]).yield_kg, yields).reshape(
        2, -1
    )
    return np.asarray((more - less) / (2 * EFFORT_STEP * singles.effort.share[:, 0]))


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
    result.refuse(net_nights == 0, "invalid_input", "No mesh is best without any effort.")
    _, one = Groups(meshes.owner, result.size).split(meshes["value"])
    one = one[~result.refused[meshes.owner[one]]]
    owner, mesh = meshes.owner[one], meshes["value"][one]
    calls, cell, nights = Groups(owner, result.size), Result(len(one)), net_nights[owner]
    singles = _single_meshes(scenarios, owner, mesh, nights)
    outcome = judge(cell, model, owner, singles)
    start, factor = shortcut(singles, outcome)
    marginal = _marginal_yields(singles, np.where(outcome.settled, start, np.nan), ~cell.refused)
    result.refuse(calls.any(cell.refused), "diverged", "The stock grows without limit.")
    most = calls.max(outcome.yield_kg)
    result.refuse(~(most > 0), "invalid_input", "None of these meshes catches any fish.")
    best = calls.min(np.where(outcome.yield_kg == most[owner], mesh, np.nan))
    for status, has_it in cell.doubts():
        result.flag(calls.any(has_it & (mesh == best[owner])), status, BEST_IN_DOUBT)

    doubts = Doubts.of(model, scenarios)
    uncertain = np.asarray(doubts.log_sd.any(axis=1) | doubts.growth.any(axis=(1, 2, 3)))
    sizes, seeds = (
        (replicates * (uncertain & ~result.refused)).astype(np.intp),
        seed.astype(np.intp),
    )
    (lower, upper, chance), diverged = np.full((3, len(one)), np.nan), np.zeros(result.size, bool)
    for call, yields in resampled_yields(singles, calls, start, factor, doubts, sizes, seeds):
        rows, tail = np.flatnonzero(owner == call), (1 - level[call]) / 2
        diverged[call] = not np.isfinite(yields).all()
        if not diverged[call]:
            lower[rows], upper[rows] = np.quantile(yields, [tail, 1 - tail], 1, method="weibull")
            chance[rows] = np.bincount(yields.argmax(axis=0), minlength=len(rows)) / sizes[call]
    result.remark(~uncertain, "The model has no standard errors, so there are no limits.")
    result.remark(diverged, "Some resampled stocks grow without limit, so there are no limits.")
    result.remark(
        (best == calls.min(mesh)) | (best == calls.max(mesh)),
        "The best mesh is the smallest or the largest tried; one beyond it may be better.",
    )
    columns = yield_columns(outcome, singles.stocks.area) | {
        "mesh_bar_mm": mesh,
        "yield_kg_lower": lower,
        "yield_kg_upper": upper,
        "marginal_kg_per_net_night": marginal,
        "probability_best": chance,
    }
    cells = Cells(owner, {**columns, "status": cell.status, "note": cell.note})
    result.estimate(best_mesh_mm=best, meshes=cells)
    return result


MESH_ADVICE = Function(
    name="mesh_advice",
    estimator=mesh_advice,
    summary="The mesh with the highest `equilibrium_yield` at one effort, and the doubt about it.",
    details="""
        Each replicate draws M, the recruits and the catchability from independent lognormal
        distributions, and the growth coefficients from their regressions. All ages share one draw,
        since a good year is good for all. What has no standard error is held fixed, as are the
        selection curve and the length-weight relation. The limits are percentiles. A replicate is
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
            ),
        ),
    ),
    statuses=SCENARIO_STATUSES,
    citation="Jensen (1977, chapter X), with parametric resampling added.",
    example=f"""{EXAMPLE_MODEL}
        select unnest(mesh_advice(model, [24, 29, 35, 43], 1200).meshes, recursive := true)
        from lake
    """,
)
