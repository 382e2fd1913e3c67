"""A DuckDB warehouse for freshwater fish surveys, with the estimators as SQL functions."""

from fishhouse.connection import connect, register
from fishhouse.errors import FishhouseError
from fishhouse.load.frames import load_frame

__all__ = ["FishhouseError", "connect", "load_frame", "register"]
