{% set rates = {
    'fish_per_net_night': ('fish_n', 'net_nights', 1),
    'fish_per_standard_net_night': ('fish_n', 'standard_net_nights', 1),
    'fish_per_100m2': ('fish_n', 'net_area_m2', 100),
    'fish_per_hour': ('fish_n', 'net_hours', 1),
    'fish_per_effort': ('fish_n', 'effort', 1),
    'biomass_g_per_net_night': ('known_biomass_g', 'net_nights', 1),
    'biomass_g_per_100m2': ('known_biomass_g', 'net_area_m2', 100),
} %}
{% set fleet_catch = grain('fleet_catch') %}
-- The catch rates of each species and, where it is NULL, of all together.
with cells as (
    select
        *,
        -- Leaving out only the sets with unweighed fish would leave mostly the empty ones.
        case when bool_and(biomass_g is not null) over sample then biomass_g end as known_biomass_g,
        bool_or(stratum is not null) over sample as has_strata,
        bool_or(stratum_area_ha is not null) over sample as has_areas
    from {{ ref('int_catch_cells') }}
    window sample as (partition by {{ fleet_catch }})
),

weighted as (
    select * replace (null as stratum), 'pooled' as weighting, 1 as weight from cells
    union all
    select *, 'equal_strata', case when stratum is not null then 1 end from cells where has_strata
    union all
    select *, 'stratum_area', stratum_area_ha from cells where has_areas
),

fits as materialized (
    select
        {{ fleet_catch }}, weighting,
        sum(sets_n)::bigint as sets_n,
        sum(sets_n * net_nights) as net_nights,
        {{ strict_sum('sets_n * standard_net_nights') }} as standard_net_nights,
        bool_or(has_nets) as has_nets,
        bool_or(net_fleet is distinct from fleet) as is_series,
        sum(fish_n)::bigint as fish_n,
        sum(known_biomass_g) as biomass_g,
        count(distinct stratum) as strata_n,
        bool_or(weight is null) as lacks_weights,
        {% for name, (catch, effort, unit) in rates.items() %}
        catch_rate(
            {{ catch }}, {{ effort }} / {{ unit }}, stratum := stratum, weight := weight,
            sets_n := sets_n, effort_sd := {{ effort }}_sd / {{ unit }}
        ) as {{ name }},
        {% endfor %}
        count(net_area_m2) not in (0, count(*)) or count(net_hours) not in (0, count(*)) as lacks_effort
    from weighted
    group by {{ fleet_catch }}, weighting
),

mapped as (
    select waterbody, count(distinct stratum) as mapped_n from {{ ref('stg_strata') }} group by all
),

judged as (
    select
        fits.*, mapped_n, has_later_passes, sets_fall_short, stray_note,
        case when has_nets then fish_per_net_night else fish_per_effort end as main_rate,
        case
            when lacks_weights then {status: 'missing_stratum', note: 'A set has no stratum, or its stratum no area.'}
            when stray_note is not null and sum(fish_n) over (partition by fits.waterbody, fits.species, fits.survey) = 0
                then {status: 'no_set_id', note: if(fits.species is null, 'Fish were', 'This species was') || ' caught, but in no known set.'}
        end as objection
    from fits
    left join mapped using (waterbody)
    left join (
        select distinct waterbody as water, survey as fished_survey, gear as fished_gear, true as has_later_passes
        from {{ ref('stg_net_sets') }}
        where pass > 1
    ) on water = fits.waterbody and fished_survey = fits.survey and fished_gear is not distinct from fits.gear
    left join {{ ref('int_stray_catches') }} as strays on {{ same('fits', 'strays', grain('stock_survey').split(', ')) }}
),

rated as (
    select
        waterbody, species, survey, {{ survey_year(ref('surveys')) }},
        gear, fleet, weighting, sets_n, net_nights, standard_net_nights, fish_n, biomass_g,
        {% for name in rates %}
        {% for part in ['', '_se', '_lower', '_upper'] %}
        case when objection is null then {{ name }}.rate{{ part }} end as {{ name }}{{ part }},
        {% endfor %}
        {% endfor %}
        {{ is_first(fleet_catch, "(weighting = 'stratum_area' and objection is null and strata_n = mapped_n) is not true, weighting <> 'pooled'") }}
            as is_recommended,
        coalesce(objection.status, if(sets_fall_short and main_rate.status = 'ok', 'partial', main_rate.status)) as status,
        coalesce(objection.note, {{ notes(
            'main_rate.note',
            "case when is_series then 'Nets of single meshes, taken together as they were fished.' end",
            "case when lacks_effort then 'Rates by area or hour rest on the sets that record it.' end",
            "case when has_later_passes then 'Each pass counts as a set, and later ones lower the rate; see site_densities.' end",
            'stray_note',
            "case when strata_n between 1 and mapped_n - 1 then 'Some strata were not fished with this fleet.' end"
        ) }}) as note,
        case when objection is null then main_rate end as main_rate
    from judged
)

{{ doubted_rates('rated', 'main_rate') }}
