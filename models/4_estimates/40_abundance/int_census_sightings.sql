{{ config(materialized='ephemeral') }}
{% set experiment = grain('experiment') %}
-- Tag events with the fish that they are of, where and when it was marked, and the sample that labels put them in.
with events as not materialized (
    select
        *,
        case when observed_on is not null then date_trunc(occasion_period, observed_on)::date::varchar
            else regexp_replace(regexp_replace(occasion, '(\d+)', '000\1', 'g'), '0*(\d{4})', '\1', 'g')
        end as period
    from {{ ref('stg_tag_events') }}
    join (
        select {{ grain('stock') }}, occasion_period, census_of_migrants, tag_loss_rate from {{ ref('int_settings') }}
    ) using ({{ grain('stock') }})
),

-- Two labelled occasions are the two samples, even if the second one's new fish got tags too.
samples as (
    select {{ experiment }}, occasion, row_number() over (experiment order by {{ occasion_order() }}) as sample_n
    from events
    where event <> 'recaptured' and not census_of_migrants
    group by {{ experiment }}, occasion
    window experiment as (partition by {{ experiment }})
    qualify count(*) over experiment = 2 and count(occasion) over experiment = 2
        and first(bool_or(event = 'marked')) over (experiment order by {{ occasion_order() }})
),

-- A batch tells a site or a period only if all its fish share it.
origins as (
    select
        release_key, releases.site as marked_at, coalesce(releases.tag_id, releases.second_tag_id) as marked_tag,
        case when first.observed_on is null
            or date_trunc(occasion_period, releases.earliest) = date_trunc(occasion_period, releases.latest) then period
        end as marked_in_period
    from {{ ref('int_tag_releases') }} as releases
    join events as first on event_key = abs(release_key)
    semi join {{ ref('int_tag_links') }} using (release_key)
),

linked as (
    select
        events.*, sample_n, release_experiment, release_length_mm, marked_at, marked_in_period,
        is_numbered and release_experiment is not null as is_known_fish,
        coalesce(marked_tag, tag_id, second_tag_id) as tag
    from events
    left join samples using ({{ experiment }}, occasion)
    left join {{ ref('int_tag_links') }} using (event_key)
    left join origins using (release_key)
),

-- The fish that may be twice in a sample. A code on many fish is a batch's, and a number on fish of
-- different lengths is mistyped.
fish as (
    select {{ experiment }}, tag, true as is_one_fish, (min((earliest, sample_n, event_key)) filter (event <> 'recaptured'))[3] as first_key
    from linked
    semi join (
        select waterbody, tag from linked where tag is not null
        group by waterbody, tag
        having count(*) filter (event = 'marked') > 1 or count(*) filter (event <> 'marked' or sample_n = 2) > 1
    ) using (waterbody, tag)
    group by {{ experiment }}, tag
    having bool_and(fish_n is not distinct from 1)
        and (count(*) filter (event <> 'recaptured') between 1 and 3 or bool_and(is_known_fish))
        and (max(length_mm) filter (event <> 'recaptured') <= 1.05 * min(length_mm) filter (event <> 'recaptured')) is not false
)

select
    {{ experiment }}, survey, length_mm, length_class_mm, released, tags_removed, observed_on, earliest, latest,
    habitat, site, gear, occasion, period, source_file, source_line, fish_n, release_length_mm, marked_at, marked_in_period,
    census_of_migrants,
    {{ sheddable_tags() }} as tags_at_risk_n,
    coalesce(decimal_year, year + 0.5) as decimal_year,
    coalesce(release_experiment <> experiment, false) as has_other_marks,
    {{ has_lost_all_tags() }} as has_lost_all,
    event = 'marked' and event_key <> first_key is true as is_marked_again,
    case when is_marked_again then 'recaptured' when event = 'marked' and sample_n = 2 then 'unmarked' else event end as role,
    coalesce(sample_n, case when is_marked_again then 1 end) as sample_n,
    case when role <> 'marked' and is_one_fish then tag end as fish
from linked
left join fish using ({{ experiment }}, tag)
