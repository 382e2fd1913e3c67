-- Rebuilding misses the fish that would never be caught however long they lived, such as those that
-- outgrow the nets. This is their share of the rebuilt biomass, by the hindcast's own F.
with cells as (
    select
        waterbody, species, year, age, abundance * mean_weight_g as biomass,
        sum(f) over (partition by waterbody, species, year - age order by year desc) as later_f
    from {{ ref('yield_trajectories') }}
    where run = 'hindcast' and scope = 'age'
)

select
    waterbody, species,
    format(
        'The nets miss about {:.0f}% of the rebuilt biomass, so the stock and its yields are too low. '
        || 'Give survivors_n or abundance in stock_at_age.',
        100 * weighted_avg(exp(-later_f), biomass)
    ) as escape_note
from cells
semi join (
    from {{ ref('stock_abundance') }}
    anti join (
        select waterbody, species, year - age as year_class from {{ ref('int_given_stock') }} where survivors_n >= 0
    ) using (waterbody, species, year_class)
    where source = 'rebuilt'
) using (waterbody, species, year, age)
group by waterbody, species
having weighted_avg(exp(-later_f), biomass) > 0.15
