{% set experiment = 'waterbody, species, experiment' %}
-- Tag events in their roles for a Petersen estimate. The second sample starts when marking is over:
-- before that, the marks at large are still growing in number.
with events as (
    select
        *,
        coalesce(observed_on, make_date(year, coalesce(month, 1), 1)) as earliest,
        coalesce(observed_on, last_day(make_date(year, coalesce(month, 12), 1))) as latest
    from {{ ref('stg_tag_events') }}
),

periods as (
    select
        {{ experiment }},
        min(earliest) filter (event = 'marked') as first_marked,
        max(earliest) filter (event = 'marked') as last_marked,
        max(latest) filter (event <> 'marked') as last_examined,
        arg_min(survey, (event <> 'marked', earliest, survey)) as marking_survey
    from events
    group by all
),

-- A numbered fish stays in the class in which it was released, however it grew.
releases as (
    select {{ experiment }}, tag_id, min(length_mm) as release_length_mm
    from events
    where event = 'marked' and tag_id is not null
    group by all
    having count(*) = 1
),

placed as (
    select
        {{ experiment }}, event, fish_n, length_class_mm, source_file, source_line,
        marking_survey as survey,
        coalesce(release_length_mm, length_mm) as length_mm,
        event <> 'marked' and coalesce(
            latest < last_marked
            -- One day can hold both samples, if it holds the whole experiment.
            or (observed_on = last_marked and (first_marked < last_marked or last_examined > last_marked)),
            false
        ) as during_marking,
        case
            when event = 'marked' and released is not false then fish_n
            when event = 'recaptured' and during_marking and (not released or tags_removed) then -fish_n
            else 0
        end as marked_n,
        case when event = 'marked' or during_marking then 0 else fish_n end as caught_n,
        case when event = 'recaptured' then caught_n else 0 end as recaptured_n
    from events
    join periods using ({{ experiment }})
    left join releases using ({{ experiment }}, tag_id)
)

select * from ({{ with_length_classes('placed', experiment.split(', ')) }})
