{% set series = grain('series') %}
-- The table of returns for fully vulnerable fish: each release year by each year since, zeros included.
-- Each fish's years run from its own release. Only `after_releases_n` is by the stock's year of returns.
with releases as (
    select
        {{ series }}, release_year, tags_at_risk_n, last_year, last_whole_year, is_spread,
        sum(released_n) as released_n,
        sum(released_n * reporting) as reporting_n,
        {{ mean_by_count('release_time', 'released_n') }} as release_time,
        max(decimal_year) as last_release
    from {{ ref('int_tag_watches') }}
    where is_vulnerable and release_year is not null
    group by all
    having sum(released_n) > 0
),

release_seasons as (
    select {{ series }}, release_year as year, max(last_release) as last_release
    from releases
    group by all
),

recaptures as not materialized (
    from {{ ref('int_tag_recaptures') }} where is_vulnerable and direction is null and year is not null
),

after_releases as (
    select {{ series }}, release_year, year, sum(fish_n) as after_releases_n
    from (
        select distinct {{ series }}, release_year, year, fish_key, fish_n
        from recaptures
        left join release_seasons using ({{ series }}, year)
        where year <= release_year + 1 and coalesce(decimal_year > last_release, true)
    )
    group by all
),

fish_years as (
    select
        {{ series }}, release_year, own_year as year, fish_key,
        max(fish_n) as fish_n,
        bool_or(released is not true or tags_removed) as is_removed,
        bool_or(own_year > last_whole_year) is not true as is_in_whole_year,
        bool_or(released is not true) as is_killed,
        bool_or(released is null) as has_unknown_fate,
        bool_or(own_time is null) as is_undated,
        bool_or(is_sighting or recapture_n > 1) as is_sighted,
        max(own_time % 1) as time_of_year
    from recaptures
    join (select release_key, last_year, last_whole_year from {{ ref('int_tag_watches') }}) using (release_key)
    where (own_year > last_year) is not true
    group by all
),

{% set counts = {
    'returned_n': 'true', 'removed_n': 'is_removed', 'whole_removed_n': 'is_removed and is_in_whole_year',
    'killed_n': 'is_killed', 'unknown_fate_n': 'has_unknown_fate', 'undated_n': 'is_undated', 'sighted_n': 'is_sighted',
} %}
returns as (
    select
        {{ series }}, release_year, year,
        {% for name, condition in counts.items() %}
        sum(if({{ condition }}, fish_n, 0)) as {{ name }},
        {% endfor %}
        {{ mean_by_count('time_of_year', 'fish_n') }} as return_time,
        {{ mean_by_count('if(is_removed, time_of_year, null)', 'fish_n') }} as removal_time,
        max(time_of_year) as latest_time
    from fish_years
    group by all
),

spans as (
    select
        {{ series }}, max(year) as final_year,
        coalesce({{ mean_by_count('return_time', 'returned_n') }}, 0.5) as usual_time
    from (from returns union all by name from release_seasons union all by name from after_releases)
    group by all
),

cells as (
    select
        {{ series }}, release_year, year, final_year, is_spread,
        sum(released_n) as released_n,
        {{ mean_by_count('release_time', 'released_n') }} as release_time,
        {{ mean_by_count(mark_retention('tags_at_risk_n', 'year - release_year + usual_time'), 'released_n') }}
            as tag_retention,
        -- The fish's mean reporting; then the same with 0 for those not followed in this year, or not to its end.
        sum(reporting_n) / sum(released_n) as reporting,
        sum(if(year > last_year, 0, reporting_n)) / sum(released_n) as watched,
        sum(if(year > last_whole_year, 0, reporting_n)) / sum(released_n) as wholly_watched
    from releases
    join spans using ({{ series }})
    join {{ ref('int_tag_retention') }} using (waterbody, species)
    cross join unnest(range(release_year, final_year + 1)) as years(year)
    group by all
)

select
    cells.* exclude (final_year),
    {% for count in counts | list + ['after_releases_n'] %}
    coalesce({{ count }}, 0) as {{ count }},
    {% endfor %}
    removal_time,
    -- The last year's returns stop well before the time of year that earlier ones reached.
    year = final_year and not is_spread and coalesce(
        coalesce(max(latest_time) over (partition by {{ series }}, year), 0)
            < max(latest_time) over (partition by {{ series }}) - 1 / 12,
        false
    ) as is_unfinished
from cells
left join returns using ({{ series }}, release_year, year)
left join after_releases using ({{ series }}, release_year, year)
