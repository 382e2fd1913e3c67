{#
    Adds length_from_mm and length_to_mm to rows that have length_mm and length_class_mm.

    Classes have the width of the setting and start at 0. Where rows with the same `keys` hold
    tallies, the classes are whole multiples of the widest tally and follow its edges, so that no
    tally is binned finer or shifted. `straddles_classes` marks a tally that still does not fit.
#}
{% macro with_length_classes(rows, keys) -%}
    with tallies as (
        select
            {{ keys | join(', ') }},
            max(length_class_mm) as widest,
            max((length_class_mm, length_mm - length_class_mm / 2))[2] as edge
        from {{ rows }}
        where length_mm is not null and length_class_mm is not null
        group by all
    ),

    widths as (
        select waterbody, species, length_class_mm as usual_width from {{ ref('int_settings') }}
    ),

    grids as (
        select
            {{ keys | join(', ') }},
            widest * ceil(round(usual_width / widest, 9)) as tally_width,
            edge - widest * floor(round(edge / widest, 9)) as tally_origin
        from tallies
        join widths using (waterbody, species)
    )

    select
        measured.*,
        {%- set width, origin = 'coalesce(tally_width, usual_width)', 'coalesce(tally_origin, 0)' %}
        -- Nudged, since 0.3 / 0.1 falls just short of 3 in floating point.
        round({{ origin }} + {{ width }} * floor((length_mm - {{ origin }}) / {{ width }} + 5e-10), 6) as length_from_mm,
        round(length_from_mm + {{ width }}, 6) as length_to_mm,
        coalesce(
            length_mm - length_class_mm / 2 < length_from_mm - 1e-5
            or length_mm + length_class_mm / 2 > length_to_mm + 1e-5,
            false
        ) as straddles_classes
    from {{ rows }} as measured
    join widths using (waterbody, species)
    left join grids using ({{ keys | join(', ') }})
{%- endmacro %}
