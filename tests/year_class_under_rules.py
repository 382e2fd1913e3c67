"""A year class followed in small steps of time, as a check on the per-recruit functions."""

import numpy as np

WALLEYE = {"m": 0.25, "linf_mm": 650, "k": 0.2, "t0": -0.5, "a": 4e-6, "b": 3.15, "max_age": 20}
WALLEYE |= {"growth_cv": 0.1, "l50_mm": 400, "l95_mm": 470}


def follow(life, kept_f, lost_f=lambda length: 0, large_mm=np.inf, steps=200, types_n=201):
    """Totals per recruit, where the two kinds of F are functions of length."""
    distance = np.linspace(-5, 5, types_n)[:, None]
    share = np.exp(-(distance**2) / 2) / np.exp(-(distance**2) / 2).sum()
    linf = life["linf_mm"] * (1 + life["growth_cv"] * distance)

    def length_at(age):
        return np.maximum(linf * (1 - np.exp(-life["k"] * (age - life["t0"]))), 1e-6)

    def mature(length):
        spread = (life["l95_mm"] - life["l50_mm"]) / np.log(19)
        return 1 / (1 + np.exp(-(length - life["l50_mm"]) / spread))

    length = length_at((np.arange(life["max_age"] * steps) + 0.5) / steps)
    dying = (life["m"] + kept_f(length) + lost_f(length)) / steps + 0 * length
    alive = share * np.exp(-np.cumsum(dying, axis=1))
    fish_years = alive * np.expm1(dying) / dying / steps
    kept, weight = kept_f(length) * fish_years, life["a"] * length ** life["b"]
    ages = np.arange(1, life["max_age"] + 1)
    eggs = life["a"] * length_at(ages) ** life["b"] * mature(length_at(ages))
    spawners = (alive[:, steps - 1 :: steps] * eggs).sum()
    return {
        "yield_g": (kept * weight).sum(),
        "harvested_n": kept.sum(),
        "mean_length_mm": (kept * length).sum() / kept.sum(),
        "release_deaths_n": (lost_f(length) * fish_years).sum(),
        "large_n": fish_years[length >= large_mm].sum(),
        "spr": spawners / (share * np.exp(-life["m"] * ages) * eggs).sum(),
        "spawners_g": spawners,
        "immature_share": (kept * (1 - mature(length))).sum() / kept.sum(),
        "biomass_g": (fish_years * weight).sum(),
    }
