{% set gear_survey = 'waterbody, survey, gear' %}
{% set place = gear_survey ~ ', site' %}
-- The lots of the catches in passes, and the passes without any, each in its visit to a site.
-- A row with a `problem` gets a finding. One without a `pass` counts in none.
with surveys as (
    select waterbody, survey from {{ ref('stg_catch_lots') }} where pass is not null
    union
    select waterbody, survey from {{ ref('stg_net_sets') }} where coalesce(pass, area_m2, site_length_m) is not null
),

lots as (
    select
        lot_id, set_key, {{ place }}, species, pass, as_loaded.pass as stated_pass, caught_on as day,
        coalesce(known_fish_n, 0) as fish_n, fish_n is null as is_uncounted, fish_rows_n as rows_n, source_file, first_line as source_line
    from {{ ref('stg_catch_lots') }}
    semi join surveys using (waterbody, survey)
),

sets as (
    select
        set_key, set_id, {{ place }}, pass, coalesce(set_at, lifted_at)::date as day, source_file, source_line,
        effort, nets_n, has_zero_effort, area_m2, site_length_m
    from {{ ref('stg_net_sets') }}
    semi join surveys using (waterbody, survey)
    where is_usable
),

-- A set without effort or fish was not fished.
records as (
    select
        own.* replace (
            coalesce(sets.day, own.day) as day,
            coalesce(own.gear, case when lot_id is null then
                mode(own.gear order by own.gear) filter (sets.set_key is not null and sets.gear is null)
                    over (partition by own.waterbody, own.survey)
            end) as gear
        ),
        set_id, effort, nets_n, area_m2, site_length_m,
        sets.pass is not null as is_listed,
        sets.day is not null as is_dated_set,
        coalesce(area_m2, site_length_m) is not null as has_size
    from (
        from lots
        union all by name
        select set_key, {{ place }}, pass, 0 as fish_n, false as is_uncounted, 0 as rows_n, source_file, source_line
        from sets anti join lots using (set_key)
    ) as own
    left join sets using (set_key)
    qualify not (has_zero_effort is true and not bool_or(fish_n > 0 or is_uncounted) over (partition by set_key))
),

-- An empty set that names no site is at that of the sets around it, whose numbers it continues.
runs as (
    select *, count_if(pass <= pass_before or day - day_before not in (0, 1)) over in_order as run
    from (
        select *, lag(pass) over in_order as pass_before, lag(day) over in_order as day_before
        from (
            select set_key, {{ gear_survey }}, min(site) as site, min(pass) as pass, min(day) as day
            from records
            where set_key is not null and pass is not null
            group by all
        )
        window in_order as (partition by {{ gear_survey }} order by set_key)
    )
    window in_order as (partition by {{ gear_survey }} order by set_key)
),

run_sites as (
    select set_key, run_site
    from (
        select *, if(min(site) over run = max(site) over run, min(site) over run, null) as run_site
        from runs
        window run as (partition by {{ gear_survey }}, coalesce(run, 0))
    )
    qualify count(*) over (partition by {{ gear_survey }}, coalesce(site, run_site), day, pass) = 1
),

sited as (
    select
        * exclude (run_site) replace (
            coalesce(site, min(site) over whole_set, case when lot_id is null then run_site end) as site
        ),
        sum(rows_n) over whole_set as set_rows_n,
        sum(rows_n) over (partition by coalesce(set_key, -lot_id), pass) as pass_rows_n,
        count(distinct pass) over whole_set as set_passes_n,
        count(site) over gear_survey > 0 as names_sites,
        count(pass) over gear_survey > 0 as numbers_passes
    from records
    left join run_sites using (set_key)
    window whole_set as (partition by coalesce(set_key, -lot_id)), gear_survey as (partition by {{ gear_survey }})
),

-- Where each pass has a set, a row that alone differs from its set is mistyped. A site of known size
-- whose passes have no numbers had one; and such a set that holds all its passes is a site.
numbered as (
    select * replace (
        case
            when not is_listed and pass_rows_n = 1 and set_rows_n > 3 and set_passes_n <= 2 and count(distinct set_key) over day > 1
                then arg_max(pass, pass_rows_n) over whole_set
            when pass is null and set_passes_n = 1 and count(distinct set_key) over day > 1 then min(pass) over whole_set
            when has_size and nets_n is null and count(pass) over day = 0 and (site is not null or lot_id is not null or not numbers_passes) then 1
            else pass
        end as pass,
        coalesce(site, case when has_size and (set_passes_n > 1 or not (numbers_passes or names_sites)) then set_id end) as site
    )
    from sited
    window whole_set as (partition by coalesce(set_key, -lot_id)), day as (partition by {{ place }}, day)
),

placed as (
    select
        *, lot_id is null and (pass is null or (site is null and names_sites)) as is_unplaced,
        {{ key_of(place.split(', ')) }} as place_key
    from numbered
    window place as (partition by {{ place }})
    qualify pass is not null or if(
        lot_id is null,
        -- Other empty sets have nothing to do with the passes.
        if(site is null, count(pass + set_key) over (partition by {{ gear_survey }}), count(pass + set_key) over place) > 0,
        site is not null and (fish_n > 0 or is_uncounted) and count(pass) over (partition by {{ place }}, source_file) > 0
    )
),

-- A first pass starts a visit, unless it goes on from the day before.
days as (
    select
        place_key, day, first_pass, last_pass,
        bool_or(is_dated_set) over (partition by place_key) and first_pass <= 1 and (
            lag(last_pass) over in_order > first_pass or day - lag(day) over in_order > 1 and lag(last_pass) over in_order = first_pass
        ) as is_new_visit
    from (
        select place_key, day, min(pass) as first_pass, max(pass) as last_pass, bool_or(is_dated_set) as is_dated_set
        from placed
        where day is not null and not is_unplaced
        group by all
    )
    window in_order as (partition by place_key order by day)
),

visited as (
    select
        placed.*, place_key || coalesce(visit_n, 0) as visit_key,
        max(visit_n) over place > 0 and bool_or(day is null and not is_unplaced) over place as has_unknown_visits
    from placed
    left join (
        select place_key, day, count_if(is_new_visit) over (partition by place_key order by day) as visit_n from days
    ) using (place_key, day)
    window place as (partition by place_key)
),

-- One row cannot make a pass that the list of sets lacks, or that is far from the others.
lone_passes as (
    select visit_key, pass, true as is_lone
    from (
        select visit_key, pass, sum(rows_n) as rows_n, sum(fish_n) as fish_n, bool_or(is_listed) as is_listed
        from visited
        where pass is not null and not is_unplaced
        group by all
    )
    window visit as (partition by visit_key), in_order as (partition by visit_key order by pass)
    qualify rows_n = 1 and not is_listed and lead(pass) over in_order is distinct from if(pass > 0, pass + 1, -1) and (
        pass - lag(pass) over in_order > 3
        or fish_n <= tolerable_share() * sum(fish_n) over visit
            and (pass = 0 or pass - lag(pass) over in_order > 1 or pass > max(pass) filter (is_listed) over visit)
    )
)

select
    visit_key, {{ place }}, lot_id, species, fish_n, is_uncounted, set_key, set_id, day, has_unknown_visits, stated_pass, source_file, source_line,
    coalesce(effort, nets_n) as effort, area_m2, site_length_m,
    -- Shocking takes less time as fewer fish are left to net. Nets and traps catch by their number.
    effort is not null and not ({{ is_netting('gear') }}) as is_timed,
    case
        when is_unplaced then 'unplaced'
        when is_lone or pass is null then 'lone_pass'
        when stated_pass <> pass then 'other_pass'
    end as problem,
    case when not is_unplaced and is_lone is null then pass end as pass
from visited
left join lone_passes using (visit_key, pass)
