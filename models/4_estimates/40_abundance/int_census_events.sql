{% set experiment = grain('experiment') %}
-- Tag events in their roles for a Petersen estimate. The second sample starts when marking is over:
-- before that, the marks at large are still growing in number.
with events as (
    select
        * exclude (role, habitat, gear, occasion, source_file, source_line, fish_n), role as event,
        {% for column in ['habitat', 'gear', 'occasion'] %}
        case when role <> 'marked' then {{ column }} end as {{ column }},
        {% endfor %}
        -- Only rows that a finding may name are kept apart.
        {% for column in ['source_file', 'source_line'] %}
        case when role = 'recaptured' or length_class_mm is not null then {{ column }} end as {{ column }},
        {% endfor %}
        ({{ strict_sum('fish_n') }})::bigint as fish_n
    from {{ ref('int_census_sightings') }}
    group by all
),

periods as (
    select
        {{ experiment }},
        min(earliest) filter (event = 'marked') as first_marked,
        max(earliest) filter (event = 'marked') as last_marked,
        max(latest) filter (event <> 'marked') as last_examined,
        {{ mean_by_count("if(event = 'unmarked', decimal_year, null)", 'fish_n') }} as usually_examined,
        bool_and(occasion is not null) filter (event = 'unmarked') as labels_samples,
        list(distinct gear) filter (event = 'unmarked') as sampling_gears,
        bool_and(observed_on is not null) filter (event = 'unmarked') as dates_samples,
        bool_or(has_lost_all) is true as notices_lost_tags,
        arg_min(survey, (event <> 'marked', earliest, survey)) as marking_survey
    from events
    group by all
),

sampling_days as (
    select distinct {{ experiment }}, observed_on, true as is_sampling_day from events where event = 'unmarked'
),

placed as materialized (
    select
        {{ experiment }}, event, fish_n, length_class_mm, habitat, site, period, has_other_marks, source_file, source_line,
        is_marked_again,
        marking_survey as survey,
        events.length_mm as observed_mm,
        case when not has_other_marks then release_length_mm end as release_mm,
        event = 'recaptured' and not has_other_marks as is_recapture,
        case when event = 'marked' then site when is_recapture then marked_at end as marked_at,
        case when event = 'marked' then period when is_recapture then marked_in_period end as marked_in_period,
        event <> 'marked' and coalesce(
            sample_n = 1,
            not census_of_migrants and (
                latest < last_marked
                -- One day can hold both samples, if it holds the whole experiment.
                or (observed_on = last_marked and (first_marked < last_marked or last_examined > last_marked))
            ),
            false
        ) as during_marking,
        case
            when event = 'marked' and released is not false then fish_n
            when is_recapture and during_marking and (not released or tags_removed) then -fish_n
            else 0
        end as marked_n,
        -- An angler's return comes without the unmarked fish that were caught with it.
        event = 'recaptured' and not is_marked_again and case
            when labels_samples then occasion is null
            else gear is not null and list_count(sampling_gears) = len(sampling_gears) and gear not in sampling_gears
        end is true as is_outside,
        dates_samples and not labels_samples and observed_on is not null and is_sampling_day is null as is_off_day,
        event <> 'marked' and not during_marking and not is_outside as is_examined,
        {% for name, rate in [('retention', 'loss_rate'), ('low_retention', '(loss_rate + loss_rate_se)')] %}
        if(notices_lost_tags, 1, {{ mark_retention('tags_at_risk_n', 'usually_examined - decimal_year', rate) }}) as {{ name }},
        {% endfor %}
        fish, earliest
    from events
    left join periods using ({{ experiment }})
    left join sampling_days using ({{ experiment }}, observed_on)
    left join {{ ref('int_tag_retention') }} using (waterbody, species)
),

counted as materialized (
    select * exclude (fish, earliest), false as is_repeat from placed where fish is null or not is_examined
    union all
    select
        * exclude (fish, earliest),
        row_number() over (partition by {{ experiment }}, fish order by event <> 'unmarked', earliest, source_file, source_line) > 1
    from placed
    where fish is not null and is_examined
),

-- Growth that chance cannot explain, as a line on the length at recapture where there are fish for one.
growth as (
    select
        {{ experiment }}, min(observed_mm) as shortest_mm, max(observed_mm) as longest_mm,
        avg(gain_mm) as mean_gain_mm, avg(observed_mm) as mean_mm,
        if(count(*) >= 10 and regr_sxx(gain_mm, observed_mm) > 1, regr_slope(gain_mm, observed_mm), 0) as gain_slope
    from (select *, observed_mm - release_mm as gain_mm from counted where is_examined and not is_repeat)
    where gain_mm is not null
    group by all
    having count(*) >= 3 and avg(gain_mm) > 2 * stddev_samp(gain_mm) / sqrt(count(*))
),

sized as (
    select
        counted.* exclude (marked_n, retention, low_retention), census_min_length_mm, census_edges_mm,
        census_min_length_mm is not null or census_edges_mm is not null as needs_lengths,
        case
            when is_examined and release_mm is null and needs_lengths
            then coalesce(growth_between_samples_mm, round(greatest(
                mean_gain_mm + gain_slope * (least(greatest(observed_mm, shortest_mm), longest_mm) - mean_mm), 0
            )))
            else 0
        end as grown_mm,
        -- A numbered fish stays in the class in which it was released, however it grew.
        coalesce(release_mm, observed_mm - grown_mm) as at_marking_mm,
        at_marking_mm < census_min_length_mm is true as is_too_short,
        if(is_too_short, 0, counted.marked_n) as marks_n,
        if(is_examined and not is_repeat and not is_too_short, fish_n, 0) as caught_n,
        if(is_recapture, caught_n, 0) as recaptured_n,
        if(event = 'marked', marks_n * (1 - tagging_survival * retention), 0) as marks_lost_n,
        if(event = 'marked', marks_n * tagging_survival * (retention - low_retention), 0) as marks_lost_se,
        -- The grid follows the tallies as they were recorded.
        coalesce(release_mm, observed_mm) as length_mm
    from counted
    left join growth using ({{ experiment }})
    left join (
        select {{ grain('stock') }}, tagging_survival, growth_between_samples_mm, census_min_length_mm, census_edges_mm
        from {{ ref('int_settings') }}
    ) using ({{ grain('stock') }})
),

gridded as (
    select * replace (at_marking_mm as length_mm) rename (marks_n as marked_n), {{ straddles_classes() }} as is_off_grid,
        list_concat(census_edges_mm, [census_min_length_mm]) as edges
    from ({{ with_class_grid('sized', 'sized', experiment.split(', '), ref('int_settings')) }})
),

classed as (
    select *, {{ length_class() }} from gridded
)

select
    * exclude (class_width_mm, class_origin_mm, at_marking_mm, census_edges_mm, edges, is_off_grid) replace (
        case when length_mm is not null and not is_too_short then greatest(length_from_mm, census_min_length_mm) end as length_from_mm,
        case when not is_too_short then length_to_mm end as length_to_mm
    ),
    is_off_grid or len([edge for edge in edges if abs(edge - length_mm) < length_class_mm / 2 - 1e-5]) > 0 as straddles_classes,
    case when census_edges_mm is not null and length_mm is not null and not is_too_short
        then coalesce(list_max([edge for edge in edges if edge <= length_mm]), 0)
    end as stratum_from_mm,
    case when stratum_from_mm is not null then list_min([edge for edge in edges if edge > length_mm]) end as stratum_to_mm
from classed
