"""From the fish in a net to the fish that came to it: Lobyrev and Hoffman's equation 12."""

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

PUBLISHED_FACTOR = 1.71
"""The paper's 0.63 e, as its authors' worked example rounds it."""

WEDGING_GIRTH = 1.14
"""The least girth that a mesh holds, in perimeters."""

LEAST_RETENTION = 0.001


def fish_approaching(
    catch: Floats,
    net_catch: Floats,
    capacity: Floats,
    retention: Floats,
    wedged: Floats,
    method: str,
) -> Result:
    result, wedged = Result(len(catch)), np.where(known(wedged), wedged, catch)
    result.refuse(~known(catch, net_catch), "no_data", "The catch is unknown.")
    result.refuse(
        ~known(capacity, retention),
        "missing_setting",
        "The net's capacity or retention is not given.",
    )
    result.refuse(
        ~(
            non_negative(wedged, catch - wedged, net_catch - catch, retention, 1 - retention)
            & positive(capacity)
        ),
        "invalid_input",
        "Wedged fish must be part of the catch, the catch part of the net's, and retention 0 to 1.",
    )
    result.refuse(
        net_catch >= capacity,
        "saturated",
        "The catch is at or above the net's capacity, so any number of fish may have come.",
    )
    result.refuse(
        retention < LEAST_RETENTION, "low_selectivity", "The mesh hardly holds fish of this length."
    )
    full = net_catch / capacity
    saturation = np.where(full > 0, -np.log1p(-full) / full, 1)
    contacted = wedged / retention
    if method == "lobyrev":
        saturation = PUBLISHED_FACTOR * saturation
        approached = catch * saturation + contacted - catch
    else:
        approached = contacted * saturation
    result.estimate(approached=approached, contacted=contacted, saturation=saturation)
    return result


def mesh_retention(
    mesh_bar_mm: Floats,
    length_mm: Floats,
    jaw_mm: Floats,
    mouth_angle_deg: Floats,
    wedged_from_mm: Floats,
    wedged_to_mm: Floats,
    girth_mm: Floats,
    girth_sd_mm: Floats,
    thread_angle_deg: Floats,
) -> Result:
    result, span = Result(len(length_mm)), wedged_to_mm - wedged_from_mm
    sizes = (mesh_bar_mm, length_mm, jaw_mm, span, girth_mm, thread_angle_deg)
    result.refuse(
        ~known(*sizes, mouth_angle_deg, girth_sd_mm),
        "no_data",
        "A measure of fish or net is unknown.",
    )
    result.refuse(
        ~(positive(*sizes) & non_negative(girth_sd_mm, mouth_angle_deg))
        | (np.maximum(mouth_angle_deg, thread_angle_deg) > 90),
        "invalid_input",
        "Sizes must be above zero, the wedged range must rise, and angles be at most 90°.",
    )
    gape = 2 * jaw_mm * np.sin(np.radians(mouth_angle_deg))
    opening = (
        np.maximum(1 - gape / (mesh_bar_mm * np.cos(np.radians(thread_angle_deg) / 2)), 0) ** 2
    )
    entering = np.clip((wedged_to_mm - length_mm) / span, 0, 1)
    excess = girth_mm - WEDGING_GIRTH * 4 * mesh_bar_mm
    wedging = np.where(girth_sd_mm > 0, special.ndtr(excess / girth_sd_mm), excess >= 0)
    result.estimate(
        retention=opening * entering * wedging, opening=opening, entering=entering, wedging=wedging
    )
    return result


FISH_APPROACHING = Function(
    name="fish_approaching",
    estimator=fish_approaching,
    summary="The fish of one length that came to a net, allowing for escape and for saturation.",
    details="""
        The fish that touched the net are wedged / retention. A net that fills to the share u of
        its capacity would have caught -ln(1 - u) / u times as many, had it stayed empty.

        `proportional` multiplies the two. `lobyrev` is the paper's equation 12: 1.71 times the
        unsaturated catch, plus the fish that touched and were not caught. Its 1.71 remains even
        in an empty net that holds every fish.
    """,
    arguments=(
        Number("catch", "Fish of this length in the net."),
        Number("net_catch", "All fish in the net."),
        Number("capacity", "The most fish that the net can hold."),
        Number("retention", "The chance that a fish which touches the net is wedged."),
        Number("wedged", "The part of `catch` that retention refers to; all if NULL.", None),
        Choice("method", "How saturation enters.", ("proportional", "lobyrev")),
    ),
    fields=(
        Field("approached", "Fish that came to the net."),
        Field("contacted", "Fish that touched it."),
        Field("saturation", "The factor for saturation."),
    ),
    statuses={
        "no_data": "A catch is NULL.",
        "missing_setting": "The capacity or the retention is NULL.",
        "invalid_input": "A value is impossible.",
        "saturated": "The net's catch is at or above its capacity.",
        "low_selectivity": "Retention is below 0.001.",
    },
    citation="Lobyrev and Hoffman (2022).",
    example="select unnest(fish_approaching(6, 24.5, 36, 0.2))",
)

MESH_RETENTION = Function(
    name="mesh_retention",
    estimator=mesh_retention,
    summary="The chance that a fish which touches a net is wedged, from its jaw and girth.",
    details="""
        It is the product of three chances. The mouth misses the threads with chance
        (1 - 2 jaw sin(mouth angle) / (bar cos(thread angle / 2)))². The chance of entering falls
        evenly from 1 to 0 over the lengths that the mesh wedges. The fish is held if its girth,
        taken as normal, is 1.14 perimeters or more.
    """,
    arguments=(
        Number("mesh_bar_mm", "Mesh, knot to knot."),
        Number("length_mm", "Fish length."),
        Number("jaw_mm", "Length of its jaw."),
        Number("mouth_angle_deg", "Angle of its open mouth."),
        Number("wedged_from_mm", "Lower edge of the shortest class wedged in this mesh."),
        Number("wedged_to_mm", "Upper edge of the longest."),
        Number("girth_mm", "Mean greatest girth at this length."),
        Number("girth_sd_mm", "Its standard deviation."),
        Number("thread_angle_deg", "The smaller angle between threads; 60 if hung by half.", 60),
    ),
    fields=(
        Field("retention", "The product."),
        Field("opening", "P(O|C): contact at an opening."),
        Field("entering", "P(E|O): entering it."),
        Field("wedging", "P(W|E): being held."),
    ),
    statuses={"no_data": "A value is NULL.", "invalid_input": "A value is impossible."},
    citation="Lobyrev and Hoffman (2022), in the forms of their worked example for cod.",
    example="select unnest(mesh_retention(25, 240, 27.9, 7, 190, 330, 122, 9))",
)
