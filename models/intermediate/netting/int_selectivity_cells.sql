{% set stock = 'waterbody, species, length_type, material' %}
-- The rows that selectivity_fit takes: the catch by mesh and length class, and a zero for every mesh.
with catches as not materialized (
    select * from {{ ref('int_mesh_catches') }}
),

by_type as (
    select {{ stock }}, sample, mesh_bar_mm,
        coalesce(sum(fish_n) filter (length_from_mm is not null), 0) as measured_n
    from catches
    group by all
),

by_mesh as (
    select waterbody, species, material, sample, mesh_bar_mm, sum(fish_n) as caught_n
    from catches
    group by all
),

-- Measuring only a share of a mesh's catch is the same as fishing it with that share of the effort.
meshes as (
    select
        {{ stock }}, sample, mesh_bar_mm, effort_source,
        case when selectivity_by_survey then survey end as survey,
        case when caught_n > 0 then coalesce(measured_n, 0) / caught_n else 1 end as measured_share,
        effort * measured_share as measured_effort
    from (select distinct {{ stock }}, sample from by_type where measured_n > 0)
    join {{ ref('int_mesh_effort') }} using (waterbody, material, sample)
    join {{ ref('int_settings') }} using (waterbody, species)
    left join by_mesh using (waterbody, species, material, sample, mesh_bar_mm)
    left join by_type using ({{ stock }}, sample, mesh_bar_mm)
),

shares as (
    select *, round(measured_effort / sum(measured_effort) over (partition by {{ stock }}, sample), 12) as effort
    from meshes
),

-- Samples that divide their effort alike can be added together. Others must stay apart, or a
-- change in the fish between them would pass for selectivity.
divisions as (
    select {{ stock }}, survey, sample,
        dense_rank() over (
            partition by {{ stock }}, survey order by list_sort(list((mesh_bar_mm, effort)))::varchar
        ) as stratum
    from shares
    group by {{ stock }}, survey, sample
),

strata as (
    select shares.*, stratum from shares join divisions using ({{ stock }}, sample)
),

cells as (
    select
        {{ stock }}, strata.survey, stratum, mesh_bar_mm, effort, length_from_mm, length_to_mm,
        sum(fish_n) as fish_n,
        sum(summed_length_mm) as summed_length_mm
    from catches
    join strata using ({{ stock }}, sample, mesh_bar_mm)
    where length_from_mm is not null and fish_n > 0
    group by all
)

select
    * exclude (summed_length_mm),
    -- The class's mean length: its midpoint would be off for fish measured to the centimetre.
    round(sum(summed_length_mm) over class / sum(fish_n) over class, 6) as length_mm
from cells
window class as (partition by {{ stock }}, survey, stratum, length_from_mm, length_to_mm)
union all by name
select distinct {{ stock }}, survey, stratum, mesh_bar_mm, effort, 0 as fish_n, effort_source, measured_share
from strata
