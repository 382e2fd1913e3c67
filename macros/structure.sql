{# The columns that name a sample in the marts of size and age. #}
{% macro sample_columns() -%}
    waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat
{%- endmacro %}


{# The catches that samples are made of. `has_set` says that the effort of the fish's fleet is known. #}
{% macro sampled_catches() -%}
    select catches.*, sets.fleet is not null as has_set
    from {{ ref('stg_catches') }} as catches
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    where fish_n > 0 and set_link not in ('unknown_set', 'ambiguous_set')
{%- endmacro %}


{# The columns of those catches that name a row of int_catch_parts. #}
{% macro part_columns() %}
    {{ return(['waterbody', 'species', 'survey', 'gear', 'fleet', 'habitat', 'length_type', 'has_set']) }}
{% endmacro %}


{# The measured fish with the names of their sample. #}
{% macro measured_fish() -%}
    (from {{ ref('int_measured_fish') }} join {{ ref('int_catch_parts') }} using (part_id))
{%- endmacro %}


{# The samples that each part of the catch counts in: the whole survey's, and its habitat's. #}
{% macro parts_of_samples() -%}
    (
        select part_id, group_id
        from {{ ref('int_catch_parts') }} as parts
        join {{ ref('int_sample_nets') }} as samples using (sample_id, length_type)
        where scope = 'survey' or samples.habitat = parts.habitat
    )
{%- endmacro %}


{# Some of the measured fish, summed by sample and some columns. #}
{% macro sample_fish(columns, condition) -%}
    select
        group_id, {{ columns }},
        sum(fish_n)::bigint as measured_n,
        sum(fish_n * raising) as fish_n,
        sum(fish_n * raising * raising) as fish_variance
    from {{ ref('int_measured_fish') }}
    join {{ parts_of_samples() }} using (part_id)
    where {{ condition }}
    group by all
{%- endmacro %}
