{% set stock = grain('stock') %}
{% set experiment = grain('experiment') %}
{% set stated = 'kept, loss_rate, loss_rate_se' %}

with occasions as materialized (
    from {{ ref('int_sighting_occasions') }}
),

-- A fish counts once in an occasion, however many days it has.
sightings as (
    select
        {{ stock }}, pooled.experiment, fish_key, time,
        bool_and(keeps_mark) or lead(time) over of_fish is not null as is_released,
        lag(time) over of_fish as last_seen,
        first(time) over of_fish as first_seen
    from {{ ref('int_tag_captures') }} as captures
    join (select *, unnest(positions) as position from occasions) as pooled using ({{ stock }}, position)
    where fish_key is not null and (is_one_study or captures.experiment = pooled.experiment)
    group by {{ stock }}, pooled.experiment, fish_key, time
    window of_fish as (partition by {{ stock }}, pooled.experiment, fish_key order by time)
),

timings as (
    select {{ experiment }}, bool_and(is_timed) as is_timed from occasions where time is not null group by all
),

-- Tags that are shed, on the scale of the fish's usual time at large.
losses as (
    select
        {{ experiment }}, bool_or(clipped is not true and loss_rate is null) as is_loss_unknown,
        bool_or(tags_at_risk_n > 0 and loss_rate > 0) is true and not is_timed as is_loss_ignored,
        greatest(round(avg(tagging_survival * {{ mark_retention('tags_at_risk_n', 0) }}), 9), 1e-6) as kept,
        if(is_timed, least(greatest(round(avg(untagging_rate), 9), 0), 100), 0) as loss_rate,
        if(is_timed, least(greatest(round(avg(untagging_reach - untagging_rate), 9), 0), 100), 0) as loss_rate_se
    from (
        select *, {{ untagging_rate('tags_at_risk_n', 'coalesce(1.5 * usual_time, 1)') }}
        from (
            select
                {{ experiment }}, fish_key as release_key, last_seen,
                avg(nullif(time - first_seen, 0)) over (partition by {{ experiment }}) as usual_time
            from sightings
        )
        join (select release_key, tags_at_risk_n, clipped from {{ ref('int_tag_releases') }}) using (release_key)
        join {{ ref('int_tag_retention') }} using ({{ stock }})
        join (select {{ stock }}, tagging_survival from {{ ref('int_settings') }}) using ({{ stock }})
        where last_seen is null
    )
    join timings using ({{ experiment }})
    group by {{ experiment }}, is_timed
),

cells as (
    select {{ experiment }}, time, last_seen, first_seen, count(*) as caught_n, count(*) filter (is_released) as released_n
    from sightings
    group by all
),

fits as materialized (
    select
        {{ experiment }}, survival_model, capture_model,
        sum(caught_n) filter (last_seen is not null) as recaptures_n,
        cjs(
            time, last_seen, caught_n, released_n, survival_model, capture_model, first_seen, 'quasi', 'bounded',
            {{ stated }}
        ) as fit
    from cells
    join losses using ({{ experiment }})
    cross join unnest(['constant', 'time']) as survivals(survival_model)
    cross join unnest(['constant', 'time']) as captures(capture_model)
    group by {{ experiment }}, survival_model, capture_model, {{ stated }}
),

ranked as (
    select
        *,
        format('survival {}, capture {}', survival_model, capture_model) as model,
        row_number() over (
            of_experiment order by round(fit.qaic, 6) nulls last, survival_model, capture_model
        ) as model_rank,
        fit.qaic - min(fit.qaic) over of_experiment as delta_aic
    from fits
    window of_experiment as (partition by {{ experiment }})
),

models as (
    select *, exp(-delta_aic / 2) / sum(exp(-delta_aic / 2)) over (partition by {{ experiment }}) as aic_weight
    from ranked
    -- One reason is enough where no model could be fitted.
    qualify model_rank = 1 or count(fit.qaic) over (partition by {{ experiment }}) > 0
),

items as (
    select *, item.occasion as time from (select *, unnest(coalesce(fit.occasions, [null])) as item from models)
),

estimates as (
    select
        {{ experiment }}, model, occasion_n, occasion, year(first_day) as year, first_day, last_day,
        survival_model, capture_model,
        {% for count in ['released_n', 'recaptured_n', 'seen_again_n'] %}
        {{ whole_count('item.' ~ count) }} as {{ count }},
        {% endfor %}
        case when time is not null then if(is_timed, 'year', 'interval') end as survival_per,
        {% for name in ['survival', 'interval_survival', 'capture'] %}
        {{ renamed_estimate('item.' ~ name, name) }},
        {% endfor %}
        fit.parameters_n, fit.aic, fit.qaic, delta_aic, aic_weight, model_rank, fit.fit_p_value, fit.dispersion,
        model_rank = 1 as is_recommended,
        coalesce(nullif(item.status, 'ok'), fit.status) as status,
        {{ notes('item.note', 'fit.note', "case when item.survival is not null then " ~ notes(
            "case when not is_timed then 'The occasions have no dates of their own, so the intervals are taken as equal.' end",
            "case when pooling in ('month', 'quarter', 'year') then 'The days are pooled by ' || pooling || '.' end",
            "case when fit.dispersion is null then 'The recaptures are too few to test the fit.' end",
            "case
                when is_loss_unknown or is_loss_ignored then 'Fish that leave or shed their tags count as dead.'
                when loss_rate > 0 then 'Corrected for tag loss. Fish that leave count as dead.'
                else 'Fish that leave count as dead.'
            end"
        ) ~ " end") }} as note,
        recaptures_n
    from items
    left join occasions using ({{ experiment }}, time)
    join losses using ({{ experiment }})
    union all by name
    select
        {{ experiment }}, true as is_recommended, 'too_few_occasions' as status,
        'Most recaptures are like anglers'' returns: outside the samples, or not put back with their tags. '
            || 'See tag_survival, or label the samples in the column occasion.' as note
    from occasions
    where time is null
)

{{ doubted(
    'estimates', 'survival',
    doubt('recaptures_n < 10', 'too_few_fish', 'It rests on under ten recaptures.'),
    too_wide('survival'),
    exclude=['recaptures_n']
) }}
order by {{ experiment }}, model_rank, occasion_n
