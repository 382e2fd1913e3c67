{# The input tables are declared once, in models/0_inputs, for these macros and the loader. #}

{% macro input_declarations() %}
    {% set declared = {} %}
    {% if execute %}
        {% for table in graph.sources.values() if table.source_name == 'fishhouse_inputs' %}
            {% do declared.update({table.name: table}) %}
        {% endfor %}
    {% endif %}
    {{ return(declared) }}
{% endmacro %}


{% macro input_columns(table) %}
    {{ return(input_declarations()[table].columns.values() | list if execute else []) }}
{% endmacro %}


{# Their names again: dbt must know a model's parents before it has read the declarations. #}
{% macro input_tables() %}
    {{ return([
        'net_panels', 'net_sets', 'catches', 'net_approaches', 'selectivity_curves', 'age_keys', 'size_standards',
        'known_populations', 'girths', 'net_retentions', 'echo_surveys', 'tag_events', 'tag_growth_lines',
        'waterbodies', 'strata', 'temperatures', 'harvests', 'fishing_effort', 'annuli', 'annulus_lengths',
        'stock_at_age', 'fleet_efficiencies', 'growth_coefficients',
    ]) }}
{% endmacro %}


{# A source as the plugin gives it: the workspace's rows, or the studies'. #}
{% macro given(source) %}
    {{ return(source.replace_path(schema='studies') if shows_studies() else source) }}
{% endmacro %}


{# An input table as loaded, or the host's table that the variable `fishhouse_inputs` puts in its place. #}
{% macro loaded_rows(source) -%}
    {%- set hosts = hosts_tables().get(source.identifier) %}
    {%- if hosts and execute %}({{ as_input(source.identifier, hosts) }}){% else %}(from {{ given(source) }}){% endif %}
{%- endmacro %}


{# True where a value breaks the bounds or the choices that its column declares. #}
{% macro is_impossible(column) -%}
    (false
    {%- for bound, operator in [('above', '<='), ('min', '<'), ('max', '>')] if bound in column.config.meta %}
        or "{{ column.name }}" {{ operator }} {{ column.config.meta[bound] }}
    {%- endfor %}
    {%- if 'choices' in column.config.meta %} or "{{ column.name }}" not in {{ column.config.meta.choices }}{% endif -%}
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
{% macro cleaned_columns(table, rows, names, chosen=none, is_screened=false) -%}
    {%- set kinds = input_columns(table) | map(attribute='name') | select('in', ['waterbody', 'species']) | list %}
    select given.* replace (
        {%- for column in input_columns(table) if not chosen or column.name in chosen %}
        {{ cleaned_value(column, column.name ~ ' name') if column.name in kinds
            else screened_value(column) if is_screened else cleaned_value(column) }} as "{{ column.name }}",
        {%- endfor %}
    )
    from {{ rows }} as given
    {%- for kind in kinds %}
    left join (
        select spelling as {{ kind }}, name as "{{ kind }} name" from {{ names }} where kind = '{{ kind }}'
    ) using ({{ kind }})
    {%- endfor %}
{%- endmacro %}


{# An input table, cleaned, and without the values that `doubts` holds back. #}
{% macro cleaned_rows(source, names, doubts=none) -%}
    {%- set table = source.identifier if execute else none %}
    select {% for column in input_columns(table) %}"{{ column.name }}", {% endfor %}source_file, source_line
    {%- set rows = loaded_rows(source) if doubts is none else with_held_values(source, doubts) %}
    from ({{ cleaned_columns(table, rows, names, is_screened=doubts is not none) }})
{%- endmacro %}


{# For a `replace (...)` list: the date settles year and month, and the year names an unnamed survey. #}
{% macro calendar_from(date) -%}
    coalesce(year({{ date }}), year) as year,
    coalesce(month({{ date }}), month) as month,
    coalesce(survey, coalesce(year({{ date }}), year)::varchar, 'unknown') as survey
{%- endmacro %}


{#
    A view of an input table's cleaned rows. The table is named without its database, so the view
    works under any name that the file is given. The `sets` are numbered anew, as the steps' keys
    depend on earlier builds.
#}
{% macro record_view(staged, sets=none) -%}
    {{ config(materialized='lean_view') }}
    select
        {%- for name in model.columns if name not in ['file', 'line'] %} {{ 'set_number as ' if name == 'set_key' }}"{{ name }}",{% endfor %}
        source_file as file, source_line::bigint as line
    from {{ staged.include(database=false) }}
    {%- if sets %}
    left join (
        select set_key, row_number() over (order by source_file, source_line) as set_number
        from {{ sets.include(database=false) }}
    ) using (set_key)
    {%- endif %}
{%- endmacro %}
