-- Fish of known age or maturity, from the catches and from readings that have no catch record.
with fish as (
    select waterbody, species, survey, length_type, lower(sex) as sex, mature, age, length_mm, fish_n
    from {{ catches_with_ages() }}
    where (age is not null or mature is not null) and fish_n > 0
    union all by name
    select waterbody, species, survey, 'unspecified' as length_type, age, length_mm, 1 as fish_n
    from {{ ref('int_readings') }}
    where is_main and age is not null and catch_survey is null
)

select * exclude (fish_n), sum(fish_n)::bigint as fish_n from fish group by all
