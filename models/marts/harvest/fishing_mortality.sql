with cells as (
    select
        waterbody, species, year, age, abundance, source, mean_weight_g,
        lead(abundance) over cohort as survivors_n,
        lead(source) over cohort as next_source
    from {{ ref('int_stock_abundance') }}
    window cohort as (partition by waterbody, species, year_class order by year)
),

growth as (
    select waterbody, species, year, age, g from {{ ref('growth_rates') }} where coalesce(fish_n >= 5, true)
),

sized as (
    select
        cells.*, net_nights, natural_mortality_source,
        {{ m_after_census('age') }} as m,
        -- The share of the year's growth that is done when the fish meet the nets, as in the yield model.
        list_sum([
            effort * (list_sum(season_growth[:i]) - if(yield_as_jensen, 0, season_growth[i] / 2))
            for effort, i in season_fishing
        ]) / nullif(list_sum(season_fishing) * list_sum(season_growth), 0) as grown,
        (mean_weight_g * exp(coalesce(g, usual_g) * grown) / length_weight_a) ^ (1 / length_weight_b) as length_mm
    from cells
    join {{ ref('int_stock_constants') }} using (waterbody, species)
    join (select waterbody, species, year, net_nights from {{ ref('int_stock_years') }}) using (waterbody, species, year)
    left join growth using (waterbody, species, year, age)
    left join (select waterbody, species, age, avg(g) as usual_g from growth group by all) using (waterbody, species, age)
    where abundance > 0 and survivors_n > 0
),

met as (
    select
        waterbody, species, year, age,
        {{ strict_sum('fleets.net_nights * efficiency_at(efficiency, length_mm)') }} / sum(fleets.net_nights) as efficiency
    from sized
    join {{ ref('int_fleet_years') }} as fleets using (waterbody, species, year)
    where fleets.net_nights > 0
    group by all
)

select
    waterbody, species, year, age,
    ln(abundance / survivors_n) - m as f,
    m as natural_mortality, natural_mortality_source, net_nights, length_mm, efficiency,
    -- The last few fish of a year class, and numbers from CPUE, are too rough for a difference.
    coalesce(f + efficiency is not null and net_nights > 0 and survivors_n >= 50
        and not list_has_any([source, next_source], ['cpue', 'carried_forward']), false) as is_used,
    if(f + net_nights is null or (efficiency is null and net_nights > 0), 'missing_input', 'ok') as status,
    'Missing: ' || case
        when f is null then 'natural_mortality, or an M in tag_mortality'
        when net_nights is null then 'this year''s fishing_effort'
        when net_nights = 0 then null
        when length_mm is null then 'the weight and growth of this age, from annuli'
        when efficiency is null then 'net_panels and a selection curve, or fleet_efficiencies, for this year''s fleets'
    end || '.' as note
from sized
left join met using (waterbody, species, year, age)
order by waterbody, species, year, age
