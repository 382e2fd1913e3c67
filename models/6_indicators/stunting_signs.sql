{% set stock = grain('stock') %}
{% set signs = {
    'grows_slowly': 'slow growth', 'matures_small': 'small size at maturity', 'is_thin': 'poor condition', 'is_crowded': 'a high catch rate',
} %}

-- A sign takes the outer quarter of the peers, and a gap from their median that matters.
with measures (sign, indicator, gap) as (
    values
        ('grows_slowly', 'relative_length', 0.9), ('matures_small', 'length_at_maturity_mm', 0.9),
        ('is_thin', 'condition_factor', 0.95), ('is_crowded', 'fish_per_100m2', 1.5), ('is_crowded', 'fish_per_net_night', 1.5)
),

against_peers as (
    select
        {{ stock }}, sign, max(peers_n) as peers_n,
        avg(if(gap < 1, percentile <= 25 and value <= gap * usual, percentile >= 75 and value >= gap * usual)::int) > 0.5 as is_shown
    from (
        select *, median(value) over (partition by species, gear, fleet, indicator, length_type) as usual
        from {{ ref('waterbody_ranks') }}
        join measures using (indicator)
        where status = 'ok'
    )
    group by all
),

standards as (
    select {{ stock }}, category, min(length_from_mm) as from_mm, weighted_avg(if(wr_status = 'ok', wr, null), weighed_n) as wr
    from {{ ref('size_indices') }}
    where is_recommended and status <> 'other_length_type'
    group by all
),

against_standard as (
    select {{ stock }}, 'is_thin' as sign, wr < 85 as is_shown from standards where category = 'all'
    union all
    select {{ stock }}, if(category = 'quality', 'grows_slowly', 'matures_small'), value < from_mm
    from {{ ref('indicators') }}
    join standards using ({{ stock }})
    where survey is null and status = 'ok' and (indicator, category) in (('linf_mm', 'quality'), ('length_at_maturity_mm', 'stock'))
),

judged as (
    select
        {{ stock }}, max(peers_n) as peers_n, count(is_shown) as judged_n, count(*) filter (is_shown) as signs_n,
        count(is_shown) > count(peers_n) as has_standard,
        {% for sign in signs %}
        bool_or(is_shown) filter (sign = '{{ sign }}') as {{ sign }},
        {% endfor %}
    from (select distinct {{ stock }} from {{ ref('stg_catch_lots') }})
    left join (
        from against_peers
        union all by name
        from against_standard anti join against_peers using ({{ stock }}, sign)
    ) using ({{ stock }})
    group by all
),

named as (
    select
        *,
        {% for name, test in {'shown': 'is true', 'absent': 'is false', 'unknown': 'is null'}.items() %}
        nullif(concat_ws(', '{% for sign, words in signs.items() %}, if({{ sign }} {{ test }}, '{{ words }}', null){% endfor %}), '') as {{ name }},
        {% endfor %}
        case
            when grows_slowly and signs_n >= 3 then 'stunted'
            when not grows_slowly and signs_n <= 1 then 'not stunted'
            else 'cannot tell'
        end as verdict
    from judged
)

select
    {{ stock }}, verdict,
    {{ notes(
        "if(verdict = 'cannot tell', 'The data cannot tell whether the stock is stunted.', 'The stock is ' || verdict || '.')",
        "'It shows ' || shown || '.'", "'No sign of: ' || absent || '.'", "'Not judged: ' || unknown || '.'"
    ) }} as reason,
    signs_n, judged_n, {{ signs | join(', ') }}, peers_n,
    if(verdict = 'cannot tell' and judged_n < 4, 'missing_input', 'ok') as status,
    {{ notes(
        "if(status = 'ok', null, 'Missing: sound estimates for this water and four others, or a size standard, to judge ' || unknown || '.')",
        "if(has_standard, 'Signs without peers are judged against the size standard of the species.', null)"
    ) }} as note
from named
order by {{ stock }}
