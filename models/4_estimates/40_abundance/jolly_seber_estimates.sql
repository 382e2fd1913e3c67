{% set stock = grain('stock') %}

with stocks as (
    select {{ stock }}, {{ returns_outside_samples() }} as objection
    from {{ ref('int_tag_captures') }}
    group by {{ stock }}
    having max(occasion_n) >= 3 and bool_or(fish_key is not null and is_recapture)
),

captures as (
    select
        {{ stock }}, occasion_n, fish_key, fish_n, is_untraced, is_new_mark,
        fish_key is not null and keeps_mark as is_released,
        case when fish_key is not null then lag(occasion_n) over (partition by fish_key order by occasion_n) end
            as last_seen
    from {{ ref('int_tag_captures') }}
    semi join (from stocks where objection is null) using ({{ stock }})
    where occasion_n is not null
),

intervals as (
    select {{ stock }}, occasion_n, day, lead(day) over (partition by {{ stock }} order by occasion_n) as next_day
    from (select *, first_day + ((last_day - first_day) // 2)::int as day from {{ ref('sampling_occasions') }})
),

-- Where tags are shed unnoticed: the chances that a fish put back keeps one at first, and until the next occasion.
retentions as (
    select
        fish_key, occasion_n,
        bool_or(next_day > day) is true as is_dated,
        min(if(is_new_mark, kept_now, 1)) as initial_retention,
        min(kept_next / kept_now) filter (not is_raised) as retention,
        min(kept_next / kept_now) filter (is_raised) as low_retention
    from (
        select
            *,
            {% for name, day in [('kept_now', 'day'), ('kept_next', 'coalesce(next_day, day)')] %}
            greatest({{ mark_retention('tags_at_risk_n', 'if(is_new_mark, ' ~ day ~ ' - day, ' ~ day ~ ' - earliest) / 365.25') }}, 1e-9) as {{ name }},
            {% endfor %}
        from captures
        join {{ loss_curves(ref('int_tag_retention')) }} using ({{ stock }})
        anti join (from {{ ref('stg_tag_events') }} where {{ has_lost_all_tags() }}) using ({{ stock }})
        join intervals using ({{ stock }}, occasion_n)
        join (select release_key as fish_key, tags_at_risk_n, earliest from {{ ref('int_tag_releases') }}) using (fish_key)
        where is_released and tags_at_risk_n > 0
    )
    group by all
),

cells as materialized (
    select
        {{ stock }}, occasion_n, last_seen,
        sum(fish_n) as caught_n,
        sum(if(is_released, fish_n, 0)) as released_n,
        sum(if(is_untraced, fish_n, 0)) as tags_lost_n,
        is_untraced,
        bool_or(is_dated) as is_dated,
        {% for name in ['initial_retention', 'retention', 'low_retention'] %}
        coalesce(avg(coalesce({{ name }}, 1)) filter (is_released), 1) as {{ name }},
        {% endfor %}
    from captures
    left join retentions using (fish_key, occasion_n)
    group by all
),

corrections as (
    select
        {{ stock }}, occasion_n, bool_or(is_dated) as is_corrected,
        1 - sum(released_n * low_retention) / nullif(sum(released_n * retention), 0) as retention_cv
    from cells
    group by all
),

fits as materialized (
    select
        {{ stock }},
        jolly_seber(
            occasion_n, last_seen, caught_n, released_n, tags_lost_n, retention := retention, initial_retention := initial_retention
        ) as fit
    from cells
    group by {{ stock }}
),

estimates as (
    select {{ stock }}, fit.ci, unnest(fit.occasions, recursive := true) from fits
    union all by name
    select {{ stock }}, fit.status, fit.note from fits where fit.status <> 'ok'
    union all by name
    select {{ stock }}, objection.status, objection.note from stocks where objection is not null
),

reported as (
    select
        {{ stock }}, occasion_n, occasions.occasion, year(first_day) as year, first_day,
        {% for count in ['caught_n', 'recaptured_n', 'released_n', 'seen_again_n', 'missed_n'] %}
        {{ whole_count('estimates.' ~ count) }} as {{ count }},
        {% endfor %}
        {% for name in ['abundance', 'survival', 'recruits'] %}
        {{ renamed_estimate(name, name) }},
        {% endfor %}
        status,
        {{ notes('note', "case
            when survival is not null and is_corrected then 'Corrected for tag loss.'
            when survival is not null and not is_corrected then 'Survival is that of the tags: to allow for their loss takes dates.'
        end") }} as note,
        ci
    from (
        select * replace ({{ widened('survival', 'retention_cv') }})
        from (select * exclude (occasion), occasion::bigint as occasion_n from estimates)
        left join corrections using ({{ stock }}, occasion_n)
    ) as estimates
    left join {{ ref('sampling_occasions') }} as occasions using ({{ stock }}, occasion_n)
)

{{ doubted('reported', 'abundance', too_wide('abundance')) }}
order by {{ stock }}, occasion_n
