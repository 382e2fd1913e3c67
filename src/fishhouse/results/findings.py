"""The data findings by waterbody and kind."""

from fishhouse.load.problems import place_in
from fishhouse.results.marts import Marts
from fishhouse.results.rows import Row, grouped
from fishhouse.results.wording import plain
from fishhouse.text.sql import identifier, literal

TRACEABLE = """
    select table_name from duckdb_columns()
    where database_name = 'warehouse' and schema_name = 'staging'
        and column_name in ('waterbody', 'source_file', 'source_line')
        and table_name in (select 'stg_' || input_table from {findings})
    group by all having count(*) = 3
"""

KINDS = """
    with origins(input_table, file, line, waterbody) as ({origins}),
    traced as (
        select distinct findings.*, waterbody
        from {findings} as findings
        left join origins using (input_table, file, line)
    )
    select
        waterbody, severity, finding, count(*) as findings_n,
        min((file, line, row_key, value, advice)) as first
    from traced
    group by all
    order by all
"""

Findings = dict[str | None, list[Row]]
"""Those under None cannot be traced to a waterbody, and may concern any."""


def findings_in(marts: Marts) -> Findings:
    findings = marts.table("data_findings")
    origins = ["select '', '', 0, ''"] + [
        f"select {literal(row['table_name'].removeprefix('stg_'))}, source_file, source_line, "
        f"waterbody from warehouse.staging.{identifier(row['table_name'])}"
        for row in marts.fetch(TRACEABLE.format(findings=findings))
    ]
    kinds = marts.fetch(KINDS.format(origins=" union all ".join(origins), findings=findings))
    for kind in kinds:
        file, line, row_key, value, advice = kind.pop("first")
        place = file and place_in(file, line, row_key)
        kind.update(place=plain(place), value=plain(value), advice=plain(advice))
    return {each[0]["waterbody"]: each for each in grouped(kinds, "waterbody")}
