{% set series = grain('series') %}
{% set stated = 'reported, reporting_cv, initial_retention, loss_rate, loss_rate_se, fishing_time' %}
-- Each series' fit with F by length, on the same fish as int_tag_return_cells.
with releases as (
    select
        release_key, {{ series }}, release_year, length_mm, released_n, last_year,
        reporting as relative_reporting,
        -- Only a clip is known to stay.
        greatest(tags_at_risk_n, (clipped is not true and loss_rate is null)::int) as tags_n
    from {{ ref('int_tag_releases') }}
    join {{ ref('int_tag_retention') }} using (waterbody, species)
    join (select release_key, last_year, reporting from {{ ref('int_tag_watches') }}) using (release_key)
    where is_vulnerable and release_year is not null and (last_year < release_year) is not true
),

removals as (
    select
        release_key, own_year as year, max(fish_n) as returned_n, max(length_mm) as return_mm, max(own_time) as at_large
    from {{ ref('int_tag_recaptures') }}
    where direction is null and year is not null and (released is not true or tags_removed)
    group by release_key, own_year, fish_key
),

records as (
    select * exclude (release_key), 0 as returned_n from releases
    union all by name
    select * exclude (release_key) replace (0 as released_n) from releases join removals using (release_key)
    where (year > last_year) is not true
    -- Years in which only live fish were seen belong to the study too.
    union all by name
    select {{ series }}, max(year) as release_year, 0 as tags_n, 0 as released_n, 0 as returned_n, 1 as relative_reporting
    from {{ ref('int_tag_return_cells') }}
    where watched > 0
    group by all
),

settings as (
    select
        {{ series }}, greatest(tag_reporting_rate * tagging_survival, 1e-6) as reported, reporting_cv,
        coalesce(initial_retention, 1) as initial_retention, loss_rate, loss_rate_se,
        fishing_time,
        coalesce(reporting_scale / tag_reporting_rate, 1) as per_mean_reporting
    from {{ ref('int_tag_series') }}
    join {{ ref('int_tag_retention') }} using (waterbody, species)
)

select
    {{ series }},
    hoenig_by_length(
        release_year, length_mm, released_n, year, returned_n, return_mm, tags_n, {{ stated }},
        at_large := at_large, last_year := last_year, relative_reporting := relative_reporting * per_mean_reporting
    ) as fit
from records
join settings using ({{ series }})
group by {{ series }}, {{ stated }}
