{% test grain(model, columns) %}
    select {{ columns | join(', ') }}
    from {{ model }}
    group by all
    having count(*) > 1
{% endtest %}


{# A row that claims to be ok has its estimate, and any other row says why not. #}
{% test explained(model, estimate) %}
    select *
    from {{ model }}
    where status is null
        or (status = 'ok' and {{ estimate }} is null)
        or (status <> 'ok' and note is null)
        or not isfinite({{ estimate }})
{% endtest %}
