with unfished as materialized (
    select *, equilibrium_yield(model, [1], 0) as fit from {{ ref('int_yield_models') }}
),

models as (
    select
        waterbody, species, first_age, last_age, area_ha, length_weight_a, length_weight_b, catchability,
        recruits_n, recruit_weight_g, temperature_c, growth_model, natural_mortality_source, curve_source,
        seasons_n, yield_as_jensen,
        fit.density_kg_per_ha as unfished_kg_per_ha,
        potential_yield(list_avg([age.natural_mortality for age in model.ages]), fit.density_kg_per_ha * area_ha)
            as potential_yield_kg,
        -- As text, which every client can read. The functions cast it back.
        model::varchar as model,
        maturity_measure, recruitment_curve, simpler_advice,
        if(lacking is null, 'ok', 'missing_input') as status,
        coalesce(lacking || ' ' || advice_in_words, {{ notes(
            "'Growth at ages ' || extended_ages || ' is a mean, or follows from a younger age.'",
            "'The unfished stock: ' || fit.note"
        ) }}) as note,
        m_doubt, stock_doubt, hindcast_doubt
    from unfished
    left join {{ ref('int_yield_doubts') }} using (waterbody, species)
    left join (from {{ ref('int_simpler_advice') }} where not has_model) using (waterbody, species)
    union all by name
    select waterbody, species, simpler_advice, 'missing_input' as status, missing || ' ' || advice_in_words as note
    from {{ ref('int_simpler_advice') }}
    anti join unfished using (waterbody, species)
)

{{ doubted(
    'models', 'model',
    'm_doubt',
    'stock_doubt',
    'hindcast_doubt',
    exclude=['m_doubt', 'stock_doubt', 'hindcast_doubt']
) }}
order by waterbody, species
