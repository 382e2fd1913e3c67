{% set peers = 'species, gear, fleet, indicator, length_type, lower(life_stage)' %}
{% set scopes = {'': peers, 'region_': peers ~ ', region'} %}

with length_types as (
    select {{ grain('stock') }}, arg_max(length_type, (rows_n, length_type)) as main_type
    from (select {{ grain('measured_stock') }}, sum(measured_rows_n) as rows_n from {{ ref('stg_catch_lots') }} group by all)
    group by all
),

typed as (
    select
        * exclude (main_type),
        case
            when unit = 'mm' or mart in ('size_indices', 'mean_conditions', 'growth_comparisons')
                then coalesce(main_type, 'unspecified')
        end as length_type
    from ({{ with_survey_fleets(ref('indicators'), ref('int_survey_fleets')) }})
    left join length_types using ({{ grain('stock') }})
),

-- A water is known by its estimate over all surveys, or else by its last. Surveys without years
-- cannot be put in order, so each of them counts.
estimates as (
    select *, count(*) filter (year is null and survey is not null) over water > 1 and count(year) over water = 0 as is_undated
    from typed
    -- These say how a year differed from the water's others, or what its surveys need.
    where mart not in ('growth_year_effects', 'year_class_strengths', 'survey_designs')
    window water as (partition by waterbody, site, {{ peers }})
),

latest as (
    select *, count(*) filter (status <> 'ok') over (partition by {{ peers }}) as left_out_n
    from (
        from estimates
        qualify if(
            is_undated, survey is not null,
            row_number() over (
                partition by waterbody, site, {{ peers }} order by coalesce(survey, year::varchar) is not null, year desc nulls last, survey desc
            ) = 1
        )
    )
    join (select waterbody, region from {{ ref('waterbodies') }}) using (waterbody)
    qualify status = 'ok'
),

-- The limits are placed among the values too. Rounding keeps equal values tied.
points as (
    select
        * exclude (point), point.end, point.end = '' as is_value,
        if(point.x = 0, 0, round(point.x, (9 - floor(log10(abs(nullif(point.x, 0)))))::int)) as x
    from (
        select *, row_number() over () as rank_id,
            unnest([{'end': '', x: value}, {'end': '_lower', x: value_lower}, {'end': '_upper', x: value_upper}]) as point
        from latest
    )
    where point.x is not null
),

placed as (
    select
        *,
        {% for prefix, scope in scopes.items() %}
        count(*) filter (is_value) over (partition by {{ scope }}) - 1 as {{ prefix }}peers_n,
        count(*) filter (is_value) over (partition by {{ scope }} order by x)
            - count(*) filter (is_value) over (partition by {{ scope }}, x) / 2
            - (1 + sign(x - max(x) filter (is_value) over (partition by rank_id))) / 2 as {{ prefix }}below_n{{ ',' if not loop.last }}
        {% endfor %}
    from points
)

select
    waterbody, species, survey, year, gear, fleet, indicator, length_type, value, unit,
    {% for end in ['', '_lower', '_upper'] %}
    max(100 * below_n / nullif(peers_n, 0)) filter ("end" = '{{ end }}') as percentile{{ end }},
    {% endfor %}
    peers_n, left_out_n, region,
    max(100 * region_below_n / region_peers_n) filter (is_value and region is not null and region_peers_n >= 4) as region_percentile,
    max(region_peers_n) filter (region is not null) as region_peers_n,
    if(peers_n < 4, 'too_few_waters', 'ok') as status,
    case
        when peers_n < 4 then 'A rank needs four other ' || if(site is null, 'waters', 'sites') || ' with a sound value from the same gear and fleet.'
        when left_out_n > peers_n / 4 then 'Many ' || if(site is null, 'waters', 'sites') || ' are left out for their doubtful values, and they may be the poorer ones.'
    end as note,
    site, life_stage
from placed
group by all
order by waterbody, species, gear, fleet, indicator, length_type, life_stage, site, survey
