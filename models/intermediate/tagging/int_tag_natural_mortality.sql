-- The M that tags offer to the cohort models: the most precise of a stock's series, if it is clearly above zero.
select
    waterbody, species, natural_mortality, natural_mortality_se,
    'tags_' || method as natural_mortality_source
from {{ ref('tag_mortality') }}
where is_offered
