{% set census = grain('census') %}

with totals as materialized (
    select {{ census }}, year, scope, abundance, abundance_se, status
    from {{ ref('abundance_estimates') }}
    where is_recommended and abundance is not null
),

-- Where the samples differ in length, the one with less sign of selection is the fairer.
selection as (
    select
        {{ census }},
        case when bool_or(differs) then if(
            min(p_value) filter (comparison = 'recaptured_vs_not') < min(p_value) filter (comparison = 'recaptured_vs_unmarked'),
            'marking', 'second'
        ) end as fairer_sample,
        count(*) filter (differs and comparison <> 'marked_vs_caught') = 1 as has_one_fair_sample
    from {{ ref('census_checks') }}
    where comparison in ('marked_vs_caught', 'recaptured_vs_not', 'recaptured_vs_unmarked')
    group by all
),

sampled as (
    select
        {{ census }}, scope, length_from_mm, length_to_mm, stratum_from_mm,
        case scope when 'by_site' then site when 'by_time' then period end as place,
        case
            when scope in ('by_site', 'by_time') then 'second'
            when scope = 'without_recruits' then 'marking'
            when scope = 'pooled' or has_one_fair_sample then coalesce(fairer_sample, 'both')
            else 'both'
        end as samples,
        case samples when 'marking' then marked_n when 'second' then caught_n else marked_n + caught_n - recaptured_n end as fish_n
    from {{ ref('int_census_events') }}
    join totals using ({{ census }})
    left join selection using ({{ census }})
),

fish as materialized (
    select * exclude (fish_n), sum(fish_n) as fish_n from sampled group by all having sum(fish_n) > 0
),

-- Areas and periods err in opposite ways, which can double what they add to the variance of a share.
areas as (
    select
        {{ census }}, scope, length_strata[each.length_stratum_n] as stratum_from_mm, places[each.caught_in_n] as place,
        each.length_stratum_n || ' ' || each.merged_n as stratum,
        sum(each.abundance) over merged as abundance,
        sqrt(2) * sum(each.abundance_se) over merged as abundance_se
    from (select *, unnest(fit.strata) as each from {{ ref('int_census_strata') }})
    window merged as (partition by {{ census }}, scope, each.length_stratum_n, each.merged_n)
),

weighted as (
    select fish.*, '' as stratum, abundance, abundance_se
    from fish
    join totals using ({{ census }}, scope)
    where scope in ('pooled', 'without_recruits')
    union all
    select fish.*, strata.length_from_mm::varchar, abundance, abundance_se
    from fish
    join (from {{ ref('abundance_estimates') }} where method = 'chapman' and abundance is not null) as strata
        on {{ same('fish', 'strata', census.split(', ')) }}
        and strata.scope = case fish.scope when 'sum_of_strata' then 'length_stratum' when 'sum_of_merged' then 'merged_class' end
        and if(fish.scope = 'sum_of_strata', fish.stratum_from_mm = strata.length_from_mm,
            fish.length_from_mm >= strata.length_from_mm and fish.length_from_mm < strata.length_to_mm)
    union all
    select fish.*, stratum, abundance, abundance_se
    from fish
    join areas on {{ same('fish', 'areas', census.split(', ') + ['scope', 'stratum_from_mm', 'place']) }}
),

fits as materialized (
    select {{ census }}, samples, census_composition(length_from_mm, fish_n, abundance, abundance_se, stratum) as fit
    from weighted
    where length_from_mm is not null
    group by {{ census }}, samples
),

reported as (
    select
        {{ grain('stock_survey') }}, year, experiment, length_from_mm, length_to_mm,
        scope as weighted_by, samples, each.fish_n::bigint as fish_n,
        {{ renamed_estimate('each.share', 'share') }},
        {{ renamed_estimate('each.abundance', 'abundance') }},
        ci, status,
        {{ notes(
            "case when status <> 'ok' then 'The estimate of all fish is in doubt; see abundance_estimates.' end",
            "case when has_unmeasured then 'Fish without a length are taken to be like the others.' end"
        ) }} as note
    from (select {{ census }}, samples, fit.ci, each, each.length_mm as length_from_mm from (select *, unnest(fit.classes) as each from fits))
    join totals using ({{ census }})
    join (
        select {{ census }}, length_from_mm, max(length_to_mm) as length_to_mm,
            bool_or(length_from_mm is null) over (partition by {{ census }}) as has_unmeasured
        from fish
        group by {{ census }}, length_from_mm
    ) using ({{ census }}, length_from_mm)
)

{{ doubted('reported', 'share', doubt('fish_n < 5', 'too_few_fish', 'Under five fish of this class were measured.')) }}
order by {{ census }}, length_from_mm
