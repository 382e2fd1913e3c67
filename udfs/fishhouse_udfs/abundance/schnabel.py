"""Abundance of a closed population from a series of samples that all mark and recapture."""

import numpy as np

from fishhouse_udfs.abundance.petersen import FEW_RECAPTURES
from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import CI, checked_counts
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import Limits, normal_quantile, poisson_limits, t_quantile
from fishhouse_udfs.result import Result


def _score_limits(recaptures: Floats, exposure: Floats, squares: Floats, level: Floats) -> Limits:
    """The values of 1/N at which ΣR is z binomial standard deviations from what it should be."""
    z2 = normal_quantile(level) ** 2
    a, b = exposure**2 + z2 * squares, (recaptures + z2 / 2) * exposure
    root = np.sqrt(np.maximum(b**2 - a * recaptures**2, 0))
    return (b - root) / a, (b + root) / a


def schnabel(
    groups: Groups,
    occasion: Floats,
    caught: Floats,
    recaptured: Floats,
    released: Floats,
    method: str,
    ci: str,
    level: Floats,
    marks_removed: Floats,
    released_unmarked: Floats,
    retention: Floats,
) -> Result:
    # No marks are out at the first occasion, and none put back at the last are looked for.
    recaptured, released = (
        np.where(np.isnan(count) & (occasion == groups.spread(end(occasion))), 0, count)
        for count, end in ((recaptured, groups.min), (released, groups.max))
    )
    counts = (caught, recaptured, released, marks_removed, released_unmarked)
    result = checked_counts(np.abs(occasion), *counts, retention, groups=groups)
    result.refuse(groups.any(retention > 1), "invalid_input", "A retention is above 1.")
    samples = Samples.of(groups, occasion)
    each = samples.groups
    n, m, put_back, removed, unmarked = (samples.rows.sum(count) for count in counts)
    at_large = samples.before(put_back - m - removed)
    result.refuse(
        each.any((m > np.minimum(n, at_large)) | (put_back + unmarked > n) | (unmarked > n - m)),
        "invalid_input",
        "An occasion has more recaptures than marks at large, or more fish back than were caught.",
    )
    kept = samples.rows.mean(retention)
    at_large *= kept
    k, exposure, recaptures = each.sum(n > 0), each.sum(n * at_large), each.sum(m)
    result.refuse(
        (exposure == 0) | (k < (3 if method == "schumacher" else 2)),
        "too_few_occasions",
        "Too few samples were taken while marks were at large.",
    )
    seen = each.max(kept * samples.before(n - m - unmarked) + n - m)

    # All three estimate 1/N.
    squares = each.sum(n * at_large**2)
    extra = 1 if method == "chapman" else 0
    if method == "schumacher":
        inverse = each.sum(m * at_large) / squares
        scatter = each.sum(np.where(n > 0, (m - inverse[samples.owner] * n * at_large) ** 2 / n, 0))
        se, df = np.sqrt(scatter / (k - 2) / squares), k - 2
    else:
        inverse, se, df = (
            (recaptures + extra) / exposure,
            np.sqrt(recaptures + extra) / exposure,
            k - 1,
        )
    if ci == "normal":
        half = t_quantile(level, df) * se
        low, high = inverse - half, np.where(recaptures > 0, inverse + half, np.nan)
    elif ci == "poisson":
        low, high = ((x + extra) / exposure for x in poisson_limits(recaptures, level))
    else:
        low, high = _score_limits(recaptures, exposure, squares, level)
    low, high = np.minimum(low, inverse), np.maximum(high, inverse)

    lower = np.fmax(1 / high, seen)
    result.report(abundance_lower=np.where(result.refused, np.nan, lower), fish_seen_n=seen, ci=ci)
    result.refuse(
        recaptures == 0,
        "no_recaptures",
        "No marked fish was recaptured, so there is no estimate and no upper limit.",
    )
    result.remark(recaptures < FEW_RECAPTURES, "With under four recaptures the estimate is biased.")
    result.remark(1 / inverse < seen - 1e-9, "Raised to the number of different fish seen.")
    result.remark(low <= 0, "The data set no upper limit.")
    result.estimate(
        abundance=np.maximum(1 / inverse, seen),
        abundance_se=se / inverse**2,
        abundance_upper=np.where(low > 0, np.maximum(1 / low, seen), np.nan),
    )
    return result


SCHNABEL = Function(
    name="schnabel",
    estimator=schnabel,
    aggregate=True,
    summary="Abundance of a closed population from several occasions of marking and recapture.",
    details="""
        With M the marks at large before an occasion, `schnabel` is ΣCM / ΣR, `chapman` is
        ΣCM / (ΣR + 1), and `schumacher` (Schumacher and Eschmeyer) is ΣCM² / ΣRM.

        `wilson` limits invert the score test of ΣR, and are the same for all three. `poisson` puts
        exact limits for ΣR into the formula, and is wider than it need be. `normal` inverts t
        limits for 1/N; for `schumacher` these come from the scatter between occasions, and are too
        narrow. No estimate or limit is below the number of different fish seen. With no recaptures
        only a lower limit is given.
    """,
    arguments=(
        Number("occasion", "Orders the samples. Rows of one occasion are summed."),
        Number("caught", "Fish examined, recaptures included, C."),
        Number("recaptured", "Marked fish among them, R. It may be NULL at first."),
        Number("released", "Marked fish put back, recaptures included. It may be NULL at last."),
        Choice("method", "The estimator.", ("chapman", "schnabel", "schumacher")),
        Choice("ci", "The limits.", ("wilson", "poisson", "normal")),
        LEVEL,
        Number("marks_removed", "Marked fish known to die before the next occasion.", 0),
        Number("released_unmarked", "Fish put back without a mark, which may be seen again.", 0),
        Number("retention", "Share of the marks at large that have not been shed by then.", 1),
    ),
    fields=(
        *estimate("abundance", "Fish in the population."),
        Field("fish_seen_n", "The fewest different fish that were handled."),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "The counts are impossible.",
        "too_few_occasions": "It takes two occasions, and three for `schumacher`.",
        "no_recaptures": "No marked fish came back.",
    },
    citation="Checked against R's FSA.",
    example="""
        select unnest(schnabel(occasion, caught, recaptured, caught))
        from (values (1, 40, 0), (2, 45, 4), (3, 38, 7)) as samples(occasion, caught, recaptured)
    """,
)
