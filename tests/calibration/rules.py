"""Comparisons of rules, from a life history that is known with errors."""

import numpy as np

from tests.calibration.trial import case
from tests.year_class_under_rules import SELECTIVITY, WALLEYE, angled, netted, peak_f_of

F, NETS = 0.35, [32, 38]


def estimated(rng, n, size, violated, **constants):
    """M, Z, growth and maturity, with errors that shrink with the number of surveys."""
    cv, correlation, stocks = 0.25 / np.sqrt(size), -0.9, []
    for m, z, linf, k, l50 in rng.normal(0, cv, (n, 5)):
        m, z = WALLEYE["m"] * np.exp(m) * (1 - 0.3 * violated), (WALLEYE["m"] + F) * (1 + z / 2)
        k = WALLEYE["k"] * np.exp((correlation * linf + np.sqrt(1 - correlation**2) * k) / 2)
        linf = WALLEYE["linf_mm"] * np.exp(linf / 5)
        stock = WALLEYE | constants | {"m": m, "f": max(z - m, 0.001), "linf_mm": linf, "k": k}
        stock |= {name: WALLEYE[name] + 80 * l50 for name in ("l50_mm", "l95_mm")}
        stock |= {"m_cv": cv, "z_se": (WALLEYE["m"] + F) * cv / 2, "l50_mm_se": 80 * cv}
        stock |= {"linf_mm_se": linf * cv / 5, "k_se": k * cv / 2}
        stocks.append(stock | {"growth_correlation": correlation})
    return {"g": np.arange(n), "fishery": stocks}


def truths(other, today):
    """The change is made a ratio in the call, since a bias is relative."""
    return {
        "spr": other["spr"],
        "yield_g": other["yield_g"],
        "ratio": other["yield_g"] / today["yield_g"],
    }


def with_ratio(item):
    ratio = ", ".join(f"ratio{end} := 1 + x.yield_change{end}" for end in ("", "_lower", "_upper"))
    return f"[struct_insert(x, {ratio}) for x in {item}][2]"


OPTIONS = {"grouped": False, "is_slow": True}


@case(
    with_ratio("compare_length_limits(fishery, [{min_mm: 450}], [0.1]).rules"),
    (1, 4),
    "surveys",
    "M is 30% too low",
    name="compare_length_limits",
    **OPTIONS,
)
def length_limits(rng, n, size, violated):
    data = estimated(rng, n, size, violated, hooked_from_mm=250, release_mortality=0.1)
    other, today = (angled(WALLEYE, F, lambda x, at=at: x >= at) for at in (450, 0))
    return data, truths(other, today)


@case(
    with_ratio("compare_meshes(fishery, [51], f := [0.1]).fleets"),
    (1, 4),
    "surveys",
    "M is 30% too low",
    name="compare_meshes",
    **OPTIONS,
)
def meshes(rng, n, size, violated):
    nets = [{"mesh_bar_mm": mesh} for mesh in NETS]
    data = estimated(rng, n, size, violated, fished_from_mm=280, nets=nets, selectivity=SELECTIVITY)
    peak_f = peak_f_of(WALLEYE, F, NETS, 280)
    return data, truths(netted(WALLEYE, peak_f, [51]), netted(WALLEYE, peak_f, NETS))


CASES = (length_limits, meshes)
