"""What one rule for anglers gives per recruit."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import Field, Function, Items, Number
from fishhouse_udfs.harvest.efficiency import dense
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive, whole
from fishhouse_udfs.result import Cells, Result
from fishhouse_udfs.rules.lives import Lives, judge_spawners
from fishhouse_udfs.rules.zones import PerRecruit, Zones, per_recruit

MOST_ZONES = 100
UNREACHED = "A limit is at or above L∞, or the average fish does not live to reach it."


def length_limit_yield(
    zones: Cells,
    m: Floats,
    linf: Floats,
    k: Floats,
    t0: Floats,
    a: Floats,
    b: Floats,
    max_age: Floats,
    growth_cv: Floats,
    release_mortality: Floats,
    l50: Floats,
    l95: Floats,
    large_mm: Floats,
    fecundity: Cells,
) -> Result:
    result, lives = Result(len(m)), Lives(m, linf, k, t0, a, b, max_age, growth_cv, l50, l95)
    lives.refuse_unusable(result)
    of_rule = Groups(zones.owner, result.size)
    _refuse_bad_zones(result, of_rule, zones, release_mortality)
    result.refuse(
        known(large_mm) & ~non_negative(large_mm), "invalid_input", "large_mm is impossible."
    )
    eggs = _eggs_by_age(result, fecundity, max_age)

    rows, shown = np.flatnonzero(~result.refused), ~result.refused[zones.owner]
    rules, f = of_rule.where(shown), zones["f"][shown]
    released_f = f * np.nan_to_num(zones["released"][shown])
    lost_f = released_f * np.nan_to_num(release_mortality)[rules.index]
    table = Zones(
        dense(rules.index, zones["from_mm"][shown], result.size, np.inf).T,
        *(dense(rules.index, each, result.size).T for each in (f - released_f, lost_f)),
    )
    computed = per_recruit(
        lives.take(rows),
        table.take(rows),
        np.ones((1, len(rows))),
        large_mm=large_mm[rows] if known(large_mm).any() else None,
        eggs=None if eggs is None else eggs[:, rows],
    )
    fates = PerRecruit(*(_in_place(each[0], ~result.refused) for each in computed))

    at = rules.position(), rules.index
    by_zone = {
        "from_mm": zones["from_mm"][shown],
        "entering_n": fates.entering_n[at],
        "yield_g": fates.yield_g[at],
        "harvested_n": fates.harvested_n[at],
        "natural_deaths_n": m[rules.index] * fates.fish_years[at],
    }
    longest_limit = of_rule.max(zones["from_mm"])
    result.flag(longest_limit >= lives.length_at(max_age), "beyond_growth", UNREACHED)
    has_eggs = Groups(fecundity.owner, result.size).count() > 0
    mature_share = np.where(has_eggs, np.nan, fates.unfished_spawners_g / fates.unfished_g)
    result.flag(
        has_eggs & ~(fates.unfished_spawners_g > 0), "no_mature_fish", "No age lays any eggs."
    )
    spawns = judge_spawners(result, lives, mature_share) | has_eggs
    yield_g, harvested_n = fates.yield_g.sum(axis=0), fates.harvested_n.sum(axis=0)
    result.estimate(
        yield_g=yield_g,
        harvested_n=harvested_n,
        spr=np.where(spawns, fates.spr, np.nan),
        mean_weight_g=yield_g / harvested_n,
        mean_length_mm=fates.harvested_mm.sum(axis=0) / harvested_n,
        released_n=rules.sum(released_f * fates.fish_years[at]),
        release_deaths_n=rules.sum(lost_f * fates.fish_years[at]),
        large_n=np.where(known(large_mm), fates.large_n.sum(axis=0), np.nan),
        spawners=np.where(spawns, fates.spawners_g, np.nan),
        unfished_spawners=np.where(spawns, fates.unfished_spawners_g, np.nan),
        zones=Cells(rules.index, by_zone),
    )
    return result


def _in_place(values: Floats, usable: Bools) -> Floats:
    if usable.all():
        return values
    table = np.full((*values.shape[:-1], len(usable)), np.nan)
    table[..., usable] = values
    return table


def _refuse_bad_zones(
    result: Result, rules: Groups, zones: Cells, release_mortality: Floats
) -> None:
    from_mm, f, released = zones["from_mm"], zones["f"], np.nan_to_num(zones["released"])
    result.refuse(
        (rules.count() == 0) | rules.any(~known(from_mm, f)),
        "no_data",
        "There is no zone, or one lacks its from_mm or f.",
    )
    result.refuse(
        rules.any(~non_negative(from_mm, f, released, 1 - released))
        | (rules.count() > MOST_ZONES)
        | (known(release_mortality) & ~non_negative(release_mortality, 1 - release_mortality)),
        "invalid_input",
        f"Give at most {MOST_ZONES} zones, no length or F below zero, and shares from 0 to 1.",
    )
    result.refuse(
        rules.any((rules.position() > 0) & ~positive(np.diff(from_mm, prepend=0))),
        "invalid_input",
        "A zone or slot is empty: each from_mm must be above the one before.",
    )
    result.refuse(
        rules.any(f * released > 0) & ~known(release_mortality),
        "missing_input",
        "Fish are released, so give their release_mortality.",
    )
    result.remark(
        (release_mortality > 0) & ~rules.any(f * released > 0),
        "No zone has both an F and a `released` share, so release_mortality changes nothing.",
    )


def _eggs_by_age(result: Result, fecundity: Cells, max_age: Floats) -> Floats | None:
    """[ages from 1, calls]; NaN for the calls without any."""
    if not len(fecundity.owner):
        return None
    calls, age, eggs = Groups(fecundity.owner, result.size), fecundity["age"], fecundity["eggs"]
    result.refuse(
        calls.any(~whole(age) | ~positive(age) | ~non_negative(eggs))
        | (calls.count_distinct(age) < calls.count()),
        "invalid_input",
        "The fecundity needs whole ages from 1, each once, and no eggs below zero.",
    )
    table = np.zeros((int(max_age[~result.refused].max(initial=0)), result.size))
    table[:, calls.count() == 0] = np.nan
    used = ~result.refused[calls.index] & (age <= max_age[calls.index])
    table[age[used].astype(np.intp) - 1, calls.index[used]] = eggs[used]
    return table


YIELD = Field("yield_g", "Weight kept.")
HARVESTED = Field("harvested_n", "Fish kept.")

LENGTH_LIMIT_YIELD = Function(
    name="length_limit_yield",
    estimator=length_limit_yield,
    summary="Yield, numbers and spawning potential per recruit of age 0, under length limits.",
    details="""
        A zone's F acts from the moment that a fish reaches its length; below the first zone, F is
        0. Fish grow along von Bertalanffy's curve, and nothing is counted after `max_age`. With
        `growth_cv`, each has its own L∞ for life, from a normal distribution in 15 steps.

        For a protected zone, give an `f` of 0; or, to count the deaths of released fish, the rate
        at which they are caught and `released: 1`. Fish spawn at whole ages, in proportion to
        their mature weight. `compare_length_limits` makes the zones from rules, and adds limits.
    """,
    arguments=(
        Items(
            "zones",
            "In rising order. Each lasts until the next.",
            (
                Field("from_mm", "Its first length."),
                Field("f", "The yearly rate at which fish are caught in it."),
                Field("released", "The share of them that is let go; 0 if NULL."),
            ),
            closed=True,
        ),
        Number("m", "Natural mortality per year."),
        Number("linf_mm", "Mean asymptotic length."),
        Number("k", "Growth coefficient."),
        Number("t0", "Age at length zero."),
        Number("a", "Grams at 1 mm."),
        Number("b", "Exponent of weight on length."),
        Number("max_age", "The greatest age."),
        Number("growth_cv", "Coefficient of variation of L∞ between fish.", 0),
        Number("release_mortality", "The share of released fish that die of it.", None),
        Number("l50_mm", "Length at which half are mature. Without it there is no `spr`.", None),
        Number("l95_mm", "Length at which 95% are; without it, all mature at `l50_mm`.", None),
        Number("large_mm", "The length from which a fish counts as large.", None),
        Items(
            "fecundity",
            "Eggs per fish alive, in place of the mature weight. Other ages lay none.",
            (Field("age", "A whole age."), Field("eggs", "Eggs, in any unit.")),
            default=None,
            closed=True,
        ),
    ),
    fields=(
        YIELD,
        HARVESTED,
        Field("spr", "Spawning potential ratio: the spawners over those without fishing."),
        Field("mean_weight_g", "Mean weight of the fish kept."),
        Field("mean_length_mm", "Their mean length."),
        Field("released_n", "Times that a fish is caught and let go."),
        Field("release_deaths_n", "Fish that die of it."),
        Field("large_n", "Large fish in the water, where one fish recruits each year."),
        Field("spawners", "Lifetime spawning: grams of mature fish, or eggs."),
        Field("unfished_spawners", "The same without fishing."),
        Field(
            "zones",
            "One item per zone.",
            items=(
                Field("from_mm", "Its first length."),
                Field("entering_n", "Fish that reach it."),
                YIELD,
                HARVESTED,
                Field("natural_deaths_n", "Fish that die naturally in it."),
            ),
        ),
    ),
    statuses={
        "no_data": "A value is NULL, or there is no zone.",
        "invalid_input": "A value is impossible, or a zone is empty.",
        "missing_input": "Fish are released, and their mortality is not given.",
        "beyond_growth": UNREACHED,
        "no_mature_fish": "Hardly any fish lives to mature, so `spr` is NULL.",
    },
    citation="Beverton and Holt's yield equation, by zones of length.",
    example="""
        select unnest(length_limit_yield(
            [{from_mm: 250, f: 0.4, released: 1}, {from_mm: 380, f: 0.4, released: 0}],
            0.25, 650, 0.2, -0.5, 4e-6, 3.15, 20,
            growth_cv := 0.1, release_mortality := 0.1, l50_mm := 400, l95_mm := 470))
    """,
)
