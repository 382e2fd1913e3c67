"""A water's species together, and its temperature."""

from fishhouse.report.chart import Chart
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.lettering import shortened
from fishhouse.report.panel import ROW_IN, SERIES, values
from fishhouse.report.section import Level, section
from fishhouse.report.series import by_year, has_years
from fishhouse.report.topics.catch import FLEET, show_rates
from fishhouse.results.rows import Row, grouped, having, part_of, total
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import amount, count, estimate, percent, plain, text, whole
from fishhouse.summary import abundance, community, trends
from fishhouse.summary.names import measured_at
from fishhouse.summary.records import FEW_FISH

MOST_SPECIES = 20


@section(
    "Make-up of the catch",
    Level.WATER,
    "community_shares communities",
    "Each species' share of all the fish that a survey caught. Gear catches some species more "
    "easily than others, so these are not their shares in the water. The limits of the indices "
    "of diversity come from leaving out one set at a time.",
    says=(community.make_up,),
)
def shares(water: Subject, exhibit: Exhibit) -> None:
    if not water.has_community or not (last := community.last_shares(water)):
        return
    rows = having(
        water.rows("community_shares", gear=last[0]["gear"], fleet=last[0]["fleet"]), "species"
    )
    if has_years(rows):
        _draw_years(water, exhibit, rows)
    else:
        drawn = exhibit.last(last[::-1], MOST_SPECIES, "species are drawn")[::-1]
        exhibit.chart = Chart(1, ROW_IN * (len(drawn) + 1))
        [panel] = exhibit.chart.panels
        panel.name_rows([_species(row) for row in drawn])
        panel.points(range(len(drawn)), drawn, "fish_share", scale=100)
        panel.finish("", "Share of the fish caught (%)")
    groups = water.rows(
        "community_shares",
        species=None,
        survey=last[0]["survey"],
        **{k: last[0][k] for k in ("gear", "fleet")},
    )
    columns = {
        "Fish": count("fish_n"),
        "Share of the fish": estimate("fish_share", percent),
        "Share of the weight": estimate("biomass_share", percent),
    }
    labels = {"Survey": text("survey"), **FLEET, "Species": _species}
    exhibit.tabulate(last + groups, labels, columns, "fish_share")
    surveys = water.rows("communities", "is_recommended", by="year survey gear fleet")
    columns = {
        "Species": count("richness"),
        "In a standard catch": amount("rarefied_richness"),
        "Shannon's index": estimate("shannon"),
        "Simpson's index": estimate("simpson"),
    }
    diversity = [part_of(row, "diversity_") for row in surveys]
    exhibit.tabulate(diversity, {"Survey": text("survey"), **FLEET}, columns, "richness")


def _species(row: Row) -> str:
    return plain(row["species"]) or f"Group: {plain(row['species_group'])}"


def _draw_years(water: Subject, exhibit: Exhibit, rows: list[Row]) -> None:
    """A survey that caught none of a species has no row for it, and is drawn at zero."""
    surveys = [each[0] for each in grouped(having(rows, "year"), "survey")]
    surveys.sort(key=lambda row: row["year"])
    common = [each for each in grouped(rows, "species") if total(each, "fish_n") >= FEW_FISH]
    by_species = sorted(common, key=lambda each: values(each, "fish_share").sum())
    drawn = exhibit.last(by_species, len(SERIES), "species are drawn, the commonest")[::-1]
    measures = {"fish_share": "Share of the fish (%)", "biomass_share": "Share of the weight (%)"}
    measures = {key: name for key, name in measures.items() if has_years(having(rows, key))}
    exhibit.chart = Chart(len(measures))
    for panel, (column, axis) in zip(exhibit.chart.panels, measures.items(), strict=True):
        for n, species in enumerate(drawn):
            known = {row["survey"]: row for row in species}
            line = [
                known.get(each["survey"], {column: None if each[column] is None else 0})
                for each in surveys
            ]
            name = shortened(_species(species[0]), 2.6)
            x = values(surveys, "year")
            panel.points(x, line, column, name, series=n, limits=False, joined=True, scale=100)
        panel.finish("Year", axis, whole_x=True)


@section(
    "Catch of all species",
    Level.WATER,
    "communities cpue_trends",
    "As the catch rate of one species, for all of them together.",
)
def total_catch(water: Subject, exhibit: Exhibit) -> None:
    if water.has_community:
        exhibit.sentences = abundance.catch_rate(water) + trends.catch_trends(water)
        rows = water.rows("communities", "is_recommended", by="year survey gear fleet")
        show_rates(water, exhibit, rows)


@section(
    "Temperature",
    Level.WATER,
    "temperature_means indicator_trends",
    "The mean of the daily means over the growing season, whose months are a setting.",
    says=(community.temperature,),
)
def temperature(water: Subject, exhibit: Exhibit) -> None:
    rows = water.rows("temperature_means", "is_recommended", by="medium depth_m year")
    if has_years(having(rows, "temperature_c")):
        exhibit.chart = Chart(1, 1.3)
        [panel] = exhibit.chart.panels
        by_year(panel, rows, "temperature_c", name=measured_at)
        panel.finish("Year", "Temperature (°C)", whole_x=True, from_zero=False)
    columns = {
        "Mean (°C)": amount("temperature_c"),
        "Degree-days": amount("degree_days", whole),
        "Days with a reading": amount("coverage", percent),
    }
    exhibit.tabulate(rows, {"In": measured_at, "Year": text("year")}, columns, "temperature_c")
