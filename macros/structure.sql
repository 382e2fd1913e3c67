{# The columns that name a sample in the marts of size and age. #}
{% macro sample_columns() -%}
    waterbody, species, survey, gear, fleet, effort_source, length_type, scope, habitat
{%- endmacro %}


{# The lots that samples are made of. `has_set` says that the effort of the fish's fleet is known. #}
{% macro sampled_lots() -%}
    select lots.*, sets.fleet is not null as has_set
    from {{ ref('stg_catch_lots') }} as lots
    left join (select set_key, fleet from {{ ref('int_set_effort') }}) as sets using (set_key, fleet)
    where set_link not in ('unknown_set', 'ambiguous_set')
{%- endmacro %}


{# The columns of those lots that name a row of int_catch_parts. #}
{% macro part_columns() %}
    {{ return(['waterbody', 'species', 'survey', 'gear', 'fleet', 'habitat', 'length_type', 'has_set']) }}
{% endmacro %}


{#
    The fish with the names of their sample, their length class, and the factors that raise the
    measured ones to the catch of their mesh and to the whole catch.
#}
{% macro sampled_fish(rows=none) -%}
    (
        select
            fish.* replace (if(fish_n = 1, total_weight_g, weight_g) as weight_g),
            parts.* exclude (part_id),
            if(is_complete, 1, mesh_raising) as mesh_raising,
            coalesce(raising, 1) as raising,
            {{ length_class() }}
        from {{ rows or rows_of_parts() }} as fish
        join {{ ref('int_catch_parts') }} as parts using (part_id)
        left join {{ ref('int_raisings') }} as raisings
            on fish.part_id = raisings.part_id and {{ same('fish', 'raisings', ['set_key', 'mesh_bar_mm']) }}
        where fish_n > 0
    )
{%- endmacro %}


{# Where a sample has no lengths, its aged fish take the place of the measured ones. #}
{% macro aged_without_lengths() -%}
    {%- set rows %}(
        from {{ rows_of_parts() }} semi join (from {{ ref('int_catch_parts') }} where lacks_lengths) using (part_id)
        where fish_n > 0 and length_mm is null
    ){% endset -%}
    (from {{ catches_with_ages(rows) }} where age is not null)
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


{# Some of the fish, summed by sample and some columns. #}
{% macro sample_totals(columns, condition, rows=none) -%}
    select
        group_id, {{ columns }},
        sum(fish_n)::bigint as measured_n,
        sum(fish_n * raising) as fish_n,
        sum(fish_n * raising * raising) as fish_variance
    from {{ sampled_fish(rows) }}
    join {{ parts_of_samples() }} using (part_id)
    where {{ condition }}
    group by all
{%- endmacro %}
