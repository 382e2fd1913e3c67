{% set census = grain('census') %}
-- M, C and R for each scope of an experiment, with what speaks against using them.
with events as (
    select * from {{ ref('int_census_events') }}
),

experiments as (
    select
        {{ census }},
        bool_or(during_marking) as has_early_events,
        bool_or(event <> 'marked' and not during_marking) as has_second_sample,
        bool_or(event = 'unmarked' and not during_marking) as has_unmarked,
        bool_or(is_outside) as has_outsiders,
        sum(recaptured_n) filter (is_off_day) / nullif(sum(recaptured_n), 0) as off_day_share,
        bool_or(has_other_marks) as has_other_marks,
        bool_or(is_repeat or is_marked_again) as has_repeats,
        bool_or(grown_mm > 0) as has_grown,
        sum(marks_lost_se) / nullif(sum(marked_n - marks_lost_n), 0) as retention_cv,
        min(census_min_length_mm) as least_mm,
        greatest(
            {% for count in ['marked_n', 'caught_n', 'recaptured_n'] %}
            sum({{ count }}) filter (length_mm is null) / nullif(sum({{ count }}), 0),
            {% endfor %}
            0
        ) as unmeasured_share
    from events
    group by all
),

counts as (
    select
        {{ census }},
        coalesce(events.length_from_mm, stratum_from_mm) as length_from_mm,
        coalesce(events.length_to_mm, stratum_to_mm) as length_to_mm,
        case
            when grouping(events.length_from_mm) = 0 then 'length_class'
            when grouping(stratum_from_mm) = 0 then 'length_stratum'
            else 'pooled'
        end as scope,
        {% for count in ['marked_n', 'caught_n', 'recaptured_n'] %}
        ({{ strict_sum(count) }})::bigint as {{ count }},
        {% endfor %}
        round(sum(marks_lost_n))::bigint as marks_lost_n
    from events
    where length_mm is not null or census_min_length_mm is null
    group by {{ census }}, grouping sets ((), (events.length_from_mm, events.length_to_mm), (stratum_from_mm, stratum_to_mm))
),

classes as (
    from counts where scope = 'length_class' and length_from_mm is not null
),

-- From the smallest fish up, a merged class closes when it has enough recaptures.
closings as (
    select
        classes.*,
        list_reduce(
            list(coalesce(recaptured_n, 0)) over (partition by {{ census }} order by length_from_mm),
            lambda held, more: if(held >= min_recaptures, 0, held) + more
        ) >= min_recaptures as closes
    from classes
    join {{ ref('int_settings') }} using (waterbody, species)
),

-- What is left over joins the last class that closed.
merging as (
    select
        *,
        least(
            sum(closes::int) over (partition by {{ census }} order by length_from_mm) - closes::int,
            sum(closes::int) over (partition by {{ census }}) - 1
        ) as merged_class
    from closings
),

merged as (
    select
        {{ census }}, 'merged_class' as scope,
        min(length_from_mm) as length_from_mm,
        max(length_to_mm) as length_to_mm,
        {% for count in ['marked_n', 'caught_n', 'recaptured_n', 'marks_lost_n'] %}
        ({{ strict_sum(count) }})::bigint as {{ count }}{{ ',' if not loop.last }}
        {% endfor %}
    from merging
    group by {{ census }}, merged_class
),

scopes as (
    (from counts where scope = 'pooled' or (scope = 'length_stratum' and length_from_mm is not null))
    -- An experiment without any length has no counts, but must still say so.
    union all by name (select {{ census }}, 'pooled' as scope from experiments anti join counts using ({{ census }}))
    union all by name from classes
    union all by name from merged
    union all by name from {{ ref('int_census_without_recruits') }}
)

select
    scopes.* exclude (unsized_share), retention_cv,
    case
        when has_early_events and not has_second_sample then {
            status: 'overlapping_samples',
            note: 'Marking went on until the last sample, so there is no separate second sample. If the fish pass from one trap to another, set census_of_migrants.'
        }
        when has_second_sample and not has_unmarked then {
            status: 'no_unmarked',
            note: 'No unmarked fish are recorded. If there were none, add a row with fish_n 0.'
        }
        when off_day_share > 0.25 then {
            status: 'no_unmarked',
            note: 'Many recaptures fall on days with no record of unmarked fish. Label the second sample in the column occasion.'
        }
        when least_mm is not null and unmeasured_share > tolerable_share() then {
            status: 'too_few_measured',
            note: 'Too many fish lack a length to tell which reach census_min_length_mm.'
        }
        when scope <> 'pooled' and coalesce(unsized_share, unmeasured_share) > tolerable_share() then {
            status: 'too_few_measured',
            note: 'Too many fish lack a length for estimates by class; use the pooled one.'
        }
    end as objection,
    {{ notes(
        "case when least_mm is not null then format('Only fish of {:g} mm or more at marking count.', least_mm) end",
        "case when has_grown then 'Lengths in the second sample are corrected for growth.' end",
        "case when has_repeats then 'A numbered fish that was seen again within a sample counts once.' end",
        "case when has_early_events then 'Fish examined before marking ended are not in the second sample.' end",
        "case when has_outsiders then 'Recaptures from outside the second sample are left out.' end",
        "case when off_day_share > 0 then 'Some recaptures fall on days with no record of unmarked fish.' end",
        "case when has_other_marks then 'Tags of other experiments count as unmarked fish.' end",
        "case when marks_lost_n > 0 then 'Corrected for tag loss or tagging_survival.' end",
        "case when (scope <> 'pooled' or least_mm is not null) and coalesce(unsized_share, unmeasured_share) > 0 then 'Fish without a length are left out.' end"
    ) }} as remark
from scopes
join experiments using ({{ census }})
