with fits as materialized (
    {% for method in ['ols', 'gm'] %}
    select
        waterbody, species, length_type, survey, '{{ method }}' as method,
        length_weight_fit(length_mm, weight_g, method := '{{ method }}') as fit
    from ({{ weighed_fish() }})
    {{ each_and_all('waterbody, species, length_type', ['survey']) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * exclude (fit), unnest(fit) from fits
order by waterbody, species, length_type, survey nulls first, method
