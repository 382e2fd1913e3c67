-- One row per set and species caught anywhere in its waterbody, zeros included.
with catches as (
    select * from {{ ref('stg_catches') }}
),

species_present as (
    select distinct waterbody, species from catches
),

caught as (
    select
        set_key,
        species,
        {{ strict_sum('fish_n') }} as fish_n,
        {{ strict_sum('case when fish_n = 0 then 0 else total_weight_g end') }} as biomass_g
    from catches
    where set_link = 'linked'
    group by set_key, species
)

select
    sets.*,
    species,
    case when caught.set_key is null then 0 else caught.fish_n end as fish_n,
    case when caught.set_key is null then 0 else caught.biomass_g end as biomass_g
from {{ ref('int_set_effort') }} as sets
join species_present using (waterbody)
left join caught using (set_key, species)
