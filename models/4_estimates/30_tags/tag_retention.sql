{% set marking = grain('stock') ~ ', marks' %}

with counts as (
    select
        {{ marking }}, year, years,
        whole_years_at_large as years_at_large,
        case
            when grouping(year) = 0 then 'year'
            when grouping(whole_years_at_large) = 0 then 'years_at_large'
            else 'all'
        end as scope,
        sum(intact_n) as intact_n,
        sum(lost_n) as lost_n,
        bool_or(is_implied) as is_implied
    from {{ ref('int_double_marks') }}
    group by {{ marking }}, grouping sets (years, year, whole_years_at_large)
),

fits as materialized (
    select
        {{ marking }}, scope, year, years_at_large,
        {{ whole_count('sum(intact_n)') }} as intact_n,
        {{ whole_count('sum(lost_n)') }} as lost_n,
        bool_or(is_implied) as is_implied,
        tag_loss(years, intact_n, lost_n, marks := marks) as fit
    from counts
    group by {{ marking }}, scope, year, years_at_large
),

-- Where the fish that lost a tag cannot be dated, those that can would show no loss at all.
undated as (
    select {{ marking }}, true as has_undated_losses from fits where scope = 'all' and fit.status = 'partial'
),

judged as (
    select
        * exclude (fit), unnest(fit),
        case when scope = 'years_at_large' and has_undated_losses then {
            status: 'no_dates', note: 'The time at large is unknown for too many fish.'
        } end as objection,
        scope <> 'all' and fit.retention is not null as needs_no_curve
    from fits
    left join undated using ({{ marking }})
),

reported as (
    select
        {{ marking }}, scope, year, years_at_large, intact_n, lost_n,
        {{ unless_objected('retention') }},
        initial_retention,
        {{ renamed_estimate('loss_rate', 'loss_rate') }},
        scope = 'all' as is_recommended,
        coalesce(objection.status, if(needs_no_curve, 'ok', status)) as status,
        {{ notes(
            'coalesce(objection.note, if(needs_no_curve, null, note))',
            "if(is_implied, 'All numbered fish are taken to have had two tags. If some had one, give tags_n.', null)"
        ) }} as note
    from judged
)

{{ doubted(
    'reported', 'retention',
    doubt('intact_n + lost_n < 10', 'too_few_fish', 'Under ten double-marked fish came back.')
) }}
order by {{ marking }}, scope, year, years_at_large
