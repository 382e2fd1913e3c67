"""Catches from a known lognormal selection curve."""

import numpy as np

LENGTHS = np.arange(105.0, 500, 10)
MODE_PER_MESH, SIGMA = 9.0, 0.15


def expected_catch(mesh, effort=1.0, fish=lambda length: 200 * np.exp(-length / 200)):
    selectivity = np.exp(-(np.log(LENGTHS / (MODE_PER_MESH * mesh)) ** 2) / (2 * SIGMA**2))
    return effort * fish(LENGTHS) * selectivity


def tallies(mesh, effort=1.0, **options):
    """(mesh, length, fish) with no noise but rounding, and no zeros."""
    catch = np.rint(expected_catch(mesh, 100 * effort, **options)).astype(int)
    return [
        (mesh, length, n) for length, n in zip(LENGTHS.tolist(), catch.tolist(), strict=True) if n
    ]
