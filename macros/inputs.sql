{# The input tables are declared once, in models/staging/inputs_*.yml, for these macros and the loader. #}

{% macro input_declarations() %}
    {% set declared = {} %}
    {% if execute %}
        {% for table in graph.sources.values() if table.source_name == 'raw' %}
            {% do declared.update({table.name: table}) %}
        {% endfor %}
    {% endif %}
    {{ return(declared) }}
{% endmacro %}


{% macro input_columns(table) %}
    {{ return(input_declarations()[table].columns.values() | list if execute else []) }}
{% endmacro %}


{# An input table as loaded. Without a workspace, the published studies fill it. #}
{% macro loaded_rows(table) -%}
    (
        select * from {{ source('raw', table) }}
        {%- if not env_var('FISHHOUSE_WORKSPACE', '') %}
        {%- for seed in parts('seeds') if seed.endswith('__' ~ table) %}
        union all by name
        select
            {%- set present = adapter.get_columns_in_relation(ref(seed)) | map(attribute='name') | list %}
            {%- for column in input_columns(table) if column.name in present %}
            cast("{{ column.name }}" as {{ column.data_type }}) as "{{ column.name }}",
            {%- endfor %}
            'studies/{{ seed }}.csv' as source_file,
            rowid + 2 as source_line
        from {{ ref(seed) }}
        {%- endfor %}
        {%- endif %}
    )
{%- endmacro %}


{# True where a value breaks the bounds that its column declares. #}
{% macro is_impossible(column) -%}
    (false
    {%- for bound, operator in [('above', '<='), ('min', '<'), ('max', '>')] if bound in column.config.meta %}
        or "{{ column.name }}" {{ operator }} {{ column.config.meta[bound] }}
    {%- endfor -%}
    )
{%- endmacro %}


{# A column's value, or its default. An impossible value becomes unknown, never the default. #}
{% macro cleaned_value(column, value=none) -%}
    case
        when {{ is_impossible(column) }} then null
        {%- if 'default' in column.config.meta %}
        when "{{ column.name }}" is null then cast('{{ column.config.meta.default }}' as {{ column.data_type }})
        {%- endif %}
        else "{{ value or column.name }}"
    end
{%- endmacro %}


{# Rows in which an input table's columns are cleaned, with one name for each waterbody and species. #}
{% macro cleaned_columns(table, rows, chosen=none) -%}
    {%- set names = ref('int_names') %}
    {%- set kinds = input_columns(table) | map(attribute='name') | select('in', ['waterbody', 'species']) | list %}
    select given.* replace (
        {%- for column in input_columns(table) if not chosen or column.name in chosen %}
        {{ cleaned_value(column, column.name ~ ' name' if column.name in kinds else none) }} as "{{ column.name }}",
        {%- endfor %}
    )
    from {{ rows }} as given
    {%- for kind in kinds %}
    left join (
        select spelling as {{ kind }}, name as "{{ kind }} name" from {{ names }} where kind = '{{ kind }}'
    ) using ({{ kind }})
    {%- endfor %}
{%- endmacro %}


{# An input table, cleaned. #}
{% macro cleaned_rows(table) -%}
    select {% for column in input_columns(table) %}"{{ column.name }}", {% endfor %}source_file, source_line
    from ({{ cleaned_columns(table, loaded_rows(table)) }})
{%- endmacro %}


{# For a `replace (...)` list: the date settles year and month, and the year names an unnamed survey. #}
{% macro calendar_from(date) -%}
    coalesce(year({{ date }}), year) as year,
    coalesce(month({{ date }}), month) as month,
    coalesce(survey, coalesce(year({{ date }}), year)::varchar, 'unknown') as survey
{%- endmacro %}
