-- What is known of each fished stock for its yield model: its settings, or else estimates.
with stocks as (
    select waterbody, species from {{ ref('stg_harvests') }}
    union select waterbody, species from {{ ref('stg_growth_coefficients') }}
    union select waterbody, species from {{ ref('int_stock_abundance') }}
),

ages as (
    select
        waterbody, species, min(age) as first_age, max(age) as last_age,
        list({
            age: age, natural_mortality: natural_mortality, intercept: intercept, temperature: temperature,
            density: density, interaction: interaction, errors: errors, mature: mature
        } order by age) as ages,
        min(maturity_status) filter (mature is not null) as age_maturity_status,
        bool_and(natural_mortality is not null) as has_mortality,
        bool_and(intercept is not null) and arg_min_null(growth_source, age) in ('given', 'fitted') as has_growth,
        bool_or(temperature <> 0 or interaction <> 0) as needs_temperature,
        bool_or(errors is not null) as has_growth_errors,
        string_agg(age, ', ' order by age) filter (growth_source = 'extended') as extended_ages
    from {{ ref('int_yield_ages') }}
    group by all
),

years as (
    select
        waterbody, species,
        avg(recruits_n) as mean_recruits_n,
        stddev(recruits_n) / sqrt(count(recruits_n)) / nullif(avg(recruits_n), 0) as recruits_cv,
        avg(recruit_weight_g) as mean_recruit_weight_g,
        avg(temperature_c) as mean_temperature_c,
        avg(net_nights) filter (net_nights > 0) as mean_net_nights,
        {
            min_density_kg_per_ha: min(density_kg_per_ha), max_density_kg_per_ha: max(density_kg_per_ha),
            min_temperature_c: min(temperature_c), max_temperature_c: max(temperature_c),
            max_net_nights: max(net_nights)
        } as observed
    from {{ ref('int_stock_years') }}
    group by all
),

catchabilities as (
    select waterbody, species, method as catchability_method, catchability as fitted_catchability,
        scatter_cv as catchability_cv
    from {{ ref('catchability_fits') }}
),

-- A curve is used where it explains the recruits clearly better than a constant does.
curves as (
    select
        waterbody, species, curve as recruitment_curve, alpha * exp(residual_sd ^ 2 / 2) as recruitment_alpha,
        beta as recruitment_beta, min_stock, max_stock, status as curve_status
    from {{ ref('stock_recruit_fits') }}
    semi join (from {{ ref('int_settings') }} where recruits_n is null) using (waterbody, species)
    where is_recommended and aic_gain > 2 and years_n >= 8
),

lengths as (
    select waterbody, species, l50_mm, l95_mm, maturity_doubt
    from {{ ref('int_life_histories') }}
    where maturity_source <> 'assumed' or maturity_doubt.status = 'no_mature_fish'
),

meshes as (
    select waterbody, list(distinct mesh_bar_mm order by mesh_bar_mm) as used_meshes
    from (
        select waterbody, fleet from {{ ref('stg_fishing_effort') }}
        union select waterbody, fleet from {{ ref('stg_net_sets') }}
    )
    join {{ ref('stg_net_panels') }} using (fleet)
    where mesh_bar_mm is not null
    group by all
)

select * replace (
    coalesce(catchability, fitted_catchability) as catchability,
    coalesce(recruits_n, mean_recruits_n) as recruits_n,
    coalesce(recruit_weight_g, mean_recruit_weight_g) as recruit_weight_g,
    coalesce(usual_temperature_c, mean_temperature_c) as usual_temperature_c
)
from stocks
join {{ ref('int_stock_constants') }} using (waterbody, species)
left join ages using (waterbody, species)
left join years using (waterbody, species)
left join catchabilities using (waterbody, species, catchability_method)
left join {{ ref('int_selection_points') }} using (waterbody, species)
left join {{ ref('int_yield_errors') }} using (waterbody, species)
left join curves using (waterbody, species)
left join lengths using (waterbody, species)
left join meshes using (waterbody)
