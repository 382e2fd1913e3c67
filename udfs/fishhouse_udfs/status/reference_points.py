"""What a steady F on the fish that may be taken leaves and yields, per recruit."""

from dataclasses import replace

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.rules.lives import FEW_TYPES, Lives
from fishhouse_udfs.rules.zones import ROUGH, Precision, Zones, per_recruit

FOR_SLOPES = Precision.of(FEW_TYPES, 10, 14)
F_OVER_M = np.array([0, 0.2, 0.4, 0.6, 0.8, 1.1, 1.5, 2, 3, 4.5, 7, 12])[:, None]
"""Where the spawning potential is tabulated. Its logarithm is nearly straight in that of Z."""
WIDEST = 20
"""F0.1 is sought within this factor of M."""


def f_at_spr(lives: Lives, zones: Zones, spr: Floats) -> Floats:
    """The F that leaves this spawning potential; NaN where none in `F_OVER_M` leaves so little."""
    tabulated = per_recruit(lives, zones, F_OVER_M * lives.m, precision=ROUGH).spr
    after, each = np.maximum((tabulated <= spr).argmax(axis=0), 1), np.arange(len(spr))
    high, low = tabulated[after - 1, each], tabulated[after, each]
    start, end = np.log1p(F_OVER_M[after - 1, 0]), np.log1p(F_OVER_M[after, 0])
    f = lives.m * np.expm1(start + (end - start) * np.log(spr / high) / np.log(low / high))
    return np.where(low <= spr, f, np.nan)


def f_01(lives: Lives, zones: Zones) -> Floats:
    """The F at which the yield rises a tenth as fast as it does at first."""
    barren = replace(lives, l50=np.nan * lives.l50)

    def slope(f: Floats) -> Floats:
        step = 1e-5 * lives.m
        fates = per_recruit(barren, zones, np.stack([f, f + step]), precision=FOR_SLOPES)
        before, after = fates.yield_g.sum(axis=1)
        return np.asarray((after - before) / step)

    def is_flatter(log_ratio: Floats) -> Bools:
        return slope(lives.m * np.exp(log_ratio)) < target

    target, reach = slope(0 * lives.m) / 10, np.full(len(lives.m), np.log(WIDEST))
    log_ratio = bisect(is_flatter, -reach, reach, steps=12)
    return np.where(np.abs(log_ratio) < 0.999 * reach, lives.m * np.exp(log_ratio), np.nan)
