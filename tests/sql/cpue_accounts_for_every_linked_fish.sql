with in_sets as (
    select waterbody, species, survey, sum(fish_n) as fish_n
    from {{ ref('stg_catches') }}
    where set_link = 'linked'
    group by all
    having count(fish_n) = count(*)
),

in_mart as (
    select waterbody, species, survey, sum(fish_n) as fish_n
    from {{ ref('cpue') }}
    where weighting = 'pooled'
    group by all
)

select * from in_sets except select * from in_mart
