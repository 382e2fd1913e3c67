"""The F behind a catch curve, some of whose ages the fishery may spare."""

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.rules.lives import FEW_TYPES, Lives
from fishhouse_udfs.rules.zones import Zones
from fishhouse_udfs.structure.uneven_year_classes import age_weights

MOST_F, MOST_AGES, STEPS = 3.0, 30, 6


def f_of_catch_curve(
    lives: Lives, z: Floats, zones: Zones, first_age: Floats, last_age: Floats, first_age_n: Floats
) -> Floats:
    """The F on the zones at which the ages would give this Z in `catch_curve`.

    Its Z follows from a weighted mean age alone, so the mean ages are matched. The F is negative if
    Z is below M, and no more than `MOST_F` where no F would do.
    """
    stocks, fish, share = lives.by_type(FEW_TYPES)
    own, years = stocks.index, np.arange(float(MOST_AGES))[:, None]
    line = np.exp(-z * years)
    weight = age_weights(first_age_n * line) * np.clip(
        np.fmin(last_age - first_age + 1 - years, 1), 0, 1
    )
    of_fish = zones.take(own)
    # Each zone adds, from its start on, what its F is above that of the zone before.
    rises = np.diff(of_fish.kept_f + of_fish.lost_f, axis=0, prepend=0) * np.isfinite(
        of_fish.from_mm
    )
    since = np.maximum(first_age[own] + years[:, None] - fish.age_at(of_fish.from_mm), 0)
    fished_years = (rises * since).sum(axis=1)
    unfished = share * np.exp(-fish.m * years) * weight[:, own]
    observed = line * weight
    wanted = np.log1p(observed.sum(axis=0) / (observed * years).sum(axis=0))

    f, most = z - lives.m, np.maximum(MOST_F, z - lives.m)
    for _ in range(STEPS):
        alive = unfished * np.exp(-f[own] * fished_years)
        total, age, exposure, product = (
            stocks.sum((alive * each).sum(axis=0))
            for each in (1, years, fished_years, years * fished_years)
        )
        mean = age / total
        slope = (product - mean * exposure) / total / (mean * (1 + mean))
        step = (wanted - np.log1p(1 / mean)) / np.maximum(slope, 1e-9)
        f = np.clip(f + step, -0.9 * lives.m, most)
    return f
