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
    )
    from known
    window sightings as (
        partition by waterbody, species, tag_id
        order by
            event <> 'marked', event <> 'seen', year, month, observed_on,
            try_cast(regexp_extract(occasion, '^\D*(\d+)$', 1) as double), occasion, source_file, source_line
    )
)

select
    * replace (coalesce(experiment, survey) as experiment, {{ sex_name('sex') }} as sex),
    {{ numbered(ref('int_water_keys'), 'source_file, source_line, event, length_mm, fish_n') }} as event_key,
    coalesce(observed_on, make_date(year, coalesce(month, 1), 1)) as earliest,
    coalesce(observed_on, last_day(make_date(year, coalesce(month, 12), 1))) as latest,
    year + {{ part_of_year('month', 'coalesce(day(observed_on), 15)') }} as decimal_year,
    -- A fish that keeps a clip stays known as marked, whatever becomes of its tag.
    if(clipped, 0, (tag_id is not null)::int + (second_tag_id is not null)::int) as tags_at_risk_n
from dated
