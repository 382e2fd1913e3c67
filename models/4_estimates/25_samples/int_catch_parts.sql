{% set parts_sample = grain('sample').replace('fleet', 'sample_fleet') %}
-- The catch's parts, by sample, habitat, fleet and length type, with their length classes. A sample is
-- a survey's sets of one gear whose panels are known, or else one fleet.
with parts as (
    select
        {{ grain('part') }},
        sum(fish_rows_n) as rows_n, sum(measured_rows_n) as measured_rows_n
    from {{ ref('int_sampled_lots') }}
    group by all
),

fish as not materialized (
    from {{ ref('stg_catches') }} where fish_n > 0 and set_link not in ('unknown_set', 'ambiguous_set')
),

sourced as (
    select
        parts.*,
        case when fleets.fleet is null then 'assumed_equal' when has_set then 'sets' else 'fleet' end as effort_source,
        case when effort_source <> 'sets' then parts.fleet end as sample_fleet
    from ({{ with_class_grid('parts', 'fish', ['waterbody', 'species', 'survey', 'length_type'], ref('int_settings')) }}) as parts
    left join (select distinct fleet from {{ ref('int_fleet_meshes') }}) as fleets using (fleet)
)

select
    * exclude (rows_n, measured_rows_n),
    measured_rows_n > 0 as has_lengths,
    {{ numbered(ref('int_water_keys'), grain('part')) }} as part_id,
    {{ numbered(ref('int_water_keys'), parts_sample, by='dense_rank') }} as sample_id,
    bool_and(measured_rows_n = rows_n) over samples as is_complete,
    bool_and(measured_rows_n = 0) over samples as lacks_lengths
from sourced
window samples as (partition by {{ parts_sample }})
