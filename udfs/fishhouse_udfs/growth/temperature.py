"""Mean temperature and degree-days of a period."""

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.declaration import Field, Function, Label, Number, Option
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Result

MIN_COVERAGE = 0.8


def temperature_mean(
    groups: Groups, day: Ints, temperature_c: Floats, period_days: Floats, base_c: Floats
) -> Result:
    result = Result(groups.size)
    used = known(temperature_c) & (day >= 0)
    readings, temperature_c = groups.where(used), temperature_c[used]
    each_day, one = readings.split(day[used])
    days, daily = readings.where(one), each_day.mean(temperature_c)
    n = days.count()
    period = np.where(np.isnan(period_days), n, period_days)
    result.refuse(n == 0, "no_data", "There is no dated reading.")
    result.refuse(
        readings.any(np.abs(temperature_c) > 100) | (n > period),
        "invalid_input",
        "A temperature is impossible, or there are more days than the period has.",
    )
    result.flag(
        n < MIN_COVERAGE * period,
        "partial",
        "Under 80% of the days have readings, so the mean may not be the period's.",
    )
    warmth = days.mean(np.maximum(daily - base_c[days.index], 0))
    result.estimate(
        temperature_c=days.mean(daily),
        degree_days=np.where(n < MIN_COVERAGE * period, np.nan, warmth * period),
        coverage=n / period,
    )
    result.report(days_n=n)
    return result


TEMPERATURE_MEAN = Function(
    name="temperature_mean",
    estimator=temperature_mean,
    aggregate=True,
    summary="A period's mean temperature and degree-days, with the share of its days covered.",
    details="""
        Each day counts once, however many readings it has. Days without readings count as the
        average of the others; below 80% coverage there are no degree-days.
    """,
    arguments=(
        Label("day", "The date of the reading; a time of day is ignored.", is_day=True),
        Number("temperature_c", "The reading."),
        Option("period_days", "Days in the period; those with readings if NULL.", None, 1, 1e6),
        Option("base_c", "Degree-days count from here up.", 0, -50, 50),
    ),
    fields=(
        Field("temperature_c", "Mean of the daily means."),
        Field("degree_days", "Sum over the period of the daily means' excess over the base."),
        Field("coverage", "Share of the days that have a reading."),
        Field("days_n", "Days with a reading.", "bigint"),
    ),
    statuses={
        "no_data": "There is no dated reading.",
        "invalid_input": "A temperature or the period is impossible.",
        "partial": "Under 80% of the days have readings.",
    },
    citation="the mean of daily means.",
    example="""
        select unnest(temperature_mean(day, celsius, base_c := 5))
        from (values ('2024-06-01', 9), ('2024-06-01', 13), ('2024-06-02', 12)) as t(day, celsius)
    """,
)
