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
            max(length_class_mm) filter (length_mm is not null) as widest,
            max((length_class_mm, length_mm - length_class_mm / 2))
                filter (length_mm + length_class_mm is not null)[2] as edge
        from {{ rows }}
        group by all
    ),

    grids as (
        select
            {{ keys | join(', ') }},
            coalesce(widest * ceil(round(settings.length_class_mm / widest, 9)), settings.length_class_mm)
                as width,
            coalesce(edge - widest * floor(round(edge / widest, 9)), 0) as origin
        from tallies
        join {{ ref('int_settings') }} as settings using (waterbody, species)
    )

    select
        measured.*,
        -- Rounded, since 0.3 / 0.1 falls just short of 3 in floating point.
        round(origin + width * floor(round((length_mm - origin) / width, 9)), 6) as length_from_mm,
        round(length_from_mm + width, 6) as length_to_mm,
        coalesce(
            length_mm - length_class_mm / 2 < length_from_mm - 1e-5
            or length_mm + length_class_mm / 2 > length_to_mm + 1e-5,
            false
        ) as straddles_classes
    from {{ rows }} as measured
    join grids using ({{ keys | join(', ') }})
{%- endmacro %}
