{% set stock = grain('stock') %}
-- The stocks that Jensen's model cannot advise on: what they lack, and the advice that they do have.
with stocks as (
    select
        {{ stock }}, models.model is not null as has_model, verdict,
        coalesce(scenarios_lacking, 'Missing: ' || concat_ws('; ',
            'harvests by age and fishing_effort over a generation of fish',
            'annuli from eight years, or growth_coefficients',
            if(area_ha is null, 'area_ha in waterbodies', null),
            if(has_m, null, 'natural_mortality, or an M in tag_mortality')
        ) || '.') as missing
    from (select {{ stock }}, verdict from {{ ref('int_life_histories') }})
    full join (select {{ stock }}, model, scenarios_lacking from {{ ref('int_yield_models') }}) as models using ({{ stock }})
    join (
        select {{ stock }}, area_ha, natural_mortality is not null as has_m from {{ ref('int_stock_constants') }}
    ) using ({{ stock }})
    where models.waterbody is null or scenarios_lacking is not null
),

advice as (
    select
        *,
        [each for each in [
            {mart: 'stock_status', says: verdict},
            {mart: 'mesh_options', says: format('{:g} mm', mesh_bar_mm)},
            {mart: 'length_limit_advice', says: rule}
        ] if each.says is not null] as marts
    from stocks
    left join (select {{ stock }}, mesh_bar_mm from {{ ref('mesh_options') }} where is_recommended) using ({{ stock }})
    left join (select {{ stock }}, rule from {{ ref('length_limit_advice') }} where is_recommended) using ({{ stock }})
)

select
    {{ stock }}, has_model, missing,
    nullif(array_to_string([each.mart for each in marts], ', '), '') as simpler_advice,
    if(
        simpler_advice is null,
        'There is no simpler advice either; stock_status and mesh_options say what they need.',
        'Simpler advice, with its own doubts, is in ' || array_to_string([each.mart || ' (' || each.says || ')' for each in marts], ', ') || '.'
    ) as advice_in_words
from advice
