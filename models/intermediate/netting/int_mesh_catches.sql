-- Catch rows that can inform selectivity. A sample is a collection of meshes that fished the same
-- fish: all sets of a survey and habitat or, without sets, one fleet in one survey.
with fleets as (
    select distinct fleet from {{ ref('int_fleet_meshes') }}
),

usable as (
    select
        waterbody, species, survey, length_type, fleet, mesh_bar_mm, length_mm, length_class_mm,
        capture_mode, fish_n, catches.source_file, catches.source_line,
        coalesce(meshes.material, 'unspecified') as material,
        case
            when fleets.fleet is null then 'assumed_equal'
            when sets.fleet is null then 'fleet'
            else 'sets'
        end as effort_source,
        case
            when effort_source = 'sets' then {{ key_of(['survey', 'catches.habitat']) }}
            else {{ key_of(['survey', 'catches.habitat', 'catches.gear', 'catches.fleet']) }}
        end as sample
    from {{ ref('stg_catches') }} as catches
    left join fleets using (fleet)
    left join {{ ref('int_fleet_meshes') }} as meshes using (fleet, mesh_bar_mm)
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    where mesh_bar_mm is not null
        and fish_n is not null
        and set_link not in ('unknown_set', 'ambiguous_set')
        and (fleets.fleet is null or meshes.fleet is not null)
)

select * from ({{ with_length_classes('usable', ['waterbody', 'species', 'survey', 'length_type']) }})
