"""What people record in a simulated lake. Only the fishery kills fish."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishhouse.simulate.nets import FLEETS, Counts, Floats
from fishhouse.simulate.notebook import Notebook
from fishhouse.simulate.plan import REWARD, TAGGABLE_MM, Fishery, Lake
from fishhouse.simulate.population import TAGGED, Catch, Population
from fishhouse.simulate.realism import aged_by_length, misread, patchy_catch
from fishhouse.simulate.truth import note_sizes

SURVEY_CATCHABILITY_HA = 0.015
"""The share of a hectare's best-sized fish that one survey panel catches in a night."""


def _is_rewarded(tagged: NDArray[np.void], fishery: Fishery) -> NDArray[np.bool_]:
    if not fishery.rewarded_every:
        return np.zeros(len(tagged), bool)
    return np.asarray(tagged["number"] % fishery.rewarded_every == 0)


class Fieldwork:
    def __init__(self, lake: Lake, rng: np.random.Generator) -> None:
        self.lake, self.rng, self.notes = lake, rng, Notebook(lake.name)
        self.measured_n = self.tagged_n = 0
        self.notes.add("waterbodies", area_ha=lake.area_ha)

    def log_temperature(self, year: int, june_c: float) -> None:
        """Monthly means. Only June's bears on growth."""
        swings = self.rng.normal(0, 0.8, 5) * [1, 0, 1, 1, 1]
        self.notes.add(
            "temperatures",
            year=year,
            month=np.arange(5, 10),
            medium="water",
            temperature_c=(june_c + swings + np.array([-5, 0, 3, 2, -2])).round(2),
        )

    def survey(self, stocks: list[Population], year: int, wanted_n: float) -> None:
        """Set as many gangs as should catch `wanted_n` fish."""
        lake, meshes = self.lake, FLEETS[self.lake.survey_fleet]
        chance = SURVEY_CATCHABILITY_HA / lake.area_ha
        per_set = [
            chance * stock.fish_n[:, None] * stock.retention(stock.weight_g, meshes)
            for stock in stocks
        ]
        sets_n = max(2, round(wanted_n / sum(each.sum() for each in per_set)))
        if lake.realism:
            sets_n = min(sets_n, lake.realism.most_sets_n)
        self.notes.add(
            "net_sets",
            set_id=np.arange(1, sets_n + 1),
            set_at=f"{year}-08-31 19:00",
            lifted_at=f"{year}-09-01 07:00",
            fleet=lake.survey_fleet,
        )
        for stock, expected in zip(stocks, per_set, strict=True):
            sets, family, mesh = self._net(stock, expected, sets_n)
            is_fished = lake.fishery is not None and stock is stocks[0]
            self._measure(
                stock,
                family,
                stock.weight_g,
                year,
                str(year),
                aged_share=None if lake.realism else 2 / 3 if is_fished else 0.1,
                with_scales=is_fished,
                set_id=sets + 1,
                mesh_bar_mm=np.array(meshes, float)[mesh],
            )
            self.notes.add(
                "true_surveys",
                species=stock.species.name,
                year=year,
                fish_per_net_night=expected.sum(),
            )
            if lake.realism:
                note_sizes(self.notes, stock, year, expected.sum(axis=1))

    def _net(
        self, stock: Population, expected: Floats, sets_n: int
    ) -> tuple[Counts, Counts, Counts]:
        """Each caught fish's set, family and mesh."""
        rng = self.rng
        if self.lake.realism:
            return patchy_catch(rng, expected, stock.age, stock.length_mm(stock.weight_g), sets_n)
        cells = np.repeat(np.arange(expected.size), rng.poisson(sets_n * expected).ravel())
        family, mesh = np.divmod(rng.permutation(cells), expected.shape[1])
        return np.sort(rng.integers(1, sets_n + 1, len(family))) - 1, family, mesh

    def log_harvest(
        self, stock: Population, catch: Catch, year: int, month: int, fleet: str, sampled_n: int
    ) -> None:
        self.notes.add(
            "harvests",
            species=stock.species.name,
            year=year,
            month=month,
            fish_n=catch.fish_n.sum(),
            weight_kg=round(catch.weight_kg, 1),
        )
        sample = stock.pick(catch.fish_n, sampled_n)
        self._measure(
            stock,
            sample,
            catch.weight_g,
            year,
            f"{year} fishery",
            aged_share=1,
            with_scales=True,
            month=month,
            fleet=fleet,
        )

    def tag(self, stock: Population, fishery: Fishery, year: int) -> None:
        """Give some fish two tags each, and look for marks on the next day."""
        is_long = stock.length_mm(stock.weight_g) >= TAGGABLE_MM
        family = stock.pick(stock.untagged_n() * is_long, fishery.tagged_n)
        tagged = np.ones(len(family), TAGGED)
        tagged["family"], tagged["number"] = family, self.tagged_n + 1 + np.arange(len(family))
        self.tagged_n += len(family)
        stock.tagged = np.concatenate([stock.tagged, tagged])
        self.notes.add(
            "tag_events",
            species=stock.species.name,
            observed_on=f"{year}-06-01",
            event="marked",
            tag_id=[f"A{number}" for number in tagged["number"]],
            second_tag_id=[f"B{number}" for number in tagged["number"]],
            length_mm=stock.length_mm(stock.weight_g[family]).round(),
            reward=np.where(_is_rewarded(tagged, fishery), REWARD, np.nan),
        )
        if year == self.lake.years[0]:
            self._look_for_marks(stock, is_long, fishery.examined_share, f"{year}-06-02")

    def return_tags(self, stock: Population, catch: Catch, fishery: Fishery, day: str) -> None:
        is_sent = self.rng.random(len(catch.tagged)) < fishery.tag_reporting_rate
        is_sent |= _is_rewarded(catch.tagged, fishery)
        seen = catch.tagged[is_sent & catch.tagged["has_tag"].any(axis=1)]
        self._recapture(stock, seen, catch.weight_g, day, released=False, gear="gillnet")

    def _look_for_marks(
        self, stock: Population, is_long: NDArray[np.bool_], share: float, day: str
    ) -> None:
        seen = stock.tagged[self.rng.random(len(stock.tagged)) < share]
        self._recapture(stock, seen, stock.weight_g, day, released=True, gear="seine")
        unmarked_n = self.rng.binomial(stock.untagged_n() * is_long, share)
        self.notes.add(
            "tag_events",
            species=stock.species.name,
            observed_on=day,
            event="unmarked",
            length_mm=stock.length_mm(np.repeat(stock.weight_g, unmarked_n)).round(),
            released=True,
            gear="seine",
        )

    def _recapture(
        self,
        stock: Population,
        seen: NDArray[np.void],
        weight_g: Floats,
        day: str,
        **more: ArrayLike,
    ) -> None:
        letters = np.where(seen["has_tag"][:, 0], "A", "B")
        self.notes.add(
            "tag_events",
            species=stock.species.name,
            observed_on=day,
            event="recaptured",
            tag_id=np.char.add(letters, seen["number"].astype(str)),
            tags_lost_n=2 - seen["has_tag"].sum(axis=1),
            length_mm=stock.length_mm(weight_g[seen["family"]]).round(),
            **more,
        )

    def _measure(
        self,
        stock: Population,
        family: Counts,
        weight_g: Floats,
        year: int,
        survey: str,
        *,
        aged_share: float | None,
        with_scales: bool,
        **where: ArrayLike,
    ) -> None:
        """Without an `aged_share`, a fixed number are aged in each length class."""
        rng, size, age, species = self.rng, len(family), stock.age[family], stock.species
        length_mm = stock.length_mm(weight_g[family])
        is_aged = (
            aged_by_length(rng, length_mm) if aged_share is None else rng.random(size) < aged_share
        )
        read = (
            misread(rng, age, species.recruit_age, species.oldest_age) if self.lake.realism else age
        )
        fish_id = self.measured_n + 1 + np.arange(size)
        self.measured_n += size
        self.notes.add(
            "catches",
            species=stock.species.name,
            survey=survey,
            year=year,
            **where,
            fish_id=fish_id,
            length_mm=length_mm.round(),
            weight_g=(weight_g[family] * rng.lognormal(0, 0.06, size)).round(1),
            age=np.where(is_aged, read, np.nan),
            mature=rng.logistic(stock.species.maturity_age, 0.7, size) < age,
        )
        if not with_scales:
            return
        rings = np.arange(1, stock.species.oldest_age + 1)
        fish, ring = np.nonzero(is_aged[:, None] & (rings <= read[:, None]))
        scale = rng.lognormal(np.log(0.01), 0.08, size)[fish]
        true_mm = stock.rings_mm[family[fish], np.minimum(rings[ring], age[fish])]
        # A year too many is a false check, half-way from the last ring to the edge.
        radius_mm = scale * np.where(
            rings[ring] > age[fish], (true_mm + length_mm[fish]) / 2, true_mm
        )
        self.notes.add(
            "annuli",
            species=stock.species.name,
            survey=survey,
            year=year,
            fish_id=fish_id[fish],
            annulus=rings[ring],
            radius_mm=(radius_mm * rng.lognormal(0, 0.004, len(fish))).round(3),
            edge_radius_mm=(scale * length_mm[fish]).round(3),
        )
