from pytest import approx

from tests.marts.test_abundance_estimates import chapman, counts


def given_sparse_classes(lakes):
    classes = {100: (20, 1, 9), 200: (79, 8, 31), 300: (44, 6, 26), 400: (15, 1, 6), 500: (5, 0, 2)}
    events = [
        (event, length, n)
        for length, numbers in classes.items()
        for event, n in zip(["marked", "recaptured", "unmarked"], numbers, strict=True)
    ]
    lakes.add("tag_events", "event length_mm fish_n", events, waterbody="Sparse")
    lakes.add("waterbodies", "waterbody area_ha", [("Sparse", 20)])
    lakes.set("Sparse", "length_class_mm = 100")


def test_classes_merge_until_each_has_four_recaptures(marts):
    rows = marts.where(
        "abundance_estimates", waterbody="Sparse", method="chapman", scope="merged_class"
    )
    assert [(r["length_from_mm"], r["length_to_mm"], counts(r)) for r in rows] == [
        (100, 300, (99, 49, 9)),
        (300, 600, (64, 41, 7)),
    ]
    total = chapman(marts, "Sparse", "sum_of_merged")
    expected = 499 + 65 * 42 / 8 - 1
    assert (total["abundance"], total["fish_per_ha"]) == approx((expected, expected / 20))
    assert total["fish_per_ha_upper"] == approx(total["abundance_upper"] / 20)


def test_a_class_without_recaptures_is_extended_from_its_neighbour(marts):
    assert chapman(marts, "Sparse", "extended_class")["abundance"] == approx(63 * 5 / 15)
    plain, full = (chapman(marts, "Sparse", s) for s in ["sum_of_classes", "sum_with_extended"])
    assert (full["abundance"] - plain["abundance"], full["status"]) == (approx(21), "ok")


def given_recruits(lakes):
    """Of 1,000 fish a tenth is marked. All grow 30 mm, and 500 recruits grow in below them."""
    events = [("marked", 2020, f"R{i}", 200 + i, 1) for i in range(100)]
    events += [("recaptured", 2021, f"R{i}", 230 + i, 1) for i in range(0, 100, 5)]
    events += [("unmarked", 2021, None, 280, 180), ("unmarked", 2021, None, 215, 100)]
    columns = "event year tag_id length_mm fish_n"
    lakes.add("tag_events", columns, events, waterbody="Recruits", experiment="A")
    clipped = [(event, year, None, *rest) for event, year, _, *rest in events]
    lakes.add("tag_events", columns, clipped, waterbody="Clipped recruits", experiment="A")
    lakes.set("Clipped recruits", "growth_between_samples_mm = 30")


def test_recruits_are_left_out_by_the_growth_of_tagged_fish_or_by_the_setting(marts):
    for lake in ["Recruits", "Clipped recruits"]:
        found = {"waterbody": lake, "method": "petersen"}
        assert marts.one("abundance_estimates", scope="pooled", **found)["abundance"] == 1500
        row = marts.one("abundance_estimates", scope="without_recruits", **found)
        assert (row["abundance"], row["length_from_mm"]) == (1000, 230)
        chosen = marts.one("abundance_estimates", waterbody=lake, is_recommended=True)
        assert chosen["scope"] == "without_recruits"


def test_recruits_show_in_the_check_of_lengths(marts):
    rows = marts.where("census_checks", waterbody="Recruits")
    differs = {row["comparison"]: row["differs"] for row in rows}
    assert (differs["recaptured_vs_not"], differs["marked_vs_caught"]) == (False, True)


def given_lost_and_old_tags(lakes):
    events = [("marked", "2020-06-01", f"L{i}", None, 1) for i in range(99)]
    events += [("marked", "2019-06-01", "old", None, 1), ("recaptured", "2020-07-01", "old", 0, 1)]
    events += [("recaptured", "2020-07-01", f"L{i}", 0, 1) for i in range(5)]
    events += [("recaptured", "2020-07-01", None, 1, 4), ("unmarked", "2020-07-01", None, None, 39)]
    lakes.add("tag_events", "event observed_on tag_id tags_lost_n fish_n", events, waterbody="Lost")


def test_a_lost_tag_counts_as_marked_and_last_years_tag_does_not(marts, findings):
    row = chapman(marts, "Lost", experiment="2020")
    assert (counts(row), row["abundance"]) == ((99, 49, 9), 499)
    assert findings("Lost") == []


def test_returns_that_cannot_be_traced_are_owned_up_to(marts):
    row = marts.one("tag_survival", waterbody="Lost", method="ricker")
    assert "cannot be traced" in row["note"]


def given_anglers_beside_a_census(lakes):
    events = [("marked", "2020-06-01", 99, None), ("recaptured", "2020-08-15", 20, None)]
    events += [("recaptured", "2020-07-01", 9, "second"), ("unmarked", "2020-07-01", 40, "second")]
    for lake, column in [("By label", "occasion"), ("By nothing", "treatment")]:
        lakes.add("tag_events", f"event observed_on fish_n {column}", events, waterbody=lake)


def test_anglers_returns_do_not_swell_the_marked_share(marts):
    assert chapman(marts, "By label")["abundance"] == 499
    row = chapman(marts, "By nothing")
    assert (row["abundance"], row["status"]) == (None, "no_unmarked")
