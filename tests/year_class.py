"""A yield model, and its outcome worked out apart from the estimators."""

import numpy as np

POINTS = [(6.0, 0.0), (9.0, 1.0), (16.0, 0.0)]
AGES = range(3, 12)


def lake(by_density=-0.012, **changes):
    growth = {"temperature": 0.02, "density": by_density, "interaction": 0.0}
    return {
        "area_ha": 80.0,
        "length_weight_a": 1e-5,
        "length_weight_b": 3.0,
        "catchability": 0.001,
        "recruits_n": 4000.0,
        "recruit_weight_g": 30.0,
        "temperature_c": 12.0,
        "ages": [{"age": a, "natural_mortality": 0.3, "intercept": 2 / a} | growth for a in AGES],
        "seasons": [{"growth": 1.0, "mortality": 1.0, "fishing": 1.0}],
        "selectivity": [{"length_per_mesh": x, "selectivity": y} for x, y in POINTS],
    } | changes


def one_cohort(density, meshes, nights, recruits=4000):
    """Yield and density from one year class at a fixed density, in small steps of time."""
    number, weight, landed, biomass, steps = recruits, 30, 0, 0, 400
    for age in AGES:
        biomass += number * weight / 1000
        g = 2 / age + 0.24 - 0.012 * density
        length = (weight * np.exp(g / 2) / 1e-5) ** (1 / 3)
        f = 0.001 * nights * np.interp(length / np.array(meshes), *np.transpose(POINTS)).mean()
        for _ in range(steps if age < AGES[-1] else 0):
            landed += f * number * weight * np.exp((g - f - 0.3) / steps / 2) / steps / 1000
            number, weight = number * np.exp(-(f + 0.3) / steps), weight * np.exp(g / steps)
    return landed, biomass / 80
