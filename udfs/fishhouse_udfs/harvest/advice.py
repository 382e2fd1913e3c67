"""Which mesh gives the most, and how sure that is."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import LEVEL, NOTE, SEED, STATUS, Field, Function, Items, Option
from fishhouse_udfs.growth.response import TERMS
from fishhouse_udfs.harvest.balance import balance, unfished_density
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.harvest.equilibrium import (
    DISTINCT,
    SCENARIO,
    SCENARIO_STATUSES,
    YIELD_FIELDS,
    Outcome,
    Scenarios,
    judge,
    read_scenarios,
    yield_columns,
)
from fishhouse_udfs.harvest.model import by_columns
from fishhouse_udfs.harvest.model_fields import EXAMPLE_MODEL, MODEL
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.result import Cells, Result

EFFORT_STEP = 0.05
BLOCK = 4000
SOURCES = ("natural_mortality_cv", "recruits_cv", "catchability_cv")


def _growth_errors(model: dict[str, Any], scenarios: Scenarios) -> Floats:
    """[stocks, terms, ages, shifts]"""
    ages, errors = model["ages"], model["ages"].columns["errors"]
    table = np.zeros((*scenarios.stocks.coefficients.shape, len(TERMS)))
    age = Groups(ages.owner, len(table)).position()[errors.owner]
    shift = Groups(errors.owner, len(ages.owner)).position()
    keep = (age < table.shape[2]) & (shift < len(TERMS))
    for term, name in enumerate(TERMS):
        table[ages.owner[errors.owner[keep]], term, age[keep], shift[keep]] = errors[name][keep]
    return np.nan_to_num(table)


def _shortcut(meshes: Scenarios, outcome: Outcome) -> tuple[Floats, Floats]:
    """Where `balance` starts, or NaN if it misses the outcome; and the factor for its yields."""
    start = unfished_density(meshes, outcome.density)
    yield_kg, density = balance(meshes, start)
    misses = outcome.settled & ~(np.abs(density / outcome.density - 1) < DISTINCT)
    # A stock that swings gives a little more or less than it would at its equilibrium.
    factor = np.where(outcome.settled | ~(yield_kg > 0), 1, outcome.yield_kg / yield_kg)
    return np.where(misses, np.nan, start), factor


def _resampled_yields(
    meshes: Scenarios, start: Floats, factor: Floats, cv: Floats, errors: Floats, normal: Floats
) -> Floats:
    """[replicates, meshes] for one stock. All meshes meet the same draws."""
    count, sigma = len(meshes.recruits), np.sqrt(np.log1p(cv**2))
    m, recruits, catchability = np.exp(sigma * normal[:, : len(SOURCES)]).T
    meshes = replace(meshes, stocks=meshes.stocks.trimmed())
    errors = errors[:, : meshes.stocks.m.shape[1]]
    shifts = np.einsum("tas,rs->tar", errors, normal[:, len(SOURCES) :])
    yields = np.empty(len(normal) * count)
    for first in range(0, len(yields), BLOCK):
        draw, mesh = np.divmod(np.arange(first, min(first + BLOCK, len(yields))), count)
        part = meshes.take(mesh)
        stocks = replace(
            part.stocks,
            m=part.stocks.m * m[draw, None],
            catchability=part.stocks.catchability * catchability[draw],
            coefficients=part.stocks.coefficients
            + by_columns(shifts[..., draw].transpose(2, 0, 1)),
        )
        part = replace(part, stocks=stocks, recruits=part.recruits * recruits[draw])
        found = balance(part, start[mesh] * recruits[draw] / m[draw])[0] * factor[mesh]
        if (missing := np.isnan(found)).any():
            found[missing] = part.settle(missing).yield_kg[missing]
        yields[first : first + BLOCK] = found
    return yields.reshape(-1, count)


def _single_meshes(scenarios: Scenarios, owner: Ints, mesh: Floats, nights: Floats) -> Scenarios:
    effort = Fleets(scenarios.effort.curves, owner[:, None], mesh[:, None], nights[:, None])
    return replace(scenarios.take(owner), effort=effort)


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
    less, more = (
        _single_meshes(scenarios, owner, mesh, nights * factor).settle(~cell.refused).yield_kg
        for factor in (1 - EFFORT_STEP, 1 + EFFORT_STEP)
    )
    result.refuse(calls.any(cell.refused), "diverged", "The stock grows without limit.")
    most = calls.max(outcome.yield_kg)
    result.refuse(~(most > 0), "invalid_input", "None of these meshes catches any fish.")
    best = calls.min(np.where(outcome.yield_kg == most[owner], mesh, np.nan))

    cv = np.nan_to_num(np.stack([model[name] for name in SOURCES], axis=1))
    errors = _growth_errors(model, scenarios)
    uncertain = cv.any(axis=1) | errors.any(axis=(1, 2, 3))
    lower, upper, chance = np.full((3, len(one)), np.nan)
    diverged, (start, factor) = np.zeros(result.size, dtype=bool), _shortcut(singles, outcome)
    for call in np.flatnonzero(uncertain & (replicates > 0) & ~result.refused):
        rows, tail = np.flatnonzero(owner == call), (1 - level[call]) / 2
        shape = int(replicates[call]), len(SOURCES) + len(TERMS)
        normal = np.random.default_rng(int(seed[call])).standard_normal(shape)
        yields = _resampled_yields(
            singles.take(rows), start[rows], factor[rows], cv[call], errors[call], normal
        )
        diverged[call] = not np.isfinite(yields).all()
        if not diverged[call]:
            lower[rows], upper[rows] = np.quantile(yields, [tail, 1 - tail], 0, method="weibull")
            chance[rows] = np.bincount(yields.argmax(axis=1), minlength=len(rows)) / len(yields)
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
        "marginal_kg_per_net_night": (more - less) / (2 * EFFORT_STEP * nights),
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
        estimate is to its own equilibrium.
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
