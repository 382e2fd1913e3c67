{% set series = 'visit_key, species, life_stage' %}
-- Each series of passes with its own estimates: by every method for a species that was recorded, and
-- else by the recommended one.
with passes as materialized (
    select * from {{ ref('int_removal_passes') }}
),

methods as materialized (
    select *, method = if(has_unequal_effort, 'leslie', 'carle_strub') as is_recommended
    from passes
    cross join unnest(['carle_strub', 'zippin', 'leslie', 'delury']) as methods(method)
    -- Zippin's fit is the one that is tested.
    where is_recommended or (is_recorded and (life_stage is null or method = 'zippin'))
),

removals as materialized (
    select {{ series }}, method, is_recommended, removal(pass, fish_n, method := method) as fit
    from methods
    where method in ('carle_strub', 'zippin')
    group by {{ series }}, method, is_recommended
),

depletions as materialized (
    select
        {{ series }}, method, is_recommended,
        depletion(pass, fish_n, effort, method := method, timing := if(method = 'delury', 'middle', 'start')) as fit
    from methods
    where method in ('leslie', 'delury')
    group by {{ series }}, method, is_recommended
),

estimates as (
    select * exclude (fit), unnest(fit), true as needs_equal_effort from removals
    union all by name
    select * exclude (fit), unnest(fit), false as needs_equal_effort from depletions
),

catches as (
    select * exclude (pass, fish_n, effort), list(fish_n order by pass) as catches, sum(fish_n) as fish_n
    from passes
    group by all
),

judged as (
    select
        catches.* replace (coalesce(objection, case when has_unequal_effort and needs_equal_effort then {
            status: 'unequal_effort', note: 'The passes differ in effort; use leslie or delury.'
        } end) as objection),
        estimates.* exclude ({{ series }}),
        {{ notes(
            "case when needs_equal_effort and effort_ratio > 1 + tolerable_share()
                then format('The passes differ in effort by a factor of {:.2f}, and are taken to be equally thorough.', effort_ratio) end",
            "case when stray_n > 0 then 'Fish that belong to none of the passes are left out; see data_findings.' end",
            "case when has_unplaced_sets then 'An empty set may be one more pass; see data_findings.' end"
        ) }} as remark
    from estimates
    join catches on {{ same('estimates', 'catches', series.split(', ')) }}
    left join (
        select distinct waterbody, survey, true as has_unplaced_sets from {{ ref('int_pass_hauls') }} where problem = 'unplaced'
    ) using (waterbody, survey)
),

reported as (
    select
        visit_key, {{ grain('site_series') }}, survey, visited_on, method, ci, is_recommended, is_recorded, passes_n, catches,
        {{ whole_count('fish_n') }} as fish_n,
        area_m2, site_length_m, size_ratio, sets_per_pass, has_unequal_effort, unstaged_share, stray_n, remark,
        {% for name in ['abundance', 'capture_probability', 'catchability'] %}
        {{ unless_objected(name) }},
        {% endfor %}
        coalesce(objection.status, status) as status,
        coalesce(objection.note, note) as note,
        min(fit_p_value) filter (method = 'zippin' and objection is null) over (partition by {{ series }}) as fit_p_value
    from judged
)

{{ doubted(
    'reported', 'abundance',
    too_wide('abundance'),
    doubt('fish_n < 10', 'too_few_fish', 'Under ten fish cannot show how many a pass misses.'),
    uneven_passes(),
    exclude=['fit_p_value']
) }}
