{% set terms = ['intercept', 'temperature', 'density', 'interaction'] %}
-- The yield model's ages. Each has the user's growth coefficients, or else fitted ones.
with given as (
    select
        waterbody, species, age,
        -- Two rows for one age leave it without growth, and the model says so.
        if(count(*) = 1, any_value({
            intercept: intercept, temperature: temperature, density: density, interaction: interaction
        }), null) as terms
    from {{ ref('stg_growth_coefficients') }}
    where age is not null
    group by all
),

-- Growth slows with age. Beyond the last age fitted, it goes on slowing as it did over the two before.
slowing as (
    select
        waterbody, species, age,
        fit.intercept / nullif(lag(fit.intercept, 2) over by_age, 0) as ratio,
        if(ratio > 0, least(greatest(ratio ^ (1 / (age - lag(age, 2) over by_age)), 0.5), 1), 1) as yearly_share
    from {{ ref('int_growth_responses') }}
    where model = 'constant' and is_sound
    window by_age as (partition by waterbody, species order by age)
),

fitted as (
    select responses.*, coalesce(yearly_share, 1) as yearly_share
    from {{ ref('int_growth_responses') }} as responses
    left join slowing using (waterbody, species, age)
    where is_used
),

spans as (
    select waterbody, species, min(age) as youngest, max(age) as oldest
    from {{ ref('int_stock_abundance') }}
    group by all
),

ages as (
    select waterbody, species, age, {{ m_after_census('age') }} as natural_mortality
    from {{ ref('int_stock_constants') }}
    left join spans using (waterbody, species)
    left join (select waterbody, species, min(age) as first_given from given group by all) using (waterbody, species)
    cross join unnest(range(coalesce(recruit_age, youngest, first_given), coalesce(oldest_age, oldest) + 1))
        as ages(age)
)

select
    ages.*,
    1 / (1 + exp(least(-ogives.slope * (ages.age - ogives.x50), 50))) as mature,
    ogives.status as maturity_status,
    case
        when given.age is not null then 'given'
        when fitted.age = ages.age and is_fitted then 'fitted'
        when fitted.age is not null then 'extended'
    end as growth_source,
    yearly_share ^ greatest(ages.age - fitted.age, 0) as slowed,
    {%- for term in terms %}
    if(given.age is not null, terms.{{ term }}, slowed * fit.{{ term }}) as {{ term }},
    {%- endfor %}
    [
        { {% for term in terms %}{{ term }}: slowed * shift.{{ term }}{{ ', ' if not loop.last }}{% endfor %} }
        for shift in fit.errors
    ] as errors
from ages
left join (from {{ ref('maturity_fits') }} where survey is null and sex is null and measure = 'age') as ogives
    on ages.waterbody = ogives.waterbody and ages.species = ogives.species
asof left join given
    on ages.waterbody = given.waterbody and ages.species = given.species and ages.age >= given.age
asof left join fitted
    on ages.waterbody = fitted.waterbody and ages.species = fitted.species and ages.age >= fitted.age
