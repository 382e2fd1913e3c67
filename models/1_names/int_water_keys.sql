{{ config(meta={'only_lists': true}) }}
-- Where the numbered keys of each waterbody start. It keeps its range from build to build, so that its
-- steps stay valid while those of others are rebuilt. Keys stay under 2^53, as a function reads them as doubles.
with known as (
    {% if execute and load_relation(this) %}
    from {{ this }}
    {% else %}
    select null::varchar as waterbody, null::bigint as first_key where false
    {% endif %}
),

waters as (
    select name as waterbody from {{ ref('int_names') }} where kind = 'waterbody'
    union
    select 'unknown'
)

select
    waterbody,
    coalesce(
        first_key,
        (select coalesce(max(first_key), 0) from known)
            + row_number() over (order by first_key is not null, waterbody) * {{ keys_per_water() }}
    ) as first_key
from waters
left join known using (waterbody)
