{% set methods = {
    'virtual_population': 'virtual_population(year, age, fish_n)',
    'rebuilt': 'rebuild_year_classes(year, month, age, fish_n, m, census_month := census_month, catch_timing := catch_timing)',
    'vpa_baranov': "vpa(year, age, fish_n, m, terminal_f, method := 'baranov', plus_group := plus_group)",
    'vpa_pope': "vpa(year, age, fish_n, m, terminal_f, method := 'pope', plus_group := plus_group)",
} %}

with harvest as (
    select * from {{ ref('int_harvest_at_age') }}
),

fits as materialized (
    {% for method, call in methods.items() %}
    select waterbody, species, '{{ method }}' as method, {{ call }} as fit
    from harvest
    group by waterbody, species, plus_group, census_month, catch_timing
    {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

cells as (
    select waterbody, species, method, unnest(fit.cells, recursive := true) from fits
),

-- Every year and age keeps its row, also where a method could not start.
annual as (
    select * exclude (month, fish_n), {{ strict_sum('fish_n') }} as catch_n from harvest group by all
),

joined as (
    select
        annual.*, method, abundance, f,
        starts_with(method, 'vpa') as is_vpa,
        plus_group = 'separate' and not is_vpa as is_mixed,
        coalesce(cells.status, fit.status) as status,
        coalesce(cells.note, fit.note) as note
    from annual
    join (select waterbody, species, method, {status: fit.status, note: fit.note} as fit from fits)
        using (waterbody, species)
    left join cells using (waterbody, species, method, year, age)
)

select
    waterbody, species, method, year, age,
    year - age as year_class,
    catch_n,
    case when not is_mixed then abundance end as abundance,
    f,
    case when method = 'rebuilt' then census_month else 1 end as census_month,
    case when method <> 'virtual_population' then m end as natural_mortality,
    case when is_vpa then terminal_f end as terminal_f,
    case when method = 'rebuilt' then catch_timing end as catch_timing,
    plus_group,
    case when is_mixed then 'plus_group' else status end as status,
    case
        when is_mixed then 'A plus group mixes year classes, so none can be followed to its end.'
        else {{ notes('note', 'remark') }}
    end as note
from joined
order by waterbody, species, method, year, age
