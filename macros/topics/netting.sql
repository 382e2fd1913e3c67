{% macro netting_topic() %}
    {{ return({
        'inputs': [
            'net_panels', 'net_sets', 'catches', 'net_approaches', 'selectivity_curves', 'age_keys',
            'size_standards', 'known_populations', 'girths', 'net_retentions', 'echo_surveys',
        ],
        'stocks': ['catches', 'net_approaches', 'girths'],
        'findings': ['int_findings_netting', 'int_findings_references'],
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
            'hansen1997__age_keys',
            'fujimori2018__known_populations',
            'jensen1977_derived_pilot__catches',
            'lobyrev2022__catches',
            'lobyrev2022__echo_surveys',
            'lobyrev2022_by_mesh__net_approaches',
        ],
        'checks': [
            ('borgstrom2019', 'Borgstrøm et al. 2019'),
            ('fujimori2018', 'Fujimori 2018'),
            ('hansen1997', 'Hansen et al. 1997'),
            ('jensen1977_nets', 'Jensen 1977'),
            ('lobyrev2022', 'Lobyrev and Hoffman 2022'),
        ],
    }) }}
{% endmacro %}
