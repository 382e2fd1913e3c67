-- The measured fish, each with the factor that raises it to the whole catch. Where a sample has none,
-- its aged fish. Names are left to int_catch_parts, since text is what makes a long table slow to write.
with catches as not materialized (
    {{ sampled_catches() }}
),

raisings as (
    select part_id, set_key, mesh_bar_mm, mesh_raising, raising
    from {{ ref('int_raisings') }} as raisings
    join {{ ref('int_catch_parts') }} as parts on {{ same('raisings', 'parts', ['sample_id', 'habitat', 'fleet']) }}
)

select
    parts.part_id, fish.set_key, fish.mesh_bar_mm,
    if(is_complete, 1, mesh_raising) as mesh_raising,
    coalesce(raising, 1) as raising,
    length_mm, length_class_mm, age, capture_mode, fish_n, length_from_mm, length_to_mm,
    if(fish_n = 1, total_weight_g, weight_g) as weight_g
from {{ catches_with_ages('(' ~ with_length_classes('catches', ['waterbody', 'species', 'survey', 'length_type']) ~ ')') }}
    as fish
join {{ ref('int_catch_parts') }} as parts on {{ same('fish', 'parts', part_columns()) }}
left join raisings on parts.part_id = raisings.part_id and {{ same('fish', 'raisings', ['set_key', 'mesh_bar_mm']) }}
where length_mm is not null or (lacks_lengths and age is not null)
