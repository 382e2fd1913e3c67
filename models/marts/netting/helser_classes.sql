with classes as (
    select waterbody, species, survey, material, length_type, fish, unnest(classes, recursive := true)
    from {{ ref('int_helser_fits') }}
)

select * from classes order by all
