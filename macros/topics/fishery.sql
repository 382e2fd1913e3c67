{% macro fishery_topic() %}
    {{ return({
        'inputs': [
            'waterbodies', 'strata', 'temperatures', 'harvests', 'fishing_effort', 'annuli',
            'annulus_lengths', 'stock_at_age', 'fleet_efficiencies', 'growth_coefficients',
        ],
        'stocks': ['harvests', 'annuli', 'annulus_lengths', 'stock_at_age', 'growth_coefficients'],
        'findings': ['int_findings_cohorts'],
        'seeds': [
            'jensen1977__annulus_lengths',
            'jensen1977__fishing_effort',
            'jensen1977__fleet_efficiencies',
            'jensen1977__growth_coefficients',
            'jensen1977__harvests',
            'jensen1977__stock_at_age',
            'jensen1977__temperatures',
            'jensen1977__waterbodies',
            'jensen1977_derived__harvests',
            'jensen1977_pilot__catches',
            'jensen1977_pilot__net_sets',
        ],
        'checks': [('jensen1977_growth', 'Jensen 1977'), ('jensen1977_yield', 'Jensen 1977')],
    }) }}
{% endmacro %}
