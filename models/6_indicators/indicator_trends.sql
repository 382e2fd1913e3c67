{% set series_key = grain('fleet_series') ~ ', medium, depth_m, indicator' %}
{% set part = 'site, life_stage' %}
-- Catch rates have `cpue_trends`. Year effects are relative to their own series.
with years as (
    select {{ grain('fleet_series') }}, {{ part }}, indicator, unit, year, value,
        -- A site without fish lacks only its upper limit. Leaving it out would hide a collapse.
        if(mart = 'site_densities' and status = 'no_catch', 'too_wide', status) as status
    from ({{ with_survey_fleets(ref('indicators'), ref('int_survey_fleets')) }})
    where not regexp_matches(indicator, '^(fish|biomass_g)_per_(net_night|100m2|effort)$')
        and mart not in ('growth_year_effects', 'year_class_strengths')
    union all by name
    select waterbody, medium, depth_m, scope || '_temperature_c' as indicator, '°C' as unit, year, temperature_c as value, status
    from {{ ref('temperature_means') }}
    where scope in ('season', 'year')
),

fits as materialized (
    select
        {{ series_key }}, {{ part }}, min(unit) as unit,
        -- Wide limits only add scatter, which the test allows for.
        mann_kendall(year, if(estimate_stands or status = 'too_wide', value, null)) as fit,
        count(*) filter (not estimate_stands and status <> 'too_wide') as left_out_n
    from years
    join {{ ref('statuses') }} using (status)
    where year is not null
    group by {{ series_key }}, {{ part }}
    having count(distinct year) > 1 and left_out_n < count(*)
),

trends as (
    select
        {{ series_key }}, unit, fit.first_year, fit.last_year, fit.years_n, left_out_n,
        {{ renamed_estimate('fit.sen_slope', 'sen_slope') }}, fit.tau, fit.p_value,
        case when fit.p_value < 0.05 then if(fit.s > 0, 'rising', 'falling') else 'unclear' end as direction,
        if(fit.has_runs, 'poor_fit', fit.status) as status, fit.note, {{ part }}
    from fits
)

{{ doubted('trends', 'sen_slope', doubt('left_out_n > years_n / 2', 'partial', 'Many years are left out for their doubtful values.')) }}
order by {{ series_key }}, {{ part }}
