"""The yields of single meshes when the model's constants are drawn from their errors."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import special

from fishhouse_udfs.arrays import Array, Bools, Floats, Ints
from fishhouse_udfs.growth.response import TERMS
from fishhouse_udfs.harvest.balance import ROUGH, Shortcut, balance, in_single_precision
from fishhouse_udfs.harvest.efficiency import dense
from fishhouse_udfs.harvest.model_fields import SHIFTS
from fishhouse_udfs.harvest.scenarios import Scenarios
from fishhouse_udfs.numerics.groups import Groups, blocks, spans

SOURCES = ("natural_mortality_cv", "recruits_cv", "catchability_cv")
CHUNK, BLOCK = 6000, 1_000_000
"""Yields that are solved for together, and the yields and drawn ages that are held at once."""


@dataclass(frozen=True)
class Doubts:
    """The errors of a batch of models."""

    log_sd: Floats
    """[model, source]"""
    growth: Floats
    """[model, term, age, shift]"""
    shared: Floats
    """[model, doubt, shift], in the order of `SHIFTS`, which starts with the sources."""
    is_range: Bools
    """[model, doubt]"""
    shared_n: Ints

    @classmethod
    def of(cls, model: dict[str, Any], scenarios: Scenarios) -> "Doubts":
        cv = np.nan_to_num(np.stack([model[name] for name in SOURCES], axis=1))
        ages, errors = model["ages"], model["ages"].columns["errors"]
        table = np.zeros((*scenarios.stocks.coefficients.shape, len(TERMS)))
        age = Groups(ages.owner, len(table)).position()[errors.owner]
        shift = Groups(errors.owner, len(ages.owner)).position()
        keep = (age < table.shape[2]) & (shift < len(TERMS))
        for term, name in enumerate(TERMS):
            table[ages.owner[errors.owner[keep]], term, age[keep], shift[keep]] = errors[name][keep]
        shared = model["shared_errors"]
        shifts = [dense(shared.owner, shared[each.name], len(table)) for each in SHIFTS]
        return cls(
            log_sd=np.sqrt(np.log1p(cv**2)),
            growth=np.nan_to_num(table),
            shared=np.nan_to_num(np.stack(shifts, axis=2)),
            is_range=dense(shared.owner, shared["is_range"], len(table)) == 1,
            shared_n=Groups(shared.owner, len(table)).count(),
        )

    @property
    def exist(self) -> Bools:
        has_any = [each.reshape(len(each), -1).any(axis=1) for each in (self.growth, self.shared)]
        return np.asarray(self.log_sd.any(axis=1) | has_any[0] | has_any[1])

    def draw(self, model: int, size: int, seed: int) -> Floats:
        """[shift or term and age, replicate]: exp of the `SHIFTS`, then those of growth."""
        rng, shared_n = np.random.default_rng(seed), self.shared_n[model]
        normal = rng.standard_normal((size, len(SOURCES) + len(TERMS)))
        amounts = rng.standard_normal((size, shared_n))
        amounts = np.where(self.is_range[model, :shared_n], special.ndtr(amounts), amounts)
        shifts = amounts @ self.shared[model, :shared_n]
        shifts[:, : len(SOURCES)] += self.log_sd[model] * normal[:, : len(SOURCES)]
        of_growth = np.einsum("tas,rs->atr", self.growth[model], normal[:, len(SOURCES) :])
        return np.concatenate([np.exp(shifts).T, of_growth.reshape(-1, size)])


def resampled_yields(
    meshes: Scenarios,
    calls: Groups,
    quick: Shortcut,
    doubts: Doubts,
    sizes: Ints,
    seeds: Ints,
) -> Iterator[tuple[int, Floats]]:
    """Each call that has replicates, and its yields [mesh, replicate]. Meshes share the draws."""
    rough_meshes = in_single_precision(meshes)
    count, ages_n = calls.count(), calls.max(meshes.stocks.fished.sum(axis=1).astype(float))
    first_row = np.cumsum(count) - count
    for members in blocks(0 * count, (count + doubts.growth.shape[2]) * sizes, BLOCK):
        members = members[np.argsort(ages_n[members], kind="stable")]
        size, width = sizes[members], count[members]
        draws = np.hstack([doubts.draw(each, sizes[each], seeds[each]) for each in members])
        row = spans(first_row[members], width).repeat(size.repeat(width))
        draw = spans((np.cumsum(size) - size).repeat(width), size.repeat(width))
        yields, rough_draws = np.empty(len(row)), draws.astype(np.float32)
        for at in _chunks(np.arange(len(row))):
            m, recruits, _, density = draws[:4, draw[at]]
            drawn = _drawn(rough_meshes, row[at], rough_draws, draw[at])
            unfished = (quick.start[row[at]] * recruits / m / density).astype(np.float32)
            yields[at] = balance(drawn, unfished, ROUGH).yield_kg * quick.factor[row[at]]
        for at in _chunks(np.flatnonzero(np.isnan(yields))):
            drawn = _drawn(meshes, row[at], draws, draw[at])
            yields[at] = drawn.settle(np.ones(len(at), dtype=bool)).yield_kg
        for call, part in zip(members, np.split(yields, np.cumsum(size * width)), strict=False):
            yield call, part.reshape(count[call], -1)


def _chunks(places: Ints) -> list[Ints]:
    return [places[first : first + CHUNK] for first in range(0, len(places), CHUNK)]


def _drawn(meshes: Scenarios, rows: Ints, draws: Array, draw: Ints) -> Scenarios:
    part = replace(meshes, stocks=meshes.stocks.trimmed(rows)).take(rows)
    terms_n, ages_n = part.stocks.coefficients.shape[1:]
    values = draws[: len(SHIFTS) + ages_n * terms_n].take(draw, axis=1)
    m, recruits, catchability, density, selected_length, encounter = values[: len(SHIFTS)]
    of_growth = values[len(SHIFTS) :].reshape(ages_n, terms_n, -1).T
    stocks = replace(
        part.stocks,
        m=part.stocks.m * m[:, None],
        catchability=part.stocks.catchability * catchability,
        coefficients=part.stocks.coefficients + of_growth,
        # If the past stock was larger than reckoned, it takes that much more to crowd the lake.
        area=part.stocks.area * density,
        encounter_exponent=part.stocks.encounter_exponent + np.log(encounter),
    )
    effort = replace(part.effort, mesh=part.effort.mesh * selected_length[:, None])
    return replace(part, stocks=stocks, effort=effort, recruits=part.recruits * recruits)
