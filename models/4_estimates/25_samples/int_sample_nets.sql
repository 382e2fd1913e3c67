{% set numbered_sample = 'sample_id, ' ~ grain('measured_sample').replace('fleet', 'sample_fleet') %}
-- One row per sample and length type, whole and by habitat, with its nets.
with by_habitat as (
    select distinct {{ numbered_sample }}, parts.habitat,
        if(is_complete, 0, habitat_unmatched) as habitat_unmatched,
        if(is_complete, 0, sample_unmatched) as sample_unmatched
    from {{ ref('int_catch_parts') }} as parts
    left join (
        select distinct sample_id as of_sample, habitat, habitat_unmatched, sample_unmatched from {{ ref('int_raisings') }}
    ) as raised on sample_id = of_sample and {{ same('parts', 'raised', ['habitat']) }}
    where has_lengths or part_id in (select part_id from {{ ref('int_aged_without_lengths') }})
),

scopes as (
    select {{ numbered_sample }}, 'survey' as scope, null as habitat, max(sample_unmatched) as unmatched from by_habitat group by all
    union all
    select {{ numbered_sample }}, 'habitat', habitat, max(habitat_unmatched) from by_habitat where habitat is not null group by all
),

samples as (
    select *,
        {{ numbered(ref('int_water_keys'), 'sample_id, length_type, scope, habitat') }} as group_id,
        count(distinct length_type) over (partition by sample_id) as length_types_n
    from scopes
),

fleet_effort as (
    select waterbody, survey, gear, habitat, fleet, sum(net_nights) as net_nights
    from {{ ref('int_set_effort') }}
    group by all
),

fleets as (
    select group_id, fleet, net_nights
    from samples
    join fleet_effort using (waterbody, survey)
    where effort_source = 'sets'
        and samples.gear is not distinct from fleet_effort.gear
        and (scope = 'survey' or samples.habitat = fleet_effort.habitat)
    union all
    select group_id, sample_fleet, 1 from samples where effort_source = 'fleet'
),

meshes_seen as (
    select distinct waterbody, survey, gear, fleet, mesh_bar_mm
    from {{ ref('stg_catches') }}
    semi join (from samples where effort_source = 'assumed_equal') using (waterbody, survey)
    where mesh_bar_mm is not null and set_link not in ('unknown_set', 'ambiguous_set')
),

panels as (
    select
        group_id, material, mesh_bar_mm,
        net_nights * {{ fullest_size('nets') }} as effort
    from fleets
    join {{ ref('int_fleet_panels') }} using (fleet)
    window nets as (partition by group_id)
    union all
    select group_id, 'unspecified', mesh_bar_mm, 1
    from samples
    join meshes_seen using (waterbody, survey)
    where effort_source = 'assumed_equal'
        and samples.gear is not distinct from meshes_seen.gear
        and sample_fleet is not distinct from fleet
),

nets as (
    select
        group_id, material, mesh_bar_mm,
        {{ strict_sum('effort * coalesce(material_efficiency[material], 1)') }} as effort
    from panels
    join samples using (group_id)
    join {{ ref('int_settings') }} using (waterbody, species)
    group by all
),

listed as (
    select group_id, list({mesh_mm: mesh_bar_mm, effort: effort, material: material} order by mesh_bar_mm, material) as nets
    from nets
    group by group_id
    having bool_and(effort + mesh_bar_mm is not null)
)

select samples.* rename (sample_fleet as fleet), nets
from samples
left join listed using (group_id)
