-- Rebuilding misses the fish that would never be caught however long they lived, such as those that
-- outgrow the nets. This is their share of the rebuilt and given biomass, by the hindcast's own F.
with hindcast as (
    select
        waterbody, species, year, age, abundance * mean_weight_g as biomass,
        sum(f) over (partition by waterbody, species, year - age order by year desc) as later_f
    from {{ ref('int_yield_trajectories') }}
    where run = 'hindcast' and scope = 'age'
),

anchored as (
    select waterbody, species, year - age as year_class, max(year) as last_given
    from {{ ref('int_given_stock') }}
    where survivors_n is not null
    group by all
),

shares as (
    select
        waterbody, species,
        weighted_avg(if(source = 'given' or year <= last_given, 0, exp(-later_f)), biomass) as missed
    from hindcast
    join {{ ref('int_stock_abundance') }} using (waterbody, species, year, age)
    left join anchored using (waterbody, species, year_class)
    where source in ('given', 'rebuilt') and biomass > 0
    group by waterbody, species
)

select
    waterbody, species,
    format(
        'The nets miss about {:.0f}% of the rebuilt biomass, so the stock and its yields are too low. '
        || 'Give survivors_n or abundance in stock_at_age.',
        100 * missed
    ) as escape_note
from shares
where missed > 0.15 and isfinite(missed)
