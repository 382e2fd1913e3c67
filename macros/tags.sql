{# On a leap year's calendar, so that a day has the same place in every year. #}
{% macro part_of_year(month, day) -%}
    (dayofyear(make_date(2000, {{ month }}, {{ day }})) - 1) / 366
{%- endmacro %}


{# The year of returns that a time falls in. A row with only a year is taken at its word. #}
{% macro tag_year(decimal_year, year, year_start) -%}
    coalesce(floor(round({{ decimal_year }} - {{ year_start }}, 9))::bigint, {{ year }})
{%- endmacro %}


{# An unknown count travels as NaN, so that it spoils every sum. `whole_count` makes it NULL again. #}
{% macro fragile_count(count) -%}
    coalesce({{ count }}::double, 'nan'::double)
{%- endmacro %}

{% macro whole_count(count) -%}
    try_cast({{ count }} as bigint)
{%- endmacro %}


{# The value of a column if all rows of the group agree on it. #}
{% macro shared_value(column) -%}
    case when min({{ column }}) = max({{ column }}) and count({{ column }}) = count(*) then min({{ column }}) end
{%- endmacro %}


{# The chance that a fish is still known as marked, given the columns of int_tag_retention. #}
{% macro mark_retention(tags_at_risk_n, years, rate='loss_rate') -%}
    coalesce(
        1 - (1 - initial_retention * exp(-{{ rate }} * greatest({{ years }}, 0))) ** nullif({{ tags_at_risk_n }}, 0),
        1
    )
{%- endmacro %}


{# NULL, and never NaN, where no row has both a value and a weight. #}
{% macro mean_by_count(value, count) -%}
    sum(({{ value }}) * {{ count }}) filter ({{ count }} > 0 and isfinite({{ count }}))
        / sum({{ count }}) filter ({{ count }} > 0 and isfinite({{ count }}) and ({{ value }}) is not null)
{%- endmacro %}


{# Over int_tag_captures: where dates make the occasions, many recaptures on other days betray anglers' returns. #}
{% macro returns_outside_samples() -%}
    case
        when not bool_or(occasion is not null)
            and sum(if(is_recapture and occasion_n is null, fish_n, 0)) > sum(if(is_recapture, fish_n, 0)) / 4
        then {
            status: 'no_unmarked',
            note: 'Many recaptures come with no record of the unmarked catch. Label the samples in the column occasion.'
        }
    end
{%- endmacro %}


{# The three levels at which a series' releases are summed, and their `scope`. #}
{% macro release_scope() -%}
    case
        when grouping(release_year) = 0 then 'release_year'
        when grouping(treatment) = 0 then 'treatment'
        else 'series'
    end
{%- endmacro %}

{% macro release_levels() -%}
    waterbody, species, series, rollup (treatment, release_year)
{%- endmacro %}


{# The mean yearly rate at which fish become untagged in their first `years`, and the same one standard error higher. #}
{% macro untagging_rate(tags_at_risk_n, years) -%}
    {% for name, rate in [('untagging_rate', 'loss_rate'), ('untagging_reach', '(loss_rate + loss_rate_se)')] %}
    ln(
        {{ mark_retention(tags_at_risk_n, 0) }}
        / greatest({{ mark_retention(tags_at_risk_n, years, rate) }}, 1e-9)
    ) / ({{ years }}) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{#
    The reporting of `fish_n` fish, whose `reporting_n`, `reporting_se_n` and `unmeasured_n` are sums
    over int_tag_watches. It reads int_settings and the `standard` row of int_tag_reporting.
    Someone who sees the whole catch has no doubt about the reporting.
#}
{% macro reporting_in_force(fish_n) -%}
    tag_reporting_rate is null and uses_rewards and isfinite({{ fish_n }}) and unmeasured_n <= {{ fish_n }} / 4
        as is_from_rewards,
    if(is_from_rewards, least(reporting_n / {{ fish_n }}, 1), tag_reporting_rate) as reporting_rate,
    if(
        is_from_rewards, reporting_se_n / reporting_n, coalesce(tag_reporting_rate_cv, if(tag_reporting_rate < 1, 0.15, 0))
    ) as reporting_cv,
    case
        when is_from_rewards then {{ notes(
            "format('Every tag with a reward of {:g} is taken to be reported.', full_reward)",
            "case when unmeasured_n > 0 then format('Lower rewards, on {:.0f} fish, may be reported at any rate.', unmeasured_n) end"
        ) }}
        else {{ notes(
            "case when tag_reporting_rate_cv is null and tag_reporting_rate < 1
                then format('The limits assume a tag_reporting_rate_cv of {:g}.', reporting_cv::double) end",
            "case when tag_reporting_rate is not null and uses_rewards
                then 'The setting tag_reporting_rate is applied to the reward tags too.' end"
        ) }}
    end as reporting_remark,
    case when reporting_rate is null and full_reward is not null
        then 'The rewards give no reporting rate for these fish; see tag_reporting.'
    end as reporting_lack
{%- endmacro %}
