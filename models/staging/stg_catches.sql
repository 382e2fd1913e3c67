with catches as (
    {{ dated_catches() }}
),

sets as (
    select * from {{ ref('stg_net_sets') }}
),

waters_with_sets as (
    select distinct waterbody from sets
)

select
    catches.* exclude (stated_survey) replace (
        coalesce(catches.waterbody, sets.waterbody, 'unknown') as waterbody,
        coalesce(sets.survey, catches.survey) as survey,
        coalesce(catches.caught_on, sets.lifted_at::date, sets.set_at::date) as caught_on,
        coalesce(catches.year, sets.year) as year,
        coalesce(catches.month, sets.month) as month,
        coalesce(sets.gear, catches.gear) as gear,
        coalesce(sets.fleet, catches.fleet) as fleet,
        coalesce(catches.total_weight_g, catches.weight_g * catches.fish_n) as total_weight_g
    ),
    catches.fleet as stated_fleet,
    sets.habitat,
    sets.stratum,
    case when sets.is_usable then sets.set_key end as set_key,
    case
        when catches.set_id is null then 'no_set'
        when sets.is_usable then 'linked'
        when links.candidates_n > 0 then 'ambiguous_set'
        when waters_with_sets.waterbody is not null then 'unknown_set'
        when catches.waterbody is null and exists (from sets) then 'unknown_set'
        else 'no_set_table'
    end as set_link
from catches
left join {{ ref('stg_set_links') }} as links
    on catches.set_id = links.set_id
    and catches.waterbody is not distinct from links.waterbody
    and catches.stated_survey is not distinct from links.stated_survey
    and catches.year is not distinct from links.year
left join sets on links.set_key = sets.set_key
left join waters_with_sets on catches.waterbody = waters_with_sets.waterbody
