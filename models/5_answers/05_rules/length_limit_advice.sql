{% set stock = grain('stock') %}
{% set lengths = ['min_mm', 'max_mm', 'protected_from_mm', 'protected_to_mm'] %}

with standards as (
    select species as standard, length_type as standard_type, preferred_mm
    from {{ ref('stg_size_standards') }}
    qualify count(*) over (partition by species) = 1
),

-- The rules tried unasked have round lengths, spread over the sizes that are worth keeping.
stocks as (
    select
        lives.*, length_limit, scenario_length_limits, settings.release_mortality as set_release_mortality,
        {{ comparison_lacks() }} as missing,
        greatest(fished_from_mm, 0.4 * linf_mm) as shortest_mm,
        list_max([5] || [each for each in [10, 25, 50] if 6 * each <= linf_mm - shortest_mm]) as step_mm,
        [round((shortest_mm + (linf_mm - shortest_mm) * i / 6) / step_mm) * step_mm for i in [1, 2, 3, 4]] as edges,
        if(
            preferred_mm < 0.9 * linf_mm and length_type in (standard_type, 'unspecified'),
            preferred_mm, round(0.75 * linf_mm / step_mm) * step_mm
        ) as large_from_mm
    from {{ ref('int_life_histories') }} as lives
    join (
        select {{ stock }}, length_limit, scenario_length_limits, release_mortality, size_standard
        from {{ ref('int_settings') }}
    ) as settings using ({{ stock }})
    left join standards on lower(coalesce(size_standard, species)) = standard
),

fisheries as (
    select
        {{ stock }}, length_type, large_from_mm, m_source as natural_mortality_source, f as todays_f, {{ stock_doubts() }},
        {
            {{ stock_fields() }},
            hooked_from_mm: fished_from_mm, hooked_from_mm_lower: fished_from_mm_lower, hooked_from_mm_upper: fished_from_mm_upper,
            release_mortality: release_mortality,
            release_mortality_lower: coalesce(set_release_mortality, 0), release_mortality_upper: coalesce(set_release_mortality, 0.3),
            large_mm: large_from_mm,
            {%- for name in lengths %}
            {{ name }}: length_limit.{{ name }},
            {%- endfor %}
        } as fishery,
        coalesce(scenario_length_limits, []) || [
            { {% for name in lengths %}{{ name }}: edges[rule[{{ loop.index }}]], {% endfor %} }
            for rule in [
                [0, 0, 0, 0], [1, 0, 0, 0], [2, 0, 0, 0], [3, 0, 0, 0], [4, 0, 0, 0],
                [0, 3, 0, 0], [1, 3, 0, 0], [2, 4, 0, 0], [0, 0, 2, 4]
            ]
            if edges[1] > fished_from_mm and edges[3] > edges[1] and edges[4] > edges[2]
        ] as rules,
        {{ notes(
            "if(length_type in ('fork', 'standard'), 'The limits are in ' || length_type || ' length, as the fish were measured.', null)",
            "if(length_limit is null, 'No length_limit is set, so today every fish caught is taken to be kept.', null)",
            "if(is_fished_from_set, null, format('Anglers are taken to catch fish from {:.0f} mm; set hooked_from_mm.', fished_from_mm))",
            "if(set_release_mortality is null, 'A tenth of released fish are taken to die, and for the limits 0 to 30%.', null)"
        ) }} as assumed
    from stocks
    where missing is null
),

fits as materialized (
    select * exclude (rules), compare_length_limits(fishery, rules) as fit from fisheries
),

compared as (
    {{ compared('fits', 'rules', 'is_todays_rule') }}
),

named as (
    select
        * replace (if(is_recommended, fishery::varchar, null) as fishery),
        [each for each in [
            case
                when min_mm + max_mm is not null then {kind: 'harvest slot', size: format('{:g}-{:g}', min_mm, max_mm)}
                when min_mm is not null then {kind: 'minimum', size: format('{:g}', min_mm)}
                when max_mm is not null then {kind: 'maximum', size: format('{:g}', max_mm)}
            end,
            if(coalesce(protected_from_mm, protected_to_mm) is null, null, {
                kind: 'protected slot', size: concat(format('{:g}', protected_from_mm), '-', format('{:g}', protected_to_mm))
            })
        ] if each is not null] as parts,
        case when f is not null then ['no limit', parts[1].kind, 'combined'][len(parts) + 1] end as kind,
        if(len(parts) > 0, array_to_string([each.kind || ' ' || each.size || ' mm' for each in parts], ', '), kind) as rule
    from compared
),

advice as (
    select
        * exclude (parts),
        case when is_recommended and yield_g is not null then concat_ws(' ',
            if(
                is_todays_rule,
                'Keep today''s rule (' || rule || '): no other that was tried is clearly better.',
                upper(rule[1]) || rule[2:] || ' gives the best balance of yield and spawners among the rules tried.'
            ),
            {{ effort_in_words() }},
            if(is_todays_rule and relative_effort = 1, null, 'Against today''s rule ' || {{ yield_in_words() }}
                || ', and the number of fish kept by ' || {{ signed_percent('harvested_n / now.harvested_n - 1') }} || '.'),
            {{ spawners_in_words() }}
        ) end as reason
    from named
    union all by name
    select {{ stock }}, true as is_recommended, 'missing_input' as status, missing as note
    from stocks
    where missing is not null
)

select
    waterbody, species, rule, kind, min_mm, max_mm, protected_from_mm, protected_to_mm, is_todays_rule, f,
    relative_effort, is_todays_f, {{ with_limits('yield_g') }}, {{ with_limits('yield_change') }}, harvested_n,
    {{ with_limits('harvested_change') }}, mean_length_mm, mean_weight_g, mean_weight_change,
    {{ with_limits('spr') }}, {{ with_limits('spr_change') }}, large_n, {{ with_limits('large_change') }},
    keeps_spawners, is_highest_yield, is_best, is_recommended, reason, large_from_mm, length_type,
    natural_mortality_source, fishery, status, note
from ({{ with_stock_doubts('advice') }})
order by {{ stock }}, f, is_todays_rule desc, kind, {{ lengths | join(', ') }}
