{% set stock = grain('stock') %}
{{ config(materialized='ephemeral') }}
-- Each stock's nets, today's and those to try, and what is known of its effort and size.
with curves as (
    select
        {{ stock }}, min(nullif(length_type, 'unspecified')) as selected_length_type, min(mode_cv) as mode_cv,
        min(curve_doubt) as curve_doubt, first(length_per_mesh order by selectivity desc, length_per_mesh) as peak_per_mesh,
        list({length_per_mesh: length_per_mesh, selectivity: selectivity} order by length_per_mesh) as selectivity
    from {{ ref('int_relative_selectivity') }}
    group by all
),

surveyed as (
    select waterbody, list_sort(list(distinct mesh_bar_mm)) as survey_meshes
    from {{ ref('int_selectivity_cells') }}
    group by all
),

-- "Today" is the last three years on record.
recent_effort as (
    from {{ ref('stg_fishing_effort') }} qualify year > max(year) over (partition by waterbody) - 3
),

efforts as (
    select waterbody, {{ strict_sum('net_nights') }} / count(distinct year) as todays_net_nights, max(year) as effort_year
    from recent_effort
    group by all
),

recorded as (
    select waterbody, list({mesh_bar_mm: mesh_bar_mm, nets_n: nets_n} order by mesh_bar_mm) as recorded_nets
    from (
        select waterbody, mesh_bar_mm, sum(net_nights * share) as nets_n
        from recent_effort
        left join (
            select fleet, mesh_bar_mm, size / sum(size) over (partition by fleet) as share from {{ ref('int_fleet_panels') }}
        ) using (fleet)
        where net_nights > 0
        group by all
    )
    group by all
    having bool_and(coalesce(mesh_bar_mm * nets_n > 0, false))
),

harvests as (
    select {{ stock }}, avg(weight_kg) as harvest_kg, max(year) as harvest_year
    from (
        select {{ stock }}, year, {{ strict_sum('weight_kg') }} as weight_kg
        from {{ ref('stg_harvests') }}
        where coalesce(fish_n > 0, true) or weight_kg > 0
        group by {{ stock }}, year
        qualify year > max(year) over (partition by {{ stock }}) - 3
    )
    group by all
    having harvest_kg > 0
),

censuses as (
    select {{ stock }}, abundance, abundance_se / abundance as abundance_cv, coalesce(length_from_mm, marked_from_mm) as abundance_from_mm
    from {{ ref('abundance_estimates') }}
    join (
        select {{ stock }}, min(length_mm) as marked_from_mm from {{ ref('stg_tag_events') }} where event = 'marked' group by all
    ) using ({{ stock }})
    where is_recommended and status = 'ok' and abundance > 0 and abundance_from_mm is not null
    qualify row_number() over (partition by {{ stock }} order by year desc, recaptured_n desc, abundance) = 1
),

catchabilities as (
    select {{ stock }}, catchability as fitted_catchability, catchability_se / catchability as catchability_cv
    from {{ ref('catchability_fits') }}
    where is_recommended and status = 'ok'
),

encounters as (
    select {{ stock }}, exponent as measured_exponent, exponent_se as measured_exponent_se
    from {{ ref('int_encounter_fits') }}
    where is_used and has_curve
    qualify row_number() over (partition by {{ stock }} order by exponent_se, exponent) = 1
),

stocks as (
    select
        *,
        coalesce([{mesh_bar_mm: mesh, nets_n: 1.0} for mesh in list_sort(fishery_meshes_mm)], recorded_nets) as known_nets,
        -- Unknown nets are taken to fish all sizes alike, as a catch curve does.
        [mesh for mesh in survey_meshes if mesh * peak_per_mesh between fished_from_mm and linf_mm] as covering_meshes,
        coalesce(known_nets, [
            {mesh_bar_mm: mesh, nets_n: 1.0}
            for mesh in if(len(covering_meshes) > 0, covering_meshes, [round((fished_from_mm + linf_mm) / 2 / peak_per_mesh)])
        ]) as nets,
        coalesce(scenario_meshes_mm, [
            mesh for mesh in list_distinct(survey_meshes || [net.mesh_bar_mm for net in nets])
            if mesh * peak_per_mesh >= 0.3 * linf_mm
        ]) as meshes,
        coalesce(measured_exponent, encounter_exponent) as exponent,
        1.96 * coalesce(measured_exponent_se, encounter_exponent_se) as exponent_reach,
        case
            when recruits_n + recruit_age is not null then 'recruits_n'
            when harvest_kg is not null and (f > 0 or coalesce(catchability, fitted_catchability) * todays_net_nights > 0)
                then format('the harvests up to {}', harvest_year)
            when abundance is not null then 'abundance_estimates'
        end as size_source
    from {{ ref('int_life_histories') }}
    join (
        select
            {{ stock }}, scenario_meshes_mm, scenario_fleets_mm, fishery_meshes_mm, growth_response, encounter_exponent,
            encounter_exponent_se, catchability, recruits_n, recruit_age, fishing_power
        from {{ ref('int_settings') }}
    ) using ({{ stock }})
    left join curves using ({{ stock }})
    left join surveyed using (waterbody)
    left join efforts using (waterbody)
    left join recorded using (waterbody)
    left join harvests using ({{ stock }})
    left join censuses using ({{ stock }})
    left join catchabilities using ({{ stock }})
    left join encounters using ({{ stock }})
    left join (select {{ stock }}, reference_length_mm from {{ ref('int_stock_errors') }}) using ({{ stock }})
)

select
    {{ stock }}, length_type, m_source as natural_mortality_source, f as todays_f, meshes, scenario_fleets_mm,
    known_nets is null as is_fleet_assumed, maturity_source = 'assumed' as is_maturity_assumed,
    {{ comparison_lacks(
        "if(selectivity is null, 'the mesh that caught each measured fish, or selectivity_curves', null)",
        "if(selected_length_type <> nullif(length_type, 'unspecified'), 'one length_type for growth and selectivity', null)",
        "if(fishing_power <> 'equal', 'fishing_power = \"equal\", which the comparison assumes', null)"
    ) }} as missing,
    {{ stock_doubts('curve_doubt') }},
    {
        {{ stock_fields() }},
        fished_from_mm: fished_from_mm, fished_from_mm_lower: fished_from_mm_lower, fished_from_mm_upper: fished_from_mm_upper,
        -- The 2% are for the lengths at age, as in the yield model.
        selectivity: selectivity, selected_length_cv: sqrt(0.02 ^ 2 + coalesce(mode_cv, 0) ^ 2), nets: nets,
        encounter_exponent: exponent, encounter_exponent_lower: exponent - exponent_reach,
        encounter_exponent_upper: coalesce(exponent + exponent_reach, 0.8),
        reference_length_mm: reference_length_mm, growth_response: growth_response,
        catchability: coalesce(catchability, fitted_catchability), catchability_cv: if(catchability is null, catchability_cv, null),
        net_nights: nullif(todays_net_nights, 0), recruits_n: recruits_n, recruit_age: recruit_age, harvest_kg: harvest_kg,
        abundance: abundance, abundance_from_mm: abundance_from_mm,
        -- A few years stand for the long run.
        stock_cv: sqrt(0.2 ^ 2 + if(size_source = 'abundance_estimates', coalesce(abundance_cv, 0), 0) ^ 2)
    } as fishery,
    {{ notes(
        "if(known_nets is null, 'Today''s nets are taken to be a mix of the meshes that catch the fished sizes; set fishery_meshes_mm.', null)",
        "if(is_fished_from_set, null, format('Today''s F is taken to act from {:.0f} mm.', fished_from_mm))",
        "'Today''s effort is that of fishing_effort up to ' || if(todays_net_nights > 0, effort_year, null) || '.'",
        "'Kilograms rest on ' || size_source || '.'",
        "if(exponent is null, 'The limits allow for an encounter_exponent of up to 0.8.', null)",
        "format('The growth_response is taken to be {:g}.', growth_response)"
    ) }} as assumed
from stocks
