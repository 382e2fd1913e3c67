"""The life of a year class without fishing: its growth, its natural deaths and its spawning."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.growth.mature_share import mature_share
from fishhouse_udfs.numerics.groups import Groups, spans
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

OLDEST, MOST_GROWTH_CV = 1000, 0.5
DIED_OUT = 30
"""After this much mortality, nothing that is left of a year class shows in a sum."""
SHORTEST_MM, SMALLEST_LINF_SHARE = 1e-9, 0.05
HARDLY_MATURE = 1e-3
"""The mature share of an unfished stock's weight below which it has no spawners to speak of."""


class GrowthTypes(NamedTuple):
    """A normal distribution in steps: the distances from its mean in SDs, and their shares."""

    distance: Floats
    share: Floats

    @classmethod
    def evenly(cls, types_n: int, reach: float) -> "GrowthTypes":
        distance = np.linspace(-reach, reach, types_n)
        density = np.exp(-(distance**2) / 2)
        return cls(distance, density / density.sum())

    @classmethod
    def hermite(cls, types_n: int) -> "GrowthTypes":
        """Fewer serve for what is smooth in length."""
        distance, weight = np.polynomial.hermite_e.hermegauss(types_n)
        return cls(distance, weight / weight.sum())


MANY_TYPES, FEW_TYPES = GrowthTypes.evenly(15, 3.5), GrowthTypes.evenly(5, 2.6)


@dataclass(frozen=True)
class Lives:
    """A batch of life histories. Maturity is unknown without `l50`, and abrupt without `l95`."""

    m: Floats
    linf: Floats
    k: Floats
    t0: Floats
    a: Floats
    b: Floats
    max_age: Floats
    growth_cv: Floats
    l50: Floats
    l95: Floats

    def take(self, rows: Ints | Bools) -> "Lives":
        return Lives(*(getattr(self, each.name)[rows] for each in fields(self)))

    def refuse_unusable(self, result: Result) -> None:
        constants = self.m, self.linf, self.k, self.a, self.b, self.max_age
        result.refuse(
            ~known(*constants, self.t0, self.growth_cv),
            "no_data",
            "M, the growth, the weight or the greatest age is NULL.",
        )
        result.refuse(
            ~positive(*constants, self.max_age - self.t0)
            | ~non_negative(self.growth_cv, MOST_GROWTH_CV - self.growth_cv, OLDEST - self.max_age),
            "invalid_input",
            f"M, L∞, K, a and b must be above zero, max_age above t0 and at most {OLDEST}, and "
            f"growth_cv from 0 to {MOST_GROWTH_CV}.",
        )
        result.refuse(
            (known(self.l50) & ~positive(self.l50))
            | (known(self.l95) & ~non_negative(self.l95 - self.l50)),
            "invalid_input",
            "l50_mm must be above zero, and l95_mm no shorter.",
        )

    def by_type(self, types: GrowthTypes) -> tuple[Groups, "Lives", Floats]:
        """Each stock's growth types: whose they are, their own lives, and their shares."""
        fish, stocks_n = self.as_fish(types), len(self.m)
        stocks = Groups(fish.of_stocks(np.arange(stocks_n)), stocks_n)
        return stocks, fish.kinds.take(fish.kind), fish.share

    def as_fish(self, types: GrowthTypes) -> "Fish":
        """Neighbouring stocks that are alike, as when rules are compared, share their types."""
        table = np.stack([getattr(self, each.name) for each in fields(self)]).view(np.int64)
        is_new = np.ones(len(self.m), dtype=bool)
        is_new[1:] = (table[:, 1:] != table[:, :-1]).any(axis=0)
        distinct = self.take(is_new)
        count = distinct.types_n(types)
        kinds, place = (
            distinct.take(np.repeat(np.arange(len(count)), count)),
            spans(0 * count, count),
        )
        scale = np.maximum(1 + kinds.growth_cv * types.distance[place], SMALLEST_LINF_SHARE)
        share = np.where(kinds.growth_cv > 0, types.share[place], 1)
        like = np.cumsum(is_new) - 1
        kind = spans((np.cumsum(count) - count)[like], count[like])
        return Fish(replace(kinds, linf=kinds.linf * scale), kind, share[kind], count[like])

    def types_n(self, types: GrowthTypes) -> Ints:
        return np.where(self.growth_cv > 0, len(types.share), 1)

    @property
    def last_age(self) -> Floats:
        """The greatest age, or that by which the year class has died out."""
        return np.minimum(self.max_age, np.ceil(np.maximum(self.t0, 0) + DIED_OUT / self.m))

    def length_at(self, age: Floats) -> Floats:
        length = self.linf * (1 - np.exp(self.k * (self.t0 - age)))
        return np.asarray(np.maximum(length, SHORTEST_MM))

    def age_at(self, length: Floats) -> Floats:
        """From 0 to the greatest age, which stands for never."""
        age = self.t0 - np.log1p(-length / self.linf) / self.k
        return np.asarray(np.maximum(np.fmin(age, self.max_age), 0))

    def weight_at(self, length: Floats) -> Floats:
        return np.asarray(self.a * np.exp(self.b * np.log(length)))

    def mature_at(self, length: Floats) -> Floats:
        return mature_share(length, self.l50, self.l95)

    def unfished_at_spawning(self, ages: Floats) -> tuple[Floats, Floats]:
        """The weight per recruit at whole ages [ages, 1] without fishing, and its mature part."""
        length = self.length_at(ages)
        weight = self.weight_at(length) * np.exp(-self.m * ages) * (ages <= self.last_age)
        return weight, weight * self.mature_at(length)


@dataclass(frozen=True)
class Fish:
    """The growth types of a batch of stocks, end to end. Each is one of the `kinds`."""

    kinds: Lives
    kind: Ints
    share: Floats
    types_n: Ints
    """By stock."""

    def of_stocks(self, rows: Ints) -> Ints:
        """Each one's row, from those of the stocks."""
        return np.repeat(rows, self.types_n)

    def spread(self, by_kind: Floats) -> Floats:
        return by_kind.take(self.kind, axis=-1)

    @cached_property
    def _first(self) -> Ints:
        return np.cumsum(self.types_n) - self.types_n

    def by_stock(self, values: Floats) -> Floats:
        """The mean over the types, along the last axis."""
        if len(self.kind) == len(self.types_n):
            return values
        return np.add.reduceat(values * self.share, self._first, axis=-1)


def judge_spawners(result: Result, lives: Lives, mature: Floats) -> Bools:
    """Whether there is a spawning potential, from the `mature` share of the unfished weight."""
    result.flag(
        mature < HARDLY_MATURE,
        "no_mature_fish",
        "Hardly any fish lives to reach the length at maturity, so there is no spawning potential.",
    )
    return known(lives.l50) & (mature >= HARDLY_MATURE)
