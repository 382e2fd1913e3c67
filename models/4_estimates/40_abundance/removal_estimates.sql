with reported as (
    select
        {{ grain('stock_survey') }}, {{ survey_year(ref('surveys')) }},
        site, gear, method, passes_n, fish_n,
        {% for name in ['abundance', 'capture_probability', 'catchability'] %}
        {{ renamed_estimate(name, name) }},
        {% endfor %}
        is_recommended, status, {{ notes('note', 'if(abundance is null, null, remark)') }} as note, visited_on, ci, stray_n
    from {{ ref('int_removal_fits') }}
    where life_stage is null and is_recorded
)

{{ doubted('reported', 'abundance', fish_outside_passes(), exclude=['stray_n']) }}
order by {{ grain('stock_survey') }}, site, gear, visited_on, method
