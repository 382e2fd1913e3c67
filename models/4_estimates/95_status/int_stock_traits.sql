{% set stock = grain('stock') %}
-- The growth, weight and maturity of each stock with catches, and the M that it is judged under.
with stocks as (
    select {{ stock }}, arg_max(length_type, (rows_n, length_type)) as main_type
    from (select {{ grain('measured_stock') }}, sum(measured_rows_n) as rows_n from {{ ref('stg_catch_lots') }} group by all)
    group by all
),

constants as (
    from {{ ref('int_stock_constants') }} join stocks using ({{ stock }})
),

-- A fit that has L∞ too high has K too low. A curve from elsewhere errs more freely.
curves as (
    select
        {{ stock }}, 'setting' as growth_source, 1 as rank, main_type as length_type, growth_linf_mm as linf_mm, growth_k as k, 0 as t0,
        0.05 * growth_linf_mm as linf_mm_se, 0.15 * growth_k as k_se, -0.6 as growth_correlation, 'ok' as status
    from constants
    union all by name
    select
        {{ stock }}, 'ages' as growth_source, 2 as rank, length_type, linf_mm, k, t0, linf_mm_se, k_se,
        -0.9 as growth_correlation, fish_n, status, note
    from {{ ref('growth_fits') }}
    where survey is null and sex is null and curve = 'von_bertalanffy'
    union all by name
    select
        {{ stock }}, 'tags' as growth_source, 3 as rank, main_type as length_type, linf_mm, k, 0 as t0, linf_mm_se, k_se,
        -0.9 as growth_correlation, fish_n, status, note
    from {{ ref('tag_growth_fits') }}
    join stocks using ({{ stock }})
    where sex is null and is_recommended
),

growth as (
    select
        * exclude (rank, fish_n, status, note),
        case when status <> 'ok' then {
            status: status,
            note: 'The growth curve is in doubt (' || status || '); see ' || if(rank = 2, 'growth_fits.', 'tag_growth_fits.')
        } end as growth_doubt
    from curves
    where linf_mm > 0 and k > 0
    qualify row_number() over (partition by {{ stock }} order by status <> 'ok', rank, fish_n desc, length_type) = 1
),

measured as (
    select
        {{ stock }}, growth.* exclude (waterbody, species, length_type), coalesce(length_type, main_type) as length_type
    from stocks
    left join growth using ({{ stock }})
),

{% set of_that_type = "coalesce(nullif(own.length_type, 'unspecified') = nullif(measured.length_type, 'unspecified'), true)" %}
-- Eggs come from females, which often mature later.
ogives as (
    select
        {{ stock }}, x50, x50_se, ln(19) / slope as rise_mm, if(sex is null, 'all fish', 'females') as fitted_to,
        case when status <> 'ok' then {
            status: status, note: 'The length at maturity is in doubt (' || status || '); see maturity_fits.'
        } end as ogive_doubt
    from {{ ref('maturity_fits') }} as own
    join measured using ({{ stock }})
    where survey is null and measure = 'length_mm' and x50 > 0 and {{ of_that_type }}
        and (sex is null or sex = 'female' and status = 'ok')
    qualify row_number() over (partition by {{ stock }} order by status <> 'ok', sex nulls last, fish_n desc, own.length_type) = 1
),

examined as (
    select
        {{ stock }}, sum(fish_n) as examined_n, examined_n >= 10 and not bool_or(mature) as is_barren,
        min(length_mm) filter (mature) as shortest_mature_mm, max(length_mm) filter (not mature) as longest_immature_mm
    from {{ ref('int_aged_fish') }} as own
    join measured using ({{ stock }})
    where mature is not null and {{ of_that_type }}
    group by all
),

maturity as (
    select
        {{ stock }},
        case
            when maturity_length_mm is not null then 'setting'
            when x50 is not null then fitted_to
            when is_barren then null
            when longest_immature_mm <= shortest_mature_mm then 'gap'
            when measured.linf_mm is not null then 'assumed'
        end as maturity_source,
        case maturity_source
            when 'setting' then maturity_length_mm
            when 'gap' then (longest_immature_mm + shortest_mature_mm) / 2
            when 'assumed' then least(0.6 * measured.linf_mm, if(longest_immature_mm is null, shortest_mature_mm, null))
            else x50
        end as l50_mm,
        l50_mm + if(maturity_source = fitted_to, rise_mm, 0.15 * l50_mm) as l95_mm,
        case maturity_source
            when 'setting' then 0.05 * l50_mm
            when 'gap' then greatest(0.05 * l50_mm, (shortest_mature_mm - longest_immature_mm) / 3)
            when 'assumed' then 0.2 * l50_mm
            else x50_se
        end as l50_mm_se,
        case
            when maturity_source = fitted_to then ogive_doubt
            when maturity_source = 'gap' and examined_n < 30 then {status: 'too_few_fish', note: 'Under 30 fish were examined for maturity.'}
            when maturity_source = 'assumed' then {status: 'rule_of_thumb', note: format(
                'No maturity curve is known, so half are taken to mature at {:.0f} mm, give or take 40%. Set maturity_length_mm.', l50_mm
            )}
            when maturity_source is null and is_barren then {
                status: 'no_mature_fish', note: 'None of the fish examined was mature. Check the records, or set maturity_length_mm.'
            }
        end as maturity_doubt
    from measured
    join (select {{ stock }}, maturity_length_mm from constants) using ({{ stock }})
    left join ogives using ({{ stock }})
    left join examined using ({{ stock }})
),

-- A rule that is at odds with Z or with another is kept, since the verdict must show that.
guesses as materialized (
    select {{ stock }}, method, natural_mortality as m
    from {{ ref('natural_mortality_estimates') }}
    where method in ('then_age', 'hoenig', 'pauly') and status in ('ok', 'inconsistent')
    union all
    select {{ stock }}, 'then_growth', empirical_mortality(linf_mm := linf_mm, k := k, method := 'then_growth').natural_mortality
    from growth
),

-- Fishing shortens lives and so raises the rules by age. In the rules' mean they may only lower M.
rules as (
    select
        {{ stock }}, list({source: method, m: m} order by method) as m_rules,
        exp(avg(ln(m)) filter (method in ('then_age', 'hoenig'))) as by_age,
        exp(avg(ln(m)) filter (method in ('then_growth', 'pauly'))) as by_growth,
        coalesce(sqrt(by_growth * least(by_age, by_growth)), by_age) as guessed_m
    from guesses
    group by all
)

select
    measured.*, maturity.* exclude (waterbody, species), growth_cv,
    case
        when length_weight_a + length_weight_b is not null and coalesce(weighed_length_type = nullif(length_type, 'unspecified'), true)
            then 'weighed'
        else 'assumed'
    end as weight_source,
    if(weight_source = 'weighed', length_weight_a, 1e-5) as a, if(weight_source = 'weighed', length_weight_b, 3) as b,
    coalesce(natural_mortality_source, if(m_rules is null, null, 'rules_of_thumb')) as m_source,
    m_source <> 'setting' and not starts_with(m_source, 'tags') as is_m_guessed,
    coalesce(natural_mortality, [{from_age: 0, value: guessed_m}]) as m_by_age,
    m_by_age[-1].value as adult_m,
    if(is_m_guessed, ln(2) / 1.96, m_cv) as m_cv, if(is_m_guessed, null, m_remark) as m_remark,
    if(is_m_guessed, m_rules, null) as m_rules,
    case
        when is_m_guessed then {status: 'rule_of_thumb', note: 'M is a rule of thumb, and may be half or twice as high. Set natural_mortality.'}
        -- A set M is only ever doubted for being above Z, which the status weighs with both errors.
        when m_source <> 'setting' then m_doubt
    end as m_doubt,
    -- Under a minimum length, shorter fish are caught too, and some die of their release.
    coalesce(hooked_from_mm, fished_from_mm, if(length_limit.min_mm is null, null, least(length_limit.min_mm, measured.linf_mm / 3)))
        as set_fished_from_mm,
    length_limit, coalesce(release_mortality, 0.1) as release_mortality,
    length_limit.max_mm is not null or length_limit.protected_from_mm is not null as has_slot,
    if(measured.linf_mm is null, 'a growth curve, from aged fish of all sizes or both of the settings growth_linf_mm and growth_k', null)
        as lacking,
    if((growth_linf_mm is null) <> (growth_k is null), 'Only one of growth_linf_mm and growth_k is set, so neither is used.', null)
        as growth_remark,
    spr_limit, spr_target, f_over_m_limit, verdict_probability
from measured
join constants using ({{ stock }})
join maturity using ({{ stock }})
left join rules using ({{ stock }})
