with catches as not materialized (
    select * from {{ ref('stg_catches') }}
),

lots as not materialized (
    select *, first_line as source_line from {{ ref('stg_catch_lots') }}
),

sets as (
    select * from {{ ref('stg_net_sets') }}
),

meshes as (
    select * from {{ ref('int_fleet_meshes') }}
)

{{ finding('unknown_set', 'catches', 'set_id',
    'No set of this waterbody and survey has this id. Correct it, or add the set.') }}
from catches where set_link = 'unknown_set'

union all
{{ finding('ambiguous_set', 'catches', 'set_id',
    'Several sets have this id, or the set has an error. Mend the sets, or give the survey.') }}
from catches where set_link = 'ambiguous_set'

union all
{{ finding('no_set_table', 'catches', 'waterbody',
    'Its catches name sets, but none are loaded for it, so effort is unknown. Load net_sets.') }}
from lots where set_link = 'no_set_table'
{{ first_row_of('source_file, waterbody') }}

union all
{{ finding('catch_without_set', 'catches', 'survey',
    'This survey has sets, but some of its catches name none and are not in CPUE. Give their set_id.', 'cpue') }}
from lots semi join sets using (waterbody, survey) where set_link = 'no_set'
{{ first_row_of('source_file, waterbody, survey') }}

union all
{{ finding('mesh_not_in_fleet', 'catches', 'mesh_bar_mm',
    'The fleet has no such mesh. Correct it, or add the panel; both take bar measure.', 'selectivity_fits') }}
from catches semi join meshes using (fleet) anti join meshes as fished using (fleet, mesh_bar_mm)
where mesh_bar_mm is not null

union all
{{ finding('fleet_differs_from_set', 'catches', 'fleet',
    "The set names another fleet, and the set's is used. Correct one of them.", value='stated_fleet') }}
from catches where stated_fleet <> fleet and lot_id in (select lot_id from lots where as_loaded.fleet <> series)

union all
{{ finding('repeated_set', 'net_sets', 'set_id',
    'Another set of this waterbody and survey has the same id. Give each set its own.') }}
from sets where is_repeated

union all
{{ finding('lifted_before_set', 'net_sets', 'lifted_at',
    'The lift is not after the setting, so the times give no soak. Correct them.', 'cpue') }}
from sets where clock_hours <= 0

union all
{{ finding('unknown_fleet', 'net_sets', 'fleet',
    'This fleet has no panels, so its area and meshes are unknown. Add it to net_panels.') }}
from sets anti join meshes using (fleet) where fleet is not null
{{ first_row_of('source_file, fleet') }}

union all
{{ finding('survey_without_catch', 'net_sets', 'survey',
    'Every set of this survey is empty. If that is wrong, load its catches.', 'cpue') }}
from sets anti join (from lots where set_link = 'linked') using (waterbody, survey)
{{ first_row_of('waterbody, survey') }}

union all
{{ finding('repeated_stratum', 'strata', 'stratum',
    'This stratum is listed twice, so its area is unknown. Keep one row.', 'cpue') }}
from {{ ref('stg_strata') }}
qualify count(*) over (partition by waterbody, stratum) > 1

union all
{{ finding('tally_straddles_classes', 'catches', 'length_class_mm',
    'The tallies of this survey use different classes; this one is placed by its midpoint.', 'selectivity_fits') }}
from {{ ref('int_mesh_catches') }} join (select lot_id, source_file from lots) using (lot_id) where straddles_classes

{% set marts = 'removal_estimates, site_densities' %}
{% for name, problem, table, column, value, advice in [
    ('stray_pass', 'other_pass', 'catches', 'pass', 'stated_pass',
        "Its set is another pass, and it is counted there. Correct its pass or its set."),
    ('stray_pass', 'lone_pass', 'catches', 'pass', 'stated_pass',
        'It belongs to none of the passes at its site, and is left out. Correct its pass.'),
    ('unplaced_pass', 'unplaced', 'net_sets', 'set_id', 'set_id',
        'This empty set may be a pass, but lacks its site or its number, and is left out. Give both.'),
] %}
union all
{{ finding(name, table, column, advice, marts, value) }}
from {{ ref('int_pass_hauls') }} where problem = '{{ problem }}'
{% endfor %}
