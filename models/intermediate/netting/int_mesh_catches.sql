-- The catches that can inform selectivity. A sample is a collection of meshes that fished the same
-- fish: all sets of a survey and habitat or, without sets, one fleet in one survey.
with fleets as (
    select distinct fleet from {{ ref('int_fleet_meshes') }}
),

usable as not materialized (
    select catches.*, coalesce(meshes.material, 'unspecified') as material, fleets.fleet is not null as has_panels
    from {{ ref('stg_catches') }} as catches
    left join fleets using (fleet)
    left join {{ ref('int_fleet_meshes') }} as meshes using (fleet, mesh_bar_mm)
    where catches.mesh_bar_mm is not null and fish_n is not null and set_link not in ('unknown_set', 'ambiguous_set')
        and (fleets.fleet is null or meshes.fleet is not null)
),

classes as (
    select
        waterbody, species, survey, length_type, gear, habitat, fleet, material, mesh_bar_mm,
        length_from_mm, length_to_mm, capture_mode, straddles_classes,
        case when not has_panels then 'assumed_equal' when sets.fleet is null then 'fleet' else 'sets' end as effort_source,
        -- Rows are kept apart only where the test of wedging or a finding needs them.
        if(capture_mode is null, null, length_mm) as exact_length_mm,
        {% for column in ['length_class_mm', 'source_file', 'source_line'] %}
        if(straddles_classes, {{ column }}, null) as {{ column }},
        {% endfor %}
        sum(fish_n)::bigint as fish_n,
        sum(fish_n * length_mm) as summed_length_mm
    from ({{ with_length_classes('usable', ['waterbody', 'species', 'survey', 'length_type']) }})
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    group by all
)

select
    * exclude (gear, habitat),
    case
        when effort_source = 'sets' then {{ key_of(['survey', 'habitat']) }}
        else {{ key_of(['survey', 'habitat', 'gear', 'fleet']) }}
    end as sample
from classes
