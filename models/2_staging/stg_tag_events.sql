with loaded as (
    select * replace ({{ calendar_from('observed_on') }})
    from ({{ cleaned_rows(source('fishhouse_inputs', 'tag_events'), ref('int_names'), ref('int_doubts')) }})
),

-- An antenna reads the tag, and not the species.
known as (
    select * replace (
        case
            when event = 'seen' and species = 'unknown' and tag_id is not null
                and min(nullif(species, 'unknown')) over tag = max(nullif(species, 'unknown')) over tag
                then min(nullif(species, 'unknown')) over tag
            else species
        end as species
    )
    from loaded
    window tag as (partition by waterbody, tag_id)
),

dated as (
    select * replace (
        case
            when event <> 'seen' then event
            when tag_id is null then 'unmarked'
            when row_number() over sightings = 1 then 'marked'
            else 'recaptured'
        end as event,
        -- Sightings without a date or a label are of their month or year.
        coalesce(
            occasion,
            case when event = 'seen' and observed_on is null then nullif(concat_ws('-', year, month), '') end
        ) as occasion
    ), event = 'seen' as is_sighting
    from known
    window sightings as (
        partition by waterbody, species, tag_id
        order by
            event <> 'marked', event <> 'seen', year, month, observed_on,
            try_cast(regexp_extract(occasion, '^\D*(\d+)$', 1) as double), occasion, source_file, source_line
    )
),

-- A fish that lost a tag and still shows its number had two. Where the releases say nothing of
-- second tags, a few such fish show that the study gave them.
double_tagging as (
    select waterbody, species, true as implies_two_tags
    from dated
    group by waterbody, species
    having count(*) filter (
            event = 'recaptured' and tag_id is not null and (tags_lost_n = 1 or tags_n = 2) and fish_n = 1
        ) >= 3
        and not bool_or(
            event = 'marked' and (clipped or coalesce(second_tag_id, tags_n::text, second_reward::text) is not null)
        )
)

select
    dated.* replace (coalesce(experiment, survey) as experiment, {{ sex_name('sex') }} as sex),
    {{ numbered(ref('int_water_keys'), 'source_file, source_line, event, length_mm, fish_n') }} as event_key,
    coalesce(observed_on, make_date(year, coalesce(month, 1), 1)) as earliest,
    coalesce(observed_on, last_day(make_date(year, coalesce(month, 12), 1))) as latest,
    year + {{ part_of_year('month', 'coalesce(day(observed_on), 15)') }} as decimal_year,
    (implies_two_tags and tag_id is not null and fish_n = 1) is true as has_implied_tag,
    -- A fish that keeps a clip stays known as marked, whatever becomes of its tag.
    if(clipped, 0, greatest(
        (tag_id is not null)::int + (second_tag_id is not null)::int,
        tags_n::int,
        if(second_reward is not null or has_implied_tag, 2, 0)
    )) as tags_at_risk_n
from dated
left join double_tagging using (waterbody, species)
