{# One text key from several columns, any of which may be NULL. #}
{% macro key_of(columns) -%}
    cast([{% for column in columns %}cast({{ column }} as varchar){{ ', ' if not loop.last }}{% endfor %}] as varchar)
{%- endmacro %}


{# A join on columns, any of which may be NULL. #}
{% macro same(left, right, columns) -%}
    {% for column in columns %}{{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}


{# What numbered keys start from, so that those of a cluster's partitions do not meet. #}
{% macro first_key() -%}
    {{ env_var('FISHHOUSE_PARTITION', '0') | int * 2 ** 40 }}
{%- endmacro %}


{# Sentences joined into one note; NULL if all are. #}
{% macro notes() -%}
    nullif(concat_ws(' ', {{ varargs | join(', ') }}), '')
{%- endmacro %}


{# A sum that is unknown if any of its terms is. #}
{% macro strict_sum(value) -%}
    case when count({{ value }}) = count(*) then sum({{ value }}) end
{%- endmacro %}


{# The value that a by-age setting has at an age. #}
{% macro at_age(setting, age) -%}
    list_filter({{ setting }}, lambda step: step.from_age <= {{ age }})[-1].value
{%- endmacro %}


{# Fulton's K. Multiplied out, since a power costs ten times as much. #}
{% macro condition_factor(weight) -%}
    (1e5 * {{ weight }} / (length_mm * length_mm * length_mm))
{%- endmacro %}


{# Up to this share of a sample may lack a length or an age before estimates that need them are withheld. #}
{% macro tolerable_share() -%}
    0.05
{%- endmacro %}


{# An estimate with its error and limits, NULL where the row has an `objection`. #}
{% macro unless_objected(name, source=none) -%}
    {% for part in ['', '_se', '_lower', '_upper'] -%}
    case when objection is null then {{ source or name }}{{ part }} end as {{ name }}{{ part }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# An estimate with its error and limits, under another name. #}
{% macro renamed_estimate(source, name) -%}
    {% for part in ['', '_se', '_lower', '_upper'] -%}
    {{ source }}{{ part }} as {{ name }}{{ part }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# Settings that do not differ by species, for the waterbodies of some rows. These may have no
   species, and so no row in int_settings. #}
{% macro waterbody_settings(rows, names) -%}
    select waters.waterbody
        {%- for name in names %}, arg_max({{ name }}, precedence) as {{ name }}{% endfor %}
    from (select distinct waterbody from {{ rows }}) as waters
    join {{ ref('int_setting_rules') }} as rules
        on rules.species is null and coalesce(rules.waterbody, waters.waterbody) = waters.waterbody
    group by all
{%- endmacro %}
