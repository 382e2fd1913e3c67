"""Spawning potential and the stock-recruit curve in Jensen's model."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from tests.year_class import AGES, POINTS, lake

MATURE = {age: float(np.clip((age - 5) / 3, 0, 1)) for age in AGES}
MESHES = [20, 24, 28, 32, 36, 40]


def spawning(**changes):
    model = lake(spr_limit=0.3, **changes)
    return model | {"ages": [age | {"mature": MATURE[age["age"]]} for age in model["ages"]]}


def ask(sql, call, model):
    return sql.value(f"select {call} from t", t=[{"model": model}])


def settled(mesh, nights, recruits=4000, mature=lambda age, length: MATURE[age]):
    """The yield and the spawners in kg."""

    def at(density):
        number, weight, totals = recruits, 30, np.zeros(3)
        for age in AGES:
            g, kg = 2 / age + 0.24 - 0.012 * density, number * weight / 1000
            length = (weight / 1e-5) ** (1 / 3)
            f = 0.001 * nights * np.interp(length * np.exp(g / 6) / mesh, *np.transpose(POINTS))
            landed = f * kg * np.expm1(g - f - 0.3) / (g - f - 0.3) * (age < AGES[-1])
            totals += landed, kg * mature(age, length), kg / 80
            number, weight = number * np.exp(-0.3 - f), weight * np.exp(g)
        return totals

    return at(optimize.brentq(lambda density: at(density)[2] - density, 0, 200))[:2]


def test_spawning_potential_is_the_spawners_over_those_of_the_unfished_lake(sql):
    got = ask(sql, "equilibrium_yield(model, [24], 900)", spawning())
    fished, unfished = settled(24, 900)[1], settled(24, 0)[1]
    assert (got["spawners_kg"], got["spr"]) == approx((fished, fished / unfished), rel=1e-3)
    assert ask(sql, "equilibrium_yield(model, [24], 900)", lake())["spr"] is None


def test_maturity_may_follow_length(sql):
    got = ask(sql, "equilibrium_yield(model, [24], 900)", lake(l50_mm=230.0, l95_mm=270.0))
    fished, unfished = (
        settled(24, nights, mature=lambda _, x: 1 / (1 + 19 ** ((230 - x) / 40)))[1]
        for nights in (900, 0)
    )
    assert got["spr"] == approx(fished / unfished, rel=1e-3)


def test_the_advised_mesh_keeps_the_spawners(sql):
    call = f"mesh_advice(model, {MESHES}, 1000)"
    truths = {mesh: settled(mesh, 1000) for mesh in MESHES}
    safe = {x: kg for x, (kg, left) in truths.items() if left >= 0.3 * settled(x, 0)[1]}
    got = ask(sql, call, spawning())
    assert got["best_mesh_mm"] == max(truths, key=lambda mesh: truths[mesh][0])
    assert (got["best_mesh_mm"] in safe, got["status"]) == (False, "too_few_spawners")
    assert got["advised_mesh_mm"] == max(safe, key=safe.get)
    assert [row["keeps_spawners"] for row in got["meshes"]] == [mesh in safe for mesh in MESHES]
    yield_kg, left = settled(got["best_mesh_mm"], got["safe_net_nights"])
    assert (yield_kg, left) == approx((got["safe_yield_kg"], 0.3 * settled(20, 0)[1]), rel=0.005)


def test_an_effort_at_which_no_mesh_keeps_the_spawners_says_so(sql):
    got = ask(sql, "mesh_advice(model, [18, 22], 4000)", spawning())
    assert (got["status"], got["advised_mesh_mm"]) == ("too_few_spawners", None)


CURVES = {
    "ricker": lambda kg: 14 * kg * np.exp(-0.001 * kg),
    "beverton_holt": lambda kg: 14 * kg / (1 + 0.001 * kg),
}


def with_curve(name, **changes):
    curve = {"recruitment_alpha": 14.0, "recruitment_beta": 0.001, "is_ricker": name == "ricker"}
    return spawning(**curve | changes)


def replaced(name, mesh, nights):
    return optimize.brentq(lambda r: CURVES[name](settled(mesh, nights, r)[1]) - r, 50, 15_000)


@pytest.mark.parametrize("name", CURVES)
def test_with_a_curve_the_spawners_give_back_their_own_recruits(sql, name):
    recruits = replaced(name, 24, 1000)
    got = ask(sql, "equilibrium_yield(model, [24], 1000)", with_curve(name))
    expected = recruits, settled(24, 1000, recruits)[0]
    assert (got["sustained_recruits_n"], got["yield_kg"]) == approx(expected, rel=2e-3)
    given = ask(sql, "equilibrium_yield(model, [24], 1000, 4000)", with_curve(name))
    assert given["yield_kg"] == approx(settled(24, 1000)[0], rel=1e-3)


def test_the_marginal_yield_counts_the_recruits_lost(sql):
    less, more = (settled(24, n, replaced("ricker", 24, n))[0] for n in (950, 1050))
    [row] = ask(sql, "mesh_advice(model, [24], 1000).meshes", with_curve("ricker"))
    assert row["marginal_kg_per_net_night"] == approx((more - less) / 100, abs=0.003)


def test_a_stock_that_cannot_replace_itself_yields_nothing(sql):
    assert CURVES["ricker"](settled(22, 4000, 1)[1]) < 1
    got = ask(sql, "equilibrium_yield(model, [22], 4000)", with_curve("ricker"))
    assert (got["status"], got["yield_kg"], got["spawners_kg"]) == ("too_few_spawners", 0, 0)
    advice = ask(sql, "mesh_advice(model, [18, 22], 4000)", with_curve("ricker", recruits_cv=0.1))
    assert advice["status"] == "too_few_spawners"
    assert {row["yield_kg_upper"] for row in advice["meshes"]} == {0}


def test_spawners_beyond_those_observed_are_marked(sql):
    model = with_curve("ricker", min_spawners_kg=900.0)
    got = ask(sql, "equilibrium_yield(model, [24], 1000)", model)
    assert (got["status"], "stock-recruit" in got["note"]) == ("outside_data", True)


def test_a_curve_without_maturity_is_refused(sql):
    model = lake(recruitment_alpha=14.0, recruitment_beta=0.001)
    assert ask(sql, "equilibrium_yield(model, [24], 900)", model)["status"] == "invalid_input"


def test_a_curve_says_how_far_it_beats_constant_recruitment(sql):
    stock = np.linspace(50, 900, 12)
    noise = np.tile([0.1, -0.1], 6)
    recruits = CURVES["ricker"](stock) * np.exp(noise)
    fit = sql.value("select stock_recruit_fit(s, r) from t", t={"s": stock, "r": recruits})
    rss = np.polyfit(stock, np.log(recruits / stock), 1, full=True)[1][0]
    assert fit["aic_gain"] == approx(12 * np.log(12 * np.log(recruits).var() / rss) - 2)
    assert (fit["min_stock"], fit["max_stock"]) == (50, 900)
