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
        'checks': [
            ('berg1977', 'Berg 1977'),
            ('jensen1977_tags', 'Jensen 1977'),
            ('jensenberg1977', 'Jensen and Berg 1977'),
        ],
    }) }}
{% endmacro %}
