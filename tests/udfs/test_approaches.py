import numpy as np
import pytest
from pytest import approx


def test_saturation_matches_the_authors_worked_example_for_cod(sql):
    catch = 36 * -np.expm1(-12 / 10.497)
    approached = "select fish_approaching($1, $1, 36, 1, method := 'lobyrev').approached"
    assert sql.value(approached, catch) == approx(70.37, abs=0.005)


def test_equation_12_adds_the_fish_that_touched_and_escaped(sql):
    got = sql.value("select fish_approaching(6, 18, 36, 0.25, 4, 'lobyrev').approached")
    assert got == approx(1.71 * 36 * np.log(2) * 6 / 18 + 4 / 0.25 - 6)


def test_the_default_recovers_the_fish_that_came_to_a_filling_net(sql):
    rng, held = np.random.default_rng(9), 0
    for _ in range(20_000):
        held += rng.random() < 0.3 * (1 - held / 5000)
    approached = sql.value("select fish_approaching(?, ?, 5000, 0.3).approached", held, held)
    assert approached == approx(20_000, rel=0.04)


@pytest.mark.parametrize("net_catch", [36, 40])
def test_a_full_net_gets_a_status(sql, net_catch):
    got = sql.value("select fish_approaching(5, ?, 36, 0.5)", net_catch)
    assert (got["status"], got["approached"]) == ("saturated", None)


def test_the_three_probabilities_by_hand(sql):
    got = sql.value("select mesh_retention(25, 240, 10, 30, 200, 360, 114, 9, 0.0001)")
    parts = [got[name] for name in ("opening", "entering", "wedging", "retention")]
    assert parts == approx([0.36, 0.75, 0.5, 0.135])
    assert sql.value("select mesh_retention(25, 240, 40, 30, 200, 360, 114, 9).opening") == 0
