"""The user's lengths, strata by site and time, and the choice among the estimates."""

from datetime import date, timedelta

import numpy as np
from pytest import approx

from tests.marts.test_abundance_estimates import chapman, counts

MAY, JUNE = "2022-05-03", "2022-06-10"


def recommended(marts, waterbody):
    return marts.one("abundance_estimates", waterbody=waterbody, is_recommended=True)


def shares(marts, waterbody):
    rows = marts.where("census_compositions", waterbody=waterbody)
    return {row["length_from_mm"]: row["share"] for row in rows}


def tallies(lakes, waterbody, classes):
    """Each length's marked, recaptured and unmarked fish."""
    kinds = [("marked", MAY), ("recaptured", JUNE), ("unmarked", JUNE)]
    events = [
        (*kind, length, n)
        for length, numbers in classes.items()
        for kind, n in zip(kinds, numbers, strict=True)
    ]
    lakes.add("tag_events", "event observed_on length_mm fish_n", events, waterbody=waterbody)


def given_own_length_strata(lakes):
    classes = {150: (30, 0, 60), 232: (25, 1, 40), 238: (40, 4, 50), 290: (45, 7, 55)}
    classes |= {310: (30, 10, 24), 380: (20, 7, 15)}
    tallies(lakes, "Upper Lake", classes)
    lakes.set("Upper Lake", "census_min_length_mm = 235\ncensus_edges_mm = [310]")
    tallies(lakes, "Too short", classes)
    lakes.set("Too short", "census_min_length_mm = 2350")


def test_the_users_strata_give_the_agencys_estimate(marts):
    rows = marts.where(
        "abundance_estimates", waterbody="Upper Lake", method="chapman", scope="length_stratum"
    )
    assert [(row["length_from_mm"], row["length_to_mm"], counts(row)) for row in rows] == [
        (235, 310, (85, 116, 11)),
        (310, None, (50, 56, 17)),
    ]
    row = recommended(marts, "Upper Lake")
    assert (row["scope"], row["abundance"], row["status"]) == ("sum_of_strata", approx(998), "ok")
    assert "census_edges_mm" in row["note"]
    assert "235 mm or more" in row["note"]
    assert counts(chapman(marts, "Upper Lake")) == (135, 172, 28)


def test_a_least_length_that_no_fish_reaches_says_so(marts):
    assert recommended(marts, "Too short")["status"] == "no_data"


def test_lengths_are_weighted_by_their_stratums_abundance(marts):
    small, large = 837.5 / 998, 160.5 / 998
    expected = {235: small * 90 / 190, 290: small * 100 / 190}
    expected |= {310: large * 54 / 89, 380: large * 35 / 89}
    assert shares(marts, "Upper Lake") == approx(expected)


def given_growth_between_the_samples(lakes):
    """Of 1,000 fish from 200 mm a tenth is marked. All grow 30 mm, as 500 smaller ones do."""
    events = [("marked", MAY, f"G{i}", 200 + i, 1) for i in range(100)]
    events += [("recaptured", JUNE, f"G{i}", 230 + i, 1) for i in range(0, 100, 5)]
    events += [("unmarked", JUNE, None, mm, n) for mm, n in [(215, 100), (270, 90), (290, 90)]]
    columns, strata = "event observed_on tag_id length_mm fish_n", "census_edges_mm = [250]"
    lakes.add("tag_events", columns, events, waterbody="Grown")
    lakes.set("Grown", f"census_min_length_mm = 200\n{strata}")
    lakes.add(
        "tag_events", columns, [(*x[:2], None, *x[3:]) for x in events], waterbody="Grown clips"
    )
    lakes.set(
        "Grown clips", f"census_min_length_mm = 200\n{strata}\ngrowth_between_samples_mm = 30"
    )


def test_the_second_samples_lengths_go_back_to_those_at_marking(marts):
    for lake in ("Grown", "Grown clips"):
        rows = marts.where(
            "abundance_estimates", waterbody=lake, method="petersen", scope="length_stratum"
        )
        assert [counts(row) for row in rows] == [(50, 100, 10)] * 2
        assert "corrected for growth" in recommended(marts, lake)["note"]


def given_fish_that_are_seen_again(lakes):
    events = [("marked", MAY, f"T{n}", 1) for n in range(40)] + [("marked", "2022-05-04", "T0", 1)]
    events += [("recaptured", JUNE, f"T{n}", 1) for n in (*range(8), 0, 1, 1, 2)]
    events += [
        ("unmarked", JUNE, None, 49),
        ("unmarked", JUNE, "N", 1),
        ("recaptured", JUNE, "N", 1),
    ]
    lakes.add("tag_events", "event observed_on tag_id fish_n", events, waterbody="Mill Pond")
    coded = [(event, day, tag and "red", n) for event, day, tag, n in events[:40] + events[41:-2]]
    lakes.add("tag_events", "event observed_on tag_id fish_n", coded, waterbody="Coded Pond")
    seen = [("first", n) for n in (*range(40), 5)] + [
        ("second", n) for n in (*range(32, 90), 33, 80)
    ]
    log = {"waterbody": "Logged Pond", "event": "seen", "year": 2022}
    lakes.add("tag_events", "occasion tag_id", seen, **log)


def test_a_numbered_fish_counts_once_in_each_sample_but_a_batch_code_every_time(marts):
    for lake in ("Mill Pond", "Logged Pond"):
        row = chapman(marts, lake)
        assert (counts(row), row["abundance"]) == ((40, 58, 8), approx(41 * 59 / 9 - 1))
        assert "counts once" in row["note"]
    assert counts(chapman(marts, "Coded Pond")) == (40, 61, 12)


def given_samples_that_select_by_length_or_not(lakes):
    """1,000 small fish and 400 large ones."""
    for lake, first, second in [("Both select", 4, 4), ("Second selects", 1, 4), ("Fair", 1, 1)]:
        marked, again = 40 * first, 4 * first * second
        tallies(lakes, lake, {200: (100, 10, 90), 400: (marked, again, 40 * second - again)})


def test_the_recommended_row_follows_from_the_tests_of_length(marts):
    for lake, scope, reason in [
        ("Both select", "sum_of_merged", "both samples select by length"),
        ("Second selects", "sum_of_merged", "one sample selects by length"),
        ("Fair", "pooled", "neither sample shows selection by length"),
    ]:
        row = recommended(marts, lake)
        assert (row["scope"], row["note"]) == (scope, f"Recommended, since {reason}.")
        assert shares(marts, lake) == approx({200: 5 / 7, 400: 2 / 7}, rel=0.06)
    row = marts.one("census_compositions", waterbody="Second selects", length_from_mm=400)
    assert (row["samples"], row["fish_n"]) == ("marking", 40)


def by_strata(lakes, waterbody, column, labels, marked, unmarked, recaptured, lengths=(None, None)):
    first, second = labels
    events = [("marked", MAY, a, a, n, None) for a, n in zip(first, marked, strict=True)]
    events += [
        ("unmarked", JUNE, b, None, *x) for b, *x in zip(second, unmarked, lengths, strict=True)
    ]
    events += [
        ("recaptured", JUNE, second[j], first[i], n, lengths[j])
        for (i, j), n in np.ndenumerate(recaptured)
    ]
    columns = f"event observed_on {column} release_group fish_n length_mm"
    lakes.add("tag_events", columns, events, waterbody=waterbody)


def given_uneven_sites(lakes):
    """1,000 fish up and 4,000 down. A fifth of each move, and leave 1,600 and 3,400."""
    sites = [("up", "down")] * 2
    by_strata(
        lakes,
        "Uneven River",
        "site",
        sites,
        (400, 200),
        (496, 316),
        [[128, 8], [16, 16]],
        (300, 200),
    )
    by_strata(lakes, "Even River", "site", sites, (400, 200), (248, 632), [[64, 16], [8, 32]])
    by_strata(lakes, "Thin River", "site", sites, (100, 200), (60, 300), [[30, 1], [1, 2]])


def test_darroch_is_recommended_where_pooling_fails_its_tests(marts):
    row = recommended(marts, "Uneven River")
    assert (row["method"], row["scope"], row["ci"]) == ("darroch", "by_site", "log")
    assert (row["abundance"], row["status"]) == (approx(5000), "ok")
    assert "differ between sites" in row["note"]
    assert chapman(marts, "Uneven River")["status"] == "not_mixed"
    checks = marts.where("census_checks", waterbody="Uneven River", differs=True)
    assert {"mixing_by_site", "equal_recapture_by_site", "equal_marking_by_site"} <= {
        each["comparison"] for each in checks
    }
    assert shares(marts, "Uneven River") == approx({300: 0.32, 200: 0.68})


def test_sites_are_pooled_where_one_sample_was_even(marts):
    row = recommended(marts, "Even River")
    assert (row["scope"], row["status"]) == ("pooled", "ok")
    assert "allow its sites to be pooled" in row["note"]


def test_uneven_sites_with_too_few_recaptures_are_in_doubt(marts):
    row = recommended(marts, "Thin River")
    assert (row["scope"], row["status"]) == ("pooled", "not_mixed")


def given_a_run_of_smolts(lakes):
    """3,000, 2,000 and 1,000 pass in three weeks, and the traps take ever more of them."""
    events = []
    for week, (marked, again, new) in enumerate([(150, 15, 285), (200, 40, 360), (300, 120, 280)]):
        monday = date(2022, 5, 2) + timedelta(7 * week)
        events += [
            ("marked", monday, week, marked),
            ("recaptured", monday + timedelta(2), week, again),
        ]
        events += [("unmarked", monday + timedelta(2), None, new)]
    lakes.add(
        "tag_events", "event observed_on release_group fish_n", events, waterbody="Smolt River"
    )
    lakes.set("Smolt River", 'census_of_migrants = true\noccasion_period = "week"')


def test_migrants_are_estimated_by_period_while_marking_goes_on(marts):
    row = recommended(marts, "Smolt River")
    assert (row["scope"], row["abundance"], counts(row)) == (
        "by_time",
        approx(6000),
        (650, 1100, 175),
    )
    schnabel = marts.one("schnabel_estimates", waterbody="Smolt River", method="chapman")
    assert (schnabel["abundance"], schnabel["status"]) == (None, "not_closed")
