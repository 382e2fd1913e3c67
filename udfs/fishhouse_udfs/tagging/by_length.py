"""Natural mortality from tag returns, where the gear takes some lengths more than others."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.counts import with_limits
from fishhouse_udfs.declaration import LEVEL, Field, Function, Number, Option, estimate
from fishhouse_udfs.numerics.groups import Groups, distinct
from fishhouse_udfs.numerics.intervals import normal_quantile
from fishhouse_udfs.numerics.newton import maximise
from fishhouse_udfs.numerics.validity import known, non_negative, positive, whole
from fishhouse_udfs.result import Cells, Result, gather
from fishhouse_udfs.tagging.hoenig import STATUSES, YEARS, refuse_uninformative, yearly_rates
from fishhouse_udfs.tagging.length_likelihood import LOG_REPORTED, M, Stated, Study
from fishhouse_udfs.tagging.regier import NEGATIVE
from fishhouse_udfs.tagging.return_tables import MOST_YEARS

CLASSES_N, KNOTS_N, RETURNS_PER_KNOT, LEAST_MEASURED = 12, 6, 25, 20
MOST_UNMEASURED = 0.05
STEPS_BEYOND = 2
GROWTH_KS = np.geomspace(0.02, 1.5, 20)
MOST_UNKNOWN_LOSS = 0.2
"""The yearly loss of tags that the lower limit of M allows for, where none is given."""


@dataclass(frozen=True)
class Records:
    release_year: Floats
    length: Floats
    released: Floats
    year: Floats
    returned: Floats
    return_length: Floats
    tags_n: Floats
    at_large: Floats
    last_year: Floats
    relative_reporting: Floats

    def take(self, rows: Ints) -> "Records":
        return Records(*(each[rows] for each in vars(self).values()))


class Fit(NamedTuple):
    m: float
    m_se: float
    reported: float
    p_value: float
    converged: bool
    f: Floats
    f_se: Floats
    z_se: Floats
    knots_mm: Floats
    relative_f: Floats


def hoenig_by_length(
    groups: Groups,
    release_year: Floats,
    length_mm: Floats,
    released: Floats,
    year: Floats,
    returned: Floats,
    return_mm: Floats,
    tags_n: Floats,
    reported: Floats,
    reported_cv: Floats,
    initial_retention: Floats,
    loss_rate: Floats,
    loss_rate_se: Floats,
    fishing_time: Floats,
    level: Floats,
    at_large: Floats,
    last_year: Floats,
    relative_reporting: Floats,
) -> Result:
    year = np.where(returned == 0, np.fmax(year, release_year), year)
    fish = release_year, length_mm, released, year, returned, return_mm, tags_n
    records = Records(*fish, at_large, last_year, relative_reporting)
    result = _screen(groups, records)
    result.refuse(np.isnan(reported), "missing_setting", "The share reported is not given.")
    stated = np.nan_to_num([reported, reported_cv, initial_retention, loss_rate, loss_rate_se])
    time = np.nan_to_num(fishing_time, nan=0.5)

    m, m_se, fitted_reported, p_value = np.full((4, groups.size), np.nan)
    converged, has_curve, years, curves = *np.zeros((2, groups.size), bool), [], []
    for group, rows in groups.members(~result.refused):
        fit = _fit(records.take(rows), Stated(*stated[:, group]), time[group])
        m[group], m_se[group], fitted_reported[group], p_value[group], converged[group] = fit[:5]
        has_curve[group] = len(fit.knots_mm) > 1
        rates = {"f": fit.f, "f_se": fit.f_se, "z_se": fit.z_se}
        years.append(Cells(np.full(len(fit.f), group), rates))
        if has_curve[group]:
            curve = {"length_mm": fit.knots_mm, "relative_f": fit.relative_f}
            curves.append(Cells(np.full(len(fit.knots_mm), group), curve))

    result.refuse(
        ~converged, "not_converged", "The fit has no maximum; the reporting rate may be too low."
    )
    result.refuse(np.isnan(m_se), "not_identifiable", "These returns cannot tell M from F.")
    z = normal_quantile(level)
    may_lose_tags = np.isnan(loss_rate) & groups.any((tags_n > 0) & (released > 0))
    result.flag(m < 0, "negative_mortality", NEGATIVE)
    result.flag(p_value < 0.001, "poor_fit", "The returns stray from the model.")
    result.flag(
        may_lose_tags,
        "tag_loss_unknown",
        "The loss of tags is unknown, so it counts as death and M is too high. "
        f"The lower limit allows for a rate of {MOST_UNKNOWN_LOSS:g} a year. Give tag_loss_rate.",
    )
    result.flag(
        ~has_curve,
        "size_ignored",
        "Too few fish were measured at release and return, so all sizes share one F. "
        "M is too high if the gear selects by size.",
    )
    lower = m - z * m_se - MOST_UNKNOWN_LOSS * may_lose_tags
    rates_by_year = gather(years, ["f", "f_se", "z_se"])
    result.estimate(
        **with_limits(
            "natural_mortality", m, m_se, (np.where(m > 0, np.fmax(lower, 0), lower), m + z * m_se)
        ),
        years=yearly_rates(rates_by_year, groups.min(release_year), m, level),
        lengths=gather(curves, ["length_mm", "relative_f"]),
        reported=fitted_reported,
        fit_p_value=p_value,
    )
    return result


def _screen(groups: Groups, records: Records) -> Result:
    result = Result(groups.size)
    counts = records.release_year, records.released, records.year, records.returned, records.tags_n
    result.refuse(groups.count() == 0, "no_data", "There are no rows.")
    result.refuse(groups.any(~known(*counts)), "no_data", "A value is NULL.")
    alike, one = groups.split(records.release_year)
    for wrong, note in (
        (groups.any(~non_negative(*counts)), "A value is negative or not finite."),
        (
            groups.any(~whole(records.release_year, records.year, records.tags_n)),
            "A year or a number of tags is not a whole number.",
        ),
        (groups.any(records.year < records.release_year), "A return comes before its release."),
        (
            groups.any((records.returned > 0) & (records.year > records.last_year)),
            "A return comes after its last_year.",
        ),
        (
            groups.any(
                np.abs(records.at_large - (records.year - records.release_year + 0.5)) > 0.51
            ),
            "A time at large is not within its year of return.",
        ),
        (groups.any(~positive(records.relative_reporting)), "A relative_reporting is not above 0."),
        (
            groups.any(known(records.length) & ~positive(records.length))
            | groups.any(known(records.return_length) & ~positive(records.return_length)),
            "A length is not above zero.",
        ),
        (
            groups.where(one).any(alike.sum(records.returned - records.released) > 1e-9),
            "More fish came back than were released.",
        ),
        (
            groups.max(records.year) - groups.min(records.release_year) >= MOST_YEARS,
            f"The study spans more than {MOST_YEARS} years.",
        ),
    ):
        result.refuse(wrong, "invalid_input", note)
    refuse_uninformative(result, groups, records.release_year, records.year, records.returned)
    return result


def _fit(records: Records, stated: Stated, fishing_time: float) -> Fit:
    study, knots_mm = _study(records, stated, fishing_time)
    best = maximise(study.objective, study.start()[None], tolerance=1e-7)
    values, covariance = best.parameters[0], best.covariance[0]
    gradient = study.objective(best.parameters, np.zeros(1, np.intp))[1][0]
    given = study.unpack(values)
    p_value, dispersion = _misfit(study, values)

    # A year's F is reported for fish of the lengths released.
    in_first_year = (study.years_at_large >= 0).argmax(axis=1)
    weights = study.knot_weights[np.arange(len(in_first_year)), in_first_year]
    exposed = study.released * np.exp(weights @ given.knots) / study.released.sum()
    f = np.exp(given.years) * exposed.sum() * study.fished
    by_knots = np.tile(exposed @ weights / exposed.sum(), (len(f), 1))
    f_slopes = f[:, None] * np.hstack([np.eye(len(f)), by_knots, np.zeros((len(f), 3))])
    z_slopes = f_slopes + np.eye(len(values))[M]
    f_se, z_se = (
        np.sqrt(dispersion * ((slopes @ covariance) * slopes).sum(axis=1))
        for slopes in (f_slopes, z_slopes)
    )
    return Fit(
        m=given.m,
        m_se=np.sqrt(dispersion * covariance[M, M]),
        reported=min(np.exp(values[LOG_REPORTED]), 1),
        p_value=p_value,
        # The last steps may be lost in rounding, and are a tiny part of a standard error.
        converged=gradient @ covariance @ gradient < 1e-4 or best.converged[0],
        f=f,
        f_se=np.where(study.fished, f_se, np.nan),
        z_se=z_se,
        knots_mm=knots_mm,
        relative_f=np.exp(given.knots - given.knots.max()),
    )


def _study(records: Records, stated: Stated, fishing_time: float) -> tuple[Study, Floats]:
    """The records in batches, and the lengths of the knots."""
    grow = _growth(records)
    measured = known(records.length) & (grow is not None)
    typical = (
        np.average(records.length[measured], weights=records.released[measured]) if grow else 0
    )
    records = replace(records, length=np.where(measured, records.length, typical))

    size_class = _length_classes(records.length, records.released)
    batch, one = distinct(records.release_year, size_class, records.tags_n)
    batches = Groups(batch, len(one))
    released, first_year = batches.sum(records.released), records.release_year.min()
    years = np.arange(first_year, records.year.max() + 1)
    returned = np.zeros((len(one), len(years)))
    np.add.at(returned, (batch, (records.year - first_year).astype(np.intp)), records.returned)
    returned = _spread_strays(returned, released, records.release_year[one])
    whole_years = years - records.release_year[one, None]

    knots_mm, weights = np.zeros(1), np.ones((*returned.shape, 1))
    if grow:
        at_release = batches.mean(records.length, records.released)
        length = grow(np.nan_to_num(at_release)[:, None], np.maximum(whole_years, 0))
        knots_n = int(np.clip(returned.sum() // RETURNS_PER_KNOT, 3, KNOTS_N))
        knots_mm = np.unique(np.linspace(*_central(length, returned), knots_n))
        weights = _knot_weights(length, knots_mm)
    time = _times_of_catch(records, fishing_time)[one, None]
    years_at_large = np.where(whole_years < 0, -1, whole_years + time)
    watched = _watched(records, batches, years, returned)
    tags_n = records.tags_n[one]
    return Study(released, returned, tags_n, years_at_large, weights, watched, stated), knots_mm


def _knot_weights(length: Floats, knots_mm: Floats) -> Floats:
    """Weights that interpolate between evenly spaced knots, and go on straight beyond the ends.

    Few fish come back from beyond them, but many may be there. Were the curve level, those that
    outgrow the gear would count as dead.
    """
    if len(knots_mm) == 1:
        return np.ones((*length.shape, 1))
    last, unit = len(knots_mm) - 1, np.eye(len(knots_mm))
    place = (length - knots_mm[0]) / (knots_mm[1] - knots_mm[0])
    place = np.clip(place, -STEPS_BEYOND, last + STEPS_BEYOND)
    below = np.clip(np.floor(place), 0, last - 1).astype(np.intp)
    part = (place - below)[..., None]
    return np.asarray(unit[below] * (1 - part) + unit[below + 1] * part)


def _times_of_catch(records: Records, usual: float) -> Floats:
    """For each record, how far into their own years the fish of its release year were caught."""
    index, one = distinct(records.release_year)
    is_dated = known(records.at_large) & (records.returned > 0)
    part = (records.at_large - (records.year - records.release_year))[is_dated]
    releases, fish_n = Groups(index[is_dated], len(one)), records.returned[is_dated]
    # The usual time counts as one more fish, for the releases that have few or none.
    return ((releases.sum(part * fish_n) + usual) / (releases.sum(fish_n) + 1))[index]


def _watched(records: Records, batches: Groups, years: Floats, returned: Floats) -> Floats:
    """[batch, year]: the share of the fish that were followed, times their relative reporting."""
    last = np.clip(np.nan_to_num(records.last_year, nan=years[-1]) - years[0], -1, len(years) - 1)
    ending = np.zeros((batches.size, len(years) + 1))
    weight = records.released * records.relative_reporting
    np.add.at(ending, (batches.index, last.astype(np.intp) + 1), weight)
    followed = (
        np.cumsum(ending[:, ::-1], axis=1)[:, -2::-1] / batches.sum(records.released)[:, None]
    )
    # Returns that were shared out may fall where no fish of the batch was followed.
    return np.where(followed > 0, followed, 1.0 * (returned > 0))


def _spread_strays(returned: Floats, released: Floats, release_year: Floats) -> Floats:
    """Returns beyond a batch's size are known only by their year of release, as are fish that lost
    their number. They are shared among the fish of that year that never came back."""
    back_n = returned.sum(axis=1)
    stray_share = np.where(back_n > released, 1 - released / back_n, 0)
    strays, unseen_n = returned * stray_share[:, None], np.maximum(released - back_n, 0)
    same_year = release_year[:, None] == release_year
    share = np.where(unseen_n > 0, unseen_n / (same_year @ unseen_n), 0)
    return np.asarray(returned - strays + share[:, None] * (same_year @ strays))


def _length_classes(length: Floats, released: Floats) -> Floats:
    shortest, longest = _central(length, released)
    width = max(longest - shortest, 1) / CLASSES_N
    return np.clip((length - shortest) // width, -1, CLASSES_N)


def _central(length: Floats, fish_n: Floats) -> tuple[float, float]:
    """The lengths that leave out a hundredth of the fish at each end."""
    order = np.argsort(length, axis=None)
    share = np.cumsum(fish_n.ravel()[order]) / fish_n.sum()
    shortest, longest = length.ravel()[order[np.searchsorted(share.round(9), [0.01, 0.99])]]
    return shortest, longest


def _growth(records: Records) -> Callable[[Floats, Floats], Floats] | None:
    """Length in the fishing season, from that at release and the whole years since.

    It is von Bertalanffy's curve, with a free share of a year's growth before the first season.
    """
    pairs = known(records.length, records.return_length) & (records.returned > 0)
    unmeasured_n = records.released[np.isnan(records.length)].sum()
    if (
        records.returned[pairs].sum() < LEAST_MEASURED
        or unmeasured_n > MOST_UNMEASURED * records.released.sum()
    ):
        return None
    start, fish_n = records.length[pairs], records.returned[pairs]
    gain, years = records.return_length[pairs] - start, (records.year - records.release_year)[pairs]

    # For a given k and share, the gain is linear in what remains: the growth rate at length zero.
    k, share = (each.reshape(-1, 1) for each in np.meshgrid(GROWTH_KS, np.linspace(0, 1, 11)))
    slowed_years = -np.expm1(-k * (years + share)) / k
    explained = gain + k * start * slowed_years
    rate = (explained * slowed_years) @ fish_n / (slowed_years**2 @ fish_n)
    best = np.nanargmin((explained - rate[:, None] * slowed_years) ** 2 @ fish_n)

    def grow(length: Floats, whole_years: Floats) -> Floats:
        slowed = -np.expm1(-k[best] * (whole_years + share[best])) / k[best]
        return np.asarray(length + np.maximum(rate[best] - k[best] * length, 0) * slowed)

    return grow


def _misfit(study: Study, values: Floats) -> tuple[float, float]:
    """Pearson's test on the returns by years of release and return, and their dispersion."""
    expected = study.released[:, None] * study.chances(values)[0]
    release = (study.years_at_large >= 0).argmax(axis=1)
    of_release = (release == np.unique(release)[:, None]).astype(float)
    observed, expected = of_release @ study.returned, of_release @ expected
    used = expected >= 2
    residual = np.where(used, observed - expected, 0)
    rest = of_release @ study.released - (expected * used).sum(axis=1)
    chi_square = (residual[used] ** 2 / expected[used]).sum()
    chi_square += (residual.sum(axis=1) ** 2 / np.where(rest > 0, rest, 1)).sum()
    df = used.sum() - used.any(axis=0).sum() - 1
    if df < 1:
        return np.nan, 1.0
    p_value = special.chdtrc(df, chi_square)
    return p_value, max(chi_square / df, 1) if p_value < 0.05 else 1.0


HOENIG_BY_LENGTH = Function(
    name="hoenig_by_length",
    estimator=hoenig_by_length,
    aggregate=True,
    summary="M from tag returns, with F by length and the doubt about reporting and tag loss.",
    details=f"""
        The model of `hoenig_mortality`, in which F is a year's level times a curve in length. Its
        logarithm is straight between three to {KNOTS_N} knots. Each fish grows from its length at
        release along the von Bertalanffy curve of the returns. That takes {LEAST_MEASURED} returns
        with both lengths, and the lengths of 95% of the fish released.

        A row holds fish released, fish returned, or both; rows are summed. The share reported and
        the loss rate are fitted too, held to the values given by their errors. Standard errors
        grow with the dispersion of the returns where `fit_p_value` is below 0.05.

        For fish that are released all through the year, count each one's years from its own
        release, and give `at_large` and `last_year`.
    """,
    arguments=(
        Number("release_year", "Year of release."),
        Number("length_mm", "Length at release."),
        Number("released", "Fish released; 0 in a row of returns alone."),
        Number("year", "Year of return; NULL if none came back."),
        Number("returned", "Tags returned."),
        Number("return_mm", "Their length then."),
        Number("tags_n", "Tags given to each fish; 0 for a mark that cannot be lost.", 1),
        Option("reported", "Reporting rate, times survival of tagging.", None, 1e-6, 1),
        Option("reported_cv", "Its relative standard error.", 0, 0, 10),
        Option("initial_retention", "Chance that a tag outlasts the tagging.", 1, 0, 1),
        Option("loss_rate", "Loss of one tag after that, per year; NULL if unknown.", None, 0, 10),
        Option("loss_rate_se", "Its standard error.", None, 0, 10),
        Option("fishing_time", "Part of the year gone at the catch; half if NULL.", None, 0, 1),
        LEVEL,
        Number("at_large", "Years from release to return; they replace `fishing_time`.", None),
        Number("last_year", "The last year for which the row's fish were followed.", None),
        Number("relative_reporting", "Their reporting rate over that in `reported`.", 1),
    ),
    fields=(
        *estimate("natural_mortality", "M, per year."),
        replace(YEARS, description="One item per year, for fish of the lengths released."),
        Field(
            "lengths",
            "The knots of the curve, whose end slopes go on beyond them.",
            items=(Field("length_mm", "Length."), Field("relative_f", "F; 1 at the highest.")),
        ),
        Field("reported", "The share reported, as fitted."),
        Field("fit_p_value", "Pearson's test, on the returns by years of release and return."),
    ),
    statuses=STATUSES
    | {
        "missing_setting": "`reported` is NULL.",
        "tag_loss_unknown": "M is given, but takes in the loss of tags.",
        "size_ignored": "The estimates are given, with one F for all lengths.",
    },
    citation="The model of Hoenig et al. (1998), with selection by length added.",
    example="""
        select unnest(hoenig_by_length(release_year, mm, 500 * (year = release_year)::int, year,
            round(500 * 0.1 * mm / 300 * 0.55 ^ (year - release_year)),
            mm + 30 * (year - release_year), reported := 0.5, loss_rate := 0.05))
        from range(3) as a(release_year), range(4) as b(year), unnest([250, 300, 350]) as c(mm)
        where year >= release_year
    """,
)
