import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from tests.calibration import rules, trial
from tests.support import close_to
from tests.year_class_under_rules import SELECTIVITY, WALLEYE, angled, netted, peak_f_of

FISHED = WALLEYE | {"f": 0.4, "spr_limit": 0.3}
ANGLED = FISHED | {"hooked_from_mm": 250, "release_mortality": 0.1, "large_mm": 510}
NETS = [{"mesh_bar_mm": 32}, {"mesh_bar_mm": 38}]
NETTED = FISHED | {"fished_from_mm": 280, "selectivity": SELECTIVITY, "nets": NETS}
MESHES = [32, 38, 44, 51, 57, 64]


def limits(sql, rules, more="", **changes):
    call = f"select compare_length_limits(fishery, {rules} {more}) from t"
    return sql.value(call, t=[{"fishery": ANGLED | changes}])


def meshes(sql, more="", tried=MESHES, **changes):
    call = f"select compare_meshes(fishery, {tried} {more}) from t"
    return sql.value(call, t=[{"fishery": NETTED | changes}])


def today(items):
    return [each for each in items if each["is_todays_f"]]


def suggested(items):
    [one] = [each for each in items if each["is_suggested"]]
    return one


@pytest.mark.parametrize(
    ("rule", "keeps"),
    [
        ("{min_mm: null}", lambda x: x > 0),
        ("{min_mm: 450}", lambda x: x >= 450),
        ("{max_mm: 500}", lambda x: x < 500),
        ("{min_mm: 350, max_mm: 500}", lambda x: (x >= 350) & (x < 500)),
        ("{protected_from_mm: 400, protected_to_mm: 550}", lambda x: (x < 400) | (x >= 550)),
        (
            "{min_mm: 300, protected_from_mm: 400, protected_to_mm: 500, max_mm: 600}",
            lambda x: ((x >= 300) & (x < 400)) | ((x >= 500) & (x < 600)),
        ),
    ],
    ids=["none", "minimum", "maximum", "harvest slot", "protected slot", "all at once"],
)
def test_each_kind_of_rule_matches_a_year_class_followed_in_steps(sql, rule, keeps):
    rows = limits(sql, f"[{rule}]", ", [0.9]", min_mm=330)["rules"]
    assert [(row["f"], row["is_todays_rule"]) for row in rows] == [
        (f, is_todays) for f in (0.4, 0.9) for is_todays in (True, False)
    ]
    for row in rows[1::2]:
        truth, now = (
            angled(WALLEYE, row["f"], each, large_mm=510, types_n=61)
            for each in (keeps, lambda x: x >= 330)
        )
        for name in ("yield_g", "harvested_n", "mean_length_mm", "large_n", "spr"):
            assert row[name] == approx(truth[name], rel=0.01), name
        for name, change in [("yield_g", "yield"), ("large_n", "large"), ("spr", "spr")]:
            assert 1 + row[f"{change}_change"] == approx(truth[name] / now[name], rel=0.01)


def test_the_suggested_rule_gives_most_among_those_that_keep_the_spawners(sql):
    lengths = (300, 380, 440, 500, 560)
    truths = {at: angled(WALLEYE, 0.4, lambda x, at=at: x >= at, types_n=61) for at in lengths}
    chosen = []
    for limit in (0, 0.3, 0.55):
        rules = f"[{{min_mm: x}} for x in {list(lengths)}]"
        rows = limits(sql, rules, ", [1]", spr_limit=limit)["rules"]
        safe = {at: each["yield_g"] for at, each in truths.items() if each["spr"] >= limit}
        assert suggested(rows)["min_mm"] == max(safe, key=safe.get)
        chosen.append(suggested(rows)["min_mm"])
    assert len(set(chosen)) == 3


def test_todays_rule_stays_unless_another_is_clearly_better(sql):
    now, other = today(limits(sql, "[{min_mm: 440}]", min_mm=455)["rules"])
    assert 0 < other["yield_change"] < 0.05
    assert (now["is_suggested"], other["is_suggested"]) == (True, False)


def test_a_suggestion_that_takes_the_spawners_says_so(sql):
    for fit in (limits(sql, "[{min_mm: 300}]", ", [1]", f=2), meshes(sql, ", f := [1]", [32], f=2)):
        assert (fit["status"], "fish less" in fit["note"]) == ("too_few_spawners", True)


def test_less_effort_is_suggested_where_no_rule_keeps_the_spawners_at_todays(sql):
    spr = {f: angled(WALLEYE, f, lambda x: x >= 380, types_n=61)["spr"] for f in (0.25, 0.5, 2)}
    assert spr[2] < spr[0.5] < 0.3 < spr[0.25]
    fit = limits(sql, "[{min_mm: 380}]", f=2)
    choice = suggested(fit["rules"])
    assert (fit["status"], choice["min_mm"], choice["f"]) == ("ok", 380, 0.25)
    assert choice["relative_effort"] == 0.125


def test_among_near_equals_the_spawners_decide_up_to_their_target(sql):
    rules = "[{min_mm: 440}, {min_mm: 460}]"
    shorter, longer = today(limits(sql, rules)["rules"])[1:]
    assert 0.95 < longer["yield_g"] / shorter["yield_g"] < 1
    assert 0.3 < shorter["spr"] < longer["spr"] < 0.5
    chosen = [suggested(limits(sql, rules, spr_target=x)["rules"])["min_mm"] for x in (0.3, 0.5)]
    assert chosen == [440, 460]


def test_a_bad_rule_gets_a_status_and_spoils_no_other(sql):
    bad = {
        "{min_mm: 500, max_mm: 400}": "invalid_input",
        "{protected_from_mm: 400, protected_to_mm: 400}": "invalid_input",
        "{protected_from_mm: 400}": "invalid_input",
        "{max_mm: 200}": "invalid_input",
        "{min_mm: -1}": "invalid_input",
        "{min_mm: 700}": "beyond_growth",
        "{min_mm: 450}": "ok",
    }
    rows = today(limits(sql, f"[{', '.join(bad)}]")["rules"])[1:]
    assert [row["status"] for row in rows] == list(bad.values())
    assert [row["yield_g"] is None for row in rows] == [True] * 5 + [False] * 2
    assert rows[-1] == close_to(today(limits(sql, "[{min_mm: 450}]")["rules"])[1])


def test_a_fault_of_todays_rule_is_the_whole_comparisons(sql):
    fit = limits(sql, "[{min_mm: 450}]", min_mm=500, max_mm=400)
    assert (fit["status"], suggested(fit["rules"])["yield_change"]) == ("invalid_input", None)


def test_todays_nets_stand_where_no_mesh_can_be_chosen(sql):
    fit = meshes(sql, tried=[95])
    assert (fit["status"], suggested(fit["fleets"])["is_todays_fleet"]) == ("out_of_reach", True)


def test_without_todays_f_the_choice_is_made_at_an_f_of_m(sql):
    rows = limits(sql, "[{min_mm: 450}]", f=0)["rules"]
    assert (today(rows), suggested(rows)["f"]) == ([], 0.25)
    assert sorted({row["f"] for row in rows}) == [0.125, 0.25, 0.5]


def test_limits_reach_to_the_ends_of_a_lone_doubt(sql):
    ends = {"release_mortality_lower": 0, "release_mortality_upper": 0.3}
    row = today(limits(sql, "[{min_mm: 450}]", **ends)["rules"])[1]
    low, high = (angled(WALLEYE, 0.4, lambda x: x >= 450, release_mortality=x) for x in (0.3, 0))
    assert (row["spr_lower"], row["spr_upper"]) == approx((low["spr"], high["spr"]), rel=0.01)
    assert today(limits(sql, "[{min_mm: 450}]")["rules"])[1]["spr_lower"] is None


@pytest.mark.parametrize("case", rules.CASES, ids=lambda case: case.name)
def test_limits_cover_the_truth(sql, case, monkeypatch):
    monkeypatch.setattr(trial, "STUDIES", 300)
    for name, outcome in trial.run(sql, case, "small").items():
        assert outcome.coverage > 0.91, name
        assert outcome.refused == 0


def test_meshes_and_mixed_fleets_match_a_year_class_followed_in_steps(sql):
    mixed = ", [{mesh_bar_mm: 44, nets_n: 2}, {mesh_bar_mm: 57, nets_n: 1}]"
    rows = today(meshes(sql, mixed)["fleets"])
    assert rows[0]["peak_f"] == approx(peak_f_of(WALLEYE, 0.4, [32, 38], 280), rel=0.02)
    for row, nets in zip(rows, [[32, 38], *([x] for x in MESHES), [44, 44, 57]], strict=True):
        truth = netted(WALLEYE, row["peak_f"], nets)
        for name in ("yield_g", "harvested_n", "mean_length_mm", "spr", "spawners_g"):
            assert row[name] == approx(truth[name], rel=0.01), (nets, name)
        assert row["immature_share"] == approx(truth["immature_share"], abs=0.005)


def test_a_fast_grower_under_hard_fishing_is_followed_closely_too(sql):
    life = WALLEYE | {"k": 0.8, "m": 0.9, "t0": 0, "max_age": 8}
    for row in today(meshes(sql, tried=[32, 64], f=2, **life)["fleets"])[1:]:
        truth = netted(life, row["peak_f"], [row["mesh_bar_mm"]])
        assert (row["yield_g"], row["spr"]) == approx((truth["yield_g"], truth["spr"]), rel=0.02)


def test_growth_that_responds_settles_where_biomass_and_linf_agree(sql):
    rows = meshes(sql, growth_response=0.3)["fleets"]
    todays_biomass = netted(WALLEYE, rows[0]["peak_f"], [32, 38], types_n=31)["biomass_g"]
    for row in (rows[1], rows[5], rows[-1]):

        def at(linf, row=row):
            life = WALLEYE | {"linf_mm": linf}
            return netted(life, row["peak_f"], [row["mesh_bar_mm"]], types_n=31)

        linf = optimize.brentq(
            lambda x, at=at: 650 * (at(x)["biomass_g"] / todays_biomass) ** -0.3 - x, 300, 900
        )
        assert row["responding_linf_mm"] == approx(linf, rel=0.005)
        assert row["responding_yield_g"] == approx(at(linf)["yield_g"], rel=0.03)


def test_a_response_of_growth_favours_a_finer_mesh(sql):
    def best(response, name):
        rows = today(meshes(sql, growth_response=response, spr_limit=0, f=0.7)["fleets"])
        return next(row["mesh_bar_mm"] for row in rows if row[name])

    assert best(0, "is_best_if_responding") == best(0, "is_best_if_fixed")
    assert best(0.4, "is_best_if_responding") < best(0.4, "is_best_if_fixed")


def test_a_known_catchability_gives_net_nights(sql):
    peak_f = peak_f_of(WALLEYE, 0.4, [32, 38], 280)
    assert meshes(sql)["fleets"][0]["net_nights"] is None
    by_q = meshes(sql, catchability=0.002)["fleets"][0]
    assert by_q["net_nights"] == approx(peak_f / 0.002, rel=0.02)
    by_effort = meshes(sql, ", f := [0.8]", net_nights=600)["fleets"]
    assert (by_effort[0]["net_nights"], by_effort[-1]["net_nights"]) == approx((600, 1200))
    recorded = meshes(sql, catchability=0.002, net_nights=600, f=None)["fleets"][0]
    assert (recorded["peak_f"], recorded["is_todays_f"]) == (approx(1.2), True)


def test_recruits_a_harvest_or_an_abundance_give_the_same_kilograms(sql):
    peak_f = meshes(sql)["fleets"][0]["peak_f"]
    now, other = (netted(WALLEYE, peak_f, nets, large_mm=300) for nets in ([32, 38], [51]))
    for known in (
        {"recruits_n": 5000 * np.exp(-0.25), "recruit_age": 1},
        {"harvest_kg": 5 * now["yield_g"]},
        {"abundance": 5000 * now["large_n"], "abundance_from_mm": 300},
    ):
        row = today(meshes(sql, tried=[51], stock_cv=0.1, **known)["fleets"])[1]
        assert row["yield_kg"] == approx(5 * other["yield_g"], rel=0.02)
        assert row["yield_kg_upper"] == approx(row["yield_kg"] * np.exp(0.196), rel=1e-4)


def test_a_mesh_for_fish_beyond_linf_is_marked_and_never_suggested(sql):
    rows = today(meshes(sql, tried=[32, 90])["fleets"])
    assert [row["status"] for row in rows] == ["ok", "ok", "beyond_growth"]
    assert suggested(rows)["mesh_bar_mm"] == 32


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"selectivity": SELECTIVITY[:3]}, "missing_input"),
        ({"nets": None}, "no_data"),
        ({"nets": [{"mesh_bar_mm": 5}]}, "invalid_input"),
        ({"nets": [{"mesh_bar_mm": -30}]}, "invalid_input"),
        ({"growth_response": 3}, "invalid_input"),
        ({"f": -1}, "invalid_input"),
        ({"m": None}, "no_data"),
    ],
)
def test_an_impossible_fishery_is_refused(sql, changes, status):
    fit = meshes(sql, **changes)
    assert (fit["status"], fit["fleets"]) == (status, None)


def test_a_stock_that_never_matures_gets_no_spawning_potential(sql):
    late = {"l50_mm": 1200, "l95_mm": 1300}
    for fit, name in ((meshes(sql, **late), "fleets"), (limits(sql, "[]", **late), "rules")):
        assert fit["status"] == "no_mature_fish"
        assert {(row["spr"], row["keeps_spawners"]) for row in fit[name]} == {(None, None)}


@pytest.mark.parametrize(
    ("call", "usual"),
    [
        ("compare_meshes(fishery, [38, 51])", NETTED | {"growth_response": 0.2}),
        ("compare_length_limits(fishery, [{min_mm: 400}])", ANGLED),
    ],
    ids=["meshes", "length limits"],
)
def test_stocks_of_all_kinds_share_a_batch(sql, call, usual):
    changes = [{}, {"k": 0.9, "max_age": 6}, {"m": None}, {"growth_cv": 0, "f": None}]
    changes += [{"l50_mm": None, "l95_mm": None, "m_cv": 0.3}, {"k": -1}, {"z_se": 0.5}]
    blank = {name: None for each in changes for name in each}
    stocks = [{"fishery": blank | usual | each} for each in changes]
    together = sql.rows(f"select {call} as fit from t", t=stocks)
    assert together == [close_to(sql.row(f"select {call} as fit from t", t=[x])) for x in stocks]
