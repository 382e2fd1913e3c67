"""Abundance from one marking and one recapture sample."""

from dataclasses import dataclass

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.counts import CI
from fishhouse_udfs.declaration import LEVEL, Choice, Field, Function, Number, estimate
from fishhouse_udfs.numerics import intervals
from fishhouse_udfs.numerics.groups import Groups, distinct
from fishhouse_udfs.numerics.intervals import Limits
from fishhouse_udfs.numerics.roots import first_integer
from fishhouse_udfs.numerics.validity import known, non_negative, whole
from fishhouse_udfs.result import Result

FEW_RECAPTURES = 4
"""Below this the estimate is biased low, whatever the form (Ricker 1975)."""

HYPERGEOMETRIC_MAX = 1e7


@dataclass(frozen=True)
class Form:
    """N = (M + marks) (C + sample) / (R + sample) - less."""

    marks: int
    sample: int
    less: int


FORMS = {
    "chapman": Form(marks=1, sample=1, less=1),
    "petersen": Form(marks=0, sample=0, less=0),
    "ricker": Form(marks=1, sample=1, less=0),
    "bailey": Form(marks=0, sample=1, less=0),
}


@dataclass(frozen=True)
class Census:
    marked: Floats
    caught: Floats
    recaptured: Floats

    @property
    def seen(self) -> Floats:
        """Different fish handled: the population cannot be smaller."""
        return self.marked + self.caught - self.recaptured

    def abundance(self, form: Form, share: Floats | None = None) -> Floats:
        """The estimate, or what it would be with another marked share of the catch."""
        if share is None:
            caught, recaptured = self.caught + form.sample, self.recaptured + form.sample
            return (self.marked + form.marks) * caught / recaptured - form.less
        return (self.marked + form.marks) / share - form.less

    def variance(self, method: str) -> Floats:
        m, c, r = self.marked, self.caught, self.recaptured
        if method == "petersen":
            return m**2 * c * (c - r) / r**3
        if method == "bailey":
            return m**2 * (c + 1) * (c - r) / ((r + 1) ** 2 * (r + 2))
        return (m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2))

    def limits(self, method: str, ci: str, level: Floats) -> Limits:
        form = FORMS[method]
        if ci == "hypergeometric":
            return self._hypergeometric_limits(level)
        if ci == "normal":
            half = intervals.normal_quantile(level) * np.sqrt(self.variance(method))
            half[self.recaptured == 0] = np.nan
            return self.abundance(form) - half, self.abundance(form) + half
        trials = self.caught + form.sample
        if ci == "poisson":
            fewest, most = intervals.poisson_limits(self.recaptured, level)
            low, high = (fewest + form.sample) / trials, (most + form.sample) / trials
        else:
            proportion = intervals.wilson_limits if ci == "wilson" else intervals.binomial_limits
            low, high = proportion(self.recaptured + form.sample, trials, level)
        return self.abundance(form, high), self.abundance(form, low)

    def _hypergeometric_limits(self, level: Floats) -> Limits:
        from scipy.stats import hypergeom  # slow to import, and only needed here

        index, one = distinct(self.marked, self.caught, self.recaptured, level)
        m, c, r = self.marked[one], self.caught[one], self.recaptured[one]
        tail, seen = (1 - level[one]) / 2, self.seen[one]

        def plausible(size: Floats, at: Ints) -> Bools:
            return np.asarray(hypergeom.cdf(r[at], size, m[at], c[at]) >= tail[at])

        def too_large(size: Floats, at: Ints) -> Bools:
            return np.asarray(hypergeom.sf(r[at] - 1, size, m[at], c[at]) <= tail[at])

        upper = first_integer(too_large, np.where(r > 0, seen, np.nan))
        return first_integer(plausible, seen)[index], upper[index]


def assess(
    marked: Floats, caught: Floats, recaptured: Floats, method: str, ci: str, level: Floats
) -> tuple[Result, dict[str, Floats]]:
    result = Result(len(marked))
    result.refuse(~known(marked, caught, recaptured), "no_data", "A count is NULL.")
    result.refuse(
        ~non_negative(marked, caught, recaptured),
        "invalid_input",
        "A count is negative or not finite.",
    )
    result.refuse(
        recaptured > np.minimum(marked, caught),
        "invalid_input",
        "There are more recaptures than fish marked or caught.",
    )
    result.refuse(np.minimum(marked, caught) == 0, "no_data", "No fish were marked or none caught.")
    if ci == "hypergeometric":
        result.refuse(
            ~whole(marked, caught, recaptured) | (np.maximum(marked, caught) > HYPERGEOMETRIC_MAX),
            "invalid_input",
            "Hypergeometric limits need whole counts of at most ten million.",
        )
    census = Census(*(np.where(result.refused, np.nan, n) for n in (marked, caught, recaptured)))
    formula = census.abundance(FORMS[method])
    abundance = np.maximum(formula, census.seen)
    lower, upper = census.limits(method, ci, level)

    result.refuse(
        recaptured == 0,
        "no_recaptures",
        "No marked fish was recaptured, so there is no estimate and no upper limit.",
    )
    result.remark(recaptured < FEW_RECAPTURES, "With under four recaptures the estimate is biased.")
    result.remark(formula < census.seen - 1e-9, "Raised to the number of different fish seen.")
    return result, {
        "abundance": abundance,
        "abundance_se": np.sqrt(census.variance(method)),
        "abundance_lower": np.maximum(lower, census.seen),
        "abundance_upper": np.maximum(upper, census.seen),
    }


def petersen(
    marked: Floats, caught: Floats, recaptured: Floats, method: str, ci: str, level: Floats
) -> Result:
    result, values = assess(marked, caught, recaptured, method, ci, level)
    result.report(abundance_lower=values.pop("abundance_lower"), ci=ci)
    result.estimate(**values)
    return result


def petersen_sum(
    groups: Groups,
    marked: Floats,
    caught: Floats,
    recaptured: Floats,
    method: str,
    ci: str,
    level: Floats,
) -> Result:
    classes, values = assess(marked, caught, recaptured, method, ci, level[groups.index])
    used = ~classes.refused
    empty = (marked == 0) & (caught == 0) & (recaptured == 0)
    left_out = groups.where(~used & ~empty).count()
    summed = groups.where(used)
    abundance = values["abundance"][used]
    total = summed.sum(abundance)

    def in_quadrature(distances: Floats) -> Floats:
        return np.sqrt(summed.sum(distances**2))

    result = Result(groups.size)
    nothing = summed.count() == 0
    result.refuse(nothing & (left_out == 0), "no_data", "There are no fish.")
    result.refuse(
        nothing & ~groups.any(recaptured != 0), "no_recaptures", "No marked fish was recaptured."
    )
    result.refuse(nothing, "invalid_input", "No class has counts that are possible.")
    result.flag(
        left_out > 0,
        "partial",
        "Classes without an estimate are left out, so this is not the whole population.",
    )
    result.remark(
        summed.any(recaptured[used] < FEW_RECAPTURES),
        "A class has under four recaptures, which biases the sum.",
    )
    result.estimate(
        abundance=total,
        abundance_se=in_quadrature(values["abundance_se"][used]),
        abundance_lower=total - in_quadrature(abundance - values["abundance_lower"][used]),
        abundance_upper=total + in_quadrature(values["abundance_upper"][used] - abundance),
    )
    result.report(classes_n=summed.count(), classes_left_out_n=left_out, ci=ci)
    return result


COUNTS = (
    Number("marked", "Marked fish at large, M."),
    Number("caught", "Fish examined for marks in the second sample, recaptures included, C."),
    Number("recaptured", "Marked fish among them, R."),
)
METHOD = Choice("method", "The estimator.", tuple(FORMS))
ARGUMENTS = (
    *COUNTS,
    METHOD,
    Choice("ci", "The limits.", ("poisson", "wilson", "binomial", "hypergeometric", "normal")),
    LEVEL,
)
STATUSES = {
    "no_data": "No fish were marked or none caught, or a count is NULL.",
    "no_recaptures": "No marked fish came back.",
    "invalid_input": "The counts are impossible, such as more recaptures than marks.",
}

PETERSEN = Function(
    name="petersen",
    estimator=petersen,
    summary="Abundance of a closed population from one marking and one recapture sample.",
    details="""
        `petersen` is MC/R, `ricker` is (M+1)(C+1)/(R+1), `chapman` is that less one, and `bailey`
        is M(C+1)/(R+1).

        `poisson` puts exact limits for R into the formula. `wilson` and `binomial`
        (Clopper-Pearson) do so with limits for the marked share, which is (R+1)/(C+1) in all
        forms but `petersen`. `hypergeometric` is exact and the same for every form; its upper
        limit is the first size rejected. `normal` is the estimate ± z standard errors.

        No estimate or limit is below M + C - R, the number of different fish seen. With no
        recaptures only a lower limit is given.
    """,
    arguments=ARGUMENTS,
    fields=(*estimate("abundance", "Fish in the population when the marks were released."), CI),
    statuses=STATUSES,
    citation="Ricker (1975), as used by Borgstrøm et al. (2019).",
    example="select unnest(petersen(178, 365, 29, method := 'ricker'))",
)

PETERSEN_SUM = Function(
    name="petersen_sum",
    estimator=petersen_sum,
    aggregate=True,
    summary="The sum of Petersen estimates over length classes or other strata, with limits.",
    details="""
        Each row is one class, estimated as by `petersen`. The distances from each class's estimate
        to its limits are added in quadrature, which keeps their skew.
    """,
    arguments=ARGUMENTS,
    fields=(
        *estimate("abundance", "Fish in the classes that have an estimate."),
        Field("classes_n", "Classes in the sum.", "bigint"),
        Field("classes_left_out_n", "Classes that hold fish but have no estimate.", "bigint"),
        CI,
    ),
    statuses=STATUSES | {"partial": "The sum is given, but leaves out some classes."},
    citation="Borgstrøm et al. (2019).",
    example="""
        select unnest(petersen_sum(marked, caught, recaptured))
        from (values (76, 136, 9), (178, 365, 29)) as classes(marked, caught, recaptured)
    """,
)
