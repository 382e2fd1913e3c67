{% set stock = grain('stock') %}
{% set period = grain('stock') ~ ', method, period' %}
-- Each stock's Z by each method and period: the mean of its surveys, with the errors that they share.
-- Ages are those of catch_curves. Its poisson method leans on the youngest, which are seldom fished
-- and whose year classes then decide F, so they are fitted again.
with curves as (
    select
        group_id, curves.waterbody, curves.species, curves.survey, year, fish_n, corrected_z is not null as has_curve,
        {% for name in ['z', 'first_age', 'status'] %}
        if(corrected_z is null, {{ name }}, corrected_{{ name }}) as own_{{ name }},
        {% endfor %}
        own_z < {{ at_age('natural_mortality', 'own_first_age') }} as is_below_m, catch_curve_last_age,
        not has_curve and nets[-1].mesh_mm < 2 * nets[1].mesh_mm as is_narrow
    from {{ ref('catch_curves') }} as curves
    join {{ ref('int_settings') }} using ({{ stock }})
    join {{ ref('int_sample_nets') }} as samples on {{ same('curves', 'samples', grain('scoped_sample').split(', ')) }}
    where is_recommended
),

fits as materialized (
    select group_id, catch_curve(age, used.fish_n, 'negative_binomial', if(own_first_age > 200, 200, own_first_age), catch_curve_last_age, doubts := used) as fit
    from (select *, if(has_curve, corrected, raw) as used from {{ ref('int_sample_ages') }} join curves using (group_id))
    group by group_id, own_first_age, catch_curve_last_age
),

-- Few fish and wide limits are judged anew for the period, and so is a Z below M.
surveys as (
    select
        {{ stock }}, survey, year, 'catch_curve' as method, fish_n, has_curve,
        if(own_z is null and own_status <> 'not_declining', null, fit.z) as z,
        fit.z_se, fit.z_reach, fit.first_age, fit.last_age, fit.first_age_n, own_status = 'too_few_fish' as has_few,
        case
            when z is null then {
                status: if(fit.status = 'ok', own_status, fit.status), note: 'The ages give no catch curve; see catch_curves.'
            }
            when is_narrow then {
                status: 'too_few_meshes', note: 'The meshes span too little to catch all sizes, and no selection curve corrects that.'
            }
            when own_status not in ('ok', 'too_few_fish', 'too_wide') and (own_status = 'inconsistent' and is_below_m) is not true
                then {status: own_status, note: 'The catch curve is in doubt (' || own_status || '); see catch_curves.'}
        end as doubt
    from curves
    join fits using (group_id)
    union all by name
    select *, fish_n < 50 as has_few from {{ ref('int_length_mortality') }}
),

-- A period is up to three years with surveys within a decade, counted back from the last.
dated as (
    select
        *, decade * 10 + (dense_rank() over (partition by {{ stock }}, method, z is null, decade order by year desc) - 1) // 3 as period
    from (select *, coalesce((max(year) over (partition by {{ stock }}, method, z is null) - year) // 10, 1000) as decade from surveys)
),

-- Strong and weak year classes tilt a survey's Z however many fish it has, so weights level off.
used as (
    select
        *, fish_n / (fish_n + 50) as weight, row_number() over () as survey_id,
        count(*) over (partition by {{ period }}) as used_n
    from (
        select *, count(*) over rivals as all_n
        from dated
        where z is not null and fish_n > 0
        window rivals as (partition by {{ period }})
        qualify rank() over (rivals order by doubt is not null, not has_curve) = 1
    )
),

-- Surveys share year classes while those last, and always the errors of their curve and ageing.
{% set apart = '(one.z + other.z) / 4 * abs(one.year - other.year)' %}
errors as (
    select {{ period }}, sum(one.weight * other.weight * one.z_se * other.z_se * case
        when one.survey_id = other.survey_id then 1
        else greatest(0.15, exp(-{{ apart }}) * (1 - {{ apart }}))
    end) / sum(one.weight * other.weight) as variance
    from used as one
    join used as other using ({{ period }})
    group by all
),

means as (
    select
        {{ period }}, min(year) as first_year, max(year) as last_year, count(distinct coalesce(survey, '')) as surveys_n,
        {% for name in ['z', 'z_reach', 'growth_se', 'first_age', 'last_age', 'first_age_n'] %}
        weighted_avg({{ name }}, weight) as {{ name }},
        {% endfor %}
        var_samp(z) / count(*) as scatter, bool_and(has_curve) as has_curve,
        min(doubt) as doubt, bool_and(has_few) and (count(*) < 3 or sum(fish_n) < 50) as has_few,
        sum(fish_n) as fish_n, max(all_n - used_n) as left_out_n, count(*) filter (has_few) as weak_n, count(*) as used_n
    from used
    group by all
)

-- An unknown encounter exponent lies between 0 and half as much again as the published 0.8.
select
    {{ stock }}, method, first_year, last_year, surveys_n, z + 0.75 * coalesce(z_reach, 0) as z,
    first_age, last_age, first_age_n, has_curve, has_few and (method = 'catch_curve' or fish_n < 30) as is_scant,
    sqrt(
        greatest(variance, if(used_n > 2, scatter, null)) + coalesce(growth_se, 0) ^ 2
            + coalesce(0.375 * z_reach, 0) ^ 2 + if(has_curve, 0, 0.2 * z) ^ 2
    ) as z_se,
    {{ first_doubt(
        'doubt',
        doubt('has_few', 'too_few_fish', 'Too few fish of the sizes or ages used were examined.'),
        doubt('z_se > 0.35 * (z + 0.75 * coalesce(z_reach, 0))', 'too_wide', 'The limits of Z are over fourfold apart.')
    ) }} as z_doubt,
    {{ notes(
        "if(weak_n > 0 and z_doubt is null, format('Z pools {} samples, of which {} would be too weak alone.', used_n, weak_n), null)",
        "if(left_out_n > 0, format('Samples left out as doubtful or uncorrected: {}.', left_out_n), null)",
        "if(has_curve, null, 'The catch is not corrected for the gear, so the error of Z is taken to be a fifth of it more.')",
        "if(has_curve and abs(z_reach) > 0.005, 'Z assumes an encounter_exponent of 0.6, with a standard error of 0.3.', null)"
    ) }} as z_remark
from means
join errors using ({{ period }})
union all by name
select {{ stock }}, first(doubt order by method = 'length_catch_curve', year desc, doubt) as z_doubt
from surveys
anti join used using ({{ stock }})
group by all
