"""Abundance, survival and recruitment of an open population."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import CI, checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, NOTE, STATUS, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import log_limits, normal_quantile
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Cells, Column, Result

FEW = 10


@dataclass(frozen=True)
class Shedding:
    """By occasion."""

    noticed: Floats
    """Marked fish caught without their tags."""
    untagged_back: Floats
    """Those of them that got no new one."""
    tags_out: Floats
    """Fish put back whose tags stayed in at first."""
    retention: Floats
    """The share of the tags at large that last to the next occasion."""


def _occasions(
    samples: Samples,
    n: Floats,
    traced: Floats,
    put_back: Floats,
    r: Floats,
    shed: Shedding,
    level: Floats,
) -> dict[str, Column]:
    following = samples.following
    is_first, is_last = samples.groups.position() == 0, np.isnan(following(n))
    m, z, tags_out = traced + shed.noticed, samples.before(r - traced) - traced, shed.tags_out
    # The marked fish that were missed have lost their tags as often as those that were caught.
    per_tag = (m + 1) / (traced + 1)
    per_tag_cv2 = 1 / (traced + 1) - 1 / (m + 1)
    marks = np.where(r > 0, m + per_tag * (tags_out + 1) * z / (r + 1), np.nan)
    abundance = np.where(m > 0, np.maximum((n + 1) * marks / (m + 1), n), np.nan)
    missed, leaving = marks - m, marks - m + tags_out + shed.untagged_back
    survival = np.where(following(marks) > 0, following(marks) / leaving / shed.retention, np.nan)
    recruits = following(abundance) - survival * (abundance - n + put_back + shed.untagged_back)

    g = 1 / r - 1 / tags_out
    at_risk = missed + per_tag * tags_out
    marks_variance = missed * at_risk * g + missed**2 * per_tag_cv2
    unseen, unmarked = abundance - n, np.maximum(abundance - marks, 0)
    se = np.sqrt(
        abundance * unseen * (at_risk / marks * g + unmarked / (abundance * m) + per_tag_cv2)
    )
    next_marks_cv2 = following(marks_variance / marks**2)
    sampling = survival**2 * (next_marks_cv2 + marks_variance / leaving**2)
    deaths = np.maximum(1 - survival, 0)
    survival_se = np.sqrt(sampling + survival * deaths / leaving)
    recruits_se = np.sqrt(
        recruits**2 * next_marks_cv2
        + missed / leaving * (survival * put_back * unmarked / marks) ** 2 * g
        + unseen * (following(abundance) - recruits) * unmarked * deaths / (abundance * leaving)
        + following(unseen * unmarked / m)
        + survival**2 * unseen * unmarked / m
    )

    each = Result(len(n))
    each.flag(survival > 1, "above_one", "Survival is above 1, which chance alone can cause.")
    each.flag(
        is_first | is_last, "not_identifiable", "The first and last occasion have no abundance."
    )
    each.flag(
        ~is_first & ~is_last & np.isnan(abundance),
        "no_recaptures",
        "The sample held no marked fish, or none of its fish was seen again.",
    )
    each.remark(
        known(abundance) & (np.minimum(m, r) < FEW), "With under ten recaptures it is biased."
    )
    each.remark(recruits < 0, "Recruitment is below zero, which chance alone can cause.")
    q = normal_quantile(level)
    # The marks known to be alive were seen too, only at other times.
    seen = n + z
    unknown = np.maximum(abundance - seen, 0)
    lower, upper = (seen + np.where(unknown > 0, x, unknown) for x in log_limits(unknown, q * se))
    return {
        "occasion": samples.label,
        "caught_n": n,
        "recaptured_n": m,
        "released_n": put_back,
        "seen_again_n": r,
        "missed_n": z,
        "marks": marks,
        "marks_se": np.sqrt(marks_variance),
        **with_limits("abundance", abundance, se, (lower, upper)),
        **with_limits("survival", survival, survival_se, log_limits(survival, q * survival_se)),
        "survival_sampling_se": np.sqrt(sampling),
        **with_limits(
            "recruits",
            recruits,
            recruits_se,
            (recruits - q * recruits_se, recruits + q * recruits_se),
        ),
        "status": each.status,
        "note": each.note,
    }


def jolly_seber(
    groups: Groups,
    occasion: Floats,
    last_seen: Floats,
    caught: Floats,
    released: Floats,
    tags_lost: Floats,
    level: Floats,
    retention: Floats,
    initial_retention: Floats,
) -> Result:
    released = np.where(known(released), released, caught)
    result = checked_counts(np.abs(occasion), caught, released, tags_lost, groups=groups)
    least, most = np.minimum(retention, initial_retention), np.maximum(retention, initial_retention)
    result.refuse(
        groups.any(~(least > 0) | (most > 1)),
        "invalid_input",
        "A retention must be above 0, and at most 1.",
    )
    traced = known(last_seen)
    result.refuse(
        groups.any((last_seen >= occasion) | (released > caught) | (tags_lost > caught * ~traced)),
        "invalid_input",
        "A fish was last seen after its capture, or a part of a catch exceeds the whole.",
    )
    # Each recapture also counts at the occasion of its release.
    both = Groups(np.concatenate([groups.index, groups.index[traced]]), groups.size)
    samples = Samples.of(both, np.concatenate([occasion, last_seen[traced]]))
    now, then = (
        samples.rows.where(part) for part in np.split(np.arange(len(both.index)), [len(caught)])
    )
    n, put_back, m, r = (
        now.sum(caught),
        now.sum(released),
        now.sum(caught * traced),
        then.sum(caught[traced]),
    )
    result.refuse(
        samples.groups.any(r > put_back), "invalid_input", "More fish came back than were released."
    )
    result.refuse(samples.groups.count() < 3, "too_few_occasions", "It takes three occasions.")
    result.refuse(samples.groups.sum(m) == 0, "no_recaptures", "No marked fish was recaptured.")
    tags_out = now.sum(released * initial_retention)
    shed = Shedding(
        now.sum(tags_lost),
        now.sum(np.minimum(tags_lost, caught - released)),
        np.maximum(tags_out, r),
        np.where(tags_out > 0, now.sum(released * initial_retention * retention) / tags_out, 1),
    )
    cells = _occasions(samples, n, m, put_back, r, shed, level[samples.owner])
    result.report(ci="log")
    result.estimate(occasions=Cells(samples.owner, cells))
    return result


JOLLY_SEBER = Function(
    name="jolly_seber",
    estimator=jolly_seber,
    aggregate=True,
    summary="Abundance, survival and recruitment at each occasion, for an open population.",
    details="""
        Each row is one capture, or a count of like ones. `lag(occasion)` over a fish's captures
        gives `last_seen`. The estimates have Seber's corrections for bias. Limits are symmetric on
        the log scale for survival and for the fish not known to be alive, and normal for recruits.
        Survival above 1 and negative recruitment are not clipped.

        Shed tags look like deaths. If such fish are recognised, give them as `tags_lost`. If not,
        give `retention` and `initial_retention`, which are taken as exact.
    """,
    arguments=(
        Number("occasion", "Orders the samples."),
        Number("last_seen", "The occasion of the fish's previous capture; NULL if it has none."),
        Number("caught", "Fish in the row.", 1),
        Number("released", "Those put back with a tag; all of them if NULL.", None),
        Number("tags_lost", "Those without `last_seen` that were marked but had lost the tag.", 0),
        LEVEL,
        Number("retention", "Chance that their tags, once in, last to the next occasion.", 1),
        Number("initial_retention", "Chance that a new tag stays in at all; 1 for old ones.", 1),
    ),
    fields=(
        Field(
            "occasions",
            "One item per occasion.",
            items=(
                Field("occasion", "The occasion."),
                Field("caught_n", "Fish caught."),
                Field("recaptured_n", "Marked fish among them."),
                Field("released_n", "Tagged fish put back."),
                Field("seen_again_n", "Those that were caught later."),
                Field("missed_n", "Fish caught before and after, but not now."),
                Field("marks", "Marked fish in the population."),
                Field("marks_se", "Its standard error."),
                *estimate("abundance", "Fish in the population."),
                *estimate("survival", "Chance of being alive and present at the next occasion."),
                Field("survival_sampling_se", "Its error as the share that did survive."),
                *estimate("recruits", "Fish that join before the next occasion and live to it."),
                STATUS,
                NOTE,
            ),
        ),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "The counts or the order of occasions are impossible.",
        "too_few_occasions": "There are under three occasions.",
        "no_recaptures": "No marked fish came back; or, for an occasion, none in it or from it.",
        "not_identifiable": "For an occasion: it is the first or the last.",
        "above_one": "For an occasion: the estimates are given, but survival exceeds 1.",
    },
    citation="Checked against R's FSA.",
    example="""
        select jolly_seber(occasion, last_seen, caught).occasions[2].abundance
        from (
            values (1, null, 90), (2, null, 70), (2, 1, 20), (3, null, 60), (3, 1, 10), (3, 2, 20)
        ) as captures(occasion, last_seen, caught)
    """,
)
