{% set stock = grain('stock') %}
-- The kinds of data that each stock has none of, in a biologist's words.
with caught as (
    select
        {{ stock }},
        bool_or(has_meshes) as has_meshes, bool_or(has_weights) as has_weights,
        sum(measured_rows_n) > 0 as has_lengths, true as has_catches
    from {{ ref('stg_catch_lots') }}
    join (
        select
            lot_id,
            bool_or(length_mm + mesh_bar_mm is not null) as has_meshes,
            bool_or(fish_n = 1 and length_mm + total_weight_g is not null) as has_weights
        from {{ ref('stg_catch_rows') }}
        group by lot_id
    ) using (lot_id)
    group by all
),

aged as (
    select
        {{ stock }}, count(age) > 0 as has_ages, count(age + length_mm) > 0 as has_ages_with_lengths,
        count(mature) > 0 as has_maturity, count(distinct year) filter (age is not null) as aged_years_n
    from {{ ref('int_aged_fish') }}
    left join (select waterbody, survey, year from {{ ref('surveys') }}) using (waterbody, survey)
    group by all
),

tagged as (
    select
        {{ stock }}, bool_or(event = 'marked') as has_marks, bool_or(event = 'recaptured') as has_recaptures,
        bool_or(event = 'unmarked') as has_unmarked, max(greatest(reward, second_reward)) > 0 as has_rewards
    from {{ ref('stg_tag_events') }}
    group by all
),

kinds as (
    select {{ stock }}, unnest([
        {% for need, is_met, wording in [
            ('sets', 'has_sets', 'a list of the nets set, the empty ones too (net_sets)'),
            ('catches', 'has_catches', 'the catch of a survey (catches)'),
            ('years', 'years_n >= 4', 'the same nets set in four or more years'),
            ('lengths', 'has_lengths', 'the lengths of the fish caught'),
            ('meshes', 'has_meshes', 'the mesh that caught each measured fish'),
            ('weights', 'has_weights', 'the length and weight of single fish'),
            ('ages', 'has_ages or has_key', 'the ages of some of the fish, or an age-length key'),
            ('ages_with_lengths', 'has_ages_with_lengths', 'the age and length of fish of all sizes'),
            ('aged_years', 'aged_years_n >= 3', 'the ages of fish caught in three or more years'),
            ('maturity', 'has_maturity', 'whether each fish was mature, with its length or age'),
            ('annuli', 'has_annuli', 'the radii of the rings on scales or otoliths (annuli)'),
            ('marks', 'has_marks', 'fish marked and released (tag_events)'),
            ('recaptures', 'has_recaptures', 'recaptures of marked fish'),
            ('unmarked', 'has_unmarked', 'the number of unmarked fish caught with the recaptures'),
            ('sightings', 'has_sightings', 'numbered fish seen on three or more occasions'),
            ('rewards', 'has_rewards', 'tags with a high reward, released together with standard ones'),
            ('harvests', 'has_harvests', 'the yearly harvest by age, over a generation of fish (harvests)'),
            ('passes', 'has_passes', 'the catch of each electrofishing pass at a site (pass in net_sets or catches)'),
            ('site_size', 'has_site_size', 'the area or length of each site fished (area_m2 or site_length_m in net_sets)'),
            ('area', 'area_ha is not null', 'the area of the water (waterbodies)'),
        ] %}
        {need: '{{ need }}', position: {{ loop.index }}, is_met: ({{ is_met }}) is true, wording: '{{ wording }}'},
        {% endfor %}
    ], recursive := true)
    from {{ ref('int_stocks') }}
    left join {{ ref('waterbodies') }} using (waterbody)
    left join (
        select waterbody, true as has_passes, count(coalesce(area_m2, site_length_m)) > 0 as has_site_size
        from {{ ref('int_pass_hauls') }}
        group by waterbody
    ) using (waterbody)
    left join caught using ({{ stock }})
    left join aged using ({{ stock }})
    left join tagged using ({{ stock }})
    left join (
        select waterbody, true as has_sets, count(distinct survey_year) as years_n
        from {{ ref('stg_net_sets') }}
        left join (select waterbody, survey, year as survey_year from {{ ref('surveys') }}) using (waterbody, survey)
        group by waterbody
    ) using (waterbody)
    left join (select distinct {{ stock }}, true as has_annuli from {{ ref('lengths_at_annulus') }}) using ({{ stock }})
    left join (select distinct {{ stock }}, true as has_sightings from {{ ref('cjs_estimates') }} where status <> 'too_few_occasions') using ({{ stock }})
    left join (select distinct {{ stock }}, true as has_key from {{ ref('age_length_keys') }}) using ({{ stock }})
    left join (select distinct {{ stock }}, true as has_harvests from {{ ref('stg_harvests') }}) using ({{ stock }})
)

select * exclude (is_met) from kinds where not is_met
