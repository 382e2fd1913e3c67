{% set stock = grain('stock') %}
-- Double-marked fish at their first recapture, with and without a loss, by month at large.
with first_recaptures as (
    select
        {{ stock }}, year, whole_years_at_large, years_at_large, fish_n, tags_lost_n, tag_id, second_tag_id,
        has_implied_tag,
        if(clipped, 'tag_and_clip', 'two_tags') as marks
    from {{ ref('int_tag_recaptures') }}
    where recapture_n = 1 and (clipped or tags_at_risk_n = 2)
),

-- A clip tells that the fish was tagged, but not when.
untraced as (
    select {{ stock }}, year, {{ fragile_count('fish_n') }} as fish_n, tags_lost_n, 'tag_and_clip' as marks
    from {{ ref('stg_tag_events') }}
    semi join (from {{ ref('int_tag_links') }} where release_key is null and problem is null) using (event_key)
    semi join (from {{ ref('int_tag_releases') }} where clipped) using ({{ stock }})
    where tags_lost_n > 0
),

recaptures as (
    from first_recaptures union all by name from untraced
),

-- A blank means nothing unless these records show losses in one way or the other.
habits as (
    select
        {{ stock }}, marks,
        marks = 'two_tags' and bool_or(tag_id is not null and second_tag_id is not null) as lists_both_tags,
        bool_or(tags_lost_n is not null) as counts_losses
    from recaptures
    group by {{ stock }}, marks
),

judged as (
    select
        *,
        case
            when tags_lost_n is not null then tags_lost_n > 0
            when counts_losses then false
            when lists_both_tags then tag_id is null or second_tag_id is null
        end as has_lost
    from recaptures
    join habits using ({{ stock }}, marks)
    where marks = 'tag_and_clip' or coalesce(tags_lost_n, 0) < 2
)

select
    {{ stock }}, marks, year, whole_years_at_large,
    coalesce((floor(years_at_large * 12) + 0.5) / 12, whole_years_at_large + 0.5) as years,
    sum(if(has_lost, 0, fish_n)) as intact_n,
    sum(if(has_lost, fish_n, 0)) as lost_n,
    bool_or(has_implied_tag) is true as is_implied
from judged
where has_lost is not null
group by all
