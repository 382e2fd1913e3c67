"""The yield at which a stock settles under constant fishing and temperature."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Items, Number
from fishhouse_udfs.harvest.efficiency import fleets_of, selection_curves
from fishhouse_udfs.harvest.model_fields import EXAMPLE_MODEL, MODEL, MODEL_STATUSES
from fishhouse_udfs.harvest.model_reading import (
    UNOBSERVED,
    flag_unobserved,
    read_stocks,
    read_temperature,
)
from fishhouse_udfs.harvest.scenarios import AVERAGED_YEARS, DISTINCT, MAX_YEARS, Outcome, Scenarios
from fishhouse_udfs.harvest.spawning import Spawning
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Cells, Result

LOST = "The spawners cannot replace themselves, so the stock dies out."


class Equilibrium(NamedTuple):
    """`scenarios` have the recruits that are sustained. A lost stock's are those of a remnant."""

    scenarios: Scenarios
    outcome: Outcome
    spawners_kg: Floats
    spr: Floats
    is_lost: Bools


def read_scenarios(
    result: Result,
    model: dict[str, Any],
    meshes: Cells,
    net_nights: Floats,
    recruits: Floats,
    temperature: Floats,
) -> Scenarios:
    """With the effort shared equally among the meshes."""
    stocks = read_stocks(result, model)
    recruits = np.where(np.isnan(recruits), model["recruits_n"], recruits)
    temperature = np.where(np.isnan(temperature), model["temperature_c"], temperature)
    temperature = read_temperature(stocks, temperature)
    result.refuse(
        ~known(net_nights, recruits, model["recruit_weight_g"], temperature),
        "missing_input",
        "The effort, the recruits, their weight or the temperature is NULL.",
    )
    result.refuse(
        ~non_negative(net_nights)
        | ~positive(recruits, model["recruit_weight_g"])
        | (np.abs(temperature) > 100),
        "invalid_input",
        "The effort, the recruits, their weight or the temperature is impossible.",
    )
    share = 1 / Groups(meshes.owner, result.size).count()[meshes.owner]
    curves = selection_curves(model["selectivity"], result.size)
    fleets = fleets_of(result, curves, meshes.owner, meshes["value"], share)
    effort = replace(fleets, share=fleets.share * net_nights[:, None])
    return Scenarios(stocks, effort, recruits, model["recruit_weight_g"], temperature)


def judge(
    result: Result, model: dict[str, Any], owner: Ints, constant: Scenarios, spawning: Spawning
) -> Equilibrium:
    """Settle the scenarios, each of the model `owner`, and say what is doubtful about them."""
    outcome = constant.settle(~result.refused)
    spr = spawning.potential(constant, ~result.refused, outcome)
    scenarios, is_lost = spawning.sustained(constant, ~result.refused)
    if scenarios is not constant:
        outcome = scenarios.settle(~result.refused)
    other_density = scenarios.density_from_empty(outcome)
    result.refuse(
        ~np.isfinite(outcome.yield_kg + outcome.density),
        "diverged",
        "The stock grows without limit. Check the growth coefficients.",
    )
    result.flag(is_lost, "too_few_spawners", LOST)
    result.flag(
        ~outcome.settled,
        "not_settled",
        f"The stock still swings after {MAX_YEARS} years; these are means of the last "
        f"{AVERAGED_YEARS}.",
    )
    result.flag(
        outcome.settled & (np.abs(1 - outcome.density / other_density) > DISTINCT),
        "two_equilibria",
        "A stock that starts sparse ends elsewhere; this is for one that starts unfished.",
    )
    conditions = outcome.density, scenarios.temperature, scenarios.effort.share.sum(axis=1)
    flag_unobserved(result, model, owner, scenarios.stocks, *conditions)
    spawners_kg = spawning.spawners_kg(scenarios, outcome)
    least_kg, most_kg = model["min_spawners_kg"][owner], model["max_spawners_kg"][owner]
    result.flag(
        known(spawning.alpha) & ((spawners_kg < least_kg) | (spawners_kg > most_kg)),
        "outside_data",
        "The spawners are outside the range that the stock-recruit curve was fitted to.",
    )
    return Equilibrium(scenarios, outcome, spawners_kg, spr, is_lost)


def equilibrium_yield(
    model: dict[str, Any], meshes: Cells, net_nights: Floats, recruits: Floats, temperature: Floats
) -> Result:
    result = Result(len(net_nights))
    scenarios = read_scenarios(result, model, meshes, net_nights, recruits, temperature)
    spawning = Spawning.read(result, model, recruits)
    equilibrium = judge(result, model, np.arange(result.size), scenarios, spawning)
    result.estimate(**yield_columns(equilibrium), **spawning_columns(equilibrium))
    return result


def yield_columns(equilibrium: Equilibrium) -> dict[str, Floats]:
    outcome, lives = equilibrium.outcome, ~equilibrium.is_lost
    yield_kg, catch_n = outcome.yield_kg * lives, outcome.catch * lives
    return {
        "yield_kg": yield_kg,
        "yield_kg_per_ha": yield_kg / equilibrium.scenarios.stocks.area,
        "catch_n": catch_n,
        "mean_weight_g": 1000 * yield_kg / catch_n,
        "density_kg_per_ha": outcome.density * lives,
    }


def spawning_columns(equilibrium: Equilibrium) -> dict[str, Floats]:
    return {
        "spr": equilibrium.spr,
        "spawners_kg": equilibrium.spawners_kg * ~equilibrium.is_lost,
        "sustained_recruits_n": equilibrium.scenarios.recruits * ~equilibrium.is_lost,
    }


YIELD_FIELDS = (
    Field("yield_kg", "Weight caught in a year."),
    Field("yield_kg_per_ha", "The same, per hectare."),
    Field("catch_n", "Fish caught in a year."),
    Field("mean_weight_g", "Their mean weight."),
    Field("density_kg_per_ha", "Biomass of the model's ages at the census."),
)
SPAWNING_FIELDS = (
    Field("spr", "The spawners over those of the same recruits unfished; NULL without maturity."),
    Field("spawners_kg", "Mature biomass at the census."),
    Field("sustained_recruits_n", "Yearly recruits; with a curve, those that the spawners give."),
)
SCENARIO = (
    Number("net_nights", "Yearly effort."),
    Number("recruits_n", "Constant yearly recruits; if NULL, the model's or its curve's.", None),
    Number("temperature_c", "Temperature; the model's if NULL.", None),
)
SCENARIO_STATUSES = MODEL_STATUSES | {
    "diverged": "The stock grows without limit.",
    "not_settled": f"It still swings after {MAX_YEARS} years; the values are means.",
    "two_equilibria": "The outcome depends on the starting stock.",
    "outside_data": UNOBSERVED,
    "too_few_spawners": "The stock dies out, or the best mesh leaves under the `spr_limit`.",
}

EQUILIBRIUM_YIELD = Function(
    name="equilibrium_yield",
    estimator=equilibrium_yield,
    summary="The sustained yield of a mesh or mixed fleet, with density-dependent growth.",
    details="""
        Each year, G at each age follows from the temperature and the density at the census. In each
        season, F is catchability × net-nights × efficiency at the age's mean length, and the yield
        is F times the mean biomass. The model runs until the biomass at age changes by under
        0.005% a year, once from an unfished stock and once from an empty lake.

        Recruitment is constant, unless the model has a stock-recruit curve. It is then the number
        whose spawners give that number back. `spr` is for constant recruitment in either case.

        With `as_jensen`, the length is that at the season's end and not its middle, and the mean
        biomass is the average of the opening and closing ones, which is too high when F is high.
    """,
    arguments=(MODEL, Items("meshes_mm", "Bar meshes, which share the effort equally."), *SCENARIO),
    fields=(*YIELD_FIELDS, *SPAWNING_FIELDS),
    statuses=SCENARIO_STATUSES,
    citation="Jensen (1977, chapter X), after Ricker (1958).",
    example=f"""{EXAMPLE_MODEL}
        select unnest(equilibrium_yield(model, [29, 35], 1200)) from lake
    """,
)
