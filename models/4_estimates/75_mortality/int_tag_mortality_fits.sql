{% set series = grain('series') %}
-- Mortality of tags, by each method. Its F takes in the tags that were cut off live fish.
with cells as (
    select
        cells.*, fishing_time,
        round(reporting_scale, 12) * tagging_survival * tag_retention * greatest(watched, 1e-9) as reported
    from {{ ref('int_tag_return_cells') }} as cells
    join {{ ref('int_tag_series') }} using ({{ series }})
    qualify year <= coalesce(max(year) filter (watched > 0) over (partition by {{ series }}), year)
),

removals as (
    select
        {{ series }}, release_year as year, least(years_at_large, 1) as years, years_at_large is null as is_undated,
        sum(fish_n) as removed_n
    from {{ ref('int_tag_recaptures') }}
    join (select release_key, last_year from {{ ref('int_tag_watches') }}) using (release_key)
    where is_vulnerable and direction is null and own_year = release_year and (own_year > last_year) is not true
        and (released is not true or tags_removed)
    group by all
),

regier_fits as materialized (
    select
        {{ series }}, year, survival, survival_se, survival_lower, survival_upper,
        bool_or(is_undated) as is_undated,
        bool_or(status = 'staggered_releases') as is_staggered,
        regier_mortality(
            coalesce(years, 0), coalesce(removed_n, 0), released_n, survival, survival_se, reported
        ) as fit
    from (select {{ series }}, year, released_n, reported from cells where year = release_year)
    join (from {{ ref('tag_survival') }} where method = 'ricker' and survival is not null) using ({{ series }}, year)
    left join removals using ({{ series }}, year)
    group by {{ series }}, year, survival, survival_se, survival_lower, survival_upper
),

regier as (
    select
        * exclude (fit, is_undated, is_staggered), 'regier' as method, unnest(fit),
        case when is_undated then {
            status: 'no_dates', note: 'This method needs the dates or months of the release and its recaptures.'
        } when is_staggered then {
            status: 'staggered_releases', note: 'The releases are not a year apart, to within two months.'
        } end as own_objection
    from regier_fits
),

means as materialized (
    select
        {{ series }}, 'regier_mean' as method,
        geometric_mean_mortality(
            case when own_objection is null then natural_mortality end, natural_mortality_se := natural_mortality_se
        ) as fit
    from regier
    group by {{ series }}
),

hoenig as materialized (
    select
        {{ series }}, 'hoenig' as method,
        case when min(fishing_time) is null then 'Without dates, fishing is taken to go on all year.' end
            as own_remark,
        hoenig_mortality(release_year, released_n, year, removed_n, reported, fishing_time) as fit
    from cells
    group by {{ series }}
),

tables as (
    select * exclude (fit), unnest(fit) from hoenig
    union all by name
    select
        {{ series }}, 'by_length' as method, fit.* exclude (lengths, reported),
        case when fishing_time is null then 'Without dates, the catch is placed at mid-year.' end as own_remark
    from {{ ref('int_tag_length_fits') }}
    join {{ ref('int_tag_series') }} using ({{ series }})
),

table_years as (
    select * exclude (is_unfinished) replace (
        if(is_unfinished and status = 'ok', 'partial', status) as status,
        {{ notes('note', "case when is_unfinished then 'The returns stop early in this year, so its F may be too low.' end") }}
            as note
    )
    from (select {{ series }}, method, own_remark, status, note, unnest(years, recursive := true) from tables)
    left join (select distinct {{ series }}, year, is_unfinished from cells) using ({{ series }}, year)
)

from regier
union all by name (select * exclude (fit), unnest(fit) from means)
union all by name (select * exclude (years) from tables)
union all by name from table_years
