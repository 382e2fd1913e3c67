"""Indicators and questions in a reader's words. One that is not listed goes by its own name."""

from fishhouse.results.rows import Row
from fishhouse.results.wording import label, plain, spaced

WORDS = {
    "abundance": "number of fish",
    "biomass_g_per_100m2": "catch by weight per area of net",
    "biomass_g_per_net_night": "catch by weight",
    "biomass_kg": "weight of the stock",
    "biomass_share": "share of the catch by weight",
    "condition_factor": "condition",
    "corrected_psd": "share of quality-sized fish in the water",
    "corrected_z": "total mortality (corrected)",
    "density_kg_per_ha": "weight per hectare",
    "f": "fishing mortality",
    "f_over_f_01": "fishing mortality over F0.1",
    "f_over_m": "fishing over natural mortality",
    "fish_per_100m2": "catch per area of net",
    "fish_per_effort": "catch per effort",
    "fish_per_net_night": "catch rate",
    "fish_share": "share of the catch",
    "k": "growth coefficient K",
    "last_year_change": "last year against the usual",
    "length_at_maturity_mm": "length at maturity",
    "linf_mm": "length of old fish (L∞)",
    "psd": "share of quality-sized fish in the catch",
    "rarefied_richness": "number of species in a standard catch",
    "recent_yearly_change": "recent trend in catch rate",
    "relative_length": "length at age",
    "richness": "number of species caught",
    "season_temperature_c": "temperature of the growing season",
    "shannon": "diversity (Shannon)",
    "simpson": "diversity (Simpson)",
    "spr": "spawning left",
    "wr": "relative weight",
    "year_temperature_c": "temperature of the year",
    "yearly_change": "trend in catch rate",
    "z": "total mortality",
}
QUESTIONS = {
    "best_mesh": "sustained yield",
    "community_share": "shares of the catch",
    "growth_comparison": "comparing growth",
    "growth_years": "good and bad years for growth",
    "length_limit": "a length limit",
    "overfished": "a verdict on overfishing",
    "rank": "ranks among waters",
    "selectivity": "net selectivity",
    "sets_needed": "the sets needed",
    "site_density": "density at sites",
    "stunted": "a verdict on stunting",
    "suggested_mesh": "a choice of mesh",
    "trend": "a trend",
}


def indicator_name(row: Row) -> str:
    name = WORDS.get(row["indicator"], spaced(plain(row["indicator"])))
    return f"{name} ({place})" if "medium" in row and (place := measured_at(row)) else name


def measured_at(row: Row) -> str:
    """Where a temperature was read."""
    depth = "" if row["depth_m"] is None else f" at {plain(row['depth_m'])} m"
    return (label("medium")(row) + depth).strip()


def question_name(question: str) -> str:
    return QUESTIONS.get(question, spaced(question))
