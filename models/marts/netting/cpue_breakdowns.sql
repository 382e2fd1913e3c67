{% set sample = 'waterbody, species, survey, gear, fleet' %}
{% set rates = {
    'fish_per_net_night': ('fish_n', 'net_nights'),
    'fish_per_100m2': ('fish_n', 'net_area_m2 / 100'),
    'biomass_g_per_net_night': ('known_biomass_g', 'net_nights'),
    'biomass_g_per_100m2': ('known_biomass_g', 'net_area_m2 / 100'),
} %}

with sets as (
    select * from {{ ref('int_set_catches') }} where nets_n is not null
),

caught as (
    select
        set_key, species, mesh_bar_mm,
        {{ strict_sum('fish_n') }} as fish_n,
        {{ strict_sum('case when fish_n = 0 then 0 else total_weight_g end') }} as biomass_g
    from {{ ref('stg_catches') }}
    where set_link = 'linked'
    group by all
),

meshes as (
    select *, count(*) over fleets as meshes_n, area_m2 / sum(area_m2) over fleets as area_share
    from {{ ref('int_fleet_meshes') }}
    where mesh_bar_mm is not null
    window fleets as (partition by fleet)
),

by_mesh as (
    select
        {{ sample }}, set_key, 'mesh' as breakdown, mesh_bar_mm,
        net_nights * panels_n as net_nights,
        net_area_m2 * area_share as net_area_m2,
        {% for amount in ['fish_n', 'biomass_g'] %}
        case
            when meshes_n = 1 then sets.{{ amount }}
            when caught.set_key is null then 0
            else caught.{{ amount }}
        end as {{ amount }},
        {% endfor %}
        sets.fish_n / meshes_n as set_part_n
    from sets
    join meshes using (fleet)
    left join caught using (set_key, species, mesh_bar_mm)
),

parts as (
    select *, coalesce(1 - sum(fish_n) over whole / nullif(sum(set_part_n) over whole, 0), 0) as unplaced
    from by_mesh
    window whole as (partition by {{ sample }})
    {% for place in ['habitat', 'stratum'] %}
    union all by name
    select {{ sample }}, '{{ place }}' as breakdown, {{ place }}, net_nights, net_area_m2, fish_n, biomass_g, 0 as unplaced
    from sets
    where {{ place }} is not null
    {% endfor %}
),

weighed as (
    select *, case when bool_and(biomass_g is not null) over part then biomass_g end as known_biomass_g
    from parts
    window part as (partition by {{ sample }}, breakdown, mesh_bar_mm, habitat, stratum)
),

fits as materialized (
    select
        {{ sample }}, breakdown, mesh_bar_mm, habitat, stratum,
        count(*) as sets_n,
        sum(net_nights) as net_nights,
        sum(fish_n)::bigint as fish_n,
        sum(known_biomass_g) as biomass_g,
        {% for name, (catch, effort) in rates.items() %}
        catch_rate({{ catch }}, {{ effort }}) as {{ name }},
        {% endfor %}
        max(unplaced) as unplaced
    from weighed
    group by {{ sample }}, breakdown, mesh_bar_mm, habitat, stratum
),

judged as (
    select fits.*, whole.note as whole_note,
        case
            when whole.status = 'no_set_id' then {status: whole.status, note: whole.note}
            when unplaced > {{ tolerable_share() }}
                then {status: 'missing_mesh', note: 'Over 5% of the catch has no mesh of this fleet.'}
        end as objection
    from fits
    join {{ ref('cpue') }} as whole
        on weighting = 'pooled'
        {% for key in sample.split(', ') %}and fits.{{ key }} is not distinct from whole.{{ key }} {% endfor %}
)

select
    {{ sample }}, breakdown, mesh_bar_mm, habitat, stratum, sets_n, net_nights, fish_n, biomass_g,
    {% for name in rates %}
    {% for part in ['', '_se'] + (['_lower', '_upper'] if loop.first else []) %}
    case when objection is null then {{ name }}.rate{{ part }} end as {{ name }}{{ part }},
    {% endfor %}
    {% endfor %}
    coalesce(objection.status, fish_per_net_night.status) as status,
    coalesce(objection.note, {{ notes(
        'fish_per_net_night.note',
        "case when unplaced > 1e-9 then 'Fish without a mesh of this fleet are left out.' end",
        "case when whole_note like '%no known set%' then 'Catches that belong to no known set are left out.' end"
    ) }}) as note
from judged
order by {{ sample }}, breakdown, mesh_bar_mm, habitat, stratum
