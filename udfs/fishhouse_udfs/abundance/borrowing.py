"""Abundance at sites whose own passes say too little, from the capture probability of like ones."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from fishhouse_udfs.abundance.removal import Passes, checked_passes
from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import CI, with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Label, Number, estimate
from fishhouse_udfs.numerics.groups import Groups, distinct
from fishhouse_udfs.result import Result

FEWEST_SITES, FEWEST_FISH = 3, 30
LOGITS = np.linspace(-6, 6, 121)
SPREADS = np.array([0.1, 0.15, 0.22, 0.3, 0.4, 0.52, 0.67, 0.85, 1.1, 1.4, 1.8])
USUAL_SPREAD = 0.6
"""Scale of the half-normal prior on the sites' SD, in logits. It matters only with few sites."""
CHUNK, RUNS = 1024, 128


@cache
def _populations() -> tuple[Floats, Floats]:
    """The shares [population, logit] of sites under each mean and SD, and the log priors."""
    mean, sd = (each.ravel() for each in np.meshgrid(LOGITS[20:-20], SPREADS))
    shares = np.exp(-(((LOGITS - mean[:, None]) / sd[:, None]) ** 2) / 2)
    widths = np.repeat(np.gradient(SPREADS), len(mean) // len(SPREADS))
    prior = special.expit(mean) * special.expit(-mean) * widths
    return shares / shares.sum(axis=1, keepdims=True), np.log(prior) - (sd / USUAL_SPREAD) ** 2 / 2


def _at_a_new_site(sites: Passes) -> Floats:
    """The chance of each logit, with the doubt about the sites' mean and SD integrated out."""
    shares, log_prior = _populations()
    index, one = distinct(sites.k, sites.total, sites.spared)
    repeats, weight = np.bincount(index), log_prior.copy()
    for start in range(0, len(one), CHUNK):
        rows = one[start : start + CHUNK, None]
        some = Passes(sites.k[rows], sites.total[rows], sites.spared[rows])
        fit = some.log_likelihood(special.expit(LOGITS))
        likelihood = np.exp(fit - fit.max(axis=1, keepdims=True)) @ shares.T
        weight += repeats[start : start + CHUNK] @ np.log(likelihood + 1e-300)
    return np.asarray(special.softmax(weight) @ shares)


def pooled_capture(
    groups: Groups, site: Floats, pass_n: Floats, catch: Floats, level: Floats
) -> Result:
    rows, example = groups.split(site)
    checked, passes = checked_passes(rows, pass_n, catch)
    tells = ~checked.refused & (passes.k > 1) & (passes.total > 0)
    sites = groups.where(example).where(tells)
    k, total, spared = passes.k[tells], passes.total[tells], passes.spared[tells]

    result = Result(groups.size)
    result.refuse(groups.count() == 0, "no_data", "There are no rows.")
    result.refuse(
        (sites.count() < FEWEST_SITES) | (sites.sum(total) < FEWEST_FISH),
        "too_few_fish",
        f"It takes {FEWEST_FISH} fish from {FEWEST_SITES} sites with two passes or more.",
    )
    result.refuse(
        sites.sum(spared) <= sites.sum(total * (k - 1) / 2),
        "no_depletion",
        "The catches do not fall from pass to pass.",
    )
    result.remark(groups.where(example).any(checked.refused), "Faulty series are left out.")
    p, (mean, sd, lower, upper) = special.expit(LOGITS), np.full((4, groups.size), np.nan)
    for group, members in sites.members(~result.refused):
        chance = _at_a_new_site(Passes(k[members], total[members], spared[members]))
        mean[group] = chance @ p
        sd[group] = np.sqrt(chance @ (p - mean[group]) ** 2)
        tails = (1 + np.array([-1, 1]) * level[group]) / 2
        lower[group], upper[group] = np.interp(tails, np.cumsum(chance) - chance / 2, p)
    result.estimate(**with_limits("capture_probability", mean, sd, (lower, upper)))
    result.report(sites_n=sites.count(), fish_n=sites.sum(total))
    return result


@dataclass(frozen=True)
class Missed:
    """Chances [site, run] for runs of whole numbers of fish that all passes missed."""

    fewest: Floats
    width: Floats
    chance: Floats

    def weighted(self, weights: Floats) -> "Missed":
        chance = self.chance * weights
        return Missed(self.fewest, self.width, chance / chance.sum(axis=1, keepdims=True))

    def quantile(self, share: Floats | float) -> Floats:
        wanted, upto = np.reshape(share, (-1, 1)), np.cumsum(self.chance, axis=1)
        part = np.nan_to_num(np.clip((wanted - upto + self.chance) / self.chance, 0, 1), nan=1)
        beyond = np.ceil((part * self.width).sum(axis=1) - 1e-9) - 1
        return np.asarray(self.fewest + np.maximum(beyond, 0))


def _posterior(sites: Passes, alpha: Floats, beta: Floats, level: Floats) -> Floats:
    """Rows of abundance, its error and limits, and of capture probability and its error."""
    k, total, spared, alpha, beta = (
        each[:, None] for each in (sites.k, sites.total, sites.spared, alpha, beta)
    )

    def within(fewest: Floats, most: Floats) -> tuple[Floats, Missed]:
        """Under a flat prior on N, for single fish at first and then ever longer runs."""
        steps = np.linspace(0, RUNS, RUNS + 1)
        edges = steps + np.floor((fewest + 1) * ((most + 1) / (fewest + 1)) ** (steps / RUNS)) - 1
        width = np.diff(edges)
        n = total + edges[:, :-1] + (width - 1) / 2
        fit = special.betaln(alpha + total, beta + k * n - spared - total)
        ways = np.log(width / (n + 1)) - special.betaln(n - total + 1, total + 1)
        return n, Missed(edges[:, 0], width, special.softmax(fit + ways, axis=1))

    farthest = 1e4 * (total + 1)
    rough = within(0 * total, farthest)[1]
    fewest, most = (rough.quantile(share)[:, None] for share in (1e-9, 1 - 1e-7))
    n, flat = within(np.floor(0.8 * fewest), 1.25 * most)
    # A prior of 1/N leaves the catch's size no say about the capture probability.
    scaled = flat.weighted(np.where(total > 0, 1 / np.maximum(n, 1), n == 0))
    abundance, lower, below, above = (
        sites.total + scaled.quantile(share) for share in (0.5, (1 - level) / 2, 0.1587, 0.8413)
    )
    upper = sites.total + flat.quantile((1 + level) / 2)
    upper[upper > farthest[:, 0] / 100] = np.nan
    size = alpha + beta + k * n - spared
    mean = (alpha + total) / size
    p = (scaled.chance * mean).sum(axis=1)
    variance = (scaled.chance * ((mean - p[:, None]) ** 2 + mean * (1 - mean) / (size + 1))).sum(1)
    return np.stack([abundance, (above - below) / 2, lower, upper, p, np.sqrt(variance)])


def borrowed_removal(
    groups: Groups, pass_n: Floats, catch: Floats, chance: Floats, chance_se: Floats, level: Floats
) -> Result:
    result, sites = checked_passes(groups, pass_n, catch)
    mean, sd = groups.max(chance), groups.max(chance_se)
    result.refuse(np.isnan(mean + sd), "no_data", "The capture probability or its error is NULL.")
    size = mean * (1 - mean) / np.maximum(sd, 1e-4) ** 2 - 1
    result.refuse(
        ~(size > 0) | (sd < 0) | groups.varies(chance) | groups.varies(chance_se),
        "invalid_input",
        "Give a site one capture probability between 0 and 1, and an error that it can have.",
    )
    given = np.stack([sites.k, sites.total, sites.spared, mean * size, (1 - mean) * size, level])
    given[:, result.refused] = np.nan
    index, one = distinct(*given)
    values = np.empty((6, len(one)))
    for start in range(0, len(one), CHUNK):
        k, total, spared, alpha, beta, levels = given[:, one[start : start + CHUNK]]
        values[:, start : start + CHUNK] = _posterior(Passes(k, total, spared), alpha, beta, levels)
    abundance, se, lower, upper, p, p_se = values[:, index]

    result.remark(np.isnan(upper), "The capture probability is too unsure for an upper limit.")
    samples = Samples.of(groups, pass_n)
    first = sites.total * p / (1 - (1 - p) ** sites.k)
    expected = first[samples.owner] * (1 - p[samples.owner]) ** samples.groups.position()
    misfit = samples.groups.sum((samples.rows.sum(catch) - expected) ** 2 / np.maximum(expected, 1))
    result.estimate(
        **with_limits("abundance", abundance, se, (lower, upper)),
        capture_probability=p,
        capture_probability_se=p_se,
        fit_p_value=np.where(sites.k > 1, special.chdtrc(sites.k - 1, misfit), np.nan),
    )
    result.report(passes_n=sites.k, ci="posterior")
    return result


PASS = Number("pass", "Number of the pass, without gaps. Rows of one pass are summed.")
CATCH = Number("catch", "Fish removed.")

POOLED_CAPTURE = Function(
    name="pooled_capture",
    estimator=pooled_capture,
    aggregate=True,
    summary="The capture probability to expect at a site, from the passes at like sites.",
    details="""
        The sites' logits are taken to be normal. Each site counts by how its catch fell from pass
        to pass, so sparse ones and those that did not fall take part. The error and the limits are
        those of one more site: they hold the scatter between sites as well as the doubt about
        their mean. The scatter's SD is at least 0.1, with a half-normal prior of scale 0.6.
    """,
    arguments=(Label("site", "Tells the series of passes apart."), PASS, CATCH, LEVEL),
    fields=(
        *estimate("capture_probability", "Chance that a pass at a like site catches a fish."),
        Field("sites_n", "Sites with fish and two passes or more.", "bigint"),
        Field("fish_n", "Their fish.", "bigint"),
    ),
    statuses={
        "no_data": "There are no rows.",
        "too_few_fish": "There are under 30 fish, or under three such sites.",
        "no_depletion": "The catches are level or rising, taken together.",
    },
    citation="A random-effects form of the removal likelihood.",
    example="""
        select unnest(pooled_capture(site, pass, catch))
        from (
            values ('a', 1, 30), ('a', 2, 14), ('b', 1, 9), ('b', 2, 5), ('c', 1, 52), ('c', 2, 20)
        ) as passes(site, pass, catch)
    """,
)

BORROWED_REMOVAL = Function(
    name="borrowed_removal",
    estimator=borrowed_removal,
    aggregate=True,
    summary="Abundance from one pass or more, given a capture probability from elsewhere.",
    details="""
        The given probability and its error make a beta prior, which the site's own passes update.
        The estimate is the posterior median under a prior of 1/N, and so about the catch over the
        probability for one pass. The error is half the range that holds 68%. The upper limit takes
        a flat prior on N, so that a site without fish has one too.
    """,
    arguments=(
        PASS,
        CATCH,
        Number("capture_probability", "As from `pooled_capture`; the same on a site's rows."),
        Number("capture_probability_se", "Its error at this site."),
        LEVEL,
    ),
    fields=(
        *estimate("abundance", "Fish present before the first pass."),
        Field("capture_probability", "The given one, moved by the site's own passes."),
        Field("capture_probability_se", "Its standard error."),
        Field("passes_n", "Passes.", "bigint"),
        Field("fit_p_value", "Pearson's test that the passes took that share; from two."),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "A count or the probability is impossible, or a pass is missing.",
    },
    citation="Carle and Strub's weighted likelihood, with an informed prior.",
    example="select unnest(borrowed_removal(1, 40, 0.5, 0.08))",
)
