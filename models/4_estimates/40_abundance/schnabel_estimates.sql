{% set experiment = grain('experiment') %}

with captures as not materialized (
    select
        * replace (is_recapture and not has_other_marks as is_recapture, keeps_mark and not has_other_marks as keeps_mark),
        if(occasion_n is null, 0, fish_n) as sampled_n
    from {{ ref('int_tag_captures') }}
),

experiments as (
    select
        {{ experiment }},
        count(distinct occasion_n) as occasions_n,
        min(first_day) filter (occasion_n is not null) as first_day,
        max(last_day) filter (occasion_n is not null) as last_day,
        bool_or(is_new_mark and occasion_n is null) as has_marking_elsewhere,
        {{ returns_outside_samples() }} as few_in_samples
    from captures
    group by {{ experiment }}
    having occasions_n >= 3
),

occasions as (
    select
        {{ experiment }}, position,
        sum(sampled_n) as caught_n,
        sum(if(is_recapture, sampled_n, 0)) as recaptured_n,
        sum(if(keeps_mark, sampled_n, 0)) as released_n,
        sum(if(is_alive and not keeps_mark and not is_recapture, sampled_n, 0)) as unmarked_n,
        sum(if(is_new_mark and keeps_mark, sampled_n, 0) * (1 - tagging_survival)) as killed_n,
        sum(if(is_recapture and not keeps_mark, fish_n - sampled_n, 0)) + killed_n as removed_n,
        bool_or(is_new_mark) as has_marking,
        min(first_day) as first_day
    from captures
    semi join experiments using ({{ experiment }})
    join (select waterbody, species, tagging_survival from {{ ref('int_settings') }}) using (waterbody, species)
    group by {{ experiment }}, position
),

-- Marks by the day that they were put out, where some are shed unnoticed.
cohorts as (
    select {{ experiment }}, earliest, {{ sheddable_tags() }} as tags_at_risk_n, sum(if(event = 'marked', fish_n, 0)) as marks_n
    from {{ ref('stg_tag_events') }}
    semi join experiments using ({{ experiment }})
    semi join {{ loss_curves(ref('int_tag_retention')) }} using (waterbody, species)
    join (select waterbody, species, tag_loss_rate from {{ ref('int_settings') }}) using (waterbody, species)
    group by {{ experiment }}, earliest, {{ sheddable_tags() }}
    qualify not bool_or(bool_or({{ has_lost_all_tags() }} is true)) over (partition by {{ experiment }}) and marks_n > 0
),

retentions as (
    select {{ experiment }}, position, min(kept) filter (not is_raised) as retention, min(kept) filter (is_raised) as low_retention
    from (
        select
            {{ experiment }}, position, is_raised,
            {% set kept = mark_retention('tags_at_risk_n', '(first_day - earliest) / 365.25') %}
            -- Samples that share a date, or have none, allow only for the tags that are shed at once.
            coalesce(sum({{ kept }} * marks_n) filter (earliest < first_day) / sum(marks_n) filter (earliest < first_day), weighted_avg({{ kept }}, marks_n)) as kept
        from occasions
        join cohorts using ({{ experiment }})
        join {{ loss_curves(ref('int_tag_retention')) }} using (waterbody, species)
        group by all
    )
    group by all
),

fits as materialized (
    select
        {{ experiment }}, method,
        {{ whole_count('sum(caught_n)') }} as caught_n,
        {{ whole_count('sum(recaptured_n)') }} as recaptured_n,
        sum(killed_n) > 0 as is_corrected,
        min(retention) < 1 as sheds_tags,
        1 - sum(caught_n * at_large_n * low_retention) / nullif(sum(caught_n * at_large_n * retention), 0) as retention_cv,
        sum(recaptured_n) filter (has_marking) as recaptured_in_marking_n,
        sum(caught_n * at_large_n) filter (has_marking) as chances_in_marking_n,
        schnabel(
            position, caught_n, recaptured_n, released_n,
            method := method, marks_removed := removed_n, released_unmarked := unmarked_n,
            retention := coalesce(retention, 1)
        ) as fit
    from (
        select *, sum(released_n - recaptured_n) over (partition by {{ experiment }} order by position)
            - released_n + recaptured_n as at_large_n
        from occasions
    )
    left join retentions using ({{ experiment }}, position)
    cross join unnest(['chapman', 'schnabel', 'schumacher']) as methods(method)
    group by {{ experiment }}, method
),

judged as (
    select
        * exclude (fit), unnest(fit),
        coalesce(case when census_of_migrants then {
            status: 'not_closed', note: 'Migrants pass by and do not mix. Use abundance_estimates.'
        } end, few_in_samples, case
            when has_marking_elsewhere then {
                status: 'no_unmarked',
                note: 'Some fish were marked outside the samples. Label their rows in the column occasion.'
            }
            when recaptured_in_marking_n = 0 and chances_in_marking_n > 5 * fit.abundance then {
                status: 'no_recaptures',
                note: 'Recaptures were due while marking went on, but none is recorded. Use abundance_estimates.'
            }
        end) as objection,
        fit.status = 'ok' and last_day - first_day > 366 as is_long
    from fits
    join experiments using ({{ experiment }})
    join (select waterbody, species, census_of_migrants from {{ ref('int_settings') }}) using (waterbody, species)
),

reported as (
    select
        {{ experiment }}, method, year(first_day) as year, first_day, last_day, occasions_n, caught_n, recaptured_n,
        {{ unless_objected('abundance') }},
        method = 'chapman' as is_recommended,
        coalesce(objection.status, if(is_long, 'not_closed', status)) as status,
        coalesce(objection.note, {{ notes(
            "case when is_long then 'The samples span over a year, so the population was hardly closed.' end",
            "case when is_corrected then 'Corrected for tagging_survival.' end",
            "case when sheds_tags then 'Corrected for tag loss.' end",
            'note'
        ) }}) as note,
        ci
    from ({{ with_loss_error('judged', 'abundance') }})
)

{{ doubted('reported', 'abundance', too_wide('abundance')) }}
order by {{ experiment }}, method
