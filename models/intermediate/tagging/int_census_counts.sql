{% set experiment = 'waterbody, species, survey, experiment' %}
-- M, C and R for each length class, and pooled for each experiment, with what speaks against using them.
with events as (
    select * from {{ ref('int_census_events') }}
),

experiments as (
    select
        {{ experiment }},
        bool_or(during_marking) as has_early_events,
        bool_or(event <> 'marked' and not during_marking) as has_second_sample,
        bool_or(event = 'unmarked' and not during_marking) as has_unmarked,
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
        {{ experiment }}, length_from_mm, length_to_mm,
        case when grouping(length_from_mm) = 0 then 'length_class' else 'pooled' end as scope,
        {% for count in ['marked_n', 'caught_n', 'recaptured_n'] %}
        ({{ strict_sum(count) }})::bigint as {{ count }}{{ ',' if not loop.last }}
        {% endfor %}
    from events
    group by grouping sets (({{ experiment }}), ({{ experiment }}, length_from_mm, length_to_mm))
)

select
    counts.*,
    case
        when has_early_events and not has_second_sample then {
            status: 'overlapping_samples',
            note: 'Marking went on until the last sample, so there is no separate second sample.'
        }
        when has_second_sample and not has_unmarked then {
            status: 'no_unmarked',
            note: 'No unmarked fish are recorded. If there were none, add a row with fish_n 0.'
        }
        when scope = 'length_class' and unmeasured_share > {{ tolerable_share() }} then {
            status: 'unmeasured_fish',
            note: 'Too many fish lack a length for estimates by class; use the pooled one.'
        }
    end as objection,
    {{ notes(
        "case when has_early_events then 'Fish examined before marking ended are not in the second sample.' end",
        "case when scope = 'length_class' and unmeasured_share > 0 then 'Fish without a length are left out.' end"
    ) }} as remark
from counts
join experiments using ({{ experiment }})
where scope = 'pooled' or length_from_mm is not null
