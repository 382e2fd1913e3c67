import numpy as np
import pytest
from pytest import approx

from tests.support import assert_matches, reference

PARTS = ["", "_se", "_lower", "_upper"]


def raise_to(case, floor):
    """FSA's lower limits can be impossible; ours stop at the fish seen."""
    for name, value in case["expected"].items():
        if name.endswith("_lower") and name.split("_")[-2] not in ("p", "q"):
            case["expected"][name] = max(value, floor)


def passes(sql, call, catches):
    rows = {"pass": list(range(1, len(catches) + 1)), "catch": catches}
    return sql.value(f"select {call} from passes", passes=rows)


@pytest.mark.parametrize("data", ["pike_ny", "sunfish_gordy"])
def test_schnabel_and_schumacher_match_fsa(sql, data):
    case, regression = reference(f"schnabel__{data}"), reference(f"schumacher_eschmeyer__{data}")
    query = "select schnabel(occasion, caught, recaptured, returned, method := ?, ci := ?) from t"
    got = {}
    for method, name in [("chapman", "chapman"), ("schnabel", "plain")]:
        for ci in ["poisson", "normal"]:
            fit = sql.value(query, method, ci, t=case["input"])
            got[f"{name}_N"] = fit["abundance"]
            got |= {f"{name}_{ci}{part}": fit[f"abundance{part}"] for part in PARTS}
    del case["expected"]["sum_nM"], case["expected"]["sum_m"]
    fit = sql.value(query, "schumacher", "normal")
    for each in (case, regression):
        raise_to(each, sum(row["caught"] - row["recaptured"] for row in case["input"]))
    assert_matches(case, got)
    assert_matches(regression, {f"N{part}": fit[f"abundance{part}"] for part in PARTS})


@pytest.mark.parametrize("method", ["chapman", "schnabel", "schumacher"])
def test_schnabel_without_recaptures_has_only_a_lower_limit(sql, method):
    fit = sql.value("select schnabel(i, 20, 0, 20, method := ?) from range(3) as t(i)", method)
    assert (fit["status"], fit["abundance"], fit["abundance_upper"]) == (
        "no_recaptures",
        None,
        None,
    )
    assert fit["abundance_lower"] >= 60


def test_schnabel_refuses_more_recaptures_than_marks(sql):
    fit = sql.value("select schnabel(i, 5 + 5 * i, 6 * i, 5) from range(2) as t(i)")
    assert fit["status"] == "invalid_input"


@pytest.mark.parametrize("data", ["cutthroat_mcgarvey", "darter_mahon", "fry_mcgarvey"])
@pytest.mark.parametrize("method", ["carle_strub", "zippin"])
def test_removal_matches_fsa(sql, method, data):
    case = reference(f"{method}__{data}")
    catches = [row["catch"] for row in case["input"]]
    fit = passes(sql, f"removal(pass, catch, method := '{method}', ci := 'normal')", catches)
    raise_to(case, sum(catches))
    names = {"N0": "abundance", "p": "capture_probability"}
    assert_matches(case, {k + part: fit[v + part] for k, v in names.items() for part in PARTS})


@pytest.mark.parametrize("data", ["blue_crab", "smallmouth_little_silver"])
@pytest.mark.parametrize("method", ["leslie", "delury"])
def test_depletion_matches_fsa(sql, method, data):
    case = reference(f"{method}__{data}")
    query = "select depletion(period, catch, effort, ?, timing := ?, ci := 'normal') from t"
    got = {}
    for timing, prefix in [("start", ""), ("middle", "ricker_")]:
        fit = sql.value(query, method, timing, t=case["input"])
        for theirs, ours in [("N0", "abundance"), ("q", "catchability")]:
            got |= {prefix + theirs + part: fit[ours + part] for part in PARTS}
    raise_to(case, sum(row["catch"] for row in case["input"]))
    assert_matches(case, got)


@pytest.mark.parametrize(
    "call",
    [
        "removal(pass, catch)",
        "removal(pass, catch, method := 'zippin')",
        "depletion(pass, catch, 1)",
        "depletion(pass, catch, 1, method := 'delury')",
    ],
)
@pytest.mark.parametrize(
    ("catches", "status"),
    [
        ([0, 0, 0], "no_catch"),
        ([3, 8, 20], "no_depletion"),
        ([7, 7, 7], "no_depletion"),
        ([9], "too_few_passes"),
        ([9, -1, 2], "invalid_input"),
        ([9, None, 2], "no_data"),
    ],
)
def test_passes_that_do_not_fall_give_a_status(sql, call, catches, status):
    fit = passes(sql, call, catches)
    assert (fit["status"], fit["abundance"]) == (status, None)


def test_a_first_pass_that_takes_everything_gives_the_catch(sql):
    fit = passes(sql, "removal(pass, catch)", [12, 0, 0])
    assert (fit["abundance"], fit["abundance_lower"], fit["capture_probability"]) == (12, 12, 1)


@pytest.mark.parametrize("call", ["removal(pass, catch)", "depletion(pass, catch, 1)"])
def test_a_slight_fall_has_no_upper_limit(sql, call):
    fit = passes(sql, call, [10, 11, 8])
    assert (fit["status"], fit["abundance_upper"]) == ("ok", None)
    assert 29 <= fit["abundance_lower"] <= fit["abundance"]


def test_a_missing_pass_is_not_taken_for_the_next(sql):
    fit = sql.value("select removal(p, c) from (values (1, 30), (3, 8)) as t(p, c)")
    assert fit["status"] == "invalid_input"


def test_removal_takes_at_most_200_passes(sql):
    query = "select removal(i, 300 - i).status from range(?) as passes(i)"
    assert [sql.value(query, passes_n) for passes_n in (200, 201)] == ["ok", "invalid_input"]


def test_an_extended_class_follows_its_nearest_neighbour(sql):
    classes = "(values (100, 20, 5, 0), (120, 99, 49, 9), (200, 59, 39, 7), (220, 30, 9, 0))"
    fit = sql.value(f"select petersen_extended(l, m, c, r) from {classes} as t(l, m, c, r)")
    expected = [499 * 20 / 99, 299 * 30 / 59]
    assert [each["abundance"] for each in fit["extended"]] == approx(expected)
    assert (fit["abundance"], fit["status"]) == (approx(499 + 299 + np.sum(expected)), "ok")
