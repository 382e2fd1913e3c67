"""Rules for anglers beside today's, over a range of F."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import LEVEL, NOTE, STATUS, Field, Function, Items, Struct
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import known, non_negative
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
    with_todays_f,
)
from fishhouse_udfs.rules.length_limit_yield import UNREACHED
from fishhouse_udfs.rules.length_rule import RULE, zones_of
from fishhouse_udfs.rules.lives import judge_spawners
from fishhouse_udfs.rules.options import CHOSEN, METHOD_OF_CHOICE, Options
from fishhouse_udfs.rules.zones import FINE, ROUGH, Precision, Zones, per_recruit

RELEASE, HOOKED = with_ends("release_mortality"), with_ends("hooked_from_mm")
LIMITED = ("yield_g", "yield_change", "harvested_change", "large_change", "spr", "spr_change")
EMPTY_SLOT = "The slot is empty: its upper length must be above its lower."


def compare_length_limits(fishery: Fishery, rules: Cells, other_f: Cells, level: Floats) -> Result:
    result = Result(len(level))
    _refuse_unusable(result, fishery)
    f = read_f(result, fishery, other_f)
    options, lengths = _with_todays_first(result, fishery, rules)
    by_rule = Result(len(options.owner))
    _judge_rules(by_rule, lengths, fishery, options)
    kept_f = _zones(fishery, options.owner, lengths).kept_f
    by_rule.refuse(kept_f.sum(axis=0) == 0, "invalid_input", "No fish that is caught may be kept.")
    for status, has_it in by_rule.doubts():
        is_wrong = options.calls.any(has_it & options.is_todays)
        result.flag(
            is_wrong, status, "Today's rule is empty, impossible or beyond the stock's growth."
        )

    evaluate = partial(_outcomes, options, lengths, ~by_rule.refused, f)
    values, rough = evaluate(FINE, fishery), evaluate(ROUGH, fishery)
    mature_share = options.calls.max(values.pop("mature_share")[0])
    spawns = judge_spawners(result, lives_of(fishery), mature_share)[options.owner]
    for name in ("spr", "spr_change"):
        values[name] = np.where(spawns, values[name], np.nan)
    doubts = _doubts(fishery, normal_quantile(level))
    usual = {name: rough[name] for name in LIMITED}
    down, up = log_reaches(fishery, doubts, partial(evaluate, ROUGH), usual)
    has_errors = np.any(
        [fishery[name] > 0 for name in (*ERRORS, *RELEASE[1:], *HOOKED[1:])], axis=0
    )

    may_be = (by_rule.status.codes == 0) | (options.is_todays & ~by_rule.refused)
    tables = with_limits(values, down, up, has_errors[options.owner])
    tables |= options.choose(
        result, fishery, f[:, options.owner], values["yield_g"], values["spr"], may_be
    )
    at_f, rule = options.rows(f)
    call = options.owner[rule]
    columns: dict[str, Column] = {
        **{field.name: each[rule] for field, each in zip(RULE, lengths, strict=True)},
        "is_todays_rule": options.is_todays[rule],
        "f": f[at_f, call],
        "relative_effort": f[at_f, call] / f[0, call],
        "is_todays_f": (at_f == 0) & (fishery["f"][call] > 0),
        **{name: each[at_f, rule] for name, each in tables.items()},
        "status": by_rule.status.take(rule),
        "note": by_rule.note.take(rule),
    }
    result.estimate(rules=Cells(call, columns))
    return result


def _refuse_unusable(result: Result, fishery: Fishery) -> None:
    refuse_unusable(result, fishery)
    result.refuse(
        ~known(fishery["hooked_from_mm"], fishery["release_mortality"]),
        "no_data",
        "hooked_from_mm or release_mortality is NULL.",
    )
    refuse_negative(result, fishery, "large_mm", *HOOKED, *RELEASE)
    result.refuse(
        np.any([fishery[name] > 1 for name in RELEASE], axis=0),
        "invalid_input",
        "The release mortality is a share from 0 to 1.",
    )


def _with_todays_first(result: Result, fishery: Fishery, rules: Cells) -> tuple[Options, Floats]:
    """Each rule once, and its lengths [4, rules]."""
    owner = np.concatenate([np.arange(result.size), rules.owner])
    lengths = np.stack([np.concatenate([fishery[each.name], rules[each.name]]) for each in RULE])
    same, _ = Groups(owner, result.size).split(
        *np.nan_to_num(lengths), *np.isnan(lengths).astype(np.intp)
    )
    rows = np.sort(same.min(np.arange(len(owner), dtype=np.float64)).astype(np.intp))
    rows = rows[~result.refused[owner[rows]]]
    rows = rows[np.argsort(owner[rows], kind="stable")]
    return Options(Groups(owner[rows], result.size)), lengths[:, rows]


def _judge_rules(by_rule: Result, lengths: Floats, fishery: Fishery, options: Options) -> None:
    shortest, longest, protected_from, protected_to = lengths
    by_rule.refuse(
        (known(lengths) & ~non_negative(lengths)).any(axis=0)
        | (known(protected_from) != known(protected_to)),
        "invalid_input",
        "A length is below zero, or a protected slot lacks one of its ends.",
    )
    is_empty = (longest <= shortest) | (protected_to <= protected_from)
    by_rule.refuse(is_empty, "invalid_input", EMPTY_SLOT)
    lives = lives_of(fishery).take(options.owner)
    is_unreached = np.fmax.reduce(lengths) >= lives.length_at(lives.max_age)
    by_rule.flag(is_unreached, "beyond_growth", UNREACHED)


def _zones(fishery: Fishery, call: Ints, lengths: Floats) -> Zones:
    return zones_of(fishery["hooked_from_mm"][call], lengths, fishery["release_mortality"][call])


def _doubts(fishery: Fishery, reach: Floats) -> Iterator[Doubt]:
    yield from stock_doubts(fishery, reach)
    yield given_range(fishery, "release_mortality")
    yield given_range(fishery, "hooked_from_mm")


def _outcomes(
    options: Options,
    lengths: Floats,
    usable: Bools,
    f: Floats,
    precision: Precision,
    fishery: Fishery,
) -> Values:
    """Arrays [levels of F, rules]."""
    call = options.owner[usable]
    fates = per_recruit(
        lives_of(fishery).take(call),
        _zones(fishery, call, lengths[:, usable]),
        with_todays_f(f, fishery)[:, call],
        large_mm=fishery["large_mm"][call],
        precision=precision,
    )
    totals = np.full((6, len(f), len(usable)), np.nan)
    by_zone = fates.yield_g, fates.harvested_n, fates.harvested_mm, fates.large_n
    totals[..., usable] = [
        *(each.sum(axis=1) for each in by_zone),
        fates.spr,
        fates.unfished_spawners_g / fates.unfished_g,
    ]
    yield_g, harvested_n, harvested_mm, large_n, spr, mature_share = totals
    large_n = np.where(known(fishery["large_mm"][options.owner]), large_n, np.nan)
    mean_weight_g = yield_g / harvested_n
    return {
        "yield_g": yield_g,
        "yield_change": yield_g / options.of_today(yield_g),
        "harvested_n": harvested_n,
        "harvested_change": harvested_n / options.of_today(harvested_n),
        "mean_length_mm": harvested_mm / harvested_n,
        "mean_weight_g": mean_weight_g,
        "mean_weight_change": mean_weight_g / options.of_today(mean_weight_g),
        "spr": spr,
        "spr_change": spr / options.of_today(spr),
        "large_n": large_n,
        "large_change": large_n / options.of_today(large_n),
        "mature_share": mature_share,
    }


COMPARE_LENGTH_LIMITS = Function(
    name="compare_length_limits",
    estimator=compare_length_limits,
    summary="Length limits beside today's rule, with limits, and the one to choose.",
    details=f"""
        The model is that of `length_limit_yield`. Fish from `hooked_from_mm` are caught at the rate
        F, and kept if the rule allows. A rule with both `min_mm` and `max_mm` is a harvest slot,
        and one with only NULLs is no limit. Changes are from today's rule at the same F.
        {METHOD_OF_CHOICE}{METHOD_OF_LIMITS}""",
    arguments=(
        Struct(
            "fishery",
            "The `fishery` column of `length_limit_advice`, or a struct with these fields. The "
            "last four are today's rule.",
            (
                *STOCK_FIELDS,
                *limited("hooked_from_mm", "The shortest fish that anglers catch."),
                *limited("release_mortality", "The share of released fish that die of it."),
                Field("large_mm", "The length from which a fish counts as large."),
                *RULE,
            ),
            closed=True,
        ),
        Items("rules", "The rules to set beside today's.", RULE, closed=True),
        OTHER_F,
        LEVEL,
    ),
    fields=(
        Field(
            "rules",
            "One item per F and rule.",
            items=(
                *RULE,
                Field("is_todays_rule", "Whether it is in force.", "boolean"),
                *AT_F,
                *OUTCOME_FIELDS,
                Field("large_n", "Large fish in the water, where one fish recruits each year."),
                *limited("large_change", "Their change from today's."),
                *CHOSEN,
                STATUS,
                NOTE,
            ),
        ),
    ),
    statuses=FISHERY_STATUSES | {"beyond_growth": f"(rule) {UNREACHED}"},
    citation="Beverton and Holt's yield equation, by zones of length.",
    example="""
        select unnest(compare_length_limits(
            {m: 0.25, m_cv: 0.2, f: 0.4, linf_mm: 650, k: 0.2, t0: -0.5, a: 4e-6, b: 3.15,
                max_age: 20, l50_mm: 400, l95_mm: 470, spr_limit: 0.3, hooked_from_mm: 250,
                release_mortality: 0.1, large_mm: 510, min_mm: 300},
            [{min_mm: 450}, {protected_from_mm: 400, protected_to_mm: 550}]
        ).rules, recursive := true)
    """,
)
