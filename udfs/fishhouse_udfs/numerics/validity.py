"""Checks on numbers that come from users' data. NaN, which stands for NULL, fails them all."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats

HUGE = 1e15
"""Above any real count or measure, and far enough below overflow for products of several."""


def non_negative(*arrays: Floats) -> Bools:
    return _all((each >= 0) & (each < HUGE) for each in arrays)


def positive(*arrays: Floats) -> Bools:
    return _all((each > 1 / HUGE) & (each < HUGE) for each in arrays)


def whole(*arrays: Floats) -> Bools:
    return _all(each == np.floor(each) for each in arrays)


def known(*arrays: Floats) -> Bools:
    return _all(~np.isnan(each) for each in arrays)


def _all(checks: Iterable[Bools]) -> Bools:
    return np.asarray(reduce(np.logical_and, checks))
