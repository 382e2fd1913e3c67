"""Each topic turns a stock's rows into exhibits. They stand in the order of the page."""

from fishhouse.report.topics import (
    abundance,
    cohorts,
    cpue,
    density,
    growth,
    harvest,
    lengths,
    mortality,
    selectivity,
)

TOPICS = (
    cpue.exhibits,
    selectivity.exhibits,
    lengths.exhibits,
    abundance.exhibits,
    mortality.exhibits,
    growth.exhibits,
    cohorts.exhibits,
    density.exhibits,
    harvest.exhibits,
)
