{% set census = grain('census') %}
{% set counts = 'marked_in, caught_in, marks_n, caught_n, recaptured_n' %}
-- Each experiment whose two samples both span several sites or periods: whether these may be pooled,
-- and Darroch's estimate.
with cells as materialized (
    {% for scope, marked_in, caught_in in [('by_site', 'marked_at', 'site'), ('by_time', 'marked_in_period', 'period')] %}
    select
        {{ census }}, '{{ scope }}' as scope, stratum_from_mm, {{ marked_in }} as marked_in,
        case when caught_n > 0 then {{ caught_in }} end as caught_in,
        sum(marked_n - marks_lost_n) as marks_n,
        {% for count in ['marked_n', 'marks_lost_n', 'caught_n', 'recaptured_n'] %}
        sum({{ count }}) as {{ count }},
        {% endfor %}
    from {{ ref('int_census_events') }} as events
    semi join (from {{ ref('int_census_counts') }} where scope = 'pooled' and objection is null and marked_n + caught_n is not null)
        using ({{ census }})
    where (events.marked_n <> 0 or events.caught_n > 0) and (length_mm is not null or not needs_lengths)
    group by all
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

designs as (
    select
        {{ census }}, scope,
        count(distinct marked_in) filter (marked_n > 0) as marked_strata_n,
        count(distinct caught_in) as caught_strata_n
    from cells
    group by all
    having least(marked_strata_n, caught_strata_n) > 1
        and sum(if(marked_in is null, abs(marked_n), 0)) <= tolerable_share() * sum(marked_n)
        and sum(if(caught_in is null, caught_n, 0)) <= tolerable_share() * sum(caught_n)
        and sum(if(marked_in is null, recaptured_n, 0)) <= sum(recaptured_n) / 4
),

-- The few fish without a stratum join the largest, so that they still count.
placed as materialized (
    select
        {{ census }}, scope, stratum_from_mm,
        coalesce(marked_in, case when marked_n <> 0 then arg_max(marked_in, (marked_n, marked_in)) over design end) as marked_in,
        coalesce(caught_in, case when caught_n > 0 then arg_max(caught_in, (caught_n, caught_in)) over design end) as caught_in,
        marks_n, caught_n, recaptured_n
    from cells
    semi join designs using ({{ census }}, scope)
    window design as (partition by {{ census }}, scope)
),

-- A mark that was killed during marking is a negative count, which its stratum absorbs.
netted as materialized (
    select * exclude (marks_n, caught_n, recaptured_n), greatest(sum(marks_n), 0) as marks_n, sum(caught_n) as caught_n, sum(recaptured_n) as recaptured_n
    from placed
    group by all
),

tested as materialized (
    select {{ census }}, scope, pooling_tests({{ counts }}) as tests
    from netted
    group by {{ census }}, scope
),

-- One even sample is enough for pooling, so the better of the two counts.
judged as materialized (
    select *, case when tests.equal_recapture_p_value + tests.equal_marking_p_value is not null
        then greatest(tests.equal_recapture_p_value, tests.equal_marking_p_value)
    end as p_value
    from tested
),

fits as materialized (
    select
        {{ census }}, scope,
        list_sort(list(distinct caught_in) filter (caught_in is not null)) as places,
        list_sort(list(distinct stratum_from_mm)) as length_strata,
        darroch({{ counts }}, merging := if(scope = 'by_time', 'neighbours', 'any'), length_stratum := printf('%020.6f', stratum_from_mm)) as fit
    from netted
    semi join (
        from judged
        join {{ ref('int_settings') }} using ({{ grain('stock') }})
        where scope = 'by_site' or p_value < 0.05 or census_of_migrants
    ) using ({{ census }}, scope)
    group by {{ census }}, scope
)

select *, p_value < 0.05 is true as fails_pooling
from judged
join designs using ({{ census }}, scope)
left join fits using ({{ census }}, scope)
