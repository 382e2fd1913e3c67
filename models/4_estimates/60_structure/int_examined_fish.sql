-- Fish of known age or maturity, with their set and length class. `weight` is the corrected fish
-- that each aged one stands for, scaled to a mean of 1 at each age of its sample.
with placed as not materialized (
    select
        fish.* exclude (lot_id), set_number, stratum_number, group_id, {{ length_class() }}
    from {{ ref('int_aged_fish') }} as fish
    left join {{ ref('int_lot_parts') }} using (lot_id)
    left join (select part_id, class_width_mm, class_origin_mm from {{ ref('int_catch_parts') }}) using (part_id)
    left join (
        from {{ ref('int_sample_parts') }} semi join (from {{ ref('int_sample_nets') }} where scope = 'survey') using (group_id)
    ) using (part_id)
),

classes as (
    select
        group_id, length_from_mm, factor is not null as is_corrected,
        factor is null and least_factor is not null as is_poorly_fished,
        fish_n * coalesce(factor, least_factor, 1) as corrected_n
    from {{ ref('int_length_classes') }}
),

classed as not materialized (
    select placed.*, is_corrected is true as is_corrected, is_poorly_fished is true as is_poorly_fished, corrected_n
    from placed
    left join classes using (group_id, length_from_mm)
),

raised as (
    select *, coalesce(corrected_n / sum(fish_n) over (partition by group_id, length_from_mm), 1) as raising
    from classed
    where age is not null
)

select
    * exclude (corrected_n, raising) rename (group_id as own_group_id),
    round(raising * sum(fish_n) over ages / sum(fish_n * raising) over ages, 10) as weight
from raised
window ages as (partition by group_id, age, length_mm is null)
-- Most fish are of known maturity only, and need not pass through the windows.
union all by name
select * exclude (corrected_n) rename (group_id as own_group_id), 1 as weight from classed where age is null
