"""An echo survey's fish per hectare as a density that can be set beside the nets'."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Function, Number
from fishhouse_udfs.numerics.validity import non_negative, positive

M2_PER_HA = 10_000


def acoustic_density(
    fish_per_ha: Floats, layer_share: Floats, layer_height_m: Floats, species_share: Floats
) -> Floats:
    shares = (layer_share, 1 - layer_share, species_share, 1 - species_share)
    density = fish_per_ha / M2_PER_HA * layer_share * species_share / layer_height_m
    return np.where(non_negative(fish_per_ha, *shares) & positive(layer_height_m), density, np.nan)


ACOUSTIC_DENSITY = Function(
    name="acoustic_density",
    estimator=acoustic_density,
    summary="Fish of one species per cubic metre of the netted layer, from an echo survey.",
    details="The answer is NULL if a value is impossible, such as a share above 1.",
    arguments=(
        Number("fish_per_ha", "Fish of all species in the water column."),
        Number("layer_share", "Their share in the layer that the nets fish."),
        Number("layer_height_m", "Height of that layer."),
        Number("species_share", "The species' share of those fish.", 1),
    ),
    citation="Lobyrev and Hoffman (2022).",
    example="select acoustic_density(8196, 0.9, 1.5, 0.62)",
)
