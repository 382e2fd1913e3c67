{% macro quality_topic() %}
    {{ return({
        'findings': ['int_findings_inputs'],
    }) }}
{% endmacro %}
