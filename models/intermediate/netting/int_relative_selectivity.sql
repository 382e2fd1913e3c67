-- One selection curve per stock, against length over bar mesh in steps of 0.05, and 1 at its peak.
-- Steps where it is negligible are left out. A user's table goes before a fit.
with tables as (
    select *
    from {{ ref('int_tabulated_curves') }}
    qualify row_number() over (
        partition by waterbody, species order by material nulls first, length_type nulls first
    ) = 1
),

segments as (
    select
        waterbody, species, length_type,
        point.length_per_mesh as from_x,
        point.selectivity / max(point.selectivity) over (partition by waterbody, species) as from_y,
        lead(from_x) over along as to_x,
        lead(point.selectivity) over along / max(point.selectivity) over (partition by waterbody, species) as to_y
    from (select *, unnest(points) as point from tables)
    window along as (partition by waterbody, species order by point.length_per_mesh)
),

steps as (
    select *, unnest(range(ceil(round(least(from_x, 100) * 20, 6))::int, floor(round(least(to_x, 100) * 20, 6))::int + 1)) / 20 as x
    from segments
    where to_x <= 100
),

-- Most surveyed stocks have no yield to compute, and 800 steps for each would be wasted.
wanted as (
    select waterbody, species from {{ ref('int_stock_constants') }} where natural_mortality is not null
    union select waterbody, species from {{ ref('int_stock_numbers') }}
    union select waterbody, species from {{ ref('stg_harvests') }}
    union select waterbody, species from {{ ref('stg_growth_coefficients') }}
),

-- The spread of normal_location does not grow with the mesh, so it has no such curve.
fits as (
    select *
    from {{ ref('selectivity_fits') }}
    semi join wanted using (waterbody, species)
    anti join tables using (waterbody, species)
    where status = 'ok' and curve <> 'normal_location'
    qualify row_number() over (
        partition by waterbody, species order by fish_n desc, survey, material, length_type, qaic, curve
    ) = 1
),

fitted as materialized (
    select
        waterbody, species, 'select' as curve_source, step / 20 as length_per_mesh,
        selectivity_at(fits, reference_mesh_mm, reference_mesh_mm * step / 20) as selectivity,
        length_type
    from fits, range(1, 801) as grid(step)
)

select
    waterbody, species, 'table' as curve_source, x as length_per_mesh,
    max(from_y + (to_y - from_y) * (x - from_x) / (to_x - from_x)) as selectivity,
    length_type
from steps
group by all
union all
select * from fitted where selectivity >= 1e-4
