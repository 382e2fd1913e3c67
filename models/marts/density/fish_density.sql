select * exclude (parameter, change_pct)
from {{ ref('int_densities') }}
where parameter is null
order by waterbody, species, survey, model, scope, length_mm
