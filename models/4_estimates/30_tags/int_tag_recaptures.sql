-- The sound recaptures of known releases. A batch's recaptures each stand for fish of their own.
with traced as (
    select
        event_key, released, tags_removed, is_sighting, gear, habitat, recaptured_in, distance_km,
        source_file, source_line,
        {% for column in ['waterbody', 'species', 'tag_id', 'second_tag_id', 'observed_on', 'earliest',
            'decimal_year', 'length_mm', 'direction', 'site', 'latitude', 'longitude'] %}
        events.{{ column }},
        {% endfor %}
        {{ fragile_count('fish_n') }} as fish_n,
        coalesce(tags_lost_n, if(tags_n <= releases.tags_at_risk_n, releases.tags_at_risk_n - tags_n, null)) as tags_lost_n,
        release_key, series, release_year, year_start, is_vulnerable,
        releases.tags_at_risk_n, releases.is_numbered, releases.treatment, releases.clipped, releases.has_implied_tag,
        if(releases.is_numbered, release_key, -event_key) as fish_key,
        coalesce(releases.sex, events.sex) as sex,
        {% for column in ['length_mm', 'site', 'latitude', 'longitude', 'observed_on', 'decimal_year'] %}
        releases.{{ column }} as release_{{ column }},
        {% endfor %}
        case when events.year is not null
            then greatest({{ tag_year('events.decimal_year', 'events.year', 'year_start') }}, release_year)
        end as year,
        coalesce(
            (events.observed_on - releases.observed_on) / 365.25,
            if(events.decimal_year < releases.decimal_year, 0, events.decimal_year - releases.decimal_year)
        ) as years_at_large,
        -- A fish's own years run from its release to the same day of the calendar.
        if(
            events.decimal_year < releases.decimal_year, 0, round(events.decimal_year - releases.decimal_year, 9)
        ) as own_time
    from {{ ref('int_tag_links') }}
    join {{ ref('stg_tag_events') }} as events using (event_key)
    join {{ ref('int_tag_releases') }} as releases using (release_key)
    where problem is null and (fish_n > 0 or fish_n is null)
)

select
    * replace (
        -- A fish that was seen again had been let go.
        coalesce(released, case when lead(event_key) over in_order is not null then true end) as released
    ),
    row_number() over in_order as recapture_n,
    coalesce(release_year + floor(own_time)::bigint, year) as own_year,
    coalesce(floor(years_at_large)::bigint, year - release_year) as whole_years_at_large
from traced
window in_order as (partition by fish_key order by earliest, released is false, source_file, source_line)
