{{ config(materialized='ephemeral') }}
{{ question('catch_rate', ref('cpue'), ['sets', 'catches']) }}
union all
{{ question('selectivity', ref('selectivity_fits'), ['lengths', 'meshes']) }}
union all
{{ question('trend', ref('cpue_trends'), ['sets', 'catches', 'years'], "measure = 'fish'") }}
union all
{{ question('community_share', ref('community_shares'), ['sets', 'catches'], by_product=true) }}
union all
{{ question('sets_needed', ref('survey_designs'), ['sets', 'catches'], "aim = 'precision'", by_product=true) }}
union all
{{ question('growth_comparison', ref('growth_comparisons'), ['ages_with_lengths'], by_product=true) }}
union all
{{ question('growth_years', ref('growth_year_effects'), ['annuli'], by_product=true) }}
union all
{{ question('year_classes', ref('year_class_strengths'), ['catches', 'aged_years']) }}
