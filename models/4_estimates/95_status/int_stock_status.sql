{% set stock = grain('stock') %}
{% set judged = grain('stock') ~ ', method, last_year' %}
-- Each period's F, spawning potential and verdict. Where M is a guess, the stock's current period is
-- judged under each rule of thumb too. Ages are preferred to lengths while they are five years behind at most.
with periods as (
    select
        *,
        row_number() over (
            partition by {{ stock }}
            order by last_year + if(method = 'catch_curve', 5, 0) desc nulls last, method = 'length_catch_curve', method
        ) = 1 as is_current
    from {{ ref('int_stock_traits') }}
    left join {{ ref('int_period_mortality') }} using ({{ stock }})
),

-- A table of M by age is weighted about as the ages are in the slope of the catch curve.
{% set age_weight = '(x + 1) * exp(-z * x / 2)' %}
cases as (
    select
        * exclude (m_rules, m_by_age), true as is_main,
        case when len(m_by_age) > 1 and first_age is not null then
            list_sum([{{ age_weight }} * coalesce({{ at_age('m_by_age', 'round(first_age) + x') }}, m_by_age[1].value) for x in range(20)])
                / list_sum([{{ age_weight }} for x in range(20)])
        end as weighted_m,
        coalesce(weighted_m, adult_m) as m
    from periods
    union all by name
    select * exclude (m_rules, m_by_age, rule) replace (rule.source as m_source), false as is_main, rule.m
    from periods, unnest(m_rules) as rules(rule)
    where is_current and z is not null and rule.source <> m_source
),

fits as materialized (
    select
        *,
        fishing_status(
            z, m, linf_mm, k, t0, l50_mm, l95_mm, set_fished_from_mm, b, growth_cv,
            first_age := first_age, last_age := last_age, first_age_n := first_age_n, z_se := z_se, m_cv := m_cv,
            l50_cv := l50_mm_se / l50_mm, linf_cv := linf_mm_se / linf_mm, k_cv := k_se / k,
            spr_limit := spr_limit, f_over_m_limit := f_over_m_limit, rule := length_limit, release_mortality := release_mortality
        ) as fit
    from cases
),

weighed as (
    select
        *,
        case when fit.spr is not null then 'spr' when linf_mm is null and fit.f is not null then 'f_over_m' end as verdict_basis,
        -- M cannot be above Z, so that part of a guess's range does not speak for the stock.
        case verdict_basis when 'spr' then fit.probability_below_spr when 'f_over_m' then fit.probability_above_f_over_m end
            / if(is_m_guessed, greatest(fit.probability_fished, 1e-9), 1) as probability_overfished,
        if(verdict_basis = 'spr', fit.spr < spr_limit, fit.f_over_m > f_over_m_limit) as seems_overfished,
        fit.z_upper < m * exp(-1.96 * m_cv) as is_far_below_m,
        case
            when is_scant then 'Under 30 fish are behind Z.'
            when is_far_below_m then 'Z is far below M, so one of them is wrong.'
            when fit.status = 'inconsistent' then 'Z, M and the lengths that are fished do not fit together.'
            when seems_overfished and not has_curve and (method <> 'catch_curve' or z_doubt.status = 'too_few_meshes')
                then 'Large fish may be scarce in the catch only.'
            when has_slot and method <> 'catch_curve' then 'Under a slot it takes ages to find F.'
            when not seems_overfished and is_m_guessed and linf_mm is null
                then 'M is guessed from the oldest fish alone, which hides fishing.'
        end as obstacle,
        case
            when fit.f is null then null
            when obstacle is not null then 'cannot tell'
            when probability_overfished >= verdict_probability and seems_overfished then 'overfished'
            when probability_overfished <= 1 - verdict_probability and not seems_overfished then 'not overfished'
            else 'cannot tell'
        end as own_verdict
    from fits
),

compared as (
    select
        *,
        is_main and count(distinct own_verdict) over rivals > 1 as rules_differ,
        string_agg(m_source || ': ' || own_verdict, '; ' order by m_source) filter (m_source <> 'rules_of_thumb') over rivals as by_rule
    from weighed
    window rivals as (partition by {{ judged }})
)

select
    * exclude (own_verdict, obstacle, rules_differ, by_rule, weighted_m, seems_overfished),
    -- An earlier period is not tried under each rule, so a guessed M gives it no verdict.
    if(rules_differ or is_m_guessed and not is_current and own_verdict is not null, 'cannot tell', own_verdict) as verdict,
    if(rules_differ, 'The rules of thumb for M disagree (' || by_rule || ').', obstacle) as obstacle
from compared
