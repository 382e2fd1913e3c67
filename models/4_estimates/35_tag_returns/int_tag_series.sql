{% set series = grain('series') %}
-- What holds for a whole series of releases, and what speaks against taking mortality from it.
with totals as (
    select
        {{ series }},
        sum(killed_n) / nullif(sum(removed_n), 0) as killed_share,
        sum(unknown_fate_n) / nullif(sum(returned_n), 0) as unknown_fate_share,
        sum(undated_n) / nullif(sum(returned_n), 0) as undated_share,
        sum(sighted_n) / nullif(sum(returned_n), 0) as sighted_share,
        bool_or(is_spread) as is_spread,
        sum(removed_n) as removed_n,
        {{ mean_by_count('if(year = release_year, release_time, null)', 'released_n') }} as release_time,
        {{ mean_by_count('removal_time', 'removed_n') }} as removal_time,
        min(tag_retention) < 1 as is_corrected,
        min(release_year) as first_year,
        max(year) as last_year,
        sum(returned_n) as returned_n
    from {{ ref('int_tag_return_cells') }}
    group by all
),

-- Tagged fish that came back but are in no cell: the tag was lost or misread, or the date is missing.
strays as (
    select waterbody, species, year, sum(fish_n) as fish_n
    from {{ ref('stg_tag_events') }}
    join {{ ref('int_tag_links') }} using (event_key)
    where if(
        release_key is null,
        tags_lost_n > 0 or problem is not null,
        year is null or problem in ('recapture_before_release', 'tags_of_two_fish', 'one_tag_on_several_fish')
    ) and release_key not in (select release_key from {{ ref('int_tag_releases') }} where release_year is null)
        is not false
    group by all
),

untraced as (
    select {{ series }}, sum(fish_n) as untraced_n
    from totals
    join strays using (waterbody, species)
    where coalesce(year between first_year and last_year + 1, true)
    group by all
),

cohorts as (
    select
        {{ series }},
        sum(released_n) as released_n,
        sum(released_n * reporting) as reporting_n,
        sum(released_n * reporting_se) as reporting_se_n,
        sum(if(is_unmeasured, released_n, 0)) as unmeasured_n,
        sum(if(has_full_reward, released_n, 0)) as full_n,
        sum(released_n * (untagging_reach - untagging_rate)) as untagging_se_n,
        sum(if(clipped is not true and loss_rate is null, released_n, 0)) as loss_unknown_n
    from (
        select *, {{ untagging_rate('tags_at_risk_n', 2) }}
        from {{ ref('int_tag_watches') }}
        join {{ ref('int_tag_retention') }} using (waterbody, species)
    )
    where is_vulnerable and release_year is not null
    group by {{ series }}, release_year
    having sum(released_n) > 0
),

tags as (
    select
        {{ series }}, sum(columns('_n$')),
        -- Standard deviations between the years' releases.
        {% for name, value in [('full_share_sd', 'full_n / released_n'), ('reporting_cv_sd', 'reporting_se_n / reporting_n')] %}
        sqrt(greatest(
            {{ mean_by_count('(' ~ value ~ ') ^ 2', 'released_n') }} - ({{ mean_by_count(value, 'released_n') }}) ^ 2, 0
        )) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from cohorts
    group by {{ series }}
),

reported as (
    select *, {{ reporting_in_force('released_n') }}
    from totals
    join tags using ({{ series }})
    join {{ ref('int_settings') }} using (waterbody, species)
    left join (
        select waterbody, species, uses_rewards, full_reward from {{ ref('int_tag_reporting') }} where scope = 'standard'
    ) using (waterbody, species)
)

select
    {{ series }}, tagging_survival, vulnerable_length_mm, tag_mortality_method,
    reporting_rate as tag_reporting_rate, reporting_cv, reporting_remark,
    -- What the cells' `reporting` must be multiplied by. It is unknown without a setting or rewards.
    reporting_rate * released_n / reporting_n as reporting_scale,
    returned_n, removed_n, loss_unknown_n > 0 as is_loss_unknown,
    coalesce(killed_share, 1) as killed_share,
    removal_time as fishing_time,
    -- What doubt about tag loss, and about rewards that differ between releases, adds to a yearly survival.
    coalesce(sqrt((untagging_se_n / released_n) ^ 2 + 2 * reporting_cv_sd ^ 2), 0) as survival_cv,
    (least(unknown_fate_share, sighted_share) > tolerable_share()) is true as is_of_sightings,
    case
        when untraced_n > tolerable_share() * returned_n then {
            status: 'untraced_recaptures',
            note: with_tolerance('Over {} of the recaptures cannot be traced to a release and a year, and are left out.')
        }
    end as doubt,
    case when full_share_sd > 0.1 and is_from_rewards is not true then {
        status: 'unequal_rewards',
        note: 'The share of high rewards differs between the releases, and its effect on reporting is not allowed for.'
    } end as reward_doubt,
    case when release_time > 1 / 6 and undated_share > tolerable_share() then {
        status: 'staggered_releases',
        note: 'The releases average over two months into the year, and the returns have no month to count their time at large from.'
    } end as timing_doubt,
    case
        when reporting_rate is null then {
            status: 'missing_setting',
            note: {{ notes("'Set tag_reporting_rate; it is 1 if every tag caught is reported.'", 'reporting_lack') }}
        }
        when isnan(returned_n) then {status: 'no_data', note: 'A count of fish is unknown.'}
        when unknown_fate_share > tolerable_share() then {
            status: 'unknown_fate',
            note: 'Too many recaptures do not say whether the fish was released.'
        }
        else timing_doubt
    end as objection,
    case when is_corrected then 'Corrected for tag loss.' end as remark,
    case when is_spread then 'Each fish''s years are counted from its own release.' end as timing_remark
from reported
left join untraced using ({{ series }})
