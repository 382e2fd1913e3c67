"""A lake's years: its fish live, are fished and are sampled."""

import numpy as np
import pyarrow as pa

from fishhouse.simulate.fieldwork import Fieldwork
from fishhouse.simulate.nets import FLEETS
from fishhouse.simulate.plan import Lake
from fishhouse.simulate.population import SEASONS, WHOLE_YEAR, Population
from fishhouse.simulate.truth import note_census, note_constants, note_yields

MONTHS = (6, 8, 9, 10)
"""The first of each season."""


def simulate_lake(lake: Lake, rng: np.random.Generator) -> dict[str, pa.Table]:
    """The records by input table, and the truth in tables whose names start with `true_`."""
    stocks = [Population(rng, species, lake.area_ha, lake.realism) for species in lake.species]
    work = Fieldwork(lake, rng)
    for stock in stocks:
        fishery = lake.fishery if stock is stocks[0] else None
        note_constants(work.notes, stock.species, fishery, lake.realism)
        # Until every age is present. An earlier fishery was like that of the first year.
        for _ in range(stock.species.oldest_age - stock.species.recruit_age):
            stock.new_year(_june_c(lake, rng))
            if not fishery:
                stock.live(WHOLE_YEAR)
                continue
            peak_f = fishery.catchability * fishery.net_nights[0]
            for season in SEASONS:
                stock.live(season, FLEETS[fishery.fleets[0]], peak_f)
    for year in lake.years:
        _record_year(lake, stocks, work, year)
    if lake.realism and lake.fishery:
        note_yields(work.notes, lake, lake.fishery, rng)
    return work.notes.tables()


def _june_c(lake: Lake, rng: np.random.Generator) -> float:
    return round(lake.june_c + rng.uniform(-2.5, 2.5), 2)


def _record_year(lake: Lake, stocks: list[Population], work: Fieldwork, year: int) -> None:
    june_c, fishery = _june_c(lake, work.rng), lake.fishery
    work.log_temperature(year, june_c)
    for stock in stocks:
        trend = lake.recruit_trends.get(stock.species.name, 0)
        stock.new_year(june_c, recruits_factor=np.exp(trend * (year - lake.years.start)))
        note_census(work.notes, stock, year, june_c)
    # A fishery's two monthly samples take half of the year's measuring.
    budget_n = max(lake.fish_n - work.measured_n, 0) / (lake.years.stop - year)
    if fishery:
        index = year - lake.years.start
        nights, fleet = fishery.net_nights[index], fishery.fleets[index]
        work.notes.add("fishing_effort", year=year, fleet=fleet, net_nights=nights)
        work.tag(stocks[0], fishery, year)

    for season, month in zip(SEASONS, MONTHS, strict=True):
        if month == 9:
            work.survey(stocks, year, budget_n / 2 if fishery else budget_n)
        for stock in stocks[1:] if fishery else stocks:
            stock.live(season)
        if fishery:
            peak_f = fishery.catchability * nights
            catch = stocks[0].live(season, FLEETS[fleet], peak_f, fishery.tag_loss_rate)
            if season.effort_share:
                work.log_harvest(stocks[0], catch, year, month, fleet, round(budget_n / 4))
                work.return_tags(stocks[0], catch, fishery, f"{year}-{month:02}-15")
