select * replace (coalesce(survey, year::varchar, 'unknown') as survey)
from ({{ cleaned_rows('echo_surveys') }})
