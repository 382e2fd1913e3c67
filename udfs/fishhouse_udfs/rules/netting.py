"""What fleets of gillnets give in a fishery: from its F to their effort, yield and kilograms."""

from dataclasses import dataclass, replace

import numpy as np

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.harvest.efficiency import Fleets
from fishhouse_udfs.numerics.validity import known
from fishhouse_udfs.rules.doubts import Values
from fishhouse_udfs.rules.fishery import Fishery, lives_of, with_todays_f
from fishhouse_udfs.rules.netted import ROUGH, Nets, Netted, Steps, efficiency_of, netted
from fishhouse_udfs.rules.options import Options

QUANTILES = (np.arange(12)[:, None] + 0.5) / 12
"""Of the ages of the fished stock, at which today's nets are read."""
RESPONSE_PASSES = 2


@dataclass(frozen=True)
class Netting:
    """The fleets of a batch of calls, and their levels of F [levels, calls]."""

    options: Options
    fleets: Fleets
    f: Floats

    def nets(self, fishery: Fishery) -> Nets:
        call = self.options.owner
        mesh = self.fleets.mesh * fishery["mesh_scale"][call, None]
        encounter, reference = fishery["encounter_exponent"], fishery["reference_length_mm"]
        return Nets(replace(self.fleets, mesh=mesh), encounter[call], reference[call])

    def todays_efficiency(self, fishery: Fishery) -> Floats:
        """By option: the mean efficiency of today's nets over the fish that a catch curve sees."""
        todays = np.flatnonzero(self.options.is_todays)
        call = self.options.owner[todays]
        stocks, fish, share = lives_of(fishery).take(call).by_type(ROUGH.types)
        of_fish = call[stocks.index]
        first_age = lives_of(fishery).age_at(fishery["fished_from_mm"])[of_fish]
        z = fish.m + with_todays_f(self.f, fishery)[0, of_fish]
        ages = first_age - np.log1p(QUANTILES * np.expm1(z * (first_age - fish.max_age))) / z
        heights = efficiency_of(self.nets(fishery), todays[stocks.index], fish.length_at(ages))
        means = stocks.sum(share * heights.mean(axis=0))
        return np.asarray(means[np.cumsum(self.options.is_todays) - 1])

    def peak_f(self, fishery: Fishery) -> Floats:
        """[levels, options]. Recorded effort with a known catchability needs no catch curve."""
        call = self.options.owner
        peak_f = with_todays_f(self.f, fishery)[:, call] / self.todays_efficiency(fishery)
        recorded = (fishery["catchability"] * fishery["net_nights"])[call]
        peak_f[0] = np.where(recorded > 0, recorded, peak_f[0])
        return np.asarray(peak_f)

    def fished(self, fishery: Fishery, peak_f: Floats, steps: Steps) -> Netted:
        call = self.options.owner
        lives, counted_mm = lives_of(fishery).take(call), fishery["abundance_from_mm"][call]
        return netted(lives, self.nets(fishery), peak_f, counted_mm, steps)

    def outcomes(self, steps: Steps, fishery: Fishery) -> Values:
        """Arrays [levels, options]."""
        of_today, peak_f = self.options.of_today, self.peak_f(fishery)
        fates = self.fished(fishery, peak_f, steps)
        spr = fates.spawners_g / fates.unfished_spawners_g
        mean_weight_g, recruits = fates.yield_g / fates.harvested_n, self._recruits(fishery, fates)
        return {
            "peak_f": peak_f,
            "net_nights": peak_f / self._catchability(fishery, peak_f),
            "yield_g": fates.yield_g,
            "yield_change": fates.yield_g / of_today(fates.yield_g),
            "yield_kg": recruits * fates.yield_g / 1000,
            "harvested_n": fates.harvested_n,
            "harvested_change": fates.harvested_n / of_today(fates.harvested_n),
            "mean_length_mm": fates.harvested_mm / fates.harvested_n,
            "mean_weight_g": mean_weight_g,
            "mean_weight_change": mean_weight_g / of_today(mean_weight_g),
            "immature_share": fates.immature_n / fates.harvested_n,
            "spawners_g": fates.spawners_g,
            "spr": spr,
            "spr_change": spr / of_today(spr),
            "biomass_g": fates.biomass_g,
            "mature_share": fates.unfished_spawners_g / fates.unfished_g,
        }

    def _catchability(self, fishery: Fishery, peak_f: Floats) -> Floats:
        call = self.options.owner
        implied = np.where(fishery["f"][call] > 0, peak_f[0] / fishery["net_nights"][call], np.nan)
        given = fishery["catchability"][call]
        return np.where(known(given), given, implied)

    def _recruits(self, fishery: Fishery, fates: Netted) -> Floats:
        """At age 0, from the first of three things that is known."""
        call, of_today = self.options.owner, self.options.of_today
        is_fished = (fishery["f"] > 0) | (fishery["catchability"] * fishery["net_nights"] > 0)
        harvest_g = np.where(is_fished, 1000 * fishery["harvest_kg"], np.nan)[call]
        given = (fishery["recruits_n"] * np.exp(fishery["m"] * fishery["recruit_age"]))[call]
        recruits = np.where(known(given), given, harvest_g / of_today(fates.yield_g[0]))
        counted = np.where(known(fishery["abundance_from_mm"]), fishery["abundance"], np.nan)[call]
        return np.where(known(recruits), recruits, counted / of_today(fates.counted_n[0]))

    def responding(self, fishery: Fishery, fixed: Values) -> Values:
        """The factors on L∞, yield and mean length where L∞ follows the biomass.

        `fixed` are the `ROUGH` outcomes. The secant method finds the log of the factor on L∞.
        """
        call, shape = self.options.owner, fixed["yield_g"].shape
        every = np.broadcast_to(np.arange(len(call)), shape).ravel()
        lives, nets = lives_of(fishery).take(call[every]), self.nets(fishery)
        nets = Nets(nets.fleets.take(every), nets.encounter[every], nets.reference_mm[every])
        strength = fishery["growth_response"][call[every]]
        todays_biomass = self.options.of_today(fixed["biomass_g"][0])[every]

        def excess(scale: Floats, biomass: Floats) -> Floats:
            return np.asarray(scale + strength * np.log(biomass / todays_biomass))

        scale, logs = np.zeros(len(every)), np.zeros((2, len(every)))
        usual = np.stack([fixed["yield_g"].ravel(), fixed["mean_length_mm"].ravel()])
        miss = excess(scale, fixed["biomass_g"].ravel())
        step, gains = -miss / (1 + strength * lives.b), np.zeros_like(logs)
        for _ in range(RESPONSE_PASSES):
            scale = scale + step
            grown = replace(lives, linf=lives.linf * np.exp(scale))
            fates = netted(
                grown, nets, fixed["peak_f"].reshape(1, -1), np.full(len(every), np.nan), ROUGH
            )
            now = np.log(np.vstack([fates.yield_g, fates.harvested_mm / fates.harvested_n]) / usual)
            new_miss = excess(scale, fates.biomass_g[0])
            has_moved = np.abs(step) > 1e-9
            slope = np.where(has_moved, np.maximum((new_miss - miss) / step, 0.5), 1)
            gains = np.where(has_moved, (now - logs) / step, 0)
            step, miss, logs = -new_miss / slope, new_miss, now
        # The last step is short, and is read off the line through the last two passes.
        factors = np.exp([scale + step, *(logs + gains * step)]).reshape(3, *shape)
        return dict(zip(("linf_mm", "yield_g", "mean_length_mm"), factors, strict=True))
