from math import atan2, erfc, hypot, pi, sqrt

import pytest
from pytest import approx
from scipy.integrate import dblquad

from fishhouse.simulate.samples.walks import swept_areas
from tests.support import read_csv, shared


def swept(sql, net_m, step_m, steps_n, model="diffusion"):
    call = "select gillnet_density(1, ?, 1, ? / 3600, ?, ?).effective_area_m2"
    return sql.value(call, net_m, steps_n, step_m, model)


def test_lobyrev_gives_the_printed_density_with_the_printed_probability(sql):
    fit = sql.value(
        "select gillnet_density(222, 30, 1.5, 12, 0.096, 'lobyrev', probability := 0.124)"
    )
    assert fit["fish_per_m3"] == approx(0.49, abs=0.005)
    assert fit["track_m"] == approx(20.0, abs=0.05)
    assert fit["volume_m3"] == approx(3671, rel=5e-4)


@pytest.mark.parametrize(
    ("net", "hours", "speed"), [(30, 12, 0.096), (15, 12, 0.232), (2.5, 16, 0.6), (400, 2, 0.05)]
)
def test_lobyrev_matches_an_adaptive_quadrature_of_equation_6(sql, net, hours, speed):
    half, track = net / 2, speed * sqrt(3600 * hours)

    def chance(y, x):
        angle = atan2(y, x - half) - atan2(y, x + half)
        return angle / (2 * pi) * erfc(hypot(x, y) / sqrt(2 * 60 * hours))

    beside = dblquad(chance, 0, half, 0, track)[0]
    beyond = dblquad(chance, half, half + track, 0, lambda x: sqrt(track**2 - (x - half) ** 2))[0]
    got = sql.value("select gillnet_density(1, ?, 1, ?, ?, 'lobyrev')", net, hours, speed)
    expected = (beside + beyond) / (half * track + pi * track**2 / 4)
    assert got["probability"] == approx(expected, rel=1e-5)


def test_diffusion_is_within_3_percent_of_every_reference_walk(sql):
    walks = read_csv(shared("papers/tables/derived_lobyrev2022_random_walk.csv"))
    got = [swept(sql, *(float(w[k]) for k in ("net_length_m", "step_m", "steps_n"))) for w in walks]
    assert len(walks) == 9
    assert got == approx([float(walk["effective_area_m2"]) for walk in walks], rel=0.03)


@pytest.mark.parametrize("steps_n", [10, 100, 2000])
def test_diffusion_is_within_3_percent_of_simulated_walks_at_any_net_length(sql, steps_n):
    nets = [0.1, 1, 3, 10, 100, 3000]
    simulated = swept_areas(nets, steps_n, walks_n=12_000, seed=steps_n)
    assert [swept(sql, net, 1, steps_n) for net in nets] == approx(simulated, rel=0.03)


def test_rectilinear_matches_simulated_straight_swimmers(sql):
    [simulated] = swept_areas([30], steps_n=1, walks_n=12_000, seed=1)
    assert swept(sql, 30, 0.01, 100, "rectilinear") == approx(simulated, rel=0.015)


def test_only_the_step_length_and_the_number_of_steps_matter(sql):
    longer_steps = "select gillnet_density(1, 30, 1, 4, 0.05, 'diffusion', step_s := 4)"
    assert sql.value(longer_steps)["effective_area_m2"] == approx(swept(sql, 30, 0.2, 3600))


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("5, 30, 1.5, 12, null, 'lobyrev'", "missing_setting"),
        ("null, 30, 1.5, 12, 0.1, 'lobyrev'", "no_data"),
        ("5, 30, 1.5, 0, 0.1, 'diffusion'", "invalid_input"),
        ("5, 30, 1.5, 12, 0.1, 'lobyrev', probability := 1.2", "invalid_input"),
        ("5, 30, 1.5, 1, 0.1, 'diffusion', step_s := 900", "too_few_steps"),
    ],
)
def test_unusable_input_gets_a_status(sql, arguments, status):
    fit = sql.value(f"select gillnet_density({arguments})")
    assert (fit["status"], fit["fish_per_m3"]) == (status, None)
