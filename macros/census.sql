{# Over tag events with the setting tag_loss_rate. A mark of unknown kind is one tag if the user states a loss. #}
{% macro sheddable_tags() -%}
    if(tag_loss_rate is not null and clipped is not true, greatest(tags_at_risk_n, 1), tags_at_risk_n)
{%- endmacro %}


{# Over tag events. Where such fish are recorded, shed tags are noticed and need no correction. #}
{% macro has_lost_all_tags() -%}
    (event = 'recaptured' and tags_lost_n > 0 and coalesce(tag_id, second_tag_id) is null)
{%- endmacro %}


{# The rows of int_tag_retention that have a loss: as they are, and with a rate one standard error higher. #}
{% macro loss_curves(retention) -%}
    (
        select waterbody, species, initial_retention, loss_rate + is_raised::int * loss_rate_se as loss_rate, is_raised
        from {{ retention }}
        cross join unnest([false, true]) as shifts(is_raised)
        where loss_rate + 1 - initial_retention > 0
    )
{%- endmacro %}


{# Orders occasions as their dates do, or else as the numbers in their labels. #}
{% macro occasion_order() -%}
    min(earliest), try_cast(regexp_extract(occasion, '^\D*(\d+)$', 1) as double), min(source_file), min(source_line)
{%- endmacro %}


{# Rows whose estimate has the error of its `retention_cv` too. The others keep their exact limits. #}
{% macro with_loss_error(rows, name) -%}
    select * replace ({{ widened(name, 'retention_cv') }}) from {{ rows }} where retention_cv > 0
    union all
    from {{ rows }} where (retention_cv > 0) is not true
{%- endmacro %}
