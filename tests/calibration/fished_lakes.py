"""Lakes with a known F, from unfished to overfished, and surveys of them in Nordic nets.

Fish grow unlike each other, year classes vary, shoals and nets differ, large fish meet the nets
more often, and ages are subsampled by length and misread. The fishery's selection is gradual, and
what the user states of M, of growth and of that selection is a little wrong.
"""

from dataclasses import dataclass

import numpy as np

NORDIC = np.array([5, 6.25, 8, 10, 12.5, 15.5, 19.5, 24, 29, 35, 43, 55])
AGES, TYPES = np.arange(1, 41), np.linspace(-3, 3, 41)
MIX = np.exp(-(TYPES**2) / 2) / np.exp(-(TYPES**2) / 2).sum()
SPR_LIMIT = 0.3
KINDS = {
    "aged": "Ages and M",
    "told": "Ages, M and `fished_from_mm`",
    "lengths": "Lengths, M, growth and maturity",
    "guessed": "Ages alone",
}


@dataclass(frozen=True)
class Stock:
    linf: float
    k: float
    m: float
    f: float
    l50: float
    fished_from: float
    growth_cv: float
    t0: float = -0.3

    @classmethod
    def drawn(cls, rng):
        linf, k, m_over_k, maturity, entry, cv = rng.uniform(
            [280, 0.15, 1.1, 0.45, 0.7, 0.07], [420, 0.28, 1.9, 0.65, 1.15, 0.13]
        )
        m, l50 = k * m_over_k, linf * maturity
        return cls(linf, k, m, m * max(rng.uniform(-0.4, 3), 0), l50, l50 * entry, cv)

    def length(self, age):
        """[ages, types]"""
        linf = self.linf * (1 + self.growth_cv * TYPES)
        return linf * -np.expm1(-self.k * (age[:, None] - self.t0))

    def mature(self, length):
        return 1 / (1 + np.exp((self.l50 - length) / (0.07 * self.l50)))

    def fished(self, length):
        return 1 / (1 + np.exp((self.fished_from - length) / (0.05 * self.fished_from)))

    def alive(self, f):
        """Per recruit, by age and type, from mortality summed month by month."""
        length = self.length((np.arange(12 * len(AGES)) + 0.5) / 12)
        return MIX * np.exp(-np.cumsum(self.m + f * self.fished(length), axis=0)[11::12] / 12)

    @property
    def spr(self):
        eggs = self.length(AGES) ** 3.1 * self.mature(self.length(AGES))
        return (self.alive(self.f) * eggs).sum() / (self.alive(0) * eggs).sum()


def retention(length, mesh):
    x = np.log(length / (7.8 * mesh))
    return np.exp(-0.5 * (x / 0.14) ** 2) + 0.08 * np.exp(-0.5 * ((x - 0.35) / 0.3) ** 2)


def survey(rng, stock, strengths, nets_n, fish_per_net, encounter):
    """The net, mesh, age and length of each fish."""
    length = stock.length(AGES)
    gear = retention(length, NORDIC[:, None, None]) * length**encounter
    steady = stock.alive(stock.f) * gear
    expected = steady * strengths[:, None] * fish_per_net / steady.sum()
    mesh, age, kind = np.nonzero(expected > 1e-5)
    tilt = 0.5 * rng.normal(size=(nets_n, 1)) * np.log(length[age, kind] / 130)
    shoals = rng.gamma(3, 1 / 3, (nets_n, 1, 1)) * rng.gamma(
        2, 0.5, (nets_n, len(NORDIC), len(AGES))
    )
    count = rng.poisson(expected[mesh, age, kind] * np.exp(tilt) * shoals[:, mesh, age])
    net, cell = np.divmod(
        rng.permutation(np.repeat(np.arange(count.size), count.ravel())), len(mesh)
    )
    measured = np.round(length[age, kind][cell] * rng.normal(1, 0.025, len(cell)))
    return net, NORDIC[mesh[cell]], AGES[age[cell]], measured


def add_lake(scenarios, name, kind, rng):
    """One to three surveys, two years apart. The stock is returned."""
    stock, strengths = Stock.drawn(rng), rng.lognormal(-0.18, 0.6, len(AGES) + 4)
    design = rng.choice([12, 16, 24, 32]), rng.uniform(15, 50), rng.uniform(0.3, 1.2)
    for ago in range(0, 2 * rng.integers(1, 4), 2):
        net, mesh, age, length = survey(rng, stock, strengths[ago:][: len(AGES)], *design)
        same_class = length[:, None] // 10 == length // 10
        is_examined = (np.tril(same_class).sum(axis=1) <= 8) & (kind != "lengths")
        read = np.maximum(np.round(age * rng.normal(1, 0.07, len(age))), 1).astype(int)
        weight = np.round(8e-6 * length**3.1 * rng.lognormal(0, 0.08, len(age)), 1)
        mature = rng.random(len(age)) < stock.mature(length)
        examined = (np.where(is_examined, each, None) for each in (read, weight, mature))
        place = {"waterbody": name, "year": 2024 - ago}
        sets = [(each,) for each in range(design[0])]
        scenarios.add("net_sets", "set_id", sets, **place, fleet="Nordic benthic", gear="gillnet")
        scenarios.add(
            "catches",
            "set_id mesh_bar_mm length_mm age weight_g mature",
            zip(net, mesh, length, *examined, strict=True),
            **place,
            species="fished perch",
        )
    stated = {
        "natural_mortality": (stock.m, 0.15, kind != "guessed"),
        "fished_from_mm": (stock.fished_from, 0.05, kind == "told"),
        "growth_linf_mm": (stock.linf, 0.04, kind == "lengths"),
        "growth_k": (stock.k, 0.1, kind == "lengths"),
        "maturity_length_mm": (stock.l50, 0.05, kind == "lengths"),
    }
    lines = [
        f"{setting} = {value * rng.lognormal(0, error):.4f}"
        for setting, (value, error, is_stated) in stated.items()
        if is_stated
    ]
    scenarios.set(name, "\n".join(lines))
    return stock


def add_lakes(scenarios, kind, lakes_n, seed):
    """Each lake's true spawning potential. Lake i has the same stock and catches in every kind."""
    names = {f"Fished {kind} {i}": np.random.default_rng([seed, i]) for i in range(lakes_n)}
    return {name: add_lake(scenarios, name, kind, rng).spr for name, rng in names.items()}


def score(sql, truth, chosen="is_recommended"):
    """Counts of the lakes, whatever their status."""
    return sql.row(
        f"""select count(*) as lakes_n, count(spr) as estimated_n,
            count(*) filter (true_spr between spr_lower and spr_upper) as held_n,
            count(*) filter (true_spr < {SPR_LIMIT}) as overfished_n,
            count(*) filter (verdict <> 'cannot tell') as verdicts_n,
            count(*) filter (verdict = if(true_spr < {SPR_LIMIT}, 'not overfished', 'overfished'))
                as wrong_n,
            median(spr / true_spr - 1) as bias, median(abs(spr - true_spr)) as error
        from truth
        left join (from stock_status where {chosen}) using (waterbody)""",
        truth={"waterbody": list(truth), "true_spr": list(truth.values())},
    )
