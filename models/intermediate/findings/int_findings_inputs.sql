with

{% for table in parts('inputs') %}
{{ table }} as not materialized {{ loaded_rows(table) }},
{% endfor %}

files as (
    select *, null as source_line, min(source_file) over (partition by input_table, sha256) as twin
    from {{ source('workspace', 'source_files') }}
    where rows_n > 0
),

unused_rules as (
    select 'fishhouse.toml' as source_file, null as source_line, concat_ws(', ', waterbody, species) as names
    from {{ source('workspace', 'setting_rules') }} as rules
    where precedence > 1 and not exists (
        from {{ ref('int_settings') }} as stocks
        where coalesce(rules.waterbody, stocks.waterbody) = stocks.waterbody
            and coalesce(rules.species, stocks.species) = stocks.species
    )
)

{% for table, declared in input_declarations().items() %}
{% set marts = declared.config.meta.get('feeds', '') %}
{% for column in declared.columns.values() %}
{% set meta = column.config.meta %}
{% if 'above' in meta or 'min' in meta %}
{% set range = 'above ' ~ meta.above if 'above' in meta
    else 'from ' ~ meta.min ~ ' to ' ~ meta.max if 'max' in meta
    else meta.min ~ ' or more' %}
{{ finding('error', 'impossible_value', table, column.name,
    'It must be ' ~ range ~ ', and counts as unknown. Correct it or leave it blank.', marts) }}
from {{ table }} where {{ is_impossible(column) }}
union all
{% endif %}
{% endfor %}
{{ finding('warning', 'repeated_file', table, none,
    'This file has the same content as the one named, so its rows count twice. Unload one.', marts, 'twin') }}
from files where input_table = '{{ table }}' and source_file <> twin
union all
{% endfor %}

{{ finding('warning', 'unused_settings', 'settings', none,
    'No data has these names, so their settings do nothing. Check the spelling.', '', 'names') }}
from unused_rules
