select * exclude (errors)
from {{ ref('int_select_fits') }}
order by waterbody, species, survey, material, length_type, aic, curve
