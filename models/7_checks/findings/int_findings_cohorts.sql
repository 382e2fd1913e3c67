with harvests as (
    select *, max(year) over earlier as previous_year
    from {{ ref('stg_harvests') }}
    where year is not null
    window earlier as (
        partition by waterbody, species order by year range between unbounded preceding and 1 preceding
    )
)

{{ finding('harvest_gap', 'harvests', 'year',
    'The year before has no rows and is taken as closed. Add a row for it: fish_n 0 if so, blank if unknown.',
    'cohort_abundance') }}
from harvests where previous_year < year - 1
{{ first_row_of('waterbody, species, year') }}

union all
{{ finding('harvest_without_age', 'harvests', 'year',
    'Some of this year\'s harvest has no age, and no aged sample. Split it by age, or load a sample as catches.',
    'cohort_abundance, stock_abundance') }}
from harvests
semi join (from {{ ref('harvest_at_age') }} where age is null and status <> 'ok') using (waterbody, species, year)
where age is null and fish_n is distinct from 0
{{ first_row_of('waterbody, species, year') }}

union all
{{ finding('conflicting_reading', 'annuli', 'fish_id',
    'The rows of one reading differ in length, age, edge or radius. Give each fish of a survey its own number.',
    'back_calculated_lengths, growth_rates') }}
from {{ ref('int_readings') }} where is_conflicting

union all
{{ finding('conflicting_stock', 'stock_at_age', 'age',
    'This year and age has rows with different values, so neither is used. Keep one.',
    'stock_abundance, growth_rates') }}
from {{ ref('stg_stock_at_age') }}
window cell as (partition by waterbody, species, year, age)
qualify row_number() over (cell order by source_file, source_line) = 1 and (false
    {%- for column in ['abundance', 'biomass_kg', 'mean_weight_g', 'g', 'survivors_n'] %}
    or min({{ column }}) over cell < max({{ column }}) over cell
    {%- endfor %})

union all
{{ finding('ring_beyond_age', 'annulus_lengths', 'annulus',
    'A fish has no ring beyond its age. Correct one of the two.', 'lengths_at_annulus') }}
from {{ ref('stg_annulus_lengths') }} where annulus > age

union all
{{ finding('undated_temperature', 'temperatures', 'temperature_c',
    'Give a time, or a year and a month.', 'temperature_means') }}
from {{ ref('stg_temperatures') }} where temperature_c is not null and (year is null or month is null)
{{ first_row_of('waterbody, source_file') }}

union all
{{ finding('unused_survivors', 'stock_at_age', 'survivors_n',
    'The harvests do not reach this year and age of the year class, so it is not used. Give it for one that they do.',
    'cohort_abundance') }}
from {{ ref('stg_stock_at_age') }}
anti join {{ ref('int_harvest_at_age') }} using (waterbody, species, year, age)
where survivors_n is not null

union all
{{ finding('not_fished_out', 'harvests', 'species',
    'Many of these fish escape the nets for life, so rebuilt year classes are too small. See yield_models.',
    'cohort_abundance, stock_abundance, stock_biomass, harvest_advice') }}
from harvests semi join {{ ref('int_stock_escapes') }} using (waterbody, species)
{{ first_row_of('waterbody, species') }}
