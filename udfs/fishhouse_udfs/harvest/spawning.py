"""The spawners that a scenario leaves, and the recruits that they give."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.growth.mature_share import mature_share
from fishhouse_udfs.harvest.efficiency import dense
from fishhouse_udfs.harvest.model_reading import MAX_AGES
from fishhouse_udfs.harvest.scenarios import Outcome, Scenarios
from fishhouse_udfs.numerics.bisection import bisect
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known, non_negative, positive
from fishhouse_udfs.result import Result

REMNANT = 1e-3
"""The share of the most recruits at which a stock that still shrinks counts as lost."""
HALVINGS = 16


@dataclass(frozen=True)
class Spawning:
    """A batch of models. `alpha` is NaN where the recruits do not follow the spawners."""

    mature: Floats
    """[stocks, ages]; NaN where length decides."""
    l50: Floats
    l95: Floats
    alpha: Floats
    beta: Floats
    is_ricker: Bools
    spr_limit: Floats

    @classmethod
    def read(cls, result: Result, model: dict[str, Any], recruits: Floats) -> "Spawning":
        """Recruits that the call gives are constant."""
        ages, l50, l95 = model["ages"], model["l50_mm"], model["l95_mm"]
        of_age, mature = Groups(ages.owner, result.size), ages["mature"]
        alpha, beta = model["recruitment_alpha"], model["recruitment_beta"]
        result.refuse(
            of_age.any(known(mature) & ~non_negative(mature, 1 - mature))
            | (of_age.any(known(mature)) & of_age.any(~known(mature)))
            | (known(l50) & ~positive(l50))
            | (l95 < l50),
            "invalid_input",
            "Give every age a mature share from 0 to 1, or l50_mm and an l95_mm that is no less.",
        )
        result.refuse(
            (known(alpha) | known(beta))
            & ~(positive(alpha, beta) & (of_age.any(known(mature)) | known(l50))),
            "invalid_input",
            "A stock-recruit curve needs an alpha and a beta above zero, and maturity.",
        )
        usable = of_age.position() < MAX_AGES
        return cls(
            mature=dense(ages.owner[usable], mature[usable], result.size),
            l50=l50,
            l95=l95,
            alpha=np.where(known(recruits), np.nan, alpha),
            beta=beta,
            is_ricker=model["is_ricker"] == 1,
            spr_limit=model["spr_limit"],
        )

    def take(self, rows: Ints | Bools) -> "Spawning":
        return Spawning(*(getattr(self, each.name)[rows] for each in fields(self)))

    def spawners_kg(self, scenarios: Scenarios, outcome: Outcome) -> Floats:
        """At the census."""
        stocks = scenarios.stocks
        length = (outcome.weight / stocks.a[:, None]) ** (1 / stocks.b[:, None])
        by_length = mature_share(length, self.l50[:, None], self.l95[:, None])
        by_age = self.mature[:, : length.shape[1]]
        mature = np.where(known(by_age[:, :1]), by_age, by_length)
        return np.asarray((outcome.biomass * mature).sum(axis=1) / 1000)

    def recruits(self, spawners_kg: Floats) -> Floats:
        crowding = self.beta * spawners_kg
        survival = np.where(self.is_ricker, np.exp(-crowding), 1 / (1 + crowding))
        return np.asarray(self.alpha * spawners_kg * survival)

    def potential(self, scenarios: Scenarios, usable: Bools, fished: Outcome) -> Floats:
        """The spawners over those of the same recruits unfished, each stock with its own growth."""
        unfished = scenarios.with_effort_times(0).settle(
            usable & (known(self.mature[:, 0]) | known(self.l50))
        )
        return self.spawners_kg(scenarios, fished) / self.spawners_kg(scenarios, unfished)

    def sustained(self, scenarios: Scenarios, usable: Bools) -> tuple[Scenarios, Bools]:
        """With the recruits that their own spawners give back, and whether the stock is lost."""
        follows, is_lost = usable & known(self.alpha), np.zeros_like(usable)
        if not follows.any():
            return scenarios, is_lost
        part, curve = scenarios.take(follows), self.take(follows)

        def shrinks(log_recruits: Floats) -> Bools:
            tried = replace(part, recruits=np.exp(log_recruits))
            outcome = tried.settle(np.ones(len(log_recruits), dtype=bool))
            return curve.recruits(curve.spawners_kg(tried, outcome)) < tried.recruits

        most = np.log(curve.alpha / curve.beta) - curve.is_ricker
        least = most + np.log(REMNANT)
        recruits = scenarios.recruits.copy()
        recruits[follows] = np.exp(bisect(shrinks, least, most, HALVINGS))
        is_lost[follows] = shrinks(least)
        return replace(scenarios, recruits=recruits), is_lost

    def safe_fishing(self, scenarios: Scenarios) -> tuple[Floats, Floats]:
        """The most net-nights that keep the `spr_limit`, and their yield; NaN for a lost stock."""
        everyone, closed = np.ones(len(self.alpha), dtype=bool), scenarios.with_effort_times(0)
        least_kg = self.spr_limit * self.spawners_kg(closed, closed.settle(everyone))

        def takes_too_many(share: Floats) -> Bools:
            tried = scenarios.with_effort_times(share)
            return self.spawners_kg(tried, tried.settle(everyone)) < least_kg

        share = bisect(takes_too_many, np.zeros(len(least_kg)), np.ones(len(least_kg)), 10)
        safe, is_lost = self.sustained(scenarios.with_effort_times(share), everyone)
        stands = np.where(is_lost, np.nan, 1)
        return stands * safe.effort.share.sum(axis=1), stands * safe.settle(everyone).yield_kg
