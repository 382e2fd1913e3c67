from pytest import approx


def estimate(marts, site, method, species="trout"):
    where = {"waterbody": "Brook", "site": site, "species": species, "method": method}
    return marts.one("removal_estimates", **where)


def given_electrofished_sites(lakes):
    catches = [
        ("A", "trout", 1, 60),
        ("A", "trout", 1, 4),
        ("A", "trout", 2, 32),
        ("A", "trout", 3, 16),
    ]
    catches += [("A", "eel", 1, 6), ("gap", "trout", 1, 30), ("gap", "trout", 3, 5)]
    catches += [("rising", "trout", n, 5 * n) for n in (1, 2, 3)]
    lakes.add("catches", "site species pass fish_n", catches, waterbody="Brook", year=2020)
    visits = [(n, f"2020-{month}-01", 40 // n) for month in ("06", "09") for n in (1, 2)]
    lakes.add(
        "catches", "pass caught_on fish_n", visits, waterbody="Brook", site="twice", species="trout"
    )
    # A unit of effort takes a tenth of the 1,000 fish that are left.
    hauls = [(1, 1, 100), (2, 3, 270), (3, 2, 126)]
    place = {"waterbody": "Brook", "year": 2020, "gear": "seine"}
    lakes.add("net_sets", "set_id effort", [haul[:2] for haul in hauls], **place)
    rows = [(n, n, fish) for n, _, fish in hauls]
    lakes.add("catches", "set_id pass fish_n", rows, site="seined", species="trout", **place)


def test_halving_catches_give_twice_the_first(marts):
    assert estimate(marts, "A", "leslie")["abundance"] == approx(128)
    assert estimate(marts, "A", "delury")["abundance"] == approx(128, rel=0.03)
    zippin = estimate(marts, "A", "zippin")
    assert (zippin["abundance"], zippin["fish_n"]) == (approx(128, abs=2), 112)


def test_a_pass_that_caught_only_other_species_counts_as_empty(marts):
    row = estimate(marts, "A", "carle_strub", "eel")
    assert (row["abundance"], row["passes_n"]) == (6, 3)


def test_effort_comes_from_the_sets(marts):
    row = estimate(marts, "seined", "leslie")
    assert (row["abundance"], row["catchability"]) == approx((1000, 0.1))
    assert estimate(marts, "seined", "zippin")["status"] == "unequal_effort"


def test_series_that_cannot_be_used_say_why(marts):
    rows = [estimate(marts, site, "carle_strub") for site in ["gap", "rising", "twice"]]
    assert [(row["status"], row["abundance"]) for row in rows] == [
        ("missing_pass", None),
        ("no_depletion", None),
        ("overlapping_samples", None),
    ]
