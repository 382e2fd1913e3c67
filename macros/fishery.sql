{# The one value that a group gives; NULL if its rows differ. #}
{% macro agreed(value) -%}
    case when min({{ value }}) = max({{ value }}) then min({{ value }}) end
{%- endmacro %}


{# Each waterbody's area; NULL where its rows disagree. #}
{% macro waterbody_areas() -%}
    select waterbody, {{ agreed('area_ha') }} as area_ha from {{ ref('stg_waterbodies') }} group by all
{%- endmacro %}


{# M from one census to the next. Fish become a year older in between, on 1 January. #}
{% macro m_after_census(age) -%}
    (({{ at_age('natural_mortality', age) }}) * (13 - census_month)
        + ({{ at_age('natural_mortality', age ~ ' + 1') }}) * (census_month - 1)) / 12
{%- endmacro %}


{# The year of the census that a year and month follow. #}
{% macro census_year() -%}
    year - coalesce(month < census_month, false)::int
{%- endmacro %}


{# Each value of the columns, and all together as NULL. Rows with a NULL count only in the latter. #}
{% macro each_and_all(keys, columns) -%}
    group by {{ keys }}, cube ({{ columns | join(', ') }})
    having {% for column in columns %}(grouping({{ column }}) = 1 or {{ column }} is not null){{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}


{#
    The share of each age in samples of catches. Aged fish stand for the rest of their length class,
    since the fish to age are often chosen by length. Those without a length stand for themselves. A
    sample has no rows if over a tenth of it is in classes without any.
#}
{% macro age_shares(fish, keys) -%}
    with classes as (
        select {{ keys }}, floor(length_mm / 20) as class, age, sum(fish_n) as fish_n
        from {{ fish }}
        where fish_n > 0
        group by all
    ),

    raised as (
        select
            *,
            sum(fish_n) filter (age is not null) over of_class as class_aged_n,
            if(class is null, fish_n, fish_n * sum(fish_n) over of_class / class_aged_n) as raised_n
        from classes
        window of_class as (partition by {{ keys }}, class)
    ),

    samples as (
        select
            {{ keys }},
            sum(fish_n) as caught_n,
            sum(fish_n) filter (age is not null) as aged_n,
            sum(raised_n) filter (age is not null) as covered_n
        from raised
        group by all
        having covered_n >= 0.9 * sum(fish_n) filter (class is not null or age is not null)
    )

    select {{ keys }}, age, caught_n, aged_n, sum(raised_n / covered_n) as share
    from raised
    join samples using ({{ keys }})
    where age is not null
    group by all
{%- endmacro %}


{# Each stock's selection curve, as the yield functions take it. #}
{% macro selection_points() -%}
    select
        waterbody, species,
        min(nullif(length_type, 'unspecified')) as selected_length_type,
        min(curve_source) as curve_source,
        list({length_per_mesh: length_per_mesh, selectivity: selectivity} order by length_per_mesh) as selectivity
    from {{ ref('int_relative_selectivity') }}
    group by all
{%- endmacro %}


{# Single fish with a length and a weight. A tally's mean weight is not that of its mean length. #}
{% macro weighed_fish() -%}
    select waterbody, species, survey, length_type, length_mm, total_weight_g as weight_g
    from {{ ref('stg_catches') }}
    where fish_n = 1 and length_mm is not null and total_weight_g > 0
{%- endmacro %}


{# A scenario's status, unless int_stock_escapes has the greater doubt. #}
{% macro unless_escaping(status) -%}
    if(escape_note is not null and {{ status }} in ('ok', 'outside_data'), 'not_fished_out', {{ status }})
{%- endmacro %}


{# The test for escapes needs the yield model, which needs the stock. So the stock's marts take the
   doubt last, and the models before them read intermediate tables. #}
{% macro doubting_escapes(rows, is_rebuilt='true') -%}
    select own.* replace (
        if({{ is_rebuilt }}, {{ unless_escaping('status') }}, status) as status,
        {{ notes('if(' ~ is_rebuilt ~ ', escape_note, null)', 'note') }} as note
    )
    from {{ rows }} as own
    left join {{ ref('int_stock_escapes') }} using (waterbody, species)
{%- endmacro %}
