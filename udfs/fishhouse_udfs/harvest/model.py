"""Ricker's yield model with growth that depends on density and temperature: one year of it."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np

from fishhouse_udfs.arrays import Array, Bools, Floats, Ints
from fishhouse_udfs.growth.response import TERMS
from fishhouse_udfs.harvest.efficiency import Fleets, dense
from fishhouse_udfs.numerics.groups import Groups
from fishhouse_udfs.numerics.validity import HUGE, non_negative, positive
from fishhouse_udfs.result import Result

MAX_AGES, MAX_SEASONS = 100, 12


def by_columns(table: Array) -> Array:
    """Laid out so that numpy's inner loops run over the many stocks, and not the few ages."""
    return np.asfortranarray(table)


class Year(NamedTuple):
    """Arrays [stocks, ages], but for the density. Survivors have not yet moved up an age."""

    density: Floats
    g: Floats
    f: Floats
    catch: Floats
    yield_kg: Floats
    survivors: Floats
    weight: Floats


class Season(NamedTuple):
    """Arrays [stocks, ages]. `landed` is the yield as a share of the biomass at the census."""

    f: Floats
    z: Floats
    z_before: Floats
    landed: Floats


@dataclass(frozen=True)
class Stocks:
    """A batch of models. Ages and seasons are padded to the longest; `fished` marks real ages."""

    area: Floats
    a: Floats
    b: Floats
    catchability: Floats
    log_density: Bools
    as_jensen: Bools
    m: Floats
    fished: Bools
    coefficients: Floats
    """[stocks, terms, ages]"""
    seasons: Floats
    """[stocks, seasons, 3]: shares of the year's growth, natural mortality and fishing."""

    def take(self, rows: Ints | Bools) -> "Stocks":
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        # Taken from the transpose, the copy is laid out `by_columns` at once.
        return Stocks(*(getattr(self, each.name).T.take(rows, axis=-1).T for each in fields(self)))

    def trimmed(self, rows: Ints) -> "Stocks":
        """Without the ages that only pad these rows to older stocks."""
        ages = slice(self.fished[rows].any(axis=0).sum() + 1)
        return replace(
            self,
            m=self.m[:, ages],
            fished=self.fished[:, ages],
            coefficients=self.coefficients[..., ages],
        )

    def density(self, number: Floats, weight: Floats) -> Floats:
        return np.asarray((number * weight).sum(axis=1) / 1000 / self.area)

    def growth(self, density: Floats, temperature: Floats) -> Floats:
        x, t = np.where(self.log_density, np.log10(density), density)[:, None], temperature[:, None]
        constant, by_t, by_x, by_both = self.coefficients.transpose(1, 0, 2)
        return np.asarray(constant + by_t * t + (by_x + by_both * t) * x)

    def run_year(
        self,
        number: Floats,
        weight: Floats,
        temperature: Floats,
        effort: Fleets,
        *,
        round_lengths: bool = False,
        g: Floats | None = None,
    ) -> Year:
        """From one census to the next. The shares of `effort` are net-nights."""
        density = self.density(number, weight)
        g = self.growth(density, temperature) if g is None else g
        number = number * self.fished
        total_f, caught, landed = (np.zeros_like(number) for _ in range(3))
        for season in self.fishing(np.log(weight), g, effort, round_lengths=round_lengths):
            total_f += season.f
            caught += season.f * np.exp(-season.z_before) * _mean_factor(-season.z)
            landed += season.landed
        yield_kg, survivors = number * weight * landed / 1000, number * np.exp(-self.m - total_f)
        return Year(density, g, total_f, number * caught, yield_kg, survivors, weight * np.exp(g))

    def next_year(
        self, number: Floats, weight: Floats, g: Floats, effort: Fleets
    ) -> tuple[Floats, Floats]:
        """The survivors and weights of `run_year`, which is slower for working out the catch."""
        z = sum((f for f, *_ in self._fishing_rates(np.log(weight), g, effort, False)), self.m)
        return number * self.fished * np.exp(-z), weight * np.exp(g)

    def fishing(
        self, log_weight: Floats, g: Floats, effort: Fleets, *, round_lengths: bool = False
    ) -> Iterator[Season]:
        """The seasons in which there is any."""
        jensen, f_before = self.as_jensen[:, None], np.zeros((len(g), 1), g.dtype)
        for f, grown, growing, died, dying in self._fishing_rates(
            log_weight, g, effort, round_lengths
        ):
            z_before, z = self.m * died + f_before, f + self.m * dying
            net = g * growing - z
            mean = _mean_factor(net)
            if jensen.any():
                mean = np.where(jensen, 1 + mean * net / 2, mean)
            yield Season(f, z, z_before, f * np.exp(g * grown - z_before) * mean)
            f_before = f_before + f

    def _fishing_rates(
        self, log_weight: Floats, g: Floats, effort: Fleets, round_lengths: bool
    ) -> Iterator[tuple[Floats, ...]]:
        """F of a season, and the shares of the year's growth and of M before it and in it."""
        if not effort.share.any():
            return
        jensen, log_a = self.as_jensen[:, None], np.log(self.a[:, None])
        grown = died = np.zeros((len(g), 1), g.dtype)
        for growing, dying, fishing in self.seasons.transpose(1, 2, 0)[..., None]:
            if fishing.any():
                when = grown + np.where(jensen, growing, growing / 2)
                length = np.exp((log_weight + g * when - log_a) / self.b[:, None])
                if round_lengths:
                    length = np.where(jensen, np.round(length), length)
                f = self.catchability[:, None] * fishing * effort.efficiency(length) * self.fished
                yield f, grown, growing, died, dying
            grown, died = grown + growing, died + dying


def _mean_factor(rate: Floats) -> Floats:
    """The mean of exp(rate × time) over a season. The tiny term spares a test for zero."""
    rate = rate + 1e-30
    return np.expm1(rate) / rate


def one_year_older(survivors: Floats, recruits: Floats) -> Floats:
    older = np.empty_like(survivors)
    older[:, 0], older[:, 1:] = recruits, survivors[:, :-1]
    return older


def read_stocks(result: Result, model: dict[str, Any]) -> Stocks:
    """The models of a batch. Those that cannot be run are refused."""
    size, ages, seasons = result.size, model["ages"], model["seasons"]
    of_age, of_season = Groups(ages.owner, size), Groups(seasons.owner, size)
    constants = [model[name] for name in CONSTANTS]
    result.refuse(
        np.isnan(constants).any(axis=0) | (of_age.count() == 0) | (of_season.count() == 0),
        "missing_input",
        "The model is NULL or incomplete; yield_models says what it lacks.",
    )
    terms = np.stack([ages[name] for name in TERMS])
    shares = np.stack([seasons[name] for name in ("growth", "mortality", "fishing")])
    totals = np.stack([of_season.sum(each) for each in shares])
    result.refuse(
        ~positive(*constants, *totals)
        | of_season.any(~non_negative(*shares))
        | of_age.any(
            ~non_negative(ages["natural_mortality"]) | ~(np.abs(terms) < HUGE).all(axis=0)
        ),
        "invalid_input",
        "A value of the model is missing or impossible.",
    )
    result.refuse(
        of_age.any(ages["age"] - of_age.min(ages["age"])[ages.owner] != of_age.position())
        | (of_age.count() < 2)
        | (of_age.count() > MAX_AGES)
        | (of_season.count() > MAX_SEASONS),
        "invalid_input",
        f"A model has 2 to {MAX_AGES} successive ages, and at most {MAX_SEASONS} seasons.",
    )

    def table(owner: Ints, values: Floats) -> Floats:
        usable = ~result.refused[owner]
        return dense(owner[usable], values[usable], size)

    m = table(ages.owner, ages["natural_mortality"])
    return Stocks(
        area=model["area_ha"],
        a=model["length_weight_a"],
        b=model["length_weight_b"],
        catchability=model["catchability"],
        log_density=model["log_density"] == 1,
        as_jensen=model["as_jensen"] == 1,
        m=m,
        fished=np.arange(m.shape[1]) < of_age.count()[:, None] - 1,
        coefficients=np.stack([table(ages.owner, each) for each in terms], axis=1),
        seasons=np.stack(
            [table(seasons.owner, each) for each in shares / totals[:, seasons.owner]], axis=2
        ),
    )


def read_temperature(stocks: Stocks, temperature: Floats) -> Floats:
    """Zero where growth does not depend on it, so that it may then be NULL."""
    return np.where(_feels_temperature(stocks), temperature, 0.0)


def _feels_temperature(stocks: Stocks) -> Bools:
    return np.asarray(stocks.coefficients[:, [1, 3]].any(axis=(1, 2)))


UNOBSERVED = "The density, temperature or effort is outside the range observed."


def flag_unobserved(
    result: Result,
    model: dict[str, Any],
    owner: Ints,
    stocks: Stocks,
    density: Floats,
    temperature: Floats,
    net_nights: Floats,
) -> None:
    """Flag the results, each of the model `owner`, that lie beyond the model's data."""
    for name, words, value in (
        ("density_kg_per_ha", "density", density),
        ("temperature_c", "temperature", np.where(_feels_temperature(stocks), temperature, np.nan)),
    ):
        result.flag(
            (value < model[f"min_{name}"][owner]) | (value > model[f"max_{name}"][owner]),
            "outside_data",
            f"The {words} is outside the range observed.",
        )
    result.flag(
        net_nights > model["max_net_nights"][owner] * (1 + 1e-9),
        "outside_data",
        "The effort is above any observed.",
    )


CONSTANTS = ("area_ha", "length_weight_a", "length_weight_b", "catchability")
