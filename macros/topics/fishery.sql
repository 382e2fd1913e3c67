{% macro fishery_topic() %}
    {{ return({
        'inputs': ['waterbodies', 'strata', 'temperatures', 'harvests', 'fishing_effort', 'annuli'],
        'stocks': ['harvests', 'annuli'],
        'findings': ['int_findings_cohorts'],
        'seeds': ['jensen1977__waterbodies', 'jensen1977_derived__harvests'],
    }) }}
{% endmacro %}
