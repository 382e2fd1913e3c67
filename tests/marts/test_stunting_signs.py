"""Signs of stunting, against peers and against a species' standard."""

import numpy as np

SIGNS = ("grows_slowly", "matures_small", "is_thin", "is_crowded")


def add_lake(lakes, name, species, linf, fulton=1.1, nets_n=12):
    """The same 216 fish in every lake, scaled to its L∞, and shared among its nets."""
    rng = np.random.default_rng(0)
    age = np.repeat(np.arange(1, 10), 24)
    length = np.round(linf * -np.expm1(-0.3 * age) * rng.normal(1, 0.05, len(age)))
    mature = length > linf * rng.normal(0.6, 0.05, len(age))
    weight = np.round(fulton * 1e-5 * length**3 * rng.normal(1, 0.03, len(age)), 2)
    place = {"waterbody": name, "year": 2024}
    lakes.add("net_sets", "set_id", [(each,) for each in range(nets_n)], **place, fleet="stunting")
    rows = zip(np.arange(len(age)) % nets_n, age, length, weight, mature, strict=True)
    lakes.add("catches", "set_id age length_mm weight_g mature", rows, **place, species=species)


def given_a_crowded_lake_among_its_peers(lakes):
    for i in range(6):
        add_lake(lakes, f"Roomy {i}", "crowded char", 400 + 3 * i, 1.1 + i / 200)
    add_lake(lakes, "Crowded", "crowded char", 260, 0.9, nets_n=6)
    add_lake(lakes, "Cold", "crowded char", 300)


def signs_of(marts, name):
    row = marts.one("stunting_signs", waterbody=name)
    return row["verdict"], [row[sign] for sign in SIGNS]


def test_a_stock_with_all_the_signs_is_stunted(marts):
    assert signs_of(marts, "Crowded") == ("stunted", [True] * 4)
    assert marts.one("stunting_signs", waterbody="Crowded")["peers_n"] == 7
    assert marts.one("readiness", waterbody="Crowded", question="stunted")["is_answered"]


def test_small_fish_in_good_condition_and_usual_numbers_are_no_proof(marts):
    assert signs_of(marts, "Cold") == ("cannot tell", [True, True, False, False])


def test_a_low_rank_among_peers_that_hardly_differ_is_no_sign(marts):
    assert signs_of(marts, "Roomy 0") == ("not stunted", [False] * 4)


def given_lakes_without_peers(lakes):
    add_lake(lakes, "Lone and small", "lone perch", 170, 0.9)
    add_lake(lakes, "Lone and large", "lone perch", 330, 1.35)
    add_lake(lakes, "Lone and unknown", "lone fish", 170, 0.9)
    for name in ("Lone and small", "Lone and large"):
        lakes.set(name, 'size_standard = "yellow perch"')


def test_without_peers_the_standard_serves_and_without_that_nothing_is_judged(marts):
    assert signs_of(marts, "Lone and small") == ("stunted", [True, True, True, None])
    assert signs_of(marts, "Lone and large") == ("not stunted", [False, False, False, None])
    assert signs_of(marts, "Lone and unknown") == ("cannot tell", [None] * 4)
    assert marts.one("stunting_signs", waterbody="Lone and unknown")["status"] == "missing_input"
