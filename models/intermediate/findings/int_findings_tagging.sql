with events as not materialized (
    select * from {{ ref('int_census_events') }}
),

overdrawn as (
    select * from {{ ref('int_census_counts') }} where recaptured_n > marked_n
)

{{ finding('error', 'more_recaptures_than_marks', 'tag_events', 'fish_n',
    'Its length class or experiment has more recaptures than marks. Check the counts, the lengths and the experiment.',
    'abundance_estimates') }}
from events
semi join overdrawn
    on events.waterbody = overdrawn.waterbody
    and events.species = overdrawn.species
    and events.experiment = overdrawn.experiment
    and (overdrawn.scope = 'pooled' or events.length_from_mm = overdrawn.length_from_mm)
where recaptured_n > 0

union all
{{ finding('warning', 'tally_straddles_classes', 'tag_events', 'length_class_mm',
    'The tallies of this experiment use different classes; this one is placed by its midpoint.',
    'abundance_estimates') }}
from events where straddles_classes
