{{ config(materialized='ephemeral') }}
{{ indicators_of(ref('abundance_estimates'), {'abundance': 'fish', 'fish_per_ha': 'fish per ha'}, support='recaptured_n') }}
union all
{{ indicators_of(ref('schnabel_estimates'), {'abundance': 'fish'}, support='recaptured_n') }}
union all
{{ indicators_of(ref('jolly_seber_estimates'), {'abundance': 'fish'}, 'year is not null', 'recaptured_n') }}
union all
{{ indicators_of(ref('tag_exploitation'), {'exploitation': 'share per year'}, support='released_n') }}
union all
{{ indicators_of(ref('tag_reporting'), {'reporting_rate': 'share'}) }}
union all
{{ indicators_of(ref('tag_survival'), {'survival': 'share per year'}, 'coalesce(return_year_n, 1) = 1', 'survivors_n') }}
union all
{{ indicators_of(ref('cjs_estimates'), {'survival': 'share per year'}, "survival_per = 'year' and survival_model = 'time'", 'seen_again_n') }}
union all
-- A constant survival belongs to no year, and must not pass for a level trend.
select * replace (null as year) from ({{ indicators_of(
    ref('cjs_estimates'), {'survival': 'share per year'}, "survival_per = 'year' and survival_model = 'constant' and occasion_n = 1", 'seen_again_n'
) }})
union all
{{ indicators_of(ref('natural_mortality_estimates'), {'natural_mortality': 'per year'}, "method <> 'setting'") }}
union all
{{ indicators_of(ref('stock_biomass'), {'biomass_kg': 'kg', 'density_kg_per_ha': 'kg per ha'}) }}
union all
{{ indicators_of(ref('harvest_advice'), {'mesh_bar_mm': 'mm', 'yield_kg': 'kg per year'}) }}
union all
{{ indicators_of(ref('site_densities'), {
    'density_per_100m2': 'fish per 100 m²', 'density_per_100m': 'fish per 100 m of stream',
    'density_g_per_100m2': 'g per 100 m²', 'density_g_per_100m': 'g per 100 m of stream',
}, 'is_usual_season', 'passes_n') }}
union all
{{ indicators_of(ref('stock_status'), {'spr': 'fraction', 'f': 'per year', 'f_over_m': 'ratio', 'f_over_f_01': 'ratio'}) }}
union all
{{ indicators_of(ref('mesh_options'), {'suggested_mesh_mm': 'mm'}) }}
union all
{{ indicators_of(ref('length_limit_advice'), {'yield_change': 'fraction'}) }}
