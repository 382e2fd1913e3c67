with meshes as (
    select distinct waterbody, survey, material, mesh_bar_mm from {{ ref('int_mesh_effort') }}
    union
    select waterbody, null, material, mesh_bar_mm
    from {{ ref('int_stock_fleets') }}
    join {{ ref('int_fleet_panels') }} using (fleet)
),

fished as (
    select distinct curve_id, mesh_bar_mm
    from {{ ref('int_curves') }} as curves
    join meshes using (waterbody)
    where (curves.survey is null or curves.survey = meshes.survey)
        and (curves.material is null or curves.material = meshes.material)
        and status = 'ok'
),

peaks as materialized (
    select curves.* exclude (fit), fit.curve, mesh_bar_mm, selectivity_peak(fit, mesh_bar_mm) as peak
    from {{ ref('int_curves') }} as curves
    left join fished using (curve_id)
    where mesh_bar_mm is not null or status <> 'ok'
)

select
    waterbody, species, survey, material, length_type, method, mesh_bar_mm,
    case when status = 'ok' then curve end as curve,
    peak.peak_mm, peak.half_from_mm, peak.half_to_mm, is_used,
    case when status = 'ok' then peak.status else status end as status,
    case when status = 'ok' then coalesce(peak.note, note) else note end as note
from peaks
order by all
