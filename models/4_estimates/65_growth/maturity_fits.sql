with fish as not materialized (
    select * from {{ ref('int_examined_fish') }} where mature is not null
),

measures as (
    select waterbody, species, survey, sex, mature, 'age' as measure, null as measured_type, age as x, set_number, weight, sum(fish_n) as fish_n
    from fish
    where age is not null
    group by all
    union all
    select waterbody, species, survey, sex, mature, 'length_mm', length_type, length_mm, set_number, 1, fish_n from fish
),

fits as materialized (
    select
        waterbody, species, survey, sex, measure, measured_type as length_type, count(set_number) > 0 as has_sets,
        least(sum(fish_n * mature::int), sum(fish_n * (not mature)::int)) as rarer_n,
        maturity_fit(x, mature, fish_n, weight := weight, set_id := set_number) as fit
    from measures
    where x is not null
    {{ each_and_all('waterbody, species, measure, measured_type', ['survey', 'sex']) }}
),

flat as (
    select * exclude (fit), unnest(fit) from fits
)

select
    waterbody, species, survey, {{ survey_year(ref('surveys')) }},
    sex, measure, length_type,
    {% for name, kind in [('length_at_maturity_mm', 'length_mm'), ('age_at_maturity', 'age')] %}
    {% for end in ['', '_lower', '_upper'] %}
    if(measure = '{{ kind }}', x50{{ end }}, null) as {{ name }}{{ end }},
    {% endfor %}
    {% endfor %}
    columns('^x50'), slope, fish_n, status, {{ notes('note', without_sets('has_sets or x50 is null')) }} as note
from ({{ doubted('flat', 'x50',
    doubt('fish_n < 30 or rarer_n < 5', 'too_few_fish', 'Under 30 fish were examined, or under five were mature or immature.'),
    doubt(are_apart('x50', 2), 'too_wide', 'The limits are over twofold apart.')
) }})
order by waterbody, species, survey nulls first, sex nulls first, measure, length_type
