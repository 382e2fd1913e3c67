{% macro tagging_topic() %}
    {{ return({
        'inputs': ['tag_events', 'tag_growth_lines'],
        'stocks': ['tag_events', 'tag_growth_lines'],
        'findings': ['int_findings_tagging'],
        'seeds': [
            'berg1977__tag_events',
            'borgstrom2019__tag_events',
            'jensen1977__tag_events',
            'jensen1977_derived__tag_events',
            'jensenberg1977__tag_events',
            'jensenberg1977__tag_growth_lines',
            'jensenberg1977_derived__tag_events',
        ],
    }) }}
{% endmacro %}
