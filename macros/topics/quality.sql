{% macro quality_topic() %}
    {{ return({
        'findings': ['int_findings_inputs', 'int_findings_measurements', 'int_findings_records'],
    }) }}
{% endmacro %}
