with dated as (
    select * replace ({{ calendar_from('observed_on') }})
    from ({{ cleaned_rows('tag_events') }})
)

select * replace (coalesce(experiment, survey) as experiment) from dated
