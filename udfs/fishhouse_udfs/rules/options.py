"""The rules or fleets that are compared, and the choice among them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints
from fishhouse_udfs.declaration import Field
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.result import Result
from fishhouse_udfs.rules.fishery import Fishery

NEAR_BEST = 0.95
WORTH_A_CUT = 1.25
"""Less effort is harder to bring about than another rule, so it must give this much more."""

CHOSEN = (
    Field("keeps_spawners", "Whether `spr` is at least the `spr_limit`.", "boolean"),
    Field("is_highest_yield", "It gives most at this F, whatever the spawners.", "boolean"),
    Field("is_best", "The one to choose at this F.", "boolean"),
    Field("is_suggested", "The one to choose, at the F to aim for.", "boolean"),
)
METHOD_OF_CHOICE = """
        The best at an F is one of those that keep the `spr_limit` and come within 5% of the highest
        yield among them: the one with most spawners, up to the `spr_target`. Today's wins a tie.
        The suggestion is the best at today's F. It is the best at a lower F if the spawners need
        that, or if they then allow a quarter more yield.
"""


@dataclass(frozen=True)
class Options:
    """Those of a batch, by call, with today's first. Values are [levels of F, options]."""

    calls: Groups

    @property
    def owner(self) -> Ints:
        return self.calls.index

    @property
    def is_todays(self) -> Bools:
        return np.asarray(self.calls.position() == 0)

    def of_today(self, values: Floats) -> Floats:
        return values[..., np.arange(len(self.owner)) - self.calls.position()]

    def highest(self, values: Floats) -> Floats:
        """In the same call and level."""
        return np.stack([self.calls.max(level)[self.owner] for level in values])

    def first_by(self, stands: Bools, *keys: Floats | Bools) -> Bools:
        """One option of each call and level: the highest in the first key, then in the next."""
        for key in (*keys, -np.arange(len(self.owner))):
            values = np.where(stands, key, np.nan)
            stands = values == self.highest(values)
        return stands

    def best(self, fishery: Fishery, gain: Floats, spr: Floats, may_be: Bools) -> Bools:
        """Where no option keeps the spawners, the one that leaves most."""
        catches = may_be & (gain > 0)
        is_safe = catches & ~(spr < fishery["spr_limit"][self.owner])
        is_near = is_safe & (gain >= NEAR_BEST * self.highest(np.where(is_safe, gain, np.nan)))
        stands = np.where(self.highest(1.0 * is_safe) > 0, is_near, catches)
        spawners = np.nan_to_num(np.minimum(spr, np.nan_to_num(fishery["spr_target"])[self.owner]))
        spawners = np.where(is_safe, spawners, spr)
        return self.first_by(stands, spawners, self.is_todays, gain)

    def choose(
        self, result: Result, fishery: Fishery, f: Floats, gain: Floats, spr: Floats, may_be: Bools
    ) -> dict[str, Any]:
        """The columns of `CHOSEN`. The first level of `f` [levels, options] is today's."""
        margin, is_best = (
            spr - fishery["spr_limit"][self.owner],
            self.best(fishery, gain, spr, may_be),
        )
        is_highest = self.first_by(may_be & (gain > 0), gain)
        is_held_back = self.highest(1.0 * (is_highest & (margin < 0)))[0] > 0
        is_lower = (f < f[0]) & is_held_back
        is_first = (np.arange(len(f)) == 0)[:, None]
        has_none = ~self.calls.any(is_best[0])
        result.flag(has_none, "out_of_reach", "None of these can be chosen, so today's stands.")
        is_best |= self.is_todays & has_none[self.owner]
        is_open = is_best & ~(margin < 0) & (is_first | is_lower)
        worth = self.highest(np.where(is_open, gain / np.where(is_first, 1, WORTH_A_CUT), -1))
        result.flag(
            self.calls.any(is_best[0] & (worth.max(axis=0) < 0)),
            "too_few_spawners",
            "None of these keeps the spawning potential above spr_limit: fish less.",
        )
        return {
            "keeps_spawners": np.where(known(margin), margin >= 0, np.nan),
            "is_highest_yield": is_highest,
            "is_best": is_best,
            "is_suggested": is_best & (np.arange(len(f))[:, None] == worth.argmax(axis=0)),
        }

    def rows(self, f: Floats) -> tuple[Ints, Ints]:
        """The level and the option of each row of the answer, for `f` [levels, calls]."""
        level, option = np.nonzero(known(f[:, self.owner]))
        order = np.argsort(self.owner[option], kind="stable")
        return level[order], option[order]
