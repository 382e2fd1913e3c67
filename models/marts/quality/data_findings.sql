{% for topic in ['inputs', 'netting', 'tagging', 'cohorts'] %}
select * from {{ ref('int_findings_' ~ topic) }}
{{ 'union all' if not loop.last }}
{% endfor %}
order by severity, file, line, finding, column_name
