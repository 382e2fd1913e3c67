-- Each fished stock's yield model, or what it lacks, and the meshes and efforts to try.
with judged as (
    select
        *,
        nullif(concat_ws('; ',
            if(area_ha is null, 'area_ha in waterbodies', null),
            if(natural_mortality is null or not has_mortality, 'natural_mortality at every age, or an M in tag_mortality', null),
            if(length_weight_a + length_weight_b is null, 'weights in catches, or length_weight_a and _b', null),
            if(coalesce(last_age - first_age not between 1 and 99, true),
                'ages for the harvests, or recruit_age and oldest_age', null),
            if(coalesce(recruits_n, 0) = 0, 'a stock in stock_abundance, or recruits_n', null),
            if(recruit_weight_g is null, 'annuli for the weights at age, or recruit_weight_g', null),
            if(usual_temperature_c is null
                and if(has_growth, needs_temperature, growth_model not in ('density', 'constant')),
                'temperatures in the growth_months, or a growth_model without them', null),
            if(has_growth, null, 'annuli and densities of the first age in eight years, or growth_coefficients'),
            if(catchability is null, 'fishing_effort with known fleets, or catchability', null),
            if(selectivity is null, 'catches by mesh and length, or selectivity_curves', null),
            if(fishing_power <> 'equal', 'fishing_power = "equal", which the yield model assumes', null),
            if(len(season_growth) = len(season_mortality) and len(season_growth) = len(season_fishing)
                and least(list_sum(season_growth), list_sum(season_mortality), list_sum(season_fishing)) > 0,
                null, 'the same seasons in season_growth, season_mortality and season_fishing'),
            if(selected_length_type <> weighed_length_type, 'one length_type for weights and selectivity', null)
        ), '') as lacking,
        nullif(concat_ws(', ',
            if(natural_mortality_cv is null and shared_errors is null, 'M', null),
            if(has_growth_errors, null, 'growth'),
            if(recruits_cv is null, 'recruitment', null),
            if(catchability_cv is null, 'catchability', null),
            if(recruitment_curve is null, null, 'the stock-recruit curve')
        ), '') as taken_as_exact,
        -- A stock-recruit curve was fitted to the spawners by age. Otherwise the soundest source serves.
        case
            when recruitment_curve is not null then 'age'
            when maturity_length_mm is not null then 'length'
            when age_maturity_status = 'ok' then 'age'
            when l50_mm is not null then 'length'
            when age_maturity_status is not null then 'age'
        end as maturity_measure
    from {{ ref('int_yield_inputs') }}
)

select
    waterbody, species, first_age, last_age, area_ha, length_weight_a, length_weight_b, catchability,
    recruits_n, recruit_weight_g, usual_temperature_c as temperature_c, growth_model, natural_mortality_source,
    maturity_measure, recruitment_curve,
    case
        when maturity_measure = 'age' and age_maturity_status <> 'ok'
            then {status: age_maturity_status, note: 'The age at maturity is in doubt; see maturity_fits.'}
        when maturity_measure is distinct from 'age' then maturity_doubt
    end as maturity_doubt,
    case when curve_status <> 'ok'
        then {status: curve_status, note: 'The stock-recruit curve is in doubt; see stock_recruit_fits.'}
    end as recruitment_doubt,
    curve_source, len(season_growth) as seasons_n, yield_as_jensen, extended_ages,
    {{ notes(
        'if(shared_errors is not null, m_remark, null)',
        "if(reference_length_mm is not null and encounter_exponent is null, 'The limits allow for an encounter_exponent of up to 0.8.', null)",
        "'The limits take as exact: ' || taken_as_exact || '.'"
    ) }} as limits_remark,
    scenario_fleets_mm, scenario_recruits_n, scenario_temperatures_c, advice_replicates, projection_years,
    coalesce(scenario_meshes_mm, used_meshes) as meshes_mm,
    coalesce(
        scenario_net_nights,
        if(mean_net_nights > 0, [ceil(mean_net_nights * share) for share in [0.5, 0.75, 1, 1.25, 1.5]], null)
    ) as efforts,
    'Missing: ' || lacking || '.' as lacking,
    coalesce(
        'Missing: ' || judged.lacking || '.',
        if(meshes_mm is null, 'Missing: net_panels, or scenario_meshes_mm.', null),
        if(efforts is null, 'Missing: fishing_effort, or scenario_net_nights.', null)
    ) as scenarios_lacking,
    case when judged.lacking is null then {
        area_ha: area_ha, length_weight_a: length_weight_a, length_weight_b: length_weight_b,
        catchability: catchability, recruits_n: recruits_n, recruit_weight_g: recruit_weight_g,
        temperature_c: usual_temperature_c, selectivity: selectivity,
        ages: [struct_update(each, mature := if(maturity_measure = 'age', each.mature, null)) for each in ages],
        l50_mm: coalesce(l50_mm, maturity_length_mm), l95_mm: coalesce(l95_mm, 1.15 * maturity_length_mm),
        spr_limit: spr_limit, is_ricker: recruitment_curve = 'ricker',
        recruitment_alpha: recruitment_alpha, recruitment_beta: recruitment_beta,
        min_spawners_kg: min_stock, max_spawners_kg: max_stock,
        seasons: [
            {growth: share, mortality: season_mortality[i], fishing: season_fishing[i]} for share, i in season_growth
        ],
        log_density: starts_with(growth_model, 'log'), as_jensen: yield_as_jensen,
        encounter_exponent: if(reference_length_mm is not null, encounter_exponent, null),
        reference_length_mm: reference_length_mm, shared_errors: shared_errors,
        natural_mortality_cv: if(shared_errors is null, natural_mortality_cv, null),
        recruits_cv: recruits_cv, catchability_cv: catchability_cv,
        {%- for name in ['min_density_kg_per_ha', 'max_density_kg_per_ha', 'min_temperature_c', 'max_temperature_c', 'max_net_nights'] %}
        {{ name }}: observed.{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    } end as model
from judged
