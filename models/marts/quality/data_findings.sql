{% for findings in parts('findings') %}
select * from {{ ref(findings) }}
{{ 'union all' if not loop.last }}
{% endfor %}
order by severity, file, line, finding, column_name
