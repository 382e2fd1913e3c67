with events as not materialized (
    select * from {{ ref('int_census_events') }}
),

overdrawn as (
    select * from {{ ref('int_census_counts') }}
    where recaptured_n > marked_n and scope in ('pooled', 'length_class')
),

links as (
    from {{ ref('int_tag_links') }}
    join {{ ref('stg_tag_events') }} using (event_key)
    where problem is not null
),

ambiguous as (
    from {{ ref('int_tag_releases') }} where is_ambiguous
),

marked as not materialized (
    from {{ ref('stg_tag_events') }} where event = 'marked'
)

{{ finding('more_recaptures_than_marks', 'tag_events', 'fish_n',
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
{{ finding('tally_straddles_classes', 'tag_events', 'length_class_mm',
    'The tallies of this experiment use different classes, or this one spans an edge of the strata. It is placed by its midpoint.',
    'abundance_estimates') }}
from events where straddles_classes

{% set marts = 'capture_histories, jolly_seber_estimates, tag_*, weir_*' %}
{% set tag = 'coalesce(tag_id, second_tag_id)' %}
{% set repeated = 'This tag number was released more than once, so its fish cannot be told apart. Correct the numbers.' %}
{% set mixed = 'This group holds releases of different years or treatments. Give each a name of its own.' %}
{% for problem, column, value, advice in [
    ('repeated_tag', 'tag_id', tag, repeated),
    ('ambiguous_release_group', 'release_group', 'coalesce(release_group, tag_id)', mixed),
    ('tag_never_released', 'tag_id', tag,
        'No fish of this species and waterbody was released with this tag. If it was lost, leave tag_id blank and set tags_lost_n. For a stray, give its home as waterbody and fill in recaptured_in.'),
    ('group_never_released', 'release_group', 'release_group',
        'No fish of this species and waterbody was released in this group. Check the spelling.'),
    ('tags_of_two_fish', 'second_tag_id', 'second_tag_id',
        'The two tags of this fish were released on different fish. Check both numbers.'),
    ('one_tag_on_several_fish', 'fish_n', 'fish_n',
        'This tag was released on one fish, so fish_n must be 1.'),
    ('recapture_before_release', 'tag_id', 'coalesce(tag_id, second_tag_id, release_group)',
        'This recapture is dated before its release. Check both dates and the number.'),
    ('recapture_after_death', 'tag_id', tag,
        'This fish had already been killed, or had its tags taken off. Check the number and the earlier row.'),
] %}
union all
{{ finding(problem, 'tag_events', column, advice, marts, value) }}
from links where problem = '{{ problem }}'
{% endfor %}

union all
{{ finding('repeated_tag', 'tag_events', 'tag_id', repeated, marts, tag) }}
from marked semi join (from ambiguous where is_numbered) on event_key = release_key

union all
{{ finding('ambiguous_release_group', 'tag_events', 'release_group', mixed, marts, 'coalesce(release_group, tag_id)') }}
from marked
semi join (from ambiguous where released_n <> 0) as batches
    on marked.waterbody = batches.waterbody
    and marked.species = batches.species
    and coalesce(marked.release_group, marked.tag_id) = batches.batch
