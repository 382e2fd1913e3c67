{{ config(materialized='ephemeral') }}
-- The mean weight of the fish of each visit, by species and life stage. A NULL life stage is all.
with lines as (
    select {{ grain('measured_stock') }}, a * bias_correction as a, b
    from {{ ref('length_weight_fits') }}
    where is_recommended and survey is null and status = 'ok'
),

lots as (
    select lot_id, visit_key, {{ grain('measured_stock') }}
    from (select lot_id, visit_key from {{ ref('int_pass_hauls') }} where pass is not null)
    join {{ ref('stg_catch_lots') }} using (lot_id)
),

fish as (
    select
        visit_key, {{ grain('stock') }}, fish_n, total_weight_g,
        unnest(list_resize([null, lower(life_stage)], if(life_stage is null, 1, 2))) as stage,
        coalesce(nullif(total_weight_g, 0) / fish_n, stand_in_g, a * length_mm ^ b) as each_g
    from {{ ref('stg_catch_rows') }}
    join lots using (lot_id)
    left join lines using ({{ grain('measured_stock') }})
    where fish_n > 0
),

means as (
    select
        visit_key, {{ grain('stock') }}, stage,
        sum(fish_n) as sized_n,
        count(*) as rows_n,
        bool_or(total_weight_g is null) as has_weights_from_lengths,
        weighted_avg(each_g, fish_n) as mean_weight_g,
        greatest(weighted_avg(each_g * each_g, fish_n) / mean_weight_g ^ 2 - 1, 0) * rows_n / nullif(rows_n - 1, 0) as own_cv2
    from fish
    where each_g is not null
    group by visit_key, {{ grain('stock') }}, stage
)

-- A few fish say little of their scatter, so the stock's other visits do; failing those, its CV is taken as 1.
select
    visit_key, species, stage, sized_n, has_weights_from_lengths, mean_weight_g,
    if(rows_n >= 10, own_cv2, coalesce(avg(own_cv2) filter (rows_n >= 10) over (partition by {{ grain('stock') }}, stage), 1)) as weight_cv2
from means
