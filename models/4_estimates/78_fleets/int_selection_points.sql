-- Each stock's selection curve, as the yield functions take it.
select
    waterbody, species,
    min(nullif(length_type, 'unspecified')) as selected_length_type,
    min(curve_source) as curve_source,
    min(mode_cv) as mode_cv,
    list({length_per_mesh: length_per_mesh, selectivity: selectivity} order by length_per_mesh) as selectivity
from {{ ref('int_relative_selectivity') }}
where is_modelled
group by all
