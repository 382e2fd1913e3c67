select *
from {{ ref('abundance_estimates') }}
where status = 'ok'
    and least(abundance, abundance_lower, abundance_upper) < marked_n + caught_n - recaptured_n - 1e-6
