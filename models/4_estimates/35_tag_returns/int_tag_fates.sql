{% set release_fate = grain('release') ~ ', is_vulnerable, is_recent' %}
-- What became of each year's release of each treatment. Passing a weir is no return.
-- A fish is recent if the records end within its first year.
with watches as not materialized (
    select *, (last_whole_year < release_year) is true as is_recent from {{ ref('int_tag_watches') }}
),

releases as (
    select
        {{ release_fate }},
        sum(released_n) as released_n,
        sum(released_n * {{ mark_retention('tags_at_risk_n', 0.5) }}) as retained_n,
        sum(released_n * reporting) as reporting_n,
        sum(released_n * reporting_se) as reporting_se_n,
        sum(if(is_unmeasured, released_n, 0)) as unmeasured_n
    from watches
    join {{ ref('int_tag_retention') }} using (waterbody, species)
    group by all
    having sum(released_n) > 0
),

fish as (
    select
        {{ release_fate }}, fish_key,
        max(fish_n) as fish_n,
        bool_or(released is not true and in_first_year) as is_killed,
        bool_or(released is null and in_first_year) as has_unknown_fate,
        bool_or(in_first_year is null) as is_undated
    from (
        select *, coalesce(years_at_large < 1, year = release_year) as in_first_year
        from {{ ref('int_tag_recaptures') }}
        join (select release_key, is_recent from watches) using (release_key)
    )
    where direction is null
    group by all
),

outcomes as (
    from releases
    union all by name
    select
        {{ release_fate }},
        sum(fish_n) as returned_n,
        sum(if(is_killed, fish_n, 0)) as killed_n,
        sum(if(has_unknown_fate, fish_n, 0)) as unknown_fate_n,
        sum(if(is_undated, fish_n, 0)) as undated_n
    from fish
    group by all
)

select {{ release_fate }}, coalesce(sum(columns('_n$')), 0)
from outcomes
group by {{ release_fate }}
