{% set curve = 'waterbody, species, material, length_type' %}
-- The users' selection curves, for each stock that they serve. NULL stands for any material or length type.
with curves as (
    select
        {{ curve }},
        list({length_per_mesh: length_per_mesh, selectivity: selectivity} order by length_per_mesh) as points,
        -- A curve with a faulty or repeated point is not used at all.
        count(distinct length_per_mesh) = count(*) and count(selectivity) = count(*)
            and count(*) > 1 and max(selectivity) > 0 as is_usable
    from {{ ref('stg_selectivity_curves') }}
    group by all
)

select stocks.waterbody, species, material, length_type, points
from curves
join {{ ref('int_settings') }} as stocks using (species)
where is_usable and coalesce(curves.waterbody, stocks.waterbody) = stocks.waterbody
qualify rank() over (partition by stocks.waterbody, species order by curves.waterbody nulls last) = 1
