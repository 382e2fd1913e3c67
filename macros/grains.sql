{# The columns that name a thing, each given once. docs/models.md explains the things. #}
{% macro grain(name) %}
    {% set stock = 'waterbody, species' %}
    {% set fleet_catch = stock ~ ', survey, gear, fleet' %}
    {% set sample = fleet_catch ~ ', effort_source' %}
    {% set grains = {
        'stock': stock,
        'measured_stock': stock ~ ', length_type',
        'stock_survey': stock ~ ', survey',
        'measured_survey': stock ~ ', survey, length_type',
        'fleet_catch': fleet_catch,
        'part': fleet_catch ~ ', habitat, length_type, has_set',
        'sample': sample,
        'measured_sample': sample ~ ', length_type',
        'scoped_sample': sample ~ ', length_type, scope, habitat',
        'breakdown': fleet_catch ~ ', breakdown, mesh_bar_mm, habitat, stratum',
        'fleet_series': stock ~ ', gear, fleet',
        'fleet_survey': 'waterbody, survey, gear, fleet',
        'fit_group': stock ~ ', survey, material, length_type',
        'growth_group': stock ~ ', length_type, survey, sex',
        'population': stock ~ ', survey, source, experiment',
        'experiment': stock ~ ', experiment',
        'census': stock ~ ', survey, experiment',
        'series': stock ~ ', series',
        'release': stock ~ ', series, treatment, release_year',
        'site_series': stock ~ ', life_stage, site, gear',
        'temperature_series': 'waterbody, medium, depth_m',
    } %}
    {% if name not in grains %}
        {% do exceptions.raise_compiler_error('No grain is named %s. They are: %s.' % (name, grains | join(', '))) %}
    {% endif %}
    {{ return(grains[name]) }}
{% endmacro %}
