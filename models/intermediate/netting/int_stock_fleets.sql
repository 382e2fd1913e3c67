-- The fleets that were fished in each stock's waterbody, and those that its settings name.
with fished as (
    {% for table in ['net_sets', 'catches', 'fishing_effort'] %}
    select distinct waterbody, fleet from {{ staged_names(table) }} where fleet is not null
    {{ 'union' if not loop.last }}
    {% endfor %}
)

select waterbody, species, fleet from {{ ref('int_settings') }} join fished using (waterbody)
union
select waterbody, species, unnest(compared_fleets) from {{ ref('int_settings') }}
