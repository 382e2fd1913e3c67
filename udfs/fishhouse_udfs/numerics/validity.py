"""Checks on numbers that come from users' data. NaN, which stands for NULL, fails them all."""

import numpy as np

from fishhouse_udfs.arrays import Bools, Floats

HUGE = 1e15
"""Above any real count or measure, and far enough below overflow for products of several."""


def non_negative(*arrays: Floats) -> Bools:
    return np.asarray(np.all([(each >= 0) & (each < HUGE) for each in arrays], axis=0))


def positive(*arrays: Floats) -> Bools:
    return np.asarray(np.all([(each > 1 / HUGE) & (each < HUGE) for each in arrays], axis=0))


def whole(*arrays: Floats) -> Bools:
    return np.asarray(np.all([each == np.floor(each) for each in arrays], axis=0))


def known(*arrays: Floats) -> Bools:
    return np.asarray(np.all([~np.isnan(each) for each in arrays], axis=0))
