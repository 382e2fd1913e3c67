{% set survey = 'waterbody, species, survey, model, swimming_speed_m_s, step_s, probability_source' %}
{% set shared = ['net_length_m', 'net_height_m', 'soak_hours', 'track_m', 'volume_m3', 'probability', 'effective_area_m2'] %}

with nets as (
    select
        approaches.*, model, swimming_speed_m_s, step_s,
        case when model = 'lobyrev' then approach_probability end as given_probability,
        case when given_probability is null then 'model' else 'setting' end as probability_source
    from {{ ref('stg_net_approaches') }} as approaches
    join {{ ref('int_settings') }} using (waterbody, species)
    cross join unnest(['lobyrev', 'diffusion']) as models(model)
),

fits as materialized (
    select *, gillnet_density(
        approached_n, net_length_m, net_height_m, soak_hours, swimming_speed_m_s, model,
        step_s := step_s, probability := given_probability
    ) as fit
    from nets
),

-- Each net is a sample of the same water, so a class's nets are averaged (equation 13).
classes as (
    select
        {{ survey }}, length_mm, length_class_mm,
        avg(approached_n) as approached_n,
        avg(fish_per_m3) as fish_per_m3,
        {% for column in shared %}
        case when count(distinct {{ column }}) = 1 then min({{ column }}) end as {{ column }},
        {% endfor %}
        arg_min_null(status, (status <> 'ok', status)) as status,
        {{ notes(
            "arg_min_null(note, (status <> 'ok', status))",
            "case when count(fish_per_m3) between 1 and count(*) - 1 then 'Nets with unusable data are left out.' end"
        ) }} as note
    from (select * exclude (fit), unnest(fit) from fits)
    group by {{ survey }}, length_mm, length_class_mm
),

spaced as (
    select *,
        count(*) over sizes > 1 and coalesce(
            length_mm - coalesce(length_class_mm, 0) / 2 + 1e-6
                < lag(length_mm + coalesce(length_class_mm, 0) / 2) over (sizes order by length_mm),
            length_mm is null
        ) as is_overlapping
    from classes
    window sizes as (partition by {{ survey }})
),

totals as (
    select
        {{ survey }},
        {% for column in ['approached_n', 'fish_per_m3'] %}
        case when not bool_or(is_overlapping) then {{ strict_sum(column) }} end as {{ column }},
        {% endfor %}
        {% for column in shared %}
        case when count(distinct {{ column }}) = 1 and count({{ column }}) = count(*) then min({{ column }}) end
            as {{ column }},
        {% endfor %}
        case
            when bool_or(is_overlapping) then 'overlapping_classes'
            else arg_max_null(status, (status <> 'ok', status))
        end as status,
        case
            when bool_or(is_overlapping) then 'The length classes overlap, so they cannot be summed.'
            else arg_max_null(note, (status <> 'ok', status, length(coalesce(note, ''))))
        end as note
    from spaced
    group by {{ survey }}
)

select
    waterbody, species, survey, model, scope, length_mm, length_class_mm, approached_n, fish_per_m3,
    {{ shared | join(', ') }}, swimming_speed_m_s, step_s, probability_source, status, note
from (
    select *, 'length_class' as scope from classes
    union all by name
    select *, 'sum_of_classes' as scope from totals
)
order by waterbody, species, survey, model, scope, length_mm
