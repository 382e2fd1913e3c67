{% set labels = lot_columns() %}
-- One row per lot of the catches, with what its set knows.
with sets as (
    select * from {{ ref('stg_net_sets') }}
),

loaded as (
    select
        {{ labels | join(', ') }},
        {{ catch_totals() }},
        sum(fish_n)::bigint as known_fish_n,
        count(*) filter (fish_n > 0) as fish_rows_n,
        count(length_mm) filter (fish_n > 0) as measured_rows_n,
        min(source_line) as first_line,
        max(source_line) as last_line
    from ({{ loaded_catches(source('fishhouse_inputs', 'catches'), ref('int_doubts')) }})
    group by all
),

numbered as (
    select
        -- The order of a sum varies, and its last digits would pass for a change in the waterbody.
        * replace (fish_n::bigint as fish_n, round(biomass_g, 6) as biomass_g),
        struct_pack({{ labels | join(', ') }}) as as_loaded,
        row_number() over (order by source_file, first_line, hash({{ labels | join(', ') }})) as lot_id
    from loaded
),

lots as materialized (
    select
        * replace ({{ calendar_from('caught_on') }}, coalesce(lower(length_type), 'unspecified') as length_type),
        survey as stated_survey
    from ({{ cleaned_columns('catches', 'numbered', ref('int_names'), labels) }})
),

-- Set numbers often start again each year, so the survey or the year must fit too.
candidates as (
    {% for match in ['lots.waterbody = sets.waterbody', 'lots.waterbody is null'] %}
    select lot_id, set_key
    from lots
    join sets on lots.set_id = sets.set_id and {{ match }}
    where coalesce(
        lots.stated_survey = sets.stated_survey,
        lots.year between sets.year and coalesce(year(sets.lifted_at), sets.year),
        true
    ) or lots.stated_survey = sets.survey
    union all
    {% endfor %}
    -- Without an id, a pass is known by its site and number, and a site of known size by its name.
    select lot_id, set_key
    from (from lots where set_id is null) as lots
    join (from sets where coalesce(pass, area_m2, site_length_m) is not null) as sets on lots.site = sets.site
    where (sets.pass is null or lots.pass = sets.pass)
        and coalesce(lots.waterbody = sets.waterbody, true) and coalesce(lots.gear = sets.gear, true)
        and (lots.stated_survey = sets.stated_survey) is not false
        and coalesce(
            lots.caught_on between coalesce(set_at, lifted_at)::date and coalesce(lifted_at, set_at)::date,
            lots.year = sets.year and (lots.month = sets.month) is not false,
            lots.survey in (sets.survey, 'unknown')
        )
),

links as (
    select lot_id, count(*) as candidates_n, case when count(*) = 1 then min(set_key) end as set_key
    from candidates
    group by lot_id
),

waters_with_sets as (
    select distinct waterbody from sets
),

placed as (
    select
        lots.* exclude (stated_survey) replace (
            coalesce(lots.waterbody, sets.waterbody, 'unknown') as waterbody,
            coalesce(sets.survey, lots.survey) as survey,
            coalesce(lots.caught_on, sets.lifted_at::date, sets.set_at::date) as caught_on,
            coalesce(lots.year, sets.year) as year,
            coalesce(lots.month, sets.month) as month,
            coalesce(sets.site, lots.site) as site,
            coalesce(sets.pass, lots.pass) as pass,
            coalesce(sets.gear, lots.gear) as gear,
            coalesce(sets.fleet, lots.fleet) as fleet
        ),
        coalesce(sets.series, lots.fleet) as series,
        sets.mesh_bar_mm as set_mesh_bar_mm,
        sets.habitat,
        sets.stratum,
        case when sets.is_usable then sets.set_key end as set_key,
        case
            when sets.is_usable then 'linked'
            when links.candidates_n > 0 then 'ambiguous_set'
            when lots.set_id is null then 'no_set'
            when waters_with_sets.waterbody is not null then 'unknown_set'
            when lots.waterbody is null and exists (from sets) then 'unknown_set'
            else 'no_set_table'
        end as set_link
    from lots
    left join links using (lot_id)
    left join sets on links.set_key = sets.set_key
    left join waters_with_sets on lots.waterbody = waters_with_sets.waterbody
)

select * replace ({{ numbered(ref('int_water_keys'), 'lot_id') }} as lot_id) from placed
