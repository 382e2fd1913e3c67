{# The columns that name a sample in the marts of size and age. #}
{% macro sample_columns() -%}
    waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat
{%- endmacro %}


{# The measured fish summed by some columns, once for their whole sample and once for their habitat. #}
{% macro sample_fish(columns) -%}
    select
        samples.group_id, {{ columns }},
        sum(fish_n) as measured_n,
        sum(fish_n * raising) as fish_n,
        sum(fish_n * raising ** 2) as fish_variance,
        sum(fish_n * raising * length_mm) / sum(fish_n * raising) as mean_length_mm
    from {{ ref('int_measured_fish') }} as fish
    join (select group_id, sample_id, length_type, scope, habitat from {{ ref('int_length_samples') }}) as samples
        using (sample_id, length_type)
    where scope = 'survey' or samples.habitat = fish.habitat
    group by all
{%- endmacro %}
