-- The catches that can inform selectivity. A sample is a collection of meshes that fished the same
-- fish: all sets of a survey and habitat or, without sets, one fleet in one survey.
with fleets as (
    select distinct fleet from {{ ref('int_fleet_meshes') }}
),

catches as (
    select
        waterbody, species, survey, length_type, gear, habitat, fleet, mesh_bar_mm,
        length_mm, length_class_mm, capture_mode,
        sets.fleet is not null as has_set,
        -- Only rows that a finding may name are kept apart.
        {% for column in ['source_file', 'source_line'] %}
        case when length_class_mm is not null then {{ column }} end as {{ column }},
        {% endfor %}
        sum(fish_n)::bigint as fish_n
    from {{ ref('stg_catches') }}
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    where mesh_bar_mm is not null and fish_n is not null and set_link not in ('unknown_set', 'ambiguous_set')
    group by all
),

usable as (
    select
        waterbody, species, survey, length_type, fleet, mesh_bar_mm, length_mm, length_class_mm,
        capture_mode, fish_n, source_file, source_line,
        coalesce(meshes.material, 'unspecified') as material,
        case
            when fleets.fleet is null then 'assumed_equal'
            when not has_set then 'fleet'
            else 'sets'
        end as effort_source,
        case
            when effort_source = 'sets' then {{ key_of(['survey', 'catches.habitat']) }}
            else {{ key_of(['survey', 'catches.habitat', 'catches.gear', 'catches.fleet']) }}
        end as sample
    from catches
    left join fleets using (fleet)
    left join {{ ref('int_fleet_meshes') }} as meshes using (fleet, mesh_bar_mm)
    where fleets.fleet is null or meshes.fleet is not null
)

select * from ({{ with_length_classes('usable', ['waterbody', 'species', 'survey', 'length_type']) }})
