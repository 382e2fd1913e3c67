{#
    dbt must know a model's parents before it runs, so each topic lists its parts:
    `inputs`, its input tables; `stocks`, those of them that bring a waterbody and species into
    int_settings; `findings`, its models of findings; `seeds`, its study files, named
    <study>__<input table>; and `checks`, pairs of a name and a study, which join the seed
    <name>_figures to the model int_computed_<name>.
#}
{% macro parts(kind) %}
    {% set found = [] %}
    {% for topic in [netting_topic(), tagging_topic(), fishery_topic(), quality_topic()] %}
        {% do found.extend(topic.get(kind, [])) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}
