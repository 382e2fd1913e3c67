{% set stock = grain('stock') %}

with questions as materialized (
    from {{ ref('int_netting_questions') }}
    union all from {{ ref('int_structure_questions') }}
    union all from {{ ref('int_fishery_questions') }}
    union all {{ question(
        'rank', ref('waterbody_ranks'), [], by_product=true,
        otherwise='A sound estimate to rank, from one of the other questions.',
    ) }}
    union all {{ question('stunted', ref('stunting_signs'), ['ages_with_lengths'], by_product=true) }}
),

outcomes as (
    select
        {{ stock }}, question,
        bool_or(estimate_stands) as is_answered,
        first(note order by rows_n desc, note) filter (note is not null) as obstacle,
        min(nullif(regexp_extract(note, '\bSet ([a-z0-9]+_\w+)', 1), '')) as setting
    from (select question, unnest(outcomes, recursive := true) from questions)
    left join {{ ref('statuses') }} using (status)
    group by all
),

-- Fish that are aged and measured meet both of these needs, which are thus one input.
inputs as (
    select
        *,
        coalesce(
            max(wording) filter (need = 'ages_with_lengths') over (partition by {{ stock }}, need in ('ages', 'ages_with_lengths')),
            wording
        ) as input
    from {{ ref('int_stock_lacks') }}
),

lacks as (
    select
        {{ stock }}, question, string_agg(wording, '; ' order by position) as lacking,
        if(count(distinct input) = 1, min(input), null) as only_input
    from (select question, unnest(needed) as need from questions)
    join inputs using (need)
    group by all
)

select
    {{ stock }}, question,
    outcomes.is_answered is true as is_answered,
    mart,
    case when outcomes.is_answered is not true then coalesce(upper(lacking[1]) || lacking[2:] || '.', obstacle, otherwise) end as needs,
    outcomes.is_answered is true or (lacking is null and outcomes.question is not null and not is_by_product) as is_tried,
    case when outcomes.is_answered is not true then if(lacking is null, 'the setting ' || setting, only_input) end as next_input
from {{ ref('int_stocks') }}
cross join (select question, mart, otherwise, is_by_product from questions)
left join outcomes using ({{ stock }}, question)
left join lacks using ({{ stock }}, question)
order by {{ stock }}, question
