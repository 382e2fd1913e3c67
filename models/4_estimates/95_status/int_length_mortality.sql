{% set stock = grain('stock') %}
{% set midpoint = '(length_from_mm + length_to_mm) / 2' %}
-- Z from the lengths of each sample that came after the stock's last catch curve. Only fish that are
-- fished are used, and not the youngest, whose lengths show single year classes.
with aged as (
    select {{ stock }}, max(year) as last_aged_year
    from {{ ref('catch_curves') }}
    where is_recommended and coalesce(corrected_z, z) is not null
    group by all
),

samples as materialized (
    select
        group_id, {{ stock }}, survey, year, gear, linf_mm, k, linf_mm_se / linf_mm as linf_cv, k_se / k as k_cv,
        growth_correlation, growth_cv, adult_m, coalesce(l50_mm, 0.6 * linf_mm) as l50, coalesce(l95_mm, 0.7 * linf_mm) as l95,
        coalesce(greatest(set_fished_from_mm, length_limit.min_mm), least(0.85 * l50, 0.9 * linf_mm)) as entry_mm, greatest(entry_mm, 0.4 * linf_mm) as first_mm,
        fit is not null as has_curve, fit, corrections.nets, if(has_curve, encounter, null) as encounter, min_selectivity,
        objection.status in ('too_few_measured', 'mixed_length_types') as is_incomplete
    from {{ ref('int_sample_nets') }} as sampled
    join {{ ref('int_stock_traits') }} as traits using ({{ stock }})
    join {{ ref('int_sample_corrections') }} as corrections using (group_id)
    left join (select waterbody, survey, year from {{ ref('surveys') }}) using (waterbody, survey)
    left join aged using ({{ stock }})
    where scope = 'survey' and linf_mm is not null and (aged.waterbody is null or year > last_aged_year)
        and coalesce(nullif(sampled.length_type, 'unspecified') = nullif(traits.length_type, 'unspecified'), true)
),

in_sets as (
    select
        group_id, {{ midpoint }} as length_mm, length_to_mm - length_from_mm as class_mm, set_number, stratum_number,
        sum(fish_n) as fish_n, sum(measured_n) as measured_n
    from {{ ref('int_sample_lengths') }}
    semi join samples using (group_id)
    group by all
    union all by name
    select group_id, 0 as fish_n, fit, nets, encounter from samples
),

-- Without a curve the rising limb is fitted too, so all lengths are needed.
by_spr as materialized (
    select
        group_id, sum(measured_n) filter (length_mm >= first_mm) as measured_n,
        length_spr(
            length_mm, fish_n, linf_mm, adult_m / k, l50, l95, fit := any_value(in_sets.fit), nets := any_value(in_sets.nets),
            encounter := any_value(in_sets.encounter), min_selectivity := min_selectivity, class_mm := class_mm, growth_cv := growth_cv,
            fished_from_mm := entry_mm, first_mm := if(has_curve, first_mm, null), set_id := set_number, set_stratum := stratum_number
        ) as result
    from in_sets
    join (select * exclude (fit, nets, encounter) from samples) using (group_id)
    group by group_id, min_selectivity
),

by_curve as materialized (
    select
        group_id, sum(measured_n) filter ({{ midpoint }} >= first_mm) as measured_n,
        {% for name, catch, linf in [('result', 'number', 1), ('reached', 'number * exp(coalesce(reach, 0))', 1), ('longer', 'number', 1.01)] %}
        length_catch_curve(
            {{ midpoint }}, {{ catch }}, {{ linf }} * linf_mm, k, length_to_mm - length_from_mm,
            greatest(first_mm, if(has_curve, null, commonest_mm)), 0.85 * linf_mm
        ) as {{ name }},
        {% endfor %}
    from (
        select
            *, if(has_curve, corrected_n, fish_n) as number,
            first(length_to_mm order by fish_n desc, length_to_mm) over (partition by group_id) as commonest_mm
        from {{ ref('int_length_classes') }}
        join (select * exclude (fit, nets, encounter) from samples) using (group_id)
    )
    group by group_id
),

fits as (
    select
        group_id, 'length_spr' as method, measured_n, k * result.z_over_k as z,
        k * result.z_over_k_se * sqrt(greatest(result.dispersion, 1)) as z_se, z * (exp(result.reach) - 1) as z_reach,
        result.linf_elasticity, result.status, result.note
    from by_spr
    join samples using (group_id)
    union all
    select
        group_id, 'length_catch_curve', measured_n, result.z, result.z_se, reached.z - result.z,
        ln(longer.z / result.z) / ln(1.01), result.status, result.note
    from by_curve
)

select
    {{ stock }}, survey, year, method, measured_n as fish_n, z, z_reach, has_curve,
    -- Lengths do not show how uneven the year classes are. Their SD is taken as 0.5, in the logarithm.
    greatest(z_se, 0.5 * z ^ 1.5 / 2) as z_se,
    z * sqrt(greatest(
        (linf_elasticity * linf_cv) ^ 2 + k_cv ^ 2 + 2 * growth_correlation * linf_elasticity * linf_cv * k_cv, 0
    )) as growth_se,
    case
        when z is null or status not in ('ok', 'negative_mortality') then {status: status, note: note}
        when is_incomplete then {status: 'partial', note: 'The fish measured may not stand for the whole catch; see length_distributions.'}
        when not has_curve then {
            status: 'missing_input',
            note: 'The gear''s selection curve is unknown. If it misses large fish, as gillnets do, F is too high.'
        }
    end as doubt
from fits
join samples using (group_id)
