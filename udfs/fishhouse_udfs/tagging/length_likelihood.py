"""The likelihood of one study's tag returns, where F is a year's level times a curve in length."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats, Ints

KNOT_STEP_SD = 1.0
"""Of ln F from one knot to the next. It only steadies a curve where few fish tell its shape."""
HIGH_F = 2.5
EXACT = 1e-4
"""The standard error of what is taken as known."""


class Parameters(NamedTuple):
    """Ln F of each year and of each knot, M, the loss rate and ln of the share reported."""

    years: Floats
    knots: Floats
    m: float
    loss_rate: float
    log_reported: float


class Stated(NamedTuple):
    """What is known from outside the returns."""

    reported: float
    reported_cv: float
    initial_retention: float
    loss_rate: float
    loss_rate_se: float


M, LOSS_RATE, LOG_REPORTED = -3, -2, -1
"""Places among the parameters."""


@dataclass(frozen=True)
class Study:
    """A batch is the fish of one release year, length class and number of tags.

    Tables are [batch, year of the study].
    """

    released: Floats
    returned: Floats
    tags_n: Floats
    years_at_large: Floats
    """When that year's catch is taken; negative before the release."""
    knot_weights: Floats
    """[batch, year, knot]: where the batch's length then lies between the knots."""
    watched: Floats
    """A known factor of each cell's chance of a return."""
    stated: Stated

    @cached_property
    def fished(self) -> Bools:
        """By year. One without returns has F = 0, and its parameter is a dummy."""
        return np.asarray(self.returned.sum(axis=0) > 0)

    @cached_property
    def at_risk(self) -> Bools:
        return np.asarray((self.years_at_large >= 0) & self.fished)

    def start(self) -> Floats:
        knots = np.zeros(self.knot_weights.shape[2])
        others = [0.3, self.stated.loss_rate, np.log(self.stated.reported)]
        return np.concatenate([np.where(self.fished, -1.5, 0.0), knots, others])

    def unpack(self, values: Floats) -> Parameters:
        years_n = len(self.fished)
        return Parameters(values[:years_n], values[years_n:M], *values[M:])

    def chances(self, values: Floats) -> tuple[Floats, Floats]:
        """Each cell's chance of a return, and the slopes of its log [batch, year, parameter]."""
        given, time = self.unpack(values), np.maximum(self.years_at_large, 0)
        f = np.exp(given.years + self.knot_weights @ given.knots) * self.at_risk
        escaped = np.exp(f - f.cumsum(axis=1))
        tagged, tagged_by_loss = self._still_tagged(given.loss_rate, time)
        chance = np.exp(given.log_reported - given.m * time) * tagged * escaped * -np.expm1(-f)
        chance *= self.watched

        # A year's F raises that year's chance, and lowers those of all later years.
        by_own_f = np.where(self.at_risk, f / np.expm1(f), 0)
        same_year, earlier_year = np.eye(f.shape[1]), np.tri(f.shape[1], k=-1)
        by_years = by_own_f[..., None] * same_year - f[:, None, :] * earlier_year
        others = np.stack([-time, tagged_by_loss, np.ones_like(time)], axis=2)
        return chance, np.concatenate([by_years, by_years @ self.knot_weights, others], axis=2)

    def _still_tagged(self, loss_rate: float, time: Floats) -> tuple[Floats, Floats]:
        """The chance that a fish has any of its tags, and the slope of its log in the loss rate."""
        one_on = self.stated.initial_retention * np.exp(-loss_rate * time)
        tags_n = self.tags_n[:, None]
        tagged = np.where(tags_n == 0, 1, 1 - (1 - one_on) ** tags_n)
        return tagged, -time * tags_n * one_on * (1 - one_on) ** np.maximum(tags_n - 1, 0) / tagged

    def objective(self, parameters: Floats, _: Ints) -> tuple[Floats, Floats, Floats]:
        """For `maximise`, as a batch of one, with the expected information."""
        chance, slopes = self.chances(parameters[0])
        unseen_n, unseen_chance = self.released - self.returned.sum(axis=1), 1 - chance.sum(axis=1)
        value = self.returned.ravel() @ np.log(np.where(self.returned > 0, chance, 1)).ravel()
        value += unseen_n @ np.log(unseen_chance)

        by_cell = slopes[self.at_risk]
        by_unseen = -(chance[:, None, :] @ slopes)[:, 0] / unseen_chance[:, None]
        expected = (self.released[:, None] * chance)[self.at_risk]
        gradient = self.returned[self.at_risk] @ by_cell + unseen_n @ by_unseen
        information = (by_cell.T * expected) @ by_cell
        information += (by_unseen.T * self.released * unseen_chance) @ by_unseen

        rows, misfit = self._priors(parameters[0])
        return (
            np.array([value - misfit @ misfit / 2]),
            (gradient - misfit @ rows)[None],
            (information + rows.T @ rows)[None],
        )

    def _priors(self, values: Floats) -> tuple[Floats, Floats]:
        """Linear terms in the parameters, in standard errors, and how far off they are."""
        unit, stated = np.eye(len(values)), self.stated
        years, knots = unit[: len(self.fished)], unit[len(self.fished) : M]
        rows = np.vstack(
            [
                years[~self.fished],
                knots.sum(axis=0),
                np.diff(knots, axis=0) / KNOT_STEP_SD,
                unit[LOSS_RATE] / max(stated.loss_rate_se, EXACT),
                unit[LOG_REPORTED] / max(stated.reported_cv, EXACT),
            ]
        )
        misfit = rows @ (values - self.start())

        # Two ceilings: no more than all can be reported, and a year that seems to take every fish
        # would have no finite F.
        ceilings = np.vstack([unit[LOG_REPORTED] * 100, years * 2])
        excess = ceilings @ values - np.append(0, np.full(len(years), 2 * np.log(HIGH_F)))
        return np.vstack([rows, ceilings[excess > 0]]), np.append(misfit, excess[excess > 0])
