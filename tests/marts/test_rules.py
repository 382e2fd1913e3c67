"""length_limit_advice, mesh_options, and the spawners in harvest_advice."""

import numpy as np
import pytest
from pytest import approx

from tests.support import ROOT, SHARED, close_to, read_csv, shared
from tests.year_class_under_rules import CURVE, WALLEYE, angled, efficiency, netted, peak_f_of

F, FISHED_FROM_MM = 0.4, 250
MESHES = [16, 19, 23, 28, 33, 39, 46, 54, 64, 76]
LONG_LIVED = WALLEYE | {"max_age": 28}
MARTS = ("length_limit_advice", "mesh_options")


def survey(lakes, lake, settings, fish_n=1500, barren=False, oldest=20):
    """A walleye stock that is fished from 250 mm at an F of 0.4, in a series of known nets."""
    rng = np.random.default_rng(1)
    age = rng.integers(1, oldest + 1, 60_000)
    linf = rng.normal(650, 65, len(age))
    length = linf * (1 - np.exp(-0.2 * (age + 0.5)))
    fished_years = np.maximum(age + 0.5 + np.log(1 - FISHED_FROM_MM / linf) / 0.2, 0)
    mesh = rng.choice(MESHES, len(age))
    chance = np.exp(-0.25 * age - F * fished_years) * efficiency(length / mesh, [1])
    at = rng.choice(len(age), fish_n, p=chance / chance.sum())
    mature = (rng.random(fish_n) < 1 / (1 + 19 ** ((400 - length[at]) / 70))) & (not barren)
    fish = zip(
        mesh[at], length[at].round(), 4e-6 * length[at] ** 3.15, age[at], mature, strict=True
    )
    stock = {"waterbody": lake, "species": "walleye"}
    columns = "mesh_bar_mm length_mm weight_g age mature"
    lakes.add("catches", columns, fish, year=2020, length_type="total", **stock)
    lakes.add("selectivity_curves", "length_per_mesh selectivity", CURVE, **stock)
    lakes.set(lake, f"encounter_exponent = 0\nfished_from_mm = {FISHED_FROM_MM}\n{settings}")


def given_a_fished_stock(lakes):
    survey(
        lakes,
        "Ruled",
        """natural_mortality = 0.25
        release_mortality = 0.15
        scenario_length_limits = [
            {min_mm = 430}, {protected_from_mm = 400, protected_to_mm = 550},
            {min_mm = 500, max_mm = 400}, {min_mm = 900},
        ]
        scenario_fleets_mm = [[54, 39]]""",
    )
    lakes.add("net_panels", "mesh_bar_mm", [(33,), (39,)], fleet="Ruled's nets")
    years = [(2017, 5000), (2018, 800), (2019, 700), (2020, 900)]
    lakes.add("fishing_effort", "year net_nights", years, waterbody="Ruled", fleet="Ruled's nets")
    lakes.add("harvests", "year weight_kg", [(2020, 1200)], waterbody="Ruled", species="walleye")


def today(marts, mart, lake="Ruled"):
    name = "rule" if mart == "length_limit_advice" else "meshes_mm"
    return {row[name]: row for row in marts.where(mart, waterbody=lake, is_todays_f=True)}


def recommended(marts, mart, lake):
    return marts.one(mart, waterbody=lake, is_recommended=True)


@pytest.mark.parametrize(
    ("rule", "keeps"),
    [
        ("minimum 430 mm", lambda x: x >= 430),
        ("protected slot 400-550 mm", lambda x: (x < 400) | (x >= 550)),
    ],
)
def test_a_survey_gives_what_a_rule_truly_does(marts, rule, keeps):
    row = today(marts, "length_limit_advice")[rule]
    truth, now = (
        angled(LONG_LIVED, F, each, release_mortality=0.15, large_mm=510, types_n=41)
        for each in (keeps, lambda x: x > 0)
    )
    assert (row["status"], row["large_from_mm"]) == ("ok", 510)
    assert row["spr_lower"] < truth["spr"] < row["spr_upper"]
    for change, name in (("yield_change", "yield_g"), ("large_change", "large_n")):
        assert row[f"{change}_lower"] < truth[name] / now[name] - 1 < row[f"{change}_upper"]
    assert row["mean_length_mm"] == approx(truth["mean_length_mm"], rel=0.1)


def test_every_kind_of_rule_is_tried_unasked_over_a_range_of_f(marts):
    rows = marts.where("length_limit_advice", waterbody="Ruled, barren")
    kinds = {"no limit", "minimum", "maximum", "harvest slot", "protected slot"}
    assert {row["kind"] for row in rows} == kinds
    assert sorted({row["f"] for row in rows if not row["is_todays_f"]}) == [0.125, 0.25, 0.5]


def test_an_overfished_stock_is_advised_a_rule_that_truly_keeps_its_spawners(marts):
    row = recommended(marts, "length_limit_advice", "Ruled")
    assert angled(LONG_LIVED, F, lambda x: x > 0, types_n=41)["spr"] < 0.15
    true_f = F * row["relative_effort"]
    truth = angled(LONG_LIVED, true_f, lambda x: x >= row["min_mm"], release_mortality=0.15)
    assert (row["kind"], row["status"], truth["spr"] > 0.3) == ("minimum", "ok", True)
    assert row["reason"].startswith(f"Minimum {row['min_mm']:g} mm")


def given_a_slot_in_force(lakes):
    slot = "length_limit = {protected_from_mm = 500, protected_to_mm = 600}"
    survey(lakes, "Ruled, slot", f"natural_mortality = 0.25\nfishery_meshes_mm = [39]\n{slot}", 400)


@pytest.mark.parametrize(
    ("lake", "rule"), [("Ruled", "no limit"), ("Ruled, slot", "protected slot 500-600 mm")]
)
def test_todays_rule_has_the_spawning_potential_of_the_stocks_status(marts, lake, rule):
    row, status = (
        today(marts, "length_limit_advice", lake)[rule],
        recommended(marts, "stock_status", lake),
    )
    assert (row["is_todays_rule"], row["yield_change"]) == (True, 0)
    assert (row["f"], row["spr"]) == approx((status["f"], status["spr"]))


def test_a_what_if_is_one_call_and_agrees_with_the_mart(marts):
    for mart, call, name in [
        (
            "length_limit_advice",
            "compare_length_limits(fishery, [{min_mm: 430}]).rules",
            "minimum 430 mm",
        ),
        ("mesh_options", "compare_meshes(fishery, [54]).fleets", "54"),
    ]:
        got = marts.value(
            f"select {call}[2] from {mart} where waterbody = 'Ruled' and is_recommended"
        )
        row = today(marts, mart)[name]
        for column in ("yield_g", "yield_change_lower", "spr", "spr_upper"):
            assert got[column] == close_to(row[column])


def test_an_empty_slot_and_a_rule_beyond_linf_get_a_status(marts):
    rules = today(marts, "length_limit_advice")
    empty, beyond = rules["harvest slot 500-400 mm"], rules["minimum 900 mm"]
    assert (empty["status"], empty["yield_g"], "empty" in empty["note"]) == (
        "invalid_input",
        None,
        True,
    )
    assert (beyond["status"], beyond["yield_change"] < -0.99) == ("beyond_growth", True)


def test_a_survey_gives_what_a_mesh_truly_does(marts):
    rows = today(marts, "mesh_options")
    assert (rows["33, 39"]["is_todays_fleet"], rows["33, 39"]["is_fleet_assumed"]) == (True, False)
    peak_f = peak_f_of(LONG_LIVED, F, [33, 39], FISHED_FROM_MM)
    now = netted(LONG_LIVED, peak_f, [33, 39])
    for meshes in ([28], [54], [39, 54]):
        row, truth = rows[", ".join(map(str, meshes))], netted(LONG_LIVED, peak_f, meshes)
        change = truth["yield_g"] / now["yield_g"] - 1
        assert row["yield_change_lower"] < change < row["yield_change_upper"]
        assert row["spr_lower"] < truth["spr"] < row["spr_upper"]
        assert row["immature_share"] == approx(truth["immature_share"], abs=0.1)


def test_recent_effort_and_harvests_give_net_nights_and_kilograms(marts):
    rows = today(marts, "mesh_options")
    assert (rows["33, 39"]["net_nights"], rows["33, 39"]["yield_kg"]) == approx((800, 1200))
    assert rows["54"]["yield_kg"] == approx(1200 * (1 + rows["54"]["yield_change"]))
    other = today(marts, "mesh_options", "Ruled, slot")["39"]
    assert (other["is_todays_fleet"], other["net_nights"], other["yield_kg"]) == (True, None, None)


def given_stocks_with_a_fault(lakes):
    survey(lakes, "Ruled, high M", "natural_mortality = 1.2", 400)
    survey(lakes, "Ruled, barren", "natural_mortality = 0.25", 400, barren=True)
    survey(lakes, "Ruled, few", "natural_mortality = 0.25", 28)
    lakes.add("catches", "year fish_n", [(2020, 12)], waterbody="Ruled, counted", species="walleye")


@pytest.mark.parametrize("mart", MARTS)
@pytest.mark.parametrize(
    ("lake", "status", "words"),
    [
        ("Ruled, high M", "negative_mortality", "below M"),
        ("Ruled, barren", "no_mature_fish", "mature"),
        ("Ruled, few", "too_few_fish", "growth curve is in doubt"),
        ("Ruled, counted", "missing_input", "Missing: a growth curve"),
    ],
)
def test_a_fault_of_the_stock_shows_on_every_row(marts, mart, lake, status, words):
    assert recommended(marts, mart, lake)["status"] == status
    for row in marts.where(mart, waterbody=lake):
        assert (row["status"] != "ok", words in row["note"]) == (True, True)


def given_one_season(lakes):
    folder, lake = (
        ROOT / "tests/loading/cases/one_season",
        {"waterbody": "One season", "year": 2024},
    )
    nets = read_csv(folder / "garn.csv", delimiter=";")
    lakes.add(
        "net_sets",
        "set_id mesh_bar_mm",
        [(x["Garn nr"], x["Maskevidde (mm)"]) for x in nets],
        **lake,
    )
    headers = "Garn nr", "Maskevidde (mm)", "Lengde (mm)", "Vekt (g)", "Alder"
    fish = [
        (*(row[each] for each in headers), row["Moden"] == "ja")
        for row in read_csv(folder / "fisk.csv", delimiter=";")
    ]
    lakes.add(
        "catches",
        "set_id mesh_bar_mm length_mm weight_g age mature",
        fish,
        species="brown trout",
        **lake,
    )


def test_one_season_gets_a_mesh_and_a_reason_without_any_setting(marts):
    """Half of its trout mature at 255 mm, and a mesh is best for fish 9.6 times as long."""
    row = recommended(marts, "mesh_options", "One season")
    assert 255 / 9.6 < row["mesh_bar_mm"] < 380 / 9.6
    assert row["reason"].startswith(f"{row['mesh_bar_mm']:g} mm")
    assert (row["status"] != "ok", "rule of thumb" in row["note"]) == (True, True)


def given_ontarios_walleye(lakes):
    """The aged fish of its first ten projects."""
    if (file := SHARED / "field/ontario_walleye_by_mesh.csv").exists():
        fish = [
            (
                x["TLEN"],
                x["RWT"].replace("NA", ""),
                x["AGE"],
                {"1": False, "2": True}.get(x["MAT"]),
                int(x["MESH"]) / 2,
            )
            for x in read_csv(file)
            if int(x["PRJ_NUM"]) <= 10 and "NA" not in (x["AGE"], x["TLEN"])
        ]
        stock = {"waterbody": "Ontario", "species": "walleye", "length_type": "total"}
        lakes.add("catches", "length_mm weight_g age mature mesh_bar_mm", fish, **stock)


def test_ontarios_walleye_get_a_minimum_beside_a_slot_without_any_setting(marts):
    shared("field/ontario_walleye_by_mesh.csv")
    rows = marts.where("length_limit_advice", waterbody="Ontario", relative_effort=1)
    minimum, slot = (
        next(row for row in rows if row["kind"] == kind) for kind in ("minimum", "harvest slot")
    )
    assert minimum["min_mm"] == slot["min_mm"]
    # The slot also spares the large fish.
    for name in ("spr", "large_n"):
        assert slot[name] > minimum[name]
    assert slot["yield_change_lower"] < slot["yield_change"] < minimum["yield_change"]


@pytest.mark.parametrize("mart", ["harvest_advice", "yield_models"])
def test_every_stock_with_catches_is_told_what_it_lacks_and_what_it_has(marts, mart):
    assert (
        marts.rows(
            f"select waterbody, species from catches except select waterbody, species from {mart}"
        )
        == []
    )
    row = marts.one(mart, waterbody="One season")
    assert (row["status"], row["simpler_advice"]) == (
        "missing_input",
        "stock_status, mesh_options, length_limit_advice",
    )
    assert row["note"].startswith("Missing: harvests by age")
    assert "mesh_options" in marts.one(mart, waterbody="Ruled")["simpler_advice"]
    assert marts.one(mart, waterbody="Ruled, counted")["simpler_advice"] is None


def test_the_advice_enters_readiness_and_indicators(marts):
    for question in ("suggested_mesh", "length_limit"):
        assert marts.one("readiness", waterbody="Ruled", question=question)["is_answered"]
        assert marts.one("readiness", waterbody="Ruled, counted", question=question)["needs"]
    indicator = marts.one("indicators", waterbody="Ruled", indicator="suggested_mesh_mm")
    assert indicator["value"] == recommended(marts, "mesh_options", "Ruled")["mesh_bar_mm"]


def ricker(spawners_kg):
    return 6 * spawners_kg * np.exp(-spawners_kg / 2000)


def modelled(lakes, lake, settings):
    """Fish of 100 g at age 2, which gain 65% a year, and lose a fifth of their number."""
    lakes.add("waterbodies", "waterbody area_ha", [(lake, 10)])
    lakes.add("growth_coefficients", "age intercept", [(2, 0.5)], waterbody=lake)
    lakes.add("selectivity_curves", "length_per_mesh selectivity", CURVE, waterbody=lake)
    lakes.set(
        lake,
        f"""natural_mortality = 0.2
        oldest_age = 7
        recruit_weight_g = 100
        length_weight_a = 1e-5
        length_weight_b = 3
        catchability = 0.001
        advice_replicates = 0
        {settings}""",
    )


def per_recruit(mesh, nights, mature):
    """The yield and the spawners of such a stock, in kg."""
    kg, landed, spawners = 0.1, 0, 0
    for age in range(2, 8):
        length = (1e7 * np.exp(0.5 * (age - 2))) ** (1 / 3)
        f = 0.001 * nights * efficiency(length * np.exp(0.25 / 3), [mesh])
        landed += f * kg * np.expm1(0.3 - f) / (0.3 - f) * (age < 7)
        spawners, kg = spawners + kg * mature(age, length), kg * np.exp(0.3 - f)
    return landed, spawners


def given_models_with_spawners(lakes):
    efforts = "scenario_meshes_mm = [30, 38]\nscenario_net_nights = [400, 1500, 3000]"
    modelled(lakes, "Guarded", f"recruits_n = 1000\nmaturity_length_mm = 330\n{efforts}")
    modelled(lakes, "Recruited", "scenario_meshes_mm = [30]\nscenario_net_nights = [600]")
    # Half are mature at age 4, and the spawners of each year gave the recruits of two years on.
    fish = [(2, 1, 99), (3, 9, 91), (4, 50, 50), (5, 91, 9), (6, 99, 1)]
    rows = [(age, state, n) for age, yes, no in fish for state, n in ((True, yes), (False, no))]
    lakes.add("catches", "age mature fish_n", rows, waterbody="Recruited")
    recruits, cells = [2000, 2000], []
    for step, old_n in enumerate([100, 900, 300, 2000, 150, 1200, 600, 3000, 200, 1600, 400, 2500]):
        cells += [
            (2000 + step, 2, recruits[step], 100),
            *((2000 + step, x, 1, 100) for x in range(3, 7)),
        ]
        cells.append((2000 + step, 7, old_n, 1200))
        recruits.append(
            ricker(1.2 * old_n + recruits[step] / 1000) * np.exp(0.03 * (-1) ** (step // 2))
        )
    lakes.add("stock_at_age", "year age abundance mean_weight_g", cells, waterbody="Recruited")


def test_jensens_model_advises_no_mesh_or_effort_that_takes_the_spawners(marts):
    def mature(_, length):
        return 1 / (1 + 19 ** ((330 - length) / (0.15 * 330)))

    rows = marts.where("harvest_advice", waterbody="Guarded")
    for row in rows:
        spawners = per_recruit(row["mesh_bar_mm"], row["net_nights"], mature)[1]
        assert row["spr"] == approx(spawners / per_recruit(30, 0, mature)[1], rel=0.01)
    hard = [row for row in rows if row["net_nights"] > 400]
    assert {(row["keeps_spawners"], row["is_advised"]) for row in hard} == {(False, False)}
    for row in filter(lambda row: row["is_best"], hard):
        assert (row["status"], 400 < row["safe_net_nights"] < 1500) == ("too_few_spawners", True)
    advice = recommended(marts, "harvest_advice", "Guarded")
    assert (advice["net_nights"], advice["spr"] > 0.3, advice["status"]) == (400, True, "ok")


def test_jensens_model_follows_a_fitted_stock_recruit_curve(marts):
    landed, spawners = per_recruit(30, 600, lambda age, _: 1 / (1 + 10.0 ** (4 - age)))
    recruits = 2000 * np.log(6 * spawners) / spawners
    row = marts.one("harvest_advice", waterbody="Recruited")
    assert marts.one("yield_models", waterbody="Recruited")["recruitment_curve"] == "ricker"
    assert (row["sustained_recruits_n"], row["yield_kg"]) == approx(
        (recruits, recruits * landed), rel=0.03
    )
