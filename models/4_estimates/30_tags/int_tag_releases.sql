{% set stock = grain('stock') %}
-- What a recapture can be traced to: a numbered fish, or a batch.
with marked as not materialized (
    select
        *, coalesce(tag_id, second_tag_id) is not null and fish_n is not distinct from 1 as is_numbered,
        coalesce(greatest(reward, second_reward), 0) as best_reward
    from {{ ref('stg_tag_events') }}
    where event = 'marked'
),

tags as (
    select event_key, {{ stock }}, unnest([tag_id, nullif(second_tag_id, tag_id)]) as tag
    from marked
    where is_numbered
),

repeated as (
    select event_key
    from tags
    semi join (select {{ stock }}, tag from tags where tag is not null group by all having count(*) > 1)
        using ({{ stock }}, tag)
),

fish as (
    select
        event_key as release_key, {{ stock }}, experiment, survey, is_numbered, tag_id, second_tag_id,
        (released is not false)::double as released_n,
        year, decimal_year, observed_on, earliest, latest,
        length_mm, length_class_mm, length_mm as shortest_mm,
        sex, treatment, direction, site, latitude, longitude, tags_at_risk_n, clipped, has_implied_tag,
        best_reward, least(reward, second_reward) as least_reward,
        event_key in (from repeated) as is_ambiguous
    from marked
    where is_numbered
),

-- Numbered fish form their group's batch too, without counting in it, for those that lose their tags.
batches as (
    select
        -min(event_key) as release_key, {{ stock }},
        coalesce(release_group, tag_id) as batch,
        min(experiment) as experiment,
        min(survey) as survey,
        false as is_numbered,
        sum(if(is_numbered or released is false, 0, {{ fragile_count('fish_n') }})) as released_n,
        min(year) as year,
        round({{ mean_by_count('decimal_year', 'fish_n') }}, 9) as decimal_year,
        min(earliest) as earliest,
        max(latest) as latest,
        min(length_mm) as shortest_mm,
        {% for column in ['observed_on', 'length_mm', 'length_class_mm', 'sex', 'treatment', 'direction', 'site', 'latitude',
            'longitude', 'best_reward'] %}
        {{ shared_value(column) }} as {{ column }},
        {% endfor %}
        min(tags_at_risk_n) as tags_at_risk_n,
        bool_and(clipped) as clipped,
        coalesce(max(marked.earliest) - min(marked.earliest) > 300, false)
            or coalesce(min(marked.treatment) <> max(marked.treatment), false) as is_ambiguous
    from marked
    where release_group is not null or (tag_id is not null and not is_numbered)
    group by {{ stock }}, coalesce(release_group, tag_id)
),

releases as (
    from fish union all by name from batches
),

calendars as (
    select
        {{ stock }},
        coalesce({{ part_of_year('min(tag_year_start_month)', 1) }}, min(decimal_year % 1)) as year_start
    from releases
    join {{ ref('int_settings') }} using ({{ stock }})
    group by all
),

dated as (
    select *, {{ tag_year('decimal_year', 'year', 'year_start') }} as release_year
    from releases
    join calendars using ({{ stock }})
),

-- An experiment of one year has no other release to be compared with, so it joins the stock's.
experiments as (
    select
        {{ stock }}, experiment,
        if(bool_and(experiment = survey) or min(release_year) = max(release_year), 'annual releases', experiment)
            as series
    from dated
    group by {{ stock }}, experiment
)

select
    -- A batch's mark is of an unknown kind. It is taken for one tag if the user states a loss.
    dated.* replace (
        if(tag_loss_rate is not null and clipped is not true, greatest(tags_at_risk_n, 1), tags_at_risk_n)
            as tags_at_risk_n
    ),
    series,
    coalesce(shortest_mm >= vulnerable_length_mm, vulnerable_length_mm is null) as is_vulnerable
from dated
join experiments using ({{ stock }}, experiment)
join {{ ref('int_settings') }} using ({{ stock }})
