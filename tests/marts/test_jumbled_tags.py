"""Tag records with every column drawn at random still build, and explain what they withhold."""

import random

import pytest

CHOICES = {
    "event": ["marked", "marked", "recaptured", "recaptured", "unmarked"],
    "observed_on": [None, "2019-12-31", "2020-02-29", "2020-06-01", "2020-06-02", "2021-06-01"],
    "year": [None, None, 2018, 2022],
    "month": [None, 2, 13],
    "experiment": [None, None, "A"],
    "release_group": [None, None, None, "g", "h"],
    "tag_id": [None, *range(25)],
    "second_tag_id": [None, *range(20, 90)],
    "tags_lost_n": [None, 0, 1, 2],
    "tags_removed": [None, None, True],
    "fish_n": [*[None] * 12, 0, 30, -1],
    "length_mm": [None, 1, 200, 250, 300],
    "length_class_mm": [None, None, None, 25],
    "released": [None, True, False],
    "treatment": [None, "x", "y"],
    "occasion": [None, None, "1", "b"],
    "clipped": [None, None, True],
    "sex": [None, "female"],
    "habitat": [None, "deep", "shallow"],
    "direction": [None, None, "up", "down"],
    "latitude": [None, 90, -3],
    "longitude": [None, 180],
    "distance_km": [None, 0, 7],
    "reward": [None, 0, 100, 100],
    "second_reward": [None, None, 10],
    "tags_n": [None, 0, 1, 2, 3],
    "site": ["up", "down"],
}
SETTINGS = [
    "",
    "census_min_length_mm = 205\ncensus_edges_mm = [260, 100]",
    "census_of_migrants = true\ncensus_edges_mm = [250]",
    "census_of_migrants = true\ntag_loss_rate = 3",
]
ESTIMATES = {
    "abundance_estimates": "abundance",
    "schnabel_estimates": "abundance",
    "jolly_seber_estimates": "abundance",
    "tag_retention": "retention",
    "cjs_estimates": "survival",
    "tag_reporting": "reporting_rate",
    "tag_survival": "survival",
    "tag_mortality": "coalesce(natural_mortality, f)",
    "tag_exploitation": "exploitation",
    "tag_return_rates": "return_rate",
    "tag_growth_fits": "k",
    "weir_survival": "min_survival",
}


def given_jumbled_records(lakes):
    rng = random.Random(0)
    for lake in range(60):
        columns = ["event", *(name for name in list(CHOICES)[1:] if rng.random() < 0.6)]
        rows = [[rng.choice(CHOICES[name]) for name in columns] for _ in range(rng.choice([2, 40]))]
        lakes.add("tag_events", " ".join(columns), rows, waterbody=f"Jumble {lake}")
        reporting = "tag_reporting_rate = 0.9" if lake % 3 else "tag_full_reward = 100"
        lakes.set(f"Jumble {lake}", f"{reporting}\n{SETTINGS[lake % len(SETTINGS)]}")


@pytest.mark.parametrize(("mart", "estimate"), ESTIMATES.items())
def test_every_row_has_a_finite_estimate_or_a_reason(marts, mart, estimate):
    rows = f"from {mart} where waterbody like 'Jumble%'"
    assert marts.rows(rows)
    unexplained = f"if(status = 'ok', {estimate} is null, note is null) or not isfinite({estimate})"
    assert marts.rows(f"{rows} and ({unexplained})") == []
