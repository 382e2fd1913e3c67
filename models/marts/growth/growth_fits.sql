with fits as materialized (
    select waterbody, species, length_type, survey, sex, curve, growth_fit(age, length_mm, fish_n, curve) as fit
    from {{ ref('int_aged_fish') }}, unnest(['von_bertalanffy', 'gompertz', 'logistic']) as curves(curve)
    where age is not null and length_mm is not null
    {{ each_and_all('waterbody, species, length_type, curve', ['survey', 'sex']) }}
)

select
    * exclude (fit),
    fit.aic is not null and row_number() over (sample order by fit.aic, curve) = 1 as is_best,
    fit.aic - min(fit.aic) over sample as delta_aic,
    unnest(fit)
from fits
window sample as (partition by waterbody, species, length_type, survey, sex)
order by waterbody, species, length_type, survey nulls first, sex nulls first, curve
