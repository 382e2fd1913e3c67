{# One text key from several columns, any of which may be NULL. #}
{% macro key_of(columns) -%}
    cast([{% for column in columns %}cast({{ column }} as varchar){{ ', ' if not loop.last }}{% endfor %}] as varchar)
{%- endmacro %}


{# A join on columns, any of which may be NULL. #}
{% macro same(left, right, columns) -%}
    {% for column in columns %}{{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}


{# building/partitions.py tells a key's waterbody by this too. #}
{% macro keys_per_water() -%}
    {{ 2 ** 28 }}
{%- endmacro %}


{# A key in the range that `int_water_keys` gives the row's waterbody, whatever other waterbodies there are. #}
{% macro numbered(water_keys, order, by='row_number') -%}
    (select first_key from (select waterbody as water, first_key from {{ water_keys }}) where water = waterbody)
        + {{ by }}() over (partition by waterbody order by {{ order }})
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


{# For a select list with a waterbody and a survey: the year that `surveys` gives them. #}
{% macro survey_year(surveys) -%}
    (
        select known.year from (select waterbody as water, survey as name, year from {{ surveys }}) as known
        where known.water = waterbody and known.name = survey
    ) as year
{%- endmacro %}


{# True for the rows of each `thing` that come first in the `order`. #}
{% macro is_first(thing, order) -%}
    rank() over (partition by {{ thing }} order by {{ order }}) = 1
{%- endmacro %}
