{# The columns that a mart declares. #}
{% macro declared_columns(mart) %}
    {% for node in (graph.nodes.values() if execute else []) if node.relation_name == mart | string %}
        {{ return(node.columns) }}
    {% endfor %}
    {{ return([]) }}
{% endmacro %}


{#
    A mart's columns as rows of `indicators`, given with their units. Only recommended rows that meet
    the `condition` are taken. Keys, limits and statuses are found by their names. Where several rows
    have one key, the sound one with the most `support` is kept. A mart with several statuses
    names the one that applies by its `status_prefix`.
#}
{% macro indicators_of(mart, units, condition='true', support=0, status_prefix='') -%}
    {%- set columns = declared_columns(mart) %}
    {%- for name, unit in units.items() %}
    {%- set prefix = 'corrected_' if name.startswith('corrected_') and 'corrected_status' in columns else status_prefix %}
    select
        {%- for key, type in [
            ('waterbody', 'varchar'), ('species', 'varchar'), ('survey', 'varchar'), ('year', 'bigint'),
            ('gear', 'varchar'), ('fleet', 'varchar'), ('site', 'varchar'), ('life_stage', 'varchar')
        ] %}
        {{ key if key in columns else 'null' }}::{{ type }} as {{ key }},
        {%- endfor %}
        '{{ name }}' as indicator,
        {%- for end in ['', '_lower', '_upper'] %}
        {{ name ~ end if name ~ end in columns else 'null' }}::double as value{{ end }},
        {%- endfor %}
        '{{ unit }}' as unit, {{ prefix }}status as status, {{ prefix if prefix ~ 'note' in columns }}note as note,
        '{{ mart.identifier }}' as mart, ({{ support }})::double as support
    from {{ mart }}
    where {{ name }} is not null and {{ 'is_recommended and ' if 'is_recommended' in columns }}({{ condition }})
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#
    A question of `readiness`. A recommended row of the mart that meets the `condition` answers it, if
    its estimate stands. `needs` are the kinds of data that it takes, as int_stock_lacks names them.
    `otherwise` is what it needs where that data is there and the mart gives no reason. Nobody
    collects data for a `by_product`, so it never counts as tried.
#}
{% macro question(
    name, mart, needs, condition='true', status='status', note='note',
    otherwise='Records that fit together; see data_findings.', by_product=false
) -%}
    select
        '{{ name }}' as question, '{{ mart.identifier }}' as mart, {{ needs }}::varchar[] as needed,
        '{{ otherwise }}' as otherwise, {{ by_product }} as is_by_product,
        list({waterbody: waterbody, species: species, status: status, note: note, rows_n: rows_n}) as outcomes
    from (
        select waterbody, species, {{ status }} as status, {{ note }} as note, count(*) as rows_n
        from {{ mart }}
        where {{ 'is_recommended and ' if 'is_recommended' in declared_columns(mart) }}({{ condition }})
        group by all
    )
{%- endmacro %}


{# The rows of `indicators`, where those of a sample that pools its sets' fleets name these fleets. #}
{% macro with_survey_fleets(indicators, survey_fleets) -%}
    select known.* replace (
        coalesce(fleet, if(mart in ('size_indices', 'catch_curves'), survey_fleets, null)) as fleet
    )
    from {{ indicators }} as known
    left join {{ survey_fleets }} as fished on {{ same('known', 'fished', ['waterbody', 'survey', 'gear']) }}
{%- endmacro %}
