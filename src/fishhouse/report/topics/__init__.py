"""The report's sections. They stand in the order of these modules, and of their definitions."""

from fishhouse.report.section import Section
from fishhouse.report.topics import (
    abundance,
    catch,
    cohorts,
    community,
    condition,
    density,
    growth,
    harvest,
    lengths,
    mortality,
    overview,
    peers,
    selectivity,
    status,
    streams,
    tags,
)

SECTIONS = [
    each
    for topic in (
        overview,
        community,
        catch,
        streams,
        status,
        harvest,
        abundance,
        density,
        lengths,
        mortality,
        growth,
        condition,
        cohorts,
        tags,
        peers,
        selectivity,
    )
    for each in vars(topic).values()
    if isinstance(each, Section)
]
