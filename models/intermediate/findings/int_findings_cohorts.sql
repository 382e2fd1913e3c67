with harvests as (
    select *, max(year) over earlier as previous_year
    from {{ ref('stg_harvests') }}
    where year is not null
    window earlier as (
        partition by waterbody, species order by year range between unbounded preceding and 1 preceding
    )
)

{{ finding('warning', 'harvest_gap', 'harvests', 'year',
    'The year before has no rows and is taken as closed. Add a row for it: fish_n 0 if so, blank if unknown.',
    'cohort_abundance') }}
from harvests where previous_year < year - 1
{{ first_row_of('waterbody, species, year') }}

union all
{{ finding('warning', 'harvest_without_age', 'harvests', 'year',
    'Some of this year\'s harvest has no age, and cannot be given to a year class. Split it by age.',
    'cohort_abundance') }}
from harvests where age is null and fish_n is distinct from 0
{{ first_row_of('waterbody, species, year') }}
