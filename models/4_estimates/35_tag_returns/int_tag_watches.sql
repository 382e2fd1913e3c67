{% set stock = grain('stock') %}
{% set series = grain('series') %}
-- For how many of its own years each release was followed, and how well its tags are reported.
with record_ends as (
    select
        {{ stock }},
        -- Returns that have a year alone stand for the whole of it, whenever their fish were released.
        (avg((month is null)::int) filter (event = 'recaptured' and year is not null) > 0.5) is true as is_by_year,
        greatest(max(decimal_year), if(is_by_year, max(year) filter (event = 'recaptured') + 1.9999, null)) as records_end,
        not is_by_year and max(decimal_year) - min(decimal_year) >= 1 as knows_season
    from {{ ref('stg_tag_events') }}
    group by {{ stock }}
),

-- Nothing is missed between the last record and the time of year at which tags start to come back.
closed_seasons as (
    select {{ stock }}, quantile_disc(1 - round(records_end - decimal_year, 9) % 1, 0.05) as closed_years
    from {{ ref('int_tag_recaptures') }}
    join record_ends using ({{ stock }})
    where knows_season and direction is null
    group by all
),

releases as (
    select
        release_key, {{ series }}, treatment, release_year, is_vulnerable, released_n, tags_at_risk_n, clipped,
        best_reward,
        decimal_year - year_start - release_year as release_time,
        decimal_year,
        release_year - 1 + floor(round(records_end + coalesce(closed_years, 0) - decimal_year, 8))::bigint
            as last_whole_year
    from {{ ref('int_tag_releases') }}
    join record_ends using ({{ stock }})
    left join closed_seasons using ({{ stock }})
    where not is_ambiguous
),

-- Fish that were all released at one time of year have seen equally much of an unfinished year.
timings as (
    select
        {{ series }},
        {{ mean_by_count('release_time ^ 2', 'released_n') }} - ({{ mean_by_count('release_time', 'released_n') }}) ^ 2
            > (11 / 365) ^ 2 as is_spread
    from releases
    where is_vulnerable
    group by all
)

select
    releases.*,
    is_spread is true as is_spread,
    case when is_spread then last_whole_year end as last_year,
    (best_reward >= full_reward) is true as has_full_reward,
    if(tag_reporting_rate is null, coalesce(working.rate, 1), 1) as reporting,
    if(tag_reporting_rate is null, coalesce(working.se, 0), 0) as reporting_se,
    working.is_measured is false as is_unmeasured
from releases
join {{ ref('int_settings') }} using ({{ stock }})
left join timings using ({{ series }})
left join (from {{ ref('int_tag_reporting') }} where scope = 'reward') as rewards
    on {{ same('releases', 'rewards', ['waterbody', 'species']) }} and best_reward is not distinct from reward
