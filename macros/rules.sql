{# The fields of int_life_histories that the comparisons of rules and of meshes both take. #}
{% macro stock_fields() -%}
    m: natural_mortality,
    {%- for name in [
        'linf_mm', 'k', 't0', 'a', 'b', 'max_age', 'growth_cv', 'l50_mm', 'l95_mm', 'f', 'spr_limit', 'spr_target',
        'm_cv', 'z', 'z_se', 'linf_mm_se', 'k_se', 'growth_correlation', 'l50_mm_se'
    ] %}
    {{ name }}: {{ name }},
    {%- endfor %}
    growth_cv_se: growth_cv / 4
{%- endmacro %}


{# What a stock of int_life_histories lacks for a comparison, with further lacks; NULL if nothing. #}
{% macro comparison_lacks() -%}
    'Missing: ' || nullif(concat_ws('; ',
        lacking,
        if(lacking is null and coalesce(natural_mortality, 0) = 0, 'a natural_mortality above zero', null)
        {%- for each in varargs %}, {{ each }}{% endfor %}
    ), '') || '.'
{%- endmacro %}


{#
    For a select list: the doubts of a stock of int_life_histories, and any others. Those about
    today's F concern only the rows at that F, and come apart.
#}
{% macro stock_doubts() -%}
    [
        growth_doubt,
        if(z_doubt.status = 'negative_mortality', z_doubt, null),
        maturity_doubt, m_doubt,
        {%- for each in varargs %} {{ each }},{% endfor %}
        {{ doubt("weight_source = 'assumed'", 'rule_of_thumb', 'No fish were weighed, so grams assume a condition factor of 1.') }}
    ] as stock_doubts,
    if(z_doubt.status = 'negative_mortality', null, z_doubt) as f_doubt
{%- endmacro %}


{#
    The items of a comparison `fit` as rows, with the fit's own doubt, and
    as `now` today's rule or nets at today's F.
#}
{% macro compared(fits, items, is_todays) -%}
    {%- set is_concerned = "(item.is_suggested is not false or fit.status = 'no_mature_fish')" %}
    select
        * exclude (fit, item), item.* exclude (is_suggested, status, note),
        item.is_suggested is not false as is_recommended,
        any_value({yield_g: item.yield_g, harvested_n: item.harvested_n, spr: item.spr, is_known: item.is_todays_f})
            filter (item.{{ is_todays }} and item.relative_effort = 1) over (partition by waterbody, species) as now,
        if(item.status <> 'ok' or not {{ is_concerned }}, item.status, fit.status) as status,
        {{ notes('item.note', 'if(%s, fit.note, null)' % is_concerned) }} as note
    from (
        select * replace ({status: fit.status, note: fit.note} as fit), unnest(coalesce(fit.{{ items }}, [null])) as item
        from {{ fits }}
    )
{%- endmacro %}


{# Such rows with their `stock_doubts`, of which a rule of thumb is the least, and what is `assumed`. #}
{% macro with_stock_doubts(rows) -%}
    {%- set unknown = doubt('is_recommended and not now.is_known and todays_f is null', 'missing_input', "Today's F is unknown; see stock_status.") %}
    select * replace (
        if(status = 'ok', coalesce(doubts[1].status, status), status) as status,
        {{ notes(
            'note', "nullif(array_to_string([each.note for each in doubts], ' '), '')", 'if(yield_g is null, null, assumed)'
        ) }} as note
    )
    from (
        select
            *,
            if(yield_g is null, [], stock_doubts || [if(is_todays_f or is_recommended, f_doubt, null), {{ unknown }}]) as found,
            [each for each in found if each.status <> 'rule_of_thumb'] || [each for each in found if each.status = 'rule_of_thumb']
                as doubts
        from {{ rows }}
    )
{%- endmacro %}


{# The effort that a suggestion is for, if it is not today's. #}
{% macro effort_in_words() -%}
    case
        when not now.is_known then format(if(
            todays_f = 0, 'No fishing shows in the catch curve, so this matters only if F rises; it is for an F of {:.2f}.',
            'Today''s F is unknown, so this is for an F of {:.2f}.'
        ), f)
        when relative_effort < 1 then format(
            'The spawners need less fishing as well: {:.0f}% of today''s effort, for an F of {:.2f}.', 100 * relative_effort, f
        )
    end
{%- endmacro %}


{# Adding zero turns a rounded -0 into 0. #}
{% macro signed_percent(change) -%}
    format('{:+.0f}%', round(100 * ({{ change }})) + 0)
{%- endmacro %}


{# A suggestion's yield against `now`. The limits of a change are for the same effort. #}
{% macro yield_in_words() -%}
    'the yield changes by ' || {{ signed_percent('yield_g / now.yield_g - 1') }} || coalesce(if(
        relative_effort = 1, ' (' || {{ signed_percent('yield_change_lower') }} || ' to ' || {{ signed_percent('yield_change_upper') }} || ')', null
    ), '')
{%- endmacro %}


{% macro spawners_in_words() -%}
    coalesce(
        format('It leaves {:.0f}%', 100 * spr) || coalesce(format(' ({:.0f}% to {:.0f}%)', 100 * spr_lower, 100 * spr_upper), '')
            || ' of the unfished spawning'
            || if(spr <> now.spr, format(' in place of {:.0f}%', 100 * now.spr), '')
            || if(keeps_spawners, '.', ', which is too little.'),
        'What it leaves of the spawners is unknown.'
    )
{%- endmacro %}


{% macro with_limits(name) -%}
    {{ name }}, {{ name }}_lower, {{ name }}_upper
{%- endmacro %}
