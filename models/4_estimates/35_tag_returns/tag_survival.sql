{% set series = grain('series') %}

with cells as (
    select *, year - release_year + 1 as return_year_n from {{ ref('int_tag_return_cells') }}
),

two_releases as materialized (
    select
        {{ series }}, 'ricker' as method, older.release_year as year,
        abs(newer.release_time - older.release_time) > 1 / 6 as is_staggered,
        older.released_n as first_marked_n,
        newer.released_n as second_marked_n,
        older.after_releases_n as survivors_n,
        newer.after_releases_n as reference_n,
        ricker_survival(
            older.released_n * older.tag_retention * older.reporting, older.after_releases_n,
            newer.released_n * newer.tag_retention * newer.reporting, newer.after_releases_n
        ) as fit
    from (from cells where return_year_n = 2) as older
    join (from cells where return_year_n = 1) as newer using ({{ series }}, year)
),

successive as (
    select
        {{ series }}, earlier.return_year_n,
        earlier.returned_n as earlier_n,
        later.returned_n as later_n,
        earlier.released_n * earlier.tag_retention * earlier.watched as earlier_tags_n,
        later.released_n * later.tag_retention * later.watched as later_tags_n
    from (select *, year + 1 as next_year from cells) as earlier
    join (select *, year as next_year from cells where watched > 0 and not is_unfinished) as later
        using ({{ series }}, release_year, next_year)
),

ratios as materialized (
    select
        {{ series }}, 'return_ratio' as method, return_year_n,
        sum(later_n) as survivors_n,
        sum(earlier_n) as reference_n,
        return_ratio(sum(earlier_n), sum(later_n), sum(later_tags_n) / sum(earlier_tags_n)) as fit
    from successive
    group by {{ series }}, return_year_n
    having sum(earlier_n + later_n) > 0
),

estimates as (
    select * exclude (fit), unnest(fit) from (from two_releases union all by name from ratios)
    union all by name
    from {{ ref('int_tag_recoveries') }}
),

-- A fish cannot come back from the sample in which it is tagged, so its first year is not like the others.
sampled as (
    select waterbody, species, true as is_sampled
    from (
        select
            waterbody, species, sum(if(is_recapture, fish_n, 0)) as recaptured_n,
            bool_or(is_new_mark and occasion_n is not null) as is_tagging, year(min(first_day)) as year,
            sum(if(is_recapture and keeps_mark, fish_n, 0)) as put_back_n
        from {{ ref('int_tag_captures') }}
        group by waterbody, species, position
    )
    group by all
    having sum(put_back_n) filter (is_tagging) > sum(recaptured_n) / 2
        -- Where tagging goes on all year, returns fall on its days by chance.
        and count(*) filter (is_tagging) <= 60 * greatest(count(distinct year) filter (is_tagging), 1)
),

judged as (
    select
        estimates.*, vulnerable_length_mm,
        starts_with(method, 'brownie') as is_brownie,
        coalesce(
            doubt,
            case when method <> 'return_ratio' then reward_doubt end,
            case when method <> 'ricker' then timing_doubt end,
            case
                when is_staggered then {
                    status: 'staggered_releases',
                    note: 'The releases are not a year apart, to within two months, so this is no yearly survival.'
                }
                when is_sampled and method <> 'ricker' then {
                    status: 'overlapping_samples',
                    note: 'Most recaptures come from the samples in which fish were tagged. See cjs_estimates.'
                }
                when killed_share < 1 - tolerable_share() and not is_brownie then {
                    status: 'tags_removed',
                    note: 'Tags were taken off live fish, so this is the survival of tags, and too low for the fish.'
                }
                when killed_share < 1 - tolerable_share() and tag_reporting_rate is null then {
                    status: 'tags_removed',
                    note: 'Tags were taken off live fish. Without tag_reporting_rate, only those reported count as survivors.'
                }
            end
        ) as caution,
        {{ notes(
            'remark', "if(is_loss_unknown, 'Fish that shed their tags count as dead.', null)",
            "if(method <> 'ricker', timing_remark, null)",
            "if(is_brownie and killed_share < 1 and tag_reporting_rate is not null, 'Fish that were let go without their tags count as survivors.', null)"
        ) }} as remarks
    from estimates
    join {{ ref('int_tag_series') }} using ({{ series }})
    left join sampled using (waterbody, species)
),

reported as (
    select
        {{ series }}, method, year, return_year_n, vulnerable_length_mm,
        {% for count in ['first_marked_n', 'second_marked_n', 'survivors_n', 'reference_n'] %}
        {{ whole_count(count) }} as {{ count }},
        {% endfor %}
        survival, survival_se, survival_lower, survival_upper,
        {{ renamed_estimate('recovery', 'recovery') }}, aic, fit_p_value, dispersion,
        if(status = 'ok', coalesce(caution.status, 'ok'), status) as status,
        {{ notes('note', 'caution.note', 'if(survival is not null, remarks, null)') }} as note
    from judged
),

assessed as (
    {{ doubted(
        'reported', 'survival',
        doubt('least(survivors_n, reference_n) < 4', 'too_few_fish', 'It rests on under four recaptures.'),
        too_wide('survival')
    ) }}
)

select
    * exclude (status, note, method_is_sound, method_has_value),
    {{ is_first(series, "method_is_sound desc, method_has_value desc, aic nulls last, method <> 'ricker', method desc") }}
        as is_recommended,
    status, note
from (
    select
        *,
        bool_or(status = 'ok') over of_method as method_is_sound,
        count(survival) over of_method > 0 as method_has_value
    from assessed
    window of_method as (partition by {{ series }}, method)
)
order by {{ series }}, method, year, return_year_n
