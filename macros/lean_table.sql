{#
    A table in one statement. dbt's own `table` makes five round trips to rename a copy into place,
    which costs more than most of our models do. DuckDB's `create or replace` is just as atomic.
#}
{% materialization lean_table, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set described = config.persist_column_docs() %}
    {% for hook in pre_hooks %}{% do run_query(render(hook.sql)) %}{% endfor %}

    {% call statement('main', fetch_result=described, auto_begin=false) %}
create or replace table {{ relation }} as (
{{ compiled_code }}
){{ '; from %s limit 0' % relation if described }}
    {% endcall %}

    {% if described %}
        {% set present = load_result('main').table.column_names %}
        {# In one transaction, or each comment waits for the disk. #}
        {% call statement('descriptions') %}
            comment on table {{ relation }} is '{{ model.description | replace("'", "''") }}';
            {%- for name, column in model.columns.items() if name in present %}
            comment on column {{ relation }}."{{ name }}" is '{{ column.description | replace("'", "''") }}';
            {%- endfor %}
        {% endcall %}
        {% do adapter.commit() %}
    {% endif %}

    {% for hook in post_hooks %}{% do run_query(render(hook.sql)) %}{% endfor %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
