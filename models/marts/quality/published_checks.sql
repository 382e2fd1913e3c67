{% set studies = {'borgstrom2019': 'Borgstrøm et al. 2019', 'lobyrev2022': 'Lobyrev and Hoffman 2022'} %}
{% for name, study in studies.items() %}
select
    '{{ study }}' as study,
    figure,
    published,
    computed::double as computed,
    tolerance,
    coalesce(abs(computed - published) <= tolerance, false) as agrees,
    note
from {{ ref(name ~ '_figures') }}
left join {{ ref('int_computed_' ~ name) }} using (figure)
{{ 'union all' if not loop.last }}
{% endfor %}
order by study, figure
