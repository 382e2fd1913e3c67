from pytest import approx

COLUMNS = "event length_mm fish_n"


def chapman(marts, waterbody, scope="pooled", **more):
    return marts.one(
        "abundance_estimates", waterbody=waterbody, method="chapman", scope=scope, **more
    )


def counts(row):
    return row["marked_n"], row["caught_n"], row["recaptured_n"]


def given_classes_good_and_bad(lakes):
    events = [
        *[("marked", 200, 99), ("recaptured", 249.9, 9), ("unmarked", 220, 40)],
        *[("marked", 250, 59), ("recaptured", 260, 7), ("unmarked", 299, 32)],
        *[("marked", 310, 4), ("unmarked", 320, 6)],
        *[("marked", 360, 2), ("recaptured", 360, 3)],
    ]
    lakes.add("tag_events", COLUMNS, events, waterbody="Classes", year=2020)
    lakes.set("Classes", 'length_class_mm = 50\npetersen_ci = "wilson"')


def test_each_class_is_estimated_and_the_bad_ones_stay_out_of_the_sum(marts, findings):
    rows = marts.where(
        "abundance_estimates", waterbody="Classes", method="chapman", scope="length_class"
    )
    assert [(r["length_from_mm"], r["abundance"], r["status"]) for r in rows] == [
        (200, 499, "ok"),
        (250, 299, "ok"),
        (300, None, "no_recaptures"),
        (350, None, "invalid_input"),
    ]
    total = chapman(marts, "Classes", "sum_of_classes")
    assert (total["abundance"], total["status"], total["ci"]) == (798, "partial", "wilson")
    assert findings("Classes") == [("more_recaptures_than_marks", "3")]


def given_several_days_of_marking(lakes):
    events = [
        ("marked", "2020-06-01", 60, None),
        ("marked", "2020-06-02", 40, None),
        ("marked", "2020-06-02", 5, "no"),
        ("recaptured", "2020-06-02", 8, None),
        ("recaptured", "2020-06-02", 1, "no"),
    ]
    second = [("recaptured", "2020-07-01", 9, None), ("unmarked", "2020-07-01", 40, None)]
    columns = "event observed_on fish_n released"
    lakes.add("tag_events", columns, events + second, waterbody="Days")
    lakes.add("tag_events", columns, events, waterbody="Overlap")
    lakes.add("tag_events", columns, [events[0], second[0]], waterbody="Returns")
    one_day = [("marked", 99), ("recaptured", 9), ("unmarked", 40)]
    lakes.add("tag_events", "event fish_n", one_day, waterbody="Day", observed_on="2020-06-01")


def test_the_second_sample_starts_after_marking_and_dead_fish_carry_no_marks(marts):
    row = chapman(marts, "Days")
    assert (counts(row), row["abundance"]) == ((99, 49, 9), 499)


def test_both_samples_may_fall_on_one_day(marts):
    assert chapman(marts, "Day")["abundance"] == 499


def test_overlapping_samples_give_no_estimate(marts):
    assert chapman(marts, "Overlap")["status"] == "overlapping_samples"


def test_tag_returns_alone_do_not_pass_for_a_census(marts):
    row = chapman(marts, "Returns")
    assert (row["abundance"], row["abundance_lower"], row["status"]) == (None, None, "no_unmarked")


def given_numbered_tags_across_years(lakes):
    events = [("marked", 2020, f"0{n}", 201) for n in range(9)]
    events += [("recaptured", 2021, "01", 260), ("recaptured", 2021, "02", None)]
    events += [("unmarked", 2021, None, 205)] * 3
    lakes.add("tag_events", "event year tag_id length_mm", events, waterbody="Tags", experiment="A")


def test_a_numbered_fish_stays_in_its_release_class(marts):
    row = chapman(marts, "Tags", "length_class")
    assert (row["survey"], counts(row), row["abundance"]) == ("2020", (9, 5, 2), approx(19))


def given_unmeasured_recaptures(lakes):
    events = [("marked", 200, 99), ("recaptured", 200, 4), ("recaptured", None, 5)]
    lakes.add("tag_events", COLUMNS, [*events, ("unmarked", 200, 40)], waterbody="Unmeasured")


def test_unmeasured_recaptures_leave_only_the_pooled_estimate(marts):
    assert chapman(marts, "Unmeasured")["abundance"] == 499
    assert chapman(marts, "Unmeasured", "length_class")["status"] == "too_few_measured"
    assert chapman(marts, "Unmeasured", "sum_of_classes")["abundance"] is None


def given_edges(lakes):
    lakes.add("tag_events", COLUMNS, [("marked", 0.3, 1)], waterbody="Edge")
    lakes.set("Edge", "length_class_mm = 0.1")
    tallies = [("marked", 438, 25), ("marked", 451, None), ("marked", 450, 20)]
    lakes.add("tag_events", "event length_mm length_class_mm", tallies, waterbody="Tally")


def test_class_edges_are_exact(marts):
    assert chapman(marts, "Edge", "length_class")["length_from_mm"] == 0.3


def test_tallies_keep_their_own_classes(marts, findings):
    rows = marts.where(
        "abundance_estimates", waterbody="Tally", method="ricker", scope="length_class"
    )
    assert [(r["length_from_mm"], r["length_to_mm"]) for r in rows] == [
        (425.5, 450.5),
        (450.5, 475.5),
    ]
    assert findings("Tally") == [("tally_straddles_classes", "20")]
