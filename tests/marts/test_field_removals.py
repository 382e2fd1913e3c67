"""Hop Brook and Scotland, against a calculation from the files' own rows."""

from collections import Counter, defaultdict

from pytest import approx
from scipy import optimize

from tests.removals import carle_strub
from tests.support import SHARED, read_csv, shared

FIELD = SHARED / "field"


def neon(name):
    return read_csv(shared(f"field/neon_hop_brook_{name}.csv"))


def picked(rows, headers):
    return [[row[each] for each in headers.split()] for row in rows]


def given_field_removals(lakes):
    if not FIELD.exists():
        return
    lengths = dict(picked(neon("reaches"), "reachID measuredReachLength"))
    sets = picked(neon("passes"), "eventID namedLocation passNumber efTime passStartTime reachID")
    sets = [(*row[:4], row[4][:10], lengths[row[5]]) for row in sets]
    lakes.add(
        "net_sets", "set_id site pass effort set_at site_length_m", sets, waterbody="Hop Brook"
    )
    for name, header, column in [
        ("fish", "fishWeight", "weight_g"),
        ("bulk_counts", "bulkFishCount", "fish_n"),
    ]:
        fish = picked(neon(name), f"eventID passNumber scientificName {header}")
        lakes.add("catches", f"set_id pass species {column}", fish, waterbody="Hop Brook", fish_n=1)
    rows = read_csv(FIELD / "scotland_salmon_removals.csv")
    sets = {
        (f"{site} {n}", site, n, *more) for site, n, *more in picked(rows, "siteID pass year area")
    }
    lakes.add("net_sets", "set_id site pass year area_m2", sorted(sets), waterbody="Scotland")
    fish = picked(rows, "siteID pass year lifestage count")
    lakes.add(
        "catches",
        "site pass year life_stage fish_n",
        fish,
        waterbody="Scotland",
        species="salmon",
    )


def test_scotlands_densities_by_life_stage(marts):
    series = defaultdict(lambda: [0, 0, 0])
    for row in read_csv(shared("field/scotland_salmon_removals.csv")):
        for stage in (row["lifestage"], None):
            key = row["siteID"], int(row["year"]), stage, float(row["area"])
            series[key][int(row["pass"]) - 1] += int(row["count"])
    rows = marts.where("site_densities", waterbody="Scotland")
    assert len(rows) == len(series) == 45
    for row in rows:
        catches = series[row["site"], row["year"], row["life_stage"], row["area_m2"]]
        margin = 1e-9 if sum(catches) >= 30 else 2
        assert row["density_per_100m2"] * row["area_m2"] / 100 == approx(
            carle_strub(catches), abs=margin
        )
    assert (
        len(marts.where("indicator_trends", waterbody="Scotland", indicator="density_per_100m2"))
        == 9
    )


def hop_brook(species):
    """Each visit's length, catches and weights, by its site and day."""
    lengths = dict(picked(neon("reaches"), "reachID measuredReachLength"))
    counts, weights = Counter(), defaultdict(list)
    for row in neon("fish") + neon("bulk_counts"):
        if row["scientificName"] == species:
            counts[row["eventID"]] += int(row.get("bulkFishCount", 1))
            weights[row["eventID"]] += [float(row["fishWeight"])] if row.get("fishWeight") else []
    visits = defaultdict(list)
    for row in sorted(neon("passes"), key=lambda row: row["passNumber"]):
        visits[row["reachID"]].append(row)
    return {
        (passes[0]["namedLocation"], passes[0]["passStartTime"][:10]): (
            float(lengths[reach]),
            [counts[each["eventID"]] for each in passes],
            [weight for each in passes for weight in weights[each["eventID"]]],
        )
        for reach, passes in visits.items()
    }


def test_hop_brooks_dace_per_length_of_stream(marts, findings):
    visits = hop_brook("Rhinichthys atratulus")
    first, second, third = map(sum, zip(*(c for _, c, _ in visits.values() if c[1:]), strict=True))
    mean_wait = (second + 2 * third) / (first + second + third)
    miss = optimize.brentq(lambda q: (q + 2 * q * q) / (1 + q + q * q) - mean_wait, 0, 1)
    rows = marts.where("site_densities", waterbody="Hop Brook", species="Rhinichthys atratulus")
    assert len(rows) == len(visits) == 60
    for row in rows:
        length, catches, weights = visits[row["site"], str(row["visited_on"])]
        assert (row["passes_n"], row["fish_n"]) == (len(catches), sum(catches))
        fish_n = row["density_per_100m"] * length / 100
        if row["method"] == "carle_strub":
            assert fish_n == approx(carle_strub(catches))
        else:
            assert fish_n == approx(sum(catches) / (1 - miss ** len(catches)), rel=0.15, abs=1.5)
        assert row["density_g_per_100m"] == approx(
            fish_n / length * 100 * sum(weights) / len(weights)
        )
    assert Counter(row["method"] for row in rows)["carle_strub"] > 10
    assert [each for each in findings("Hop Brook") if "pass" in each[0]] == [("stray_pass", "3")]
