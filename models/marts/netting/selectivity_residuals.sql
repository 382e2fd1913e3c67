{% set fit_group = ['waterbody', 'species', 'survey', 'material', 'length_type'] %}

with best as (
    select
        {{ key_of(fit_group) }} as fit_key, {{ fit_group | join(', ') }}, curve, power,
        struct_pack(curve, reference_mesh_mm, mode_mm, sd_mm, mode_2_mm, sd_2_mm, share) as fit
    from {{ ref('selectivity_fits') }}
    where is_best
),

cells as (
    select cells.*, {{ key_of(fit_group) }} as fit_key from {{ ref('int_selectivity_cells') }} as cells
),

classes as (
    select fit_key, stratum, length_from_mm, length_to_mm, length_mm, sum(fish_n) as class_n
    from cells
    where fish_n > 0
    group by all
),

meshes as (
    select distinct fit_key, stratum, mesh_bar_mm, effort from cells where effort > 0
),

weighted as materialized (
    select
        fit_key, {{ fit_group | join(', ') }}, curve, stratum, mesh_bar_mm, length_from_mm, length_to_mm, class_n,
        effort * if(power = 'mesh', mesh_bar_mm, 1) * selectivity_at(fit, mesh_bar_mm, length_mm) as weight
    from best
    join classes using (fit_key)
    join meshes using (fit_key, stratum)
),

compared as (
    select
        weighted.*,
        coalesce(cells.fish_n, 0)::bigint as fish_n,
        class_n * weight / nullif(sum(weight) over (partition by fit_key, stratum, length_from_mm, length_to_mm), 0)
            as expected_n
    from weighted
    left join cells using (fit_key, stratum, mesh_bar_mm, length_from_mm, length_to_mm)
)

select
    {{ fit_group | join(', ') }}, curve,
    dense_rank() over (partition by fit_key order by stratum) as sample,
    mesh_bar_mm, length_from_mm, length_to_mm, fish_n, expected_n,
    deviance_residual(fish_n, expected_n) as deviance_residual
from compared
order by all
