-- One row per usable set, with its effort in every measure that is known.
with fleets as (
    select fleet, {{ strict_sum('area_m2') }} as area_m2, sum(panels_n) as panels_n
    from {{ ref('int_fleet_meshes') }}
    group by fleet
),

strata as (
    select waterbody, stratum, case when count(*) = 1 then min(area_ha) end as area_ha
    from {{ ref('stg_strata') }}
    group by waterbody, stratum
)

select
    set_key, waterbody, survey, gear, sets.fleet, series, habitat, stratum,
    -- Single-mesh nets add up to copies of their series, where its panels are listed.
    if(series = sets.fleet, 1, coalesce(whole.panels_n, 1))::double as nets_per_fleet,
    strata.area_ha as stratum_area_ha,
    nets_n as net_nights,
    -- A night and a few hours, or a day and a night, are one night.
    case
        when lifted_at::date > set_at::date then lifted_at::date - set_at::date
        when soak_hours is not null then greatest(floor((least(soak_hours, 1e6) + 18) / 24), 1)::int
    end as nights_n,
    nets_n * soak_hours as net_hours,
    coalesce(net_area_m2, nets_n * fleets.area_m2) as net_area_m2,
    -- Passes that were not timed count one each.
    if(nets_n is null and count(effort) over (partition by waterbody, survey, gear) = 0, 1, effort) as effort
from {{ ref('stg_net_sets') }} as sets
left join fleets on sets.fleet = fleets.fleet
left join fleets as whole on series = whole.fleet
left join strata using (waterbody, stratum)
where is_usable
