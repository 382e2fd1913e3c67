"""Gillnet catches from known selection curves."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from fishhouse.simulate.nets import Floats, lognormal

Rows = list[dict[str, float]]

LENGTHS = np.arange(105.0, 500, 10)
MODE_PER_MESH = 9.0


def expected_catch(mesh: float, effort: float = 1.0) -> Floats:
    """At each of `LENGTHS`, from a stock that thins out with length."""
    return effort * 200 * np.exp(-LENGTHS / 200) * lognormal(LENGTHS / mesh, MODE_PER_MESH)


def tallies(mesh: float, effort: float = 1.0) -> list[tuple[float, float, int]]:
    """(mesh, length, fish) with no noise but rounding, and no zeros."""
    catch = np.rint(expected_catch(mesh, 100 * effort)).astype(int)
    return [
        (mesh, length, n) for length, n in zip(LENGTHS.tolist(), catch.tolist(), strict=True) if n
    ]


def tally(mesh: float, lengths: Floats, width: float = 10) -> Rows:
    classes, counts = np.unique(lengths // width, return_counts=True)
    return [
        {"mesh": mesh, "length": (each + 0.5) * width, "n": int(n)}
        for each, n in zip(classes, counts, strict=True)
    ]


def survey(
    rng: np.random.Generator,
    meshes: Iterable[float],
    draw_lengths: Callable[[], Floats],
    held: Callable[[Floats, float], Floats],
    width: float = 10,
) -> Rows:
    """Fish drawn one by one. `held(length, mesh)` is the chance of capture."""
    rows = []
    for mesh in meshes:
        lengths = draw_lengths()
        rows += tally(mesh, lengths[rng.random(len(lengths)) < held(lengths, mesh)], width)
    return rows


def tank(
    rng: np.random.Generator,
    fish_n: int,
    curves: Mapping[float, tuple[float, float]],
    efficiency: float = 0.4,
) -> Rows:
    """Catch and fish available by mesh and length, where `curves[mesh]` selects by girth."""
    rows = []
    for mesh, (optimal, width) in curves.items():
        girth = rng.normal(95, 12, fish_n)
        lengths = 40 + 1.6 * girth + rng.normal(0, 8, fish_n)
        held = rng.random(fish_n) < efficiency * np.exp(-(((girth - optimal) / width) ** 2) / 2)
        caught = {row["length"]: row["n"] for row in tally(mesh, lengths[held])}
        rows += [
            row | {"n": caught.get(row["length"], 0), "available": row["n"]}
            for row in tally(mesh, lengths)
        ]
    return rows


def lakes(simulate: Callable[[], Rows], count: int) -> Rows:
    return [row | {"lake": lake} for lake in range(count) for row in simulate()]
