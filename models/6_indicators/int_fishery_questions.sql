{{ config(materialized='ephemeral') }}
{{ question('abundance', ref('abundance_estimates'), ['marks', 'recaptures', 'unmarked']) }}
union all
{{ question('exploitation', ref('tag_exploitation'), ['marks', 'recaptures']) }}
union all
{{ question('survival', ref('tag_survival'), ['marks', 'recaptures']) }}
union all
{{ question('apparent_survival', ref('cjs_estimates'), ['marks', 'recaptures', 'sightings'], 'survival is not null or seen_again_n is null') }}
union all
{{ question('reporting_rate', ref('tag_reporting'), ['marks', 'rewards']) }}
union all
{{ question('natural_mortality', ref('tag_mortality'), ['marks', 'recaptures']) }}
union all
{{ question('biomass', ref('stock_biomass'), ['harvests', 'area']) }}
union all
{{ question('best_mesh', ref('harvest_advice'), ['harvests', 'area']) }}
union all
{{ question('site_density', ref('site_densities'), ['passes', 'site_size'], 'life_stage is null and coalesce(area_m2, site_length_m) is not null') }}
union all
{{ question(
    'overfished', ref('stock_status'), ['catches', 'ages_with_lengths'],
    status="case when verdict = 'cannot tell' then 'too_wide' when status = 'negative_mortality' then 'ok' else status end",
    note="if(status in ('ok', 'too_wide'), 'Narrower limits: more surveys, or the settings fished_from_mm, encounter_exponent and natural_mortality_cv.', note)"
) }}
union all
{{ question('suggested_mesh', ref('mesh_options'), ['meshes', 'ages_with_lengths']) }}
union all
{{ question('length_limit', ref('length_limit_advice'), ['catches', 'ages_with_lengths']) }}
