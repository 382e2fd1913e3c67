{% set stock = grain('stock') %}

with judged as (
    select
        *,
        case
            when z is null and linf_mm is null and z_doubt is null then
                'the ages of 100 or more fish of all sizes; or their lengths, and both of the settings growth_linf_mm and growth_k'
            when z is null and z_doubt is null then 'the ages of a survey''s fish, or lengths measured as those of the growth curve'
            else nullif(concat_ws('; ', lacking, if(m is null, 'natural_mortality', null)), '')
        end as missing,
        case when fit.status not in ('ok', 'no_data', 'missing_input') then {status: fit.status, note: fit.note} end as fit_doubt,
        [each for each in [
            case when missing is not null then {status: 'missing_input', note: 'Missing: ' || missing || '.'} end,
            case when maturity_doubt.status = 'no_mature_fish' then maturity_doubt end,
            case when fit.status <> 'negative_mortality' then fit_doubt end,
            {{ doubt('is_far_below_m', 'inconsistent', 'The limits of Z are wholly below those of M.') }},
            z_doubt, growth_doubt, m_doubt,
            case when maturity_doubt.status <> 'no_mature_fish' then maturity_doubt end,
            case when fit.status = 'negative_mortality' then fit_doubt end,
            {{ doubt("verdict = 'cannot tell' and fit.spr_upper > 4 * fit.spr_lower", 'too_wide', 'The limits of the spawning potential are over fourfold apart.') }},
            {{ doubt("has_slot and method <> 'catch_curve'", 'partial', 'Z is a mean over lengths of which the slot spares some, so F is too low.') }}
        ] if each is not null] as doubts,
        nullif(array_to_string([each for each in [
            if(z_doubt is null, null, 'Z'), if(growth_doubt is null, null, 'growth'),
            if(m_doubt is null or is_m_guessed, null, 'M'), if(maturity_doubt is null, null, 'maturity')
        ] if each is not null], ', '), '') as in_doubt
    from {{ ref('int_stock_status') }}
)

select
    {{ stock }}, first_year, last_year, surveys_n, method, m_source as natural_mortality_source,
    is_current and is_main as is_recommended,
    verdict, verdict_basis, probability_overfished,
    case when verdict is not null then {{ notes(
        "if(verdict = 'cannot tell', 'The data cannot tell whether the stock is overfished', 'The stock is ' || verdict)"
            ~ " || if(is_m_guessed and verdict <> 'cannot tell', if(is_main, ' under each rule of thumb for M', ' if M follows the rule ' || m_source), '') || '.'",
        "case when fit.spr_lower = 1 then 'No fishing shows.'"
            ~ " when fit.spr = 1 then format('No fishing shows, though it may leave as little as {:.0f}% of the spawning.', 100 * fit.spr_lower)"
            ~ " when verdict_basis = 'spr' then format('Fishing leaves about {:.0f}% of the spawning ({:.0f} to {:.0f}%), against a limit of {:g}%.',"
            ~ " 100 * fit.spr, 100 * fit.spr_lower, 100 * fit.spr_upper, round(100 * spr_limit, 6))"
            ~ " when verdict_basis = 'f_over_m' then format('F is {:.1f} times M ({:.1f} to {:.1f}), against a limit of {:g}.',"
            ~ " fit.f_over_m, fit.f_over_m_lower, fit.f_over_m_upper, f_over_m_limit) end",
        'obstacle',
        "if(verdict = 'not overfished' and fit.spr < spr_target, format('It is below the target of {:g}%.', round(100 * spr_target, 6)), null)",
        "if(verdict = 'overfished', format('Fishing would have to fall by about {:.0f}% to reach the limit.', 100 * (1 - fit.f_at_spr_limit / fit.f)), null)",
        "if(fit.f_over_f_01_lower > 1 and verdict <> 'cannot tell', 'F is above F0.1, so more fishing adds little yield.', null)",
        "'This rests on the surveys of ' || concat_ws(' to ', nullif(first_year, last_year), last_year) || if(last_year is null, null, '.')",
        "'In doubt: ' || in_doubt || '.'"
    ) }} end as reason,
    z, z_se, fit.z_lower, fit.z_upper,
    m as natural_mortality, m * m_cv as natural_mortality_se,
    m * exp(-1.96 * m_cv) as natural_mortality_lower, m * exp(1.96 * m_cv) as natural_mortality_upper,
    {% for name in ['f', 'f_over_m', 'f_over_f_01', 'spr'] %}
    {{ renamed_estimate('fit.' ~ name, name) }},
    {% endfor %}
    fit.f_01, fit.f_at_spr_limit, spr_limit, spr_target,
    length_type, coalesce(fit.fished_from_mm, set_fished_from_mm) as fished_from_mm, l50_mm as length_at_maturity_mm, linf_mm, k,
    coalesce(doubts[1].status, 'ok') as status,
    {{ notes(
        "nullif(array_to_string([each.note for each in doubts], ' '), '')",
        "if(set_fished_from_mm is null and fit.spr is not null, format("
            ~ "'Fishing is taken to start at {:.0f} mm; set fished_from_mm to narrow the limits.', fit.fished_from_mm), null)",
        'z_remark', 'growth_remark',
        "if(growth_source = 'setting' and fit.spr is not null, 'The limits assume errors of 5% in growth_linf_mm and 15% in growth_k.', null)",
        'if(fit.f is null, null, m_remark)'
    ) }} as note
from judged
order by {{ stock }}, not is_current, last_year desc, method, not is_main, m_source
