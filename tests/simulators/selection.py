"""Surveys of fish drawn one by one, each held or not by the mesh that it meets."""

import numpy as np


def skewed(length_per_mesh):
    """Steep below its peak at 9.5, with a long shoulder above."""
    gap = length_per_mesh - 9.5
    return np.where(gap < 0, np.exp(-((gap / 1.1) ** 2)), 1 / (1 + (gap / 1.8) ** 2))


def lognormal(length_per_mesh):
    return np.exp(-(np.log(length_per_mesh / 9) ** 2) / (2 * 0.15**2))


def tally(mesh, lengths, width=10):
    classes, counts = np.unique(lengths // width, return_counts=True)
    return [
        {"mesh": mesh, "length": (each + 0.5) * width, "n": int(n)}
        for each, n in zip(classes, counts, strict=True)
    ]


def survey(rng, meshes, draw_lengths, held, width=10):
    """`held(length, mesh)` is the chance of capture."""
    rows = []
    for mesh in meshes:
        lengths = draw_lengths()
        rows += tally(mesh, lengths[rng.random(len(lengths)) < held(lengths, mesh)], width)
    return rows


def tank(rng, fish_n, curves, efficiency=0.4):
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


def lakes(simulate, count):
    return [row | {"lake": lake} for lake in range(count) for row in simulate()]
