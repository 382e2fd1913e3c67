{% set stock = grain('stock') %}
{% set least_full_reward = 50 %}
-- For stocks with rewards: the reporting of each reward, and of all the lower ones together as `standard`.
with rewarded as (
    select {{ stock }}, coalesce(min(tag_full_reward), max(best_reward)) as full_reward, max(decimal_year) as last_release
    from {{ ref('int_tag_releases') }}
    join {{ ref('int_settings') }} using ({{ stock }})
    where released_n > 0 and not is_ambiguous
    group by {{ stock }}
    having max(best_reward) > 0
),

removals as (
    select {{ stock }}, release_key, sum(fish_n) as returned_n, sum(fish_n * years_at_large) as years_n
    from {{ ref('int_tag_recaptures') }}
    semi join rewarded using ({{ stock }})
    where direction is null and (released is not true or tags_removed)
    group by all
),

releases as (
    select
        {{ stock }}, full_reward, best_reward, least_reward, released_n, tags_at_risk_n,
        coalesce(returned_n, 0) as returned_n,
        -- Fish that ran about the same risk of being caught before the records end.
        {{ key_of(['series', 'release_year', 'is_vulnerable', 'round((last_release - decimal_year) * 2)']) }} as batch,
        sum(years_n) over of_stock / sum(returned_n) over of_stock as usual_years
    from {{ ref('int_tag_releases') }}
    join rewarded using ({{ stock }})
    left join removals using ({{ stock }}, release_key)
    where released_n > 0 and not is_ambiguous
    window of_stock as (partition by {{ stock }})
),

counts as (
    select
        {{ stock }}, batch, best_reward as reward,
        best_reward >= full_reward as is_full,
        sum(released_n) as released_n,
        sum(returned_n) as returned_n,
        -- Reward tags often come in pairs, and then more of their fish stay tagged.
        greatest(sum(released_n * {{ mark_retention('tags_at_risk_n', 'coalesce(usual_years, 1)') }}), sum(returned_n))
            as tagged_n
    from releases
    join {{ ref('int_tag_retention') }} using ({{ stock }})
    group by all
),

batches as (
    select
        {{ stock }}, batch, reward, if(grouping(reward) = 1, 'standard', 'reward') as scope,
        {% for count in ['released_n', 'returned_n', 'tagged_n'] %}
        sum(if(is_full is false, {{ count }}, 0)) as {{ count }}{{ ',' if not loop.last }}
        {% endfor %}
    from counts
    group by {{ stock }}, batch, rollup (reward)
),

fits as materialized (
    select
        {{ stock }}, scope, reward,
        coalesce(sum(released_n) filter (full_n > 0), 0) as released_n,
        coalesce(sum(returned_n) filter (full_n > 0), 0) as returned_n,
        coalesce(sum(full_n) filter (released_n > 0), 0) as reward_released_n,
        coalesce(sum(full_returned_n) filter (released_n > 0), 0) as reward_returned_n,
        reporting_rate(tagged_n, returned_n, coalesce(full_tagged_n, 0), coalesce(full_returned_n, 0)) as fit
    from batches
    left join (
        select
            {{ stock }}, batch,
            sum(released_n) as full_n, sum(returned_n) as full_returned_n, sum(tagged_n) as full_tagged_n
        from counts
        where is_full
        group by all
    ) using ({{ stock }}, batch)
    group by {{ stock }}, scope, reward
),

designs as (
    select
        {{ stock }}, full_reward,
        sum(if(best_reward >= full_reward, released_n, 0)) as full_n,
        sum(released_n) as all_n,
        min(tag_full_reward) is not null or (
            full_reward >= {{ least_full_reward }}
            and sum(if(coalesce(least_reward, best_reward) <= full_reward / 2, released_n, 0)) >= 20
        ) as uses_rewards
    from releases
    join {{ ref('int_settings') }} using ({{ stock }})
    group by {{ stock }}, full_reward
),

judged as (
    select
        *,
        case
            when not uses_rewards then {
                status: 'missing_setting',
                note: format(
                    'Nothing shows that a reward of {:g} brings back every tag. If it does, set tag_full_reward.',
                    full_reward
                )
            }
            when released_n < 20 then {
                status: 'too_few_fish',
                note: format(
                    'It takes 20 fish with a lower reward, released with those that carry {:g}, and there are {:.0f}. '
                    || 'Of all {:.0f} fish, {:.0f} carry the full reward.',
                    full_reward, released_n, all_n, full_n
                )
            }
        end as objection,
        objection is null and fit.status = 'ok' and least(returned_n, reward_returned_n) >= 5 as is_measured
    from fits
    join designs using ({{ stock }})
)

select
    * exclude (full_n, all_n),
    -- The rate that corrects the other estimates. One that was not measured could be anything from 0 to 1.
    case
        when not uses_rewards then null
        when reward >= full_reward then {rate: 1, se: 0, is_measured: true}
        when is_measured then {rate: fit.reporting_rate, se: fit.reporting_rate_se, is_measured: true}
        else coalesce(
            case when reward is not null then
                any_value({rate: fit.reporting_rate, se: fit.reporting_rate_se, is_measured: true})
                    filter (scope = 'standard' and is_measured) over (partition by {{ stock }})
            end,
            {rate: 0.5, se: 1 / sqrt(12), is_measured: false}
        )
    end as working
from judged
