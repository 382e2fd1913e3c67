{% set stock = grain('stock') %}

with fisheries as materialized (
    from {{ ref('int_netted_fisheries') }}
),

fits as materialized (
    select
        * exclude (missing, meshes, scenario_fleets_mm, fishery),
        list_distinct([list_sort(fleet) for fleet in coalesce(scenario_fleets_mm, []) if len(fleet) > 1]) as mixed,
        [net.mesh_bar_mm for net in fishery.nets] as todays_meshes,
        compare_meshes(fishery, meshes, flatten([[{fleet: i, mesh_bar_mm: mesh} for mesh in nets] for nets, i in mixed])) as fit
    from fisheries
    where missing is null
),

compared as (
    {{ compared('fits', 'fleets', 'is_todays_fleet') }}
),

named as (
    select
        * exclude (mixed, todays_meshes, fleet),
        array_to_string(
            [format('{:g}', mesh) for mesh in if(is_todays_fleet, todays_meshes, coalesce(mixed[fleet::int], [mesh_bar_mm]))], ', '
        ) as meshes_mm,
        min(mesh_bar_mm) filter (is_recommended) over (partition by {{ stock }}) as suggested_mesh_mm,
        struct_pack(
            if_fixed := min(mesh_bar_mm) filter (is_best_if_fixed) over at_f,
            if_responding := min(mesh_bar_mm) filter (is_best_if_responding) over at_f,
            richest := min(mesh_bar_mm) filter (is_highest_yield and relative_effort = 1 and not keeps_spawners)
                over (partition by {{ stock }}),
            is_at_edge := mesh_bar_mm in (min(mesh_bar_mm) over at_f, max(mesh_bar_mm) over at_f)
        ) as rivals
    from compared
    window at_f as (partition by {{ stock }}, f)
),

options as (
    select
        named.* exclude (rivals), fishery,
        case when is_recommended and yield_g is not null then concat_ws(' ',
            if(
                is_todays_fleet and not is_fleet_assumed,
                format('Keep today''s {:g} mm: no other mesh that was tried is clearly better.', mesh_bar_mm),
                format('{:g} mm gives the best balance of yield and spawners among the meshes tried.', mesh_bar_mm)
            ),
            {{ effort_in_words() }},
            format('Its fish average {:.0f} mm and {:.0f} g', mean_length_mm, mean_weight_g)
                || coalesce(format(', and {:.0f}% are immature.', 100 * immature_share), '.'),
            if(is_todays_fleet and relative_effort = 1, null,
                'Against ' || if(is_fleet_assumed, 'a mix of meshes ', 'today''s nets ') || {{ yield_in_words() }}
                || ', or by ' || {{ signed_percent('responding_yield_g / now.yield_g - 1') }} || ' if growth responds.'),
            {{ spawners_in_words() }},
            if(rivals.richest <> mesh_bar_mm, format(
                '{:g} mm yields more, but takes the spawners{}.', rivals.richest,
                if(is_maturity_assumed, ' if they mature as assumed; record maturity to find out', '')
            ), null),
            if(rivals.if_fixed = rivals.if_responding, null, format(
                'With fixed growth the choice is {:g} mm, and if growth responds {:g} mm.', rivals.if_fixed, rivals.if_responding
            )),
            if(rivals.is_at_edge, 'It is the finest or the coarsest tried; scenario_meshes_mm can add others.', null)
        ) end as reason
    from named
    left join (
        select {{ stock }}, true as is_recommended, fishery::varchar as fishery from fisheries where missing is null
    ) using ({{ stock }}, is_recommended)
    union all by name
    select {{ stock }}, true as is_recommended, 'missing_input' as status, missing as note
    from fisheries
    where missing is not null
)

select
    waterbody, species, meshes_mm, mesh_bar_mm, is_todays_fleet, f, relative_effort, is_todays_f, peak_f,
    {{ with_limits('net_nights') }}, {{ with_limits('yield_g') }}, {{ with_limits('yield_change') }}, harvested_n,
    {{ with_limits('harvested_change') }}, mean_length_mm, mean_weight_g, mean_weight_change,
    {{ with_limits('spr') }}, {{ with_limits('spr_change') }}, {{ with_limits('yield_kg') }},
    {{ with_limits('immature_share') }}, spawners_g, share_of_best, responding_share_of_best, responding_yield_g,
    responding_yield_change, responding_mean_length_mm, responding_linf_mm, is_best_if_fixed, is_best_if_responding,
    keeps_spawners, is_highest_yield, is_best, is_recommended, suggested_mesh_mm, reason, is_fleet_assumed,
    length_type, natural_mortality_source, fishery, status, note
from ({{ with_stock_doubts('options') }})
order by {{ stock }}, f, is_todays_fleet desc, mesh_bar_mm, meshes_mm
