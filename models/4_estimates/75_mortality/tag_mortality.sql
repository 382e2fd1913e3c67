{% set series = grain('series') %}
{% set passable = "('ok', 'partial', 'tag_loss_unknown', 'size_ignored')" %}

-- The fit by length tells what the classical methods overlook.
with checks as (
    select
        {{ series }}, fit.natural_mortality as sound_m, fit.natural_mortality_se as sound_se,
        len(fit.lengths) > 0 as has_curve
    from {{ ref('int_tag_length_fits') }}
),

fits as (
    select
        * replace (
            coalesce(objection, own_objection) as objection,
            case
                when status in {{ passable }} and coalesce(doubt, reward_doubt) is not null
                    then coalesce(doubt, reward_doubt).status
                -- The user vouches that the fish which count are all as easy to catch.
                when status = 'size_ignored' and vulnerable_length_mm is not null then 'ok'
                else status
            end as status,
            -- A classical M of the whole series is no surer than the one that doubts reporting and loss.
            {% for part, bound in [('_se', 'greatest(natural_mortality_se, sound_se)'),
                ('_lower', 'least(natural_mortality_lower, greatest(natural_mortality - 1.96 * sound_se, 0))'),
                ('_upper', 'greatest(natural_mortality_upper, natural_mortality + 1.96 * sound_se)')] %}
            if(method <> 'by_length' and year is null and sound_se > 1.01 * natural_mortality_se,
                {{ bound }}, natural_mortality{{ part }}) as natural_mortality{{ part }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from {{ ref('int_tag_mortality_fits') }}
    join {{ ref('int_tag_series') }} using ({{ series }})
    left join checks using ({{ series }})
),

estimates as (
    select
        {{ series }}, method, year, tag_reporting_rate, tagging_survival, vulnerable_length_mm,
        {{ unless_objected('natural_mortality') }},
        {{ unless_objected('f', 'killed_share * f') }},
        -- Fish that only lost their tag to an angler live on.
        {{ unless_objected('survival', 'exp((1 - killed_share) * fits.f) * survival') }},
        coalesce(
            objection is null and is_chosen and status in {{ passable }}
                and natural_mortality > 2 * natural_mortality_se,
            false
        ) as is_offered,
        -- A series that the chosen method cannot take has another's row.
        row_number() over (partition by {{ series }} order by is_chosen desc, year nulls first, method) = 1 as is_recommended,
        coalesce(objection.status, status) as status,
        coalesce(objection.note, {{ notes(
            'note', 'doubt.note', 'reward_doubt.note', 'own_remark', 'remark', 'timing_remark',
            "if(method = 'by_length' or year is null, reporting_remark, null)"
        ) }}) as note,
        returned_n, is_loss_unknown, has_curve,
        abs(max(natural_mortality) filter (year is null) over of_method / nullif(sound_m, 0) - 1) as off_by
    from (select *, method = tag_mortality_method and year is null as is_chosen from fits) as fits
    window of_method as (partition by {{ series }}, starts_with(method, 'regier'), method = 'hoenig')
),

offered as (
    -- Of a stock's series, the most precise.
    select * replace (
        is_offered and row_number() over (
            partition by waterbody, species order by is_offered desc, natural_mortality_se, series
        ) = 1 as is_offered
    )
    from estimates
)

{{ doubted(
    'offered', 'coalesce(natural_mortality, f)',
    doubt('returned_n < 30', 'too_few_fish', 'Under 30 tags came back.'),
    doubt("method <> 'by_length' and is_loss_unknown", 'tag_loss_unknown',
        'The loss of tags is unknown, so it counts as death and M is too high.'),
    doubt("method <> 'by_length' and has_curve and off_by > 0.15", 'inconsistent',
        'M is over 15% off that of by_length, which allows for the sizes that the gear selects.'),
    doubt("method <> 'by_length' and has_curve is not true and vulnerable_length_mm is null", 'size_ignored',
        'All sizes share one F, so M is too high if the gear selects by size.'),
    too_wide('natural_mortality'),
    too_wide('f'),
    exclude=['returned_n', 'is_loss_unknown', 'has_curve', 'off_by']
) }}
order by {{ series }}, method, year nulls first
