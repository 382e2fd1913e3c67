"""How hard a stock is fished, from its total and natural mortality and its life history."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, Struct, estimate
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result
from fishhouse_udfs.rules.length_rule import RULE, zones_of
from fishhouse_udfs.rules.lives import HARDLY_MATURE, MOST_GROWTH_CV, OLDEST, Lives
from fishhouse_udfs.rules.zones import ROUGH, Zones, per_recruit
from fishhouse_udfs.status.cases import CASES_N, GIVEN, Spread, rows_of, shifts
from fishhouse_udfs.status.fished_ages import MOST_F, f_of_catch_curve
from fishhouse_udfs.status.reference_points import f_01, f_at_spr

LIFE_SPAN = 7
"""Times 1/M. One unfished fish in a thousand lives longer."""
EARLIEST, USUAL, LATEST = 0.6, 0.85, 1.2
"""The shares of L50 between which fishing is taken to start, and their geometric middle."""
MOST_Z = 20


def fishing_status(
    z: Floats,
    m: Floats,
    linf: Floats,
    k: Floats,
    t0: Floats,
    l50: Floats,
    l95: Floats,
    fished_from_mm: Floats,
    b: Floats,
    growth_cv: Floats,
    max_age: Floats,
    first_age: Floats,
    last_age: Floats,
    first_age_n: Floats,
    z_se: Floats,
    m_cv: Floats,
    l50_cv: Floats,
    linf_cv: Floats,
    k_cv: Floats,
    spr_limit: Floats,
    f_over_m_limit: Floats,
    rule: dict[str, Any],
    release_mortality: Floats,
    level: Floats,
) -> Result:
    result, quantile = Result(len(z)), normal_quantile(level)
    z_cv, first_age_n, *cvs = (
        np.where(known(x), x, 0) for x in (z_se / z, first_age_n, m_cv, l50_cv, linf_cv, k_cv)
    )
    result.refuse(~known(z, m), "no_data", "Z or M is NULL.")
    result.refuse(
        ~(positive(z, m) & non_negative(z_cv, first_age_n, *cvs, MOST_Z - z, MOST_Z - m))
        | (known(first_age) & ~non_negative(first_age, OLDEST - first_age))
        | (last_age < first_age + 1)
        | (known(fished_from_mm) & ~non_negative(fished_from_mm))
        | ~positive(spr_limit, 1 - spr_limit, f_over_m_limit),
        "invalid_input",
        f"Z and M must be above 0 and at most {MOST_Z}, spr_limit between 0 and 1, last_age after "
        "first_age, and the others not negative.",
    )
    life_span = np.minimum(np.ceil(np.maximum(t0, 0) + LIFE_SPAN / m), 200)
    max_age = np.where(known(max_age), max_age, life_span)
    lives = Lives(m, linf, k, t0, np.ones(len(z)), b, max_age, growth_cv, l50, l95)
    grows = _check_growth(result, lives)
    lengths = np.stack([rule[each.name] for each in RULE])
    _check_rule(result, lengths, release_mortality)
    is_beyond = np.fmax(fished_from_mm, rule["min_mm"]) >= lives.length_at(max_age)
    result.flag(is_beyond, "beyond_growth", "The average fish never grows long enough to be taken.")
    entry, earliest, latest = _entry(lives, fished_from_mm, first_age)
    grows &= known(entry) & ~is_beyond & ~result.refused

    z_cases = z * shifts("z", z_cv, quantile)
    entries = np.tile(entry, (CASES_N, 1))
    entries[rows_of("entry")] = earliest, latest
    is_matched = np.tile(known(fished_from_mm) | known(lengths).any(axis=0), (CASES_N, 1))
    is_matched[rows_of("entry")][1] = True
    m_cases, cases = m * shifts("m", cvs[0], quantile), _cases(lives, *cvs, quantile=quantile)
    f = z_cases - m_cases
    zones = zones_of(
        entries.ravel(), np.tile(lengths, CASES_N), np.tile(release_mortality, CASES_N)
    )
    at = is_matched & known(first_age) & grows
    ages = (np.broadcast_to(each, at.shape)[at] for each in (first_age, last_age, first_age_n))
    f[at] = f_of_catch_curve(
        cases.take(at.ravel()), z_cases[at], zones.take(np.flatnonzero(at)), *ages
    )

    result.flag(
        (f[GIVEN] >= MOST_F) & at[GIVEN],
        "inconsistent",
        "No fishing of the lengths stated would give so high a Z. Check them, and M.",
    )
    spawning = _spawning(result, grows, lives, cases, zones, f, spr_limit)
    result.flag(f[GIVEN] < 0, "negative_mortality", "Z is below M, so F is given as 0.")
    target = np.full(len(z), np.nan)
    target[grows] = f_01(lives.take(grows), zones.take(np.flatnonzero(grows)))

    total, rate, ratio, spr = (
        Spread.of(each, quantile) for each in (np.log(z_cases), f, np.log1p(f / m_cases), spawning)
    )
    f_over_m, ratio_se = np.expm1(ratio.with_limits).clip(0), ratio.se * np.exp(ratio.value)
    shares = np.exp(spr.with_limits).clip(0, 1)
    result.estimate(
        **_named("z", np.exp(total.with_limits), z_se),
        **_named("f", rate.with_limits.clip(0), rate.se),
        **_named("f_over_m", f_over_m, ratio_se),
        **_named("f_over_f_01", f_over_m * m / target, ratio_se * m / target),
        **_named("spr", shares, spr.se * shares[0]),
        f_01=target,
        probability_below_spr=spr.chance_below(np.log(spr_limit)),
        probability_above_f_over_m=1 - ratio.chance_below(np.log1p(f_over_m_limit)),
        probability_fished=1 - ratio.chance_below(0 * z),
        fished_from_mm=entry,
        earliest_mm=earliest,
        latest_mm=latest,
        max_age=max_age,
    )
    return result


def _named(name: str, values: Floats, se: Floats) -> dict[str, Floats]:
    return {
        name: values[0],
        f"{name}_se": se,
        f"{name}_lower": values[1],
        f"{name}_upper": values[2],
    }


def _check_growth(result: Result, lives: Lives) -> Bools:
    """Whether there is a growth curve to work with. F and F/M need none."""
    has_growth, usable = known(lives.linf, lives.k), Result(result.size)
    lives.refuse_unusable(usable)
    result.refuse(
        has_growth & usable.refused,
        "invalid_input",
        f"A constant of growth or maturity is impossible, or growth_cv over {MOST_GROWTH_CV}.",
    )
    result.flag(
        ~has_growth, "missing_input", "Without a growth curve there is no spawning potential."
    )
    result.flag(
        has_growth & ~known(lives.l50),
        "missing_input",
        "Without L50 there is no spawning potential.",
    )
    return has_growth


def _check_rule(result: Result, lengths: Floats, release_mortality: Floats) -> None:
    shortest, longest, protected_from, protected_to = lengths
    result.refuse(
        (known(lengths) & ~non_negative(lengths)).any(axis=0)
        | (known(protected_from) != known(protected_to))
        | (longest <= shortest)
        | (protected_to <= protected_from)
        | ~non_negative(release_mortality, 1 - release_mortality),
        "invalid_input",
        "Today's rule has an empty slot or an impossible length, or release_mortality is no share.",
    )


def _entry(lives: Lives, given: Floats, first_age: Floats) -> Floats:
    """The length from which fish are taken, and the shortest and longest that it may be."""
    first_mm = lives.length_at(np.maximum(first_age, lives.t0 + 0.5))
    assumed = np.minimum(np.fmin(first_mm, USUAL * lives.l50), 0.9 * lives.linf)
    latest = np.minimum(np.fmax(first_mm, LATEST * lives.l50), 0.9 * lives.linf)
    return np.where(known(given), given, [assumed, EARLIEST / USUAL * assumed, latest])


def _cases(
    lives: Lives, m_cv: Floats, l50_cv: Floats, linf_cv: Floats, k_cv: Floats, *, quantile: Floats
) -> Lives:
    """The lives of all cases, end to end. A fit that has K too high has L∞ too low."""
    same = lives.take(np.tile(np.arange(len(m_cv)), CASES_N))
    maturity = shifts("l50", l50_cv, quantile).ravel()
    return replace(
        same,
        m=same.m * shifts("m", m_cv, quantile).ravel(),
        k=same.k * shifts("growth", k_cv, quantile).ravel(),
        linf=same.linf / shifts("growth", linf_cv, quantile).ravel(),
        l50=same.l50 * maturity,
        l95=same.l95 * maturity,
    )


def _spawning(
    result: Result,
    grows: Bools,
    lives: Lives,
    cases: Lives,
    zones: Zones,
    f: Floats,
    spr_limit: Floats,
) -> Floats:
    """The logarithm of each case's spawning potential, which is above 0 if its F is negative."""
    spawns = grows & known(lives.l50)
    own, at = lives.take(spawns), np.tile(spawns, (CASES_N, 1))
    # With no fish counted as kept, no yield is worked out, which saves half the time.
    zones = Zones(zones.from_mm, 0 * zones.kept_f, zones.kept_f + zones.lost_f)
    own_zones = zones.take(np.flatnonzero(spawns))
    fine = per_recruit(own, own_zones, f[GIVEN, spawns][None])
    rows = np.flatnonzero(at)
    fates = per_recruit(cases.take(rows), zones.take(rows), f[at][None], precision=ROUGH)
    rough = fates.spr.reshape(CASES_N, -1)
    logarithms, f_limit = np.full(f.shape, np.nan), np.full(result.size, np.nan)
    logarithms[:, spawns] = np.log(np.maximum(fine.spr[0] * rough / rough[GIVEN], 1e-12))
    f_limit[spawns] = f_at_spr(own, own_zones, spr_limit[spawns])
    is_barren = spawns.copy()
    is_barren[spawns] = ~(fine.unfished_spawners_g[0] >= HARDLY_MATURE * fine.unfished_g[0])
    result.flag(
        is_barren, "no_mature_fish", "Hardly any fish lives to reach the length at maturity."
    )
    logarithms[:, is_barren], f_limit[is_barren] = np.nan, np.nan
    result.estimate(f_at_spr_limit=f_limit)
    return logarithms


FISHING_STATUS = Function(
    name="fishing_status",
    estimator=fishing_status,
    summary="F, its reference points and the spawning potential ratio, from Z, M and growth.",
    details=f"""
        The fishery catches all fish from `fished_from_mm` up alike, and keeps those that the `rule`
        allows. The spawning potential is that of `length_limit_yield`. F is Z less M. But with
        `first_age`, and that length or a rule, F is that at which those ages would give this Z in
        `catch_curve`: it is higher where some of them are spared.

        Without `fished_from_mm`, fishing is taken to start at {USUAL:.0%} of L50, or at `first_age`
        if that comes first. The limits then allow for {EARLIEST:.0%} to {LATEST:.0%} of L50,
        and more where `first_age` is outside that.

        For the limits, Z, M, L50, growth and that length are each moved to their own, and the
        effects on either side are added as squares. Those of F/F0.1 take F0.1 as proportional to M.
        Without a growth curve there are only F and F/M.
    """,
    arguments=(
        Number("z", "Total mortality per year."),
        Number("m", "Natural mortality per year."),
        Number("linf_mm", "Von Bertalanffy's L∞.", None),
        Number("k", "Its growth coefficient.", None),
        Number("t0", "Its age at length zero.", 0),
        Number("l50_mm", "Length at which half are mature.", None),
        Number("l95_mm", "Length at which 95% are; L50 if NULL.", None),
        Number("fished_from_mm", "Length from which the fishery catches fish.", None),
        Number("b", "Exponent of weight on length.", 3),
        Number("growth_cv", "CV of L∞ between fish.", 0.1),
        Number("max_age", f"The greatest age; {LIFE_SPAN}/M years of growth if NULL.", None),
        Number("first_age", "Youngest age of the catch curve that gave Z.", None),
        Number("last_age", "Its oldest.", None),
        Number("first_age_n", "As `catch_curve` gives it; NULL for the poisson method.", None),
        Number("z_se", "Standard error of Z.", 0),
        Number("m_cv", "Relative standard error of M.", 0),
        Number("l50_cv", "That of L50.", 0),
        Number("linf_cv", "That of L∞, which is taken to err against k.", 0),
        Number("k_cv", "That of k.", 0),
        Number("spr_limit", "The least spawning potential that is safe.", 0.3),
        Number("f_over_m_limit", "The highest F/M that is.", 1),
        Struct("rule", "Today's length limits.", RULE, default=None, closed=True),
        Number("release_mortality", "The share of the fish released under them that die.", 0),
        LEVEL,
    ),
    fields=(
        *estimate("z", "Total mortality, as given."),
        *estimate("f", "Fishing mortality per year, of the fish that are fished."),
        *estimate("f_over_m", "F over M."),
        Field("f_01", "F0.1: where the yield's slope is a tenth of that at F = 0."),
        *estimate("f_over_f_01", "F over F0.1."),
        *estimate("spr", "Spawning weight per recruit, as a share of that without fishing."),
        Field("f_at_spr_limit", "The F that leaves `spr_limit`; NULL if 12 M still leaves more."),
        Field("probability_below_spr", "The chance that the SPR is below `spr_limit`."),
        Field("probability_above_f_over_m", "The chance that F/M is above `f_over_m_limit`."),
        Field("probability_fished", "The chance that Z is above M."),
        Field("fished_from_mm", "As given, or as assumed."),
        Field("earliest_mm", "The shortest that it is allowed to be in the limits."),
        Field("latest_mm", "The longest."),
        Field("max_age", "As given, or as assumed."),
    ),
    statuses={
        "no_data": "Z or M is NULL.",
        "invalid_input": "A value is impossible.",
        "missing_input": "Growth or L50 is NULL, so there is no spawning potential.",
        "beyond_growth": "The average fish never grows long enough to be taken.",
        "no_mature_fish": "Hardly any fish lives to mature.",
        "inconsistent": "No F on the lengths that are fished explains Z.",
        "negative_mortality": "Z is below M. F is given as 0, and the SPR as 1.",
    },
    citation="Beverton and Holt's model per recruit.",
    example="""
        select unnest(fishing_status(
            z := 0.7, m := 0.3, linf_mm := 400, k := 0.2, l50_mm := 240, fished_from_mm := 220,
            z_se := 0.08, m_cv := 0.2
        ))
    """,
)
