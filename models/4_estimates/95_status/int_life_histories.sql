-- One row per stock with catches: what its status and its rules both rest on.
select
    waterbody, species, length_type, linf_mm, k, t0, linf_mm_se, k_se, growth_correlation, growth_cv, growth_source,
    a, b, weight_source, l50_mm, l95_mm, l50_mm_se, maturity_source,
    coalesce(fit.max_age, least(ceil(greatest(t0, 0) + 7 / nullif(m, 0)), 200)) as max_age,
    m as natural_mortality, m_cv, m_source, z, z_se, fit.f, fit.f_se, fit.f_lower, fit.f_upper,
    coalesce(fit.fished_from_mm, set_fished_from_mm, least(0.85 * l50_mm, 0.9 * linf_mm)) as fished_from_mm,
    fit.earliest_mm as fished_from_mm_lower, fit.latest_mm as fished_from_mm_upper,
    set_fished_from_mm is not null as is_fished_from_set, release_mortality,
    fit.spr, verdict, spr_limit, spr_target, lacking, growth_doubt, m_doubt, maturity_doubt,
    coalesce(
        z_doubt,
        case when fit.status in ('negative_mortality', 'inconsistent', 'beyond_growth') then {status: fit.status, note: fit.note} end
    ) as z_doubt
from {{ ref('int_stock_status') }}
where is_current and is_main
