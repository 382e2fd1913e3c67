{% set fit_group = grain('fit_group') %}
-- One curve per fit group and method, as the functions take it. NULL in the group stands for any.
-- `is_used` marks the curves that may correct catches, and `is_main` one of them for each stock.
with cells as (
    select cells.*, selectivity_methods || [selectivity_correction] as methods
    from {{ ref('int_selectivity_cells') }} as cells
    join {{ ref('int_settings') }} using (waterbody, species)
),

{% for method, function in [('holt', 'holt_fit'), ('gulland_harding', 'gulland_harding')] %}
{{ method }}_fits as materialized (
    select {{ fit_group }}, {{ function }}(mesh_bar_mm, length_mm, fish_n, effort, stratum := stratum) as fit
    from cells
    where list_contains(methods, '{{ method }}')
    group by {{ fit_group }}
),
{% endfor %}

-- In length, a girth curve is normal, with a mode on a line in the mesh: a surface without skew.
girth_fits as (
    select
        waterbody, species, length_type, 'skew_normal' as curve, sum(fish_n) as fish_n,
        regr_intercept(mode_mm, mesh_bar_mm) as mu_0, regr_slope(mode_mm, mesh_bar_mm) as mu_1,
        avg(sd_mm) as sigma_0, 0 as sigma_1, 0 as q,
        'ok' as status, 'The curve is for wedged fish only.' as note
    from {{ ref('girth_selectivity') }}
    where status = 'ok'
    group by waterbody, species, length_type
    having count(distinct mesh_bar_mm) > 1
),

curves as (
    select *, 'select' as method
    from {{ ref('int_select_fits') }}
    qualify row_number() over (partition by {{ fit_group }} order by is_best desc, curve <> 'lognormal') = 1
    union all by name
    select {{ fit_group }}, unnest(fit), 'holt' as method from holt_fits
    union all by name
    select {{ fit_group }}, unnest(fit), 'gulland_harding' as method from gulland_harding_fits
    union all by name
    select * exclude (classes), 'helser' as method from {{ ref('int_helser_fits') }} where fish = 'all'
    union all by name
    select *, 'girth' as method from girth_fits
    union all by name
    select *, 'table' as curve, 'table' as method, 'ok' as status from {{ ref('int_tabulated_curves') }}
)

select
    {{ numbered(ref('int_water_keys'), fit_group ~ ', method') }} as curve_id,
    {{ fit_group }}, method, fish_n, status, note,
    { {% for field in curve_fields() %}{{ field }}: {{ field }}{{ ', ' if not loop.last }}{% endfor %} } as fit,
    status = 'ok' and method in ('table', selectivity_correction) as is_used,
    is_used and row_number() over (
        partition by waterbody, species
        order by is_used desc, method <> 'table', fish_n desc, survey, material nulls first, length_type nulls first
    ) = 1 as is_main
from ({{ doubted('curves', "nullif(status = 'ok', false)",
    doubt("fish_n < 30 and method in ('holt', 'gulland_harding')", 'too_few_fish', 'Under 30 fish were caught.')
) }})
join {{ ref('int_settings') }} using (waterbody, species)
