"""Meshes and mixed fleets beside today's nets, over a range of effort."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import LEVEL, NOTE, STATUS, Field, Function, Items, Struct
from fishhouse_udfs.harvest.efficiency import SELECTION_POINT, Fleets, dense, selection_curves
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Cells, Column, Result
from fishhouse_udfs.rules.doubts import (
    METHOD_OF_LIMITS,
    OUTCOME_FIELDS,
    Doubt,
    Values,
    given_range,
    limited,
    log_reaches,
    stock_doubts,
    with_ends,
    with_limits,
)
from fishhouse_udfs.rules.fishery import (
    AT_F,
    ERRORS,
    FISHERY_STATUSES,
    OTHER_F,
    STOCK_FIELDS,
    Fishery,
    lives_of,
    read_f,
    refuse_negative,
    refuse_unusable,
)
from fishhouse_udfs.rules.lives import judge_spawners
from fishhouse_udfs.rules.netted import FINE, ROUGH
from fishhouse_udfs.rules.netting import Netting
from fishhouse_udfs.rules.options import CHOSEN, METHOD_OF_CHOICE, Options

MOST_NETS, STRONGEST_RESPONSE = 100, 0.5
LEAST_EFFICIENCY = 0.02
LONGEST_SDS = 2
"""A mesh that is best for fish this many SDs above the mean L∞ is beyond the stock's growth."""
TOO_COARSE = "The mesh is best for fish that are longer than any but a few grow."
NO_CURVE = "There is no usable selection curve with a peak near 1."
AMOUNTS = ("catchability", "net_nights", "recruits_n", "harvest_kg", "abundance")
OWN_ERRORS = ("selected_length_cv", "catchability_cv", "stock_cv")
LIMITED = (
    *("yield_g", "yield_change", "yield_kg", "harvested_change"),
    *("immature_share", "spr", "spr_change", "net_nights"),
)
NET = (Field("mesh_bar_mm", "Mesh."), Field("nets_n", "Number or area of such nets; 1 if NULL."))


def compare_meshes(
    fishery: Fishery, meshes: Cells, mixed: Cells, other_f: Cells, level: Floats
) -> Result:
    result = Result(len(level))
    _refuse_unusable(result, fishery)
    f, fishery = read_f(result, fishery, other_f), _with_defaults(fishery)
    netting, names = _fleets(result, fishery, meshes, mixed, f)
    options, call = netting.options, netting.options.owner
    efficiency = netting.todays_efficiency(fishery)
    result.refuse(
        options.calls.any(~(efficiency > LEAST_EFFICIENCY)),
        "invalid_input",
        "Today's nets hardly catch the fish from fished_from_mm, so they cannot give today's F.",
    )

    values, rough = netting.outcomes(FINE, fishery), netting.outcomes(ROUGH, fishery)
    mature_share = options.calls.max(values.pop("mature_share")[0])
    spawns = judge_spawners(result, lives_of(fishery), mature_share)[call]
    for name in ("spr", "spr_change", "spawners_g"):
        values[name] = np.where(spawns, values[name], np.nan)
    tables = _with_limits(netting, fishery, values, rough, normal_quantile(level))

    by_fleet = Result(len(call))
    by_fleet.flag(_is_too_coarse(netting, fishery), "beyond_growth", TOO_COARSE)
    may_be = known(names["mesh_bar_mm"]) & (by_fleet.status.codes == 0)
    tables |= _choices(result, netting, fishery, values, netting.responding(fishery, rough), may_be)
    peak_f = values["peak_f"]
    tables |= {"f": peak_f * efficiency, "relative_effort": peak_f / peak_f[0]}
    is_recorded = fishery["catchability"] * fishery["net_nights"] > 0
    at_f, fleet = options.rows(f)
    columns: dict[str, Column] = {
        **{name: each[fleet] for name, each in names.items()},
        "is_todays_fleet": options.is_todays[fleet],
        **{name: each[at_f, fleet] for name, each in tables.items()},
        "is_todays_f": (at_f == 0) & ((fishery["f"] > 0) | is_recorded)[call[fleet]],
        "status": by_fleet.status.take(fleet),
        "note": by_fleet.note.take(fleet),
    }
    result.estimate(fleets=Cells(call[fleet], columns))
    return result


def _refuse_unusable(result: Result, fishery: Fishery) -> None:
    refuse_unusable(result, fishery)
    result.refuse(~known(fishery["fished_from_mm"]), "no_data", "fished_from_mm is NULL.")
    lengths = (*with_ends("fished_from_mm"), "reference_length_mm", "abundance_from_mm")
    refuse_negative(result, fishery, *lengths, *AMOUNTS, *OWN_ERRORS, "recruit_age")
    exponents = [fishery[name] for name in with_ends("encounter_exponent")]
    result.refuse(
        (np.abs(exponents) > 5).any(axis=0)
        | (fishery["growth_response"] < 0)
        | (fishery["growth_response"] > STRONGEST_RESPONSE),
        "invalid_input",
        f"An encounter exponent is beyond 5, or growth_response not 0 to {STRONGEST_RESPONSE}.",
    )


def _with_defaults(fishery: Fishery) -> Fishery:
    reference = fishery["reference_length_mm"]
    return fishery | {
        "mesh_scale": np.ones(len(reference)),
        "encounter_exponent": np.nan_to_num(fishery["encounter_exponent"]),
        "growth_response": np.nan_to_num(fishery["growth_response"]),
        "reference_length_mm": np.where(
            reference > 0, reference, (fishery["fished_from_mm"] + fishery["linf_mm"]) / 2
        ),
    }


def _fleets(
    result: Result, fishery: Fishery, meshes: Cells, mixed: Cells, f: Floats
) -> tuple[Netting, Values]:
    """Today's nets, each mesh alone, and the mixed fleets; with their meshes and numbers."""
    todays, singles_n = fishery["nets"], len(meshes.owner)
    owner = np.concatenate([todays.owner, meshes.owner, mixed.owner])
    kind = np.repeat([0, 1, 2], [len(todays.owner), singles_n, len(mixed.owner)])
    name = np.concatenate([0 * todays.owner, meshes["value"], np.nan_to_num(mixed["fleet"])])
    mesh = np.concatenate([todays["mesh_bar_mm"], meshes["value"], mixed["mesh_bar_mm"]])
    count = np.concatenate([todays["nets_n"], np.ones(singles_n), mixed["nets_n"]])
    count, nets = np.where(known(count), count, 1), Groups(owner, result.size)

    curves = selection_curves(fishery["selectivity"], result.size)
    result.refuse(~curves.valid, "missing_input", NO_CURVE)
    result.refuse(~nets.any(kind == 0), "no_data", "Today's nets are not given.")
    of_fleet, _ = nets.split(kind, name)
    result.refuse(
        nets.any(~positive(mesh, count) | (of_fleet.count() > MOST_NETS)[of_fleet.index]),
        "invalid_input",
        f"A fleet has at most {MOST_NETS} meshes, each with a size and a number above zero.",
    )
    of_today = nets.where(kind == 0)
    todays_mesh = np.where(of_today.varies(mesh[kind == 0]), np.nan, of_today.min(mesh[kind == 0]))
    used = np.flatnonzero(~result.refused[owner] & ~((kind == 1) & (mesh == todays_mesh[owner])))
    used = used[np.lexsort((name[used], kind[used], owner[used]))]

    of_fleet, first = nets.where(used).split(kind[used], name[used])
    mesh, share = mesh[used], count[used] / of_fleet.sum(count[used])[of_fleet.index]
    call, kind, name = owner[used][first], kind[used][first], name[used][first]
    table = dense(of_fleet.index, mesh, of_fleet.size, 1.0)
    curve = np.broadcast_to(call[:, None], table.shape)
    fleets = Fleets(curves, curve, table, dense(of_fleet.index, share, of_fleet.size))
    names = {
        "mesh_bar_mm": np.select([kind == 0, kind == 1], [todays_mesh[call], name], np.nan),
        "fleet": np.where(kind == 2, name, np.nan),
    }
    return Netting(Options(Groups(call, result.size)), fleets, f), names


def _is_too_coarse(netting: Netting, fishery: Fishery) -> Bools:
    points, lives, fleets = fishery["selectivity"], lives_of(fishery), netting.fleets
    curves = Groups(points.owner, len(lives.m))
    is_peak = points["selectivity"] == curves.max(points["selectivity"])[points.owner]
    peak = curves.min(np.where(is_peak, points["length_per_mesh"], np.nan))
    coarsest = lives.linf * (1 + LONGEST_SDS * lives.growth_cv) / peak
    finest = np.where(fleets.share > 0, fleets.mesh, np.inf).min(axis=1)
    return np.asarray(finest > coarsest[netting.options.owner])


def _doubts(fishery: Fishery, reach: Floats) -> Iterator[Doubt]:
    yield from stock_doubts(fishery, reach)
    yield [{"mesh_scale": np.exp(reach * np.nan_to_num(fishery["selected_length_cv"]))}]
    yield given_range(fishery, "encounter_exponent")
    yield given_range(fishery, "fished_from_mm")
    shift = reach * np.nan_to_num(fishery["catchability_cv"])
    yield [{"catchability": fishery["catchability"] * np.exp(sign * shift)} for sign in (-1, 1)]


def _with_limits(
    netting: Netting, fishery: Fishery, values: Values, rough: Values, reach: Floats
) -> Values:
    call, usual = netting.options.owner, {name: rough[name] for name in LIMITED}
    evaluate = partial(netting.outcomes, ROUGH)
    down, up = log_reaches(fishery, _doubts(fishery, reach), evaluate, usual)
    for side in (down, up):
        side["yield_kg"] = np.hypot(
            side["yield_kg"], np.nan_to_num(reach * fishery["stock_cv"])[call]
        )
    has_errors = np.any([fishery[name] > 0 for name in (*ERRORS, *OWN_ERRORS)], axis=0)
    return with_limits(values, down, up, has_errors[call])


def _choices(
    result: Result,
    netting: Netting,
    fishery: Fishery,
    values: Values,
    factors: Values,
    may_be: Bools,
) -> Values:
    """The best mesh with fixed growth, with growth that responds, and on the mean of the two."""
    options, fixed, spr = netting.options, values["yield_g"], values["spr"]
    responding = fixed * factors["yield_g"]
    most = [options.highest(np.where(may_be, each, np.nan)) for each in (fixed, responding)]
    gain = (fixed / most[0][0] + responding / most[1][0]) / 2
    return options.choose(result, fishery, values["peak_f"], gain, spr, may_be) | {
        "is_best_if_fixed": options.best(fishery, fixed, spr, may_be),
        "is_best_if_responding": options.best(fishery, responding, spr, may_be),
        "share_of_best": fixed / most[0],
        "responding_share_of_best": responding / most[1],
        "responding_yield_g": responding,
        "responding_yield_change": responding / options.of_today(responding) - 1,
        "responding_mean_length_mm": values["mean_length_mm"] * factors["mean_length_mm"],
        "responding_linf_mm": fishery["linf_mm"][options.owner] * factors["linf_mm"],
    }


NETTED_FISHERY = Struct(
    "fishery",
    "The `fishery` column of `mesh_options`, or a struct with these fields.",
    (
        *STOCK_FIELDS,
        *limited("fished_from_mm", "F is the mean for the fish from this length."),
        Field("selectivity", "The selection curve.", items=SELECTION_POINT),
        Field("selected_length_cv", "Relative error of the length that a mesh catches best."),
        Field("nets", "Today's nets.", items=NET),
        *limited("encounter_exponent", "F rises with this power of length; 0 if NULL."),
        Field("reference_length_mm", "Where that power is 1; if NULL, midway to L∞ when fished."),
        Field("growth_response", "L∞ varies as the biomass to minus this power; 0 if NULL."),
        Field("catchability", "F per net-night at an efficiency of 1."),
        Field("catchability_cv", "Its relative standard error."),
        Field("net_nights", "Today's yearly effort."),
        Field("recruits_n", "Yearly recruits,"),
        Field("recruit_age", "at this age, before any is fished."),
        Field("harvest_kg", "Today's yearly harvest; used without `recruits_n`."),
        Field("abundance", "Fish in the water today; used without either,"),
        Field("abundance_from_mm", "from this length."),
        Field("stock_cv", "Relative standard error of whichever is used."),
    ),
    closed=True,
)

COMPARE_MESHES = Function(
    name="compare_meshes",
    estimator=compare_meshes,
    summary="Yield and spawners per recruit by mesh, with fixed growth and growth that responds.",
    details=f"""
        A year class grows through the selection curve in steps of about 6% of its age, and
        spawns as in `length_limit_yield`. Each level of F is the effort at which today's nets would
        give that mean F; every fleet is fished with that effort, and changes are from today's nets.
        With both `catchability` and `net_nights`, these give today's effort instead.

        Where growth responds, L∞ follows the biomass, from today's. Only single meshes are
        chosen, on the mean of their yields with and without the response, each as a share of the
        highest. `spr` is for fixed growth.
        {METHOD_OF_CHOICE}{METHOD_OF_LIMITS}""",
    arguments=(
        NETTED_FISHERY,
        Items("meshes_mm", "The bar meshes to compare, each fished alone."),
        Items(
            "mixed",
            "Nets that are fished together.",
            (Field("fleet", "A number that tells the fleets apart; 0 if NULL."), *NET),
            default=None,
            closed=True,
        ),
        OTHER_F,
        LEVEL,
    ),
    fields=(
        Field(
            "fleets",
            "One item per F and fleet.",
            items=(
                Field("mesh_bar_mm", "The mesh, if it is fished alone."),
                Field("fleet", "The number of a `mixed` fleet."),
                Field("is_todays_fleet", "Whether these are today's nets.", "boolean"),
                *AT_F,
                Field("peak_f", "The same effort, as the F of one mesh at its best length."),
                *limited("net_nights", "The same effort, where the catchability is known."),
                *OUTCOME_FIELDS,
                *limited("yield_kg", "Yearly yield, where the size of the stock is known."),
                *limited("immature_share", "The share of the fish caught that are immature."),
                Field("spawners_g", "Mature weight per recruit, summed over whole ages."),
                Field("share_of_best", "The yield over the highest of a single mesh."),
                Field("responding_share_of_best", "The same if growth responds."),
                Field("responding_yield_g", "Yield per recruit if growth responds."),
                Field("responding_yield_change", "Its change from today's nets."),
                Field("responding_mean_length_mm", "Mean length caught if growth responds."),
                Field("responding_linf_mm", "L∞ if growth responds."),
                Field("is_best_if_fixed", "The one to choose if growth is fixed.", "boolean"),
                Field("is_best_if_responding", "The one if it responds.", "boolean"),
                *CHOSEN,
                STATUS,
                NOTE,
            ),
        ),
    ),
    statuses=FISHERY_STATUSES
    | {"missing_input": NO_CURVE, "beyond_growth": f"(fleet) {TOO_COARSE}"},
    citation="Thompson and Bell's model, with the response of growth that Jensen (1977) found.",
    example="""
        select unnest(compare_meshes(
            {m: 0.3, m_cv: 0.2, f: 0.4, linf_mm: 420, k: 0.2, t0: 0, a: 1e-5, b: 3, max_age: 15,
                growth_cv: 0.1, l50_mm: 260, l95_mm: 310, spr_limit: 0.3, fished_from_mm: 210,
                growth_response: 0.2, nets: [{mesh_bar_mm: 24}, {mesh_bar_mm: 29}],
                selectivity: [{length_per_mesh: 7, selectivity: 0},
                    {length_per_mesh: 9.4, selectivity: 1}, {length_per_mesh: 15, selectivity: 0}]},
            [24, 29, 35, 43]
        ).fleets, recursive := true)
    """,
)
