{% set experiment = 'waterbody, species, survey, experiment, method, ci' %}

with counts as (
    select counts.*, method, petersen_ci as ci
    from {{ ref('int_census_counts') }} as counts
    join {{ ref('int_settings') }} using (waterbody, species)
    cross join unnest(['chapman', 'petersen', 'ricker', 'bailey']) as methods(method)
),

singles as materialized (
    select *, petersen(marked_n, caught_n, recaptured_n, method := method, ci := ci) as fit
    from counts
),

sums as materialized (
    select
        {{ experiment }}, objection, remark,
        'sum_of_classes' as scope,
        {% for count in ['marked_n', 'caught_n', 'recaptured_n'] %}
        sum({{ count }})::bigint as {{ count }},
        {% endfor %}
        petersen_sum(marked_n, caught_n, recaptured_n, method := method, ci := ci) as fit
    from counts
    where scope = 'length_class'
    group by {{ experiment }}, objection, remark
),

estimates as (
    select * exclude (fit), unnest(fit) from singles
    union all by name
    select * exclude (fit), unnest(fit) from sums
)

select
    {{ experiment }}, scope, length_from_mm, length_to_mm, marked_n, caught_n, recaptured_n,
    {% for part in ['', '_se', '_lower', '_upper'] %}
    case when objection is null then abundance{{ part }} end as abundance{{ part }},
    {% endfor %}
    coalesce(objection.status, status) as status,
    coalesce(objection.note, {{ notes('note', 'remark') }}) as note
from estimates
order by {{ experiment }}, scope, length_from_mm
