{% set sample = ['waterbody', 'species', 'survey', 'gear', 'sample_fleet', 'effort_source'] %}
-- The measured fish, each with the factor that raises it to the whole catch. A sample is a survey's
-- sets of one gear whose panels are known, or else one fleet. Where nothing was measured, its aged fish.
with catches as not materialized (
    select
        catches.*,
        case
            when fleets.fleet is null then 'assumed_equal'
            when sets.fleet is null then 'fleet'
            else 'sets'
        end as effort_source,
        case when effort_source <> 'sets' then catches.fleet end as sample_fleet
    from {{ ref('stg_catches') }} as catches
    left join (select distinct fleet from {{ ref('int_fleet_meshes') }}) as fleets using (fleet)
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    where fish_n > 0 and set_link not in ('unknown_set', 'ambiguous_set')
),

samples as materialized (
    select
        {{ sample | join(', ') }},
        count(length_mm) = count(*) as is_complete,
        count(length_mm) = 0 as lacks_lengths,
        {{ first_key() }} + row_number() over (order by {{ sample | join(', ') }}) as sample_id
    from catches
    group by {{ sample | join(', ') }}
),

sampled as not materialized (
    select catches.*, sample_id, is_complete, lacks_lengths
    from {{ catches_with_ages('(' ~ with_length_classes('catches', ['waterbody', 'species', 'survey', 'length_type']) ~ ')') }}
        as catches
    join samples on {{ same('catches', 'samples', sample) }}
),

cells as (
    select
        sample_id, habitat, fleet, set_key, mesh_bar_mm,
        sum(fish_n) as caught_n,
        coalesce(sum(fish_n) filter (length_mm is not null), 0) as measured_n
    from catches
    join samples on {{ same('catches', 'samples', sample) }}
    where not is_complete
    group by all
),

-- Unmeasured fish resemble those of their set and mesh; failing that, those of their mesh; failing that, all.
-- Those without a mesh are first shared among the meshes of their set, or else of their fleet.
by_set as (
    select *,
        if(mesh_bar_mm is null and measured_n = 0, 0, caught_n) as placed_n,
        coalesce(placed_n * sum(caught_n) over sets / nullif(sum(placed_n) over sets, 0), 0) as set_n
    from cells
    window sets as (partition by sample_id, habitat, fleet, set_key)
),

by_fleet as (
    select * replace (coalesce(set_n * sum(caught_n) over fleets / nullif(sum(set_n) over fleets, 0), caught_n) as set_n)
    from by_set
    window fleets as (partition by sample_id, habitat, fleet)
),

by_mesh as (
    select *, sum(set_n) over meshes * set_n / sum(set_n) filter (measured_n > 0) over meshes * sign(measured_n) as mesh_n
    from by_fleet
    window meshes as (partition by sample_id, habitat, fleet, mesh_bar_mm)
),

raised as (
    select *,
        mesh_n / nullif(measured_n, 0) as mesh_raising,
        mesh_raising * sum(caught_n) over habitats / sum(mesh_n) over habitats as raising,
        1 - sum(mesh_n) over habitats / sum(caught_n) over habitats as habitat_unmatched,
        1 - sum(mesh_n) over samples / sum(caught_n) over samples as sample_unmatched
    from by_mesh
    window habitats as (partition by sample_id, habitat), samples as (partition by sample_id)
)

select
    {{ sample | join(', ') }}, sampled.habitat, sampled.fleet, sampled.set_key, sampled.mesh_bar_mm, sampled.sample_id,
    if(is_complete, 1, mesh_raising) as mesh_raising,
    coalesce(raising, 1) as raising,
    if(is_complete, 0, habitat_unmatched) as habitat_unmatched,
    if(is_complete, 0, sample_unmatched) as sample_unmatched,
    length_type, length_mm, length_class_mm, age, weight_g, capture_mode, fish_n, length_from_mm, length_to_mm
from sampled
left join raised on {{ same('sampled', 'raised', ['sample_id', 'habitat', 'fleet', 'set_key', 'mesh_bar_mm']) }}
where length_mm is not null or (lacks_lengths and age is not null)
