{% macro tagging_topic() %}
    {{ return({
        'inputs': ['tag_events'],
        'stocks': ['tag_events'],
        'findings': ['int_findings_tagging'],
        'seeds': ['borgstrom2019__tag_events'],
    }) }}
{% endmacro %}
