"""A gillnetted lake, followed fish by fish and month by month. Its year starts on 1 June."""

import numpy as np

AREA_HA, M, CATCHABILITY, RECRUIT_AGE, RECRUITS = 100, 0.3, 0.0008, 3, 6000
A, B = 8e-6, 3.05
# G = intercept + by_t * T + by_td * T * D, from age 3 up; the last holds for older fish.
GROWTH = np.array(
    [
        (0.15, 0.075, -0.0015),
        (0.10, 0.065, -0.0014),
        (0.10, 0.048, -0.0011),
        (0.10, 0.036, -0.0009),
        (0.12, 0.020, -0.0005),
        (0.20, 0.0, 0.0),
    ]
)
GROWTH_BY_MONTH = [0.25, 0.25, 0.125, 0.125] + [0.25 / 8] * 8
PILOT = [19, 22, 25, 29, 33, 38, 44, 50]
FLEETS = {"fine": [25, 29, 33, 38, 44, 50], "coarse": [29, 33, 38, 44, 50], "narrow": [25, 29]}
NIGHTS = [1500, 1200, 900, 0, 1200, 2700, 4500, 6000, 6000, 6000]
NIGHTS += [4500, 3000, 1500, 1500, 2500, 4000, 5000, 5000, 4500, 4000]
FISH = [("age", int), ("weight", float), ("tag", int), ("rings", float, 30)]


def length_of(fish):
    return (fish["weight"] / A) ** (1 / B)


def retention(fish, mesh):
    return np.exp(-0.5 * (np.log(length_of(fish) / (9.4 * mesh)) / 0.17) ** 2)


class Lake:
    def __init__(self, seed):
        self.rng, self.fish = np.random.default_rng(seed), np.zeros(0, FISH)

    def census(self, recruits):
        young = np.zeros(recruits, FISH)
        young["age"], young["weight"] = (
            RECRUIT_AGE - 1,
            self.rng.lognormal(np.log(35), 0.15, recruits),
        )
        young["rings"][:, 1:3] = length_of(young)[:, None] * [0.35, 0.7]
        self.fish = np.concatenate([self.fish[self.fish["age"] < 25], young])
        self.fish["age"] += 1
        self.fish["rings"][np.arange(len(self.fish)), self.fish["age"]] = length_of(self.fish)
        return self.fish["weight"].sum() / 1000 / AREA_HA

    def months(self, june_c, density, meshes, nights):
        """Each month's catch. The nets are out in August and September."""
        for month, share in enumerate(GROWTH_BY_MONTH):
            fish, rng = self.fish, self.rng
            terms = GROWTH[np.minimum(fish["age"] - RECRUIT_AGE, len(GROWTH) - 1)]
            g = terms @ [1, june_c, june_c * density] + rng.normal(0, 0.12, len(fish))
            fish["weight"] *= np.exp(g * share / 2)
            f = np.zeros(len(fish))
            if month in (2, 3):
                f = (
                    CATCHABILITY
                    * nights
                    / 2
                    * np.mean([retention(fish, m) for m in meshes], axis=0)
                )
            dies = rng.random(len(fish)) > np.exp(-f - M / 12)
            caught = fish[dies & (rng.random(len(fish)) < f / (f + M / 12))]
            fish["weight"] *= np.exp(g * share / 2)
            self.fish = fish[~dies]
            yield month + 6, caught


def sustained_yield(mesh, nights, june_c, years=30):
    lake, kg = Lake(seed=0), []
    for _ in range(years):
        months = lake.months(june_c, lake.census(RECRUITS), [mesh], nights)
        kg.append(sum(caught["weight"].sum() for _, caught in months) / 1000)
    return np.mean(kg[12:])


def field_records(fleets=("fine", "coarse"), effort=1, seed=1):
    """Twenty years of raw records by input table, and the true density of each year."""
    lake, density = Lake(seed), {}
    rng = lake.rng
    tables = {name: [] for name in ["catches", "annuli", "harvests", "tag_events"]}
    tables |= {"net_sets": [], "fishing_effort": [], "temperatures": []}

    def measure(fish, year, aged, **where):
        for each, length, is_aged in zip(fish, length_of(fish), aged, strict=True):
            fish_id, scale = len(tables["catches"]), rng.lognormal(np.log(0.01), 0.08)
            weight = round(each["weight"] * rng.lognormal(0, 0.06), 1)
            record = {"year": year, "fish_id": fish_id}
            mature = bool(rng.logistic(5.5, 0.7) < each["age"])
            tables["catches"].append(
                record | where | {"length_mm": round(length), "weight_g": weight, "mature": mature}
            )
            for ring in range(1, each["age"] + 1 if is_aged else 0):
                radius = each["rings"][ring] * scale * rng.lognormal(0, 0.004)
                edge = {"edge_radius_mm": round(length * scale, 3)}
                tables["annuli"].append(
                    record | edge | {"annulus": ring, "radius_mm": round(radius, 3)}
                )

    for year in range(1990, 2020):
        nights, fleet = effort * NIGHTS[max(year - 2000, 0)], fleets[year >= 2010]
        june_c, recorded = rng.uniform(10, 15), year >= 2000
        density[year] = lake.census(round(RECRUITS * rng.lognormal(-0.03, 0.25)))
        if recorded:
            tables["fishing_effort"].append({"year": year, "fleet": fleet, "net_nights": nights})
            for day, swing in enumerate(np.tile([-2, 2], 15), 1):
                reading = {"observed_at": f"{year}-06-{day:02} 12:00", "medium": "water"}
                tables["temperatures"].append(reading | {"temperature_c": round(june_c + swing, 2)})
            large = np.flatnonzero((length_of(lake.fish) > 230) & (lake.fish["tag"] == 0))
            tagged = rng.choice(large, 250, replace=False)
            lake.fish["tag"][tagged] = year * 1000 + np.arange(250)
            marked = {"observed_on": f"{year}-06-01", "event": "marked"}
            tables["tag_events"] += [marked | {"tag_id": tag} for tag in lake.fish["tag"][tagged]]
        for month, caught in lake.months(june_c, density[year], FLEETS[fleet], nights):
            if not recorded or month not in (8, 9):
                continue
            total = {"fish_n": len(caught), "weight_kg": round(caught["weight"].sum() / 1000, 1)}
            tables["harvests"].append({"year": year, "month": month} | total)
            sample = rng.permutation(caught)[:150]
            measure(sample, year, np.ones(len(sample)), month=month, fleet=fleet)
            back = {
                "observed_on": f"{year}-{month:02}-15",
                "event": "recaptured",
                "released": False,
            }
            tables["tag_events"] += [back | {"tag_id": tag} for tag in caught["tag"] if tag]
            # The survey's fish go back alive, and two in three give a scale.
            for number in range(8 if month == 8 else 0):
                tables["net_sets"].append({"set_id": number, "year": year, "fleet": "pilot"})
                for mesh in PILOT:
                    chance = 3 * CATCHABILITY * retention(lake.fish, mesh) / 2
                    met = lake.fish[rng.random(len(chance)) < chance]
                    aged = rng.random(len(met)) < 2 / 3
                    measure(met, year, aged, set_id=number, mesh_bar_mm=mesh)
    return tables, density
