{% set stock = grain('stock') %}
{% set period = grain('stock') ~ ', method, period' %}
{# The SD of ln(year-class strength) that a survey's Z is taken to suffer from at least. #}
{% set year_class_sd = 0.5 %}
-- Each stock's Z by each method and period: the mean of its surveys, with the errors that they share.
with curves as (
    select
        {{ stock }}, survey, year, 'catch_curve' as method, fish_n, corrected_z is not null as has_curve,
        {% for name in ['z', 'z_se', 'z_reach', 'first_age', 'last_age', 'status', 'note'] %}
        if(corrected_z is null, {{ name }}, corrected_{{ name }}) as own_{{ name }},
        {% endfor %}
        {{ at_age('natural_mortality', 'own_first_age') }} as set_m
    from {{ ref('catch_curves') }}
    join (select {{ stock }}, natural_mortality from {{ ref('int_settings') }}) using ({{ stock }})
    where is_recommended
),

-- Few fish and wide limits are judged anew for the period, and so is a Z below M.
surveys as (
    select
        * exclude (own_status, own_note, set_m)
            rename (own_z as z, own_z_se as z_se, own_z_reach as z_reach, own_first_age as first_age, own_last_age as last_age),
        own_status in ('too_few_fish', 'too_wide') as is_weak, own_status = 'too_few_fish' as has_few,
        case
            when own_z is null then {status: own_status, note: own_note}
            when not is_weak and own_status <> 'ok' and (own_status = 'inconsistent' and own_z < set_m) is not true
                then {status: own_status, note: 'The catch curve is in doubt (' || own_status || '); see catch_curves.'}
        end as doubt
    from curves
    union all by name
    select *, fish_n < 50 as is_weak, is_weak as has_few from {{ ref('int_length_mortality') }}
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
        greatest(z_se, {{ year_class_sd }} * z ^ 1.5 / 2) as own_se,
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
errors as (
    select {{ period }}, sum(one.weight * other.weight * one.own_se * other.own_se * case
        when one.survey_id = other.survey_id then 1
        else greatest(0.15, exp(-one.z * abs(one.year - other.year)) * (1 - one.z * abs(one.year - other.year)))
    end) / sum(one.weight * other.weight) as variance
    from used as one
    join used as other using ({{ period }})
    group by all
),

means as (
    select
        {{ period }}, min(year) as first_year, max(year) as last_year, count(distinct coalesce(survey, '')) as surveys_n,
        {% for name in ['z', 'z_reach', 'growth_se', 'first_age'] %}
        weighted_avg({{ name }}, weight) as {{ name }},
        {% endfor %}
        weighted_avg(last_age, weight) as last_age, var_samp(z) / count(*) as scatter, bool_and(has_curve) as has_curve,
        min(doubt) as doubt, bool_and(has_few) and (count(*) < 3 or sum(fish_n) < 50) as has_few,
        max(all_n - used_n) as left_out_n, count(*) filter (is_weak) as weak_n, count(*) as used_n
    from used
    group by all
)

select
    {{ stock }}, method, first_year, last_year, surveys_n, z, z_reach, first_age, last_age, has_curve,
    sqrt(
        greatest(variance, if(used_n > 2, scatter, null)) + coalesce(growth_se, 0) ^ 2 + if(has_curve, 0, 0.2 * z) ^ 2
    ) as z_se,
    {{ first_doubt(
        'doubt',
        doubt('has_few', 'too_few_fish', 'Too few fish of the sizes or ages used were examined.'),
        doubt('z_se > 0.35 * z', 'too_wide', 'The limits of Z are over fourfold apart.')
    ) }} as z_doubt,
    {{ notes(
        "if(weak_n > 0 and z_doubt is null, format('Z pools {} samples, of which {} would be too weak alone.', used_n, weak_n), null)",
        "if(left_out_n > 0, format('Samples left out as doubtful or uncorrected: {}.', left_out_n), null)",
        "if(has_curve, null, 'The catch is not corrected for the gear, so the error of Z is taken to be a fifth of it more.')",
        "if(z_reach > 0.005, 'If large fish meet the nets more often, Z is higher; the limits and the verdict allow for that.', null)"
    ) }} as z_remark
from means
join errors using ({{ period }})
union all by name
select {{ stock }}, first(doubt order by method = 'length_catch_curve', year desc, doubt) as z_doubt
from surveys
anti join used using ({{ stock }})
group by all
