{# Two doubts that a site's own estimates and its densities share. #}
{% macro uneven_passes() -%}
    {{ doubt('fit_p_value < 0.01', 'poor_fit', 'The passes did not take equal shares, so the estimate is likely too low.') }}
{%- endmacro %}


{% macro fish_outside_passes() -%}
    {{ doubt('stray_n > 1', 'partial', 'So a pass is short of its catch.') }}
{%- endmacro %}


{# Whether two days of the year are within 60 days of each other. #}
{% macro same_season(day, other_day) -%}
    abs({{ day }} - {{ other_day }}) not between 61 and 304
{%- endmacro %}


{# Whether a gear catches by the number of its nets, traps or hooks, as far as its name tells. #}
{% macro is_netting(gear) -%}
    (regexp_matches(lower({{ gear }}), 'net|seine|trap|trawl|line|angl|garn|nät|ruse')
        and not regexp_matches(lower({{ gear }}), 'electr|elektr|shock')) is true
{%- endmacro %}
