with fish as (
    select *, count(*) as fish_n from ({{ weighed_fish() }}) group by all
),

fits as materialized (
    {% for method in ['ols', 'gm'] %}
    select
        waterbody, species, length_type, survey, '{{ method }}' as method,
        length_weight_fit(length_mm, weight_g, fish_n, '{{ method }}') as fit
    from fish
    {{ each_and_all('waterbody, species, length_type', ['survey']) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select * exclude (fit), unnest(fit) from fits
order by waterbody, species, length_type, survey nulls first, method
