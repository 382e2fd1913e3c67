{{ config(materialized='ephemeral') }}
{% set gross_ratio = 2.5 %}
-- The catch in every pass of a visit, zeros included, of each species and life stage that the gear has
-- taken in the water. A NULL life stage is all of them.
with hauls as materialized (
    -- A blank time among timed passes is unknown, and not one net.
    select * replace (if(is_timed or not bool_or(is_timed) over (partition by visit_key), effort, null) as effort)
    from {{ ref('int_pass_hauls') }}
    where problem is distinct from 'unplaced'
),

passes as (
    select
        visit_key, pass, min(first_day) as first_day, max(last_day) as last_day,
        {{ strict_sum('effort') }} as effort, count(set_key) as sets_n
    from (
        select visit_key, pass, set_key, min(day) as first_day, max(day) as last_day, min(effort) as effort
        from hauls
        where pass is not null
        group by all
    )
    group by all
),

series as (
    select
        visit_key, min(first_day) as visited_on, count(effort) > 0 as has_effort, max(sets_n) as sets_per_pass,
        max(effort) / min(effort) as effort_ratio,
        case
            when min(pass) > 1 or max(pass) - min(pass) + 1 > count(*) then {
                status: 'missing_pass',
                note: 'A pass has no row. If it caught nothing, list it in net_sets, or add a row with fish_n 0.'
            }
            when bool_or(first_day < day_before) then {
                status: 'overlapping_samples',
                note: 'The dates of the passes overlap, as from two visits. List the passes in net_sets with their dates, or give each visit its own survey.'
            }
        end as objection
    from (select *, lag(last_day) over (partition by visit_key order by pass) as day_before from passes)
    group by visit_key
),

visits as (
    select
        * exclude (has_unknown_visits) replace (
            if(has_unknown_visits, {
                status: 'no_dates', note: 'The site had several visits in the survey, and some records do not say which. Give their dates.'
            }, objection) as objection
        ),
        coalesce(effort_ratio > if(is_timed, {{ gross_ratio }}, 1 + tolerable_share()), false) as has_unequal_effort
    from (
        select
            visit_key, waterbody, survey, site, gear,
            bool_or(has_unknown_visits) as has_unknown_visits,
            bool_and(is_timed) filter (effort is not null) as is_timed,
            {% for size in ['area_m2', 'site_length_m'] %}
            median({{ size }}) as {{ size }},
            {% endfor %}
            greatest(max(area_m2) / min(area_m2), max(site_length_m) / min(site_length_m)) as size_ratio
        from hauls
        group by all
    )
    join series using (visit_key)
),

fish as (
    select
        visit_key, waterbody, gear, species, pass,
        min(life_stage) over (partition by waterbody, lower(life_stage)) as life_stage, fish_n
    from (
        select lot_id, life_stage, sum({{ fragile_count('fish_n') }}) as fish_n
        from {{ ref('stg_catch_rows') }}
        semi join hauls using (lot_id)
        group by all
    )
    join (select lot_id, visit_key, waterbody, gear, species, pass from hauls) using (lot_id)
),

counts as materialized (
    select visit_key, waterbody, gear, species, pass, null as life_stage, sum(fish_n) as fish_n from fish group by all
    union all
    select visit_key, waterbody, gear, species, pass, life_stage, sum(fish_n) from fish where life_stage is not null group by all
),

totals as (
    select
        visit_key, species, true as is_recorded,
        sum(fish_n) filter (pass is null) as stray_n,
        sum(fish_n) filter (life_stage is null) / nullif(sum(fish_n), 0) as unstaged_share
    from fish
    group by all
),

wanted as (
    select visits.*, species, life_stage, is_recorded, stray_n, unstaged_share
    from visits
    join (select distinct waterbody, gear, species, life_stage from counts) as stocks
        on {{ same('visits', 'stocks', ['waterbody', 'gear']) }}
    left join totals using (visit_key, species)
    where life_stage is null or unstaged_share is distinct from 1
)

select wanted.*, passes.pass, coalesce(fish_n, 0) as fish_n, if(has_effort, effort, 1) as effort
from wanted
join passes using (visit_key)
left join counts on {{ same('wanted', 'counts', ['visit_key', 'species', 'life_stage']) }} and passes.pass = counts.pass
