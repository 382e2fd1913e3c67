"""Profile-likelihood limits for many small problems at once."""

from collections.abc import Callable

import numpy as np

from fishhouse_udfs.arrays import Floats, Ints
from fishhouse_udfs.numerics.newton import Objective, Optimum, invert, rounded

Quantity = Callable[[Floats, Ints], tuple[Floats, Floats]]
"""(parameters[n, p], which problems[n]) -> value[n], gradient[n, p]."""

STEPS, CLOSE = 20, 0.05
"""`CLOSE` is in standard errors. The last step is still taken, which about squares the error."""


def profile_limit(objective: Objective, best: Optimum, quantity: Quantity, reach: Floats) -> Floats:
    """The furthest that a quantity can go while the likelihood falls by at most reach² / 2.

    The sign of `reach` gives the side. Each step solves this for the likelihood's local quadratic
    form. NaN where `reach` is, or where the steps do not settle.
    """
    limit, floor = np.full(len(reach), np.nan), best.value - reach**2 / 2
    at = np.flatnonzero(np.isfinite(floor + best.covariance[:, 0, 0]))
    here, value, inverse = best.parameters[at], best.value[at], best.covariance[at]
    gradient, stride = np.zeros_like(here), np.ones(len(at))
    for _ in range(STEPS):
        slope = quantity(here, at)[1]
        uphill, along = (np.einsum("nij,nj->ni", inverse, each) for each in (gradient, slope))
        room = 2 * (value - floor[at]) + (gradient * uphill).sum(axis=1)
        pull = np.sign(reach[at]) * np.sqrt(np.maximum(room, 0) / (slope * along).sum(axis=1))
        step = uphill + pull[:, None] * along
        length = np.sqrt(np.abs((step * (gradient + pull[:, None] * slope)).sum(axis=1)))
        done = (length < CLOSE) & (room > 0)
        limit[at[done]] = quantity((here + step)[done], at[done])[0]

        going = ~done & np.isfinite(length)
        at, here, value, inverse, gradient, stride, step = (
            each[going] for each in (at, here, value, inverse, gradient, stride, step)
        )
        if not len(at):
            break
        trial = here + rounded(stride[:, None] * step)
        reached, slopes, information = objective(trial, at)
        # Far below the floor, the quadratic form was a poor guide.
        kept = reached > np.minimum(value, floor[at] - 1)
        here[kept], value[kept], gradient[kept] = trial[kept], reached[kept], slopes[kept]
        inverse[kept] = invert(information[kept])[0]
        stride = np.where(kept, np.minimum(2 * stride, 1), stride / 2)
    return limit
