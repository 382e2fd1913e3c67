-- The set that each reference in the catches stands for. As a table its size is known, and DuckDB
-- hashes it instead of the catches.
with sets as (
    select * from {{ ref('stg_net_sets') }}
),

references_made as (
    select distinct waterbody, stated_survey, year, set_id from ({{ dated_catches() }}) where set_id is not null
),

-- Set numbers often start again each year, so the survey or the year must fit too.
candidates as (
    {% for match in ['made.waterbody = sets.waterbody', 'made.waterbody is null'] %}
    select made.*, sets.set_key
    from references_made as made
    join sets on made.set_id = sets.set_id and {{ match }}
    where coalesce(
        made.stated_survey = sets.stated_survey,
        made.year between sets.year and coalesce(year(sets.lifted_at), sets.year),
        true
    ) or made.stated_survey = sets.survey
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    waterbody, stated_survey, year, set_id,
    count(*) as candidates_n,
    case when count(*) = 1 then min(set_key) end as set_key
from candidates
group by all
