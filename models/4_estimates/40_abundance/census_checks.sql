{% set census = grain('census') %}

with classes as (
    select *, (length_from_mm + length_to_mm) / 2 as length_mm
    from {{ ref('int_census_counts') }}
    where scope = 'length_class' and objection is null
),

lengths as materialized (
    {% for name, first, second, meaning in [
        ('marked_vs_caught', 'marked_n', 'caught_n', 'The two samples differ in length.'),
        ('recaptured_vs_not', 'recaptured_n', 'marked_n - recaptured_n',
            'The second sample selects by length; prefer estimates by class.'),
        ('recaptured_vs_unmarked', 'recaptured_n', 'caught_n - recaptured_n',
            'The marked share varies with length, from selective marking or from growth; prefer estimates by class.'),
    ] %}
    select
        {{ census }}, '{{ name }}' as comparison, '{{ meaning }}' as meaning,
        sum({{ first }})::bigint as first_n,
        sum({{ second }})::bigint as second_n,
        compare_lengths(length_mm, {{ first }}, {{ second }}) as fit
    from classes
    group by {{ census }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

second_sample as (
    select {{ census }}, length_from_mm, habitat, site, sum(caught_n) as caught_n, sum(recaptured_n) as recaptured_n
    from {{ ref('int_census_events') }}
    semi join (from {{ ref('int_census_counts') }} where scope = 'pooled' and objection is null) using ({{ census }})
    where caught_n > 0
    group by all
),

placed as (
    select *, if(count(habitat) over (partition by {{ census }}) > 0, habitat, site) as place
    from second_sample
),

-- Within length classes, since habitats differ in their sizes of fish.
cells as (
    select
        {{ census }}, length_from_mm, place,
        sum(caught_n) as here_n,
        sum(recaptured_n) as marked_here_n,
        sum(here_n) over in_class - here_n as elsewhere_n,
        sum(marked_here_n) over in_class - marked_here_n as marked_elsewhere_n
    from placed
    where place is not null
    group by {{ census }}, length_from_mm, place
    window in_class as (partition by {{ census }}, length_from_mm)
),

habitats as materialized (
    select
        {{ census }}, 'marked_share' as comparison, place as habitat,
        'Marked fish are not evenly mixed among the habitats.' as meaning,
        sum(here_n)::bigint as first_n,
        (sum(first_n) over (partition by {{ census }}) - first_n)::bigint as second_n,
        compare_returns(here_n, marked_here_n, elsewhere_n, marked_elsewhere_n) as fit
    from cells
    group by {{ census }}, place
),

strata as (
    {% for name, meaning in [
        ('mixing', 'Marked fish did not mix completely between the {}.'),
        ('equal_recapture', 'Fish marked in some {} came back more often than others.'),
        ('equal_marking', 'The marked share of the catch differs between {}.'),
    ] %}
    select
        {{ census }}, '{{ name }}_' || scope as comparison, format('{{ meaning }}', if(scope = 'by_site', 'sites', 'periods')) as meaning,
        marked_strata_n as first_n, caught_strata_n as second_n, tests.{{ name }}_p_value as p_value, tests.status, tests.note
    from {{ ref('int_census_strata') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

checks as (
    from strata
    union all by name
    select * exclude (fit), unnest(fit) from lengths
    union all by name
    select * exclude (fit), unnest(fit) from habitats where second_n > 0
)

select
    waterbody, species, survey, {{ survey_year(ref('surveys')) }},
    experiment, comparison, habitat, first_n, second_n, difference_mm,
    {{ renamed_estimate('odds_ratio', 'odds_ratio') }},
    p_value,
    p_value < 0.05 as differs,
    status,
    {{ notes('case when differs then meaning end', 'note') }} as note
from checks
order by {{ census }}, comparison, habitat
