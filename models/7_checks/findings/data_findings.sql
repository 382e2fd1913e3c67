with findings as (
    {% for findings in [
        ref('int_findings_inputs'), ref('int_findings_measurements'), ref('int_findings_records'),
        ref('int_findings_netting'), ref('int_findings_references'), ref('int_findings_tagging'),
        ref('int_findings_cohorts'), ref('int_findings_files'),
    ] %}
    select * from {{ findings }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

-- Distinct, because one line of a wide file gives several rows, which may share a problem.
select distinct on (finding, input_table, file, line, column_name, value)
    if(held.is_held, 'error', severity) as severity,
    findings.* replace (coalesce(marts_affected, feeds.marts, '') as marts_affected),
    row_key
from findings
left join {{ ref('finding_kinds') }} using (finding)
left join {{ ref('int_input_feeds') }} as feeds using (input_table)
left join (
    select finding, input_table, source_file as file, source_line as line, column_name, value, is_held
    from {{ ref('int_doubts') }}
    where is_held
) as held using (finding, input_table, file, line, column_name, value)
left join (
    select input_table, source_file as file, source_line as line, row_key from {{ source('fishhouse_loads', 'row_keys') }}
) as keys using (input_table, file, line)
where not {{ is_vouched('findings', 'file', 'line', source('fishhouse_workspace', 'vouches')) }}
    and not (finding = 'impossible_value' and exists (
        from {{ ref('int_missing_years') }} as years
        where (years.input_table, source_file, source_line, 'year') = (findings.input_table, file, line, findings.column_name)
    ))
order by 1, file, line, finding, column_name, value, advice
