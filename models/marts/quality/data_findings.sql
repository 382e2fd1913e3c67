-- Distinct, because one line of a wide file gives several rows, which may share a problem.
select distinct on (finding, input_table, file, line, column_name, value) *
from (
    {% for findings in parts('findings') %}
    select * from {{ ref(findings) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)
order by severity, file, line, finding, column_name, value, advice
