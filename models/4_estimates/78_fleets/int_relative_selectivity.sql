{% set curve_columns = grain('fit_group') ~ ', fish_n' %}
-- The yield model's curve for each stock, against length over bar mesh in steps of 0.05.
-- Only a curve that grows in proportion to the mesh can be given so. Where the main curve does not,
-- the best SELECT curve that does takes its place. A stock without a sound one has one with its doubt.
with curves as (
    select {{ curve_columns }}, method, fit
    from {{ ref('int_curves') }}
    where is_main and fit.curve = 'table'
    union all by name
    select {{ curve_columns }}, 'select' as method, qaic, mode_mm_se / mode_mm as mode_cv, {{ select_curve() }} as fit,
        case when status <> 'ok' then {
            status: status, note: 'The selection curve is in doubt (' || status || '); see selectivity_fits.'
        } end as curve_doubt
    from {{ ref('selectivity_fits') }}
    where mode_mm > 0 and curve <> 'normal_location'
),

-- Most surveyed stocks have no yield model, and for mesh_options alone every fifth step will do.
modelled as (
    select waterbody, species from {{ ref('natural_mortality_estimates') }} where is_used
    union select waterbody, species from {{ ref('stg_stock_at_age') }}
    union select waterbody, species from {{ ref('stg_harvests') }}
    union select waterbody, species from {{ ref('stg_growth_coefficients') }}
),

chosen as (
    select *,
        coalesce(fit.reference_mesh_mm, 1) as mesh_mm,
        modelled.waterbody is not null and curve_doubt is null as is_modelled,
        list_sort([least(point.length_per_mesh, 100) * 20 for point in fit.points]) as given,
        range(
            ceil(round(coalesce(given[1], 1), 6))::int, floor(round(coalesce(given[-1], 800), 6))::int + 1,
            if(is_modelled or method <> 'select', 1, 5)
        ) as steps
    from curves
    left join modelled using (waterbody, species)
    qualify row_number() over (
        partition by waterbody, species
        order by method = 'select', curve_doubt is not null, fish_n desc, survey, material, length_type, qaic, fit.curve
    ) = 1
),

tabulated as materialized (
    select
        waterbody, species, method as curve_source, length_type, mode_cv, curve_doubt, is_modelled, steps,
        fleet_curve(fit, [{mesh_mm: mesh_mm, effort: 1}], [mesh_mm * step / 20 for step in steps]).points as points
    from chosen
)

from (
    select * exclude (steps, points), unnest(steps) / 20 as length_per_mesh, unnest(points).efficiency as selectivity
    from tabulated
)
where curve_source <> 'select' or selectivity >= 1e-4
