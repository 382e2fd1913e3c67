{% set stock = grain('stock') %}
-- Fish handled on each occasion. A numbered fish counts once in an occasion; other rows are summed.
with events as (
    select
        {{ stock }}, experiment, event, occasion, observed_on, earliest, latest, direction, source_file, source_line,
        is_sighting,
        {{ fragile_count('fish_n') }} as fish_n,
        -- Labels start again in each experiment.
        case when occasion is not null then experiment end as occasion_experiment,
        case when occasion is null then date_trunc(occasion_period, earliest)::date end as period,
        coalesce(fish.release_key, case when links.is_numbered and problem is null then links.release_key end)
            as fish_key,
        coalesce(release_experiment <> experiment, false) as has_other_marks,
        event = 'recaptured' and links.release_key is null and (tags_lost_n > 0 or problem is not null) is true
            or (links.release_key < 0 and tags_lost_n > 0) is true as is_untraced,
        released is not false as is_alive,
        event <> 'unmarked' and released is not false and not tags_removed as keeps_mark
    from {{ ref('stg_tag_events') }}
    join (select {{ stock }}, occasion_period from {{ ref('int_settings') }}) using ({{ stock }})
    left join {{ ref('int_tag_links') }} as links using (event_key)
    left join (select release_key from {{ ref('int_tag_releases') }} where is_numbered and not is_ambiguous) as fish
        on event_key = fish.release_key
    where occasion is not null or earliest is not null
),

-- Recaptures alone are anglers' returns. So may those be that share only a month or year with a marking,
-- and a weir's days are no samples of the stock.
occasions as (
    select
        {{ stock }}, occasion_experiment, occasion, period,
        min(earliest) as first_day,
        max(latest) as last_day,
        occasion is not null
            or bool_or(direction is null and (
                is_sighting or event = 'unmarked' or (event = 'marked' and observed_on is not null)
            ))
            as is_sample,
        row_number() over in_order as position,
        case when is_sample then sum(is_sample::int) over in_order end::bigint as occasion_n
    from events
    group by {{ stock }}, occasion_experiment, occasion, period
    window in_order as (
        partition by {{ stock }}
        order by min(earliest), occasion_experiment, try_cast(regexp_extract(occasion, '^\D*(\d+)$', 1) as double),
            min(source_file), min(source_line)
    )
),

placed as not materialized (
    select events.*, position, occasion_n, first_day, last_day
    from events
    join occasions
        on events.waterbody = occasions.waterbody
        and events.species = occasions.species
        and events.occasion_experiment is not distinct from occasions.occasion_experiment
        and events.occasion is not distinct from occasions.occasion
        and events.period is not distinct from occasions.period
)

select
    {{ stock }}, position, occasion_n, occasion, first_day, last_day, fish_key,
    min(experiment) as experiment,
    if(fish_key is null, sum(fish_n), 1) as fish_n,
    bool_and(event = 'recaptured') as is_recapture,
    bool_or(event = 'marked') as is_new_mark,
    {% for flag in ['has_other_marks', 'is_untraced', 'is_alive', 'keeps_mark'] %}
    bool_and({{ flag }}) as {{ flag }}{{ ',' if not loop.last }}
    {% endfor %}
from placed
group by
    {{ stock }}, position, occasion_n, occasion, first_day, last_day, fish_key,
    case when fish_key is null then (experiment, event, has_other_marks, is_untraced, is_alive, keeps_mark) end
