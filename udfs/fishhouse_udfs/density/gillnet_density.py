"""Fish per cubic metre from the number that approach a gillnet."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.declaration import Choice, Field, Function, Number
from fishhouse_udfs.density import diffusion, lobyrev
from fishhouse_udfs.numerics.groups import on_distinct
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result


def gillnet_density(
    approached: Floats,
    net_length_m: Floats,
    net_height_m: Floats,
    soak_hours: Floats,
    speed_m_s: Floats,
    model: str,
    step_s: Floats,
    probability: Floats,
) -> Result:
    result = Result(len(approached))
    given = known(probability)
    step_s = np.ones(result.size) if model == "rectilinear" else step_s
    result.refuse(
        ~known(approached, net_length_m, net_height_m, soak_hours),
        "no_data",
        "The fish approaching, the net's size or the soak time is unknown.",
    )
    result.refuse(
        ~known(speed_m_s, step_s), "missing_setting", "Swimming speed or step time is not given."
    )
    result.refuse(
        ~non_negative(approached)
        | ~positive(net_length_m, net_height_m, soak_hours, speed_m_s, step_s)
        | (given & ~(positive(probability) & (probability <= 1))),
        "invalid_input",
        "Sizes, times and speed must be above zero, and a probability at most 1.",
    )
    steps = np.ones(result.size) if model == "rectilinear" else 3600 * soak_hours / step_s
    if model == "diffusion":
        result.refuse(
            steps < diffusion.FEWEST_STEPS,
            "too_few_steps",
            "The fish hardly turn during the soak; use the rectilinear model.",
        )
    track = speed_m_s * 3600 * soak_hours / np.sqrt(steps)
    area = 2 * net_length_m * track + np.pi * track**2

    wanted = ~result.refused & ~given
    if model == "lobyrev":
        modelled = _each(lobyrev.approach_probability, wanted, net_length_m, track, soak_hours)
        result.remark(
            ~result.refused,
            "The published model overstates density against a simulation of its own assumptions; "
            "compare with diffusion.",
        )
    elif model == "diffusion":
        swept = _each(diffusion.swept_area, wanted, net_length_m / track, 1 / np.sqrt(steps))
        modelled = swept * track**2 / area
    else:
        modelled = 2 / np.pi * net_length_m * track / area
    probability = np.where(given, probability, modelled)
    result.refuse(~(probability > 0), "invalid_input", "The sizes are beyond the model's range.")
    result.estimate(
        fish_per_m3=approached / (probability * area * net_height_m),
        track_m=track,
        volume_m3=area * net_height_m,
        probability=probability,
        effective_area_m2=probability * area,
    )
    return result


def _each(integral: Callable[..., float], wanted: Bools, *arguments: Floats) -> Floats:
    values = np.full(len(wanted), np.nan)
    values[wanted] = on_distinct(
        np.vectorize(integral, otypes=[float]), *(each[wanted] for each in arguments)
    )
    return values


GILLNET_DENSITY = Function(
    name="gillnet_density",
    estimator=gillnet_density,
    summary="Fish per cubic metre from the number of fish that approach one net in one set.",
    details="""
        Density is approached / (probability × volume), where the volume is the water within one
        track of the net. The models differ in the probability:

        - `lobyrev` integrates the published equations. It gives 3 to 9 times the density of a
          simulation of its own random walk.
        - `diffusion` is the area that a net sweeps through that random walk. `approached` must
          count different fish.
        - `rectilinear` is for fish that keep a straight course, in all directions alike: the net
          sweeps 2/π × its length × the distance swum.

        No limits are given: the error lies mostly in the speed and the step time.
    """,
    arguments=(
        Number("approached", "Fish that reached the net, caught or not."),
        Number("net_length_m", "Length of the net."),
        Number("net_height_m", "Height of the net."),
        Number("soak_hours", "Duration of the set."),
        Number("speed_m_s", "Swimming speed."),
        Choice("model", "How fish move.", ("lobyrev", "diffusion", "rectilinear"), required=True),
        Number("step_s", "Seconds that a fish swims straight before it turns.", 1),
        Number("probability", "A known probability, used in place of the model's.", None),
    ),
    fields=(
        Field("fish_per_m3", "Density in the layer that the net fishes."),
        Field("track_m", "Typical net displacement of a fish during the set, ρ."),
        Field("volume_m3", "Water within one track of the net."),
        Field("probability", "Fish that approach, per fish in that volume."),
        Field("effective_area_m2", "The area that holds as many fish as approach."),
    ),
    statuses={
        "no_data": "The fish approaching, the net's size or the soak time is NULL.",
        "missing_setting": "The speed or the step time is NULL.",
        "invalid_input": "A value is impossible.",
        "too_few_steps": "`diffusion` needs ten steps or more in a soak.",
    },
    citation="Lobyrev and Hoffman (2022).",
    example="select unnest(gillnet_density(222, 30, 1.5, 12, 0.096, 'diffusion'))",
)
