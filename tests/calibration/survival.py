"""Open populations: sightings of live fish, recoveries of dead ones, and reward tags."""

from dataclasses import replace

import numpy as np

from fishhouse.simulate.samples.open_populations import sightings
from tests.calibration.tagging import LATE, SURVIVAL, return_table
from tests.calibration.trial import case, rows, steps

TIMES = np.array([0, 1, 1.5, 2.5, 4, 5])
YEARLY, CAPTURE = (0.7, 0.6, 0.65, 0.75, 0.6), (0.5, 0.4, 0.6, 0.5, 0.45, 0.55)
CJS = "cjs(time, last, caught, released, '{0}', '{0}', first, 'quasi', 'bounded').occasions[3]"
FISH = "new fish on each of five occasions"
PASSING = "A fifth of the new fish only pass through"


def seen(rng, n, size, survival, capture, **more):
    data = sightings(rng, n, size, TIMES, survival, capture, killed=0.05, **more)
    last = np.ma.masked_array(TIMES[data["last"]], data["last"] < 0)
    return data | {
        "g": data["study"],
        "time": TIMES[data["occasion"]],
        "last": last,
        "first": TIMES[data["first"]],
    }


@case(CJS.format("time"), (40, 300), FISH, PASSING)
def cjs(rng, n, size, violated):
    data = seen(rng, n, size, YEARLY, CAPTURE, passing=0.2 * violated)
    return data, {"survival": YEARLY[2], "capture": CAPTURE[2]}


cjs_default = replace(
    cjs, name="cjs, default options", call="cjs(time, last, caught, released).occasions[3]"
)


@case(CJS.format("constant"), (15, 150), FISH, "Fish move in pairs", "cjs, constant")
def cjs_constant(rng, n, size, violated):
    data = seen(rng, n, size // (1 + violated), 0.65, 0.5)
    data |= {name: data[name] * (1 + violated) for name in ("caught", "released")}
    return data, {"survival": 0.65, "capture": 0.5}


@case(CJS.format("constant"), (40, 300), FISH, PASSING, "cjs, long-lived fish")
def cjs_long_lived(rng, n, size, violated):
    return seen(rng, n, size, 0.95, 0.25, passing=0.2 * violated), {"survival": 0.95}


def brownie_case(name, sizes, options=", errors := 'quasi', ci := 'bounded'"):
    rates = name.split(",")[0].replace(" ", "_")
    call = f"brownie(i, n, j, r, '{rates}'{options}).years[2]"

    @case(call, sizes, "tags a year", LATE, f"brownie, {name}")
    def brownie(*study):
        return return_table(*study), {"survival": SURVIVAL, "recovery": 0.5 * (1 - SURVIVAL)}

    return brownie


@case(
    "reporting_rate(4 * n, a, n, b)",
    (15, 100),
    "reward tags in each of three years, and four times as many others",
    "A fifth of the reward tags go unreported",
)
def reporting(rng, n, size, violated):
    caught = 0.15 + 0.1 * steps(3) + np.zeros(n)
    a, b = rng.binomial(4 * size, 0.5 * caught), rng.binomial(size, caught * (1 - 0.2 * violated))
    return rows(n, n=size, a=a, b=b), {"reporting_rate": 0.5}


CASES = (
    cjs,
    cjs_default,
    cjs_constant,
    cjs_long_lived,
    brownie_case("time", (80, 500)),
    brownie_case("constant", (30, 500)),
    brownie_case("constant survival, default options", (30, 500), ""),
    reporting,
)
