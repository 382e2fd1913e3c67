{% set key = grain('stock_survey') ~ ', year, gear, fleet, site, life_stage, indicator' %}

with candidates as (
    from {{ ref('int_netting_indicators') }}
    union all from {{ ref('int_structure_indicators') }}
    union all from {{ ref('int_fishery_indicators') }}
)

select
    {{ grain('stock_survey') }}, year, gear, fleet, indicator, value, value_lower, value_upper, unit, status,
    {{ notes('note', "'The best supported of ' || nullif(count(*) over rivals, 1) || ' such estimates.'") }} as note,
    mart, site, life_stage
from candidates
window rivals as (partition by {{ key }})
qualify row_number() over (rivals order by status <> 'ok', support desc, mart, value) = 1
order by {{ key }}
