"""Survival and capture from repeated sightings of tagged fish: the Cormack-Jolly-Seber model."""

from dataclasses import replace

import numpy as np
from scipy import special

from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import checked_counts, with_limits
from fishhouse_udfs.declaration import (
    LEVEL,
    NOTE,
    STATUS,
    Choice,
    Field,
    Function,
    Number,
    Option,
    estimate,
)
from fishhouse_udfs.numerics.chances import (
    Design,
    Fit,
    chance_limits,
    fit_chances,
    log_chance_limits,
)
from fishhouse_udfs.numerics.groups import Groups, blocks, spans
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Cells, Column, Result
from fishhouse_udfs.tagging.cjs_likelihood import LEAST_EXPECTED, Misfit, Tallies
from fishhouse_udfs.tagging.dispersion import CI, ERRORS, FIT_FIELDS, judge_fit

MOST_OCCASIONS = 60
CLEAR = special.ndtri(0.995)


def cjs(
    groups: Groups,
    occasion: Floats,
    last_seen: Floats,
    caught: Floats,
    released: Floats,
    survival: str,
    capture: str,
    first_seen: Floats,
    errors: str,
    ci: str,
    kept: Floats,
    loss_rate: Floats,
    loss_rate_se: Floats,
    level: Floats,
) -> Result:
    released = np.where(known(released), released, caught)
    result = checked_counts(np.abs(occasion), caught, released, groups=groups)
    result.refuse(
        groups.any((last_seen >= occasion) | (first_seen > last_seen) | np.isinf(last_seen)),
        "invalid_input",
        "A fish's sightings are out of order.",
    )
    result.refuse(
        groups.any(released > caught), "invalid_input", "More fish were released than caught."
    )
    knows_new = ~groups.any(known(last_seen) & np.isnan(first_seen))
    result.refuse((kept < 1) & ~knows_new, "missing_input", "`kept` needs `first_seen`.")
    samples, tallies = _tally(groups, occasion, last_seen, first_seen, caught, released, knows_new)
    tallies = replace(tallies, kept=kept[samples.owner])
    _screen(result, samples.groups, tallies)

    # Each occasion holds the survival of the interval that it begins, and its own capture.
    gap, owner = samples.following(samples.label) - samples.label, samples.owner
    rates, misfit = np.full((4, len(owner)), np.nan), np.full((4, groups.size), np.nan)
    log_likelihood, parameters_n = np.full((2, groups.size), np.nan)
    converged, counts = np.zeros(groups.size, dtype=bool), samples.groups.count()
    span = (
        gap
        if survival == "time"
        else (samples.groups.sum(np.nan_to_num(gap)) / (counts - 1))[owner]
    )
    for members in blocks(counts, np.where(result.refused, 0, counts**2), 40_000):
        at = spans((np.cumsum(counts) - counts)[members], counts[members]).reshape(len(members), -1)
        block = tallies.take(at)
        fit = _fit(block, (gap / span)[at[:, :-1]], survival, capture)
        for place, values in enumerate((fit.chances, fit.se)):
            rates[place, at[:, :-1]], rates[place + 2, at[:, 1:]] = np.hsplit(values, 2)
        log_likelihood[members], parameters_n[members] = fit.log_likelihood, fit.parameters_n
        converged[members], misfit[:, members] = fit.converged, block.misfit()
    result.refuse(~converged, "not_converged", "The fit did not settle.")

    test = Misfit(*misfit)
    _name_misfit(result, test)
    spread = judge_fit(result, log_likelihood, parameters_n, test.chi_square, test.df, errors)
    rates[[1, 3]] *= spread[owner]
    z = normal_quantile(level)
    is_confounded = (survival == capture == "time") & known(gap) & np.isnan(np.roll(gap, -1))
    product, product_se = np.full((2, groups.size), np.nan)
    product[owner[is_confounded]], product_se[owner[is_confounded]] = rates[:2, is_confounded]
    rates[1, is_confounded] = np.nan
    losses = loss_rate[owner], loss_rate_se[owner]
    columns = {
        "occasion": samples.label,
        "released_n": tallies.released,
        "recaptured_n": tallies.recaptured,
        "seen_again_n": tallies.seen_again,
        **_survival(rates[0], rates[1], span, gap, *losses, z[owner], ci),
        **_chance("capture", rates[2], rates[3], z[owner], ci),
    }
    result.estimate(
        occasions=Cells(owner, columns), **_chance("last_product", product, product_se, z, ci)
    )
    return result


def _tally(
    groups: Groups,
    occasion: Floats,
    last_seen: Floats,
    first_seen: Floats,
    caught: Floats,
    released: Floats,
    knows_new: Bools,
) -> tuple[Samples, Tallies]:
    """The occasions of all groups end to end, and their counts."""
    traced = np.flatnonzero(known(last_seen))
    both = Groups(np.concatenate([groups.index, groups.index[traced]]), groups.size)
    samples = Samples.of(both, np.concatenate([occasion, last_seen[traced]]))
    now, then = (Groups(x, samples.rows.size) for x in np.split(samples.rows.index, [len(caught)]))
    again, is_next = caught[traced], now.index[traced] == then.index + 1
    new_again, has_new = again * (first_seen == last_seen)[traced], knows_new[samples.owner]
    return samples, Tallies(
        released=now.sum(released),
        recaptured=now.sum(caught * known(last_seen)),
        seen_again=then.sum(again),
        seen_next=then.sum(again * is_next),
        new_released=now.sum(released * np.isnan(last_seen)) * has_new,
        new_seen_again=then.sum(new_again) * has_new,
        new_seen_next=then.sum(new_again * is_next) * has_new,
        kept=np.ones(now.size),
    )


def _screen(result: Result, occasions: Groups, fish: Tallies) -> None:
    gone_n, new_gone_n = fish.released - fish.seen_again, fish.new_released - fish.new_seen_again
    result.refuse(
        occasions.any((new_gone_n < -1e-9) | (gone_n < new_gone_n - 1e-9)),
        "invalid_input",
        "More fish came back than were released.",
    )
    result.refuse(
        occasions.count() > MOST_OCCASIONS,
        "invalid_input",
        f"There are over {MOST_OCCASIONS} occasions. Pool them into longer ones.",
    )
    result.refuse(occasions.count() < 3, "too_few_occasions", "It takes three occasions.")
    result.refuse(
        occasions.sum(fish.recaptured) == 0, "no_recaptures", "No tagged fish was seen again."
    )


def _fit(fish: Tallies, lengths: Floats, survival: str, capture: str) -> Fit:
    """`lengths` are the intervals', in the spans that their survival parameters stand for."""
    steps = np.arange(lengths.shape[1])
    of_survival = steps * (survival == "time")
    index: Ints = np.append(of_survival, of_survival[-1] + 1 + steps * (capture == "time"))
    power, start = np.hstack([lengths, np.ones_like(lengths)]), fish.start()
    if survival == capture == "time":
        # Only the product of the last two can be told, and the survival stands for it.
        power[:, -1] = 0
        start[:, steps[-1]] *= start[:, -1]
    return fit_chances(fish.objective, Design(index, power), start)


def _name_misfit(result: Result, test: Misfit) -> None:
    result.flag(
        test.transience > CLEAR,
        "poor_fit",
        "Newly tagged fish are seen again less often than the others, as when some pass through, "
        "shed the tag or die of tagging. Survival is too low.",
    )
    result.flag(
        test.transience < -CLEAR,
        "poor_fit",
        "Newly tagged fish are seen again more often than the others, as when tags fail with age "
        "or older fish leave.",
    )
    result.remark(
        np.abs(test.trap_response) > CLEAR,
        "Being caught once tells of the chance to be caught next time, so the fish are not alike.",
    )


def _chance(name: str, value: Floats, se: Floats, z: Floats, ci: str) -> dict[str, Floats]:
    value = np.where(known(se), value, np.nan)
    return with_limits(name, value, se, chance_limits(value, se, z, ci))


def _survival(
    chance: Floats,
    se: Floats,
    span: Floats,
    gap: Floats,
    loss_rate: Floats,
    loss_rate_se: Floats,
    z: Floats,
    ci: str,
) -> dict[str, Column]:
    """Survival per unit of time and per interval, from that of tags over the `span`."""
    each = Result(len(chance))
    each.refuse(np.isnan(gap), "not_identifiable", "The last occasion begins no interval.")
    each.refuse(
        chance == 0, "no_recaptures", "No fish was seen both before and after this interval."
    )
    each.refuse(
        np.isnan(se), "not_identifiable", "The sightings cannot tell survival from capture."
    )
    log_rate = np.where(each.refused, np.nan, np.minimum(np.log(chance) / span + loss_rate, 0))
    each.remark(log_rate == 0, "Survival is at its bound of 1; read the lower limit.")
    rate, log_se = np.exp(log_rate), np.hypot(se / chance / span, loss_rate_se)

    logs = log_chance_limits(log_rate, log_se, z, ci)
    through = np.exp(log_rate * gap)
    return {
        **with_limits("survival", rate, rate * log_se, tuple(np.exp(logs))),
        **with_limits(
            "interval_survival", through, through * log_se * gap, tuple(np.exp(logs * gap))
        ),
        "status": each.status,
        "note": each.note,
    }


CJS = Function(
    name="cjs",
    estimator=cjs,
    aggregate=True,
    summary="Apparent survival and capture from repeated sightings of tagged fish.",
    details=f"""
        The Cormack-Jolly-Seber model by maximum likelihood, for up to {MOST_OCCASIONS} occasions.
        Each row is one capture, or a count of like ones. `lag(occasion)` over a fish's captures
        gives `last_seen`. A fish that leaves for good counts as dead. One that is killed on
        capture has `released` 0, and its death does not count.

        Errors come from the observed information, and limits are normal in the logit. An estimate
        of 0 or 1 has a limit on one side, from the likelihood's slope. What the data cannot
        separate is NULL, and counts as one parameter.

        The test of fit is that of the model by time, so all four models share it. At each occasion
        it compares newly tagged fish with the others in whether and when they are seen again,
        which takes `first_seen`, and the fish caught with those missed. Tables that expect under
        {LEAST_EXPECTED} fish in a cell are left out.
    """,
    arguments=(
        Number("occasion", "The time of the sample. Survival is per unit of it."),
        Number("last_seen", "The occasion of the fish's previous capture; NULL if it has none."),
        Number("caught", "Fish in the row.", 1),
        Number("released", "Those put back with a tag; all of them if NULL.", None),
        Choice("survival", "A survival for each interval, or one for all.", ("time", "constant")),
        Choice("capture", "A capture for each occasion, or one for all.", ("time", "constant")),
        Number("first_seen", "The occasion of the fish's first capture.", None),
        ERRORS,
        CI,
        Option("kept", "Share of new fish that outlast the tagging with a tag.", 1, 1e-6, 1),
        Option("loss_rate", "Rate at which fish become untagged after that, per unit.", 0, 0, 100),
        Option("loss_rate_se", "Its standard error.", 0, 0, 100),
        LEVEL,
    ),
    fields=(
        Field(
            "occasions",
            "One item per occasion.",
            items=(
                Field("occasion", "The occasion."),
                Field("released_n", "Tagged fish put back."),
                Field("recaptured_n", "Fish that had been seen before."),
                Field("seen_again_n", "Those put back that were seen later."),
                *estimate("survival", "Apparent survival up to the next occasion, per unit."),
                *estimate("interval_survival", "The same over the whole interval."),
                *estimate("capture", "Chance that a fish alive and present was seen."),
                STATUS,
                NOTE,
            ),
        ),
        *estimate("last_product", "With both by time: the last interval's survival times capture."),
        *FIT_FIELDS,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "The counts or the order of occasions are impossible, or too many.",
        "missing_input": "`kept` is given without `first_seen`.",
        "too_few_occasions": "There are under three occasions.",
        "no_recaptures": "No fish was seen again; or, for an occasion, none across its interval.",
        "not_converged": "The fit did not settle.",
        "not_identifiable": "For an occasion: it has no survival of its own.",
        "poor_fit": "The estimates are given, but the fish are not alike; the note says how.",
    },
    citation="Checked against R's marked, on the dippers of Lebreton et al. (1992).",
    example="""
        select cjs(occasion, last_seen, caught, survival := 'constant').occasions[1].survival
        from (
            values (1, null, 90), (2, null, 70), (2, 1, 20), (3, null, 60), (3, 1, 10), (3, 2, 20)
        ) as captures(occasion, last_seen, caught)
    """,
)
