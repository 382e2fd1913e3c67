"""A cohort of migrants followed through the seasons that a weir divides their year into."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.counts import checked_counts
from fishhouse_udfs.declaration import Field, Function, Number, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, positive
from fishhouse_udfs.result import Cells, Column, Result, Texts


def weir_cohort(
    groups: Groups,
    length_from_mm: Floats,
    length_to_mm: Floats,
    down_survival: Floats,
    up_survival: Floats,
    start_mm: Floats,
    slope: Floats,
    intercept_mm: Floats,
    years: Floats,
) -> Result:
    result = checked_counts(np.abs(length_from_mm), length_to_mm, start_mm, slope, groups=groups)
    result.refuse(groups.any(~known(intercept_mm)), "no_data", "A value is NULL.")
    result.refuse(
        groups.varies(start_mm) | groups.varies(slope) | groups.varies(intercept_mm),
        "invalid_input",
        "The start and the growth line must be the same in all rows.",
    )
    result.refuse(
        groups.any(
            (np.fmin(down_survival, up_survival) < 0) | (np.fmax(down_survival, up_survival) > 1)
        )
        | groups.any(~positive(start_mm)),
        "invalid_input",
        "A survival is outside 0 to 1, or the start is not above zero.",
    )

    def survival_at(length: Floats, by_class: Floats) -> Floats:
        held = length[groups.index]
        inside = (length_from_mm <= held) & (held < length_to_mm)
        result.refuse(groups.sum(inside) > 1, "invalid_input", "The length classes overlap.")
        return groups.max(np.where(inside, by_class, np.nan))

    length, lengths, growth, survivals = groups.max(start_mm), [], [], []
    for year in range(int(years.max(initial=1))):
        length = np.where(year < years, length, np.nan)
        grown = groups.max(slope) * length + groups.max(intercept_mm)
        lengths += [length, grown]
        growth += [np.log(grown / length), np.zeros(groups.size)]
        survivals += [survival_at(length, down_survival), survival_at(grown, up_survival)]
        length = grown
    survival = np.column_stack(survivals)
    before = np.column_stack([np.ones(groups.size), survival[:, :-1]])
    alive: Floats = np.cumprod(before, axis=1).astype(np.float64)
    result.flag(
        np.any(np.isnan(survival) & (np.arange(survival.shape[1]) < 2 * years[:, None]), axis=1),
        "partial",
        "The cohort ends at a length for which there is no survival.",
    )
    owner, step = np.nonzero(known(alive, np.column_stack(lengths)))
    columns = {
        "length_mm": np.column_stack(lengths),
        "g_length": np.column_stack(growth),
        "survival": survival,
        "yearly_survival": survival
        * np.column_stack([np.full(groups.size, np.nan), before[:, 1:]]),
        "share_alive": alive,
    }
    cells = {name: table[owner, step] for name, table in columns.items()}
    labels: dict[str, Column] = {
        "years_after": step // 2,
        "direction": Texts(step % 2, ["down", "up"]),
    }
    result.estimate(seasons=Cells(owner, {**labels, **cells}))
    return result


WEIR_COHORT = Function(
    name="weir_cohort",
    estimator=weir_cohort,
    aggregate=True,
    summary="Length and survival of a cohort at each passage of a weir, from its first descent.",
    details="""
        Each row is a length class. A year's growth follows the Manzer-Taylor line, and all of it
        falls between descent and ascent. Each season has the survival of the class that the
        cohort is in when the season starts.
    """,
    arguments=(
        Number("length_from_mm", "Lower edge of the class, included."),
        Number("length_to_mm", "Upper edge, excluded."),
        Number("down_survival", "Survival from descent to ascent; NULL if unknown."),
        Number("up_survival", "Survival from ascent to descent; NULL if unknown."),
        Number("start_mm", "Length at first descent; the same in all rows."),
        Number("slope", "Slope of the one-year growth line; the same in all rows."),
        Number("intercept_mm", "Its intercept; the same in all rows."),
        Option("years", "Years to follow.", 6, low=1, high=50, whole=True),
    ),
    fields=(
        Field(
            "seasons",
            "One item per passage.",
            items=(
                Field("years_after", "Years since the first descent.", "bigint"),
                Field("direction", "`down` or `up`.", "varchar"),
                Field("length_mm", "Length at this passage."),
                Field("g_length", "Instantaneous growth in length until the next."),
                Field("survival", "Survival until the next."),
                Field("yearly_survival", "Survival from the previous passage to the next."),
                Field("share_alive", "Share of the cohort that reaches this passage."),
            ),
        ),
    ),
    statuses={
        "no_data": "There are no rows, or a value is NULL.",
        "invalid_input": "The classes overlap, or a value is impossible.",
        "partial": "The cohort is given up to a length that has no survival.",
    },
    citation="Jensen and Berg (1977).",
    example="""
        select unnest(weir_cohort(from_mm, to_mm, down, up, 220, 0.82, 109, years := 2))
        from (values (205, 305, 0.36, 0.71), (305, 405, 0.68, 0.64)) as t(from_mm, to_mm, down, up)
    """,
)
