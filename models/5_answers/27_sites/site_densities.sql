{{ config(meta={'built': 'whole'}) }}
{% set like = 'species, stage, gear' %}
{% set sparse_n = 30 %}

with own as materialized (
    select *, lower(life_stage) as stage, row_number() over () as series_key
    from {{ ref('int_removal_fits') }}
    where is_recommended and (fish_n is distinct from 0 or species <> 'unknown')
),

passes as materialized (
    select series_key, waterbody, {{ like }}, unnest(catches) as catch, generate_subscripts(catches, 1) as pass
    from own
    where not has_unequal_effort and not coalesce(stray_n > 1, false)
        and status in ('ok', 'too_wide', 'too_few_fish', 'poor_fit', 'too_few_passes', 'no_catch', 'no_depletion')
),

-- A NULL waterbody is all of them.
pools as materialized (
    select {{ like }}, waterbody, pooled_capture(series_key, pass, catch) as pool
    from passes
    group by {{ like }}, rollup (waterbody)
),

-- A water's own sites lend, unless they are too few to say as much as those of all waters.
lenders as (
    select own_pool.* exclude (pool), own_pool.species = 'unknown' or own_pool.pool.status = 'ok' and (
        own_pool.pool.sites_n >= 10 and own_pool.pool.fish_n >= 200
        or all_pool.pool.status <> 'ok' or own_pool.pool.sites_n = all_pool.pool.sites_n
    ) as is_local, if(is_local, own_pool.pool, all_pool.pool) as pool
    from (from pools where waterbody is not null) as own_pool
    join (from pools where waterbody is null) as all_pool on {{ same('own_pool', 'all_pool', like.split(', ')) }}
),

borrowed as materialized (
    select
        series_key, is_local, pool.sites_n as lenders_n,
        borrowed_removal(pass, catch, pool.capture_probability, pool.capture_probability_se) as fit
    from passes
    semi join (from own where fish_n < {{ sparse_n }} or status not in ('ok', 'poor_fit')) using (series_key)
    join lenders on {{ same('passes', 'lenders', ['waterbody'] + like.split(', ')) }}
    where pool.status = 'ok'
    group by series_key, is_local, pool.sites_n
),

chosen as (
    select
        own.* replace (
            'borrowed' as method,
            {% for name in ['ci', 'abundance', 'abundance_se', 'abundance_lower', 'abundance_upper', 'capture_probability', 'capture_probability_se', 'status'] %}
            fit.{{ name }} as {{ name }},
            {% endfor %}
            {{ notes("format('The capture probability is borrowed from {} visits {}.', lenders_n, if(is_local, 'in this water', 'in all waters'))", 'fit.note') }} as note
        ),
        lenders_n, fit.fit_p_value
    from own
    join borrowed using (series_key)
    union all by name
    select * replace (
        if(status in ('no_catch', 'too_few_passes') and fish_n = 0, 0, abundance) as abundance,
        if(status in ('no_catch', 'too_few_passes', 'no_depletion'), fish_n, abundance_lower) as abundance_lower,
        if(status = 'too_few_passes' and fish_n = 0, 'no_catch', status) as status,
        {{ notes('note', "case when status in ('too_few_passes', 'no_catch', 'no_depletion') and not has_unequal_effort
            then 'To borrow a capture probability takes 30 like fish from three visits with two passes or more.' end") }} as note
    )
    from own
    anti join borrowed using (series_key)
),

-- Spring and autumn differ in their fish, so a site's series keeps to one time of year: that of the
-- water's other sites, unless the site has twice the visits at another.
days as (
    select waterbody, gear, site, dayofyear(visited_on) as day, count(distinct visit_key) as visits_n
    from own
    where visited_on is not null
    group by all
),

crowds as (
    select days.*, sum(other.visits_n) as site_n
    from days
    join days as other on {{ same('days', 'other', ['waterbody', 'gear', 'site']) }} and {{ same_season('days.day', 'other.day') }}
    group by all
),

water_days as (
    select waterbody, gear, day, sum(visits_n) as visits_n from days group by all
),

seasons as (
    select waterbody, gear, site, first(day order by water_n desc, site_n desc, visits_n desc, day desc) as usual_day
    from (from crowds qualify 2 * site_n >= max(site_n) over (partition by waterbody, gear, site)) as crowds
    join (
        select days.waterbody as water, days.gear as water_gear, days.day, sum(other.visits_n) as water_n
        from water_days as days
        join water_days as other on {{ same('days', 'other', ['waterbody', 'gear']) }} and {{ same_season('days.day', 'other.day') }}
        group by all
    ) using (day)
    where water = waterbody and water_gear is not distinct from gear
    group by all
),

weighed as (
    select
        chosen.*, has_weights_from_lengths, sized_n, sets_fall_short,
        coalesce({{ same_season('dayofyear(visited_on)', 'usual_day') }}, true) as is_usual_season,
        case when sized_n >= least(10, fish_n / 2) then weights.mean_weight_g end as mean_g,
        {{ renamed_estimate('if(fish_n = 0, 0, mean_g) * abundance', 'biomass_g') }},
        sqrt(weight_cv2 / sized_n * greatest(1 - sized_n / abundance, 0)) as mean_cv,
        (chosen.waterbody, chosen.survey) in (select (waterbody, survey) from {{ ref('int_pass_hauls') }} where lot_id is not null) as has_catches
    from chosen
    left join {{ ref('int_site_weights') }} as weights on {{ same('chosen', 'weights', ['visit_key', 'species', 'stage']) }}
    left join seasons on {{ same('chosen', 'seasons', ['waterbody', 'site', 'gear']) }}
    left join {{ ref('int_stray_catches') }} as strays
        on coalesce(area_m2, site_length_m) is not null and {{ same('chosen', 'strays', grain('stock_survey').split(', ')) }}
),

reported as (
    select
        {{ grain('stock') }}, life_stage, survey, {{ survey_year(ref('surveys')) }},
        site, gear, visited_on, is_usual_season, area_m2, site_length_m, passes_n, fish_n, method, ci, lenders_n,
        capture_probability, capture_probability_se,
        {{ renamed_estimate('abundance', 'abundance') }},
        {{ renamed_estimate('100 / area_m2 * abundance', 'density_per_100m2') }},
        {{ renamed_estimate('100 / site_length_m * abundance', 'density_per_100m') }},
        mean_g as mean_weight_g,
        {{ renamed_estimate('100 / area_m2 * biomass_g', 'density_g_per_100m2') }},
        {{ renamed_estimate('100 / site_length_m * biomass_g', 'density_g_per_100m') }},
        if(has_catches, status, 'missing_input') as status,
        {{ notes(
            'note', 'if(abundance is null, null, remark)',
            "case when has_weights_from_lengths and biomass_g > 0 then 'Weights come from lengths where they are blank.' end",
            "case when sized_n < fish_n and biomass_g > 0 then 'Unmeasured fish are taken to weigh as the others do.' end",
            "case when not is_usual_season then 'The site is usually fished in another season, so this visit is not in indicators.' end"
        ) }} as note,
        fit_p_value, stray_n, unstaged_share, size_ratio, sets_per_pass, sets_fall_short, has_catches
    from (
        select * replace ({{ widened('biomass_g', 'mean_cv') }})
        from (select * replace (if(fish_n = 0, null, biomass_g_upper) as biomass_g_upper) from weighed)
    )
)

{{ doubted(
    'reported', 'abundance',
    doubt('not has_catches', 'missing_input', 'This survey has no catches at all. If it took fish, load them; if not, add a row with fish_n 0.'),
    doubt('size_ratio > 1 + tolerable_share()', 'conflicting', 'The passes differ in their area or length, and the median is used.'),
    doubt('sets_per_pass > 1 and coalesce(area_m2, site_length_m) is not null', 'conflicting',
        'A pass has several sets, which are added up at one site. If they are other sites or passes, name these.'),
    doubt('sets_fall_short', 'partial', 'Some of this species in the survey belong to no known set; see data_findings.'),
    fish_outside_passes(),
    doubt('life_stage is not null and unstaged_share > tolerable_share()', 'partial', 'Many of the fish have no life stage, and are left out.'),
    uneven_passes(),
    doubt("method = 'borrowed' and (abundance_upper <= 4 * abundance_lower + 10 or fish_n = 0 and abundance_upper > 0) is not true", 'too_wide', 'The limits are over fourfold apart.'),
    exclude=['fit_p_value', 'stray_n', 'unstaged_share', 'size_ratio', 'sets_per_pass', 'sets_fall_short', 'has_catches']
) }}
order by {{ grain('site_series') }}, survey, visited_on
