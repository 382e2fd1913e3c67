{{ config(materialized='ephemeral') }}
{% set series = grain('series') %}
{% set stated = 'spared, spared_cv, survival_cv' %}
-- Brownie's models on the tags that were handed in, in the years that their fish were followed through.
with studies as (
    select
        {{ series }}, least(survival_cv, 100) as survival_cv,
        -- Without a reporting rate, the fish that lost a tag and lived are at least those reported.
        least((1 - killed_share) / coalesce(reporting_scale, 1) / tagging_survival, 1e6) as spared,
        if(
            killed_share < 1, least(sqrt(reporting_cv ^ 2 + killed_share / (removed_n * (1 - killed_share))), 100), 0
        ) as spared_cv
    from {{ ref('int_tag_series') }}
    where removed_n > 0 and not isnan(removed_n) and not is_of_sightings
),

cells as (
    from {{ ref('int_tag_return_cells') }}
    join studies using ({{ series }})
    window of_series as (partition by {{ series }})
    qualify year <= max(year) filter (wholly_watched > 0) over of_series
        and bool_or(wholly_watched > 0) over (partition by {{ series }}, release_year)
        and bool_or(year > release_year and whole_removed_n > 0) over of_series
),

fits as materialized (
    select
        {{ series }}, method,
        brownie(
            release_year, released_n, year, whole_removed_n, rates, least(tag_retention * wholly_watched, 1),
            'quasi', 'bounded', {{ stated }}
        ) as fit,
        sum(whole_removed_n) filter (year > release_year) as survivors_n,
        sum(whole_removed_n) filter (year = release_year) as reference_n,
        count(distinct release_year) as releases_n
    from cells
    cross join (
        values ('brownie', 'time'), ('brownie_constant', 'constant'), ('brownie_constant_survival', 'constant_survival')
    ) as methods(method, rates)
    group by {{ series }}, method, rates, {{ stated }}
    having releases_n > 1 or rates = 'constant'
),

items as (
    select {{ series }}, method, unnest(fit.years) as item from fits
),

-- A year's survival rests on the later returns of the releases up to it, and on those of the next release.
years as (
    select
        {{ series }}, method, item.year,
        item,
        item.released_n as first_marked_n,
        lead(item.released_n) over (partition by {{ series }}, method order by item.year) as second_marked_n
    from items
    where method = 'brownie'
    qualify first_marked_n > 0 and second_marked_n > 0
),

supports as (
    select
        {{ series }}, years.year,
        sum(if(release_year <= years.year and cells.year > years.year, whole_removed_n, 0)) as survivors_n,
        sum(if(release_year = years.year + 1, whole_removed_n, 0)) as reference_n,
        abs(max(release_time) filter (release_year = years.year + 1) - max(release_time) filter (release_year = years.year))
            > 1 / 6 as is_staggered
    from years
    join cells using ({{ series }})
    group by all
),

estimates as (
    from years join supports using ({{ series }}, year)
    union all by name
    select {{ series }}, method, fit.years[1] as item, survivors_n, reference_n
    from fits
    where method <> 'brownie' or fit.years is null
)

select
    estimates.* exclude (item),
    {{ renamed_estimate('item.survival', 'survival') }},
    {% for end in ['', '_se', '_lower', '_upper'] %}
    if(method = 'brownie_constant_survival', null, item.recovery{{ end }}) as recovery{{ end }},
    {% endfor %}
    fit.aic, fit.fit_p_value, fit.dispersion,
    coalesce(nullif(item.status, 'ok'), fit.status) as status,
    {{ notes('item.note', 'fit.note', "if(releases_n = 1, 'One release cannot show whether fishing was the same in all years.', null)") }} as note
from estimates
join (select {{ series }}, method, fit, releases_n from fits) using ({{ series }}, method)
