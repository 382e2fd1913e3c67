{% set sample = 'waterbody, species, survey, gear, fleet' %}
{% set part = sample ~ ', breakdown, mesh_bar_mm, habitat, stratum' %}
{% set amounts = {'fish': 'fish_n', 'biomass_g': 'biomass_g'} %}

with sets as not materialized (
    select * from {{ ref('int_set_catches') }} where nets_n is not null
),

caught as not materialized (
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

by_mesh as not materialized (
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

parts as not materialized (
    select * from by_mesh
    {% for place in ['habitat', 'stratum'] %}
    union all by name
    select {{ sample }}, '{{ place }}' as breakdown, {{ place }}, net_nights, net_area_m2, fish_n, biomass_g
    from sets
    where {{ place }} is not null
    {% endfor %}
),

fits as materialized (
    select
        {{ part }},
        count(*) as sets_n,
        sum(net_nights) as net_nights,
        sum(fish_n)::bigint as fish_n,
        {{ strict_sum('biomass_g') }} as biomass_g,
        {% for name, amount in amounts.items() %}
        catch_rate({{ amount }}, net_nights) as {{ name }}_by_night,
        {% endfor %}
        sum(set_part_n) as set_part_n,
        100 * sum(net_nights) / sum(net_area_m2) as nights_per_100m2,
        count(net_area_m2) > 0 and (
            count(net_area_m2 / net_nights) < count(*)
            or max(net_area_m2 / net_nights) > min(net_area_m2 / net_nights) * (1 + 1e-12)
        ) as areas_differ
    from parts
    group by {{ part }}
),

-- Where all nets have one area, the rate by area is the rate by night in another unit.
by_area as materialized (
    select
        {{ part }},
        {% for name, amount in amounts.items() %}
        catch_rate({{ amount }}, net_area_m2 / 100) as {{ name }}_by_area{{ ',' if not loop.last }}
        {% endfor %}
    from parts
    semi join (from fits where areas_differ) as uneven on {{ same('parts', 'uneven', part.split(', ')) }}
    group by {{ part }}
),

placed as (
    select *, coalesce(1 - sum(fish_n) over whole / nullif(sum(set_part_n) over whole, 0), 0) as unplaced
    from fits
    window whole as (partition by {{ sample }}, breakdown)
),

judged as (
    select placed.*, fish_by_area, biomass_g_by_area, whole.note as whole_note,
        case
            when whole.status = 'no_set_id' then {status: whole.status, note: whole.note}
            when unplaced > {{ tolerable_share() }}
                then {status: 'missing_mesh', note: 'Over 5% of the catch has no mesh of this fleet.'}
        end as objection
    from placed
    join {{ ref('cpue') }} as whole on weighting = 'pooled' and {{ same('placed', 'whole', sample.split(', ')) }}
    left join by_area on {{ same('placed', 'by_area', part.split(', ')) }}
)

select
    {{ part }}, sets_n, net_nights, fish_n, biomass_g,
    {% for name in amounts %}
    {% set is_known = 'objection is null' ~ (' and biomass_g is not null' if name == 'biomass_g' else '') %}
    {% for end in ['', '_se'] + (['_lower', '_upper'] if loop.first else []) %}
    case when {{ is_known }} then {{ name }}_by_night.rate{{ end }} end as {{ name }}_per_net_night{{ end }},
    {% endfor %}
    {% for end in ['', '_se'] %}
    case when {{ is_known }} then
        if(areas_differ, {{ name }}_by_area.rate{{ end }}, {{ name }}_by_night.rate{{ end }} * nights_per_100m2)
    end as {{ name }}_per_100m2{{ end }},
    {% endfor %}
    {% endfor %}
    coalesce(objection.status, fish_by_night.status) as status,
    coalesce(objection.note, {{ notes(
        'fish_by_night.note',
        "case when unplaced > 1e-9 then 'Fish without a mesh of this fleet are left out.' end",
        "case when whole_note like '%no known set%' then 'Catches that belong to no known set are left out.' end"
    ) }}) as note
from judged
order by {{ part }}
