{% set sample = 'waterbody, species, survey, gear, fleet' %}
{% set part = sample ~ ', breakdown, mesh_bar_mm, habitat, stratum' %}
{% set amounts = {'fish': 'fish_n', 'biomass_g': 'biomass_g'} %}
{% set places = ['habitat', 'stratum'] %}
{% set kind = sample ~ ', net_nights, net_area_m2' %}
{# Sets of equal effort enter a rate through their number, mean and standard deviation. #}
{% set summary %}
    count(*) as sets_n,
    {% for amount in amounts.values() %}
    sum({{ amount }}) as {{ amount }}, stddev({{ amount }}) as {{ amount }}_sd{{ ',' if not loop.last }}
    {% endfor %}
{% endset %}
{% set by_unknowns = 'fish_n is null, biomass_g is null' %}

with sets as not materialized (
    select * from {{ ref('int_set_catches') }} where nets_n is not null
),

meshes as (
    select *, count(*) over fleets as meshes_n,
        if(bool_and(area_m2 is not null) over fleets, area_m2 / sum(area_m2) over fleets, null) as area_share
    from {{ ref('int_fleet_meshes') }}
    where mesh_bar_mm is not null
    window fleets as (partition by fleet)
),

-- Sets of equal effort are of a kind.
kinds as materialized (
    select {{ kind }}, count(*) as sets_n, sum(fish_n) as fish_n, row_number() over () as kind_id
    from sets
    group by {{ kind }}
),

panels as materialized (
    select
        {{ sample }}, 'mesh' as breakdown, mesh_bar_mm, kind_id, sets_n, meshes_n,
        net_nights * panels_n as net_nights,
        net_area_m2 * area_share as net_area_m2,
        fish_n / meshes_n as set_part_n
    from kinds
    join meshes using (fleet)
),

kinds_of_sets as materialized (
    select row_number() over () as catch_id, set_key, sets.species, kind_id, sets.fish_n, biomass_g
    from sets
    join kinds on {{ same('sets', 'kinds', kind.split(', ')) }}
),

caught as (
    select catch_id, mesh_bar_mm, {{ catch_totals() }}
    from {{ ref('stg_catch_rows') }}
    join (
        select lot_id, catch_id from {{ ref('stg_catch_lots') }} join kinds_of_sets using (set_key, species)
    ) using (lot_id)
    group by all
),

filled as materialized (
    select kind_id, mesh_bar_mm, {{ summary }}
    from (
        select kind_id, mesh_bar_mm, caught.fish_n, caught.biomass_g
        from caught
        join kinds_of_sets using (catch_id)
        anti join (from panels where meshes_n = 1) using (kind_id)
        union all
        select kind_id, mesh_bar_mm, fish_n, biomass_g from kinds_of_sets join panels using (kind_id) where meshes_n = 1
    )
    group by kind_id, mesh_bar_mm, {{ by_unknowns }}
),

by_mesh as not materialized (
    from filled
    union all
    select kind_id, mesh_bar_mm, sets_n - coalesce(filled_n, 0) as empty_n, 0, 0, 0, 0
    from panels
    left join (select kind_id, mesh_bar_mm, sum(sets_n) as filled_n from filled group by all) using (kind_id, mesh_bar_mm)
    where empty_n > 0
),

efforts as materialized (
    select *, dense_rank() over (order by {{ part }}) as part_id
    from (
        from panels
        {% for place in places %}
        union all by name
        select {{ kind }}, '{{ place }}' as breakdown, {{ place }}, count(*) as sets_n
        from sets
        where {{ place }} is not null
        group by all
        {% endfor %}
    )
),

parts as materialized (
    select
        part_id, {{ part }},
        sum(sets_n)::bigint as sets_n,
        sum(sets_n * net_nights) as net_nights,
        sum(set_part_n) as set_part_n,
        100 * sum(sets_n * net_nights) / sum(sets_n * net_area_m2) as nights_per_100m2,
        count(net_area_m2) > 0 and (
            count(net_area_m2 / net_nights) < count(*)
            or max(net_area_m2 / net_nights) > min(net_area_m2 / net_nights) * (1 + 1e-12)
        ) as areas_differ
    from efforts
    group by all
),

cells as materialized (
    select part_id, net_nights, net_area_m2, by_mesh.* exclude (kind_id, mesh_bar_mm)
    from by_mesh
    join efforts using (kind_id, mesh_bar_mm)
    {% for place in places %}
    union all
    select part_id, net_nights, net_area_m2, {{ summary }}
    from (
        select part_id, sets.*
        from sets
        join efforts on breakdown = '{{ place }}' and {{ same('sets', 'efforts', kind.split(', ') + [place]) }}
    )
    group by part_id, net_nights, net_area_m2, {{ by_unknowns }}
    {% endfor %}
),

by_night as materialized (
    select
        part_id,
        sum(fish_n)::bigint as fish_n,
        {{ strict_sum('biomass_g') }} as biomass_g,
        {% for name, amount in amounts.items() %}
        catch_rate({{ amount }} / sets_n, net_nights, sets_n := sets_n, catch_sd := {{ amount }}_sd)
            as {{ name }}_by_night{{ ',' if not loop.last }}
        {% endfor %}
    from cells
    group by part_id
),

-- Where all nets have one area, the rate by area is the rate by night in another unit.
by_area as materialized (
    select
        part_id,
        {% for name, amount in amounts.items() %}
        catch_rate({{ amount }} / sets_n, net_area_m2 / 100, sets_n := sets_n, catch_sd := {{ amount }}_sd)
            as {{ name }}_by_area{{ ',' if not loop.last }}
        {% endfor %}
    from cells
    semi join (from parts where areas_differ) using (part_id)
    group by part_id
),

placed as (
    select *, coalesce(1 - sum(fish_n) over whole / nullif(sum(set_part_n) over whole, 0), 0) as unplaced
    from parts
    join by_night using (part_id)
    window whole as (partition by {{ sample }}, breakdown)
),

judged as (
    select placed.*, fish_by_area, biomass_g_by_area, sets_fall_short, stray_note,
        case
            when whole.status = 'no_set_id' then {status: whole.status, note: whole.note}
            when unplaced > {{ tolerable_share() }}
                then {status: 'missing_mesh', note: 'Over 5% of the catch has no mesh of this fleet.'}
        end as objection
    from placed
    join {{ ref('cpue') }} as whole on weighting = 'pooled' and {{ same('placed', 'whole', sample.split(', ')) }}
    left join by_area using (part_id)
    left join {{ ref('int_stray_catches') }} as strays on {{ same('placed', 'strays', ['waterbody', 'species', 'survey']) }}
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
    coalesce(objection.status, if(sets_fall_short and fish_by_night.status = 'ok', 'partial', fish_by_night.status)) as status,
    coalesce(objection.note, {{ notes(
        'fish_by_night.note',
        "case when unplaced > 1e-9 then 'Fish without a mesh of this fleet are left out.' end",
        'stray_note'
    ) }}) as note
from judged
order by {{ part }}
