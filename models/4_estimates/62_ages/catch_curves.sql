{% set fields = ['first_age', 'last_age', 'z', 'z_se', 'z_lower', 'z_upper', 'survival', 'survival_lower', 'survival_upper'] %}

with curves as (
    select
        *,
        is_partial or objection.status in ('too_few_measured', 'mixed_length_types') as is_incomplete,
        -- The fish older than any caught that the curve predicts.
        raw_examined_n / (exp(least(raw.z * (raw.last_age - raw.first_age + 1), 50)) - 1) as unseen_n,
        z_from_own_peak not between main_corrected.z_lower and main_corrected.z_upper
            or z_of_raw_ages not between main_corrected.z / 2 and main_corrected.z * 2 as rests_on_first_age,
        case when not has_corrected then coalesce(objection.status, 'low_selectivity') else corrected.status end as fit_status
    from {{ ref('int_catch_curves') }}
    join (select group_id, objection, encounter_note from {{ ref('int_sample_corrections') }}) using (group_id)
),

{% set own_doubts = {
    'corrected': doubt('rests_on_first_age', 'inconsistent',
        'Another first age gives quite another Z. Set catch_curve_first_age.'),
    'raw': doubt('corrected_doubt is null and raw.z not between corrected.z_lower and corrected.z_upper', 'inconsistent',
        'It is outside the limits of the corrected Z, so the nets have shaped it.'),
} %}
doubted as (
    select
        *,
        {% for fit in ['corrected', 'raw'] %}
        case when {{ fit }}.status = 'ok' then {{ first_doubt(
            doubt('is_incomplete', 'partial', 'The ages may not stand for the whole catch; see age_distributions.'),
            doubt(fit ~ '_examined_n < 30', 'too_few_fish', 'Under 30 aged fish are of the ages used.'),
            doubt("curves.method = 'regression' and %s_fewest_n < 5" % fit, 'too_few_fish',
                'Ages with under five fish flatten this line. Set catch_curve_last_age, or use the poisson method.'),
            own_doubts[fit],
            too_wide(fit ~ '.z'),
            doubt('%s.z not between main_%s.z_lower and main_%s.z_upper' % (fit, fit, fit), 'inconsistent',
                'It is outside the limits of the poisson method.'),
            doubt('%s.z < %s' % (fit, at_age('natural_mortality', fit ~ '.first_age')), 'inconsistent',
                'It is below the natural_mortality that is set.'),
            doubt('has_all_ages and unseen_n > 10', 'inconsistent',
                'At so low a Z, many fish older than the oldest would have been caught.')
        ) }} end as {{ fit }}_doubt,
        {% endfor %}
    from curves
)

select
    waterbody, species, survey, {{ survey_year(ref('surveys')) }},
    gear, fleet, effort_source, length_type, scope, habitat, method,
    {% for fit, prefix in [('raw', ''), ('corrected', 'corrected_')] %}
    {% for column in fields %}
    {{ fit }}.{{ column }} as {{ prefix }}{{ column }},
    {% endfor %}
    {% endfor %}
    raw.fish_n, outside_n,
    scope = 'survey' and method = 'poisson' as is_recommended,
    coalesce(corrected_doubt.status, fit_status) as corrected_status,
    case when has_corrected then {{ notes(
        'corrected_doubt.note',
        "case when corrected.first_age <> raw.first_age and method = 'poisson' then 'From the raw first age it would be ' || round(z_of_raw_ages, 2) || '.' end",
        'corrected.note', 'case when corrected.z is not null then encounter_note end',
        without_sets('has_sets or corrected.z is null')
    ) }} end as corrected_note,
    coalesce(raw_doubt.status, raw.status) as status,
    {{ notes(
        'raw_doubt.note', 'raw.note',
        "case when outside_n > 0 then 'Fish outside the key are left out; if they are the longest, Z is too high.' end",
        "case when raw.z is not null then if(has_corrected, 'The limits reach to what the corrected ages give.', 'All the ages used are taken to be equally easy to catch.') end",
        without_sets('has_sets or raw.z is null')
    ) }} as note
from doubted
join {{ ref('int_sample_nets') }} using (group_id)
order by {{ grain('scoped_sample') }}, method
