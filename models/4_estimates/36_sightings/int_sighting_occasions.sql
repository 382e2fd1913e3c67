{{ config(materialized='ephemeral') }}
{% set stock = grain('stock') %}
{% set experiment = grain('experiment') %}
{% set most_occasions = 60 %}
-- The occasions of each open-population experiment: for each of the stock's own, the one that it is pooled into.
with captures as not materialized (
    from {{ ref('int_tag_captures') }} where fish_key is not null
),

-- Experiments that share their fish are one.
stocks as (
    select {{ stock }}, avg(has_other_marks::int) filter (is_recapture) > tolerable_share() as is_one_study
    from captures
    group by {{ stock }}
    having bool_or(is_recapture) and count(distinct position) >= 3
),

days as (
    select
        {{ experiment }}, is_one_study, position, occasion, first_day, last_day,
        count(*) as fish_n,
        count(*) filter (is_recapture) as recaptured_n,
        count(*) filter (is_recapture and keeps_mark) as put_back_n,
        -- A day on which many tagged fish were put back is a sample, though none was newly tagged.
        min(occasion_n) is not null or (first_day = last_day and count(*) filter (keeps_mark) >= 5) is true as is_sample
    from (
        select * replace (if(is_one_study, 'all experiments', experiment) as experiment)
        from captures
        join stocks using ({{ stock }})
    )
    group by {{ experiment }}, is_one_study, position, occasion, first_day, last_day
),

experiments as (
    select
        {{ experiment }},
        not bool_or(occasion is not null) and sum(if(is_sample, put_back_n, 0)) < sum(recaptured_n) / 2 as is_of_returns,
        bool_and(occasion is null and first_day = last_day) filter (is_sample) as is_by_day
    from days
    group by {{ experiment }}
    having sum(recaptured_n) > 0 and count(*) >= 3
),

samples as (
    select
        *,
        first_day - lag(last_day) over (partition by {{ experiment }} order by position) as pause_days,
        ({% for day in ['first_day', 'last_day'] %}
            year({{ day }}) + {{ part_of_year('month(%s)' % day, 'day(%s)' % day) }}{{ ' +' if not loop.last }}
        {% endfor %}) / 2 as decimal_year
    from days
    join experiments using ({{ experiment }})
    where is_sample and not is_of_returns
),

-- Ways to pool days, the best first: into bouts that pauses part, not at all, or by the calendar.
poolings as (
    select
        samples.*, preference, pooling,
        case
            when pooling = 'bout' then sum((pause_days > longest_pause) is true::int)
                over (partition by {{ experiment }}, preference order by position)
            when pooling = 'none' then position
            else floor((12 * year(first_day) + month(first_day) - 1) / months_n)
        end as pool
    from samples
    join (
        values (1, 'bout', 120, null), (2, 'bout', 45, null), (3, 'bout', 14, null), (4, 'bout', 3, null),
            (5, 'none', null, null), (6, 'month', null, 1), (7, 'quarter', null, 3), (8, 'year', null, 12)
    ) as ways(preference, pooling, longest_pause, months_n) on is_by_day or pooling = 'none'
),

pools as (
    select
        {{ experiment }}, preference, pooling, min(occasion) as occasion, list(position) as positions,
        min(first_day) as first_day, max(last_day) as last_day,
        round(sum(decimal_year * fish_n) / sum(fish_n), 9) as decimal_year,
        row_number() over in_order as occasion_n,
        lead(min(first_day)) over in_order - min(first_day) as interval_days,
        lead(round(sum(decimal_year * fish_n) / sum(fish_n), 9)) over in_order as next_year,
        bool_or(is_one_study) as is_one_study
    from poolings
    group by {{ experiment }}, preference, pooling, pool
    window in_order as (partition by {{ experiment }}, preference order by pool)
),

chosen as (
    select
        {{ experiment }}, preference,
        count(*) filter (next_year > decimal_year) = count(*) - 1 as is_timed,
        count(*) <= {{ most_occasions }}
            and (pooling <> 'bout' or (count(*) >= 3 and max(last_day - first_day) <= median(interval_days) / 4)) as is_usable
    from pools
    group by {{ experiment }}, preference, pooling
    qualify row_number() over (partition by {{ experiment }} order by is_usable desc, preference) = 1
)

select
    {{ experiment }}, is_one_study, occasion_n, occasion, first_day, last_day, positions, pooling, is_timed,
    if(is_timed, decimal_year, occasion_n) as time
from pools
join chosen using ({{ experiment }}, preference)
union all by name
select {{ experiment }} from experiments where is_of_returns
