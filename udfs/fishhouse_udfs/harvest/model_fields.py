"""The yield model as an SQL value."""

from fishhouse_udfs.declaration import Field, Struct
from fishhouse_udfs.growth.response import COEFFICIENTS, ERRORS
from fishhouse_udfs.harvest.efficiency import SELECTION_POINT

SHIFTS = (
    Field("natural_mortality", "Shift of ln M."),
    Field("recruits", "Shift of ln recruits."),
    Field("catchability", "Shift of ln catchability."),
    Field("density", "Shift of ln of the densities that growth was fitted to."),
    Field("selected_length", "Shift of ln of the length that a mesh catches best."),
    Field("encounter_exponent", "Shift of that exponent."),
)

MODEL = Struct(
    "model",
    "The `model` column of `yield_models`, or a struct with these fields.",
    (
        Field("area_ha", "The lake's area."),
        Field("length_weight_a", "Grams at 1 mm."),
        Field("length_weight_b", "Exponent of weight on length."),
        Field("catchability", "F per net-night at an efficiency of 1."),
        Field("recruits_n", "Fish of the first age at each census."),
        Field("recruit_weight_g", "Their mean weight."),
        Field("temperature_c", "The usual temperature."),
        Field(
            "ages",
            "Successive ages. The last counts in the density, and then dies.",
            items=(
                Field("age", "Age."),
                Field("natural_mortality", "M per year."),
                *COEFFICIENTS,
                ERRORS,
                Field("mature", "The share that is mature at the census."),
            ),
        ),
        Field(
            "seasons",
            "The parts of the year from the census on, with their relative shares.",
            items=(
                Field("growth", "Share of G."),
                Field("mortality", "Share of M."),
                Field("fishing", "Share of the effort."),
            ),
        ),
        Field("selectivity", "The selection curve.", items=SELECTION_POINT),
        Field("log_density", "Growth follows log10 of the density.", "boolean"),
        Field("as_jensen", "Use Jensen's approximations within a season.", "boolean"),
        Field("natural_mortality_cv", "Relative standard error of M."),
        Field("recruits_cv", "Relative standard error of the recruits."),
        Field("catchability_cv", "Relative standard error of the catchability."),
        Field("min_density_kg_per_ha", "Lowest density observed."),
        Field("max_density_kg_per_ha", "Highest density observed."),
        Field("min_temperature_c", "Lowest temperature observed."),
        Field("max_temperature_c", "Highest temperature observed."),
        Field("max_net_nights", "Highest yearly effort observed."),
        Field("encounter_exponent", "F rises with this power of length; 0 if NULL."),
        Field("reference_length_mm", "The length at which `catchability` then holds."),
        Field(
            "shared_errors",
            "Independent doubts, each of which shifts several parts at once. NULL is no shift.",
            items=(
                *SHIFTS,
                Field(
                    "is_range",
                    "Any part of the shift is as likely; otherwise it is one standard error.",
                    "boolean",
                ),
            ),
        ),
        Field("l50_mm", "Length at which half are mature, where the ages have no `mature`."),
        Field("l95_mm", "Length at which 95% are."),
        Field("spr_limit", "The least spawning potential that an advised mesh may leave."),
        Field("recruitment_alpha", "Mean recruits per kg of a very small spawning stock."),
        Field("recruitment_beta", "The curve's density dependence, per kg of spawners."),
        Field("is_ricker", "It is Ricker's curve, and not Beverton and Holt's.", "boolean"),
        Field("min_spawners_kg", "The smallest spawning stock that it was fitted to."),
        Field("max_spawners_kg", "The largest."),
    ),
    closed=True,
)

MODEL_STATUSES = {
    "missing_input": "The model, or a part that is needed, is NULL.",
    "invalid_input": "A value is impossible.",
}

EXAMPLE_MODEL = """
        with lake as (select {
            area_ha: 80, length_weight_a: 1e-5, length_weight_b: 3, catchability: 0.0008,
            recruits_n: 3500, recruit_weight_g: 40, catchability_cv: 0.1,
            ages: [{age: age, natural_mortality: 0.3, intercept: 3.6 / age, temperature: 0,
                density: -0.01, interaction: 0} for age in range(4, 13)],
            seasons: [{growth: 1, mortality: 1, fishing: 1}],
            selectivity: [{length_per_mesh: 7, selectivity: 0},
                {length_per_mesh: 9.4, selectivity: 1}, {length_per_mesh: 15, selectivity: 0}]
        } as model)"""
