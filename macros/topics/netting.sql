{% macro netting_topic() %}
    {{ return({
        'inputs': ['net_panels', 'net_sets', 'catches', 'net_approaches', 'selectivity_curves'],
        'stocks': ['catches', 'net_approaches'],
        'findings': ['int_findings_netting'],
        'seeds': [
            'borgstrom2019__catches',
            'borgstrom2019__net_panels',
            'borgstrom2019__net_sets',
            'borgstrom2019__waterbodies',
            'fujimori2018__catches',
            'fujimori2018__net_panels',
            'hansen1997__catches',
            'hansen1997__net_panels',
            'jensen1977__net_panels',
            'jensen1977_derived__selectivity_curves',
            'lobyrev2022__net_approaches',
        ],
        'checks': [('borgstrom2019', 'Borgstrøm et al. 2019'), ('lobyrev2022', 'Lobyrev and Hoffman 2022')],
    }) }}
{% endmacro %}
