"""A rule for anglers as four lengths, and the zones of fishing mortality that it makes."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.declaration import Field
from fishhouse_udfs.rules.zones import Zones

RULE = (
    Field("min_mm", "Shorter fish are released."),
    Field("max_mm", "Fish of this length or more are released."),
    Field("protected_from_mm", "Fish from this length are released,"),
    Field("protected_to_mm", "up to this one."),
)


def zones_of(hooked_mm: Floats, lengths: Floats, release_mortality: Floats) -> Zones:
    """At an F of 1, for `lengths` [4, rules] that are NaN where the rule lacks them."""
    shortest, longest, protected_from, protected_to = lengths
    edges = np.sort(np.vstack([hooked_mm, np.where(lengths > hooked_mm, lengths, np.inf)]), axis=0)
    edges = edges[: np.isfinite(edges).sum(axis=0).max(initial=1)]
    is_protected = (edges >= protected_from) & (edges < protected_to)
    is_released, is_zone = (
        (edges < shortest) | (edges >= longest) | is_protected,
        np.isfinite(edges),
    )
    return Zones(edges, 1.0 * (is_zone & ~is_released), is_zone * is_released * release_mortality)
