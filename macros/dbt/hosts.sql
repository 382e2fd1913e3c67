{# The project runs by itself, or is imported into a host project as a package. #}
{% macro is_imported() %}
    {{ return(project_name != 'fishhouse') }}
{% endmacro %}


{# Whether dbt writes to a warehouse of fishhouse's, in which nothing else is kept. #}
{% macro owns_warehouse() %}
    {{ return(
        project_name == 'fishhouse' or (env_var('FISHHOUSE_WORKSPACE', '') != '' and target.schema == 'main')
    ) }}
{% endmacro %}


{#
    By itself and without a workspace, the project builds the published studies. `fishhouse build` sets
    the variable, since a parse that has read the workspace's path would serve no other.
#}
{% macro shows_studies() %}
    {{ return(not (is_imported() or var('fishhouse_build', false) or env_var('FISHHOUSE_WORKSPACE', ''))) }}
{% endmacro %}


{% macro checks_studies() %}
    {{ return(var('published_checks', false) or shows_studies()) }}
{% endmacro %}
