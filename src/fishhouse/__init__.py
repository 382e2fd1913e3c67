"""A DuckDB warehouse for freshwater fish surveys, with the estimators as SQL functions."""

from fishhouse.connection import connect, register
from fishhouse.errors import FishhouseError

__all__ = ["FishhouseError", "connect", "register"]
