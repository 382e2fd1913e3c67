{% for name, study in parts('checks') %}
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
