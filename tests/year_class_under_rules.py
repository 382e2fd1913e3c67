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


CURVE = [(x, np.exp(-(np.log(x / 9.5) ** 2) / 2 / 0.15**2)) for x in np.arange(4, 20, 0.1)]
SELECTIVITY = [{"length_per_mesh": x, "selectivity": y} for x, y in CURVE]


def angled(life, f, keeps, hooked_from_mm=250, release_mortality=0.1, **options):
    """`keeps` says which lengths may be kept."""
    return follow(
        life,
        lambda length: f * (length >= hooked_from_mm) * keeps(length),
        lambda length: f * (length >= hooked_from_mm) * ~keeps(length) * release_mortality,
        **options,
    )


def efficiency(length, meshes):
    return np.mean([np.interp(length / mesh, *np.transpose(CURVE)) for mesh in meshes], axis=0)


def netted(life, peak_f, meshes, **options):
    return follow(life, lambda length: peak_f * efficiency(length, meshes), steps=24, **options)


def peak_f_of(life, f, meshes, fished_from_mm):
    """The effort at which the nets' mean F is `f`, over ages that fall at M plus `f`."""
    first = life["t0"] - np.log(1 - fished_from_mm / life["linf_mm"]) / life["k"]
    ages, distance = np.linspace(first, life["max_age"], 2000), np.linspace(-4, 4, 41)[:, None]
    linf = life["linf_mm"] * (1 + life["growth_cv"] * distance)
    heights = efficiency(linf * (1 - np.exp(-life["k"] * (ages - life["t0"]))), meshes)
    return f / np.average(heights, weights=np.exp(-(life["m"] + f) * ages - distance**2 / 2))
