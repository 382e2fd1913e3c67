{{ config(materialized='ephemeral') }}
{% set census_method = grain('census') ~ ', method, ci' %}
{% set arguments = 'marks_n, caught_n, recaptured_n, method := method, ci := ci' %}
{% set totals %}
    max(objection) as objection,
    max(retention_cv) as retention_cv,
    arg_max(remark, length(remark)) as remark,
    {% for count in ['marked_n', 'marks_lost_n', 'caught_n', 'recaptured_n'] %}
    sum({{ count }})::bigint as {{ count }},
    {% endfor %}
{% endset %}
-- The estimates of every method and scope.
with counts as (
    select
        counts.*, method, petersen_ci as ci,
        marked_n - least(marks_lost_n, greatest(marked_n - recaptured_n, 0)) as marks_n
    from {{ ref('int_census_counts') }} as counts
    join {{ ref('int_settings') }} using (waterbody, species)
    cross join unnest(['chapman', 'petersen', 'ricker', 'bailey']) as methods(method)
),

singles as materialized (
    select *, petersen({{ arguments }}) as fit from counts
),

sums as materialized (
    select
        {{ census_method }}, {{ totals }}
        case counts.scope when 'length_class' then 'sum_of_classes' when 'merged_class' then 'sum_of_merged' else 'sum_of_strata' end as scope,
        petersen_sum({{ arguments }}) as fit
    from counts
    where scope in ('length_class', 'merged_class', 'length_stratum')
    group by {{ census_method }}, counts.scope
),

extended_sums as materialized (
    select
        {{ census_method }}, {{ totals }}
        'sum_with_extended' as scope,
        petersen_extended(length_to_mm, {{ arguments }}) as fit
    from counts
    where scope = 'length_class'
    group by {{ census_method }}
),

extended_classes as (
    select
        counts.* replace ('extended_class' as scope),
        {{ renamed_estimate('abundance', 'abundance') }},
        'ok' as status,
        format('Taken to be as easy to mark as the class that ends at {:g} mm.', source_length_mm) as note
    from (select {{ census_method }}, unnest(fit.extended, recursive := true) from extended_sums)
    join counts using ({{ census_method }})
    where scope = 'length_class' and length_to_mm = length_mm
),

estimates as (
    {% for fits in ['singles', 'sums', 'extended_sums'] %}
    select * exclude (fit, ci), unnest(fit) from {{ fits }}
    union all by name
    {% endfor %}
    from extended_classes
    union all by name
    select counts.* exclude (scope, method, ci), strata.scope, 'darroch' as method, unnest(fit)
    from (from counts where scope = 'pooled' and method = 'chapman') as counts
    join (from {{ ref('int_census_strata') }} where fit is not null) as strata using ({{ grain('census') }})
),

-- One rate of tag loss corrects all the classes, so its error does not average out.
widened as (
    {{ with_loss_error('estimates', 'abundance') }}
),

judged as (
    select
        * replace (
            {% for part in ['', '_lower', '_upper'] %}
            -- Fish that lost their tags were seen too.
            if(status = 'ok' and abundance{{ part }} < seen_n, seen_n, abundance{{ part }})
                as abundance{{ part }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from (select *, marked_n + caught_n - recaptured_n as seen_n from widened)
    left join (select waterbody, area_ha from {{ ref('waterbodies') }}) using (waterbody)
)

from judged
