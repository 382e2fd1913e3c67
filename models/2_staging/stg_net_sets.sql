with dated as (
    select
        * replace ({{ calendar_from('coalesce(set_at, lifted_at)') }}),
        survey as stated_survey
    from ({{ cleaned_rows(source('fishhouse_inputs', 'net_sets'), ref('int_names'), ref('int_doubts')) }})
),

timed as (
    select
        dated.*,
        dated.nets_n is null and loaded.nets_n is not null as has_impossible_nets,
        loaded.effort is not distinct from 0 as has_zero_effort,
        -- Two midnights are bare dates, which say nothing of the hours.
        case
            when dated.set_at::time <> '00:00' or dated.lifted_at::time <> '00:00'
                then epoch(dated.lifted_at - dated.set_at) / 3600
        end as clock_hours,
        -- A net of one mesh is a fleet of its own, unless it is all that its stated fleet has.
        dated.mesh_bar_mm is not null and (
            dated.fleet is null or count(distinct coalesce(dated.mesh_bar_mm, 0)) over (partition by dated.fleet) > 1
        ) as is_in_series
    from dated
    join {{ loaded_rows(source('fishhouse_inputs', 'net_sets')) }} as loaded using (source_file, source_line)
)

select
    {{ numbered(ref('int_water_keys'), 'source_file, source_line') }} as set_key,
    if(is_in_series, coalesce(fleet, 'single-mesh nets'), fleet) as series,
    * exclude (has_impossible_nets, is_in_series) replace (
        round(mesh_bar_mm, 6) as mesh_bar_mm,
        if(is_in_series, concat_ws(', ', fleet, printf('%g mm net', mesh_bar_mm)), fleet) as fleet,
        coalesce(soak_hours, case when clock_hours > 0 then clock_hours end) as soak_hours,
        coalesce(area_m2, site_length_m * site_width_m) as area_m2,
        coalesce(nets_n, case
            when coalesce(effort, pass, area_m2, site_length_m) is null or fleet is not null or is_in_series then 1
            when effort is null and ({{ is_netting('gear') }} or coalesce(net_area_m2, soak_hours) is not null or clock_hours > 8) then 1
        end) as nets_n
    ),
    count(*) over (partition by waterbody, survey, set_id) > 1 as is_repeated,
    not is_repeated and not has_impossible_nets as is_usable
from timed
