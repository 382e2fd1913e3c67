"""Abundance from passes of equal effort that each remove their catch."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fishhouse_udfs.abundance.sequences import Samples
from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import CI, checked_counts, with_limits
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.intervals import Limits, normal_quantile
from fishhouse_udfs.numerics.roots import first_integer
from fishhouse_udfs.numerics.validity import whole
from fishhouse_udfs.result import Result

MOST_FISH, MOST_PASSES = 1e7, 200
FARTHEST = 1000.0
"""A limit beyond this many times the catch is no limit."""


@dataclass(frozen=True)
class Passes:
    """`spared` is X: the passes that fish avoided by being already removed."""

    k: Floats
    total: Floats
    spared: Floats

    def abundance(self, method: str) -> Floats:
        def is_enough(n: Floats, at: Ints) -> Bools:
            k, total = self.k[at], self.total[at]
            chances = k * n - self.spared[at]
            if method == "zippin":
                gain = np.log((n + 0.5) / (n - total + 0.5)) + k * np.log1p(-total / chances)
            else:
                gain = np.log((n + 1) / (n - total + 1))
                for later in range(int(k.max())):
                    gain += np.where(later < k, np.log1p(-(total + 1) / (chances + 2 + later)), 0)
            return np.asarray(gain < 0)

        return first_integer(is_enough, self.total)

    def errors(self, n: Floats, p: Floats) -> tuple[Floats, Floats]:
        q, k = 1 - p, self.k
        spread = (1 - q**k) ** 2 - (p * k) ** 2 * q ** (k - 1)
        return np.sqrt(n * (1 - q**k) * q**k / spread), np.sqrt(q * p**2 * (1 - q**k) / n / spread)

    def abundance_limits(self, drop: Floats) -> Limits:
        def misses(n: Floats) -> Floats:
            return self.k * n - self.spared - self.total

        def profile(log_n: Floats) -> Floats:
            n = np.maximum(np.exp(log_n), self.total)
            p = self.total / (misses(n) + self.total)
            ways = -np.log1p(n) - special.betaln(n - self.total + 1, self.total + 1)
            return np.asarray(ways + self.total * np.log(p) + special.xlog1py(misses(n), -p))

        least, most = np.log(self.total), np.log(self.total * FARTHEST)
        peak = bisect(lambda x: profile(x + 1e-4) < profile(x), least, most, 25)
        floor = profile(peak) - drop
        lower = bisect(lambda x: profile(x) > floor, least, peak, 35)
        upper = bisect(lambda x: profile(x) < floor, peak, most, 35)
        # Fish are whole, so the limits go out to the next one.
        lower, upper = np.floor(np.exp(lower) + 1e-6), np.ceil(np.exp(upper) - 1e-6)
        return lower, np.where(profile(most) < floor, upper, np.nan)

    def log_likelihood(self, p: Floats) -> Floats:
        """Of the passes in which the fish caught were caught."""
        waited = self.total * (self.k - 1) - self.spared
        caught = -np.expm1(self.k * np.log1p(-p))
        return np.asarray(self.total * np.log(p / caught) + special.xlog1py(waited, -p))

    def probability_limits(self, drop: Floats) -> Limits:
        likelihood = self.log_likelihood
        none, every = np.zeros(len(drop)), np.ones(len(drop))
        peak = bisect(lambda p: likelihood(p + 1e-4 * (1 - p)) < likelihood(p), none, every, 25)
        floor = likelihood(peak) - drop
        lower = bisect(lambda p: likelihood(p) > floor, none, peak, 35)
        return lower.round(7), bisect(lambda p: likelihood(p) < floor, peak, every, 35).round(7)


def checked_passes(groups: Groups, pass_n: Floats, catch: Floats) -> tuple[Result, Passes]:
    result = checked_counts(pass_n, catch, groups=groups)
    k, total = groups.count_distinct(pass_n).astype(float), groups.sum(catch)
    last = groups.max(pass_n)
    result.refuse(
        groups.any(~whole(pass_n, catch)) | (total > MOST_FISH) | (k > MOST_PASSES),
        "invalid_input",
        f"Passes and catches must be whole numbers, with at most {MOST_PASSES} passes and ten "
        "million fish.",
    )
    result.refuse(
        last - groups.min(pass_n) + 1 != k,
        "invalid_input",
        "A pass is missing. If it caught nothing, give it a catch of 0.",
    )
    return result, Passes(k, total, groups.sum((last[groups.index] - pass_n) * catch))


def removal(
    groups: Groups, pass_n: Floats, catch: Floats, method: str, ci: str, level: Floats
) -> Result:
    result, given = checked_passes(groups, pass_n, catch)
    samples, k, total, spared = Samples.of(groups, pass_n), given.k, given.total, given.spared
    result.refuse(k < 2, "too_few_passes", "It takes two passes.")
    result.refuse(total == 0, "no_catch", "No fish were caught.")
    result.refuse(
        spared <= total * (k - 1) / 2, "no_depletion", "The catches do not fall from pass to pass."
    )
    passes = Passes(*(np.where(result.refused, np.nan, each) for each in (k, total, spared)))
    abundance = passes.abundance(method)
    result.refuse(~np.isfinite(abundance), "no_depletion", "The catches hardly fall.")
    p = total / (k * abundance - spared)
    se, p_se = passes.errors(abundance, p)
    z = normal_quantile(level)
    if ci == "normal":
        lower, upper = abundance - z * se, abundance + z * se
        p_lower, p_upper = p - z * p_se, p + z * p_se
    else:
        lower, upper = passes.abundance_limits(z**2 / 2)
        p_lower, p_upper = passes.probability_limits(z**2 / 2)
    result.remark(np.isnan(upper), "The catches fall too little to set an upper limit.")
    limits = np.clip(lower, total, abundance), np.maximum(upper, abundance)
    p_limits = np.clip(p_lower, 0, p), np.clip(p_upper, p, 1)
    result.estimate(
        **with_limits("abundance", abundance, se, limits),
        **with_limits("capture_probability", p, p_se, p_limits),
    )
    expected = (abundance * p)[samples.groups.index] * (1 - p[samples.groups.index]) ** (
        samples.groups.position()
    )
    misfit = (samples.rows.sum(catch) - expected) ** 2 / np.maximum(expected, 1)
    result.estimate(
        fit_p_value=np.where(k > 2, special.chdtrc(k - 2, samples.groups.sum(misfit)), np.nan)
    )
    result.report(passes_n=samples.groups.count(), ci=ci)
    return result


REMOVAL = Function(
    name="removal",
    estimator=removal,
    aggregate=True,
    summary="Abundance at a closed site from passes of equal effort.",
    details="""
        `zippin` is the maximum likelihood estimate. `carle_strub` weights the likelihood by a
        uniform prior on the capture probability, which steadies small samples.

        `profile` limits come from the likelihood and are the same for both; catches that fall
        little have no upper limit. `normal` is the estimate ± z standard errors, and covers too
        seldom. No limit is below the total catch.
    """,
    arguments=(
        Number("pass", "Number of the pass, without gaps. Rows of one pass are summed."),
        Number("catch", "Fish removed."),
        Choice("method", "The estimator.", ("carle_strub", "zippin")),
        Choice("ci", "The limits.", ("profile", "normal")),
        LEVEL,
    ),
    fields=(
        *estimate("abundance", "Fish present before the first pass."),
        *estimate("capture_probability", "Chance that a pass catches a fish."),
        Field("passes_n", "Passes.", "bigint"),
        Field("fit_p_value", "Pearson's test that all passes took the same share; from three."),
        CI,
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "A count is negative or fractional, or a pass is missing.",
        "too_few_passes": "There is only one pass.",
        "no_catch": "Every pass was empty.",
        "no_depletion": "The catches are level or rising.",
    },
    citation="Checked against R's FSA.",
    example="""
        select unnest(removal(pass, catch))
        from (values (1, 77), (2, 50), (3, 23)) as passes(pass, catch)
    """,
)
