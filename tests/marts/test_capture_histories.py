import numpy as np
from pytest import approx

from fishhouse.simulate.samples.tagging import open_population

EVENTS = "event tag_id observed_on released"


def given_faulty_tags(lakes):
    events = [
        *[("marked", tag, "2020-06-01", None) for tag in ["ok", "twice", "twice", "early", "dead"]],
        ("marked", "died", "2020-06-01", "no"),
        ("recaptured", "ok", "2020-07-01", "yes"),
        ("recaptured", "twice", "2020-07-01", "yes"),
        ("recaptured", "early", "2020-05-01", "yes"),
        ("recaptured", "dead", "2020-06-20", "no"),
        ("recaptured", "dead", "2020-07-01", "yes"),
        ("recaptured", "died", "2020-05-31", "yes"),
        ("recaptured", "died", "2021-07-01", "yes"),
        ("recaptured", "stranger", "2021-07-01", "yes"),
    ]
    lakes.add("tag_events", EVENTS, events, waterbody="Faulty tags")
    pairs = [("marked", "a", "b", 1), ("marked", "c", "d", 1)]
    pairs += [
        ("recaptured", "a", "d", 1),
        ("recaptured", "c", None, 2),
        ("recaptured", "b", None, 1),
    ]
    lakes.add("tag_events", "event tag_id second_tag_id fish_n", pairs, waterbody="Tag pairs")
    batches = [("marked", "fin", 2019), ("marked", "fin", 2020), ("recaptured", "fin", 2020)]
    batches += [("recaptured", "fun", 2020)]
    lakes.add(
        "tag_events",
        "event release_group year",
        batches,
        waterbody="Faulty batches",
        experiment="A",
    )


def test_each_fault_in_the_tags_is_a_finding_on_its_rows(findings):
    assert findings("Faulty tags") == [
        ("more_recaptures_than_marks", "1"),
        ("recapture_after_death", "dead"),
        ("recapture_after_death", "died"),
        ("recapture_before_release", "died"),
        ("recapture_before_release", "early"),
        *[("repeated_tag", "twice")] * 3,
        ("tag_never_released", "stranger"),
    ]
    assert {("one_tag_on_several_fish", "2"), ("tags_of_two_fish", "d")} < set(
        findings("Tag pairs")
    )
    assert findings("Faulty batches") == [
        *[("ambiguous_release_group", "fin")] * 3,
        ("group_never_released", "fun"),
    ]


def test_faulty_rows_stay_out_of_histories_and_rates(marts):
    rows = marts.where("capture_histories", waterbody="Faulty tags")
    assert {row["tag_id"]: (row["recaptures_n"], row["fate"]) for row in rows} == {
        "ok": (1, "at_large"),
        "early": (0, "at_large"),
        "dead": (1, "killed"),
        "died": (0, "killed"),
    }
    rate = marts.one("tag_return_rates", waterbody="Faulty tags", scope="series")
    assert (rate["released_n"], rate["returned_n"]) == (3, 2)


def test_the_second_tag_identifies_a_fish(marts):
    assert marts.one("capture_histories", waterbody="Tag pairs", tag_id="a")["recaptures_n"] == 1


def given_labels_without_dates(lakes):
    events = [("recaptured", "1", "day 10"), ("marked", "1", "day 2"), ("recaptured", "1", "day 2")]
    events += [
        ("marked", "2", "day 9"),
        ("recaptured", "2", "day 10"),
        ("recaptured", "2", "day 10"),
    ]
    lakes.add("tag_events", "event tag_id occasion", events, waterbody="Labels")
    dated = [
        ("marked", "1", "2020-06-01"),
        ("marked", "2", "2020-06-30"),
        ("recaptured", "1", "2020-07-09"),
    ]
    dated += [("unmarked", None, "2020-08-02"), ("recaptured", "1", "2020-08-30")]
    lakes.add("tag_events", "event tag_id observed_on", dated, waterbody="Months")
    lakes.set("Months", 'occasion_period = "month"')


def test_labels_are_ordered_by_their_numbers_and_a_fish_counts_once(marts):
    rows = marts.where("capture_histories", waterbody="Labels")
    assert {row["tag_id"]: (row["history"], row["occasions"]) for row in rows} == {
        "1": ("101", "1,3"),
        "2": ("011", "2,3"),
    }
    occasions = marts.where("sampling_occasions", waterbody="Labels")
    assert [(row["occasion"], row["caught_n"], row["recaptured_n"]) for row in occasions] == [
        ("day 2", 1, 0),
        ("day 9", 1, 0),
        ("day 10", 2, 2),
    ]


def test_dates_make_occasions_but_a_lone_return_is_no_sample(marts):
    row = marts.one("capture_histories", waterbody="Months", tag_id="1")
    assert (row["history"], row["recaptures_n"], row["days_at_large"]) == ("11", 2, 90)


def given_a_multiple_census(lakes):
    columns = "event observed_on fish_n released"
    first = [("marked", "2020-06-01", 100, None), ("marked", "2020-06-03", 80, None)]
    last = [("recaptured", "2020-06-05", 30, None), ("unmarked", "2020-06-05", 70, None)]
    between = [("recaptured", "2020-06-03", 20, None), ("recaptured", "2020-06-04", 10, "no")]
    lakes.add("tag_events", columns, first + between + last, waterbody="Schnabel")
    lakes.add("tag_events", columns, first + last, waterbody="Marking only")


def test_schnabel_takes_an_anglers_catch_off_the_marks_at_large(marts):
    row = marts.one("schnabel_estimates", waterbody="Schnabel", method="schnabel")
    assert (row["abundance"], row["status"]) == (approx((100 * 100 + 100 * 170) / 50), "ok")


def test_marking_days_without_recorded_recaptures_are_no_multiple_census(marts):
    row = marts.one("schnabel_estimates", waterbody="Marking only", method="chapman")
    assert (row["abundance"], row["status"]) == (None, "no_recaptures")


def given_an_open_population(lakes):
    rng, seen, events = np.random.default_rng(3), set(), []
    for occasion, fish in open_population(rng, stock_n=2000, occasions=5, survival=0.7, caught=0.4):
        events.append(
            ("recaptured" if fish in seen else "marked", fish, f"{2010 + occasion}-06-01")
        )
        seen.add(fish)
    lakes.add("tag_events", "event tag_id observed_on", events, waterbody="Open")


def test_jolly_seber_recovers_an_open_population(marts):
    rows = marts.where("jolly_seber_estimates", waterbody="Open")
    assert [row["status"] for row in rows] == [
        "not_identifiable",
        "ok",
        "ok",
        "ok",
        "not_identifiable",
    ]
    for name, truth, which in [("abundance", 2000, rows[1:4]), ("survival", 0.7, rows[:3])]:
        for row in which:
            assert abs(row[name] - truth) < 3 * row[f"{name}_se"] < 0.2 * truth


def test_fish_caught_while_marking_give_no_survival_by_rickers_method(marts):
    rows = marts.where("tag_survival", waterbody="Open", method="ricker")
    assert {row["survival"] for row in rows} == {None}
